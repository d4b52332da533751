import { next, nextAt } from '../common/fields.js';
import { textAt } from '../common/strings.js';

export interface Table {
  tag: string;
  /** Where its record in the directory is. */
  record: number;
  checksum: number;
  offset: number;
  size: number;
  end: number;
}

/** The tables of one font, by tag. */
export type Font = Map<string, Table>;

/** By the first four bytes of a font. */
export const KINDS: Record<string, string> = {
  '\0\x01\0\0': 'TrueType',
  true: 'TrueType',
  OTTO: 'OpenType with CFF',
};

export const sumOfWords = (bytes: Uint8Array): number =>
  bytes.reduce((sum, byte, i) => (sum + (byte << (24 - 8 * (i % 4)))) >>> 0, 0);

export const tagAt = (offset: number): string => textAt(offset, 4, 'latin1');

export function tableAt(record: number): Table {
  const [checksum, offset, size] = [nextAt(record + 4, 4), next(4), next(4)];
  return { tag: tagAt(record), record, checksum, offset, size, end: offset + size };
}

export function tableOf(font: Font, tag: string): Table {
  const table = font.get(tag);
  if (!table) throw `This cannot be read without the ${tag} table, which is missing`;
  return table;
}

/** A 16-bit field of a table that another depends on. */
export function fieldOf(font: Font, tag: string, at: number): number {
  const { offset, size } = tableOf(font, tag);
  if (at + 2 > size) throw `The ${tag} table is too short`;
  return nextAt(offset + at, 2);
}

export const glyphCount = (font: Font): number => fieldOf(font, 'maxp', 4);

/** Throws unless a range lies in its table. */
export function within(table: Table, offset: number, size: number, what: string): void {
  if (offset + size > table.end) throw `${what} would end ${offset + size - table.end} bytes after the table`;
}

/** A number with 16 bits after the point. */
export function fixed(name: string, description?: string): number {
  read(4);
  const value = Number((getSignedNumberValue() / 65_536).toFixed(4));
  addRow(name, value, description);
  return value;
}
