import { floatAt, viewOf } from '../../text/floats.js';
import { hex0x, hexOf } from '../../text/numbers.js';
import { Flag } from '../field-batch.js';
import { hexOfBits } from '../number-hover.js';
import { expected, toRecord, toText, type Api } from './arguments.js';
import type { Cursor } from './cursor.js';
import { FormattedValue, isInDecimal } from './formatted-value.js';

/** A double holds this many bytes exactly; wider values go through BigInt. */
export const EXACT_BYTES = 6;
const HEX_PAIRS = Array.from({ length: 256 }, (_, byte) => hexOf(byte, 2));

export function unsignedAt(bytes: Uint8Array, index: number, size: number, bigEndian: boolean): number {
  let value = 0;
  if (bigEndian) for (let i = 0; i < size; i++) value = value * 256 + bytes[index + i]!;
  else for (let i = size - 1; i >= 0; i--) value = value * 256 + bytes[index + i]!;
  return value;
}

function hexAt(bytes: Uint8Array, index: number, size: number, bigEndian: boolean): string {
  let text = '';
  for (let i = 0; i < size; i++) text += HEX_PAIRS[bytes[index + (bigEndian ? i : size - 1 - i)]!];
  return text;
}

export const bigAt = (bytes: Uint8Array, index: number, size: number, bigEndian: boolean): bigint =>
  BigInt(`0x0${hexAt(bytes, index, size, bigEndian)}`);

function signed(value: number | bigint, bits: number): number | bigint {
  if (typeof value === 'bigint') return BigInt.asIntN(bits, value);
  return bits > 0 && value >= 2 ** (bits - 1) ? value - 2 ** bits : value;
}

