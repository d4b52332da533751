import type { Compression } from '../sources/compression.js';
import { Flag, ROOT } from './field-batch.js';
import type { FieldStore } from './field-store.js';
import type { Field } from './field.js';
import { openEverything } from './open-sections.js';
import type { ParseSession } from './parse-session.js';
import type { ScriptError } from './script.js';

/** A field as `toJSON()` gives it. */
export interface RowJSON extends Field {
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

function rowToJSON(store: FieldStore, id: number): RowJSON {
  const row: RowJSON = store.field(id);
  if (store.has(id, Flag.Section)) {
    const children = store.children(id);
    row.opened = store.has(id, Flag.Opened);
    row.children = rowsToJSON(store, children);
    for (const child of store.isTroubled(id) ? children : []) {
      const content = store.content(child);
      if (content?.kind === 'error') row.error ??= content.error;
    }
  }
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
