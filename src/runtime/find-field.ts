import { rangeEnd, type ByteRange } from '../sources/byte-source.js';
import { Flag } from './field-batch.js';
import type { FieldStore } from './field-store.js';
import { openRecord, openSections } from './open-sections.js';
import type { ParseSession } from './parse-session.js';

/** Bounds for a script whose sections all cover the same bytes. */
const MOST_CANDIDATES = 20_000;
const MOST_SECTIONS_AT_ONCE = 16;
const MOST_ROUNDS = 64;

/** False for a dump, a chart and the like. */
export const isRow = (store: FieldStore, id: number): boolean =>
  /^(records|file|undefined)$/.test(String(store.content(id)?.kind));

/** The rows that hold any byte of a range: the narrowest first, and among those the deepest. */
export function rowsOverlapping(store: FieldStore, range: ByteRange): number[] {
  return store
    .overlapping(range, MOST_CANDIDATES)
    .filter((id) => isRow(store, id))
    .map((id) => ({ id, length: store.columns.range(id).length, depth: store.depth(id) }))
    .sort((a, b) => a.length - b.length || b.depth - a.depth)
    .map(({ id }) => id);
}

/** The rows that exist and hold all of a range, in the order of `rowsOverlapping`. */
export const rowsHolding = (store: FieldStore, range: ByteRange): number[] =>
  rowsOverlapping(store, { offset: range.offset, length: 1 }).filter(
    (id) => store.columns.end(id) >= rangeEnd(range),
  );

/** The deepest row that holds a range. Closed sections and records that hold it are parsed on the way. */
export async function findDeepest(session: ParseSession, range: ByteRange): Promise<number | undefined> {
  const { store } = session;
  const tried = new Set<number>();
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const unopened = rowsHolding(store, range)
      .filter((id) => !tried.has(id) && (store.has(id, Flag.Pending) || store.records(id)))
      .slice(0, MOST_SECTIONS_AT_ONCE);
    if (unopened.length === 0) break;
    for (const id of unopened) {
      const records = store.records(id);
      tried.add(id);
      if (!records) await openSections(session, [id]);
      else
        await openRecord(
          session,
          id,
          Math.floor((range.offset - store.columns.offset(id)) / records.recordSize),
        );
    }
  }
  return rowsHolding(store, range)[0];
}
