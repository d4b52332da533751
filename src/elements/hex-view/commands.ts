import type { Command } from '../shared/key-commands.js';
import { copyRange } from './copy.js';
import { COPY_AS, type MOVES } from './keymap.js';
import { revealCursor, type View } from './view.js';

type Move = keyof typeof MOVES;

/** Where each move takes the cursor. */
function targets({ caret: { cursor, last }, grid: { layout, scroller } }: View): Record<Move, number> {
  const width = layout.bytesPerRow;
  const column = cursor % width;
  const rowsAway = (rows: number): number =>
    Math.min(last, Math.max(0, Math.min(layout.rowOf(cursor) + rows, layout.rowOf(last))) * width + column);
  return {
    left: cursor - 1,
    right: cursor + 1,
    up: rowsAway(-1),
    down: rowsAway(1),
    'page-up': rowsAway(-scroller.pageLines),
    'page-down': rowsAway(scroller.pageLines),
    'row-start': cursor - column,
    'row-end': cursor - column + width - 1,
    'file-start': 0,
    'file-end': last,
  };
}

function move(view: View, name: Move, extend: boolean): boolean {
  const { host, caret, grid } = view;
  const { scroller } = grid;
  if (!grid.bytes.source) return false;
  const pages = { 'page-up': -scroller.pageLines, 'page-down': scroller.pageLines };
  const scrolls: Partial<Record<Move, number>> = {
    ...pages,
    up: -1,
    down: 1,
    'file-start': -Infinity,
    'file-end': Infinity,
  };
  if (host.hideCursor && !host.editable) return scroller.scrollTo(scroller.top + (scrolls[name] ?? 0));
  if (name in pages) scroller.scrollTo(scroller.top + scrolls[name]!);
  caret.moveTo(targets(view)[name], extend);
  revealCursor(view);
  return true;
}

/** The commands that need no dialog. */
export function basicCommands(view: View): Record<string, Command> {
  const { host, caret, grid, editing } = view;

  const commands: Record<string, Command> = {
    'select-all': () => grid.size > 0 && caret.select({ offset: 0, length: grid.size }),
    cancel: () => (caret.spans || caret.digit !== undefined) && caret.select(null),
    'switch-column'() {
      caret.column = caret.column === 'hex' ? 'text' : 'hex';
      caret.digit = undefined;
      caret.onChange();
      return revealCursor(view);
    },
    'toggle-insert': () =>
      editing.perform(() => {
        caret.inserting = !caret.inserting;
        caret.onChange();
      }),
    delete: () => editing.perform((editor) => editor.delete(0)),
    'delete-backward': () => editing.perform((editor) => editor.delete(-1)),
    copy: () => caret.selection !== null && view.track(copyRange(view, caret.selection)),
    cut() {
      const range = caret.selection;
      if (!range || !host.editable) return false;
      const copied = copyRange(view, range);
      return editing.perform(async (editor) => ((await copied) ? editor.remove(range) : undefined));
    },
    paste: () => editing.perform(async (editor) => editor.paste({ 'text/plain': await readClipboard() })),
    undo: () => editing.perform((editor) => editor.apply({ type: 'undo' })),
    redo: () => editing.perform((editor) => editor.apply({ type: 'redo' })),
  };
  for (const name of Object.keys(targets(view)) as Move[]) {
    commands[`cursor-${name}`] = () => move(view, name, false);
    commands[`select-${name}`] = () => move(view, name, true);
  }
  for (const format of COPY_AS) {
    commands[`copy-as-${format}`] = () =>
      caret.selection !== null && view.track(copyRange(view, caret.selection, format));
  }
  return commands;
}

/** Makes commands wait for the input before them, and leaves to the browser the keys that are better off there. */
export function inTurn({ host, turns }: View, commands: Record<string, Command>): Record<string, Command> {
  /** True right after Escape, which lets the next Tab leave. */
  let escaped = false;
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    escaped = key === 'Escape' || (escaped && (key === 'Tab' || key === 'Shift'));
  };
  host.addEventListener('keydown', onKeyDown, true);
  host.addEventListener('focusout', () => (escaped = false));

  const isLeftAlone = (name: string, { key, code, ctrlKey, metaKey }: KeyboardEvent): boolean =>
    (name === 'switch-column' && key === 'Tab' && (escaped || !host.editable)) ||
    // The browser's own paste needs no permission, and has all types.
    (name === 'paste' && (ctrlKey || metaKey) && (key.toLowerCase() === 'v' || code === 'KeyV'));

  const waiting =
    (name: string, command: Command): Command =>
    (event) => {
      if (event && isLeftAlone(name, event)) return false;
      return turns.held ? turns.take(() => command(event), event !== undefined) : command(event);
    };
  return Object.fromEntries(
    Object.entries(commands).map(([name, command]) => [name, waiting(name, command)]),
  );
}

async function readClipboard(): Promise<string> {
  try {
    return await navigator.clipboard.readText();
  } catch (cause) {
    throw new Error('The browser did not allow reading the clipboard. Paste with the keyboard instead.', {
      cause,
    });
  }
}
