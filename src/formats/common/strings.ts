// Text in a file. Its length is never trusted, since a damaged one would make a string of a gigabyte.
import { position, shortened, withoutPadding } from './fields.js';
import { charactersAt, peek } from './peek.js';

const LONGEST_TEXT = 16384;
const LONGEST_BOX = 256 * 1024;
const LONGEST_VALUE = 200;

/** The number of bytes before the first NUL among the `most` at an offset, or -1. */
export function lengthToNul(offset: number, most: number): number {
  // Most strings are short, and looking further than needed may fetch another page.
  for (let seen = 0, step = 64; seen < most && offset + seen < getFileSize(); seen += step, step *= 4) {
    const index = getBytesAt(offset + seen, Math.min(step, most - seen)).indexOf(0);
    if (index >= 0) return seen + index;
  }
  return -1;
}

/** As `lengthToNul` at the cursor, for a field that is damaged without one. */
export function lengthOfTerminated(name: string, most: number): number {
  const length = lengthToNul(position(), most);
  if (length < 0) throw `${name}: the NUL that ends it is missing`;
  return length;
}

/** Text that is cut before it is read, since a damaged length can be huge. */
export function textAt(offset: number, size: number, encoding = 'utf-8', most = 1000): string {
  const value = peek(offset, Math.min(size, most), () => getText(encoding));
  // The cut may fall inside a character.
  return size > most ? `${value.replace(/\ufffd$/, '')}…` : value;
}

/** The selection as text. Without an encoding it is UTF-8 if it can be, and else Windows-1252, as old tags are. */
export function selectedText(encoding?: string): string {
  const start = getOffset();
  const size = position() - start;
  setOffset(start);
  read(Math.min(size, LONGEST_TEXT));
  let value = getText(encoding);
  // The last character may just have been cut.
  if (!encoding && (size > LONGEST_TEXT ? value.slice(0, -1) : value).includes('\ufffd')) {
    value = getText('windows-1252');
  }
  setOffset(start);
  read(size);
  return withoutPadding(value) + (size > LONGEST_TEXT ? '…' : '');
}

/** Adds a row for the selection, with a text box under it if the text is long. Gives what the row shows. */
export function textRow(name: string, value: string, description?: string): string {
  const short = shortened(value, LONGEST_VALUE);
  addRow(name, short, description);
  if (short !== value) addDetails(() => addTextBox(value));
  return short;
}

/** Reads and shows the text up to `end`. */
export function textTo(end: number, name: string, encoding?: string): string {
  read(Math.max(0, end - position()));
  return textRow(name, selectedText(encoding));
}

/** As `textTo`, for text that ends at its first NUL. Writers may leave stale bytes after that. */
export function paddedText(end: number, name: string): string {
  const start = position();
  readTerminated(end);
  const value = selectedText();
  setOffset(start);
  read(Math.max(0, end - start));
  return textRow(name, value);
}

/** Selects text and the NUL that ends it, or else everything up to `end`. */
export function readTerminated(end: number): void {
  const room = Math.max(0, end - position());
  read(lengthToNul(position(), Math.min(room, LONGEST_TEXT)) + 1 || room);
}

/** Reads and shows text that ends with a NUL. */
export function terminated(end: number, name: string, encoding?: string): string {
  readTerminated(end);
  return textRow(name, selectedText(encoding));
}

export function oneLine(whole: string): string {
  return shortened(whole, LONGEST_VALUE).replace(/\s+/g, ' ').trim();
}

/** Shows text of any length: its start in the row, and more in a box under it. Gives the start. */
export function longText(name: string, size: number, encoding = 'utf-8'): string {
  const start = position();
  const textUpTo = (most: number): string =>
    withoutPadding(charactersAt(start, Math.min(size, most), encoding));
  const head = textUpTo(4 * LONGEST_VALUE + 4);
  read(size);
  addRow(name, oneLine(head));
  if (oneLine(head) !== head) {
    addDetails(() => addTextBox(textUpTo(LONGEST_BOX) + (size > LONGEST_BOX ? '…' : '')));
  }
  return oneLine(head);
}
