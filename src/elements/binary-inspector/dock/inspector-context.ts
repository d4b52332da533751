import type { InspectorContext, ScriptInput } from '../../../extensions/extension.js';
import type { BookmarkKeeper } from '../files/bookmark-keeper.js';
import type { Levels } from '../files/levels.js';
import type { LinkedViews } from '../files/linked-views.js';
import type { Split } from '../render/split.js';
import { Beside } from './beside.js';
import type { Dock } from './dock.js';
import { scriptAccess } from './script-access.js';

interface Parts {
  levels: Levels;
  split: Split;
  dock: Dock;
  bookmarks: BookmarkKeeper;
  scripts: () => readonly ScriptInput[];
}

/** Adds what only an inspector has to a context. Whatever the extension has put on the screen goes at its end. */
export function inspectorContext(
  context: InspectorContext,
  { levels, split, dock, bookmarks, scripts }: Parts,
): InspectorContext {
  const { signal } = context;
  let marked: LinkedViews | undefined;
  let beside: Beside | undefined;
  const highlight: InspectorContext['highlight'] = (highlights) => {
    if (marked !== levels.shown) marked?.setHighlights(context, null);
    (marked = levels.shown).setHighlights(context, signal.aborted ? null : highlights);
  };
  const showBesideBytes: InspectorContext['showBesideBytes'] = (element, { titles } = {}) => {
    const wanted = (signal.aborted ? null : element) ?? undefined;
    if (wanted === beside?.element && String(titles) === String(beside?.titles)) return;
    const isShown = split.beside === beside;
    if (wanted !== beside?.element) {
      beside?.end();
      beside = wanted && new Beside(wanted, signal, context.element.shadowRoot!, () => split.onChange());
    }
    if (beside) beside.titles = titles;
    if (beside || isShown) split.beside = beside;
    split.onChange();
  };
  signal.addEventListener('abort', () => {
    marked?.setHighlights(context, null);
    showBesideBytes(null);
  });
  const additions = {
    highlight,
    showBesideBytes,
    openFile: ({ compression = 'stored', ...file }) =>
      context.waitFor(levels.openEmbedded({ ...file, compression })),
    showPanel: (id) => dock.show(id),
    formatOffset: (offset) => levels.shown.notation.padded(offset),
    changeBookmarks: (changed, options) => bookmarks.change(changed, options?.saved),
    get embedded() {
      return levels.embedded;
    },
    get focusedBeside() {
      return split.beside?.focused ?? null;
    },
    get bookmarks() {
      return bookmarks.valid;
    },
  } satisfies Partial<InspectorContext>;
  for (const members of [additions, scriptAccess(context, levels, split, scripts)])
    Object.defineProperties(context, Object.getOwnPropertyDescriptors(members));
  return context;
}
