import { Flag, ROOT } from './field-batch.js';
import { openRecord, openSections } from './open-sections.js';
import type { ParseSession } from './parse-session.js';
import { isRow } from './find-field.js';

/** Rows that only hold more of their siblings: the rest of a long list, or a group of an array's items. */
const READS_ON = /^(More( members)?|Packets from \d+)$/;
const GROUP = /^\[(\d+)…(\d*)]$/;

/** Where a path leads, or the last section on the way and the part of the path that is not in it. */
export type Found = { id: number } | { parent: number; missing: string };

/** What is left of a path after a name, which may have slashes of its own. `name[2]` is the third of that name. */
function after(name: string, path: string): { nth: number; rest: string } | undefined {
  if (name === '' || !path.startsWith(name)) return undefined;
  const end = /^(?:\[(\d+)])?(?:\/|$)/.exec(path.slice(name.length));
  return end ? { nth: Number(end[1] ?? 0), rest: path.slice(name.length + end[0].length) } : undefined;
}

async function step(
  session: ParseSession,
  parent: number,
  path: string,
): Promise<{ id: number; rest: string } | undefined> {
  const { store } = session;
  const [indexText, index] = /^\[(\d+)](?:\/|$)/.exec(path) ?? [];
  if (parent !== ROOT) await openSections(session, [parent]);
  if (store.records(parent)) {
    if (indexText === undefined || Number(index) >= store.childCount(parent)) return undefined;
    await openRecord(session, parent, Number(index));
    const id = store.childAt(parent, Number(index));
    return id === undefined ? undefined : { id, rest: path.slice(indexText.length) };
  }
  const rows = store.children(parent).filter((id) => isRow(store, id));
  // The longest name wins, so that `a/b` is that member of an archive, and not a row of its folder `a`.
  for (const spell of [(text: string) => text, (text: string) => text.toLowerCase()]) {
    const spelt = spell(path);
    const seen = new Map<string, number>();
    let best: { id: number; rest: string } | undefined;
    for (const id of rows) {
      const name = spell(store.columns.name(id));
      const match = after(name, spelt);
      if (!match) continue;
      const nth = seen.get(name) ?? 0;
      seen.set(name, nth + 1);
      if (nth === match.nth && match.rest.length < (best?.rest.length ?? Infinity))
        best = { id, rest: path.slice(path.length - match.rest.length) };
    }
    if (best) return best;
  }
  const further = rows.find((id) => {
    const name = store.columns.name(id);
    const [, first, last] = GROUP.exec(name) ?? [];
    return (
      READS_ON.test(name) || (Number(index) >= Number(first) && Number(index) <= Number(last || Infinity))
    );
  });
  return further !== undefined && store.has(further, Flag.Section) ? step(session, further, path) : undefined;
}

/** Follows names with slashes between them, and opens only the sections on the way. */
export async function findByPath(session: ParseSession, path: string): Promise<Found> {
  let at = { id: ROOT, rest: path };
  do {
    const next = await step(session, at.id, at.rest);
    if (!next) return { parent: at.id, missing: at.rest };
    at = next;
  } while (at.rest !== '');
  return { id: at.id };
}
