/** No list in a header is longer. A count is checked before anything is made that many times. */
export const MOST_ITEMS = 1_000_000;

/** A property of the header, and where it lies in it. */
export interface Property {
  id: number;
  start: number;
  end: number;
  inner: Property[];
}

/** Reads a header from memory, since most are packed. */
export class Reader {
  readonly bytes: Uint8Array;
  offset = 0;
  /** Those read so far at the present level. */
  found: Property[] = [];

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  take(size: number): Uint8Array {
    if (this.offset + size > this.bytes.length) throw 'The header ends too early';
    return this.bytes.subarray(this.offset, (this.offset += size));
  }

  fixed(size: number): number {
    return this.take(size).reduceRight((number, byte) => number * 256 + byte, 0);
  }

  /** The leading ones of the first byte count the bytes that follow, and its other bits are the highest. */
  number(): number {
    const first = this.fixed(1);
    const size = Math.clz32(~(first << 24));
    return size === 0 ? first : this.fixed(size) + (first & (0xff >> size)) * 256 ** size;
  }

  count(most = Math.min(MOST_ITEMS, 8 * this.bytes.length)): number {
    const count = this.number();
    if (count > most) throw `The header has a count of ${count}, where ${most} is the most`;
    return count;
  }

  list<T>(length: number, item: (index: number) => T): T[] {
    return Array.from({ length }, (_, index) => item(index));
  }

  bits(count: number): boolean[] {
    const bytes = this.take(Math.ceil(count / 8));
    return this.list(count, (i) => (bytes[i >> 3]! & (0x80 >> (i & 7))) !== 0);
  }

  /** Which of some items have a value. */
  present(count: number): boolean[] {
    return this.fixed(1) ? this.list(count, () => true) : this.bits(count);
  }

  crcs(count: number): (number | undefined)[] {
    return this.present(count).map((isPresent) => (isPresent ? this.fixed(4) : undefined));
  }

  /** No writer puts a property's data in another stream, though the format has a flag for it. */
  inline(): void {
    if (this.fixed(1)) throw 'A part of the header is in another stream, which is not read';
  }

  /** Calls `parse` after the ID of each property, up to the 0 that ends them. */
  properties(parse: (id: number) => void): void {
    const level = this.found;
    for (let start = this.offset, id; (id = this.number()) !== 0; start = this.offset) {
      const property = { id, start, end: this.bytes.length, inner: [] };
      if (level.push(property) > 64) throw 'The header has too many properties';
      this.found = property.inner;
      parse(id);
      property.end = this.offset;
    }
    this.found = level;
  }
}
