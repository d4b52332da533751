import type { Bookmark } from '../../analysis/bookmarks/bookmark.js';
import { followChange } from '../../analysis/bookmarks/follow.js';
import type { InspectorContext } from '../../extensions/extension.js';
import type { ByteSource } from '../../sources/byte-source.js';

/** Bookmarks that were removed together, with their rising indexes in the list. */
interface Removal {
  indexes: number[];
  bookmarks: readonly Bookmark[];
}

const histories = new WeakMap<Element, { source: ByteSource; removals: Removal[] }>();

/** The removals that can be undone, with the latest last. */
export function removalsOf({ element, source }: InspectorContext): Removal[] {
  const history = histories.get(element);
  return history?.source === source ? history.removals : [];
}

/** Removed bookmarks go on following the edits, until the context ends or another file is opened. */
function startHistory(context: InspectorContext): Removal[] {
  const { element, signal } = context;
  const history = { source: context.source!, removals: [] as Removal[] };
  const stopFollowing = history.source.subscribe?.((change) => {
    for (const removal of history.removals) removal.bookmarks = followChange(removal.bookmarks, change);
  });
  const end = (): void => {
    stopFollowing?.();
    stopWatching();
    signal.removeEventListener('abort', end);
    if (histories.get(element) === history) histories.delete(element);
  };
  const stopWatching = context.subscribe(
    () => context.embedded || context.source === history.source || end(),
  );
  signal.addEventListener('abort', end);
  histories.set(element, history);
  return history.removals;
}

export function removeBookmarks(context: InspectorContext, picked: ReadonlySet<number>): void {
  const { bookmarks, element, source } = context;
  const indexes = [...picked].sort((a, b) => a - b);
  const removals = histories.get(element)?.source === source ? removalsOf(context) : startHistory(context);
  removals.push({ indexes, bookmarks: indexes.map((index) => bookmarks[index]!) });
  context.changeBookmarks(bookmarks.filter((_, index) => !picked.has(index)));
}

/** Undoes the latest removal, and gives the indexes of the bookmarks that are back. */
export function restoreBookmarks(context: InspectorContext): number[] {
  const { indexes, bookmarks } = removalsOf(context).pop()!;
  const others = context.bookmarks.values();
  const all: Bookmark[] = [];
  const restored = bookmarks.map((bookmark, i) => {
    for (let next; all.length < indexes[i]! && (next = others.next().value);) all.push(next);
    return all.push(bookmark) - 1;
  });
  context.changeBookmarks([...all, ...others]);
  return restored;
}
