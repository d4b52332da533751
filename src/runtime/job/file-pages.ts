import type { ByteRange } from '../../sources/byte-source.js';
import type { FileInfo } from '../protocol.js';
import type { Guard } from '../sandbox/guard.js';

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

const MIB = 1024 * 1024;
const BLOB_READ_AHEAD = 4 * MIB;
const BLOB_BYTES_KEPT = 32 * MIB;
const REMOTE_READ_AHEAD = 64 * MIB;
/** A jump forward of up to this many pages still counts as reading in sequence. */
const SEQUENTIAL_GAP = 8;

/** Pages that were read together. */
interface Extent {
  start: number;
  bytes: Uint8Array;
}

/**
 * The file, for code that cannot wait. A Blob is read on the spot. For any other source a missing page halts the
 * run, which is replayed once the page is here; so those pages are all kept.
 */
export class FilePages {
  readonly size: number;
  /** The window: bytes from `start` on, which the latest `locate` left in place. */
  bytes: Uint8Array = new Uint8Array();
  start = 0;
  readonly #file: FileInfo;
  readonly #pages = new Map<number, Extent>();
  #held = 0;
  #readAhead = 0;
  #lastEnd = -Infinity;

  constructor(file: FileInfo) {
    this.#file = file;
    this.size = file.size;
  }

  /** Moves the window over a range that is not empty, and gives the range's index in it. */
  locate(offset: number, length: number, guard: Guard): number {
    const index = offset - this.start;
    if (index >= 0 && index + length <= this.bytes.length) return index;
    guard.within('selectionBytes', length);
    this.require({ offset, length }, guard);
    let extent = this.#extentAt(offset, guard);
    if (offset + length > extent.start + extent.bytes.length) {
      extent = { start: offset, bytes: new Uint8Array(length) };
      let done = 0;
      for (const chunk of this.chunks(offset, length, guard)) {
        extent.bytes.set(chunk, done);
        done += chunk.length;
      }
    }
    this.start = extent.start;
    this.bytes = extent.bytes;
    return offset - extent.start;
  }

  /** The bytes of a range. They are shared, and must not reach a script. */
  view(offset: number, length: number, guard: Guard): Uint8Array {
    if (length === 0) return new Uint8Array();
    guard.within('selectionBytes', length);
    const index = this.locate(offset, length, guard);
    return this.bytes.subarray(index, index + length);
  }

  /** A range of any length, piece by piece. Only the pieces that are taken are fetched. */
  *chunks(offset: number, length: number, guard: Guard): Generator<Uint8Array> {
    const end = offset + length;
    while (offset < end) {
      guard.tick();
      const { start, bytes } = this.#extentAt(offset, guard);
      const chunk = bytes.subarray(offset - start, Math.min(end, offset + MIB) - start);
      if (chunk.length > 4096) guard.look();
      yield chunk;
      offset += chunk.length;
    }
  }

  /** Has a range that will be read whole fetched in one go. */
  require(range: ByteRange, guard: Guard): void {
    const missing = this.missing(range);
    if (!missing) return;
    guard.within('fetchedBytes', this.#held + missing.length);
    guard.stop({ reason: 'miss', range: missing });
  }

  /** What to fetch so that a range is here, with read-ahead; nothing for a Blob. */
  missing({ offset, length }: ByteRange): ByteRange | undefined {
    const { pageSize, blob } = this.#file;
    const end = Math.min(this.size, offset + length);
    if (blob) return undefined;
    for (let at = offset; at < end;) {
      const extent = this.#pages.get(Math.floor(at / pageSize));
      if (!extent) return this.#plan(at, end, REMOTE_READ_AHEAD);
      at = extent.start + extent.bytes.length;
    }
    return undefined;
  }

  get held(): number {
    return this.#held;
  }

  add(start: number, bytes: Uint8Array): Extent {
    const extent = { start, bytes };
    const { pageSize } = this.#file;
    for (let at = 0; at < bytes.length; at += pageSize) this.#pages.set((start + at) / pageSize, extent);
    this.#held += bytes.length;
    return extent;
  }

  #extentAt(offset: number, guard: Guard): Extent {
    const { pageSize, blob } = this.#file;
    const extent = this.#pages.get(Math.floor(offset / pageSize));
    if (extent) return extent;
    if (!blob) this.require({ offset, length: 1 }, guard);
    const range = this.#plan(offset, offset + 1, BLOB_READ_AHEAD);
    const bytes = guard.untimed(() => readBlob(blob!, range));
    if (bytes?.length !== range.length) guard.stop({ reason: 'unreadable' });
    if (this.#held > BLOB_BYTES_KEPT) {
      this.#pages.clear();
      this.#held = 0;
    }
    return this.add(range.offset, bytes);
  }

  /** Read-ahead doubles while access is sequential, so a scan of n bytes costs about log n replays. */
  #plan(offset: number, needed: number, most: number): ByteRange {
    const { pageSize, leastFetch } = this.#file;
    const first = Math.floor(offset / pageSize);
    const start = first * pageSize;
    const gap = start - this.#lastEnd;
    const sequential = gap >= 0 && gap <= Math.max(this.#readAhead, SEQUENTIAL_GAP * pageSize);
    this.#readAhead = Math.max(leastFetch, sequential ? Math.min(most, this.#readAhead * 2) : 0);
    const wanted = Math.min(this.size, Math.max(needed, start + this.#readAhead));
    let end = Math.ceil(wanted / pageSize);
    // Pages that are here already end the read-ahead.
    for (let page = Math.ceil(needed / pageSize); page < end; page++) if (this.#pages.has(page)) end = page;
    this.#lastEnd = Math.min(this.size, end * pageSize);
    return { offset: start, length: this.#lastEnd - start };
  }
}

function readBlob(blob: Blob, { offset, length }: ByteRange): Uint8Array | undefined {
  try {
    return new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob.slice(offset, offset + length)));
  } catch {
    return undefined;
  }
}
