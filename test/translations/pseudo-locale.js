// A translation in which no Latin letter is left, so that any on the screen came from outside the catalogue.
import { expect } from 'chai';
import { registerTranslation } from '../../src/index.ts';
import { en } from '../../src/translations/en.ts';
import { all } from '../support/elements.js';

/** What Intl itself writes for this language has no Latin letters either. */
export const PSEUDO = 'el';

const widen = (letter) => String.fromCharCode(letter.charCodeAt(0) + 0xfee0);
const disguise = (text) => text.replace(/{\w+}|[a-z]/gi, (part) => (part.length > 1 ? part : widen(part)));
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

export const pseudo = mapValues(en, (message) =>
  typeof message === 'string' ? disguise(message) : mapValues(message, disguise),
);
registerTranslation(PSEUDO, pseudo);

/** Text in the pseudo-locale as it reads in English. */
export const undisguise = (text) =>
  text.replace(/[ａ-ｚ]/gi, (letter) => String.fromCharCode(letter.charCodeAt(0) - 0xfee0));

const ATTRIBUTES =
  /^(title|alt|placeholder|label|aria-(label|description|roledescription|valuetext|placeholder|braille\w+))$/;

/** The bytes of the file, the names of formats, and code. */
const DATA = 'style, script, pre, code, [part=bytes], [part=format-picker] option[value]:not([value=""])';

/** What the parser API puts into rows: the tooltip of a number, and the value of an embedded file. */
const OF_ROWS = /^(Hex|Dec): |^13 bytes$/g;

const TECHNICAL = [
  /https?:\/\/\S+|\bHTTP\b/g,
  /\b(UTF|ISO|EUC|KOI8|SHA|Windows|Latin)([- ]\d+)?(-\w+)*( [BL]E)?\b|\b(CP|IBM|GB|Big)\d+\b/g,
  /\b(ASCII|EBCDIC|DOS|GBK|Shift_JIS|Macintosh|Mac Roman|x-mac-cyrillic)\b/g,
  /\b(MD5|CRC-?32|GUID|UTC|FILETIME|Unix( ms)?|[SU]LEB128|(u?int|b?float|[uif]|bf)\d+([lb]e)?)\b/g,
  /\b\d*[KMGT]iB\b|\bF\d+\b|\bU\+\w+/g,
  /\b(0x[\da-f]+|[a-f]*\d[\da-f]*|[a-f]{2})\b/gi,
];

function textsOf(node) {
  const own = [...node.childNodes, ...(node.shadowRoot?.childNodes ?? [])]
    .filter((child) => child instanceof Text && !node.closest(DATA))
    .map(({ data }) => data);
  const attributes = [...node.attributes].filter(({ name }) => ATTRIBUTES.test(name));
  return [...own, ...attributes.map(({ value }) => value)];
}

/** All that an element shows or says, hidden parts included. */
export const textsIn = (element) => [element, ...all(element, '*')].flatMap(textsOf);

/** The texts with a Latin word that is neither a technical name nor matched by `data`. */
export function untranslated(texts, ...data) {
  const rest = (text) =>
    [...data, OF_ROWS, ...TECHNICAL].reduce((left, known) => left.replaceAll(known, ' '), text);
  return [...new Set(texts)].filter((text) => /[a-z]{2}/i.test(rest(text)));
}

export function expectTranslated(texts, ...data) {
  expect(untranslated(texts, ...data)).to.deep.equal([]);
}
