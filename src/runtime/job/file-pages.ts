import type { ByteRange } from '../../sources/byte-source.js';
import type { OpenFile } from '../../workers/host.js';
import type { FileInfo } from '../protocol.js';
import type { Guard } from '../sandbox/guard.js';
import type { PassClock } from './pass-clock.js';

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };
/** Only in Node. */
declare const readOpenFile: (file: OpenFile, range: ByteRange) => Uint8Array | undefined;

const MIB = 1024 * 1024;
const BLOB_READ_AHEAD = 4 * MIB;
const BLOB_BYTES_KEPT = 32 * MIB;
const REMOTE_READ_AHEAD = 64 * MIB;
/** What a fair connection delivers, for weighing a download against a replay. */
const BYTES_PER_MS = 16 * 1024;
/** A busy machine makes any replay look dear, which must not turn into a download of what the script steps over. */
const LONGEST_BRIDGED_GAP = MIB;

interface Page {
  start: number;
  bytes: Uint8Array;
  used: boolean;
  /** Shared by the pages that were read together. */
  batch: { usedBytes: number };
}

/**
 * The file, for code that cannot wait. A Blob, or a file in Node, is read on the spot. Without one, a missing page halts the run, which
 * is replayed once the page is here; so those pages are all kept.
 */
export class FilePages {
  readonly size: number;
  local?: Blob | OpenFile;
  /** The window: bytes from `start` on, which the latest `locate` left in place. */
  bytes: Uint8Array = new Uint8Array();
  start = 0;
  readonly #pageSize: number;
  readonly #clock: PassClock;
  readonly #pages = new Map<number, Page>();
  #held = 0;

  constructor({ size, local, pageSize }: FileInfo, clock: PassClock) {
    this.size = size;
    this.local = local;
    this.#pageSize = pageSize;
    this.#clock = clock;
  }

  /** Moves the window over a range that is not empty, and gives the range's index in it. */
  locate(offset: number, length: number, guard: Guard): number {
    const index = offset - this.start;
    if (index >= 0 && index + length <= this.bytes.length) return index;
    guard.within('selectionBytes', length);
    const inOnePage = (offset % this.#pageSize) + length <= this.#pageSize;
    const { start, bytes } = inOnePage ? this.#use(offset, guard) : this.#join(offset, length, guard);
    this.start = start;
    this.bytes = bytes;
    return offset - start;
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
      const { start, bytes } = this.#use(offset, guard);
      const chunk = bytes.subarray(offset - start, Math.min(end, offset + MIB) - start);
      if (chunk.length > 4096) guard.look();
      yield chunk;
      offset += chunk.length;
    }
  }

  /** Has a range that will be read whole fetched in one go. */
  require(range: ByteRange, guard: Guard): void {
    const missing = this.missing(range, guard, this.#clock.replayTime);
    if (!missing) return;
    this.#checkTime(guard);
    guard.within('fetchedBytes', this.#held + missing.length);
    guard.stop({ reason: 'miss', missing });
  }

  /** What to fetch so that a range is here, with as much read-ahead as the limit allows; nothing for a Blob. */
  missing({ offset, length }: ByteRange, { limits }: Guard, replayTime = 0): ByteRange | undefined {
    if (this.local) return undefined;
    const end = Math.min(this.size, offset + length);
    const most = Math.min(REMOTE_READ_AHEAD, limits.fetchedBytes - this.#held);
    for (let at = offset; at < end;) {
      const page = this.#pages.get(Math.floor(at / this.#pageSize));
      if (!page) return this.#plan(at, end, most, Math.min(LONGEST_BRIDGED_GAP, replayTime * BYTES_PER_MS));
      at = page.start + page.bytes.length;
    }
    return undefined;
  }

  get held(): number {
    return this.#held;
  }

  add(start: number, bytes: Uint8Array): void {
    const batch = { usedBytes: 0 };
    for (let at = 0; at < bytes.length; at += this.#pageSize) {
      const page = { start: start + at, bytes: bytes.subarray(at, at + this.#pageSize), used: false, batch };
      this.#pages.set(page.start / this.#pageSize, page);
    }
    this.#held += bytes.length;
  }

  #use(offset: number, guard: Guard): Page {
    const index = Math.floor(offset / this.#pageSize);
    const page = this.#pages.get(index) ?? this.#load(index, guard);
    if (!page.used) page.batch.usedBytes += page.bytes.length;
    page.used = true;
    return page;
  }

  #join(start: number, length: number, guard: Guard): Pick<Page, 'start' | 'bytes'> {
    this.require({ offset: start, length }, guard);
    const bytes = new Uint8Array(length);
    let done = 0;
    for (const chunk of this.chunks(start, length, guard)) {
      bytes.set(chunk, done);
      done += chunk.length;
    }
    return { start, bytes };
  }

  #load(index: number, guard: Guard): Page {
    const offset = index * this.#pageSize;
    if (this.local) this.#readLocal(this.local, offset, guard);
    this.require({ offset, length: 1 }, guard);
    return this.#pages.get(index)!;
  }

  #readLocal(local: Blob | OpenFile, offset: number, guard: Guard): void {
    this.#checkTime(guard);
    const range = this.#plan(offset, offset + 1, BLOB_READ_AHEAD, 0);
    const bytes = guard.untimed(() => readLocal(local, range));
    if (this.#held > BLOB_BYTES_KEPT) {
      this.#pages.clear();
      this.#held = 0;
    }
    if (bytes?.length === range.length) this.add(range.offset, bytes);
    // The file changed on disk. The page says so, or has the bytes elsewhere if it saved the file itself.
    else this.local = undefined;
  }

  /** Only where a page is missing: up to there, a replay has to get as far as the run before it. */
  #checkTime(guard: Guard): void {
    if (guard.timed && this.#clock.overdue) guard.exceed('time');
  }

  /**
   * A read that follows on from an earlier one takes twice what the script used of that, so a scan of n bytes costs
   * about log n replays, and a script that steps over data gets single pages. `cheap` bytes cost less than a replay.
   */
  #plan(offset: number, needed: number, most: number, cheap: number): ByteRange {
    const pageSize = this.#pageSize;
    const first = Math.floor(offset / pageSize);
    const reach = 2 + Math.floor(cheap / pageSize);
    let before: Page | undefined;
    for (let back = 1; back <= reach && !before; back++) before = this.#pages.get(first - back);
    const ahead = before ? Math.min(most, Math.max(cheap, 2 * before.batch.usedBytes)) : 0;
    const last = first + Math.floor(ahead / pageSize);
    let end = Math.ceil(needed / pageSize);
    // Pages that are here already end the read-ahead.
    while (end < last && !this.#pages.has(end)) end++;
    return { offset: first * pageSize, length: Math.min(this.size, end * pageSize) - first * pageSize };
  }
}

function readLocal(local: Blob | OpenFile, { offset, length }: ByteRange): Uint8Array | undefined {
  try {
    if ('descriptor' in local) return readOpenFile(local, { offset, length });
    return new Uint8Array(new FileReaderSync().readAsArrayBuffer(local.slice(offset, offset + length)));
  } catch {
    return undefined;
  }
}
