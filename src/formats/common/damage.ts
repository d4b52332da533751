import { counted, position } from './fields.js';

/** Adds a marked row that says what is wrong at the cursor. */
export function damage(message: string): void {
  setOffset(position());
  addRow('Damaged');
  warn(message);
}

/** A thrown message, or a read outside the file. Anything else is a mistake in the script, and is thrown on. */
function messageOf(thrown: unknown): string {
  const error = thrown as string | { name: string; message: string };
  if (typeof error === 'string') return error;
  if (error.name !== 'RangeError') throw thrown;
  return error.message.replace(/^\w+: /, '');
}

/** Turns a read outside the file, or a thrown message, into a marked row. Gives false if there was one. */
export function guarded(parse: () => void): boolean {
  try {
    parse();
    return true;
  } catch (thrown) {
    const message = messageOf(thrown);
    damage(message.charAt(0).toUpperCase() + message.slice(1));
    return false;
  }
}

/** What `parse` gives, or nothing where it meets damage. For summaries: the damage is marked where it lies. */
export function attempt<T>(parse: () => T): T | undefined {
  try {
    return parse();
  } catch (thrown) {
    messageOf(thrown);
    return undefined;
  }
}

/** `addDetails` for content that may be damaged. */
export function section(parse: () => void, opened = false): void {
  addDetails(() => void guarded(parse), opened);
}

/** `offerFix` for a number, in the byte order that is set. */
export function offerNumber(value: number, size: number, offset?: number): void {
  const bytes = Array.from({ length: size }, (_, index) => (value >>> (8 * index)) & 0xff);
  offerFix(getEndianness() === 'little' ? bytes : bytes.reverse(), offset);
}

/**
 * Says on the latest row that a checksum is right, or marks the row and offers the right one. `offer` is for a checksum
 * that is not stored as a plain number at that row.
 */
export function verify(
  stored: number,
  computed: number,
  digits = 8,
  offer = (): void => offerNumber(computed, digits / 2),
): void {
  if (stored === computed) return setRowValue(`0x${convertToHexString(stored, digits)} (correct)`);
  warn(`Wrong checksum: the data gives 0x${convertToHexString(computed, digits)}`);
  offer();
}

/** Ends the current structure as damaged unless `size` more bytes lie before `end`. */
export function need(size: number, end: number): void {
  const left = Math.max(0, end - position());
  if (size > left) throw `The next fields take ${counted(size, 'byte')}, and there is room for ${left}`;
}

export const cutShort = (missing: number): string =>
  `The file is cut short: this needs ${counted(missing, 'more byte')}`;

/** Marks the latest row if the file ends before `end`. */
export function warnIfPastEnd(end: number): void {
  if (end > getFileSize()) warn(cutShort(end - getFileSize()));
}
