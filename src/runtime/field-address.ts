// Finds a field again in another parse of the same file, after an edit of the bytes or of the script.
import { Flag, ROOT } from './field-batch.js';
import type { FieldStore } from './field-store.js';
import { openRecord, openSections } from './open-sections.js';
import type { ParseSession } from './parse-session.js';

/** How far a field may have moved among its siblings. */
const REACH = 500;

export type FieldAddress = { name: string; index: number }[];

export const addressOf = (store: FieldStore, id: number): FieldAddress =>
  store.path(id).map((at) => ({ name: store.columns.name(at), index: store.indexOf(at) }));

/** At each level, the nearest sibling of the same name; else the one in the same place. Parses what it has to. */
export async function resolveAddress(
  session: ParseSession,
  address: FieldAddress,
): Promise<number | undefined> {
  const { store } = session;
  let parent = ROOT;
  for (const { name, index } of address) {
    if (parent !== ROOT && store.has(parent, Flag.Pending)) await openSections(session, [parent]);
    const records = store.records(parent);
    if (records && index < records.count) await openRecord(session, parent, index);
    let found: number | undefined;
    for (let step = 0; !records && found === undefined && step <= 2 * REACH; step++) {
      const id = store.childAt(parent, index + (step % 2 ? (step + 1) / 2 : -step / 2));
      if (id !== undefined && store.columns.name(id) === name) found = id;
    }
    found ??= store.childAt(parent, index);
    if (found === undefined || store.content(found)?.kind === 'error') return undefined;
    parent = found;
  }
  return parent;
}
