import { BlobSource, changedOnDisk } from './blob-source.js';
import type { ByteSource } from './byte-source.js';
import { underlying } from './forwarding-source.js';

/**
 * Reads a Blob from front to back through one stream, into two buffers by turns. That is twice as fast as slices,
 * for each of which the browser takes fresh memory.
 */
export class BlobScan {
  #position: number;
  #last = new Uint8Array();
  #spare = new ArrayBuffer(0);

  /** Nothing for another kind of source, and where Blobs have no byte streams. */
  static of(given: ByteSource, offset: number, end: number, signal: AbortSignal): BlobScan | undefined {
    const source = underlying(given);
    if (!(source instanceof BlobSource) || source.read !== BlobSource.prototype.read) return undefined;
    try {
      const reader = source.blob.slice(offset, end).stream().getReader({ mode: 'byob' });
      signal.addEventListener('abort', () => void reader.cancel().catch(() => undefined));
      return new BlobScan(reader, offset, source.name);
    } catch {
      return undefined;
    }
  }

  private constructor(
    readonly reader: ReadableStreamBYOBReader,
    offset: number,
    readonly name?: string,
  ) {
    this.#position = offset;
  }

  /** One at a time, each starting within the last or at its end. A result lasts until the call after the next. */
  async read(offset: number, length: number): Promise<Uint8Array> {
    const overlap = this.#last.subarray(this.#last.length - (this.#position - offset));
    let buffer = this.#spare.byteLength >= length ? this.#spare : new ArrayBuffer(length);
    new Uint8Array(buffer).set(overlap);
    for (let filled = overlap.length; filled < length;) {
      const { value } = await this.reader
        .read(new Uint8Array(buffer, filled, length - filled))
        .catch((cause: unknown) => {
          throw changedOnDisk(this.name, cause);
        });
      if (!value?.length) throw changedOnDisk(this.name);
      // The read has moved the memory to another buffer object.
      ({ buffer } = value);
      filled += value.length;
    }
    this.#spare = this.#last.buffer;
    this.#position = offset + length;
    return (this.#last = new Uint8Array(buffer, 0, length));
  }
}
