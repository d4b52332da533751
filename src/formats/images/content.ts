import { damage, guarded } from '../common/damage.js';
import { counted, opaque, position, shortened, withoutPadding } from '../common/fields.js';
import { charactersAt } from '../common/peek.js';

const LONGEST_LINE = 200;
const LONGEST_TEXT = 256 * 1024;

/** Ends the current structure as damaged unless `size` more bytes lie before `end`. */
export function need(size: number, end: number): void {
  const left = Math.max(0, end - position());
  if (size > left) throw `The next fields take ${counted(size, 'byte')}, and there is room for ${left}`;
}

/** Parses content that should fill the bytes up to `end`, and leaves the cursor there. Gives its summary. */
export function parseUpTo(end: number, parse: () => string | void): string | undefined {
  let summary: string | undefined;
  guarded(() => (summary = parse() ?? undefined));
  if (position() > end) damage(`The fields run ${counted(position() - end, 'byte')} past the stated length`);
  opaque('Data', end - position());
  setOffset(end);
  return summary;
}

export function oneLine(whole: string): string {
  return shortened(whole, LONGEST_LINE).replace(/\s+/g, ' ').trim();
}

/** Shows text of any length: its start in the row, and more in a box under it. Gives the start. */
export function longText(name: string, size: number, encoding = 'utf-8'): string {
  const start = position();
  const textUpTo = (most: number): string =>
    withoutPadding(charactersAt(start, Math.min(size, most), encoding));
  const head = textUpTo(4 * LONGEST_LINE + 4);
  read(size);
  addRow(name, oneLine(head));
  if (oneLine(head) !== head) {
    addDetails(() => addTextBox(textUpTo(LONGEST_TEXT) + (size > LONGEST_TEXT ? '…' : '')));
  }
  return oneLine(head);
}

/** Parses a file to its last byte. What follows an image is often another file: a video, a picture or an archive. */
export function wholeFile(parseImage: () => void): void {
  if (!guarded(parseImage)) return opaque('Unknown', getRemainingSize());
  if (getRemainingSize() === 0) return;
  read();
  addEmbeddedFile('Trailing data', 'stored', 'Not part of the image');
}

export const rounded = (value: number): number => Number(value.toPrecision(6));
