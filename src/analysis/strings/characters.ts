/** The number of bytes of the printable character at an index, or 0 if there is none. */
export type Measure = (bytes: Uint8Array, index: number) => number;

const PRINTABLE = /[\t\p{L}\p{M}\p{N}\p{P}\p{S}\p{Zs}]/u;
/** For each code point below 0x10000: 0 until it is asked for, then 1 for printable and 2 for not. */
const known = new Uint8Array(0x10000);

function isPrintable(code: number): boolean {
  if (code > 0xffff) return code <= 0x10ffff && PRINTABLE.test(String.fromCodePoint(code));
  return (known[code] ||= PRINTABLE.test(String.fromCharCode(code)) ? 1 : 2) === 1;
}

/** Nearly any two bytes are a Chinese character, so unless asked for more, UTF-16 is held to these. */
const ALPHABETS = new Uint8Array(0x10000)
  .fill(1, 0x09, 0x0a)
  .fill(1, 0x20, 0x7f) // ASCII
  .fill(1, 0xa0, 0x180) // Latin
  .fill(1, 0x386, 0x3cf) // Greek
  .fill(1, 0x401, 0x460) // Cyrillic
  .fill(1, 0x5d0, 0x5eb) // Hebrew
  .fill(1, 0x621, 0x64b); // Arabic

const LEAST_CODE = [0, 0, 0x80, 0x800, 0x10000];

export const measureAscii: Measure = (bytes, index) =>
  index < bytes.length && bytes[index]! < 0x80 ? ALPHABETS[bytes[index]!]! : 0;

export const measureUtf8: Measure = (bytes, index) => {
  if (index >= bytes.length) return 0;
  const lead = bytes[index]!;
  if (lead < 0xc2) return lead < 0x80 ? ALPHABETS[lead]! : 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (lead > 0xf4 || index + length > bytes.length) return 0;
  let code = lead & (0x7f >> length);
  for (let i = 1; i < length; i++) {
    const next = bytes[index + i]!;
    if (next >> 6 !== 2) return 0;
    code = (code << 6) | (next & 0x3f);
  }
  return code >= LEAST_CODE[length]! && isPrintable(code) ? length : 0;
};

const unitAt = (bytes: Uint8Array, index: number, low: number): number =>
  index + 1 < bytes.length ? bytes[index + low]! | (bytes[index + 1 - low]! << 8) : 0;

export function measureUtf16(littleEndian: boolean, allScripts: boolean): Measure {
  const low = littleEndian ? 0 : 1;
  if (!allScripts) return (bytes, index) => 2 * ALPHABETS[unitAt(bytes, index, low)]!;
  return (bytes, index) => {
    const unit = unitAt(bytes, index, low);
    if (unit >> 10 !== 0x36) return isPrintable(unit) ? 2 : 0;
    const next = unitAt(bytes, index + 2, low);
    return next >> 10 === 0x37 && isPrintable(0x10000 + ((unit & 0x3ff) << 10) + (next & 0x3ff)) ? 4 : 0;
  };
}

/** The printable characters in a row from an index, counted up to `most`. */
export function countCharacters(measure: Measure, bytes: Uint8Array, index: number, most: number): number {
  let count = 0;
  for (let length; count < most && (length = measure(bytes, index)) > 0; count++) index += length;
  return count;
}

const [NARROW, WIDE] = [1, 6];
const isText = (byte: number): boolean => (byte < 0x80 ? ALPHABETS[byte] === 1 : byte <= 0xf4);
const isTrail = (byte: number): boolean => byte >> 6 === 2;

/** For two bytes: 1 if they can follow each other in UTF-8 text, 2 for a letter in UTF-16LE, and 4 in UTF-16BE. */
const PAIRS = new Uint8Array(0x10000).map((_, pair) => {
  const [first, second] = [pair >> 8, pair & 0xff];
  const follows = isTrail(first) || first >= 0xc0 === isTrail(second);
  const narrow = isText(first) && isText(second) && follows ? NARROW : 0;
  return narrow | (ALPHABETS[(second << 8) | first]! << 1) | (ALPHABETS[pair]! << 2);
});

/** Passes quickly over the bytes at which no four characters start, of UTF-8 or of the alphabets in UTF-16. */
export function skipNoise(bytes: Uint8Array, index: number, to: number): number {
  for (const end = Math.min(to, bytes.length - 3); index < end; index++) {
    const second = bytes[index + 1]!;
    const third = bytes[index + 2]!;
    const outer = PAIRS[(bytes[index]! << 8) | second]! & PAIRS[(third << 8) | bytes[index + 3]!]!;
    if (outer & (PAIRS[(second << 8) | third]! | WIDE)) break;
  }
  return index;
}
