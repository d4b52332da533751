import { viewOf } from '../../text/floats.js';
import { pairAt, quoted } from '../../text/hex-digits.js';
import { hexOf } from '../../text/numbers.js';
import { visibleText } from '../../text/visible-text.js';
import { phrase, translatable } from '../../translations/translator.js';
import { fixedType, type Value, type ValueType } from './value-type.js';

/** Little-endian is Microsoft's layout, with the first three groups reversed. The swap is its own inverse. */
const inGuidOrder = (bytes: Uint8Array, littleEndian: boolean): Uint8Array =>
  littleEndian ? bytes.map((byte, i) => (i < 8 ? bytes[[3, 2, 1, 0, 5, 4, 7, 6][i]!]! : byte)) : bytes;

export const guidType = fixedType(
  'GUID',
  16,
  (bytes, littleEndian) =>
    Array.from(inGuidOrder(bytes, littleEndian), (byte) => hexOf(byte, 2).toLowerCase())
      .join('')
      .replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
  (text, littleEndian) => {
    const digits = text.normalize('NFKC').replace(/^\s*urn:uuid:|[\s{}()\p{Pd}]/giu, '');
    if (!/^[\da-f]{32}$/i.test(digits)) throw translatable(SyntaxError, 'notGuid', { text: quoted(text) });
    const bytes = Uint8Array.from({ length: 16 }, (_, i) => pairAt(digits, 2 * i));
    return inGuidOrder(bytes, littleEndian);
  },
);

function character(encoding: string, bytes: Uint8Array, length: number, unit: number): Value | undefined {
  if (bytes.length < length) return undefined;
  try {
    const text = new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes.slice(0, length));
    return { length, text: `${visibleText(text)} U+${hexOf(text.codePointAt(0)!, 4)}` };
  } catch {
    return { length: unit };
  }
}

/** One character, its code point, or both as they are shown. */
function parseCharacter(typed: string): string {
  const text = [...typed].length === 1 ? typed : typed.trim();
  const [, shown, digits] = /^(?:(.{1,2})\s+)?u\+([\da-f]{1,6})$/isu.exec(text) ?? [];
  if (!digits && [...text].length !== 1)
    throw translatable(SyntaxError, 'notOneCharacter', {
      text: quoted(typed),
      hint: phrase('hint.examples', { text: 'é, U+00E9' }),
    });
  const code = digits ? parseInt(digits, 16) : text.codePointAt(0)!;
  if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))
    throw translatable(RangeError, 'notCharacter', { code: `U+${hexOf(code, 4)}` });
  const meant = String.fromCodePoint(code);
  if (shown && shown !== visibleText(meant))
    throw translatable(RangeError, 'otherCharacter', { text: quoted(shown), code: `U+${hexOf(code, 4)}` });
  return meant;
}

export const utf8Type: ValueType = {
  label: 'UTF-8',
  read(bytes) {
    const lead = bytes[0] ?? 0;
    return character(
      'utf-8',
      bytes,
      lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4,
      1,
    );
  },
  write: (text) => new TextEncoder().encode(parseCharacter(text)),
};

export const utf16Type: ValueType = {
  label: 'UTF-16',
  hasByteOrder: true,
  read(bytes, littleEndian) {
    const isPair = bytes[littleEndian ? 1 : 0]! >> 2 === 0x36;
    return character(littleEndian ? 'utf-16le' : 'utf-16be', bytes, isPair ? 4 : 2, 2);
  },
  write(text, littleEndian) {
    const units = parseCharacter(text);
    const bytes = new Uint8Array(2 * units.length);
    for (let i = 0; i < units.length; i++) viewOf(bytes).setUint16(2 * i, units.charCodeAt(i), littleEndian);
    return bytes;
  },
};
