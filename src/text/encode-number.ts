import { phrase, translatable } from '../translations/translator.js';
import { quoted } from './hex-digits.js';

export type Endianness = 'little' | 'big';

interface NumberType {
  kind: 'u' | 'i' | 'f' | 'bf';
  bits: number;
  littleEndian: boolean;
}

/** A number as it was written: `digits` × 10^`exponent`. */
interface Decimal {
  negative: boolean;
  digits: bigint;
  exponent: number;
}

const KINDS = {
  u: 'u',
  uint: 'u',
  i: 'i',
  s: 'i',
  int: 'i',
  f: 'f',
  float: 'f',
  bf: 'bf',
  bfloat: 'bf',
} as const;
const FLOAT_NAMES: Record<string, string> = { half: 'f16', float: 'f32', double: 'f64' };
const WIDTHS = { u: /^(8|16|24|32|40|48|56|64)$/, f: /^(16|32|64)$/, bf: /^16$/ };
const LONGEST_INPUT = 1100;

function typeOf(name: string, endianness?: string): NumberType {
  const clean = String(name)
    .toLowerCase()
    .replace(/_t\b|[\s_-]/g, '')
    .replace(/^(half|float|double)(?=([lb]e)?$)/, (word) => FLOAT_NAMES[word] ?? word);
  const [, prefix = '', bits = '', suffix] =
    /^(u|uint|[is]|int|b?f|b?float)(\d+)(?:([lb])e)?$/.exec(clean) ?? [];
  const kind = KINDS[prefix as keyof typeof KINDS] as NumberType['kind'] | undefined;
  if (!kind || !WIDTHS[kind === 'i' ? 'u' : kind].test(bits)) {
    throw new TypeError(
      `${quoted(String(name))} is not a type of number. Examples: u8, i16le, u32be, f32, f64be.`,
    );
  }
  const order = String(endianness ?? `${suffix ?? 'l'}e`).toLowerCase();
  if (!/^([lb]e|(little|big)([- ]?endian)?)$/.test(order)) {
    throw new TypeError(`The endianness must be "little" or "big"; got ${quoted(order)}.`);
  }
  if (suffix && !order.startsWith(suffix)) {
    throw new TypeError(`The type ${name} and the endianness "${endianness}" contradict each other.`);
  }
  return { kind, bits: Number(bits), littleEndian: order.startsWith('l') };
}

