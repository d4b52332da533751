import { rangeEnd, type ByteRange } from '../sources/byte-source.js';

export interface Highlight extends ByteRange {
  /** Any CSS colour. It is drawn translucent, so that the bytes stay readable. */
  color?: string;
  /** Shown while the pointer is over the range. */
  label?: string;
  /** `tint` is fainter than the default `fill`. */
  appearance?: 'fill' | 'tint' | 'outline';
}

/** A list, or a function that gives the highlights which overlap a range. */
export type Highlights = readonly Highlight[] | ((range: ByteRange) => readonly Highlight[]);

const ZONE = 128;
const finders = new WeakMap<readonly Highlight[], (range: ByteRange) => Highlight[]>();

export function highlightsIn(
  highlights: Highlights | null | undefined,
  range: ByteRange,
): readonly Highlight[] {
  if (typeof highlights === 'function') return highlights(range);
  if (!Array.isArray(highlights)) return [];
  const list = highlights as readonly Highlight[];
  const find = finders.get(list) ?? indexOf(list);
  finders.set(list, find);
  return find(range);
}

/** Sorted by offset, with the greatest end of each zone, so that a query skips nearly all. */
function indexOf(highlights: readonly Highlight[]): (range: ByteRange) => Highlight[] {
  const sorted = highlights
    .filter((each) => each?.offset >= 0 && each.length > 0)
    .sort((a, b) => a.offset - b.offset);
  const ends: number[] = [];
  sorted.forEach(
    (each, i) => (ends[Math.floor(i / ZONE)] = Math.max(ends[Math.floor(i / ZONE)] ?? 0, rangeEnd(each))),
  );
  return (range) => {
    const found: Highlight[] = [];
    const end = rangeEnd(range);
    for (let zone = 0; zone < ends.length && sorted[zone * ZONE]!.offset < end; zone++) {
      if (ends[zone]! <= range.offset) continue;
      for (const each of sorted.slice(zone * ZONE, (zone + 1) * ZONE)) {
        if (each.offset < end && rangeEnd(each) > range.offset) found.push(each);
      }
    }
    return found;
  };
}
