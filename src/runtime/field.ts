import type { ByteRange } from '../sources/byte-source.js';

/** One row of a parse. */
export interface Field {
  name: string;
  value: string;
  description: string;
  hover: string;
  offset: number;
  /** From the start of its section. */
  relativeOffset: number;
  /** Whole bytes. A field of bits has none, and `bitSize` bits that start `bitOffset` bits into its first byte. */
  size: number;
  bitOffset: number;
  bitSize: number;
  /** What the script gave to `warn`. */
  warning?: string;
  /** Where the field points, from `pointTo`. The length is 0 if the script gave no size. */
  target?: ByteRange;
  /** The bytes that would mend the field, and the offset to write them at, from `offerFix`. */
  fix?: { offset: number; bytes: number[] };
}

/** The bytes that hold any bit of a field. */
export const rangeOfField = ({ offset, size, bitOffset, bitSize }: Field): ByteRange => ({
  offset,
  length: size + (bitSize > 0 ? Math.ceil((bitOffset + bitSize) / 8) : 0),
});
