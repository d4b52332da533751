// The kinds of value that most trees of items have.
import { dump, hexBytes, opaque, unixTime } from './fields.js';
import type { Scalar } from './items.js';
import { hexAt, numberAt } from './peek.js';
import { longText, textAt } from './strings.js';
import { shortestFloat } from './tensor-values.js';

/** Room for 200 bytes of text in a row. The rest is in a box under it. */
const LONGEST_VALUE = 200;

export const constant = (value: unknown): Scalar => ({ get: () => value });

export const UNSIGNED: Scalar = { get: () => getDecimalValue() };
export const SIGNED: Scalar = { get: () => getSignedDecimalValue() };

const getFloat = (size: number): number => (size === 2 ? getHalfFloatValue() : getFloatNumberValue());

export const FLOAT: Scalar = {
  get(_start, size) {
    const value = getFloat(size);
    if (Object.is(value, -0)) return '-0';
    // The fewest digits would turn 4294967296 into 4294967300.
    return size === 8 || Number.isSafeInteger(value) ? value : shortestFloat(value);
  },
  // Only a number as its getter gave it can be edited.
  show: (_start, size) => addRow('Value', getFloat(size)),
};

/** Marks the latest row if the start of its text is not UTF-8. */
function checkUtf8(start: number, size: number): void {
  const text = textAt(start, size, 'utf-8', LONGEST_VALUE);
  const isMeant = (): boolean => textAt(start, size, 'latin1', LONGEST_VALUE).includes('\xef\xbf\xbd');
  if (text.includes('\ufffd') && !isMeant()) warn('This is not valid UTF-8');
}

/** Text in quotes, which tell it from a number and show its white space. */
export const textIn = (encoding: string, terminatorSize = 0): Scalar => ({
  check: encoding === 'utf-8' ? checkUtf8 : undefined,
  get: (start, size) => JSON.stringify(textAt(start, size - terminatorSize, encoding, LONGEST_VALUE)),
  show(start, size) {
    setOffset(start);
    longText('Value', size, encoding);
  },
});

export const TEXT = textIn('utf-8');

export const BYTES: Scalar = {
  get: (start, size) => hexAt(start, size) || 'empty',
  show(start, size) {
    if (size > 16) {
      addEmbeddedFile('Value');
      return addDetails(() => dump(start, size));
    }
    setOffset(start);
    opaque('Value', size);
  },
};

export const UUID: Scalar = {
  get: () =>
    hexBytes(getBytes(), '')
      .toLowerCase()
      .replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-'),
};

/** A value that is worked out from a number. The number has the row that can be edited. */
export const derived = (number: Scalar, get: Scalar['get'], unit: string): Scalar => ({
  get,
  show: (start, size) => addRow('Value', number.get(start, size), unit),
});

export const BOOLEAN: Scalar = {
  ...derived(UNSIGNED, () => getNumberValue() !== 0, ''),
  check(start) {
    if (numberAt(start, 1) > 1) warn('A truth value is 0 or 1');
  },
};

/** A time since 1970, in units of so many decimal places of a second, to its last digit. */
export function exactTime(units: bigint, places: number): string {
  const perSecond = 10n ** BigInt(places);
  const fraction = ((units % perSecond) + perSecond) % perSecond;
  const time = unixTime(Number((units - fraction) / perSecond));
  if (!time.endsWith('UTC')) return `${scaled(units, places)} s (no date)`;
  return fraction ? time.replace(' UTC', `.${String(fraction).padStart(places, '0')} UTC`) : time;
}

/** An integer with a decimal point `places` from its right, or with an exponent where that would be long. */
export function scaled(value: bigint, places: number): string {
  if (places === 0) return String(value);
  if (places < 0 || places > 80) return `${value}E${places < 0 ? '+' : ''}${-places}`;
  const digits = String(value < 0 ? -value : value).padStart(places + 1, '0');
  return `${value < 0 ? '-' : ''}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}
