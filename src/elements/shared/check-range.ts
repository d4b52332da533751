import type { ByteRange } from '../../sources/byte-source.js';

export function checkOffset(what: string, offset: number): number {
  if (Number.isSafeInteger(offset) && offset >= 0) return offset;
  throw new RangeError(`${what} must be a whole number that is not negative; got ${String(offset)}.`);
}

/** A copy of a range that a program gave as a selection. */
export const checkSelection = (range: ByteRange | null | undefined): ByteRange | null =>
  range
    ? {
        offset: checkOffset('The offset of a selection', range.offset),
        length: checkOffset('The length of a selection', range.length),
      }
    : null;
