// SVG paths for the map, in a box that is stretched to the height of the view.
import { BYTE_CLASSES } from '../../analysis/histogram.js';
import type { Cell } from '../../analysis/overview.js';
import { rangeEnd, type ByteRange } from '../../sources/byte-source.js';

export type MapMode = 'entropy' | 'classes';

export const WIDTH = 24;
export const HEIGHT = 1024;
/** The marks have the rest of the width. */
const PROFILE_WIDTH = 17;
const SLOTS = 256;

const box = (left: number, top: number, right: number, bottom: number): string =>
  `M${left.toFixed(1)} ${top.toFixed(1)}H${right.toFixed(1)}V${bottom.toFixed(1)}H${left.toFixed(1)}z`;

/** A bar for each cell, as pairs of a class name and a path. */
export function profileShapes(cells: Cell[], mode: MapMode): [string, string][] {
  const size = cells.length > 0 ? rangeEnd(cells.at(-1)!) : 1;
  const bars = (extent: (cell: Cell) => [number, number]): string =>
    cells
      .map((cell) => {
        const [from, to] = extent(cell);
        const [top, bottom] = [(cell.offset / size) * HEIGHT, (rangeEnd(cell) / size) * HEIGHT];
        return to > from ? box(from * PROFILE_WIDTH, top, to * PROFILE_WIDTH, bottom) : '';
      })
      .join('');
  if (mode === 'entropy') return [['entropy', bars(({ entropy }) => [0, entropy / 8])]];
  return BYTE_CLASSES.map((name, index) => [
    name,
    bars(({ shares }) => {
      const from = BYTE_CLASSES.slice(0, index).reduce((sum, earlier) => sum + shares[earlier], 0);
      return [from, from + shares[name]];
    }),
  ]);
}

/** The parts of a source in which there is anything. So a million matches cost no more than a few. */
export function occupied(size: number, within: (range: ByteRange) => unknown[] | undefined): ByteRange[] {
  const length = Math.max(1, Math.ceil(size / SLOTS));
  const slots = Array.from({ length: Math.ceil(size / length) }, (_, i) => ({ offset: i * length, length }));
  return slots.filter((slot) => within(slot)?.length);
}

export function markShape(ranges: ByteRange[], size: number): string {
  const least = HEIGHT / SLOTS;
  return ranges
    .filter(({ offset }) => offset <= size)
    .map((range) => {
      const top = Math.min(HEIGHT - least, (range.offset / (size || 1)) * HEIGHT);
      const bottom = Math.max(top + least, (Math.min(size, rangeEnd(range)) / (size || 1)) * HEIGHT);
      return box(PROFILE_WIDTH + 1, top, WIDTH, bottom);
    })
    .join('');
}
