import type { Compression } from '../sources/compression.js';
import { Flag, ROOT } from './field-batch.js';
import type { FieldStore } from './field-store.js';
import type { Field } from './field.js';
import { openEverything } from './open-sections.js';
import type { ParseSession } from './parse-session.js';
import type { ScriptError } from './script.js';

/** A field as `toJSON()` gives it. */
export interface RowJSON extends Field {
  /** The value as a number, where it is one. An integer beyond 2^53 has none: `value` is exact. */
  number?: number;
  /** Absent on a plain row. */
  kind?: 'dump' | 'chart' | 'canvas' | 'text';
  /** Where there is a section: its first state, its rows, and what ended it early. */
  opened?: boolean;
  children?: RowJSON[];
  error?: ScriptError;
  /** Of an embedded file. */
  compression?: Compression;
  /** Of a dump. */
  ascii?: boolean;
  /** Of a chart. */
  type?: 'line' | 'bar';
  series?: { samples: number[]; label?: string; color?: string }[];
  /** Of a canvas. */
  width?: number;
  height?: number;
  /** Of a text box. */
  text?: string;
}

export interface ParseJSON {
  /** The id of the built-in format, `'script'` for a given script, or null if no format knows the file. */
  format: string | null;
  rows: RowJSON[];
  /** The first error, at the top level or in a section. */
  error?: ScriptError;
  logs: string[];
}

/** Opens every section first. */
export async function sessionToJSON(session: ParseSession): Promise<ParseJSON> {
  await openEverything(session, ROOT, true);
  const { store } = session;
  const [error] = store.errors;
  return {
    format: session.choice?.name ?? null,
    rows: rowsToJSON(store, store.children(ROOT)),
    ...(error && { error }),
    logs: session.logs.map(({ message }) => message),
  };
}

export function rowsToJSON(store: FieldStore, ids: readonly number[]): RowJSON[] {
  return ids.filter((id) => store.content(id)?.kind !== 'error').map((id) => rowToJSON(store, id));
}

/** What ended a section early. */
export function errorIn(store: FieldStore, id: number): ScriptError | undefined {
  for (const child of store.isTroubled(id) ? store.children(id) : []) {
    const content = store.content(child);
    if (content?.kind === 'error') return content.error;
  }
  return undefined;
}

function rowToJSON(store: FieldStore, id: number): RowJSON {
  const row = plainRowJSON(store, id);
  if (!store.has(id, Flag.Section)) return row;
  const error = errorIn(store, id);
  return Object.assign(row, { children: rowsToJSON(store, store.children(id)) }, error && { error });
}

/** An enum or a set of flags has its number at the end, in brackets. */
function numberIn(value: string, inHex: boolean): number | undefined {
  const text = /\(([^()]+)\)$/.exec(value)?.[1] ?? value;
  const number = Number(inHex ? text.replace(/^(0x)?/, '0x') : text);
  const isExact =
    Number.isSafeInteger(number) || (!inHex && Number.isFinite(number) && /^-?[\d.]+e|\./.test(text));
  return isExact ? number : undefined;
}

/** Without its rows. */
export function plainRowJSON(store: FieldStore, id: number): RowJSON {
  const row: RowJSON = store.field(id);
  const number = store.has(id, Flag.Numeric)
    ? numberIn(row.value, store.has(id, Flag.NumericInHex))
    : undefined;
  if (number !== undefined) row.number = number;
  if (store.has(id, Flag.Section)) row.opened = store.has(id, Flag.Opened);
  const content = store.content(id);
  switch (content?.kind) {
    case 'file':
      return { ...row, compression: content.compression };
    case 'text':
      return { ...row, kind: 'text', text: content.text };
    case 'chart': {
      const series = content.series.map(({ samples, label, color }) => ({
        samples: Array.from(samples),
        ...(label ? { label } : {}),
        ...(color ? { color } : {}),
      }));
      return { ...row, ...content, series };
    }
    case 'dump':
    case 'canvas':
      return { ...row, ...content };
    default:
      return row;
  }
}
