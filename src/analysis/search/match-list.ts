import { rangeEnd, type ByteRange } from '../../sources/byte-source.js';

/** Matches past this many are counted but not kept, so that memory stays bounded. */
export const MOST_MATCHES = 1_000_000;

/** The matches of one search, in the order of their offsets. */
export class MatchList {
  /** All that were found. */
  count = 0;
  readonly #offsets: number[] = [];
  readonly #lengths: number[] = [];
  #longest = 0;

  /** Those that are kept. */
  get length(): number {
    return this.#offsets.length;
  }

  add(matches: ByteRange[]): void {
    this.count += matches.length;
    for (const { offset, length } of matches.slice(0, MOST_MATCHES - this.length)) {
      this.#offsets.push(offset);
      this.#lengths.push(length);
      this.#longest = Math.max(this.#longest, length);
    }
  }

  at(index: number): ByteRange | undefined {
    const offset = this.#offsets[index];
    return offset === undefined ? undefined : { offset, length: this.#lengths[index]! };
  }

  /** The index of the first that starts at or after an offset, which is `length` if there is none. */
  firstFrom(offset: number): number {
    let low = 0;
    for (let high = this.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.#offsets[middle]! < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  overlapping(range: ByteRange, most = Infinity): ByteRange[] {
    const found: ByteRange[] = [];
    for (let index = this.firstFrom(range.offset - this.#longest + 1); found.length < most; index++) {
      const match = this.at(index);
      if (!match || match.offset >= rangeEnd(range)) break;
      if (rangeEnd(match) > range.offset) found.push(match);
    }
    return found;
  }
}
