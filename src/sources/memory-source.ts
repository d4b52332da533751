import { readableLength, type ByteSource, type ReadOptions } from './byte-source.js';

/** Bytes in memory. They are neither copied nor changed. */
export class MemorySource implements ByteSource {
  readonly name?: string;
  readonly #bytes: Uint8Array;

  constructor(bytes: ArrayBufferLike | ArrayBufferView, options: { name?: string } = {}) {
    this.#bytes = ArrayBuffer.isView(bytes)
      ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength)
      : new Uint8Array(bytes);
    this.name = options.name;
  }

  get size(): number {
    return this.#bytes.length;
  }

  read(offset: number, length: number, { signal }: ReadOptions = {}): Promise<Uint8Array> {
    return new Promise((resolve) => {
      signal?.throwIfAborted();
      resolve(this.#bytes.slice(offset, offset + readableLength(this.size, offset, length)));
    });
  }
}
