import { decodeText } from './decode-text.js';
import { latin1 } from './latin1.js';
import { utf16Order } from './script-text.js';

const MARKS = { 'utf-32le': '\xff\xfe\0\0', 'utf-32be': '\0\0\xfe\xff', 'utf-8': '\xef\xbb\xbf' };

/** Older encodings cannot be told from the bytes alone, only by whether they give the commonest characters of a language. */
const COMMON_CHARACTERS = {
  shift_jis: /[ぁ-ヶ、。]/g,
  'euc-jp': /[ぁ-ヶ、。]/g,
  'euc-kr': /[이다는의에을하고가은지한로기서니]/g,
  gbk: /[的一是不了在有人这中文个，。]/g,
  big5: /[的一是不了在有人這中文個，。]/g,
  'windows-1251': /[оеаинтср](?=[а-я])/g,
  'koi8-r': /[оеаинтср](?=[а-я])/g,
};
const LEAST_COMMON_SHARE = 0.15;

/** Controls other than white space, backspace, escape and DOS's end of file, and what does not decode. */
const NOT_IN_TEXT = /[^\b-\r\x1a\x1b -~\xa0-\ufffc\u{10000}-\u{10ffff}]/u; // eslint-disable-line no-control-regex

const countIn = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

export interface GuessedText {
  /** The id of the encoding. */
  encoding: string;
  text: string;
  /** False for an encoding that only fits best. */
  certain: boolean;
}

/** Nothing if the bytes are no text. `isCut` says that they may end inside a character. */
export function guessEncoding(bytes: Uint8Array, isCut: boolean): GuessedText | undefined {
  const read = (encoding: string, certain: boolean): GuessedText | undefined => {
    const text = decodeText(bytes, encoding).replace(isCut ? /^\ufeff|\ufffd+$/g : /^\ufeff/, '');
    return NOT_IN_TEXT.test(text) ? undefined : { encoding, text, certain };
  };
  const start = latin1(bytes.subarray(0, 4));
  const marked = Object.entries(MARKS).find(([, mark]) => start.startsWith(mark))?.[0] ?? utf16Order(bytes);
  if (marked) return read(marked, true);
  const unicode = read(bytes.every((byte) => byte < 0x80) ? 'ascii' : 'utf-8', true);
  if (unicode) return unicode;

  let [best, bestShare] = [undefined as GuessedText | undefined, LEAST_COMMON_SHARE];
  for (const [encoding, common] of Object.entries(COMMON_CHARACTERS)) {
    const guess = read(encoding, false);
    const share = guess ? countIn(guess.text, common) / Math.max(8, countIn(guess.text, /[^\0-~]/g)) : 0;
    if (share > bestShare) [best, bestShare] = [guess, share];
  }
  const isMostlyAscii = bytes.filter((byte) => byte >= 0x80).length * 4 <= bytes.length;
  return best ?? (isMostlyAscii ? read('windows-1252', false) : undefined);
}
