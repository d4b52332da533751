import { Flag, ROOT } from './field-batch.js';
import type { FieldStore } from './field-store.js';
import type { ParseSession } from './parse-session.js';
import { RECORDS_PER_BLOCK, type Task } from './protocol.js';

/** Sections that run out of time are skipped, but only so many: each takes the whole limit. */
const MOST_TIME_OUTS = 3;
const BLOCKS_PER_TASK = 1024;

/** Runs the closed sections of those fields that have one. */
export function openSections(
  session: ParseSession,
  ids: readonly number[],
): ReturnType<ParseSession['perform']> {
  return session.perform(() => {
    const fields = ids.filter((id) => session.store.has(id, Flag.Pending));
    return fields.length > 0 ? { type: 'sections', fields, deep: false } : undefined;
  });
}

/** Parses the records around an index, unless that has been done. */
export function openRecord(
  session: ParseSession,
  field: number,
  index: number,
): ReturnType<ParseSession['perform']> {
  return session.perform(() => {
    const block = Math.floor(index / RECORDS_PER_BLOCK);
    return hasBlock(session.store, field, block)
      ? undefined
      : { type: 'records', field, blocks: [block], deep: false };
  });
}

const hasBlock = (store: FieldStore, field: number, block: number): boolean =>
  store.childAt(field, block * RECORDS_PER_BLOCK) !== undefined;

/** Runs every closed section in and under a field, and parses all records too if asked, until done or at a limit. */
export async function openEverything(session: ParseSession, root: number, records: boolean): Promise<void> {
  for (let timeOuts = 0; timeOuts < MOST_TIME_OUTS;) {
    let planned = false;
    const error = await session.perform(() => {
      const task = nextTask(session.store, root, records);
      planned = task !== undefined;
      return task;
    });
    if (!planned || error === 'cancelled') return;
    if (error?.limit === 'time') timeOuts++;
    else if (error && (!error.limit || ['rows', 'outputBytes', 'fetchedBytes'].includes(error.limit))) return;
  }
}

function nextTask(store: FieldStore, root: number, records: boolean): Task | undefined {
  if (store.pendingCount > 0) {
    const fields = [...descendants(store, root)].filter((id) => store.has(id, Flag.Pending));
    if (fields.length > 0) return { type: 'sections', fields, deep: true };
  }
  for (const field of records ? store.recordArrays : []) {
    if (root !== ROOT && !store.path(field).includes(root)) continue;
    const blocks: number[] = [];
    const end = Math.ceil(store.childCount(field) / RECORDS_PER_BLOCK);
    for (let block = 0; block < end && blocks.length < BLOCKS_PER_TASK; block++) {
      if (!hasBlock(store, field, block)) blocks.push(block);
    }
    if (blocks.length > 0) return { type: 'records', field, blocks, deep: true };
  }
  return undefined;
}

/** A field and all that exist under it, in the order in which they are shown. */
export function* descendants(store: FieldStore, root: number): Generator<number> {
  const stack = root === ROOT ? store.children(ROOT).toReversed() : [root];
  for (let id = stack.pop(); id !== undefined; id = stack.pop()) {
    yield id;
    if (!store.has(id, Flag.Section)) continue;
    const children = store.children(id);
    for (let i = children.length - 1; i >= 0; i--) stack.push(children[i]!);
  }
}
