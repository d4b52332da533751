import type { ByteRange, SourceChange } from '../sources/byte-source.js';
import type { Edit } from './piece-table.js';
import { build, piece, slice, type Tree } from './piece-tree.js';

const RANGES_PER_STEP = 1024;

/** For ranges that were planned ahead: gives their edit, if it still fits the tree and the bytes. */
export const plans = new WeakMap<object, (tree: Tree, bytes: Uint8Array) => Required<Edit> | false>();

/** Works out the edit that replaces sorted ranges, in steps that a caller may pause between. It changes nothing. */
export function* planReplaceAll(
  tree: Tree,
  ranges: ByteRange[],
  bytes: Uint8Array,
): Generator<undefined, Required<Edit>> {
  const runs: Tree[] = [];
  const pieces: Tree[] = [];
  const parts: SourceChange[] = [];
  const partsBack: SourceChange[] = [];
  const first = ranges[0]?.offset ?? 0;
  const inserted = bytes.length;
  let [end, growth] = [first, 0];
  for (const { offset, length } of ranges) {
    if (offset < end) continue;
    pieces.push(slice(tree, end, offset));
    // Each takes its own turn of the repeating bytes, so that no two bytes share an origin.
    if (inserted > 0) pieces.push(piece(parts.length * inserted, inserted, bytes));
    parts.push({ offset: offset + growth, removed: length, inserted });
    partsBack.push({ offset: offset + growth, removed: inserted, inserted: length });
    growth += inserted - length;
    end = offset + length;
    if (parts.length % RANGES_PER_STEP > 0) continue;
    runs.push(build(pieces.splice(0)));
    yield;
  }
  return {
    offset: first,
    length: end - first,
    tree: build(runs.concat(pieces)),
    parts,
    partsBack: partsBack.reverse(),
  };
}
