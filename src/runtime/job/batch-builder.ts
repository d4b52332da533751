import {
  Column,
  COLUMNS,
  impliedHover,
  patchColumns,
  type Extra,
  type FieldBatch,
  type FieldPatch,
  type NumericColumns,
} from '../field-batch.js';

const CAPACITY = 8192;

export interface NewField {
  parent: number;
  flags: number;
  offset: number;
  size: number;
  bitSize: number;
  line: number;
  name: string;
  value: string;
  description: string;
  hover: string;
  extra: Extra | undefined;
}

/** Fields that have not been sent yet, and so can still be changed in place. */
export class BatchBuilder {
  #firstId = 0;
  #count = 0;
  readonly #columns: NumericColumns = {
    ranges: new Float64Array(CAPACITY * 2),
    ints: new Int32Array(CAPACITY * COLUMNS),
  };
  // Once SES has frozen Array.prototype, V8 is slow at `slice` and at a store past the end, but not at `push`.
  #texts: string[] = [];
  #labels = new Map<string, number>();
  #extras = new Map<number, Extra>();

  get full(): boolean {
    return this.#count === CAPACITY;
  }

  add(id: number, field: NewField): void {
    const row = this.#count;
    const at = row * COLUMNS;
    const { ranges, ints } = this.#columns;
    if (row === 0) this.#firstId = id;
    ranges[row * 2] = field.offset;
    ranges[row * 2 + 1] = field.size;
    ints[at + Column.Parent] = field.parent;
    ints[at + Column.Flags] = field.flags;
    ints[at + Column.BitSize] = field.bitSize;
    ints[at + Column.Line] = field.line;
    ints[at + Column.Name] = this.#label(field.name);
    ints[at + Column.Description] = this.#label(field.description);
    this.#texts.push(field.value, field.hover);
    if (field.extra) this.#extras.set(id, field.extra);
    this.#count++;
  }

  /** False if the field has left already. */
  patch(patch: FieldPatch): boolean {
    const row = patch.id - this.#firstId;
    if (row < 0 || row >= this.#count) return false;
    const { ints } = this.#columns;
    if (patch.value !== undefined) patch.hover ??= impliedHover(this.#columns, row, this.#texts[row * 2]!);
    patchColumns(this.#columns, row, patch);
    if (patch.name !== undefined) ints[row * COLUMNS + Column.Name] = this.#label(patch.name);
    if (patch.description !== undefined)
      ints[row * COLUMNS + Column.Description] = this.#label(patch.description);
    if (patch.value !== undefined) this.#texts[row * 2] = patch.value;
    if (patch.hover !== undefined) this.#texts[row * 2 + 1] = patch.hover;
    return true;
  }

  take(): FieldBatch | undefined {
    const count = this.#count;
    if (count === 0) return undefined;
    const ints = this.#columns.ints.slice(0, count * COLUMNS);
    for (let row = 0, end = 0; row < count; row++) {
      ints[row * COLUMNS + Column.ValueEnd] = end += this.#texts[row * 2]!.length;
      ints[row * COLUMNS + Column.HoverEnd] = end += this.#texts[row * 2 + 1]!.length;
    }
    const batch = {
      firstId: this.#firstId,
      ranges: this.#columns.ranges.slice(0, count * 2),
      ints,
      targets: this.#columns.targets?.slice(0, count * 2),
      labels: [...this.#labels.keys()],
      text: this.#texts.join(''),
      extras: this.#extras,
    };
    this.#count = 0;
    this.#columns.targets = undefined;
    this.#texts = [];
    this.#labels = new Map();
    this.#extras = new Map();
    return batch;
  }

  #label(text: string): number {
    let index = this.#labels.get(text);
    if (index === undefined) this.#labels.set(text, (index = this.#labels.size));
    return index;
  }
}
