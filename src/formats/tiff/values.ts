import { byteCount, counted, hexBytes } from '../common/fields.js';
import { charactersAt } from '../common/peek.js';
import { oneLine } from '../common/strings.js';
import { significant } from '../common/values.js';
import { MEANINGS, WORDINGS } from './meanings.js';

export interface Entry {
  name: string;
  type: number;
  count: number;
  /** Where the value is in the file. */
  offset: number;
  length: number;
  inline: boolean;
  bigEndian: boolean;
  problem?: string;
}

export const FIELD_TYPES: Record<number, { name: string; size: number; format: 'u' | 'i' | 'f' }> = {
  1: { name: 'BYTE', size: 1, format: 'u' },
  2: { name: 'ASCII', size: 1, format: 'u' },
  3: { name: 'SHORT', size: 2, format: 'u' },
  4: { name: 'LONG', size: 4, format: 'u' },
  5: { name: 'RATIONAL', size: 8, format: 'u' },
  6: { name: 'SBYTE', size: 1, format: 'i' },
  7: { name: 'UNDEFINED', size: 1, format: 'u' },
  8: { name: 'SSHORT', size: 2, format: 'i' },
  9: { name: 'SLONG', size: 4, format: 'i' },
  10: { name: 'SRATIONAL', size: 8, format: 'i' },
  11: { name: 'FLOAT', size: 4, format: 'f' },
  12: { name: 'DOUBLE', size: 8, format: 'f' },
  13: { name: 'IFD', size: 4, format: 'u' },
  16: { name: 'LONG8', size: 8, format: 'u' },
  17: { name: 'SLONG8', size: 8, format: 'i' },
  18: { name: 'IFD8', size: 8, format: 'u' },
  129: { name: 'UTF-8', size: 1, format: 'u' },
};
export const TYPE_NAMES = Object.fromEntries(
  Object.entries(FIELD_TYPES).map(([type, { name }]) => [type, name]),
);

export const VALUES_IN_A_ROW = 8;
const TEXT_IN_A_ROW = 1024;

/** Up to `most` numbers of an entry, from number `first` on. It moves the cursor. */
export function numbersOf(entry: Entry | undefined, most: number, first = 0): number[] {
  if (!entry || entry.problem || first >= entry.count) return [];
  const { name, size, format } = FIELD_TYPES[entry.type]!;
  setOffset(entry.offset + first * size);
  read(Math.min(most, entry.count - first) * size);
  if (!name.endsWith('RATIONAL')) return getData(size, 0, format);
  const denominators = getData(4, 4, format, 4);
  return getData(4, 0, format, 4).map((numerator, i) => numerator / denominators[i]!);
}

/** The encoding, if the value is text. */
export function encodingOf({ name, type, offset, length }: Entry): string | undefined {
  if (/^XP[A-Z]/.test(name)) return 'utf-16le';
  if (type !== 2 && type !== 129 && name !== 'XMP' && !(type === 7 && name.endsWith('Version')))
    return undefined;
  // ASCII by the book; in practice UTF-8, or else a Windows code page.
  const start = charactersAt(offset, Math.min(length, TEXT_IN_A_ROW), 'utf-8');
  return start.slice(0, -1).includes('\ufffd') ? 'windows-1252' : 'utf-8';
}

/** NULs pad text, and part one string from the next. */
const lineAt = (offset: number, length: number, encoding: string): string =>
  oneLine(charactersAt(offset, Math.min(length, TEXT_IN_A_ROW), encoding).replaceAll('\0', ' ').trimEnd());

/** Text whose first eight bytes name its encoding. */
function comment({ offset, length, bigEndian }: Entry): string {
  const utf16 = bigEndian ? 'utf-16be' : 'utf-16le';
  const encoding = charactersAt(offset, 7) === 'UNICODE' ? utf16 : 'utf-8';
  return lineAt(offset + 8, length - 8, encoding);
}

/** A number as a row has it. A fraction over 0 is none: cameras write 0/0 for what they do not know. */
export function shown(value: number, type: number): number | string {
  if (!Number.isFinite(value) && FIELD_TYPES[type]!.format !== 'f') return 'undefined';
  return Number.isInteger(value) || type === 12 ? value : significant(value);
}

/** The value in a line. It moves the cursor. */
export function valueOf(entry: Entry): string {
  const { name, type, count, offset, length } = entry;
  if (entry.problem) return '';
  if (/^(UserComment|GPSProcessingMethod|GPSAreaInformation)$/.test(name) && type === 7)
    return comment(entry);
  const encoding = encodingOf(entry);
  if (encoding) {
    const line = lineAt(offset, length, encoding);
    return name.includes('Date') ? line.replace(/^(\d{4}):(\d\d):/, '$1-$2-') : line;
  }
  if ((type === 7 || type === 1) && count > VALUES_IN_A_ROW) return byteCount(length);
  const exact = numbersOf(entry, VALUES_IN_A_ROW);
  if (type === 7) return hexBytes(exact);
  const values = exact.map((value) => shown(value, type));
  if (count > VALUES_IN_A_ROW) return `${counted(count, 'value')}: ${values.slice(0, 3).join(', ')}…`;
  if (!exact.every(Number.isFinite)) return values.join(', ');
  if (count > 0 && WORDINGS[name]) return WORDINGS[name](...exact);
  const meanings = MEANINGS[name];
  return (meanings ? exact.map((value) => `${meanings[value] ?? 'Unknown'} (${value})`) : values).join(', ');
}
