// The outlines: TrueType's glyf and loca, and the top level of CFF.
import { attempt } from '../common/damage.js';
import {
  byteCount,
  counted,
  dump,
  flags,
  int,
  next,
  nextAt,
  opaque,
  position,
  select,
  uint,
} from '../common/fields.js';
import { rest, showPart } from '../common/parts.js';
import { numberAt } from '../common/peek.js';
import { pointInto } from '../common/pointers.js';
import { records } from '../common/records.js';
import { textAt } from '../common/strings.js';
import { fieldOf, glyphCount, tableOf, within, type Font, type Table } from './directory.js';

const [ON_CURVE, X_SHORT, Y_SHORT, REPEAT, X_SAME, Y_SAME] = [1, 2, 4, 8, 16, 32];
const COMPONENT_FLAGS = {
  WORDS: 1,
  XY_VALUES: 2,
  ROUND_TO_GRID: 4,
  SCALE: 8,
  MORE: 0x20,
  XY_SCALE: 0x40,
  TWO_BY_TWO: 0x80,
  INSTRUCTIONS: 0x100,
  USE_MY_METRICS: 0x200,
  OVERLAP: 0x400,
  SCALED_OFFSET: 0x800,
  UNSCALED_OFFSET: 0x1000,
};
const [SPECIMEN_GLYPHS, COLUMNS, CELL] = [120, 12, 40];

interface Point {
  x: number;
  y: number;
  onCurve: boolean;
}

/** Short offsets are stored halved. */
const offsetSize = (font: Font): number => (fieldOf(font, 'head', 50) === 0 ? 2 : 4);

export function showLoca({ offset, end }: Table, font: Font): void {
  const [size, count] = [offsetSize(font), glyphCount(font)];
  setOffset(offset);
  const scale = size === 2 ? 2 : 1;
  records('Offsets', end, {
    count: count + 1,
    size,
    parse: (i) => {
      const value = next(size) * scale;
      const length = i < count ? numberAt(position(), size) * scale - value : 0;
      // An empty glyph has the offset of the next.
      if (length > 0) pointInto(font.get('glyf'), value, length);
      return { name: i < count ? `Glyph ${i}` : 'End', value };
    },
  });
}

/** Each coordinate is a step from the one before, and its flag tells how it is stored. */
function readCoordinates(pointFlags: number[], short: number, same: number): number[] {
  let value = 0;
  return pointFlags.map((flag) => {
    if (flag & short) return (value += flag & same ? next(1) : -next(1));
    if (flag & same) return value;
    read(2);
    return (value += getSignedNumberValue());
  });
}

function readPoints(count: number, end: number): Point[] {
  const pointFlags: number[] = [];
  while (pointFlags.length < count) {
    if (position() >= end) throw `The glyph is too short for ${counted(count, 'point')}`;
    const flag = next(1);
    for (let times = flag & REPEAT ? next(1) : 0; times >= 0; times--) pointFlags.push(flag);
  }
  const xs = readCoordinates(pointFlags, X_SHORT, X_SAME);
  const ys = readCoordinates(pointFlags, Y_SHORT, Y_SAME);
  if (position() > end) throw `The glyph is too short for ${counted(count, 'point')}`;
  return pointFlags.map((flag, i) => ({ x: xs[i]!, y: ys[i]!, onCurve: (flag & ON_CURVE) !== 0 }));
}

/** Reads the glyph at an offset, and leaves the cursor after its points. A composite glyph gives nothing. */
function readContours(offset: number, end: number): Point[][] {
  const count = nextAt(offset, 2);
  if (count === 0 || count >= 0x8000) return [];
  if (offset + 12 + count * 2 > end) throw `The glyph is too short for ${counted(count, 'contour')}`;
  select(offset + 10, count * 2);
  const lastPoints = getData(2);
  read(next(2));
  const points = readPoints((lastPoints.at(-1) ?? -1) + 1, end);
  if (lastPoints.some((last, i) => last < (lastPoints[i - 1] ?? 0))) throw 'The contours are out of order';
  return lastPoints.map((last, i) => points.slice((lastPoints[i - 1] ?? -1) + 1, last + 1));
}

function traceContour(context: ScriptCanvasContext, points: Point[]): void {
  // Between two control points lies an implied point on the curve.
  const anchor = (near: Point, control: Point): Point =>
    near.onCurve ? near : { x: (near.x + control.x) / 2, y: (near.y + control.y) / 2, onCurve: true };
  points.forEach((point, i) => {
    const from = point.onCurve ? point : anchor(points.at(i - 1)!, point);
    const to = anchor(points[(i + 1) % points.length]!, point);
    if (i === 0) context.moveTo(from.x, from.y);
    if (point.onCurve) context.lineTo(point.x, point.y);
    else context.quadraticCurveTo(point.x, point.y, to.x, to.y);
  });
}

function drawSpecimen(offsets: number[], unitsPerEm: number): void {
  const outlines = offsets
    .slice(1, SPECIMEN_GLYPHS + 1)
    .map((end, i) => (end > offsets[i]! ? (attempt(() => readContours(offsets[i]!, end)) ?? []) : []))
    .filter((contours) => contours.length > 0);
  if (outlines.length === 0) return;
  select(offsets[0]!, 0);
  const context = addCanvas(COLUMNS * CELL, Math.ceil(outlines.length / COLUMNS) * CELL, 'The first glyphs');
  // A colour that shows on a light and on a dark page.
  context.fillStyle = '#5b84c4';
  const scale = (CELL * 0.8) / unitsPerEm;
  outlines.forEach((contours, i) => {
    context.setTransform(
      scale,
      0,
      0,
      -scale,
      ((i % COLUMNS) + 0.1) * CELL,
      (Math.floor(i / COLUMNS) + 0.75) * CELL,
    );
    context.beginPath();
    for (const points of contours) traceContour(context, points);
    context.fill();
  });
}

