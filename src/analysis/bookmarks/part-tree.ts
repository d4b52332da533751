import type { SourceChange } from '../../sources/byte-source.js';

/** Up to this many parts are gone through one by one. */
const FEW = 128;

/** Consecutive parts of a change, as the one change that spans them. */
export interface Span extends SourceChange {
  /** Smaller spans, or the parts themselves. */
  steps: (Span | SourceChange)[];
}

const known = new WeakMap<SourceChange[], Span['steps']>();

function spanOf(steps: Span['steps']): Span {
  let [start, end, growth] = [Infinity, 0, 0];
  for (const { offset, removed, inserted } of steps) {
    start = Math.min(start, offset);
    end = Math.max(end, offset + removed - growth);
    growth += inserted - removed;
  }
  return { offset: start, removed: end - start, inserted: end - start + growth, steps };
}

/** The split is the same from either end, so that the spans of an undo are the opposites of those of its edit. */
function split(parts: SourceChange[], from: number, to: number): Span['steps'] {
  if (to - from <= FEW) return parts.slice(from, to);
  const half = (to - from) >> 1;
  const [first, last] = [split(parts, from, from + half), split(parts, to - half, to)];
  return [spanOf(first), ...parts.slice(from + half, to - half), spanOf(last)];
}

/** The parts of a change as a tree, in which a range passes a million of them in a few steps. */
export function stepsOf(change: SourceChange): Span['steps'] {
  const { parts } = change;
  if (!parts) return [change];
  const steps = known.get(parts) ?? split(parts, 0, parts.length);
  known.set(parts, steps);
  return steps;
}
