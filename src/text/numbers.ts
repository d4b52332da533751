/** Upper-case hex of any safe integer, padded with zeros. */
export const hexOf = (value: number | bigint, digits = 0): string =>
  value.toString(16).toUpperCase().padStart(digits, '0');

export const hex0x = (value: number | bigint, digits = 0): string => `0x${hexOf(value, digits)}`;

/** With a comma between thousands, whatever the locale, since the rest of the interface is English. */
export const grouped = (value: number): string => String(value).replace(/\B(?=(\d{3})+$)/g, ',');

export const countOf = (count: number, noun: string, plural = `${noun}s`): string =>
  `${grouped(count)} ${count === 1 ? noun : plural}`;

const UNITS = ['KiB', 'MiB', 'GiB', 'TiB', 'PiB'];

/** `512 bytes`, `2.4 MiB`. */
export function formatSize(size: number, decimals = 1): string {
  if (size < 1024) return countOf(size, 'byte');
  let value = size / 1024;
  let unit = 0;
  for (; Number(value.toFixed(decimals)) >= 1024; unit++) value /= 1024;
  return `${Number(value.toFixed(decimals))} ${UNITS[unit]}`;
}

export const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, value));
