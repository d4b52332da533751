import { hexOf } from '../text/numbers.js';

/** Two digits for each whole byte; leftover bits are not padded. */
export const hexOfBits = (value: number | bigint, bits: number): string =>
  bits === 0 ? '' : hexOf(value, 2 * Math.floor(bits / 8) + (bits % 8 ? 1 : 0));

/** For a decimal number, signed or not, of some bits. */
export const hexHover = (decimal: string, bits: number): string =>
  `Hex: 0x${hexOfBits(BigInt.asUintN(bits, BigInt(decimal)), bits)}`;

/** For hex digits, with or without `0x`. */
export const decimalHover = (hex: string): string => `Dec: ${BigInt(`0x0${hex.replace('0x', '')}`)}`;
