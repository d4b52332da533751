import { charsetFor } from './charsets.js';
import { ERROR_COLOR, type DecodedValue, type Decoder, type DecoderSettings, type Glyph } from './decoder.js';
import { encodingId } from './encodings.js';
import { characterPainter } from './visible-text.js';

export { ENCODINGS, encodingId } from './encodings.js';

const decoders = new Map<string, Decoder>();

/** The glyphs that overlap `from` to `to` of the data. Reading begins at 0, where a character must begin. */
export function glyphsOf(
  id: string,
  data: Uint8Array,
  settings: DecoderSettings,
  from = 0,
  to = data.length,
): Glyph[] {
  const reader = charsetFor(id).reader();
  const paint = characterPainter(settings);
  const glyphs: Glyph[] = [];
  for (let offset = 0, length; offset < to; offset += length) {
    length = reader.lengthAt(data, offset);
    if (offset + length <= from) continue;
    const text = reader.textAt(data, offset, length);
    const glyph: Glyph = { offset, length, text: text ? paint(text) : null };
    // ASCII is the view for bytes that need not be text at all, so the upper half is no error there.
    if (text === undefined && id !== 'ascii') glyph.color = ERROR_COLOR;
    glyphs.push(glyph);
  }
  return glyphs;
}

function toValue({ text, length, color }: Glyph): DecodedValue {
  if (color) return { length, style: { color } };
  if (length === 1) return text;
  return text === null ? { length } : { text, length };
}

/** The built-in decoder of an encoding, the same one for each name of it. Throws a RangeError for an unknown name. */
export function decoderFor(encoding: string): Decoder {
  const id = encodingId(encoding);
  const decoder: Decoder =
    decoders.get(id) ??
    ((data, { offset, settings }) => {
      const { unit } = charsetFor(id);
      const cut = data.subarray(0, (unit - (offset % unit)) % unit);
      const values = glyphsOf(id, data.subarray(cut.length), settings).map(toValue);
      return [...Array.from(cut, () => null), ...values];
    });
  decoders.set(id, decoder);
  return decoder;
}

/** The encoding of a built-in decoder, or `undefined` for a custom one. */
export const encodingOf = (decoder: Decoder): string | undefined =>
  [...decoders].find(([, builtIn]) => builtIn === decoder)?.[0];
