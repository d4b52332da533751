import { rangeEnd, type ByteRange } from '../sources/byte-source.js';
import type { Glyph } from './decoder.js';
import { visibleText } from './visible-text.js';

const LONGEST_TEXT = 16;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const kindOf = (value: unknown) =>
  value === null ? 'null' : Array.isArray(value) ? 'an array' : typeof value;

function shorten(text: string): string {
  if (text.length <= LONGEST_TEXT) return text;
  const characters = [...text.slice(0, LONGEST_TEXT * 2 + 1)];
  return characters.length > LONGEST_TEXT ? `${characters.slice(0, LONGEST_TEXT - 1).join('')}…` : text;
}

/** CSS.supports() alone would not do: it accepts anything beside a var(), and closes open brackets. */
const isPlainColor = (color: unknown): color is string =>
  typeof color === 'string' &&
  /^[\w #%.,()/+-]{1,200}$/.test(color) &&
  !/(url|src|image|image-set)\(/i.test(color) &&
  color.split('(').length === color.split(')').length &&
  CSS.supports('color', color);

function toGlyph(value: unknown, offset: number): Glyph {
  const refuse = (what: string) => new TypeError(`At offset ${offset} the decoder gave ${what}.`);
  const fields = typeof value === 'string' ? { text: value } : (value ?? {});
  if (!isObject(fields)) throw refuse(`${kindOf(value)}, not null, a string or { text, length, style }`);
  const text = fields.text ?? null;
  const length = fields.length ?? 1;
  if (text !== null && typeof text !== 'string') throw refuse(`${kindOf(text)} as text, not a string`);
  if (typeof length !== 'number' || !Number.isInteger(length) || length < 1) {
    throw refuse(
      `${typeof length === 'number' ? length : kindOf(length)} as length, not a whole number above 0`,
    );
  }
  const color = isObject(fields.style) && fields.style.color;
  return { offset, length, text: text && visibleText(shorten(text)), ...(isPlainColor(color) && { color }) };
}

/** Checks what a custom decoder gave for a range, and makes it cover exactly that range. */
export function customGlyphs(result: unknown, range: ByteRange): Glyph[] {
  // Later versions of Inspector Hex have their scripts say where the values begin.
  const { offset: start = range.offset, values } = isObject(result) ? result : { values: result };
  if (!Array.isArray(values) || typeof start !== 'number' || !Number.isSafeInteger(start)) {
    throw new TypeError(`A decoder must give an array of values, but this one gave ${kindOf(result)}.`);
  }
  const end = rangeEnd(range);
  const glyphs: Glyph[] = [];
  let covered = range.offset;
  const padTo = (offset: number) => {
    while (covered < offset) glyphs.push({ offset: covered++, length: 1, text: null });
  };
  padTo(Math.min(start, end));
  for (let i = 0, offset = start; i < values.length && offset < end; i++) {
    const glyph = toGlyph(values[i], offset);
    offset = Math.min(end, offset + glyph.length);
    if (offset <= covered) continue;
    glyphs.push({ ...glyph, offset: covered, length: offset - covered });
    covered = offset;
  }
  padTo(end);
  return glyphs;
}
