import { rangeEnd, type ByteRange } from '../sources/byte-source.js';
import {
  Column,
  COLUMNS,
  DEPTH_SHIFT,
  Flag,
  ROOT,
  type Content,
  type FieldBatch,
  type FieldPatch,
} from './field-batch.js';
import { FieldColumns } from './field-columns.js';
import type { Field } from './field.js';
import { RECORDS_PER_BLOCK } from './protocol.js';
import type { ScriptError } from './script.js';

/** Each run of this many fields has its least offset and greatest end on record, so a range query skips most. */
const ZONE = 128;

export type RecordArray = Extract<Content, { kind: 'records' }>;

/** The fields of a parse so far, as a tree. A field's id is its place in the order of making. */
export class FieldStore {
  readonly columns = new FieldColumns();
  /** In the order in which they happened. */
  readonly errors: ScriptError[] = [];
  /** The fields that have a warning or are an error, in the order in which that was found. */
  readonly problems = new Set<number>();
  /** Fields whose closed section has not run. */
  pendingCount = 0;
  readonly recordArrays: number[] = [];
  /** Grows when fields were put between others, after which what was built on their order is stale. */
  reorderings = 0;
  /** Fields whose section or warning came after the field itself, in order. A view keeps its place in this. */
  readonly reshaped: number[] = [];
  readonly #children = new Map<number, number[]>();
  /** The records that have been parsed, by their array and then by block. */
  readonly #blocks = new Map<number, Map<number, number[]>>();
  readonly #troubled = new Set<number>();
  readonly #zoneStarts: number[] = [];
  readonly #zoneEnds: number[] = [];
  #errorEntries = 0;

  get length(): number {
    return this.columns.length;
  }

  get rowCount(): number {
    return this.length - this.#errorEntries;
  }

  append(batch: FieldBatch): void {
    const { columns } = this;
    columns.append(batch);
    for (let id = batch.firstId; id < columns.length; id++) {
      this.#link(id, batch.extras.size > 0 ? (batch.extras.get(id)?.part ?? 0) : 0);
      this.#index(id);
      if (this.has(id, Flag.Pending)) this.pendingCount++;
    }
    for (const [id, { content }] of batch.extras) {
      if (content?.kind === 'records') {
        this.recordArrays.push(id);
      } else if (content?.kind === 'error') {
        this.#errorEntries++;
        this.errors.push(content.error);
        this.#markTroubled(id);
      }
    }
  }

  patch(patch: FieldPatch): void {
    const { id, warning } = patch;
    const earlier = this.columns.warning(id);
    this.pendingCount -= Number(this.has(id, Flag.Pending));
    this.columns.patch(
      warning && earlier ? { ...patch, warning: `${earlier} ${warning}`.slice(0, 4000) } : patch,
    );
    this.pendingCount += Number(this.has(id, Flag.Pending));
    this.#index(id);
    if (warning) this.#markTroubled(id);
    if (warning || (patch.setFlags ?? 0) & ~(Flag.Numeric | Flag.NumericInHex)) this.reshaped.push(id);
  }

  /** For a canvas whose size the script set after adding it. */
  resizeCanvas(id: number, { width, height }: { width: number; height: number }): void {
    Object.assign(this.content(id)!, { width, height });
    this.reshaped.push(id);
  }

  /** Ends a section, or the top level, with the error that stopped it. */
  addError(parent: number, error: ScriptError): void {
    if (this.records(parent)) {
      this.errors.push(error);
      return this.patch({ id: parent, warning: error.message });
    }
    const ints = new Int32Array(COLUMNS);
    ints[Column.Parent] = parent;
    ints[Column.Flags] = Flag.HasContent | ((this.depth(parent) + 1) << DEPTH_SHIFT);
    const extras = new Map([[this.length, { content: { kind: 'error', error } as const, part: Infinity }]]);
    const ranges = Float64Array.of(error.offset ?? 0, 0);
    return this.append({ firstId: this.length, ranges, ints, labels: [''], text: '', extras });
  }

  flags(id: number): number {
    return this.columns.int(id, Column.Flags);
  }

  has(id: number, flag: number): boolean {
    return (this.flags(id) & flag) !== 0;
  }

  parent(id: number): number {
    return this.columns.int(id, Column.Parent);
  }

  /** 0 at the top level. */
  depth(id: number): number {
    return id === ROOT ? -1 : this.flags(id) >> DEPTH_SHIFT;
  }

  /** The field's ancestors, outermost first, and then the field. */
  path(id: number): number[] {
    const path: number[] = [];
    for (let at = id; at !== ROOT; at = this.parent(at)) path.push(at);
    return path.reverse();
  }