function showSimpleGlyph(contours: Point[][], pointsEnd: number): void {
  read(contours.length * 2);
  addRow('Last points', getData(2).join(', '), 'Of each contour');
  opaque('Instructions', uint('Instruction length', 2));
  const pointText = ({ x, y, onCurve }: Point): string => (onCurve ? `${x},${y}` : `(${x},${y})`);
  showPart({
    name: 'Points',
    offset: position(),
    size: pointsEnd - position(),
    value: counted(contours.flat().length, 'point'),
    description: 'Control points in brackets',
    parse: () => addTextBox(contours.map((contour) => contour.map(pointText).join(' ')).join('\n'), 40),
  });
}

function showComponents(end: number): void {
  const { WORDS, XY_VALUES, SCALE, MORE, XY_SCALE, TWO_BY_TWO, INSTRUCTIONS } = COMPONENT_FLAGS;
  let set = MORE;
  while (set & MORE) {
    if (position() + 6 > end) throw 'The glyph ends before its last component';
    readRowWithDetails('Component', () => {
      set = flags('Flags', 2, COMPONENT_FLAGS);
      const glyph = uint('Glyph', 2);
      const size = set & WORDS ? 2 : 1;
      if (set & XY_VALUES) for (const name of ['x offset', 'y offset']) int(name, size);
      else for (const name of ['Parent point', 'Child point']) uint(name, size);
      read(set & TWO_BY_TWO ? 8 : set & XY_SCALE ? 4 : set & SCALE ? 2 : 0);
      const factors = getData(2, 0, 'i').map((factor) => Number((factor / 16_384).toFixed(4)));
      if (factors.length > 0) addRow('Transform', factors.join(', '));
      return { value: `Glyph ${glyph}` };
    });
  }
  if (set & INSTRUCTIONS) opaque('Instructions', Math.min(uint('Instruction length', 2), end - position()));
}

function showGlyph(offset: number, end: number): void {
  const contourCount = int('Contours', 2, '-1 if made of other glyphs');
  for (const name of ['Minimum x', 'Minimum y', 'Maximum x', 'Maximum y']) int(name, 2);
  if (contourCount < 0) showComponents(end);
  if (contourCount > 0) {
    const [contours, pointsEnd] = [readContours(offset, end), position()];
    setOffset(offset + 10);
    showSimpleGlyph(contours, pointsEnd);
  }
  rest('Padding', end);
}

export function showGlyphs(table: Table, font: Font): void {
  const [loca, size] = [tableOf(font, 'loca'), offsetSize(font)];
  select(loca.offset, Math.min(loca.size, (glyphCount(font) + 1) * size));
  const offsets = getData(size).map((stored) => table.offset + stored * (size === 2 ? 2 : 1));
  drawSpecimen(offsets, fieldOf(font, 'head', 18));
  for (let index = 0; index + 1 < offsets.length; index++) {
    const [offset, end] = [offsets[index]!, offsets[index + 1]!];
    const name = `Glyph ${index}`;
    if (end < offset || end > table.end) {
      showPart({
        name,
        offset: table.offset,
        size: 0,
        warning: 'Its offsets in loca lie outside this table',
      });
    } else if (end === offset) showPart({ name, offset, size: 0, value: 'Empty' });
    else {
      const contours = attempt(() => nextAt(offset, 2)) ?? 0;
      const value = contours >= 0x8000 ? 'Composite' : counted(contours, 'contour');
      showPart({ name, offset, size: end - offset, value, parse: () => showGlyph(offset, end) });
    }
  }
}

/** An INDEX is a count, the offsets of its items, and the items. */
function showIndex(table: Table, name: string, isText: boolean): void {
  const offset = position();
  const count = next(2);
  if (count === 0) return showPart({ name, offset, size: 2, value: 'Empty' });
  const size = next(1);
  if (size < 1 || size > 4) throw `The offsets of “${name}” cannot have ${size} bytes`;
  read((count + 1) * size);
  const base = position() - 1;
  const starts = getData(size).map((start) => base + start);
  within(table, starts[count]!, 0, `“${name}”`);
  const parse = (): void => {
    uint('Count', 2);
    uint('Offset size', 1);
    opaque('Offsets', (count + 1) * size);
    for (let i = 0; i < count; i++) {
      const [start, length] = [starts[i]!, starts[i + 1]! - starts[i]!];
      if (length < 0) throw 'The offsets go backwards';
      const item = { name: `[${i}]`, offset: start, size: length };
      if (isText) showPart({ ...item, value: textAt(start, length, 'latin1') });
      else showPart({ ...item, value: byteCount(length), parse: () => dump(start, length) });
    }
  };
  showPart({ name, offset, size: starts[count]! - offset, value: counted(count, 'item'), parse });
}

export function showCff(table: Table): void {
  uint('Major version', 1);
  uint('Minor version', 1);
  const headerSize = uint('Header size', 1);
  uint('Offset size', 1);
  opaque('Rest of header', headerSize - 4);
  showIndex(table, 'Font names', true);
  showIndex(table, 'Top dictionaries', false);
  showIndex(table, 'Strings', true);
  showIndex(table, 'Global subroutines', false);
}
