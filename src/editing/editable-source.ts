import {
  rangeEnd,
  readableLength,
  type ByteInput,
  type ByteRange,
  type ByteSource,
  type ReadOptions,
  type SourceChange,
} from '../sources/byte-source.js';
import { cacheFor } from '../sources/page-cache.js';
import { toSource } from '../sources/to-source.js';
import {
  PieceTable,
  tables,
  type Edit,
  type EditOptions,
  type HistoryResult,
  type HistoryStep,
} from './piece-table.js';
import { build, lengthOf, piece, slice, visit, type Tree } from './piece-tree.js';
import { planReplaceAll, plans } from './replace-all.js';

export type { EditOptions, HistoryResult } from './piece-table.js';

export type EditBytes = ArrayBufferView | ArrayBuffer | readonly number[];

const BUFFER_SIZE = 16 * 1024;
const STREAM_CHUNK = 4 * 1024 * 1024;

/** Any source, with edits and their history laid over it. The original is never changed. */
export class EditableSource implements ByteSource {
  readonly name?: string;
  readonly pageSize?: number;
  readonly #input: ByteSource;
  readonly #state: PieceTable;
  readonly #listeners = new Set<(change: SourceChange) => void>();
  #inputSize: number;
  #unsubscribe?: () => void;
  /** Short insertions lie side by side in this, so that a typed run is one piece. */
  #buffer = new Uint8Array();
  #buffered = 0;

