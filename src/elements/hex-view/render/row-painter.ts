import { ERROR_COLOR } from '../../../text/decoder.js';
import type { CellClassifier } from '../../shared/byte-element.js';
import type { Layout } from './layout.js';
import type { TextColumn } from './text-column.js';

/** A row is one line of text for each colour, laid over one another: much cheaper than an element for each byte. */
const LAYERS = ['zero', 'ascii', 'control', 'high'];
const ZERO = 0;
const SPACE = 0x20;
const LAYER_OF = Uint8Array.from({ length: 256 }, (_, byte) =>
  byte === 0 ? ZERO : byte > 0x7f ? 3 : byte < 0x20 || byte === 0x7f ? 2 : 1,
);
const LOWER = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));
const UPPER = LOWER.map((pair) => pair.toUpperCase());
/** What every monospace font has at its one width. Any other text gets a cell of its own. */
export const FITS_THE_GRID = /^[ -~\xa1-\xac\xae-\xff]*$/;

export interface RowContent {
  layout: Layout;
  text: TextColumn;
  size: number;
  classifiers: readonly CellClassifier[];
  peek(offset: number, length: number): Uint8Array | undefined;
  /** The byte whose first digit has been typed. */
  pending?: { offset: number; digit: number };
}

interface Row {
  element: HTMLElement;
  texts: Text[];
  lines: string[];
  cells: HTMLElement[];
  index: number;
  place: number;
  /** False while it shows placeholders. */
  complete: boolean;
}

/** Draws rows of bytes into recycled elements, and only those that have changed. */
export class RowPainter {
  readonly #rows: Row[] = [];
  /** The row at the container's top. Positions are relative to it, so they stay small. */
  #origin = 0;
  #first = 0;

  constructor(readonly container: HTMLElement) {}

  invalidate(): void {
    for (const row of this.#rows) row.complete = false;
  }

  /** Gives the row that the container's top stands for. */
  paint(first: number, count: number, content: RowContent): number {
    const rows = this.#rows;
    while (rows.length < count) rows.push(this.#createRow());
    for (const row of rows.splice(count)) row.element.remove();
    // After a jump every row is drawn anew, and so may as well stay where it is.
    if (Math.abs(first - this.#first) >= count || Math.abs(first - this.#origin) > 10_000)
      this.#origin = first;
    this.#first = first;
    for (let index = first; index < first + count; index++) {
      const place = index - this.#origin;
      const row = rows[((place % count) + count) % count]!;
      if (row.place !== place) row.element.style.top = `calc(${(row.place = place)} * var(--_line))`;
      if (row.index !== index || !row.complete) paintRow(row, index, content);
    }
    return this.#origin;
  }

  #createRow(): Row {
    const element = this.container.appendChild(document.createElement('div'));
    element.className = 'row';
    const texts = LAYERS.map((name, i) => {
      if (i > 0) element.append(document.createElement('br'));
      const layer = element.appendChild(document.createElement('div'));
      layer.className = name;
      return layer.appendChild(new Text());
    });
    return { element, texts, lines: [], cells: [], index: -1, place: NaN, complete: false };
  }
}

function paintRow(row: Row, index: number, content: RowContent): void {
  const { layout, text, size, classifiers, pending } = content;
  const start = index * layout.bytesPerRow;
  const length = Math.max(0, Math.min(layout.bytesPerRow, size - start));
  const bytes = length > 0 ? content.peek(start, length) : new Uint8Array();
  // Character codes, since a string that grows by a cell at a time leaves much garbage.
  const lines = LAYERS.map((): number[] => []);
  const pairs = layout.notation.uppercase ? UPPER : LOWER;
  let cells = 0;

  const write = (layer: number, x: number, characters: string): void => {
    const line = lines[layer]!;
    while (line.length < x) line.push(SPACE);
    for (let i = 0; i < characters.length; i++) line.push(characters.charCodeAt(i));
  };
  const addCell = (
    className: string,
    x: number,
    width: number,
    characters: string,
    part = '',
    color = '',
  ): void => {
    const cell = (row.cells[cells++] ??= row.element.appendChild(document.createElement('span')));
    cell.className = className;
    cell.textContent = characters;
    cell.setAttribute('part', part);
    cell.style.cssText = `left:calc(${x} * var(--_char));width:calc(${width} * var(--_char))`;
    cell.style.color = color === ERROR_COLOR ? 'var(--_error)' : color;
  };
  const partOf = (kind: 'hex' | 'ascii', i: number): string =>
    classifiers.length === 0
      ? ''
      : classifiers
          .flatMap((classify) => classify({ kind, index: start + i, byte: bytes![i]! }) ?? [])
          .join(' ');

  write(ZERO, 1, layout.address(start));
  for (let i = 0; i < length; i++) {
    if (pending?.offset === start + i) continue;
    const part = bytes && partOf('hex', i);
    if (!bytes) write(ZERO, layout.hexAt(i), '··');
    else if (part) addCell(LAYERS[LAYER_OF[bytes[i]!]!]!, layout.hexAt(i), 2, pairs[bytes[i]!]!, part);
    else write(LAYER_OF[bytes[i]!]!, layout.hexAt(i), pairs[bytes[i]!]!);
  }
  if (pending && layout.rowOf(pending.offset) === index) {
    addCell('pending', layout.hexAt(pending.offset - start), 2, `${pairs[pending.digit]![1]}_`);
  }
  const { textStart, textCell } = layout;
  for (let i = 0; bytes && i < length; i++) {
    const glyph = text.glyphs?.get(start + i);
    if (text.glyphs && (!glyph || (glyph.offset < start + i && glyph.text !== null))) continue;
    const own = glyph ? glyph.text : text.table[bytes[i]!]!;
    const characters = own ?? text.dot;
    const layer = own === null && glyph ? ZERO : LAYER_OF[bytes[i]!]!;
    const x = textStart + i * textCell;
    const width = (own === null ? 1 : Math.min(glyph?.length ?? 1, layout.bytesPerRow - i)) * textCell;
    const part = partOf('ascii', i);
    if (!part && !glyph?.color && characters.length <= width && FITS_THE_GRID.test(characters))
      write(layer, x, characters);
    else addCell(LAYERS[layer]!, x, width, characters, part, glyph?.color);
  }

  for (const cell of row.cells.splice(cells)) cell.remove();
  row.lines = lines.map((codes, layer) => {
    const line = String.fromCharCode(...codes);
    if (row.lines[layer] !== line) row.texts[layer]!.data = line;
    return line;
  });
  row.index = index;
  row.complete = bytes !== undefined;
}
