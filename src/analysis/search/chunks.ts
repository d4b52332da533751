import { BlobScan } from '../../sources/blob-scan.js';
import { rangeEnd, type ByteRange, type ByteSource } from '../../sources/byte-source.js';
import { readExactly } from '../../sources/read-exactly.js';
import { unlessAborted } from '../../sources/unless-aborted.js';

/** Some bytes to scan. A match belongs to the chunk in which it starts between `from` and `to`. */
export interface ScanChunk {
  /** Of `bytes` in the source. The other numbers are indexes of `bytes`. */
  offset: number;
  bytes: Uint8Array;
  from: number;
  to: number;
}

export interface ChunkPlan {
  range: ByteRange;
  backwards: boolean;
  /** The bytes to add before and after each chunk, and the offset past which none are added. */
  before: number;
  after: number;
  end: number;
  largest: number;
}

const FIRST_CHUNK = 64 * 1024;

/** For a message to a worker, which takes along the whole buffer behind a view. */
export const withoutSurplus = (bytes: Uint8Array): Uint8Array =>
  bytes.length < bytes.buffer.byteLength ? bytes.slice() : bytes;

/**
 * Chunks start small, so that a near match costs little, and double. Each is read while the last is scanned, and its
 * bytes last only until the next is asked for.
 */
export async function* readChunks(
  source: ByteSource,
  plan: ChunkPlan,
  signal: AbortSignal,
): AsyncGenerator<ScanChunk> {
  const { range, backwards, before, after, end, largest } = plan;
  let size = Math.min(FIRST_CHUNK, largest);
  let done = 0;
  const scan = backwards ? undefined : BlobScan.of(source, Math.max(0, range.offset - before), end, signal);
  const read = (offset: number, length: number): Promise<Uint8Array> =>
    scan?.read(offset, length) ?? readExactly(source, offset, length, { signal });

  function readNext(): Promise<ScanChunk> | undefined {
    const length = Math.min(size, range.length - done);
    if (length === 0) return undefined;
    const start = backwards ? rangeEnd(range) - done - length : range.offset + done;
    const offset = Math.max(0, start - before);
    done += length;
    size = Math.min(size * 2, largest);
    signal.throwIfAborted();
    const reading = read(offset, Math.min(start + length + after, end) - offset);
    const from = start - offset;
    const chunk = unlessAborted(reading, signal).then((bytes) => ({
      offset,
      bytes,
      from,
      to: from + length,
    }));
    // The search may end before it gets to this one.
    chunk.catch(() => undefined);
    return chunk;
  }

  const first = readNext();
  if (first) yield first;
  for (let next = readNext(); next;) {
    const chunk = await next;
    next = readNext();
    yield chunk;
  }
}
