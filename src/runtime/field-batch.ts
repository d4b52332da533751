// Fields travel and stay in columns, so that a million of them are a few hundred objects.
import type { ByteRange } from '../sources/byte-source.js';
import type { Compression } from '../sources/compression.js';
import type { Field } from './field.js';
import { decimalHover, hexHover } from './number-hover.js';
import type { ScriptError } from './script.js';

/** The parent of the top-level fields. */
export const ROOT = -1;

export const Flag = {
  Section: 1,
  Opened: 2,
  /** Has a closed section that has not run. */
  Pending: 4,
  HexOffset: 8,
  MsbFirst: 16,
  /** The value is the field's bytes read as a number, which is what makes it editable. */
  Unsigned: 32,
  Signed: 64,
  Float: 128,
  BigEndian: 256,
  HasContent: 512,
  /** The hover is not stored: it is the value in the other base. */
  HoverInHex: 1024,
  HoverInDecimal: 2048,
  /** The value was given as a number, whatever bytes it came from. */
  Numeric: 4096,
  /** That number is written in hex. */
  NumericInHex: 8192,
} as const;
export const NUMBER_FLAGS = Flag.Unsigned | Flag.Signed | Flag.Float | Flag.BigEndian;
export const BIT_OFFSET_SHIFT = 14;
export const DEPTH_SHIFT = 17;

/** The columns of `FieldBatch.ints`. `Index`, the place among siblings, is filled in by the page. */
export const Column = {
  Parent: 0,
  Flags: 1,
  BitSize: 2,
  Line: 3,
  Name: 4,
  Description: 5,
  ValueEnd: 6,
  HoverEnd: 7,
  Index: 8,
} as const;
export const COLUMNS = 9;

export interface Series {
  samples: Float64Array;
  label?: string;
  color?: string;
}

/** What makes an entry more than a plain row. */
export type Content =
  | { kind: 'dump'; ascii: boolean }
  | { kind: 'chart'; type: 'line' | 'bar'; series: Series[] }
  | { kind: 'canvas'; width: number; height: number }
  | { kind: 'text'; text: string; minHeight: number; maxHeight: number }
  | { kind: 'error'; error: ScriptError }
  | { kind: 'records'; count: number; recordSize: number }
  /** `made` says that the script makes its content, and the field's bytes are only where that comes from. */
  | { kind: 'file'; compression: Compression; made?: boolean };

/** What few fields have. */
export interface Extra {
  content?: Content;
  /** Where the field's section starts, if that is not where its parent does. */
  base?: number;
  /** Which of its parent's sections it is in, if not the first. */
  part?: number;
}

export interface FieldBatch {
  firstId: number;
  /** The offset and the size of each field. */
  ranges: Float64Array;
  ints: Int32Array;
  /** The offset and the length of each field's target, or NaN. A batch in which nothing points has none. */
  targets?: Float64Array;
  /** Names and descriptions, each once. */
  labels: string[];
  /** The value and then the hover of each field, joined. */
  text: string;
  extras: Map<number, Extra>;
}

/** A change to a field, which may have been sent already. */
export interface FieldPatch {
  id: number;
  name?: string;
  value?: string;
  description?: string;
  hover?: string;
  size?: number;
  bitSize?: number;
  setFlags?: number;
  clearFlags?: number;
  warning?: string;
  target?: ByteRange;
  fix?: Field['fix'];
}

export type NumericColumns = Pick<FieldBatch, 'ranges' | 'ints' | 'targets'>;

/** The hover of a field whose flags say that it follows from the value. */
export function impliedHover(
  { ranges, ints }: NumericColumns,
  row: number,
  value: string,
): string | undefined {
  const flags = ints[row * COLUMNS + Column.Flags]!;
  if (flags & Flag.HoverInDecimal) return decimalHover(value);
  return flags & Flag.HoverInHex ? hexHover(value, ranges[row * 2 + 1]! * 8) : undefined;
}

/** Applies the part of a patch that lies in the numeric columns. */
export function patchColumns(columns: NumericColumns, row: number, patch: FieldPatch): void {
  const { ranges, ints } = columns;
  const flags = row * COLUMNS + Column.Flags;
  ints[flags] = (ints[flags]! & ~(patch.clearFlags ?? 0)) | (patch.setFlags ?? 0);
  if (patch.hover !== undefined) ints[flags] &= ~(Flag.HoverInHex | Flag.HoverInDecimal);
  if (patch.size !== undefined) ranges[row * 2 + 1] = patch.size;
  if (patch.bitSize !== undefined) ints[row * COLUMNS + Column.BitSize] = patch.bitSize;
  if (patch.target) {
    columns.targets ??= new Float64Array(ranges.length).fill(NaN);
    columns.targets[row * 2] = patch.target.offset;
    columns.targets[row * 2 + 1] = patch.target.length;
  }
}
