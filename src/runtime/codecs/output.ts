import { Input, Refusal } from './input.js';
import { DAMAGED, type Unpack } from './unpack.js';

const STRETCH = 64 * 1024;
/** A filter of xz needs the bytes that follow an instruction, so this much is decoded beyond `maxSize`. */
const OVERSHOOT = 32;

/** All that was decoded. It is also the window that matches are copied from, so a declared window costs nothing. */
export class Output {
  bytes = new Uint8Array();
  size = 0;
  #nextLook = 0;

  constructor(
    readonly onGrowth: (size: number) => void,
    readonly maxSize: number,
  ) {}

  writeByte(byte: number): void {
    if (this.size === this.#nextLook) this.#makeRoom();
    this.bytes[this.size++] = byte;
  }

  write(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length;) {
      if (this.size === this.#nextLook) this.#makeRoom();
      const piece = bytes.subarray(at, at + this.#nextLook - this.size);
      this.bytes.set(piece, this.size);
      this.size += piece.length;
      at += piece.length;
    }
  }

  since(start: number): Uint8Array {
    return this.bytes.subarray(start, this.size);
  }

  report(): void {
    this.onGrowth(Math.min(this.size, this.maxSize));
  }

  #makeRoom(): void {
    if (this.size >= this.maxSize + OVERSHOOT) throw new Refusal('Enough');
    // One more byte is on its way.
    this.onGrowth(Math.min(this.size + 1, this.maxSize));
    this.#nextLook = Math.min(this.size + STRETCH, this.maxSize + OVERSHOOT);
    if (this.#nextLook <= this.bytes.length) return;
    const larger = new Uint8Array(Math.min(Math.max(STRETCH, 2 * this.size), this.maxSize + OVERSHOOT));
    larger.set(this.bytes);
    this.bytes = larger;
  }
}

/** Makes a decoder into what a worker calls. Whatever its library throws ends here, as text. */
export const toUnpack =
  (decode: (input: Input, output: Output) => void): Unpack =>
  (chunks, onGrowth, maxSize) => {
    const output = new Output(onGrowth, maxSize);
    const input = new Input(chunks[Symbol.iterator](), () => output.report());
    let failure: { error: string } | undefined;
    try {
      decode(input, output);
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      const cause = error.message.replace(/^(LZMA: )?[A-Z](?=[a-z])/, (start) => start.at(-1)!.toLowerCase());
      failure = { error: error instanceof Refusal ? error.message : `${DAMAGED}: ${cause}` };
    }
    output.report();
    const size = Math.min(output.size, maxSize);
    const outcome =
      size < output.size ? { compressedSize: 0, cut: true } : { compressedSize: input.position, ...failure };
    return { parts: [output.bytes.subarray(0, size)], size, ...outcome };
  };
