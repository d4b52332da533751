import { inflate, inflateInit2, inflateReset } from 'pako/lib/zlib/inflate.js';
import ZStream from 'pako/lib/zlib/zstream.js';
import type { Deflate } from '../../sources/compression.js';
import { DAMAGED, ENDS_EARLY, type Unpack, type Unpacked } from '../codecs/unpack.js';

const WINDOW_BITS = { deflate: -15, zlib: 15, gzip: 31 };
const Z_OK = 0;
const Z_STREAM_END = 1;
const Z_BUF_ERROR = -5;
const GZIP_MAGIC = [0x1f, 0x8b] as const;

/** Unlike DecompressionStream, this is synchronous, keeps what it decoded before damage, and allows bytes to follow. */
export class Inflater {
  readonly #stream = new ZStream();
  readonly #result: Unpacked = { parts: [], size: 0, compressedSize: 0 };
  #ended = false;
  /** The last input ended with what may be the first byte of another member. */
  #halfMagic = false;

  /** `onGrowth` gets the size so far, and throws to stop a bomb. */
  constructor(
    readonly compression: Deflate,
    readonly onGrowth: (size: number) => void,
    readonly maxSize = Infinity,
  ) {
    inflateInit2(this.#stream, WINDOW_BITS[compression]);
    this.#stream.output = new Uint8Array(64 * 1024);
  }

  /** False once no more input is wanted. */
  push(input: Uint8Array): boolean {
    if (this.#halfMagic) {
      const joined = new Uint8Array(1 + input.length).fill(GZIP_MAGIC[0], 0, 1);
      joined.set(input, 1);
      [input, this.#halfMagic] = [joined, false];
    }
    const stream = Object.assign(this.#stream, { input, next_in: 0, avail_in: input.length });
    const result = this.#result;
    do {
      if (this.#ended) {
        // Only gzip has members that follow one another.
        if (this.compression !== 'gzip' || input[stream.next_in] !== GZIP_MAGIC[0]) return false;
        if (stream.avail_in === 1) return (this.#halfMagic = true);
        if (input[stream.next_in + 1] !== GZIP_MAGIC[1]) return false;
        inflateReset(stream);
      }
      const before = stream.next_in;
      stream.next_out = 0;
      stream.avail_out = stream.output.length;
      const status = inflate(stream, 0);
      result.compressedSize += stream.next_in - before;
      const kept = Math.min(stream.next_out, this.maxSize - result.size);
      this.onGrowth((result.size += kept));
      result.parts.push(stream.output.slice(0, kept));
      if (kept < stream.next_out) {
        // How far the input was taken depends on how it was cut up, which a script must not be able to tell.
        Object.assign(result, { cut: true, compressedSize: 0 });
        return false;
      }
      this.#ended = status === Z_STREAM_END;
      if (![Z_OK, Z_STREAM_END, Z_BUF_ERROR].includes(status)) {
        result.error = `${DAMAGED}: ${stream.msg || 'it needs a preset dictionary'}`;
        return false;
      }
    } while (stream.avail_in > 0 || (stream.avail_out === 0 && !this.#ended));
    return !this.#ended || this.compression === 'gzip';
  }

  finish(): Unpacked {
    if (!this.#ended && !this.#result.cut) this.#result.error ??= ENDS_EARLY;
    return this.#result;
  }
}

export const inflating =
  (kind: Deflate): Unpack =>
  (chunks, onGrowth, maxSize) => {
    const inflater = new Inflater(kind, onGrowth, maxSize);
    for (const chunk of chunks) if (!inflater.push(chunk)) break;
    return inflater.finish();
  };
