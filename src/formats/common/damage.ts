import { position } from './fields.js';

/** Adds a marked row that says what is wrong at the cursor. */
export function damage(message: string): void {
  setOffset(position());
  addRow('Damaged');
  warn(message);
}

/** Turns a read outside the file, or a thrown message, into a marked row. Gives false if there was one. */
export function guarded(parse: () => void): boolean {
  try {
    parse();
    return true;
  } catch (thrown) {
    const error = thrown as string | { name: string; message: string };
    // Anything else is a mistake in the script, and is shown as one.
    if (typeof error !== 'string' && error.name !== 'RangeError') throw thrown;
    const message = typeof error === 'string' ? error : error.message.replace(/^\w+: /, '');
    damage(message.charAt(0).toUpperCase() + message.slice(1));
    return false;
  }
}

/** `addDetails` for content that may be damaged. */
export function section(parse: () => void, opened = false): void {
  addDetails(() => void guarded(parse), opened);
}

/** Marks the latest row if a checksum is wrong, and else says that it is right. */
export function verify(stored: number, computed: number, digits = 8): void {
  if (stored === computed) setRowValue(`0x${convertToHexString(stored, digits)} (correct)`);
  else warn(`Wrong checksum: the data gives 0x${convertToHexString(computed, digits)}`);
}
