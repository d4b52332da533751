import { encodeNumber } from '../../text/encode-number.js';
import { floatAt, viewOf } from '../../text/floats.js';
import { quoted } from '../../text/hex-digits.js';
import { phrase, translatable } from '../../translations/translator.js';
import { fixedType, unsignedOf, type ValueType } from './value-type.js';

/** Enough for 64 bits. */
const LONGEST_LEB128 = 10;

const writer =
  (type: string) =>
  (text: string, littleEndian: boolean): Uint8Array =>
    encodeNumber(text, type, littleEndian ? 'little' : 'big');

export function integerType(bits: number, signed: boolean): ValueType {
  const label = `${signed ? 'int' : 'uint'}${bits}`;
  const show = (bytes: Uint8Array, littleEndian: boolean): string => {
    const value = unsignedOf(bytes, littleEndian);
    return String(signed ? BigInt.asIntN(bits, value) : value);
  };
  return fixedType(label, bits / 8, show, writer(label));
}

/** A large value has an exponent, since trailing zeros would pass for digits that it does not have. */
const floatText = (value: number): string =>
  Object.is(value, -0) ? '-0' : Math.abs(value) >= 2 ** 24 ? value.toExponential() : String(value);

/** The fewest digits that stand for the same float32, so that 0.1 is not shown as 0.10000000149011612. */
function shortest(value: number): number {
  for (let digits = 1; digits <= 9 && value !== 0; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return rounded;
  }
  return value;
}

export function floatType(bits: number): ValueType {
  const show = (bytes: Uint8Array, littleEndian: boolean): string => {
    const value = floatAt(viewOf(bytes), 0, bits / 8, littleEndian);
    return floatText(bits === 32 ? shortest(value) : value);
  };
  return fixedType(`float${bits}`, bits / 8, show, writer(`f${bits}`));
}

/** The upper half of a float32. */
export const bfloat16Type = fixedType(
  'bfloat16',
  2,
  (bytes, littleEndian) => {
    const whole = new DataView(new ArrayBuffer(4));
    whole.setUint16(0, viewOf(bytes).getUint16(0, littleEndian));
    return floatText(whole.getFloat32(0));
  },
  writer('bf16'),
);

export const bitsType = fixedType(
  'Bits',
  1,
  ([byte]) => byte!.toString(2).padStart(8, '0'),
  (text) => {
    const digits = text.normalize('NFKC').replace(/^\s*0b|[\s_]/gi, '');
    if (/^[01]{1,8}$/.test(digits)) return Uint8Array.of(parseInt(digits, 2));
    throw translatable(SyntaxError, 'notBits', {
      text: quoted(text),
      hint: phrase('hint.example', { text: '01000001' }),
    });
  },
);

export function leb128Type(signed: boolean): ValueType {
  const cut = (bits: number, value: bigint): bigint => BigInt[signed ? 'asIntN' : 'asUintN'](bits, value);
  return {
    label: signed ? 'SLEB128' : 'ULEB128',
    read(bytes) {
      const length = bytes.subarray(0, LONGEST_LEB128).findIndex((byte) => byte < 0x80) + 1;
      if (length === 0) return bytes.length < LONGEST_LEB128 ? undefined : { length: LONGEST_LEB128 };
      const groups = bytes.subarray(0, length);
      const value = groups.reduceRight((sum, byte) => (sum << 7n) | BigInt(byte & 0x7f), 0n);
      return { length, text: String(cut(7 * length, value)) };
    },
    // A shorter number is padded to the old length, so that nothing after it moves.
    write(text, _, length) {
      const value = cut(64, unsignedOf(encodeNumber(text, signed ? 'i64' : 'u64'), true));
      while (cut(7 * length, value) !== value) length++;
      return Uint8Array.from(
        { length },
        (_, i) => Number((value >> BigInt(7 * i)) & 0x7fn) | (i < length - 1 ? 0x80 : 0),
      );
    },
  };
}