export function numberApi(cursor: Cursor): Api {
  // All runs share it.
  harden(FormattedValue);
  const { pages, guard } = cursor;
  const width = (): number => cursor.size * 8 || cursor.bitSize;

  function locate(size: number): number {
    if (size > 8) guard.within('textLength', size * 2);
    return pages.locate(cursor.offset, size, guard);
  }

  /** `count` bits from the start of the selection. */
  function bits(count: number, msbFirst: boolean): number | bigint {
    if (count === 0) return 0;
    const size = Math.ceil((cursor.bitOffset + count) / 8);
    const index = locate(size);
    const shift = msbFirst ? size * 8 - cursor.bitOffset - count : cursor.bitOffset;
    if (size > EXACT_BYTES)
      return BigInt.asUintN(count, bigAt(pages.bytes, index, size, msbFirst) >> BigInt(shift));
    return Math.floor(unsignedAt(pages.bytes, index, size, msbFirst) / 2 ** shift) % 2 ** count;
  }

  /** The selected bytes, or else the selected bits, exactly. */
  function unsigned(): number | bigint {
    const { size, bigEndian } = cursor;
    if (size === 0) return bits(cursor.bitSize, cursor.msbFirst);
    const index = locate(size);
    return (size > EXACT_BYTES ? bigAt : unsignedAt)(pages.bytes, index, size, bigEndian);
  }

  function hex(): string {
    if (cursor.size === 0) return hexOfBits(unsigned(), cursor.bitSize);
    const index = locate(cursor.size);
    return hexAt(pages.bytes, index, cursor.size, cursor.bigEndian);
  }

  function remember<T>(result: T, flags: number): T {
    cursor.numberResult = result;
    cursor.numberFlags = flags | (cursor.bigEndian ? Flag.BigEndian : 0);
    return result;
  }

  const formatted = (text: string, hover: string): object => new FormattedValue(text, hover, 0, 0);

  const inDecimal = (value: number | bigint, flags: number): object =>
    remember(new FormattedValue(`${value}`, undefined, Flag.HoverInHex, width()), flags);

  const inHex = (prefix: string): object =>
    remember(new FormattedValue(prefix + hex(), undefined, Flag.HoverInDecimal, 0), Flag.Unsigned);

  function float(call: string, sizes: number[]): number {
    const size = cursor.size || (cursor.bitOffset === 0 ? cursor.bitSize / 8 : 0);
    if (!sizes.includes(size)) {
      throw new RangeError(
        `${call}: select ${sizes.join(' or ')} whole bytes first; the selection has ${width()} bits`,
      );
    }
    return remember(
      floatAt(viewOf(pages.view(cursor.offset, size, guard)), 0, size, !cursor.bigEndian),
      Flag.Float,
    );
  }

  const leb128 = (): bigint =>
    cursor.bytes().reduceRight((value, byte) => (value << 7n) | BigInt(byte & 0x7f), 0n);

  return {
    getNumberValue: () => remember(Number(unsigned()), Flag.Unsigned),
    getSignedNumberValue: () => remember(Number(signed(unsigned(), width())), Flag.Signed),
    getBigIntValue: () => remember(BigInt(unsigned()), Flag.Unsigned),
    getSignedBigIntValue: () => remember(BigInt(signed(unsigned(), width())), Flag.Signed),
    getFloatNumberValue: () => float('getFloatNumberValue', [4, 8]),
    getHalfFloatValue: () => float('getHalfFloatValue', [2]),
    getLeb128Value: () => leb128(),
    getSignedLeb128Value: () => BigInt.asIntN(cursor.size * 7, leb128()),
    getDecimalValue: () => inDecimal(unsigned(), Flag.Unsigned),
    getSignedDecimalValue: () => inDecimal(signed(unsigned(), width()), Flag.Signed),
    getHexValue: () => inHex(''),
    getHex0xValue: () => inHex('0x'),
    getBitsValue() {
      const count = cursor.size * 8 + cursor.bitSize;
      guard.within('textLength', count);
      const value = bits(count, cursor.msbFirst && cursor.bitSize > 0);
      const digits = count === 0 ? '' : value.toString(2).padStart(count, '0');
      const head = count % 8 || 8;
      const text = digits.slice(0, head) + digits.slice(head).replace(/.{8}/g, '_$&');
      return formatted(text, `Hex: 0x${hexOfBits(value, count)}`);
    },
    getEnumValue(table) {
      const names = toRecord('getEnumValue', table, 'an object from values to names');
      const value = unsigned();
      const name: unknown =
        names instanceof Map ? (names.get(Number(value)) ?? names.get(value)) : names[`${value}`];
      return remember(formatted(`${toText(name ?? 'Unknown')} (${value})`, `Hex: 0x${hex()}`), Flag.Unsigned);
    },
    getFlagsValue(table) {
      const value = BigInt(unsigned());
      const names: string[] = [];
      let unnamed = value;
      for (const [name, given] of Object.entries(
        toRecord('getFlagsValue', table, 'an object from names to masks'),
      )) {
        if (typeof given !== 'bigint' && !Number.isInteger(given))
          throw expected('getFlagsValue', 'a mask', given);
        // `1 << 31` is negative.
        const mask =
          (given as number) < 0 ? BigInt.asUintN(32, BigInt(given as number)) : BigInt(given as number);
        if (mask === 0n || (value & mask) !== mask) continue;
        names.push(name);
        unnamed &= ~mask;
      }
      if (unnamed) names.push(hex0x(unnamed));
      return remember(
        formatted(`${names.join(' | ') || 'None'} (${hex0x(value)})`, `Dec: ${value}`),
        Flag.Unsigned,
      );
    },
    convertToHexString(value, digits) {
      const count = Number(digits) || 0;
      guard.within('textLength', count);
      if (value === undefined || value === null) return '?'.repeat(count);
      if (value instanceof String && isInDecimal(value)) return hexOf(BigInt(toText(value)), count);
      if (typeof value === 'function') return toText(value);
      // Any other text is taken to be hex already.
      if (typeof value === 'string' || value instanceof String)
        return toText(value).replace(/^0x/i, '').toUpperCase().padStart(count, '0');
      return hexOf(typeof value === 'bigint' ? value : Number(value), count);
    },
  };
}
