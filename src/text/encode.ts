import { translatable } from '../translations/translator.js';
import { isSingleByte } from './charsets.js';
import { ENCODINGS, encodingId } from './encodings.js';
import { hexOf } from './numbers.js';
import { reverseTable } from './reverse-tables.js';
import { visibleText } from './visible-text.js';

/** Gives the bytes of each character in turn, or `undefined` for one that the encoding lacks. */
type CharacterWriter = (character: string) => readonly number[] | undefined;

const LONE_SURROGATE = /\p{Cs}/u;
const ESC = 0x1b;

const codeOf = (character: string) => character.codePointAt(0) ?? 0;

function wideWriter(id: string): CharacterWriter {
  const inOrder = (...bytes: number[]) => (id.endsWith('le') ? bytes.reverse() : bytes);
  const unit = (code: number) => inOrder(code >> 8, code & 0xff);
  return (character) => {
    const code = codeOf(character);
    if (id.includes('32')) return inOrder(0, code >> 16, (code >> 8) & 0xff, code & 0xff);
    return code > 0xffff ? [...unit(character.charCodeAt(0)), ...unit(character.charCodeAt(1))] : unit(code);
  };
}

/** GB18030 counts through the upper planes in four digits of base 126, 10, 126 and 10. */
function gb18030Supplementary(code: number): number[] {
  const digit = (weight: number, base: number) => Math.floor((code - 0x10000) / weight) % base;
  return [0x90 + digit(12600, 126), 0x30 + digit(1260, 10), 0x81 + digit(10, 126), 0x30 + digit(1, 10)];
}

/** The sets of ISO-2022-JP are those of EUC-JP without their high bits. */
function iso2022jpWriter(): CharacterWriter {
  const table = reverseTable('euc-jp');
  let mode = '(B';
  const write = (wanted: string, ...bytes: number[]) => {
    const escape = wanted === mode ? [] : [ESC, ...[...wanted].map(codeOf)];
    mode = wanted;
    return [...escape, ...bytes.map((byte) => byte & 0x7f)];
  };
  return (character) => {
    if (character === '') return write('(B');
    if ('¥‾'.includes(character)) return write('(J', character === '¥' ? 0x5c : 0x7e);
    const [first, second] = table.get(character) ?? [];
    if (first === undefined || [0x0e, 0x0f, ESC, 0x8f].includes(first)) return undefined;
    if (second === undefined) return write('(B', first);
    return first === 0x8e ? write('(I', second) : write('$B', first, second);
  };
}

function writerFor(id: string): CharacterWriter {
  if (id.startsWith('utf')) return wideWriter(id);
  if (id === 'iso-2022-jp') return iso2022jpWriter();
  const table = reverseTable(id);
  return (character) =>
    table.get(character) ??
    (id === 'gb18030' && character.length === 2 ? gb18030Supplementary(codeOf(character)) : undefined);
}

/** The bytes, or else the first character that has none. */
function tryEncode(text: string, id: string): Uint8Array | string {
  const broken = LONE_SURROGATE.exec(text);
  if (broken) return broken[0];
  if (id === 'utf-8') return new TextEncoder().encode(text);
  const write = writerFor(id);
  // The most for one character is an escape and a pair, and an escape may close the text.
  const bytes = new Uint8Array(isSingleByte(id) ? text.length : text.length * 5 + 3);
  let length = 0;
  for (const character of text) {
    const written = write(character);
    if (!written) return character;
    for (const byte of written) bytes[length++] = byte;
  }
  if (id === 'iso-2022-jp') for (const byte of write('') ?? []) bytes[length++] = byte;
  return bytes.slice(0, length);
}

/** Adds no BOM. Throws a RangeError that names the first character that the encoding lacks. */
export function encodeText(text: string, encoding: string): Uint8Array {
  const id = encodingId(encoding);
  let result = tryEncode(text, id);
  // Text from macOS often has its accents apart from their letters.
  if (typeof result === 'string') result = tryEncode(text.normalize(), id);
  if (typeof result !== 'string') return result;
  const label = ENCODINGS.find((each) => each.id === id)?.label ?? id;
  throw translatable(RangeError, 'notInEncoding', {
    encoding: label,
    text: `"${visibleText(result)}"`,
    code: `U+${hexOf(codeOf(result), 4)}`,
  });
}
