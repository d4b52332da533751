import { ERROR_COLOR } from '../../../text/decoder.js';
import type { CellClassifier } from '../../shared/byte-element.js';
import type { Layout } from './layout.js';
import type { TextColumn } from './text-column.js';

const LAYERS = ['zero', 'ascii', 'control', 'high'];
const ZERO = 0;
const SPACE = 0x20;
const LINE_FEED = 0x0a;
const LAYER_OF = Uint8Array.from({ length: 256 }, (_, byte) =>
  byte === 0 ? ZERO : byte > 0x7f ? 3 : byte < 0x20 || byte === 0x7f ? 2 : 1,
);
const LOWER = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));
const UPPER = LOWER.map((pair) => pair.toUpperCase());
/** What every monospace font has at its one width. Any other text gets a cell of its own. */
export const FITS_THE_GRID = /^[ -~\xa1-\xac\xae-\xff]*$/;
const latin1 = new TextDecoder('latin1');

export interface RowContent {
  layout: Layout;
  text: TextColumn;
  size: number;
  classifiers: readonly CellClassifier[];
  peek(offset: number, length: number): Uint8Array | undefined;
  /** The byte whose first digit has been typed. */
  pending?: { offset: number; digit: number };
}

/** Lines of Latin-1 text, written from left to right. Strings that grow by a cell at a time would be slower. */
class Lines {
  readonly #codes: Uint8Array;
  #lineStart = 0;
  #end = 0;

  constructor(capacity: number) {
    this.#codes = new Uint8Array(capacity).fill(SPACE);
  }

  write(x: number, characters: string): void {
    let at = this.#lineStart + x;
    for (let i = 0; i < characters.length; i++) this.#codes[at++] = characters.charCodeAt(i);
    this.#end = at;
  }

  endLine(): void {
    this.#codes[this.#end] = LINE_FEED;
    this.#lineStart = ++this.#end;
  }

  get text(): string {
    return latin1.decode(this.#codes.subarray(0, this.#end));
  }
}

/**
 * Rows that are drawn together, as one text for each colour. The texts lie over one another, and each has spaces
 * where the others have characters. Browsers lay that out far faster than an element for each byte or row.
 */
export class RowBlock {
  readonly element: HTMLElement;
  first = 0;
  end = 0;
  /** False while it is out of date, or shows placeholders. */
  complete = false;
  readonly #texts: Text[];
  readonly #cells: HTMLElement[] = [];

  constructor(parent: HTMLElement) {
    this.element = parent.appendChild(document.createElement('div'));
    this.element.className = 'block';
    this.#texts = LAYERS.map((name) => {
      const layer = this.element.appendChild(document.createElement('div'));
      layer.className = name;
      return layer.appendChild(new Text());
    });
  }

  paint(content: RowContent): void {
    const { first, end } = this;
    const layers = LAYERS.map(() => new Lines((end - first) * (content.layout.width + 1)));
    let cells = 0;
    let complete = true;
    for (let row = first; row < end; row++) {
      const addCell: AddCell = (className, x, width, characters, part = '', color = '') => {
        const cell = (this.#cells[cells++] ??= this.element.appendChild(document.createElement('span')));
        cell.className = className;
        cell.textContent = characters;
        cell.setAttribute('part', part);
        cell.style.cssText = `top:calc(${row - first} * var(--_line));left:calc(${x} * var(--_char));width:calc(${width} * var(--_char))`;
        cell.style.color = color === ERROR_COLOR ? 'var(--_error)' : color;
      };
      if (!writeRow(row, content, layers, addCell)) complete = false;
      for (const layer of layers) layer.endLine();
    }
    for (const cell of this.#cells.splice(cells)) cell.remove();
    layers.forEach(({ text }, i) => {
      if (this.#texts[i]!.data !== text) this.#texts[i]!.data = text;
    });
    this.complete = complete;
  }
}

type AddCell = (
  className: string,
  x: number,
  width: number,
  characters: string,
  part?: string,
  color?: string,
) => void;

/** False if the row's bytes are not here yet. */
function writeRow(row: number, content: RowContent, layers: Lines[], addCell: AddCell): boolean {
  const { layout, text, size, classifiers, pending } = content;
  const start = row * layout.bytesPerRow;
  const length = Math.max(0, Math.min(layout.bytesPerRow, size - start));
  const bytes = length > 0 ? content.peek(start, length) : new Uint8Array();
  const pairs = layout.notation.uppercase ? UPPER : LOWER;
  const partOf = (kind: 'hex' | 'ascii', i: number): string =>
    classifiers.length === 0
      ? ''
      : classifiers
          .flatMap((classify) => classify({ kind, index: start + i, byte: bytes![i]! }) ?? [])
          .join(' ');

  layers[ZERO]!.write(1, layout.address(start));
  for (let i = 0; i < length; i++) {
    if (pending?.offset === start + i) continue;
    const part = bytes && partOf('hex', i);
    if (!bytes) layers[ZERO]!.write(layout.hexAt(i), '··');
    else if (part) addCell(LAYERS[LAYER_OF[bytes[i]!]!]!, layout.hexAt(i), 2, pairs[bytes[i]!]!, part);
    else layers[LAYER_OF[bytes[i]!]!]!.write(layout.hexAt(i), pairs[bytes[i]!]!);
  }
  if (pending && layout.rowOf(pending.offset) === row) {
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
      layers[layer]!.write(x, characters);
    else addCell(LAYERS[layer]!, x, width, characters, part, glyph?.color);
  }
  return bytes !== undefined;
}
