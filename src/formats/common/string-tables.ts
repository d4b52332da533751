// Tables of NUL-terminated strings, which other tables refer to by offset.
import { section } from './damage.js';
import { byteCount, next, position } from './fields.js';
import { hexOf } from './names.js';
import { at, numberAt } from './peek.js';
import { pointInto } from './pointers.js';
import { lengthToNul } from './strings.js';
import type { Span } from './tables.js';

const LONGEST_STRING = 4096;

/** Selects the bytes before the next NUL, but none from `end` on and only so many. */
export function readString(end: number): void {
  const most = Math.max(0, Math.min(LONGEST_STRING, end - position(), getRemainingSize()));
  const length = lengthToNul(position(), most);
  read(length < 0 ? most : length);
}

/** The NUL-terminated string at an offset, or '' if that is outside the file or not before `end`. */
export function stringAt(offset: number, end = getFileSize()): string {
  if (!(offset >= 0 && offset < Math.min(end, getFileSize()))) return '';
  return at(offset, () => {
    readString(end);
    return getText();
  });
}

export function stringIn(table: Span | undefined, index: number): string {
  return table ? stringAt(table.offset + index, table.offset + table.size) : '';
}

/** Shows an offset into a string table with the string that it leads to, and gives that string. */
export function stringField(name: string, size: number, table: Span | undefined): string {
  const value = stringIn(table, numberAt(position(), size));
  const index = next(size);
  addRow(name, getDecimalValue(), value);
  if (index > 0) pointInto(table, index);
  if (table && index > 0 && index >= table.size) warn('This offset is past the end of the string table');
  return value;
}

const STRINGS_PER_PART = 0x10000;

/** NUL-terminated strings, named by their offsets from `base`. A large table comes in parts that load on demand. */
export function showStrings(end: number, base = position()): void {
  const start = position();
  if (end - start <= STRINGS_PER_PART) return listStrings(base, end, end);
  const step = STRINGS_PER_PART * Math.ceil((end - start) / STRINGS_PER_PART / 4096);
  for (let from = start; from < end; from += step) {
    const to = Math.min(end, from + step);
    read(to - from);
    addRow(`From ${hexOf(from - base)}`, byteCount(to - from));
    section(() => {
      // A string that began in the part before is listed there.
      if (from > start) {
        skip(-1);
        readString(end);
        skip(1);
      }
      listStrings(base, to, end);
    });
  }
}

function listStrings(base: number, stop: number, end: number): void {
  while (position() < stop) {
    const start = position();
    readString(end);
    const value = getText();
    // The row takes in the NULs that end and pad the string.
    const length = position() - start;
    read(Math.min(256, end - position()));
    const next = getBytes().findIndex((byte) => byte !== 0);
    const size = next < 0 ? position() - start : length + next;
    setOffset(start);
    read(size);
    addRow(hexOf(start - base), value);
  }
}
