import { phrase, translatable } from '../translations/translator.js';
import { quoted } from './hex-digits.js';
import { hex0x } from './numbers.js';

export interface PositionContext {
  cursor: number;
  size: number;
  /** The address that the view shows for the first byte. */
  baseAddress?: number;
  /** True where the view shows offsets in hex, so that one with its leading zeros is a copy of those. */
  hexOffsets?: boolean;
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
  const hex = /^(?:0x|\$)([\da-f]+(?:[_ `][\da-f]+)*)$|^([\da-f]+) ?h$/.exec(text);
  if (hex) return BigInt(`0x${(hex[1] ?? hex[2] ?? '').replace(/[_ `]/g, '')}`);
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

function offsetOf(text: string, context: PositionContext): bigint | undefined {
  const size = BigInt(context.size);
  if (text === 'start') return 0n;
  const [, from, sign, rest = ''] = /^(end ?(?=-))?([+-]) ?(.*)$/.exec(text) ?? [];
  const distance = sign ? amount(rest, size) : undefined;
  if (distance !== undefined && !from) return BigInt(context.cursor) + (sign === '-' ? -distance : distance);
  const address = wholeNumber(context.hexOffsets && /^0[\da-f]{4,}$/.test(text) ? `0x${text}` : text);
  if (address !== undefined) return address - BigInt(context.baseAddress ?? 0);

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
  const { size, baseAddress = 0 } = context;
  const clean = text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\p{Pd}−]/gu, '-')
    .replace(/\s+/g, ' ')
    .trim();
  const shown = quoted(text.trim());
  const isShort = clean.length <= LONGEST_INPUT;
  const offset = isShort ? offsetOf(clean, context) : undefined;
  const [first, last] = offset === undefined ? (isShort && rangeOf(clean, context)) || [] : [offset, offset];
  if (first === undefined || last === undefined) {
    const hint = /^[\da-f]{1,14}$/.test(clean)
      ? phrase('hint.hex', { text: `0x${clean.toUpperCase()}` })
      : EXAMPLES;
    throw translatable(SyntaxError, clean ? 'notPosition' : 'enterPosition', { text: shown, hint });
  }

  if (size === 0) {
    if (offset === 0n) return { offset: 0 };
    throw translatable(RangeError, 'outsideEmpty', { text: shown });
  }
  if (first < 0n || first >= size || last >= size) {
    const end = BigInt(baseAddress) + BigInt(size) - 1n;
    throw translatable(RangeError, 'outside', {
      text: shown,
      first: hex0x(baseAddress),
      last: (t) => hex0x(end) + (baseAddress ? '' : ` (${t.number(size - 1)})`),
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
