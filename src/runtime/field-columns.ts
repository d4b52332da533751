import type { ByteRange } from '../sources/byte-source.js';
import {
  BIT_OFFSET_SHIFT,
  Column,
  COLUMNS,
  impliedHover,
  patchColumns,
  type Extra,
  type FieldBatch,
  type FieldPatch,
} from './field-batch.js';

const KEPT_ASIDE = ['name', 'value', 'description', 'hover', 'warning', 'fix'] as const;

/** The batches of a parse as they arrived, addressed by field id. */
export class FieldColumns {
  length = 0;
  readonly #batches: FieldBatch[] = [];
  /** What has no column, and texts that were changed after their batch had left the worker. */
  readonly #patched = new Map<number, Pick<FieldPatch, (typeof KEPT_ASIDE)[number]>>();
  #recent?: FieldBatch;

  append(batch: FieldBatch): void {
    this.#batches.push(batch);
    this.length += batch.ranges.length / 2;
  }

  patch(patch: FieldPatch): void {
    const batch = this.#batchOf(patch.id);
    const row = patch.id - batch.firstId;
    if (patch.value !== undefined) patch.hover ??= impliedHover(batch, row, this.value(patch.id));
    patchColumns(batch, row, patch);
    for (const key of KEPT_ASIDE) {
      if (patch[key] !== undefined)
        this.#patched.set(patch.id, { ...this.#patched.get(patch.id), [key]: patch[key] });
    }
  }

  int(id: number, column: number): number {
    const { ints, firstId } = this.#batchOf(id);
    return ints[(id - firstId) * COLUMNS + column]!;
  }

  setInt(id: number, column: number, value: number): void {
    const { ints, firstId } = this.#batchOf(id);
    ints[(id - firstId) * COLUMNS + column] = value;
  }

  offset(id: number): number {
    const { ranges, firstId } = this.#batchOf(id);
    return ranges[(id - firstId) * 2]!;
  }

  size(id: number): number {
    const { ranges, firstId } = this.#batchOf(id);
    return ranges[(id - firstId) * 2 + 1]!;
  }

  bitOffset(id: number): number {
    return (this.int(id, Column.Flags) >> BIT_OFFSET_SHIFT) & 7;
  }

  /** The offset after the last byte that holds any bit of the field. */
  end(id: number): number {
    const bitSize = this.int(id, Column.BitSize);
    return (
      this.offset(id) + this.size(id) + (bitSize > 0 ? Math.ceil((this.bitOffset(id) + bitSize) / 8) : 0)
    );
  }

  range(id: number): ByteRange {
    const offset = this.offset(id);
    return { offset, length: this.end(id) - offset };
  }

  extra(id: number): Extra | undefined {
    return this.#batchOf(id).extras.get(id);
  }

  name(id: number): string {
    return this.#patched.get(id)?.name ?? this.#batchOf(id).labels[this.int(id, Column.Name)]!;
  }

  description(id: number): string {
    return this.#patched.get(id)?.description ?? this.#batchOf(id).labels[this.int(id, Column.Description)]!;
  }

  value(id: number): string {
    const { text, firstId } = this.#batchOf(id);
    const start = id === firstId ? 0 : this.int(id - 1, Column.HoverEnd);
    return this.#patched.get(id)?.value ?? text.slice(start, this.int(id, Column.ValueEnd));
  }

  hover(id: number): string {
    const batch = this.#batchOf(id);
    const stored = batch.text.slice(this.int(id, Column.ValueEnd), this.int(id, Column.HoverEnd));
    return this.#patched.get(id)?.hover ?? impliedHover(batch, id - batch.firstId, this.value(id)) ?? stored;
  }

  warning(id: number): string | undefined {
    return this.#patched.get(id)?.warning;
  }

  target(id: number): ByteRange | undefined {
    const { targets, firstId } = this.#batchOf(id);
    const at = (id - firstId) * 2;
    return targets && targets[at]! >= 0 ? { offset: targets[at]!, length: targets[at + 1]! } : undefined;
  }

  fix(id: number): FieldPatch['fix'] {
    return this.#patched.get(id)?.fix;
  }

  #batchOf(id: number): FieldBatch {
    const recent = this.#recent;
    if (recent && id >= recent.firstId && (id - recent.firstId) * 2 < recent.ranges.length) return recent;
    let low = 0;
    for (let high = this.#batches.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.#batches[middle]!.firstId <= id) low = middle;
      else high = middle - 1;
    }
    return (this.#recent = this.#batches[low]!);
  }
}
