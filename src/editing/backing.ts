import type { ByteSource, ReadOptions } from '../sources/byte-source.js';
import { changedOnDisk } from '../sources/blob-source.js';
import { nextTask } from '../sources/next-task.js';
import { cacheFor } from '../sources/page-cache.js';
import { readExactly } from '../sources/read-exactly.js';
import { lengthOf, portions, visit, type Piece, type Tree } from './piece-tree.js';

/** Where the bytes of the original are. */
export interface Backing {
  source: ByteSource;
  /**
   * After a save over the original, pieces keep their old offsets, and this tree says what stands at each: a part
   * of the new file, bytes that were held, or a piece with empty `bytes` for what is gone.
   */
  layout?: Tree;
  /** Set while the save picker is open, and `source` is a copy that stands in for this. */
  copyOf?: Backing;
}

// Pieces of the original share a read, unless that would fetch much that was deleted.
const WIDEST_GAP = 64 * 1024;
const LONGEST_SHARED_READ = 8 * 1024 * 1024;

/** Like `visit`, for a whole tree, with offsets in the source that backs it now. */
export function visitBacked(
  tree: Tree,
  { source, layout }: Backing,
  each: (piece: Piece, offset: number) => void,
): void {
  visit(tree, 0, Infinity, (outer, offset) => {
    if (outer.bytes || !layout) return void each(outer, offset);
    visit(layout, outer.start, outer.start + outer.length, (inner, start) => {
      if (inner.bytes?.length === 0) throw changedOnDisk(source.name);
      each(inner, offset + (start - outer.start));
    });
  });
}

/** Fills `target` with `bytes` over and over, beginning at `start` of them. */
export function repeatInto(target: Uint8Array, bytes: Uint8Array, start: number): void {
  const phase = start % bytes.length;
  const head = bytes.subarray(phase, phase + target.length);
  target.set(head);
  if (head.length === target.length) return;
  target.set(bytes.subarray(0, Math.min(phase, target.length - head.length)), head.length);
  for (let done = bytes.length; done < target.length; done *= 2) target.copyWithin(done, 0, done);
}

export async function readTree(tree: Tree, backing: Backing, options?: ReadOptions): Promise<Uint8Array> {
  const parts = portions(tree);
  if (parts.length === 1) return readPortion(tree, backing, options);
  const bytes = new Uint8Array(lengthOf(tree));
  let offset = 0;
  for (const part of parts) {
    await nextTask();
    bytes.set(await readPortion(part, backing, options), offset);
    offset += lengthOf(part);
  }
  return bytes;
}

async function readPortion(tree: Tree, backing: Backing, options?: ReadOptions): Promise<Uint8Array> {
  const cache = cacheFor(backing.source);
  let result: Uint8Array | undefined;
  const target = () => (result ??= new Uint8Array(lengthOf(tree)));
  const reads: { start: number; end: number; pieces: [Piece, number][] }[] = [];
  visitBacked(tree, backing, (each, offset) => {
    const { start, length, bytes } = each;
    if (bytes) return repeatInto(target().subarray(offset, offset + length), bytes, start);
    let read = reads.at(-1);
    if (!read || start - read.end > WIDEST_GAP || start + length - read.start > LONGEST_SHARED_READ) {
      reads.push((read = { start, end: start, pieces: [] }));
    }
    read.end = start + length;
    read.pieces.push([each, offset]);
  });
  for (const read of reads) {
    const bytes = await readExactly(cache, read.start, read.end - read.start, options);
    for (const [{ start, length }, offset] of read.pieces) {
      if (length === lengthOf(tree)) return bytes;
      target().set(bytes.subarray(start - read.start, start - read.start + length), offset);
    }
  }
  return target();
}
