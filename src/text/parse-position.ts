import { phrase, translatable } from '../translations/translator.js';
import { quoted } from './hex-digits.js';
import type { OffsetNotation } from './offset-notation.js';

export interface PositionContext {
  cursor: number;
  size: number;
  /** How the view shows offsets. Where that is hex, a number with its leading zeros is a copy of those. */
  notation: OffsetNotation;
}

/** A byte to go to, or a range to select. */
export interface GoToTarget {
  offset: number;
  length?: number;
}

const EXAMPLES = phrase('hint.examples', { text: '0x1F400, 128000, +16, end-4, 50%, 4GiB, 0x10..0x1F' });
const LONGEST_INPUT = 200;

// BigInt throughout, so that a share of a huge file is exact and a huge number is not rounded into the file.

function wholeNumber(text: string): bigint | undefined {
  // Where a decimal is grouped, it is by threes: "1,5" is not fifteen.
  if (/^[1-9]\d{0,2}([,.'’_ ])\d{3}(\1\d{3})*$/.test(text)) return BigInt(text.replace(/\D/g, ''));
  const hex = /^(?:0x|\$)([\da-f]+(?:[_ `][\da-f]+)*)$|^([\da-f]+) ?h$|^(\d*[a-f][\da-f]*)$/.exec(text);
  if (hex) return BigInt(`0x${(hex[1] ?? hex[2] ?? hex[3]!).replace(/[_ `]/g, '')}`);
  return /^(\d+|0o[0-7]+)$/.test(text) ? BigInt(text) : undefined;
}

/** `50%`, `1.5GiB` or `16 bytes`. K and KiB are 1024, and kB is 1000. */
function measure(text: string, size: bigint): bigint | undefined {
  const [, number = '', unit = ''] = /^(\d[\d,.' ]*?) ?(%|bytes?|[kmgtp](?:i?b)?)$/.exec(text) ?? [];
  const isGrouped = !/^\d+\.\d+$/.test(number) && wholeNumber(number) !== undefined;
  const [, whole, fraction = ''] =
    /^(\d+)(?:[.,](\d+))?$/.exec(isGrouped ? number.replace(/\D/g, '') : number) ?? [];
  if (!whole || (fraction && unit.startsWith('byte'))) return undefined;
  const power = BigInt('kmgtp'.indexOf(unit.charAt(0)) + 1);
  const [times, per] = unit === '%' ? [size, 100n] : [(/^.b$/.test(unit) ? 1000n : 1024n) ** power, 1n];
  return (BigInt(whole + fraction) * times) / (per * 10n ** BigInt(fraction.length));
}

const amount = (text: string, size: bigint) => wholeNumber(text) ?? measure(text, size);

/** A number that looks like those beside the bytes, by its zeros in front or by its width, is in their radix. */
function addressOf(text: string, notation: OffsetNotation, size = 0): bigint | undefined {
  if (notation.radix === 10 || !/^\d{5,}$/.test(text)) return wholeNumber(text);
  const offset = BigInt(`0x${text}`) - notation.base;
  const isShown = offset >= 0 && offset < size && text === notation.padded(Number(offset));
  return BigInt(isShown || text.startsWith('0') ? `0x${text}` : text);
}

const cleaned = (text: string): string =>
  text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\p{Pd}−]/gu, '-')
    .replace(/\s+/g, ' ')
    .trim();

/** Reads an address, written as in Go to. */
export const parseAddress = (text: string, notation: OffsetNotation): bigint | undefined =>
  text.length <= LONGEST_INPUT ? addressOf(cleaned(text), notation) : undefined;

/** Reads a number of bytes, written as in Go to. */
export const parseAmount = (text: string): bigint | undefined =>
  text.length <= LONGEST_INPUT ? amount(cleaned(text), 0n) : undefined;

function offsetOf(text: string, context: PositionContext): bigint | undefined {
  const size = BigInt(context.size);
  if (text === 'start') return 0n;
  const [, from, sign, rest = ''] = /^(end ?(?=-))?([+-]) ?(.*)$/.exec(text) ?? [];
  const distance = sign ? amount(rest, size) : undefined;
  if (distance !== undefined && !from) return BigInt(context.cursor) + (sign === '-' ? -distance : distance);
  const address = addressOf(text, context.notation, context.size);
  if (address !== undefined) return address - context.notation.base;

  const offset = text === 'end' ? size : distance !== undefined ? size - distance : measure(text, size);
  // These name the end itself, and the nearest byte is the last.
  return offset === size && size > 0n && /^end|%$/.test(text) ? size - 1n : offset;
}

/** The first and the last offset of a range. A hyphen may also be a minus, so each separator is tried in turn. */
function rangeOf(text: string, context: PositionContext): [bigint, bigint] | undefined {
  for (const { 0: separator, index } of text.matchAll(/\.{2,3}=?|to|[-+:]/g)) {
    const first = offsetOf(text.slice(0, index).trim(), context);
    const rest = text.slice(index + separator.length).trim();
    const isLength = /[+:]/.test(separator);
    const second = isLength ? amount(rest, BigInt(context.size)) : offsetOf(rest, context);
    if (first !== undefined && second !== undefined) return [first, isLength ? first + second - 1n : second];
  }
  return undefined;
}

/** Reads what is typed into Go to. Throws a SyntaxError if it is no position, or a RangeError if not in the file. */
export function parsePosition(text: string, context: PositionContext): GoToTarget {
  const { size, notation } = context;
  const clean = cleaned(text);
  const shown = quoted(text.trim());
  const isShort = clean.length <= LONGEST_INPUT;
  const offset = isShort ? offsetOf(clean, context) : undefined;
  const [first, last] = offset === undefined ? (isShort && rangeOf(clean, context)) || [] : [offset, offset];
  if (first === undefined || last === undefined) {
    throw translatable(SyntaxError, clean ? 'notPosition' : 'enterPosition', { text: shown, hint: EXAMPLES });
  }

  if (size === 0) {
    if (offset === 0n) return { offset: 0 };
    throw translatable(RangeError, 'outsideEmpty', { text: shown });
  }
  if (first < 0n || first >= size || last >= size) {
    throw translatable(RangeError, 'outside', {
      text: shown,
      first: notation.padded(0),
      last: notation.padded(size - 1),
    });
  }
  if (last < first) {
    const hint = phrase('hint.examples', { text: '0x10..0x1F, 0x10+16' });
    throw translatable(RangeError, 'backwards', { text: shown, hint });
  }
  return offset === undefined
    ? { offset: Number(first), length: Number(last - first) + 1 }
    : { offset: Number(offset) };
}
