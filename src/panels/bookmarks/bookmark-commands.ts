import { BOOKMARK_COLORS, mergeBookmarks, type Bookmark } from '../../analysis/bookmarks/bookmark.js';
import { download } from '../../editing/download.js';
import type { Command, InspectorContext } from '../../extensions/extension.js';
import { sameRange } from '../../sources/byte-source.js';
import { visibleText } from '../../text/visible-text.js';
import { type Translator } from '../../translations/translator.js';
import { chooseFile } from '../../ui/choose-file.js';
import { showDialog } from '../../ui/dialog.js';
import { removalsOf, removeBookmarks, restoreBookmarks } from './removals.js';

/** For each inspector, the index of the chosen bookmark, which stays the same as they move or are renamed. */
export const chosenBookmark = new WeakMap<Element, number>();

/** For each inspector, the indexes that the user has picked in a list of so many. */
const picks = new WeakMap<Element, { indexes: ReadonlySet<number>; count: number }>();

/** The indexes of the bookmarks that Remove is for: those that were picked, or else the chosen one. */
export function pickedBookmarks({ element, bookmarks }: InspectorContext): ReadonlySet<number> {
  const [picked, chosen = -1] = [picks.get(element), chosenBookmark.get(element)];
  return picked?.count === bookmarks.length ? picked.indexes : new Set(bookmarks[chosen] ? [chosen] : []);
}

export function pickBookmarks({ element, bookmarks }: InspectorContext, indexes: number[]): void {
  picks.set(element, { indexes: new Set(indexes), count: bookmarks.length });
}

/** The indexes of the bookmarks, by offset. */
export const orderOf = (bookmarks: readonly Bookmark[]): number[] =>
  [...bookmarks.keys()].sort((a, b) => bookmarks[a]!.offset - bookmarks[b]!.offset);

export function chooseBookmark(context: InspectorContext, index: number): void {
  const { offset, length } = context.bookmarks[index]!;
  chosenBookmark.set(context.element, index);
  picks.delete(context.element);
  context.select({ offset, length });
}

/** From the cursor, and round at either end. */
function step(context: InspectorContext, direction: 1 | -1): void {
  const { bookmarks, selection, element } = context;
  const order = orderOf(bookmarks);
  const index = chosenBookmark.get(element) ?? -1;
  const chosen = bookmarks[index];
  const isOnChosen = chosen && (sameRange(chosen, selection) || chosen.offset === element.cursorOffset);
  const before = bookmarks.filter(({ offset }) => offset < element.cursorOffset).length;
  const row = isOnChosen ? order.indexOf(index) + direction : before + Math.min(0, direction);
  chooseBookmark(context, order.at(row % order.length)!);
}

function add(context: InspectorContext, t: Translator): void {
  const { element, source, selection } = context;
  const { cursorOffset } = element;
  const range = selection ?? { offset: cursorOffset, length: cursorOffset === source!.size ? 0 : 1 };
  const field = element.fieldAt(range.offset);
  const count = context.bookmarks.length;
  const value =
    field && sameRange(field.range, range) ? field.field.name : t('bookmarkNumber', { number: count + 1 });
  void showDialog(element.shadowRoot!, t, {
    title: t('bookmarkTitle', { count: range.length }),
    input: { label: t('name'), value },
    confirm: t('add'),
    onConfirm(name) {
      const color = BOOKMARK_COLORS[count % BOOKMARK_COLORS.length]!;
      chosenBookmark.set(element, context.bookmarks.length);
      picks.delete(element);
      context.changeBookmarks([...context.bookmarks, { ...range, name: name.trim(), color }]);
    },
  });
}

/** The bookmark that takes the place of the first is chosen. */
function remove(context: InspectorContext): void {
  const picked = pickedBookmarks(context);
  const row = orderOf(context.bookmarks).findIndex((index) => picked.has(index));
  removeBookmarks(context, picked);
  const order = orderOf(context.bookmarks);
  chosenBookmark.set(context.element, order[row] ?? order.at(-1) ?? -1);
  picks.delete(context.element);
}

function restore(context: InspectorContext): void {
  const indexes = restoreBookmarks(context);
  chosenBookmark.set(context.element, indexes[0]!);
  pickBookmarks(context, indexes);
}

async function importFrom(file: File, context: InspectorContext, t: Translator): Promise<void> {
  const name = visibleText(file.name);
  try {
    const { readBookmarkFile } = await import('../../analysis/bookmarks/bookmark-file.js');
    const { bookmarks: read, warning } = await readBookmarkFile(file);
    const before = context.bookmarks;
    const merged = mergeBookmarks(before, read);
    const count = merged.length - before.length;
    if (count > 0) context.changeBookmarks(merged, { saved: before.length === 0 });
    const known = count < read.length && t('bookmarksKnown', { count: read.length - count });
    context.notify([t('bookmarksAdded', { count, name }), known, warning?.(t)].filter(Boolean).join(' '));
    context.showPanel('bookmarks');
  } catch (error) {
    context.notify(new Error(t('notImported', { name, error: t.error(error) })));
  }
}

async function exportAll({ bookmarks, source, changeBookmarks }: InspectorContext): Promise<void> {
  const { writeBookmarkFile } = await import('../../analysis/bookmarks/bookmark-file.js');
  changeBookmarks(bookmarks, { saved: true });
  download(writeBookmarkFile(bookmarks), `${source?.name ?? 'untitled'}.bookmarks.json`);
}

export function bookmarkCommands(t: Translator): Command[] {
  const onOuterFile = ({ source, embedded }: InspectorContext): boolean => source !== null && !embedded;
  const withAny = (context: InspectorContext): boolean =>
    onOuterFile(context) && context.bookmarks.length > 0;
  const pickFile = (context: InspectorContext): void =>
    chooseFile(
      context.element.shadowRoot!,
      (file) => context.waitFor(importFrom(file, context, t)),
      '.json,.txt,application/json',
    );
  const commands: Command[] = [
    {
      id: 'add-bookmark',
      label: t('command.add-bookmark'),
      keys: 'mod+b',
      enabled: onOuterFile,
      run: (context) => add(context, t),
    },
    {
      id: 'next-bookmark',
      label: t('command.next-bookmark'),
      keys: 'alt+pagedown',
      enabled: withAny,
      run: (context) => step(context, 1),
    },
    {
      id: 'previous-bookmark',
      label: t('command.previous-bookmark'),
      keys: 'alt+pageup',
      enabled: withAny,
      run: (context) => step(context, -1),
    },
    {
      id: 'remove-bookmarks',
      label: t('command.remove-bookmarks'),
      enabled: (context) => onOuterFile(context) && pickedBookmarks(context).size > 0,
      run: remove,
    },
    {
      id: 'restore-bookmarks',
      label: t('command.restore-bookmarks'),
      enabled: (context) => removalsOf(context).length > 0,
      run: restore,
    },
    { id: 'import-bookmarks', label: t('command.import-bookmarks'), enabled: onOuterFile, run: pickFile },
    { id: 'export-bookmarks', label: t('command.export-bookmarks'), enabled: withAny, run: exportAll },
  ];
  const whyDisabled = ({ source, embedded, bookmarks }: InspectorContext): string | undefined =>
    embedded ? t('bookmarksOuterOnly') : source && bookmarks.length === 0 ? t('noBookmarksYet') : undefined;
  return commands.map((command) => ({ ...command, whyDisabled }));
}
