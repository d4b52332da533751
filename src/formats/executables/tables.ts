import { next, position } from '../common/fields.js';
import { at, numberAt } from '../common/peek.js';
import { pointInto } from '../common/pointers.js';

export interface Span {
  offset: number;
  size: number;
}

/** A span that is loaded at an address. That is a BigInt, since a number cannot hold all of 64 bits. */
export interface Mapping extends Span {
  address: bigint;
}

const LONGEST_STRING = 4096;

/** How many of `count` records lie inside the file. */
export function fitting(offset: number, count: number, size: number): number {
  return Math.max(0, Math.min(count, Math.floor((getFileSize() - offset) / size)));
}

/** Where an address is in the file, or -1, which `pointTo` leaves out. */
export function offsetOfAddress(mappings: Mapping[], address: bigint): number {
  const home = mappings.find((each) => address >= each.address && address - each.address < each.size);
  return home ? home.offset + Number(address - home.address) : -1;
}

/** Selects the bytes before the next NUL, but none from `end` on and only so many. */
export function readString(end: number): void {
  const start = position();
  const most = Math.max(0, Math.min(LONGEST_STRING, end - start, getRemainingSize()));
  // Most names are short, and looking further than needed may fetch another page.
  for (const size of [Math.min(most, 64), most]) {
    setOffset(start);
    read(size);
    const length = getBytes().indexOf(0);
    if (length < 0) continue;
    setOffset(start);
    return read(length);
  }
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

/** Adds a row from `start` to the cursor. */
export function addRowSince(start: number, name: string, value: string, description = ''): void {
  const end = position();
  setOffset(start);
  read(end - start);
  addRow(name, value, description);
}

export const alignUp = (value: number, alignment: number): number => Math.ceil(value / alignment) * alignment;

/** Computes a value when it is first needed. */
export function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= compute());
}
