import { rangeEnd, type ByteRange } from '../../sources/byte-source.js';

export type Side = 'left' | 'right';

/** The left bytes gave way to the right ones. One of the two is empty for an insertion or a deletion. */
export type Difference = Record<Side, ByteRange>;

/** The index of the first difference for which a test holds, given that it holds for all after it. */
export function firstWhere(list: readonly Difference[], test: (each: Difference) => boolean): number {
  let low = 0;
  for (let high = list.length; low < high;) {
    const middle = (low + high) >> 1;
    if (test(list[middle]!)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The differences that have bytes within a range of one side, or lie between two of its bytes. */
export function differencesIn(list: readonly Difference[], side: Side, range: ByteRange): Difference[] {
  return list.slice(
    firstWhere(list, (each) => each[side].offset + Math.max(1, each[side].length) > range.offset),
    firstWhere(list, (each) => each[side].offset >= rangeEnd(range)),
  );
}

/** The offset on the other side that stands for an offset on this one. */
export function counterpart(list: readonly Difference[], side: Side, offset: number): number {
  const last = list[firstWhere(list, (each) => each[side].offset > offset) - 1];
  if (!last) return offset;
  const [own, other] = side === 'left' ? [last.left, last.right] : [last.right, last.left];
  return offset < rangeEnd(own)
    ? other.offset + Math.min(offset - own.offset, other.length)
    : rangeEnd(other) + (offset - rangeEnd(own));
}
