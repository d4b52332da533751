import { clamp } from '../../text/numbers.js';
import type { ByteElement } from '../shared/byte-element.js';
import type { Column } from '../shared/events.js';

const MOST_BYTES_PER_ROW = 256;

export type LayoutOptions = Pick<
  ByteElement,
  'bytesPerRow' | 'groupSize' | 'uppercase' | 'offsetFormat' | 'baseAddress'
>;

/** Throws for text that is no number. */
export function parseBaseAddress(given: LayoutOptions['baseAddress']): bigint {
  const text = String(given ?? '').replace(/[\s_,]/g, '');
  if (/^(\d*|0x[\da-f]+)$/i.test(text)) return BigInt(text);
  if (/^[\da-f]+h$/i.test(text)) return BigInt(`0x${text.slice(0, -1)}`);
  throw new RangeError(`base-address must be a whole number such as 4096 or 0x1000; got “${text}”.`);
}

/** Where things are in a row, counted in characters. */
export class Layout {
  bytesPerRow: number;
  readonly uppercase: boolean;
  readonly #group: number;
  readonly radix: number;
  #digits: number;
  /** Between the columns, and less one after the last. */
  #gap = 2;

  /** `textCell` is the width of a byte in the text column, and `room` that of the view. */
  constructor(
    options: LayoutOptions,
    readonly base: bigint,
    size: number,
    readonly textCell: number,
    room: number,
  ) {
    const auto = String(options.bytesPerRow).toLowerCase() === 'auto';
    this.uppercase = options.uppercase;
    this.#group = options.groupSize >= 1 ? Math.floor(options.groupSize) : Infinity;
    this.radix = /^dec/i.test(options.offsetFormat) ? 10 : 16;
    const digits = (base + BigInt(size)).toString(this.radix).length;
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

  cased(digits: string): string {
    return this.uppercase ? digits.toUpperCase() : digits;
  }

  address(offset: number, radix = this.radix, digits = this.#digits): string {
    const address = this.base ? this.base + BigInt(offset) : offset;
    return this.cased(address.toString(radix).padStart(digits, '0'));
  }

  /** An offset as it is written in a sentence. */
  label(offset: number): string {
    return (this.radix === 16 ? '0x' : '') + this.address(offset, this.radix, 0);
  }

  header(): string {
    let text = ' Offset';
    for (let i = 0; i < this.bytesPerRow; i++) {
      text = text.padEnd(this.hexAt(i)) + this.cased(i.toString(this.radix).padStart(2, '0').slice(-2));
    }
    return `${text.padEnd(this.textStart)}Text`;
  }
}
