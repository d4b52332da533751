import { ENDS_EARLY } from './unpack.js';

/** Its message is shown as it is. Any other error of a codec counts as damage. */
export class Refusal extends Error {}

export const needs = (what: string): Refusal =>
  new Refusal(`The compressed data cannot be read: it needs ${what}`);

/** A codec's time is looked at after this much input, even if none of it gave output. */
const STRETCH = 16 * 1024;

/** The compressed bytes. A codec cannot tell how they were cut up, so a replay gives the same result. */
export class Input {
  #bytes: Uint8Array = new Uint8Array();
  #at = 0;
  #passed = 0;
  #waiting: Uint8Array = new Uint8Array();

  constructor(
    readonly chunks: Iterator<Uint8Array>,
    readonly onProgress: () => void,
  ) {}

  get position(): number {
    return this.#passed + this.#at;
  }

  /** The next bytes, which stay unread. There are fewer only at the end. */
  peek(length: number): Uint8Array {
    if (this.#at + length > this.#bytes.length) this.#gather(length);
    return this.#bytes.subarray(this.#at, this.#at + length);
  }

  startsWith(magic: readonly number[]): boolean {
    const next = this.peek(magic.length);
    return magic.every((byte, i) => next[i] === byte);
  }

  take(length: number): Uint8Array {
    const bytes = this.peek(length);
    this.#at += bytes.length;
    if (bytes.length < length) throw new Refusal(ENDS_EARLY);
    return bytes;
  }

  /** As `take`, but what there is of it is handed over even if the input ends first. */
  feed(length: number, use: (piece: Uint8Array) => void = () => undefined): void {
    for (let left = length; left > 0; left -= STRETCH) {
      const size = Math.min(left, STRETCH);
      use(this.peek(size));
      this.take(size);
    }
  }

  readByte(): number {
    return this.#at < this.#bytes.length ? this.#bytes[this.#at++]! : this.take(1)[0]!;
  }

  littleEndian(length: number): number {
    return littleEndian(this.take(length));
  }

  #gather(length: number): void {
    const pieces = [this.#bytes.subarray(this.#at)];
    let size = pieces[0]!.length;
    while (size < length) {
      this.onProgress();
      if (this.#waiting.length === 0) {
        const next = this.chunks.next();
        if (next.done) break;
        this.#waiting = next.value;
      }
      pieces.push(this.#waiting.subarray(0, STRETCH));
      this.#waiting = this.#waiting.subarray(STRETCH);
      size += pieces.at(-1)!.length;
    }
    const joined = new Uint8Array(size);
    pieces.reduce((at, piece) => (joined.set(piece, at), at + piece.length), 0);
    [this.#passed, this.#bytes, this.#at] = [this.position, joined, 0];
  }
}

export const littleEndian = (bytes: Uint8Array): number =>
  bytes.reduceRight((value, byte) => value * 256 + byte, 0);

/** Zstandard and LZ4 share these frames, which hold what an application likes. */
export const isSkippable = (magic: number): boolean => magic >>> 4 === 0x184d2a5;
