import { within, type CharacterReader, type Charset } from './charset.js';

const stateless = (unit: number, reader: CharacterReader): Charset => ({ unit, reader: () => reader });

const scalarText = (value: number) =>
  value > 0x10ffff || within(value, 0xd800, 0xdfff) ? undefined : String.fromCodePoint(value);

const LEAST_BY_LENGTH = [0, 0, 0x80, 0x800, 0x10000];

function utf8Text(data: Uint8Array, index: number, length: number): string | undefined {
  let value = data[index] ?? 0;
  if (length === 1) return value < 0x80 ? String.fromCharCode(value) : undefined;
  value &= 0x7f >> length;
  for (let i = index + 1; i < index + length; i++) {
    if (!within(data[i], 0x80, 0xbf)) return undefined;
    value = (value << 6) | ((data[i] ?? 0) & 0x3f);
  }
  return value < (LEAST_BY_LENGTH[length] ?? 0) ? undefined : scalarText(value);
}

export const utf8 = stateless(1, {
  lengthAt(data, index) {
    const leadingOnes = Math.clz32(~((data[index] ?? 0) << 24));
    return within(leadingOnes, 2, 4) && utf8Text(data, index, leadingOnes) ? leadingOnes : 1;
  },
  textAt: utf8Text,
});

/** UTF-16 or UTF-32. */
export function wideUnicode(unit: 2 | 4, littleEndian: boolean): Charset {
  const unitAt = (data: Uint8Array, index: number) => {
    if (index + unit > data.length) return Infinity;
    let value = 0;
    for (let i = 0; i < unit; i++)
      value = value * 256 + (data[index + (littleEndian ? unit - 1 - i : i)] ?? 0);
    return value;
  };
  return stateless(unit, {
    lengthAt: (data, index) =>
      unit === 2 &&
      within(unitAt(data, index), 0xd800, 0xdbff) &&
      within(unitAt(data, index + 2), 0xdc00, 0xdfff)
        ? 4
        : Math.min(unit, data.length - index),
    textAt: (data, index, length) =>
      length > unit
        ? String.fromCharCode(unitAt(data, index), unitAt(data, index + 2))
        : scalarText(unitAt(data, index)),
  });
}
