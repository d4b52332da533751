import type { ByteRange, ByteSource, ReadOptions, SourceChange } from '../sources/byte-source.js';
import { readTree, type Backing } from './backing.js';
import { followOriginal, lengthOf, piece, slice, splice, type Piece, type Tree } from './piece-tree.js';

/** `length` bytes at `offset` give way to `tree`. */
export interface Edit extends ByteRange {
  tree: Tree;
  /** The single replacements, where the edit spans many. */
  parts?: SourceChange[];
  /** Those that take them back. */
  partsBack?: SourceChange[];
}

/** What leads to a neighbouring state. Its edits are applied from the last to the first. */
export interface HistoryStep {
  edits: Edit[];
  /** Of the state that it leads to. */
  version: number;
  /** The tag to give back now, and the one for the way back. */
  tags: [unknown, unknown];
  /** The bytes that it needs are being overwritten on disk. */
  blocked?: boolean;
}

export interface EditOptions {
  /** Joins the previous undo step, unless an undo, a redo or a save came between. */
  merge?: boolean;
  /** Given back by undo and redo. A merged step gives its first tag to undo, and its last to redo. */
  tag?: unknown;
}

export interface HistoryResult {
  change: SourceChange;
  tag: unknown;
}

/** The parts of a piece that the saved state lacks, as ranges of the piece's own origin. */
export type UnsavedParts = (piece: Piece) => ByteRange[];

const notFromOriginal: UnsavedParts = ({ start, length, bytes }) =>
  bytes ? [{ offset: start, length }] : [];

const wholeOf = (size: number): Tree => (size > 0 ? piece(0, size) : undefined);

/** Saving loads on demand, and reaches the state of an EditableSource through this. */
export const tables = new WeakMap<ByteSource, PieceTable>();

/** The bytes as a tree of pieces, and the differences that lead to earlier and later states. */
export class PieceTable {
  tree: Tree;
  backing: Backing;
  /** Pending while a save replaces the original on disk. It never rejects. */
  rebasing?: Promise<unknown>;
  readonly undos: HistoryStep[] = [];
  readonly redos: HistoryStep[] = [];
  /** Whether the next edit may join the last step. */
  mergeable = false;
  version = 0;
  /** `undefined` if no state is the one on disk. */
  savedVersion: number | undefined = 0;
  /** The file that the last save went to, and what it holds. Missing before a save, and after a download. */
  savedTo?: { handle: FileSystemFileHandle; tree: Tree };
  unsavedParts = notFromOriginal;
  #lastVersion = 0;

  /** `origin` is the source that was opened. A save may put another under the table. */
  constructor(readonly origin: ByteSource) {
    this.tree = wholeOf(origin.size);
    this.backing = { source: origin };
  }

  edit(edit: Edit, { merge, tag }: EditOptions = {}): SourceChange {
    let step = this.undos.at(-1);
    if (!step || !merge || !this.mergeable) {
      this.undos.push((step = { edits: [], version: this.version, tags: [tag, tag] }));
    }
    step.tags[1] = tag;
    this.redos.length = 0;
    this.mergeable = true;
    this.version = ++this.#lastVersion;
    return this.#apply([edit], step.edits);
  }

  /** Takes the last step of one stack, and leaves the way back on the other. */
  travel(from: HistoryStep[], to: HistoryStep[]): HistoryResult | undefined {
    const step = from.at(-1);
    if (!step || step.blocked) return undefined;
    const [tag, otherTag] = step.tags;
    const back: HistoryStep = { edits: [], version: this.version, tags: [otherTag, tag] };
    from.pop();
    to.push(back);
    this.version = step.version;
    this.mergeable = false;
    return { change: this.#apply(step.edits.reverse(), back.edits), tag };
  }

  /** Takes in a change that the original announced, and gives the change to the edited bytes. */
  follow(change: SourceChange, growth: number): SourceChange {
    const removed = lengthOf(this.tree);
    const unedited = this.version === 0;
    if (growth !== 0) {
      const offset = change.offset + Math.min(change.removed, change.inserted);
      const { size } = this.backing.source;
      this.tree = unedited
        ? wholeOf(size)
        : followOriginal(this.tree, Math.min(offset, size, size - growth), growth);
      // The steps are spelt in offsets that no longer hold.
      this.undos.length = this.redos.length = 0;
      this.unsavedParts = notFromOriginal;
      this.savedTo = undefined;
    }
    return unedited ? change : { offset: 0, removed, inserted: lengthOf(this.tree) };
  }

  /** Reads a tree of this table whole, wherever a save moves the original meanwhile. */
  async read(tree: Tree, options?: ReadOptions): Promise<Uint8Array> {
    for (;;) {
      options?.signal?.throwIfAborted();
      const { backing } = this;
      const bytes = readTree(tree, backing, options);
      await Promise.allSettled([bytes]);
      await this.rebasing;
      if (backing === this.backing) return bytes;
    }
  }

  #apply(edits: Edit[], inverses: Edit[]): SourceChange {
    const oldSize = lengthOf(this.tree);
    let parts: SourceChange[] = [];
    let [head, tail] = [oldSize, oldSize];
    for (const { offset, length, tree, parts: own, partsBack } of edits) {
      const end = offset + length;
      head = Math.min(head, offset);
      tail = Math.min(tail, lengthOf(this.tree) - end);
      if (own) parts = parts.concat(own);
      else parts.push({ offset, removed: length, inserted: lengthOf(tree) });
      inverses.push({
        offset,
        length: lengthOf(tree),
        tree: slice(this.tree, offset, end),
        parts: partsBack,
        partsBack: own,
      });
      this.tree = splice(this.tree, offset, end, tree);
    }
    const change = {
      offset: head,
      removed: oldSize - head - tail,
      inserted: lengthOf(this.tree) - head - tail,
    };
    return parts.length > 1 ? { ...change, parts } : change;
  }
}
