// MessagePack: one value, or a stream of them. The first byte gives the type, and may hold a small value or length.
import { int, named, uint } from '../common/fields.js';
import { showSequence } from '../common/item-rows.js';
import type { Item, Place, Scalar } from '../common/items.js';
import { enumOf } from '../common/names.js';
import { numberAt, peek } from '../common/peek.js';
import { BYTES, constant, exactTime, FLOAT, SIGNED, TEXT, UNSIGNED } from '../common/scalars.js';

/** From 0xC0 on. The number in a name is the bits of the value or of its length; after `fixext`, the bytes of data. */
const TYPES = enumOf(`0xc0:nil 0xc2:false true bin8 bin16 bin32 ext8 ext16 ext32 float32 float64
  uint8 uint16 uint32 uint64 int8 int16 int32 int64 fixext1 fixext2 fixext4 fixext8 fixext16
  str8 str16 str32 array16 array32 map16 map32`);
const NUMBERS: Record<string, Scalar> = { float: FLOAT, uint: UNSIGNED, int: SIGNED };
const TIMESTAMP_TYPE = 0xff;

interface Layout {
  type: string;
  family: string;
  /** The bytes of the length, or 0 if the first byte implies it. */
  width: number;
  length: number;
}

function layoutOf(first: number): Layout | undefined {
  if (first < 0xc0) {
    const family = first < 0x90 ? 'map' : first < 0xa0 ? 'array' : 'str';
    return { type: `fix${family}`, family, width: 0, length: first & (family === 'str' ? 31 : 15) };
  }
  const type = TYPES[first];
  if (!type) return undefined;
  const [family, number] = [type.replace(/^fix|\d+$/g, ''), Number(type.replace(/\D+/, ''))];
  if (type.startsWith('fix')) return { type, family, width: 0, length: number };
  return family in NUMBERS
    ? { type, family, width: 0, length: number / 8 }
    : { type, family, width: number / 8, length: 0 };
}

const LAYOUTS = Array.from({ length: 0xe0 }, (_, first) => layoutOf(first));

/** Seconds in 32 bits; nanoseconds and seconds in 30 and 34; or in 32 and 64. */
const TIMESTAMP: Scalar = {
  get(start, size) {
    const [whole, bits] = [getBigIntValue(), size === 12 ? 64n : 34n];
    const seconds = size === 12 ? peek(start + 4, 8, getSignedBigIntValue) : whole % 2n ** bits;
    return exactTime(seconds * 10n ** 9n + (whole >> bits), 9);
  },
  show(start, size) {
    setOffset(start);
    if (size === 12) uint('Nanoseconds', 4);
    if (size === 12) int('Seconds', 8, 'Since 1970');
    else if (size === 4) uint('Seconds', 4, 'Since 1970');
    else uint('Nanoseconds and seconds', 8, '30 and 34 bits');
  },
};

function read({ offset }: Place): Item {
  const first = numberAt(offset, 1);
  if (first < 0x80 || first >= 0xe0) {
    // It has no head, but opens like any other number to the row that can be edited.
    return { offset, start: offset, size: 1, type: 'fixint', content: SIGNED, showHead() {} };
  }
  const layout = LAYOUTS[first];
  if (!layout) throw 'No value starts with 0xC1';
  const { type, family, width } = layout;
  const size = width > 0 ? numberAt(offset + 1, width) : layout.length;
  const start = offset + 1 + width + (family === 'ext' ? 1 : 0);
  const showHead = (): void => {
    named('Format', 1, { [first]: type });
    if (width > 0) uint('Length', width);
    if (family === 'ext') int('Extension type', 1);
  };
  if (family === 'map' || family === 'array') {
    const keyed = family === 'map';
    return {
      offset,
      start,
      type,
      showHead,
      content: { read, count: size, keyed, brackets: keyed ? '{}' : '[]' },
    };
  }
  const content = NUMBERS[family] ?? (family === 'str' ? TEXT : family === 'bin' ? BYTES : constant(type));
  const item = { offset, start, size, type, content, showHead };
  if (family !== 'ext') return item;
  const extension = numberAt(start - 1, 1);
  return extension === TIMESTAMP_TYPE && [4, 8, 12].includes(size)
    ? { ...item, type: 'timestamp', content: TIMESTAMP }
    : { ...item, type: `extension ${(extension << 24) >> 24}`, content: BYTES };
}

registerParser(() => {
  setEndianness('big');
  showSequence(read);
});
