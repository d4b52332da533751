import type { Compression } from '../../sources/compression.js';
import type { Reader } from './reader.js';

/** What a check has learnt of a file that is really there. */
export interface Confirmed {
  /** Absent where the format does not tell it, or the file breaks off. */
  length?: number;
  /** A name, a size in pixels or the like, which needs no translation. */
  detail?: string;
  /** The members of an archive. */
  entries?: number;
  /** The size of its content when decompressed. */
  unpacked?: number;
  /** The name of its content. */
  name?: string;
  /** It starts well, and then breaks off or fails a checksum. */
  damaged?: boolean;
}

/** The answer is falsy for bytes that only start like the format. */
export type Verdict = Promise<Confirmed | false>;

/** A row of the table of formats. */
export interface Kind {
  label: string;
  extension: string;
  /** Any of these starts a check. Each character is a byte, and there are at least two. */
  magics: readonly string[];
  /** Where in the file the magic number is. */
  magicAt?: number;
  /** What is not sought within a hit: its own kind, where each part repeats the magic number, or all kinds. */
  hides?: 'own' | 'all';
  compression?: Compression;
  check(reader: Reader): Verdict;
}

export const roundUp = (value: number, unit: number): number => Math.ceil(value / unit) * unit;
