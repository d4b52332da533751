import type { ByteRange, ByteSource } from '../../sources/byte-source.js';
import { SliceSource } from '../../sources/slice-source.js';
import { inflate } from './deflate.js';
import { Reader } from './reader.js';
import { BEYOND_CHANCE, gzipHeader, ZLIB_MAGICS } from './streams.js';

/** Enough for the longest gzip header and a good deal of the stream. */
const SAMPLE = 128 * 1024;
/** What may follow a short raw stream: the checksums of a wrapper. */
const LONGEST_TRAILER = 8;

/** How a range is compressed, by inflating its start. */
export async function detectCompression(
  source: ByteSource,
  { offset, length }: ByteRange,
  signal?: AbortSignal,
): Promise<'gzip' | 'zlib' | 'deflate' | undefined> {
  const reader = new Reader(new SliceSource(source, { offset, length: Math.min(length, SAMPLE) }), signal);
  const inflatesFrom = async (start: number): Promise<boolean> => {
    const { state, end, unpacked } = await inflate(reader, start);
    return state === 'ended' || (state === 'open' && unpacked > 0) || end - start >= BEYOND_CHANCE;
  };
  const head = await reader.big(0, 2);
  const gzip = await gzipHeader(reader);
  if (gzip && (await inflatesFrom(gzip.length))) return 'gzip';
  if (ZLIB_MAGICS.includes(head.text(0, 2)) && (await inflatesFrom(2))) return 'zlib';

  // A raw stream has no header to speak for it, and many a repeated byte reads as an endless block of fixed codes.
  const { state, end, unpacked } = await inflate(reader, 0);
  const isFixed = (head.uint(0, 1) & 6) === 2;
  const fills = state === 'ended' && unpacked > 0 && length - end <= LONGEST_TRAILER;
  const isLong = end >= BEYOND_CHANCE && (!isFixed || state === 'ended' || end >= SAMPLE);
  return fills || isLong ? 'deflate' : undefined;
}
