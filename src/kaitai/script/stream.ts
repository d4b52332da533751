import { countOf } from '../../text/numbers.js';
import { toInt, type Int, type Item } from '../program.js';
import { fail } from './failure.js';

const WINDOW = 4096;

/** A run of bytes. `start` and `end` have a fraction where it starts or ends inside a byte. */
export interface Span {
  space: Space;
  start: number;
  end: number;
}

/** The file, of which a small window is at hand, or bytes in memory. */
export class Space {
  bytes: Uint8Array;
  view: DataView;
  inFile: boolean;
  /** What bytes in memory were made from. */
  origin?: Span;
  keepsPlaces = false;
  #start = 0;

  constructor(bytes?: Uint8Array, origin?: Span) {
    this.inFile = !bytes;
    this.origin = origin;
    this.bytes = bytes ?? new Uint8Array();
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
  }

  /** Moves the window over a range, and gives its index there. */
  locate(offset: number, size: number): number {
    const index = offset - this.#start;
    if (index >= 0 && index + size <= this.bytes.length) return index;
    setOffset(offset);
    read(Math.min(getRemainingSize(), Math.max(size, WINDOW - (offset % WINDOW))));
    this.bytes = getBytes();
    this.view = new DataView(this.bytes.buffer);
    this.#start = offset;
    return 0;
  }

  slice(start: number, end: number): Uint8Array {
    if (start === end) return new Uint8Array();
    const index = this.locate(start, end - start);
    return this.bytes.subarray(index, index + end - start);
  }

  /** The offset of a terminator, or -1. One of several bytes is looked for in steps of its own length. */
  find(terminator: number[], start: number, end: number): number {
    const unit = terminator.length;
    for (let at = start; at + unit <= end;) {
      const index = this.locate(at, unit);
      const rest = this.bytes.subarray(index, index + end - at);
      const distance = rest.indexOf(terminator[0]!);
      if (distance === 0 && terminator.every((byte, i) => rest[i] === byte)) return at;
      at += Math.ceil((distance < 0 ? rest.length : distance || 1) / unit) * unit;
    }
    return -1;
  }
}

/** The bytes of the file that a span comes from. Processing that keeps the length keeps each byte's place too. */
export function inFile({ space, start, end }: Span): Span | undefined {
  const { origin } = space;
  if (!origin) return space.inFile ? { space, start, end } : undefined;
  if (space.keepsPlaces)
    return inFile({ space: origin.space, start: origin.start + start, end: origin.start + end });
  return inFile(origin);
}

export class Stream implements Span {
  space: Space;
  start: number;
  end: number;
  /** Counted as `start` is. */
  at: number;
  /** The stream that this was cut from, and where that stood then. */
  outer?: Stream;
  outerAt: number;
  /** Reads the rest of an array that was put off, after which `at` is right. */
  unfinished?: () => void;
  /** Why nothing is left, if a type of unknown size took the rest. */
  swallowed = '';

  constructor({ space, start, end }: Span, outer?: Stream, outerAt = 0) {
    this.space = space;
    this.start = this.at = start;
    this.end = end;
    this.outer = outer;
    this.outerAt = outerAt;
  }

  /** Reads at another place, and comes back. */
  visit(at: number, readThere: () => void): void {
    const now = this.at;
    this.at = at;
    try {
      readThere();
    } finally {
      this.at = now;
    }
  }

  /** For a read that was put off: the streams around this one also stand where they stood. */
  revisit(at: number, readThere: () => void): void {
    const { outer, outerAt } = this;
    this.visit(at, outer ? () => outer.revisit(outerAt, readThere) : readThere);
  }

  /** Steps over bytes from the next whole one, and gives the offset of the first. */
  take(size: Int): number {
    const start = Math.ceil(this.at);
    if (size > this.end - start) this.endsEarly(countOf(size, 'byte'));
    this.at = start + Number(size);
    return start;
  }

  endsEarly(wanted: string): never {
    const left = this.end - Math.ceil(this.at);
    const what = this.outer ? 'its substream' : 'the file';
    const where =
      left > 0
        ? `after ${countOf(left, 'more byte')}`
        : left < 0
          ? `${countOf(-left, 'byte')} before it`
          : 'here';
    return fail('file', `This needs ${wanted}, but ${what} ends ${where}.${this.swallowed}`);
  }

  number({ size, as }: Extract<Item, { kind: 'number' }>, bigEndian: boolean): Int {
    const index = this.space.locate(this.take(size), size);
    const { view } = this.space;
    const little = !bigEndian;
    const signed = as === 'signed';
    if (as === 'float') return size === 4 ? view.getFloat32(index, little) : view.getFloat64(index, little);
    if (size === 1) return signed ? view.getInt8(index) : view.getUint8(index);
    if (size === 2) return signed ? view.getInt16(index, little) : view.getUint16(index, little);
    if (size === 4) return signed ? view.getInt32(index, little) : view.getUint32(index, little);
    return toInt(signed ? view.getBigInt64(index, little) : view.getBigUint64(index, little));
  }

  bits(count: number, bigEndian: boolean): Int {
    const first = Math.floor(this.at);
    const skipped = (this.at - first) * 8;
    if (this.at + count / 8 > this.end) this.endsEarly(countOf(count, 'bit'));
    this.at += count / 8;
    const size = Math.ceil(this.at) - first;
    const index = this.space.locate(first, size);
    const { bytes } = this.space;
    const shift = bigEndian ? size * 8 - skipped - count : skipped;
    // A double holds six bytes exactly.
    if (size <= 6) {
      let whole = 0;
      for (let i = 0; i < size; i++) whole = whole * 256 + bytes[index + (bigEndian ? i : size - 1 - i)]!;
      return Math.floor(whole / 2 ** shift) % 2 ** count;
    }
    let whole = 0n;
    for (let i = 0; i < size; i++)
      whole = whole * 256n + BigInt(bytes[index + (bigEndian ? i : size - 1 - i)]!);
    return toInt(BigInt.asUintN(count, whole >> BigInt(shift)));
  }
}
