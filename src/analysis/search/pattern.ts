import { encodeText } from '../../text/encode.js';
import { encodingId } from '../../text/encodings.js';
import { quoted } from '../../text/hex-digits.js';
import { parseHex } from '../../text/parse-hex.js';
import { withTranslation } from '../../translations/translator.js';

/** One of several spellings, none of which begins another. Only the bits of `mask` count, if there is one. */
export interface Unit {
  spellings: Uint8Array[];
  mask?: Uint8Array;
}

/** Units that follow each other. */
export type Pattern = Unit[];

export const exactly = (bytes: Uint8Array): Pattern => [{ spellings: [bytes] }];

export function hexPattern(text: string): Pattern {
  const hex = text.replaceAll('？', '?').replace(/(?<![\w?])\?(?![\w?])/g, '??');
  if (!hex.includes('?')) return exactly(parseHex(hex));
  // With two different digits in place of the wildcards, the two readings differ just where those are.
  const [bytes, other] = [parseWith(hex, 'e'), parseWith(hex, 'f')];
  const mask = bytes.map((byte, index) => ~((byte ^ (other[index] ?? 0)) * 0xf));
  return [{ spellings: [bytes.map((byte, index) => byte & (mask[index] ?? 0))], mask }];
}

function parseWith(hex: string, digit: string): Uint8Array {
  const filled = (text: string) => text.replaceAll('?', digit);
  try {
    return parseHex(filled(hex));
  } catch (error) {
    const { message } = error as Error;
    const blamed = hex
      .match(/[^\s,;:{}[\]()"']+/g)
      ?.find((token) => message.startsWith(quoted(filled(token))));
    if (!blamed) throw error;
    throw withTranslation(
      (t) => t.error(error).replace(quoted(filled(blamed)), () => quoted(blamed)),
      (text) => new SyntaxError(text, { cause: error }),
    );
  }
}

/** No later character has a case. */
const LAST_CASED = 0x1e943;
const CASED = /\p{Changes_When_Casemapped}/u;
let casedCharacters: string | undefined;

/** The characters that Unicode's simple case folding makes equal to one, as the platform's regexes know them. */
function caseVariants(character: string): string[] {
  if (!CASED.test(character)) return [character];
  if (casedCharacters === undefined) {
    casedCharacters = '';
    for (let code = 0; code <= LAST_CASED; code++) {
      const each = String.fromCodePoint(code);
      if (CASED.test(each)) casedCharacters += each;
    }
  }
  return [...new Set([character, ...(casedCharacters.match(new RegExp(character, 'giu')) ?? [])])];
}

const ESC = 0x1b;
const ASCII_ESCAPE = Uint8Array.of(ESC, 0x28, 0x42);

/** The spellings of a character, and in ISO-2022-JP the escape that has to be in force for them. */
function characterUnit(character: string, id: string, ignoreCase: boolean): Unit & { escape: Uint8Array } {
  const encoded = (ignoreCase ? caseVariants(character) : [character]).flatMap((variant) => {
    try {
      return [encodeText(variant, id)];
    } catch {
      return [];
    }
  });
  // With no variant in the encoding, this throws the error that names the character.
  const first = encoded[0] ?? encodeText(character, id);
  if (id !== 'iso-2022-jp' || first[0] !== ESC) return { spellings: encoded, escape: ASCII_ESCAPE };
  const spellings = encoded.filter((bytes) => bytes[0] === ESC).map((bytes) => bytes.subarray(3, -3));
  return { spellings, escape: first.subarray(0, 3) };
}

function characterPattern(text: string, id: string, ignoreCase: boolean): Pattern {
  const known = new Map<string, ReturnType<typeof characterUnit>>();
  let escape: Uint8Array | undefined;
  return [...text].flatMap((character) => {
    const unit = known.get(character) ?? characterUnit(character, id, ignoreCase);
    known.set(character, unit);
    // A match may begin and end within a run of text, so only the escapes between its characters belong to it.
    const switches = escape && String(escape) !== String(unit.escape);
    escape = unit.escape;
    return switches ? [...exactly(escape), unit] : [unit];
  });
}

export function textPattern(text: string, encoding = 'utf-8', ignoreCase = false): Pattern {
  const id = encodingId(encoding);
  if (!ignoreCase && id !== 'iso-2022-jp') return exactly(encodeText(text, id));
  try {
    return characterPattern(text, id, ignoreCase);
  } catch {
    // As in encodeText: an encoding may have a letter with its accent, but not the accent apart.
    return characterPattern(text.normalize(), id, ignoreCase);
  }
}
