import type { Notices } from '../shared/notices.js';
import type { Caret } from './caret.js';
import type { Editing } from './editing.js';
import type { Grid } from './grid.js';
import type { HexView } from './hex-view.js';
import type { Turns } from './turns.js';

/** What the controllers of a hex view, and its parts that load on demand, work with. */
export interface View {
  host: HexView;
  grid: Grid;
  caret: Caret;
  editing: Editing;
  turns: Turns;
  notices: Notices;
  /** Makes `settled()` wait for some work, and shows its failure. */
  track(work: Promise<unknown>): void;
}

/** Scrolls as little as it takes to show the cursor. */
export function revealCursor({ grid, caret }: View): void {
  const { layout } = grid;
  const index = caret.cursor % layout.bytesPerRow;
  grid.scroller.reveal(layout.rowOf(caret.cursor));
  grid.revealColumn(caret.column === 'hex' ? layout.hexAt(index) : layout.textAt(index));
}
