import { unixTime } from '../common/fields.js';
import { modeText } from '../common/file-entries.js';
import { getName } from '../common/members.js';
import { charactersAt, peek } from '../common/peek.js';
import { pointInto } from '../common/pointers.js';
import type { Span } from '../common/tables.js';

export const HEADER_SIZE = 60;
const LONGEST_NAME = 4096;

export interface Member {
  start: number;
  name: string;
  /** Where its name is in the table of long names. */
  nameIndex?: number;
  time: number;
  mode: number;
  data: Span;
}

const textAt = (offset: number, size: number): string =>
  peek(offset, Math.min(size, LONGEST_NAME), () => getName('windows-1252'));

/** GNU ends a long name with a slash and a line feed, and Microsoft with a NUL. */
export function longNameAt(offset: number, end: number): { name: string; size: number } {
  const length = peek(offset, Math.min(end - offset, LONGEST_NAME), getStringValue).search(/[\n\0]|$/);
  return { name: textAt(offset, length).replace(/\/$/, ''), size: length + 1 };
}

/** The member whose header is at `start`, if one is. */
export function memberAt(start: number, longNames?: Span): Member | undefined {
  const header = charactersAt(start, HEADER_SIZE);
  if (!/^ *\d+ *`\n$/.test(header.slice(48)) || header.length < HEADER_SIZE) return undefined;
  const data = { offset: start + HEADER_SIZE, size: Number(header.slice(48, 58)) };
  let name = textAt(start, 16).trimEnd();
  const [, prefix, digits] = /^(#1\/|\/)(\d+)/.exec(name) ?? [];
  const nameIndex = prefix === '/' ? Number(digits) : undefined;
  if (prefix === '#1/') {
    // BSD puts a long name in front of the data.
    const length = Math.min(Number(digits), data.size);
    name = textAt(data.offset, length).split('\0')[0]!;
    data.offset += length;
    data.size -= length;
  } else if (longNames && nameIndex !== undefined && nameIndex < longNames.size) {
    name = longNameAt(longNames.offset + nameIndex, longNames.offset + longNames.size).name;
  } else if (!name.startsWith('/')) name = name.replace(/\/$/, '');
  const [time, mode] = [Number(header.slice(16, 28)), Number(`0o0${header.slice(40, 48).trim()}`)];
  return { start, name, nameIndex, time, mode, data };
}

function numberField(name: string, size: number, wording = (digits: string): string => digits): void {
  read(size);
  const field = getStringValue().trim();
  const isNumber = /^-?\d+$/.test(field);
  addRow(name, isNumber ? wording(field) : field);
  if (field && !isNumber) warn('This is no number');
}

export function headerFields({ nameIndex }: Member, longNames?: Span): void {
  read(16);
  addRow('Name', getName('windows-1252').trimEnd());
  if (nameIndex !== undefined) pointInto(longNames, nameIndex);
  numberField('Modified', 12, (digits) => (Number(digits) > 0 ? unixTime(Number(digits)) : digits));
  numberField('User ID', 6);
  numberField('Group ID', 6);
  numberField('Mode', 8, (digits) => modeText(Number.parseInt(digits, 8)));
  numberField('Size', 10);
  read(2);
  addRow('End of header', '`\\n');
}
