import { rangeEnd, type ByteRange, type ByteSource, type SourceChange } from '../sources/byte-source.js';
import { sourceError } from '../sources/source-error.js';
import { phrase } from '../translations/translator.js';
import { pacer } from './pace.js';
import { readChunks, type ScanChunk } from './search/chunks.js';

export interface ScanOptions {
  /** The default is the whole source. */
  range?: ByteRange | null;
  signal?: AbortSignal;
  onProgress?: (progress: { loaded: number; total: number }) => void;
}

export interface ScanChunkOptions {
  chunkSize?: number;
  /** How many of the following bytes each chunk also holds. */
  lookAhead?: number;
}

const CHUNK_SIZE = 512 * 1024;

/** A result for fewer bytes than were asked for would look right and be wrong, so this refuses to cut a range. */
export function rangeToScan({ size }: ByteSource, range?: ByteRange | null): ByteRange {
  const { offset, length } = range ?? { offset: 0, length: size };
  const isWhole = Number.isInteger(offset) && Number.isInteger(length);
  if (isWhole && offset >= 0 && length >= 0 && length <= size - offset) return { offset, length };
  throw new RangeError(`Offset ${offset} and length ${length} are not a range within ${size} bytes.`);
}

/** Reads a range from start to end, in constant memory. It rejects if those bytes change meanwhile. */
export async function* scan(
  source: ByteSource,
  options: ScanOptions & ScanChunkOptions = {},
): AsyncGenerator<ScanChunk, void, undefined> {
  const { onProgress, chunkSize = CHUNK_SIZE, lookAhead = 0 } = options;
  const range = rangeToScan(source, options.range);
  const end = rangeEnd(range);
  const stopped = new AbortController();
  const signal = AbortSignal.any([stopped.signal, options.signal ?? stopped.signal]);
  signal.throwIfAborted();
  const pace = pacer(signal);
  const unsubscribe = source.subscribe?.((change?: SourceChange) => {
    const overwriteBefore =
      change && change.removed === change.inserted && change.offset + change.removed <= range.offset;
    if (overwriteBefore || (change && change.offset >= end)) return;
    stopped.abort(sourceError('changed', phrase('changedInScan')));
  });
  try {
    const plan = { range, backwards: false, before: 0, after: lookAhead, end, largest: chunkSize };
    for await (const chunk of readChunks(source, plan, signal)) {
      yield chunk;
      await pace();
      onProgress?.({ loaded: chunk.offset + chunk.to - range.offset, total: range.length });
    }
  } finally {
    unsubscribe?.();
    stopped.abort();
  }
}

/** The most that reading some ranges, given in order, downloads: a remote source fetches whole pages. */
export function downloadSize({ remote, pageSize = 1, size }: ByteSource, ranges: ByteRange[]): number {
  if (!remote) return 0;
  let [total, reached] = [0, 0];
  for (const range of ranges.filter(({ length }) => length > 0)) {
    const start = Math.max(reached, range.offset - (range.offset % pageSize));
    reached = Math.min(size, Math.ceil(rangeEnd(range) / pageSize) * pageSize);
    total += reached - start;
  }
  return total;
}
