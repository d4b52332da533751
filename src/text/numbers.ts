import { inBinaryUnit } from '../translations/binary-unit.js';

/** Upper-case hex of any safe integer, padded with zeros. */
export const hexOf = (value: number | bigint, digits = 0): string =>
  value.toString(16).toUpperCase().padStart(digits, '0');

export const hex0x = (value: number | bigint, digits = 0): string => `0x${hexOf(value, digits)}`;

/** With a comma between thousands, for a message in English. */
export const grouped = (value: number | bigint): string => String(value).replace(/\B(?=(\d{3})+$)/g, ',');

export const countOf = (count: number | bigint, noun: string, plural = `${noun}s`): string =>
  `${grouped(count)} ${count === 1 ? noun : plural}`;

/** In English: `512 bytes`, `2.4 MiB`. */
export const formatSize = (size: number, decimals?: number): string =>
  size < 1024 ? countOf(size, 'byte') : inBinaryUnit(size, decimals).join(' ');

export const clamp = (value: number, least: number, most: number): number =>
  Math.max(least, Math.min(most, value));
