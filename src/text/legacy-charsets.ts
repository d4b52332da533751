// The byte ranges are those of the WHATWG Encoding Standard. The characters come from the platform.
import { within, type CharacterReader, type Charset } from './charset.js';
import { codePage } from './code-pages.js';

export function singleByte(id: string): Charset {
  const characters = [...codePage(id)].map((character) => (character === '\ufffd' ? undefined : character));
  const reader: CharacterReader = {
    lengthAt: () => 1,
    textAt: (data, index) => characters[data[index] ?? 0],
  };
  return { unit: 1, reader: () => reader };
}

/** Remembers single bytes and pairs, since a call of TextDecoder costs far more than a look-up. */
function platformTextAt(id: string): CharacterReader['textAt'] {
  let decoder = new TextDecoder(id);
  const known = new Map<number, string | undefined>();
  const decode = (data: Uint8Array, index: number, length: number) => {
    const text = decoder.decode(data.slice(index, index + length));
    if (!text.includes('\ufffd')) return text;
    // After a cut three-byte sequence of EUC-JP, Chromium would read the next pair from the wrong table.
    if (data[index] === 0x8f) decoder = new TextDecoder(id);
    return undefined;
  };
  return (data, index, length) => {
    if (length > 2) return decode(data, index, length);
    const key = length === 1 ? (data[index] ?? 0) : (data[index] ?? 0) * 256 + (data[index + 1] ?? 0);
    if (!known.has(key)) known.set(key, decode(data, index, length));
    return known.get(key);
  };
}

function leadTest(id: string): (byte: number | undefined) => boolean {
  if (id === 'shift_jis') return (byte) => within(byte, 0x81, 0x9f) || within(byte, 0xe0, 0xfc);
  if (id === 'euc-jp') return (byte) => within(byte, 0x8e, 0x8f) || within(byte, 0xa1, 0xfe);
  return (byte) => within(byte, 0x81, 0xfe);
}

/** Shift_JIS, EUC-JP, EUC-KR, Big5, GBK or GB18030. */
export function multiByte(id: string): Charset {
  const isLead = leadTest(id);
  const hasFourBytes = id.startsWith('gb');
  const hasThreeBytes = id === 'euc-jp';
  const isFourByteDigit = (byte: number | undefined) => hasFourBytes && within(byte, 0x30, 0x39);
  const textAt = platformTextAt(id);

  function lengthAt(data: Uint8Array, index: number): number {
    if (!isLead(data[index])) return 1;
    const second = data[index + 1];
    if (isFourByteDigit(second)) return isLead(data[index + 2]) && isFourByteDigit(data[index + 3]) ? 4 : 1;
    if (hasThreeBytes && data[index] === 0x8f && within(second, 0xa1, 0xfe)) {
      return within(data[index + 2], 0x80, 0xff) ? 3 : 2;
    }
    // An invalid pair never swallows an ASCII byte.
    return second !== undefined && (second >= 0x80 || textAt(data, index, 2)) ? 2 : 1;
  }

  return {
    unit: 1,
    reader: () => ({ lengthAt, textAt }),
    canStartAt: (data, index) => !isLead(data[index - 1]) && !isFourByteDigit(data[index - 1]),
  };
}

/** The two bytes after ESC that switch ISO-2022-JP to each character set. */
const ESCAPE = /^(\([BJI]|\$[@B])$/;

const escapeAt = (data: Uint8Array, index: number) =>
  data[index] === 0x1b
    ? ESCAPE.exec(String.fromCharCode(...data.subarray(index + 1, index + 3)))?.[0]
    : undefined;

export function iso2022jp(): Charset {
  const eucText = platformTextAt('euc-jp');
  const reader = (): CharacterReader => {
    let mode = '(B';
    return {
      lengthAt(data, index) {
        const escape = escapeAt(data, index);
        mode = escape ?? mode;
        if (escape) return 3;
        return mode[0] === '$' && within(data[index], 0x21, 0x7e) && within(data[index + 1], 0x21, 0x7e)
          ? 2
          : 1;
      },
      textAt(data, index, length) {
        const byte = data[index] ?? 0;
        if (length === 3) return '';
        if (length === 2) return eucText(Uint8Array.of(byte + 0x80, (data[index + 1] ?? 0) + 0x80), 0, 2);
        if (mode === '(I') return within(byte, 0x21, 0x5f) ? String.fromCharCode(0xff40 + byte) : undefined;
        if (mode[0] === '$' || byte >= 0x80 || [0x0e, 0x0f, 0x1b].includes(byte)) return undefined;
        return (mode === '(J' && { 0x5c: '¥', 0x7e: '‾' }[byte]) || String.fromCharCode(byte);
      },
    };
  };
  return { unit: 1, reader, canStartAt: (data, index) => escapeAt(data, index) !== undefined };
}
