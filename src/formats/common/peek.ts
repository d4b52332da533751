// These look elsewhere in the file. None of them moves the cursor on, or fails at the end of the file.
import { hexBytes, position, select } from './fields.js';

/** The bytes at an offset as text, one character for each unless an encoding is given. */
export const charactersAt = (offset: number, size: number, encoding = 'latin1'): string =>
  getText(encoding, getBytesAt(Math.min(offset, getFileSize()), size));

/** The unsigned number at an offset, or 0 if it is not all in the file. */
export function numberAt(offset: number, size: number): number {
  if (!(offset >= 0 && offset + size <= getFileSize())) return 0;
  const bytes = getBytesAt(offset, size);
  if (getEndianness() === 'little') bytes.reverse();
  return bytes.reduce((number, byte) => number * 256 + byte, 0);
}

export const hexAt = (offset: number, size: number, most = 16): string =>
  hexBytes(getBytesAt(offset, Math.min(size, most))) + (size > most ? ' …' : '');

/** Runs `look` at an offset, and comes back with an empty selection. */
export function at<T>(offset: number, look: () => T): T {
  const back = position();
  try {
    setOffset(offset);
    return look();
  } finally {
    setOffset(back);
  }
}

/** What a getter gives for a range. For a long one, that is much quicker than the array of `getBytesAt`. */
export const peek = <T>(offset: number, size: number, getter: () => T): T =>
  at(0, () => {
    select(offset, size);
    return getter();
  });
