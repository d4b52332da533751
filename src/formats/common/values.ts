import { counted, hexBytes } from './fields.js';

/** As `bits`, for a number that is stored less one. */
export function bitsPlusOne(name: string, count: number): number {
  readBits(count);
  addRow(name, getNumberValue() + 1);
  return getNumberValue() + 1;
}

/** Reads a number, shows what `format` makes of it, and gives the number. */
export function shown(
  name: string,
  size: number,
  format: (value: number) => string,
  description?: string,
): number {
  read(size);
  addRow(name, format(getNumberValue()), description, getHex0xValue());
  return getNumberValue();
}

/** Reads a float of 4 or 8 bytes, shows it with the digits that it has, and gives that number. */
export function float(name: string, size: number, description?: string): number {
  read(size);
  const value = size === 4 ? Number(getFloatNumberValue().toPrecision(7)) : getFloatNumberValue();
  addRow(name, value, description);
  return value;
}

/** Reads bytes that identify something, such as a hash, and shows them in hex. */
export function identifier(name: string, size: number, description?: string): string {
  read(size);
  const value = hexBytes(getBytes(), '').toLowerCase();
  addRow(name, value, description);
  return value;
}

/** A name from a table whose keys come from the file, where `constructor` is a key like any other. */
export const lookUp = <T>(table: Record<string, T>, key: string): T | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;

/** The parts that are not empty, with commas between them. */
export const list = (...parts: (string | false | 0 | undefined)[]): string =>
  parts.filter((part) => part).join(', ');

export const rounded = (value: number, digits = 3): number => Number(value.toFixed(digits));

/** `1.5 s`, `3:07.250`, `1:02:03.000`. Empty where a rate of 0 leaves it unknown. */
export function duration(seconds: number): string {
  if (!Number.isFinite(seconds)) return '';
  const milliseconds = Math.round(seconds * 1000);
  if (milliseconds < 60000) return `${milliseconds / 1000} s`;
  const minutes = Math.floor(milliseconds / 60000);
  const rest = ((milliseconds % 60000) / 1000).toFixed(3).padStart(6, '0');
  if (minutes < 60) return `${minutes}:${rest}`;
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}:${rest}`;
}

export const kilohertz = (rate: number): string => `${rounded(rate / 1000)} kHz`;

export const channelCount = (count: number): string =>
  count === 1 ? 'mono' : count === 2 ? 'stereo' : counted(count, 'channel');

export const significant = (value: number): number => Number(value.toPrecision(6));
