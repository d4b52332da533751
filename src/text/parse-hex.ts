import { phrase, translatable } from '../translations/translator.js';
import { pairAt, quoted } from './hex-digits.js';
import { parseDump } from './parse-dump.js';

const hint = phrase('hint.bytes');

const STRING_OR_COMMENT = /("[^"\n]*"|'[^'\n]*')|\/\*[^]*?(?:\*\/|$)|\/\/.*|(?<!\S)#[ \t].*/g;
const DECLARATION = /^\s*[a-z_][\w\s:;*&<>[\]]{0,200}=(?!\s*[\da-f]{2}\b)/i;
const CONSTRUCTOR =
  /^\s*(?:(?:new\s+)?(?:Uint8Array|Buffer|bytes|bytearray)(?:\.\w+)?(?=\s*\()|new\s+byte\s*\[\d*\]|\[\d*\]byte|vec!|&)/;
/** The last line of `xxd -i`. */
const LENGTH_VARIABLE = /unsigned\s+int\s+\w+_len\s*=\s*\d+;\s*$/i;

const SEPARATORS = new Uint8Array(128);
for (const character of ' \t\r\n\v\f,;:{}[]()"\'') SEPARATORS[character.charCodeAt(0)] = 1;

const ESCAPES: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13 };

/** `\xaa\x01`, bare or in the string literals of C or Python, where other characters stand for themselves. */
function parseEscapes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  let quote = '';
  for (let i = 0; i < text.length; i++) {
    const character = text.charAt(i);
    const next = text.charAt(i + 1);
    let byte: number | undefined;
    if (character === '\\' && /x/i.test(next)) {
      byte = pairAt(text, i + 2);
      if (byte >= 0) i += 3;
    } else if (character === '\\') {
      const [octal] = /^[0-7]{1,3}/.exec(text.slice(i + 1, i + 4)) ?? [];
      byte = octal ? parseInt(octal, 8) : (ESCAPES[next] ?? (/["'\\]/.test(next) ? next.charCodeAt(0) : -1));
      if (byte >= 0) i += octal?.length ?? 1;
    } else if (quote ? character === quote : /["']/.test(character)) quote = quote ? '' : character;
    else if (quote) byte = character <= '~' ? character.charCodeAt(0) : -1;
    else if (!/[\s,;+()]/.test(character) && !/^b["']/.test(character + next)) byte = -1;

    if (byte === undefined) continue;
    if (byte < 0 || byte > 255)
      throw translatable(SyntaxError, 'notByte', { text: quoted(text.slice(i, i + 8)), hint });
    bytes[length++] = byte;
  }
  return bytes.slice(0, length);
}

/** The hex digits of a token that is more than pairs of them. */
function digitsOf(token: string, { decimal, colons }: { decimal: boolean; colons: boolean }): string {
  if (decimal && /^(0|[1-9]\d*)$/.test(token)) {
    if (Number(token) > 255) throw translatable(SyntaxError, 'overByte', { text: quoted(token) });
    return Number(token).toString(16).padStart(2, '0');
  }
  const marked = /^(?:0x|[$%#])([\da-f]+)(?:u8)?$|^0?([\da-f]{1,2})h$/i.exec(token);
  const digits = marked
    ? (marked[1] ?? marked[2] ?? '')
    : token.replace(/(?:0x|%|(?<=.)[-_])(?=(0x)?\w\w)/gi, '');
  if (/[^\da-f]/i.test(digits)) throw translatable(SyntaxError, 'notHex', { text: quoted(token), hint });
  // A bare digit is more likely half a byte that was cut, except in an address such as 0:1b:63.
  if (digits.length === 1 && (marked || colons)) return `0${digits}`;
  if (digits.length % 2 === 1) throw translatable(SyntaxError, 'oddDigits', { text: quoted(token), hint });
  return digits;
}

function parseList(text: string): Uint8Array {
  // An array reads as its language reads it, unless it has bare hex such as [aa, 01].
  const isArray = /^\s*[[{(]/.test(text) && text.includes(',') && !/["']/.test(text);
  const context = { decimal: isArray && !/\b(0\d|(?!0x)\d*[a-f])/i.test(text), colons: text.includes(':') };
  const bytes = new Uint8Array(Math.ceil(text.length / 2));
  let length = 0;

  /** Adds the bytes if there are only pairs of hex digits. */
  const addPairs = (digits: string, start: number, end: number) => {
    let next = length;
    for (let i = start; i < end; i += 2) {
      const byte = i + 1 < end ? pairAt(digits, i) : -1;
      if (byte < 0) return false;
      bytes[next++] = byte;
    }
    length = next;
    return true;
  };

  for (let start = 0, end; start < text.length; start = end + 1) {
    for (end = start; end < text.length && !SEPARATORS[text.charCodeAt(end)];) end++;
    if (end === start) continue;
    const hasPrefix = end - start > 2 && text.startsWith('0x', start);
    if (hasPrefix ? addPairs(text, start + 2, end) : !context.decimal && addPairs(text, start, end)) continue;
    const digits = digitsOf(text.slice(start, end), context);
    addPairs(digits, 0, digits.length);
  }
  return bytes.slice(0, length);
}

function parseCode(text: string): Uint8Array {
  const valueOf = (code: string) => code.replace(DECLARATION, '').replace(CONSTRUCTOR, '');
  const literal = valueOf(text);
  if (/^[\s(]*(\\x|b["'])/i.test(literal)) return parseEscapes(literal);
  // A string may hold what looks like a comment, so comments go only from between strings.
  const code = valueOf(text.replace(STRING_OR_COMMENT, (match, string?: string) => (string ? match : ' ')));
  return /\\x/i.test(code) ? parseEscapes(code) : parseList(code.replace(LENGTH_VARIABLE, ''));
}

/**
 * The bytes of pasted hex: pairs with any usual prefix or separator, an array or a string from source code, or a
 * dump. Throws a SyntaxError that quotes what it cannot read.
 */
export function parseHex(text: string): Uint8Array {
  const clean = text
    .replace(/[\u200b\u2060\ufeff]/g, '')
    .replace(/[\u00a0\u2000-\u200a\u202f\u3000]/g, ' ')
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .trim();
  const bytes = parseDump(clean) ?? parseCode(clean);
  if (bytes.length === 0) throw translatable(SyntaxError, 'noBytes', { hint });
  return bytes;
}
