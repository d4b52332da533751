// Inflates a stream only to learn whether it is one, and where it ends. DecompressionStream does not tell the end, and
// the parsers' inflater lives in a worker and keeps all of its output.
import { Huffman } from './huffman.js';
import { STRIDE, type Reader } from './reader.js';

const WINDOW = 32 * 1024;
const FULL = 4 * WINDOW;
/** More than the longest header of a block. */
const MARGIN = 1024;
/** Output beyond this allowance is counted and not made, so that a bomb does not hold up the scan. */
const FREE_OUTPUT = 64 * 1024;
const OUTPUT_PER_BYTE = 64;
const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
const FIXED = {
  literals: new Huffman(new Uint8Array(288).fill(8).fill(9, 144, 256).fill(7, 256, 280)),
  distances: new Huffman(new Uint8Array(32).fill(5)),
};

export interface Checksum {
  initial: number;
  add(bytes: Uint8Array, before: number): number;
}

export interface Inflation {
  /** `open` is a stream that was still sound where the reading stopped. */
  state: 'ended' | 'open' | 'damaged';
  /** The offset after the last byte that was used. */
  end: number;
  unpacked: number;
  /** Absent for a bomb. */
  sum?: number;
}

/** One for each reader, since most candidates fail within a few bytes. */
const outputs = new WeakMap<Reader, Uint8Array>();

class Inflating {
  state: Inflation['state'] = 'open';
  unpacked = 0;
  sum?: number;
  /** How far the input has been used. */
  bit = 0;
  #input: Uint8Array = new Uint8Array();
  #written = 0;
  #summed = 0;
  #last = false;
  #stored = 0;
  #codes?: typeof FIXED;

  constructor(
    readonly output: Uint8Array,
    readonly checksum?: Checksum,
  ) {
    this.sum = checksum?.initial;
  }

  /** Goes on until a stride of the input is used, or the output is full. */
  run(input: Uint8Array): void {
    const limit = 8 * Math.min(STRIDE, input.length);
    this.#input = input;
    while (this.state === 'open' && this.bit < limit && this.#written < FULL) {
      const sound = this.#codes ? this.#decode(limit) : this.#stored ? this.#copy(limit) : this.#startBlock();
      // Past the end there are only zeros, which say nothing of the stream.
      if (this.bit > 8 * input.length) break;
      if (!sound) this.state = 'damaged';
      else if (this.#last && !this.#codes && !this.#stored) this.state = 'ended';
    }
    const { output } = this;
    if (this.sum !== undefined)
      this.sum = this.checksum!.add(output.subarray(this.#summed, this.#written), this.sum);
    if (this.#written >= FULL) {
      output.copyWithin(0, this.#written - WINDOW, this.#written);
      this.#written = WINDOW;
    }
    this.#summed = this.#written;
  }

  /** At least 17 bits. */
  #peek(): number {
    const [input, at] = [this.#input, this.bit >> 3];
    return (input[at]! | (input[at + 1]! << 8) | (input[at + 2]! << 16)) >> (this.bit & 7);
  }

  #take(count: number): number {
    const value = this.#peek() & ((1 << count) - 1);
    this.bit += count;
    return value;
  }

  #symbol(code: Huffman): number {
    const found = code.decode(this.#peek());
    this.bit += found & 15;
    return found >> 4;
  }

  #startBlock(): boolean {
    this.#last = this.#take(1) === 1;
    const type = this.#take(2);
    if (type > 0)
      return Boolean((this.#codes = type === 1 ? FIXED : type === 2 ? this.#readCodes() : undefined));
    this.bit = (this.bit + 7) & ~7;
    this.#stored = this.#take(16);
    return this.#stored + this.#take(16) === 0xffff;
  }

  #readCodes(): typeof FIXED | undefined {
    const [literalCount, distanceCount, given] = [this.#take(5) + 257, this.#take(5) + 1, this.#take(4) + 4];
    const ofLengths = new Uint8Array(19);
    for (let i = 0; i < given; i++) ofLengths[LENGTH_ORDER[i]!] = this.#take(3);
    const code = new Huffman(ofLengths);
    if (!code.valid || literalCount > 286 || distanceCount > 30) return undefined;
    const lengths = new Uint8Array(literalCount + distanceCount);
    for (let at = 0; at < lengths.length;) {
      const symbol = this.#symbol(code);
      const times = symbol < 16 ? 1 : symbol === 18 ? 11 + this.#take(7) : 3 + this.#take(symbol - 14);
      const length = symbol < 16 ? symbol : symbol === 16 ? (lengths[at - 1] ?? -1) : 0;
      if (length < 0 || at + times > lengths.length) return undefined;
      lengths.fill(length, at, (at += times));
    }
    const literals = new Huffman(lengths.subarray(0, literalCount));
    const distances = new Huffman(lengths.subarray(literalCount));
    return lengths[256] && literals.valid && distances.valid ? { literals, distances } : undefined;
  }

  #copy(limit: number): boolean {
    const at = this.bit >> 3;
    const length = Math.min(this.#stored, (limit >> 3) - at, FULL - this.#written);
    this.output.set(this.#input.subarray(at, at + length), this.#written);
    this.#written += length;
    this.unpacked += length;
    this.#stored -= length;
    this.bit += 8 * length;
    return true;
  }

  #decode(limit: number): boolean {
    const { output } = this;
    const { literals, distances } = this.#codes!;
    while (this.bit < limit && this.#written < FULL) {
      const symbol = this.#symbol(literals);
      if (symbol < 0 || symbol > 285) return false;
      if (symbol === 256) {
        this.#codes = undefined;
        break;
      }
      if (symbol < 256) {
        output[this.#written++] = symbol;
        this.unpacked++;
        continue;
      }
      const length = symbol === 285 ? 258 : 3 + this.#ranged(symbol - 257, 2);
      const far = this.#symbol(distances);
      if (far < 0 || far > 29) return false;
      const distance = 1 + this.#ranged(far, 1);
      if (distance > this.unpacked) return false;
      this.unpacked += length;
      if (this.sum === undefined) continue;
      for (let at = this.#written, end = (this.#written += length); at < end; at++)
        output[at] = output[at - distance]!;
    }
    return true;
  }

  /** Lengths and distances come in groups of 2^`bits` symbols, and each group has one more extra bit. */
  #ranged(symbol: number, bits: number): number {
    const extra = (symbol >> bits) - 1;
    const group = 1 << bits;
    return extra <= 0 ? symbol : ((group + (symbol & (group - 1))) << extra) + this.#take(extra);
  }
}

/** Inflates the raw deflate stream at an offset, in constant memory. */
export async function inflate(reader: Reader, start: number, checksum?: Checksum): Promise<Inflation> {
  if (!outputs.has(reader)) outputs.set(reader, new Uint8Array(FULL + 258));
  const stream = new Inflating(outputs.get(reader)!, checksum);
  let at = start;
  while (stream.state === 'open' && at < reader.size) {
    stream.run(await reader.stride(at, MARGIN));
    at += stream.bit >> 3;
    stream.bit &= 7;
    if (stream.unpacked > FREE_OUTPUT + OUTPUT_PER_BYTE * (at - start)) stream.sum = undefined;
  }
  const { state, unpacked, sum, bit } = stream;
  reader.work += at - start;
  return { state, unpacked, sum, end: at + Math.sign(bit) };
}
