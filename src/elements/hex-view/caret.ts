import { rangeEnd, type ByteRange } from '../../sources/byte-source.js';
import { clamp } from '../../text/numbers.js';
import type { Column } from '../shared/events.js';

/** The cursor and the selection. A cursor that the user has placed selects its own byte. */
export class Caret {
  cursor = 0;
  selection: ByteRange | null = null;
  /** True where the selection is more than the cursor's own byte, so that typing replaces it. */
  spans = false;
  column: Column = 'hex';
  inserting = false;
  /** The first of two hex digits, while the second is awaited. */
  digit?: number;
  /** Infinity until a source tells. */
  #size = Infinity;
  #last = Infinity;
  #anchor = 0;

  constructor(readonly onChange: () => void) {}

  /** The greatest offset of the cursor. */
  get last(): number {
    return this.#last;
  }

  /** With `appendable`, the cursor may also stand after the last byte. */
  limit(size: number, appendable: boolean): void {
    this.#size = size;
    this.#last = appendable ? size : Math.max(0, size - 1);
    this.#anchor = Math.min(this.#anchor, this.#last);
    this.cursor = Math.min(this.cursor, this.#last);
    if (this.selection) this.#setSelection(this.selection.offset, rangeEnd(this.selection));
    this.onChange();
  }

  moveTo(offset: number, extend = false): void {
    this.cursor = clamp(offset, 0, this.#last);
    if (!extend) this.#anchor = this.cursor;
    this.spans = this.#anchor !== this.cursor;
    this.#setSelection(Math.min(this.#anchor, this.cursor), Math.max(this.#anchor, this.cursor) + 1);
    this.digit = undefined;
    this.onChange();
  }

  /** The cursor goes to the start of the range. */
  select(range: ByteRange | null): void {
    if (range) {
      this.cursor = clamp(range.offset, 0, this.#last);
      this.#anchor = clamp(rangeEnd(range) - 1, this.cursor, this.#last);
      this.spans = true;
      this.#setSelection(range.offset, rangeEnd(range));
    } else {
      this.#anchor = this.cursor;
      this.#setSelection(0, 0);
    }
    this.digit = undefined;
    this.onChange();
  }

  #setSelection(offset: number, wantedEnd: number): void {
    const length = Math.min(wantedEnd, this.#size) - offset;
    this.selection = length > 0 ? { offset, length } : null;
    this.spans &&= length > 0;
  }
}
