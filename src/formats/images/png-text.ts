import { named, position } from '../common/fields.js';
import { longText, need, oneLine, peek } from './content.js';

const LONGEST_KEYWORD = 1024;
/** Longer streams are left for the user to open: each byte may stand for a thousand. */
const LONGEST_UNPACKED = 2048;

/** Text that ends with a NUL. */
export function keyword(name: string, end: number, encoding = 'latin1'): string {
  const start = position();
  const length = peek(start, Math.min(end - start, LONGEST_KEYWORD)).indexOf('\0');
  if (length < 0) throw `${name}: the NUL that ends it is missing`;
  const value = peek(start, length, encoding);
  read(length + 1);
  addRow(name, value);
  return value;
}

/** `getText` decodes only what is in the file, and this text was compressed. */
function fromUtf8(bytes: string): string {
  return bytes.replace(
    /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g,
    (found) => {
      const [lead = 0, ...rest] = [...found].map((character) => character.charCodeAt(0));
      const code = rest.reduce((sum, byte) => sum * 64 + (byte & 0x3f), lead & (0x7f >> found.length));
      return String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
    },
  );
}

function unpackedText(end: number, isUtf8: boolean): string {
  const size = end - position();
  read(size);
  addEmbeddedFile('Text', 'zlib');
  if (size > LONGEST_UNPACKED) return '…';
  const { bytes, error } = getDecompressed('zlib');
  const latin1 = Array.from(bytes.subarray(0, 4096), (byte) => String.fromCharCode(byte)).join('');
  const line = oneLine(isUtf8 ? fromUtf8(latin1) : latin1);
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
  return `${key}: ${unpackedText(end, false)}`;
}

export function internationalText(end: number): string {
  const key = keyword('Keyword', end);
  need(1, end);
  const compressed = named('Compressed', 1, ['No', 'Yes']);
  compressionMethod(end);
  keyword('Language', end);
  keyword('Translated keyword', end, 'utf-8');
  return `${key}: ${compressed ? unpackedText(end, true) : longText('Text', end - position())}`;
}

export function iccProfile(end: number): string {
  const name = keyword('Name', end);
  compressionMethod(end);
  read(end - position());
  addEmbeddedFile('Profile', 'zlib');
  return name;
}
