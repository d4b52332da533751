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
  return { ...fixedType(label, bits / 8, show, writer(label)), integer: true };
}

/** A large value has an exponent, since trailing zeros would pass for digits that it does not have. */
const floatText = (value: number): string =>
  Object.is(value, -0) ? '-0' : Math.abs(value) >= 2 ** 24 ? value.toExponential() : String(value);

/** The fewest digits that stand for the same number, so that 0.1 is not shown as 0.10000000149011612. */
function shortest(value: number, readsBack: (rounded: number) => boolean): number {
  // Rounding 2048 to 2050 would make it no shorter.
  if (!Number.isFinite(value) || (Number.isInteger(value) && Math.abs(value) < 2 ** 24)) return value;
  for (let digits = 1; digits <= 9; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (readsBack(rounded)) return rounded;
  }
  return value;
}

function binaryFloat(
  label: string,
  length: number,
  read: (view: DataView, littleEndian: boolean) => number,
): ValueType {
  const write = writer(label);
  const show = (bytes: Uint8Array, littleEndian: boolean): string => {
    const value = read(viewOf(bytes), littleEndian);
    const readsBack = (rounded: number): boolean => {
      try {
        return read(viewOf(write(String(rounded), true)), true) === value;
      } catch {
        // It was rounded past the largest value.
        return false;
      }
    };
    return floatText(length === 8 ? value : shortest(value, readsBack));
  };
  return fixedType(label, length, show, write);
}

export const floatType = (bits: number): ValueType =>
  binaryFloat(`float${bits}`, bits / 8, (view, littleEndian) => floatAt(view, 0, bits / 8, littleEndian));

/** The upper half of a float32. */
export const bfloat16Type = binaryFloat('bfloat16', 2, (view, littleEndian) => {
  const whole = new DataView(new ArrayBuffer(4));
  whole.setUint16(0, view.getUint16(0, littleEndian));
  return whole.getFloat32(0);
});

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
    integer: true,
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
