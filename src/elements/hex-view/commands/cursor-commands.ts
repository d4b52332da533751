import { lastOffset, type ViewState } from '../../../state/view-state.js';
import type { BuiltInCommand } from '../../shared/command-records.js';
import type { Grid } from '../render/grid.js';

/** The default keys of each move. With Shift they extend the selection. */
const MOVES = {
  left: ['left'],
  right: ['right'],
  up: ['up'],
  down: ['down'],
  'page-up': ['pageup'],
  'page-down': ['pagedown'],
  'row-start': ['home'],
  'row-end': ['end'],
  'file-start': ['ctrl+home', 'meta+up'],
  'file-end': ['ctrl+end', 'meta+down'],
};

type Move = keyof typeof MOVES;

export interface CursorTools {
  state: ViewState;
  grid: Grid;
  /** True where the view has no cursor, so that the keys scroll. */
  onlyScrolls(): boolean;
  beforeJump(): void;
}

function targetOf(name: Move, { state, grid: { layout, scroller } }: CursorTools): number {
  const { cursor } = state.now;
  const last = lastOffset(state.now);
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
  }[name];
}

function move(name: Move, extend: boolean, tools: CursorTools): boolean {
  const { state, grid } = tools;
  const { scroller } = grid;
  const pages = { 'page-up': -scroller.pageLines, 'page-down': scroller.pageLines };
  const scrolls: Partial<Record<Move, number>> = {
    ...pages,
    up: -1,
    down: 1,
    'file-start': -Infinity,
    'file-end': Infinity,
  };
  if (tools.onlyScrolls()) return scroller.scrollTo(scroller.top + (scrolls[name] ?? 0));
  if (name in pages) scroller.scrollTo(scroller.top + scrolls[name]!);
  if (name.startsWith('file') && !extend) tools.beforeJump();
  state.dispatch({ type: 'move', offset: targetOf(name, tools), extend });
  grid.reveal(state.now.cursor, state.now.column);
  return true;
}

const NAMES = Object.keys(MOVES) as Move[];

/** `justEscaped` is true right after Escape, which lets the next Tab leave an editable view. */
export function cursorCommands(tools: CursorTools, justEscaped: () => boolean): BuiltInCommand[] {
  const { state, grid } = tools;
  return [
    ...NAMES.map((name): BuiltInCommand => ({
      id: `cursor-${name}`,
      keys: MOVES[name],
      run: () => move(name, false, tools),
    })),
    {
      id: 'switch-column',
      keys: 'tab',
      leavesKey: ({ key }) => key === 'Tab' && (justEscaped() || !state.now.editable),
      run() {
        state.dispatch({ type: 'mode', column: state.now.column === 'hex' ? 'text' : 'hex' });
        grid.reveal(state.now.cursor, state.now.column);
      },
    },
  ];
}

export function selectionCommands(tools: CursorTools): BuiltInCommand[] {
  const { state, grid } = tools;
  return [
    ...NAMES.map((name): BuiltInCommand => ({
      id: `select-${name}`,
      keys: MOVES[name].map((key) => `shift+${key}`),
      run: () => move(name, true, tools),
    })),
    {
      id: 'select-all',
      keys: 'mod+a',
      enabled: () => grid.size > 0,
      run: () => state.dispatch({ type: 'select', range: { offset: 0, length: grid.size } }),
    },
    {
      id: 'cancel',
      keys: 'escape',
      enabled: () => state.now.span !== null || state.now.digit !== undefined,
      run: () => state.dispatch({ type: 'select', range: null }),
    },
  ];
}
