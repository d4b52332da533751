import { section } from './damage.js';
import { byteCount, position } from './fields.js';

const PAGE_SIZE = 65536;
/** The first pass takes this many steps, or reads about this many bytes. Each later one goes further. */
const STEPS = 1000;
const BYTES = 8 * 1024 * 1024;
const MOST_EFFORT = 16;

/** What it costs to step over something: most of a large thing is skipped, not read. */
export const costOfSkipping = (size: number): number => Math.min(size, BYTES / 16);

/**
 * Calls `step`, which reads one block or member, until the cursor is at `end`. Each must be read to find the next, and
 * there may be a million, so after a while the rest becomes a closed row, which works on its own copy of the state.
 * A step may give about how many bytes it had to read, which then counts in place of the number of steps.
 * Gives false if there is such a row.
 */
export function walk<State>(
  end: number,
  state: State,
  step: (state: State) => number | void,
  restName = 'More',
  effort = 1,
): boolean {
  for (let steps = 0, spent = 0; position() < end;) {
    if (steps >= STEPS * effort || spent >= BYTES * effort) {
      const copy = { ...state };
      read(end - position());
      addRow(restName, byteCount(end - getOffset()), 'Open to read on');
      section(() => void walk(end, copy, step, restName, Math.min(MOST_EFFORT, effort * 4)));
      return false;
    }
    const page = Math.floor(position() / PAGE_SIZE);
    const cost = step(state);
    if (cost === undefined) steps++;
    spent += cost ?? (Math.floor(position() / PAGE_SIZE) === page ? 0 : costOfSkipping(Infinity));
  }
  return true;
}
