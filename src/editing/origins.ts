import { rangeEnd, type ByteRange } from '../sources/byte-source.js';
import type { UnsavedParts } from './piece-table.js';
import { visit, type Piece, type Tree } from './piece-tree.js';

/** Indexes a tree by the origin of its bytes, to tell which parts of any piece it lacks. */
export function partsMissingFrom(tree: Tree): UnsavedParts {
  const byOrigin = new WeakMap<Uint8Array, Piece[]>();
  const ofOriginal: Piece[] = [];
  const lists: Piece[][] = [];
  visit(tree, 0, Infinity, (each) => {
    const list = each.bytes ? byOrigin.get(each.bytes) : ofOriginal;
    if (list) list.push(each);
    else if (each.bytes) byOrigin.set(each.bytes, (lists[lists.length] = [each]));
  });
  for (const list of lists.splice(0)) list.sort((a, b) => a.start - b.start);

  return ({ start, length, bytes }) => {
    const list = (bytes ? byOrigin.get(bytes) : ofOriginal) ?? [];
    const end = start + length;
    const missing: ByteRange[] = [];
    const first = firstWhere(list.length, (index) => endOf(list[index]) > start);
    for (let index = first, offset = start; offset < end; offset = endOf(list[index++])) {
      const next = Math.min(end, list[index]?.start ?? end);
      if (offset < next) missing.push({ offset, length: next - offset });
    }
    return missing;
  };
}

const endOf = (each?: Piece): number => (each ? each.start + each.length : Infinity);

/** The first index below `count` that passes a test, which all later ones pass too; or else `count`. */
export function firstWhere(count: number, test: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >>> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Takes ranges in the order of their offsets. */
export function union(ranges: ByteRange[]): ByteRange[] {
  const merged: ByteRange[] = [];
  for (const { offset, length } of ranges) {
    const last = merged.at(-1);
    if (last && offset <= rangeEnd(last)) last.length = Math.max(last.length, offset - last.offset + length);
    else merged.push({ offset, length });
  }
  return merged;
}