  content(id: number): Content | undefined {
    return id !== ROOT && this.has(id, Flag.HasContent) ? this.columns.extra(id)?.content : undefined;
  }

  records(id: number): RecordArray | undefined {
    const content = this.content(id);
    return content?.kind === 'records' ? content : undefined;
  }

  /** True if the field, or one under it, has a warning or is an error. */
  isTroubled(id: number): boolean {
    return this.#troubled.has(id);
  }

  /** For an array of records, this counts those that are not parsed yet too. */
  childCount(parent: number): number {
    return this.#children.get(parent)?.length ?? this.records(parent)?.count ?? 0;
  }

  childAt(parent: number, index: number): number | undefined {
    const block = this.#blocks.get(parent)?.get(Math.floor(index / RECORDS_PER_BLOCK));
    return block ? block[index % RECORDS_PER_BLOCK] : this.#children.get(parent)?.[index];
  }

  /** The children that exist, in order. */
  children(parent: number): readonly number[] {
    const blocks = this.#blocks.get(parent);
    if (blocks) return [...blocks].sort(([a], [b]) => a - b).flatMap(([, ids]) => ids);
    return this.#children.get(parent) ?? [];
  }

  /** The field's place among its siblings. */
  indexOf(id: number): number {
    const index = this.columns.int(id, Column.Index);
    if (index >= 0) return index;
    // A record's index can be too large for the column.
    const parent = this.parent(id);
    return (this.columns.offset(id) - this.columns.offset(parent)) / this.records(parent)!.recordSize;
  }

  field(id: number): Field {
    const { columns } = this;
    const offset = columns.offset(id);
    const parent = this.parent(id);
    const warning = columns.warning(id);
    const target = columns.target(id);
    const fix = columns.fix(id);
    return {
      name: columns.name(id),
      value: columns.value(id),
      description: columns.description(id),
      hover: columns.hover(id),
      offset,
      relativeOffset: offset - (columns.extra(id)?.base ?? (parent === ROOT ? 0 : columns.offset(parent))),
      size: columns.size(id),
      bitOffset: columns.bitOffset(id),
      bitSize: columns.int(id, Column.BitSize),
      ...(warning === undefined ? {} : { warning }),
      ...(target && { target }),
      ...(fix && { fix: { offset: fix.offset, bytes: [...fix.bytes] } }),
    };
  }

  /** The fields that hold any byte of a range, up to a number. */
  overlapping(range: ByteRange, most = Infinity): number[] {
    const { columns } = this;
    const end = rangeEnd(range);
    const found: number[] = [];
    for (let zone = 0; zone < this.#zoneStarts.length && found.length < most; zone++) {
      if (this.#zoneStarts[zone]! >= end || this.#zoneEnds[zone]! <= range.offset) continue;
      for (let id = zone * ZONE; id < Math.min(this.length, (zone + 1) * ZONE); id++) {
        const offset = columns.offset(id);
        if (offset < end && columns.end(id) > Math.max(offset, range.offset)) found.push(id);
      }
    }
    return found;
  }

  #link(id: number, part: number): void {
    const { columns } = this;
    const parent = this.parent(id);
    let siblings = this.#children.get(parent);
    if (!siblings && this.records(parent)) {
      columns.setInt(id, Column.Index, -1);
      const blocks = this.#blocks.get(parent) ?? new Map<number, number[]>();
      const block = Math.floor(this.indexOf(id) / RECORDS_PER_BLOCK);
      this.#blocks.set(parent, blocks.set(block, [...(blocks.get(block) ?? []), id]));
      return;
    }
    if (!siblings) this.#children.set(parent, (siblings = []));
    // A closed section runs after an open one that was declared later on the same row.
    let index = siblings.length;
    while (parent !== ROOT && index > 0 && (columns.extra(siblings[index - 1]!)?.part ?? 0) > part) index--;
    if (index < siblings.length) this.reorderings++;
    if (index < siblings.length) siblings.splice(index, 0, id);
    else siblings.push(id);
    for (; index < siblings.length; index++) columns.setInt(siblings[index]!, Column.Index, index);
  }

  #index(id: number): void {
    const zone = Math.floor(id / ZONE);
    this.#zoneStarts[zone] = Math.min(this.#zoneStarts[zone] ?? Infinity, this.columns.offset(id));
    this.#zoneEnds[zone] = Math.max(this.#zoneEnds[zone] ?? 0, this.columns.end(id));
  }

  #markTroubled(id: number): void {
    this.problems.add(id);
    for (let at = id; at !== ROOT && !this.#troubled.has(at); at = this.parent(at)) this.#troubled.add(at);
  }
}
