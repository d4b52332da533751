import { bfloat16Type, bitsType, floatType, integerType, leb128Type } from './numbers.js';
import { guidType, utf16Type, utf8Type } from './texts.js';
import { TIME_TYPES } from './times.js';
import type { ValueType } from './value-type.js';

/** The most bytes that a type is given. */
export const LONGEST_VALUE = 256;

const integers = (bits: number): ValueType[] => [integerType(bits, false), integerType(bits, true)];

/** The types whose text is short come first, in pairs that belong together. */
export const VALUE_TYPES: readonly ValueType[] = [
  ...[8, 16, 24, 32, 64].flatMap(integers),
  floatType(16),
  bfloat16Type,
  floatType(32),
  floatType(64),
  leb128Type(false),
  leb128Type(true),
  utf8Type,
  utf16Type,
  bitsType,
  ...TIME_TYPES,
  guidType,
];
