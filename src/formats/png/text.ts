import { need } from '../common/damage.js';
import { named, position } from '../common/fields.js';
import { charactersAt } from '../common/peek.js';
import { lengthOfTerminated, longText, oneLine } from '../common/strings.js';

const LONGEST_KEYWORD = 1024;
/** Enough for a row. The whole text opens as a file. */
const LONGEST_UNPACKED = 64 * 1024;

/** Text that ends with a NUL. */
export function keyword(name: string, end: number, encoding = 'latin1'): string {
  const start = position();
  const length = lengthOfTerminated(name, Math.min(end - start, LONGEST_KEYWORD));
  const value = charactersAt(start, length, encoding);
  read(length + 1);
  addRow(name, value);
  return value;
}

function unpackedText(end: number, encoding: string): string {
  read(end - position());
  addEmbeddedFile('Text', 'zlib');
  const { bytes, error } = getDecompressed('zlib', { maxSize: LONGEST_UNPACKED });
  const line = oneLine(getText(encoding, bytes));
  setRowValue(line);
  if (error) warn(error);
  return line;
}

function compressionMethod(end: number): void {
  need(1, end);
  named('Compression', 1, ['Deflate']);
}

export function plainText(end: number): string {
  return `${keyword('Keyword', end)}: ${longText('Text', end - position(), 'latin1')}`;
}

export function compressedText(end: number): string {
  const key = keyword('Keyword', end);
  compressionMethod(end);
  return `${key}: ${unpackedText(end, 'latin1')}`;
}

export function internationalText(end: number): string {
  const key = keyword('Keyword', end);
  need(1, end);
  const compressed = named('Compressed', 1, ['No', 'Yes']);
  compressionMethod(end);
  keyword('Language', end);
  keyword('Translated keyword', end, 'utf-8');
  return `${key}: ${compressed ? unpackedText(end, 'utf-8') : longText('Text', end - position())}`;
}

export function iccProfile(end: number): string {
  const name = keyword('Name', end);
  compressionMethod(end);
  read(end - position());
  addEmbeddedFile('Profile', 'zlib');
  return name;
}