/** Gives a plain number only for NaN and the infinities. */
function parseNumber(text: string): Decimal | number {
  const clean = text.normalize('NFKC').trim().toLowerCase();
  const negative = /^[\p{Pd}−]/u.test(clean);
  const unsigned = clean.length > LONGEST_INPUT ? '' : clean.replace(/^[\p{Pd}−+] ?/u, '');
  if (unsigned === 'nan') return NaN;
  if (/^(inf|infinity|∞)$/.test(unsigned)) return negative ? -Infinity : Infinity;

  const prefixed = unsigned.replace(/(?<=\w)[_ '`](?=\w)/g, '').replace(/^\$(.*)|^(.*)h$/, '0x$1$2');
  if (/^0(x[\da-f]+|o[0-7]+|b[01]+)$/.test(prefixed))
    return { negative, digits: BigInt(prefixed), exponent: 0 };

  // A comma groups only by threes, so "1,5" is one and a half. One point is always a decimal point.
  const ungrouped = unsigned.replace(
    /^[1-9]\d{0,2}(?:([,'’_ ])\d{3}(?:\1\d{3})*(?!\d|\1)|(?:\.\d{3}){2,}(?![\d.])|\.\d{3}(?=,))/,
    (whole) => whole.replace(/\D/g, ''),
  );
  const [, whole = '', fraction = '', power = 0] =
    /^(\d*)(?:[.,](\d*))?(?:e([+-]?\d{1,6}))?$/.exec(ungrouped) ?? [];
  if (whole + fraction === '') {
    const hint = /^[\da-f]{1,16}$/.test(clean)
      ? phrase('hint.hex', { text: `0x${clean.toUpperCase()}` })
      : phrase('hint.examples', { text: '1000, -5, 0x1F, 1.5e3' });
    throw translatable(SyntaxError, clean ? 'notNumber' : 'enterNumber', { text: quoted(text.trim()), hint });
  }
  return { negative, digits: BigInt(whole + fraction), exponent: Number(power) - fraction.length };
}

function integerBits(value: Decimal | number, { kind, bits }: NumberType, shown: string): bigint {
  const given = { text: shown, type: kind + bits };
  const notWhole = () => translatable(RangeError, 'notWhole', given);
  if (typeof value === 'number') throw notWhole();
  // Past these powers the answer is the same, and the arithmetic slow.
  const scale = 10n ** BigInt(Math.min(Math.abs(value.exponent), LONGEST_INPUT));
  if (value.exponent < 0 && value.digits % scale !== 0n) throw notWhole();
  const magnitude = value.exponent < 0 ? value.digits / scale : value.digits * scale;
  const integer = value.negative ? -magnitude : magnitude;
  const least = kind === 'u' ? 0n : -(1n << BigInt(bits - 1));
  const most = least + (1n << BigInt(bits)) - 1n;
  if (integer >= least && integer <= most) return BigInt.asUintN(bits, integer);
  throw translatable(RangeError, 'doesNotFit', { ...given, first: `${least}`, last: `${most}` });
}

/** IEEE 754, rounded to the nearest value and on a tie to the even one. */
function floatBits(value: Decimal | number, { kind, bits }: NumberType, shown: string): bigint {
  const fractionBits = kind === 'bf' ? 7 : bits === 16 ? 10 : bits === 32 ? 23 : 52;
  const bias = 2 ** (bits - fractionBits - 2) - 1;
  const infinity = BigInt(2 * bias + 1) << BigInt(fractionBits);
  const sign = (typeof value === 'number' ? value < 0 : value.negative) ? 1n << BigInt(bits - 1) : 0n;
  if (typeof value === 'number') return Number.isNaN(value) ? infinity | (infinity >> 1n) : sign | infinity;
  if (value.digits === 0n) return sign;

  const magnitude = Number(`${value.digits}e${value.exponent}`);
  let power = 1 - bias;
  while (power <= bias && magnitude >= 2 ** (power + 1)) power++;
  const steps = (magnitude / 2 ** power) * 2 ** fractionBits;
  const rounded = steps % 2 === 0.5 ? Math.floor(steps) : Math.round(steps);
  // The leading one of a normal number carries into the exponent, and so does rounding up.
  const result =
    power > bias ? infinity : (BigInt(power + bias - 1) << BigInt(fractionBits)) + BigInt(rounded);
  if (result > 0n && result < infinity) return sign | result;
  throw translatable(RangeError, result ? 'tooLarge' : 'tooSmall', { text: shown, type: kind + bits });
}

/**
 * The bytes of a number, or of text such as `0x1F`, `-5`, `1,000` or `1e3`. The type is one like `u8`, `i24be`,
 * `uint32` or `bf16`, and little-endian unless it says otherwise. Every error is fit to show.
 */
export function encodeNumber(
  value: number | bigint | string,
  type: string,
  endianness?: Endianness,
): Uint8Array {
  const layout = typeOf(type, endianness);
  const text = Object.is(value, -0) ? '-0' : String(value);
  const encode = layout.kind.endsWith('f') ? floatBits : integerBits;
  const bits = encode(parseNumber(text), layout, quoted(text.trim()));
  if (encode === integerBits && typeof value === 'number' && !Number.isSafeInteger(value)) {
    throw new RangeError(
      `${text} is past 2^53, where a number may be rounded. Give it as a bigint or as text.`,
    );
  }
  const bytes = Uint8Array.from({ length: layout.bits / 8 }, (_, index) =>
    Number((bits >> BigInt(8 * index)) & 0xffn),
  );
  return layout.littleEndian ? bytes : bytes.reverse();
}
