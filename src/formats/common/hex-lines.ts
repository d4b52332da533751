// Intel HEX and S-records are lines of one shape: a start code, then in hex a count, other fields and a checksum.
import { counted } from './fields.js';
import { peek } from './peek.js';

/** What earlier records leave for later ones. */
export interface Loader {
  /** What is added to each address. */
  base: number;
  dataRecords: number;
  /** The latest record's. */
  role?: Meaning['role'];
  /** There was a record that a file may end with. */
  mayEnd?: boolean;
}

export interface Meaning {
  name: string;
  /** The names and sizes of the fields between the count and the checksum. */
  fields: [name: string, size: number][];
  value?: string;
  /** Bytes to load. */
  data?: { address: number; bytes: number[] };
  /** A header's text and a start address go in the summary. A file ends with a count or an end. */
  role?: 'header' | 'count' | 'end';
  entry?: string;
  problem?: string;
}

export interface Dialect {
  /** Matches a start code and the hex digits after it, each as a group. */
  record: RegExp;
  /** How many bytes the count leaves out. */
  uncounted: number;
  /** What the bytes of a record add up to, with its checksum. */
  total: number;
  decode: (bytes: number[], loader: Loader, startCode: string) => Meaning;
}

export interface Line extends Meaning {
  offset: number;
  /** After its line end, and any blank lines. */
  end: number;
  record?: { offset: number; startCode: string; stored: number; computed: number };
}

const WINDOW = 0x10000;
const LONGEST_LINE = 4096;
// Old tools pad with NULs, and end with Ctrl+Z.
// eslint-disable-next-line no-control-regex
const LINE = /^((?:\xef\xbb\xbf)?[\s\0\x1a]*)([^\r\n\0\x1a]*)[\s\0\x1a]*/;
const COMMENT = /^\s*(;|#|\/\/|$)/;

export const addressText = (address: number): string =>
  `0x${convertToHexString(address, address > 0xffff ? 8 : 4)}`;

export const bigEndian = (bytes: number[]): number => bytes.reduce((number, byte) => number * 256 + byte, 0);

let held = { offset: -Infinity, text: '' };

function textFrom(offset: number): string {
  if (offset < held.offset || offset > held.offset + WINDOW - LONGEST_LINE)
    held = { offset, text: peek(offset, WINDOW, getStringValue) };
  return held.text.slice(offset - held.offset, offset - held.offset + LONGEST_LINE);
}

function bytesOf(digits: string): number[] {
  const bytes = [];
  for (let i = 0; i < digits.length; i += 2) {
    // In either case, a letter has bit 6 set, and its value less 9 in the low bits.
    const high = digits.charCodeAt(i);
    const low = digits.charCodeAt(i + 1);
    bytes.push(((high & 15) + (high >> 6) * 9) * 16 + (low & 15) + (low >> 6) * 9);
  }
  return bytes;
}

const digitsNeeded = (dialect: Dialect, digits: string): number =>
  // Even a record that counts nothing has a count and a checksum.
  2 * Math.max(2, dialect.uncounted + (Number.parseInt(digits.slice(0, 2), 16) || 0));

/** Whether text starts with a record of the right length. Its checksum may be what the user came to mend. */
export function startsWithRecord(dialect: Dialect, text: string): boolean {
  const digits = dialect.record.exec(LINE.exec(text)![2]!)?.[2] ?? '';
  return digits.length === digitsNeeded(dialect, digits);
}

function otherLine(text: string, loader: Loader): Meaning {
  const value = text.trim();
  if (COMMENT.test(text)) return { name: value ? 'Comment' : 'Blank', fields: [], value };
  if (loader.role === 'end') return { name: 'Trailing data', fields: [], value };
  return { name: 'Damaged', fields: [], value, problem: 'This line is not a record' };
}

/** Reads a line without a row, and applies it to the loader. */
export function lineAt(offset: number, dialect: Dialect, loader: Loader): Line {
  const [whole, space = '', text = ''] = LINE.exec(textFrom(offset))!;
  const end = offset + whole.length;
  const [found, startCode = '', digits = ''] = dialect.record.exec(text) ?? [];
  if (!found) return { offset, end, ...otherLine(text, loader) };
  const needed = digitsNeeded(dialect, digits);
  if (digits.length !== needed) {
    const problem = `The record needs ${counted(needed, 'hex digit')}, and has ${digits.length}`;
    return { offset, end, name: 'Damaged', fields: [], value: text, problem };
  }
  const bytes = bytesOf(digits);
  const stored = bytes.pop()!;
  const computed = (dialect.total - bytes.reduce((sum, byte) => sum + byte, 0)) & 0xff;
  const record = { offset: offset + space.length, startCode, stored, computed };
  const line: Line = Object.assign(dialect.decode(bytes, loader, startCode), { offset, end, record });
  if (loader.role === 'end') line.problem ??= 'It follows the end record, where most loaders stop';
  if (!COMMENT.test(text.slice(found.length))) line.problem ??= 'Other text follows the record on its line';
  loader.role = line.role;
  loader.mayEnd ||= line.role === 'end' || line.role === 'count';
  return line;
}
