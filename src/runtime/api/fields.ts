import { BIT_OFFSET_SHIFT, DEPTH_SHIFT, Flag, ROOT, type Content, type Extra } from '../field-batch.js';
import type { Outbox } from '../job/outbox.js';
import type { Guard } from '../sandbox/guard.js';
import { toText } from './arguments.js';
import type { Cursor } from './cursor.js';
import { impliedHoverFlag } from './formatted-value.js';

/** A field that sections can still be added to. */
export interface Row {
  id: number;
  offset: number;
  depth: number;
  sections: number;
  holdsRecords?: boolean;
}

/** The section that new fields go into. */
export interface Level {
  parent: Row;
  /** The offset that those of its fields are relative to. */
  base: number;
  part: number;
  latest?: Row;
}

const DEEPEST = 2 ** (31 - DEPTH_SHIFT) - 1;

/** Adds fields for the selection, at the level that the script is in. */
export class Fields {
  level: Level = { parent: { id: ROOT, offset: 0, depth: -1, sections: 0 }, base: 0, part: 0 };
  /** What `dbgOverrideDetailsOpen` set. */
  openOverride?: boolean;
  /** The line that rows name, where that is not the script's own. */
  line?: number;

  constructor(
    readonly cursor: Cursor,
    readonly outbox: Outbox,
    readonly guard: Guard,
  ) {}

  text(value: unknown): string {
    const text = toText(value);
    if (text.length > this.guard.limits.textLength) this.guard.exceed('textLength');
    return text;
  }

  optionalText(value: unknown): string {
    return this.text(value ?? '');
  }

  /** In the value column, `null` is something to show. */
  valueText(value: unknown): string {
    return value === undefined ? '' : this.text(value);
  }

  /** The given hover, else the one that a getter's result carries. */
  hoverOf(value: unknown, hover: unknown): string | undefined {
    const chosen =
      hover ?? (typeof value === 'object' ? (value as { hoverValue?: unknown } | null)?.hoverValue : null);
    return chosen === undefined || chosen === null ? undefined : this.text(chosen);
  }

  numericFlags(value: unknown): number {
    if (typeof value === 'number' || typeof value === 'bigint') return Flag.Numeric;
    if (typeof value !== 'object' || value === null) return 0;
    const hover = impliedHoverFlag(value);
    if (hover === Flag.HoverInDecimal) return Flag.Numeric | Flag.NumericInHex;
    return hover || value === this.cursor.numberResult ? Flag.Numeric : 0;
  }

  /** A row that becomes the latest at its level. */
  addRow(name: string, value = '', description = '', hover = '', flags = 0, content?: Content): Row {
    const row = this.nextRow();
    this.add(name, value, description, hover, flags, content);
    return (this.level.latest = row);
  }

  /** What the row that is added next will be. */
  nextRow(): Row {
    return {
      id: this.outbox.nextId,
      offset: this.cursor.offset,
      depth: this.level.parent.depth + 1,
      sections: 0,
    };
  }

  /** A dump, chart or the like, which takes no value and no section. */
  addBlock(name: string, content: Content): number {
    return this.add(name, '', '', '', 0, content);
  }

  add(
    name: string,
    value: string,
    description: string,
    hover: string,
    flags: number,
    content?: Content,
  ): number {
    const { offset, size, bitOffset, bitSize, msbFirst } = this.cursor;
    const { parent, base, part } = this.level;
    let extra: Extra | undefined;
    if (content || part > 0 || base !== parent.offset) extra = { content, base, part };
    flags |= (bitOffset << BIT_OFFSET_SHIFT) | (Math.min(parent.depth + 1, DEEPEST) << DEPTH_SHIFT);
    if (content) flags |= Flag.HasContent;
    if (msbFirst) flags |= Flag.MsbFirst;
    const line = this.line ?? this.guard.line;
    const field = {
      parent: parent.id,
      flags,
      offset,
      size,
      bitSize,
      line,
      name,
      value,
      description,
      hover,
      extra,
    };
    return this.outbox.addField(field);
  }
}
