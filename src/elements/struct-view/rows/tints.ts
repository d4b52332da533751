import type { FieldStore } from '../../../runtime/field-store.js';
import { rowsOverlapping } from '../../../runtime/find-field.js';
import type { Outline } from '../../../runtime/outline.js';
import { rangeEnd, type ByteRange } from '../../../sources/byte-source.js';
import type { Highlight } from '../../../ui/highlights.js';
import { TINT_COUNT } from '../../../ui/theme.styles.js';

const FULL = Array.from({ length: TINT_COUNT }, (_, i) => `var(--_tint-${i})`);
const COLORS = [...FULL, ...FULL.map((color) => `color-mix(in srgb, ${color} 30%, transparent)`)];
const LONGEST_RANGE = 1024 * 1024;

/** A field that is larger than this may fill the view, and takes its colour faintly. */
const LARGE_FIELD = 128;

/** A section starts with the colour after its own, so that opening it visibly changes its bytes. */
const turnOf = (store: FieldStore, id: number): number =>
  store.path(id).reduce((turn, at) => turn + 1 + store.indexOf(at), -1);

/** The colour of a field's bytes. Siblings take the colours in turn. */
export const tintOf = (store: FieldStore, id: number): string => COLORS[turnOf(store, id) % TINT_COUNT]!;

/** Each byte takes the colour of the narrowest shown field that holds it. */
export function tintsIn(outline: Outline, range: ByteRange): Highlight[] {
  const { store } = outline;
  const { columns } = store;
  /** For each byte, its colour's index plus one. */
  const tints = new Uint8Array(Math.min(range.length, LONGEST_RANGE));
  const paint = (start: number, end: number, turn: number): void =>
    void tints.fill(
      1 + (turn % TINT_COUNT) + (end - start > LARGE_FIELD ? TINT_COUNT : 0),
      Math.max(0, start - range.offset),
      end - range.offset,
    );
  /** The turn of each section's first field, or null if its fields are hidden. Most in view share a section. */
  const firstTurns = new Map<number, number | null>();
  const firstTurnIn = (section: number): number | null => {
    if (!firstTurns.has(section)) {
      const isShown = store.path(section).every((at) => outline.isOpen(at));
      firstTurns.set(section, isShown ? turnOf(store, section) + 1 : null);
    }
    return firstTurns.get(section) ?? null;
  };

  for (const id of rowsOverlapping(store, range).reverse()) {
    const firstTurn = firstTurnIn(store.parent(id));
    if (firstTurn === null) continue;
    const turn = firstTurn + store.indexOf(id);
    const [start, end] = [columns.offset(id), columns.end(id)];
    const size = store.records(id)?.recordSize;
    if (size === undefined || !outline.isOpen(id)) {
      paint(start, end, turn);
      continue;
    }
    const last = Math.min(end, rangeEnd(range), range.offset + tints.length);
    for (
      let index = Math.max(0, Math.floor((range.offset - start) / size));
      start + index * size < last;
      index++
    ) {
      paint(start + index * size, start + (index + 1) * size, turn + 1 + index);
    }
  }

  const highlights: Highlight[] = [];
  for (let start = 0, end = 1; start < tints.length; start = end++) {
    while (tints[end] === tints[start]) end++;
    const color = COLORS[tints[start]! - 1];
    if (color)
      highlights.push({ offset: range.offset + start, length: end - start, color, appearance: 'tint' });
  }
  return highlights;
}
