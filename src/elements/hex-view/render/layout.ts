import type { Column } from '../../../state/view-state.js';
import { clamp } from '../../../text/numbers.js';
import type { OffsetNotation } from '../../../text/offset-notation.js';

const MOST_BYTES_PER_ROW = 256;

export interface LayoutOptions {
  bytesPerRow: number | 'auto';
  groupSize: number;
}

/** Where things are in a row, counted in characters. */
export class Layout {
  bytesPerRow: number;
  readonly #group: number;
  #digits: number;
  /** Between the columns, and less one after the last. */
  #gap = 2;

  /** `textCell` is the width of a byte in the text column, and `room` that of the view. */
  constructor(
    options: LayoutOptions,
    readonly notation: OffsetNotation,
    readonly textCell: number,
    room: number,
  ) {
    const auto = String(options.bytesPerRow).toLowerCase() === 'auto';
    this.#group = options.groupSize >= 1 ? Math.floor(options.groupSize) : Infinity;
    const digits = notation.neededDigits;
    this.#digits = Math.max(8, digits);
    this.bytesPerRow = auto
      ? MOST_BYTES_PER_ROW
      : clamp(Math.floor(Number(options.bytesPerRow)) || 16, 1, MOST_BYTES_PER_ROW);
    while (auto && this.width > room && this.bytesPerRow > 8) this.bytesPerRow -= 8;
    // On a phone, leading zeros and then the gaps go before bytes do.
    if (auto && this.width > room) this.#digits = Math.max(5, digits);
    if (auto && this.width > room) [this.#gap, this.#digits] = [1, Math.max(6, digits)];
    if (auto && this.width > room) [this.#gap, this.bytesPerRow] = [2, 4];
  }

  get hexStart(): number {
    return 1 + this.#digits + this.#gap;
  }

  get textStart(): number {
    return this.hexAt(this.bytesPerRow - 1) + 2 + this.#gap;
  }

  get width(): number {
    return this.textAt(this.bytesPerRow) + this.#gap - 1;
  }

  hexAt(index: number): number {
    return this.hexStart + index * 3 + Math.floor(index / this.#group);
  }

  textAt(index: number): number {
    return this.textStart + index * this.textCell;
  }

  xOf(offset: number, column: Column): number {
    return column === 'hex' ? this.hexAt(offset % this.bytesPerRow) : this.textAt(offset % this.bytesPerRow);
  }

  rowOf(offset: number): number {
    return (offset - (offset % this.bytesPerRow)) / this.bytesPerRow;
  }

  columnAt(x: number): Column | 'offset' {
    return x < this.hexStart - 1 ? 'offset' : x < this.textStart - 1 ? 'hex' : 'text';
  }

  /** The nearest byte of a column. */
  indexAt(x: number, column: Column): number {
    const last = this.bytesPerRow - 1;
    if (column === 'text') return clamp(Math.floor((x - this.textStart) / this.textCell), 0, last);
    let index = 0;
    while (index < last && x >= (this.hexAt(index) + 2 + this.hexAt(index + 1)) / 2) index++;
    return index;
  }

  /** The offset that starts a row. */
  address(offset: number): string {
    return this.notation.padded(offset, this.#digits);
  }

  header(offsetTitle: string, textTitle: string): string {
    const { notation } = this;
    let text = ` ${offsetTitle}`.slice(0, this.hexStart - 1);
    for (let i = 0; i < this.bytesPerRow; i++) {
      text =
        text.padEnd(this.hexAt(i)) + notation.cased(i.toString(notation.radix).padStart(2, '0').slice(-2));
    }
    return text.padEnd(this.textStart) + textTitle;
  }
}
