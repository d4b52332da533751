import type { ByteSource } from '../sources/byte-source.js';
import { scan, type ScanOptions } from './scan.js';

/** How often each of the 256 values occurs. Doubles, since a count can pass 2^32. */
export type Histogram = Float64Array;

export const BYTE_CLASSES = ['zero', 'control', 'ascii', 'high'] as const;
export type ByteClass = (typeof BYTE_CLASSES)[number];

export const classOf = (byte: number): ByteClass =>
  byte === 0 ? 'zero' : byte > 0x7f ? 'high' : byte < 0x20 || byte === 0x7f ? 'control' : 'ascii';

export function countBytes(bytes: Uint8Array, counts: Histogram = new Float64Array(256)): Histogram {
  for (let i = 0; i < bytes.length; i++) counts[bytes[i]!]!++;
  return counts;
}

export async function histogramOf(source: ByteSource, options?: ScanOptions): Promise<Histogram> {
  const counts = new Float64Array(256);
  for await (const { bytes } of scan(source, options)) countBytes(bytes, counts);
  return counts;
}

export const totalOf = (counts: Histogram): number => counts.reduce((sum, count) => sum + count, 0);

/** Shannon entropy, from 0 to 8 bits a byte. */
export function entropyOf(counts: Histogram): number {
  const total = totalOf(counts);
  return counts.reduce(
    (bits, count) => (count ? bits + (count / total) * Math.log2(total / count) : bits),
    0,
  );
}

/** The part of the bytes that is of each class, from 0 to 1. */
export function classShares(counts: Histogram): Record<ByteClass, number> {
  const total = totalOf(counts) || 1;
  const shares = { zero: 0, control: 0, ascii: 0, high: 0 };
  counts.forEach((count, byte) => (shares[classOf(byte)] += count));
  for (const name of BYTE_CLASSES) shares[name] /= total;
  return shares;
}
