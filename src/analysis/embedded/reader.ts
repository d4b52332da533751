import type { ByteSource } from '../../sources/byte-source.js';
import { readExactly } from '../../sources/read-exactly.js';
import { pacer } from '../pace.js';

/** The most that is walked between two pauses. */
export const STRIDE = 32 * 1024;
const BLOCK = 128 * 1024;
/** What a read counts for besides its bytes, so that a walk of tiny steps is not free. */
const COST_OF_A_READ = 16;

/** Some bytes of a header. Whatever lies past their end reads as zero. */
export class Fields {
  constructor(
    readonly bytes: Uint8Array,
    public littleEndian: boolean,
  ) {}

  /** An unsigned number. Above 2^53 it is only roughly right, which is enough to refuse it. */
  uint(at: number, size = 4): number {
    let value = 0;
    for (let i = 0; i < size; i++)
      value = value * 256 + (this.bytes[at + (this.littleEndian ? size - 1 - i : i)] ?? 0);
    return value;
  }

  /** One character for each byte. */
  text(at: number, length: number): string {
    return String.fromCharCode(...this.bytes.subarray(at, at + length));
  }

  /** UTF-8, up to a zero. */
  name(at: number, length: number): string {
    return new TextDecoder().decode(this.bytes.slice(at, at + length)).split('\0')[0]!;
  }
}

/** Reads for the check of a candidate, at offsets from `start`. Each read gives the page its turn when one is due. */
export class Reader {
  start = 0;
  /** The bytes that checks have walked so far. */
  work = 0;
  /** The bytes that the scan has at hand. Most checks need no others. */
  near: { offset: number; bytes: Uint8Array } = { offset: 0, bytes: new Uint8Array() };
  readonly pace: () => Promise<void>;
  #far = this.near;

  /** `onWalk` hears how far a long walk has come. */
  constructor(
    readonly source: ByteSource,
    readonly signal?: AbortSignal,
    readonly onWalk?: (offset: number) => void,
  ) {
    this.pace = pacer(signal);
  }

  /** From `start` to the end of the source. */
  get size(): number {
    return this.source.size - this.start;
  }

  async little(at: number, length: number): Promise<Fields> {
    this.work += length;
    return new Fields(await this.#read(at, length), true);
  }

  async big(at: number, length: number): Promise<Fields> {
    return Object.assign(await this.little(at, length), { littleEndian: false });
  }

  /** The next bytes of a long walk, with some that follow. The caller adds those that it uses to `work`. */
  stride(at: number, following: number): Promise<Uint8Array> {
    if (at >= STRIDE) this.onWalk?.(Math.min(this.source.size, this.start + at));
    return this.#read(at, STRIDE + following);
  }

  /** The first offset from `from` on that passes a test, which may look at 16 bytes. */
  async find(from: number, test: (bytes: Uint8Array, index: number) => boolean): Promise<number | undefined> {
    for (let at = from; at < this.size; at += STRIDE) {
      const bytes = await this.stride(at, 16);
      const end = Math.min(STRIDE, bytes.length);
      let index = 0;
      while (index < end && !test(bytes, index)) index++;
      this.work += index;
      if (index < end) return at + index;
    }
    return undefined;
  }

  async #read(at: number, wanted: number): Promise<Uint8Array> {
    const { source, signal } = this;
    const offset = this.start + at;
    const length = Math.min(wanted, source.size - offset);
    this.work += COST_OF_A_READ;
    await this.pace();
    if (!(length > 0)) return new Uint8Array();
    let block = [this.near, this.#far].find(
      (each) => offset >= each.offset && offset + length <= each.offset + each.bytes.length,
    );
    if (!block) {
      const bytes = await readExactly(source, offset, Math.max(length, BLOCK), { signal });
      block = this.#far = { offset, bytes };
      this.work += bytes.length / 4;
    }
    return block.bytes.subarray(offset - block.offset, offset - block.offset + length);
  }
}

/** True if the bytes at an index are the characters of a text. */
export function holds(bytes: Uint8Array, index: number, text: string): boolean {
  for (let i = 0; i < text.length; i++) if (bytes[index + i] !== text.charCodeAt(i)) return false;
  return true;
}