  constructor(input: ByteInput) {
    const source = toSource(input);
    this.name = source.name;
    this.pageSize = source.pageSize;
    this.#input = source;
    this.#inputSize = source.size;
    this.#state = new PieceTable(source);
    tables.set(this, this.#state);
  }

  get size(): number {
    return lengthOf(this.#table.tree);
  }

  /** The source under the edits. A save over it puts another in its place. */
  get original(): ByteSource {
    return this.#table.backing.source;
  }

  get remote(): boolean | undefined {
    return this.original.remote;
  }

  /** Whether this is another state than the one that was opened or last saved. */
  get modified(): boolean {
    return this.#table.version !== this.#table.savedVersion;
  }

  get canUndo(): boolean {
    return canTake(this.#table.undos);
  }

  get canRedo(): boolean {
    return canTake(this.#table.redos);
  }

  /** Gives the bytes as they are at the call, whatever is edited before they arrive. */
  async read(offset: number, length: number, options?: ReadOptions): Promise<Uint8Array> {
    const end = offset + readableLength(this.size, offset, length);
    return this.#table.read(slice(this.#table.tree, offset, end), options);
  }

  subscribe(listener: (change: SourceChange) => void): () => void {
    this.#catchUp();
    this.#unsubscribe ??= cacheFor(this.#input).subscribe((change) => this.#follow(change));
    this.#listeners.add(listener);
    return () => {
      this.#listeners.delete(listener);
      if (this.#listeners.size > 0) return;
      this.#unsubscribe?.();
      this.#unsubscribe = undefined;
    };
  }

  /** Overwrites, inserts (an empty range) or deletes (no bytes). The bytes are copied. */
  replace(range: ByteRange, bytes: EditBytes, options?: EditOptions): void {
    const { offset, length } = checkRange(range, this.size);
    this.#edit({ offset, length, tree: this.#store(copyOf(bytes)) }, options);
  }

  /**
   * Replaces a range with a pattern that repeats, for as many bytes as the range has or as `options.length` says. The
   * cost depends on neither.
   */
  fill(range: ByteRange, pattern: EditBytes, options?: EditOptions & { length?: number }): void {
    const { offset, length } = checkRange(range, this.size);
    const filled = checkRange({ offset, length: options?.length ?? length }, Number.MAX_SAFE_INTEGER).length;
    const bytes = copyOf(pattern);
    if (bytes.length === 0) throw new RangeError('The pattern to fill with needs at least one byte.');
    this.#edit({ offset, length, tree: build(filled > 0 ? [piece(0, filled, bytes)] : []) }, options);
  }

  /**
   * Replaces each range, as one step and one change, and gives their number. Search matches may overlap, so a
   * range that overlaps an earlier one is left out.
   */
  replaceAll(ranges: Iterable<ByteRange>, bytes: EditBytes, options?: EditOptions): number {
    const copy = copyOf(bytes);
    const { tree } = this.#table;
    const edit = plans.get(ranges)?.(tree, copy) || planAtOnce(tree, ranges, copy);
    this.#edit(edit, options);
    return edit.parts.length;
  }

  undo(): HistoryResult | undefined {
    return this.#travel(this.#table.undos, this.#table.redos);
  }

  redo(): HistoryResult | undefined {
    return this.#travel(this.#table.redos, this.#table.undos);
  }

  /** The first `most` runs of bytes in a range that did not come from the saved state. */
  changedRanges(within: ByteRange, most = Infinity): ByteRange[] {
    const ranges: ByteRange[] = [];
    if (!this.modified) return ranges;
    const { tree, unsavedParts } = this.#table;
    visit(tree, within.offset, rangeEnd(within), (each, at) => {
      for (const { offset: origin, length } of unsavedParts(each)) {
        const offset = at + (origin - each.start);
        const last = ranges.at(-1);
        if (last && rangeEnd(last) === offset) last.length += length;
        else if (ranges.length < most) ranges.push({ offset, length });
        else return true;
      }
      return false;
    });
    return ranges;
  }

  /** The bytes as they are at the call. Nothing is read until the stream is. */
  stream(range?: ByteRange): ReadableStream<Uint8Array> {
    const tree = this.#slice(range);
    const cancelled = new AbortController();
    let offset = 0;
    const pull = async (stream: ReadableStreamDefaultController<Uint8Array>) => {
      const chunk = slice(tree, offset, (offset += STREAM_CHUNK));
      if (chunk) stream.enqueue(await this.#table.read(chunk, { signal: cancelled.signal }));
      else stream.close();
    };
    return new ReadableStream({ pull, cancel: () => cancelled.abort() }, { highWaterMark: 0 });
  }

  /** The bytes as they are at the call. Over a Blob it is made of slices; any other original is copied. */
  async toBlob(range?: ByteRange): Promise<Blob> {
    const tree = this.#slice(range);
    const { toBlob } = await import('./to-blob.js');
    return toBlob(this.#table, tree);
  }

  get #table(): PieceTable {
    this.#catchUp();
    return this.#state;
  }

  /** While nobody listens, a change in the size of the original is taken to be at its end. */
  #catchUp(): void {
    const [was, is] = [this.#inputSize, this.#input.size];
    if (was !== is && !this.#unsubscribe) {
      const offset = Math.min(was, is);
      this.#follow({ offset, removed: was - offset, inserted: is - offset });
    }
  }

  #follow(change: SourceChange): void {
    const growth = this.#input.size - this.#inputSize;
    this.#inputSize += growth;
    const { copyOf } = this.#state.backing;
    // A change outdates the copy, unless it is the picker emptying the file, which the copy is there for.
    if (copyOf?.source === this.#input && this.#input.size > 0) this.#state.backing = copyOf;
    if (this.#state.backing.source === this.#input) this.#announce(this.#state.follow(change, growth));
  }

  #slice(range: ByteRange = { offset: 0, length: this.size }): Tree {
    return slice(this.#table.tree, checkRange(range, this.size).offset, rangeEnd(range));
  }

  #store(bytes: Uint8Array): Tree {
    const { length } = bytes;
    if (length === 0) return undefined;
    if (length > BUFFER_SIZE / 16) return piece(0, length, bytes);
    if (this.#buffered + length > this.#buffer.length) {
      this.#buffer = new Uint8Array(BUFFER_SIZE);
      this.#buffered = 0;
    }
    this.#buffer.set(bytes, this.#buffered);
    this.#buffered += length;
    return piece(this.#buffered - length, length, this.#buffer);
  }

  #edit(edit: Edit, options?: EditOptions): void {
    if (!Number.isSafeInteger(this.size - edit.length + lengthOf(edit.tree))) {
      throw new RangeError('A source cannot grow past 2^53 − 1 bytes.');
    }
    if (edit.length > 0 || edit.tree) this.#announce(this.#table.edit(edit, options));
  }

  #travel(from: HistoryStep[], to: HistoryStep[]): HistoryResult | undefined {
    const result = this.#table.travel(from, to);
    if (result) this.#announce(result.change);
    return result;
  }

  #announce(change: SourceChange): void {
    for (const listener of [...this.#listeners]) {
      try {
        listener(change);
      } catch (error) {
        // The other listeners would go on showing old bytes.
        reportError(error);
      }
    }
  }
}

export function checkRange(range: ByteRange, size: number): ByteRange {
  const { offset, length } = range ?? {};
  const isWhole = Number.isInteger(offset) && Number.isInteger(length);
  if (isWhole && offset >= 0 && length >= 0 && length <= size - offset) return range;
  throw new RangeError(`Offset ${offset} and length ${length} are not a range within ${size} bytes.`);
}

function planAtOnce(tree: Tree, ranges: Iterable<ByteRange>, bytes: Uint8Array): Required<Edit> {
  const sorted = Array.from(ranges, (range) => checkRange(range, lengthOf(tree)));
  sorted.sort((a, b) => a.offset - b.offset || a.length - b.length);
  for (const steps = planReplaceAll(tree, sorted, bytes); ;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

const canTake = (steps: HistoryStep[]): boolean => steps.length > 0 && !steps.at(-1)?.blocked;

function copyOf(bytes: EditBytes): Uint8Array {
  if (ArrayBuffer.isView(bytes))
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength).slice();
  if (bytes instanceof ArrayBuffer) return new Uint8Array(bytes.slice(0));
  if (Array.isArray(bytes) && bytes.every((byte) => byte === (byte & 0xff))) return Uint8Array.from(bytes);
  throw new TypeError('Bytes must be a typed array, an ArrayBuffer or an array of numbers from 0 to 255.');
}
