import { readableLength, type ByteSource, type ReadOptions } from './byte-source.js';
import { readExactly } from './read-exactly.js';

/** Several sources, one after the other. */
export class JoinedSource implements ByteSource {
  readonly size: number;
  readonly remote: boolean;
  readonly #parts: { source: ByteSource; start: number }[];

  constructor(
    sources: readonly ByteSource[],
    readonly name?: string,
  ) {
    let size = 0;
    this.#parts = sources.map((source) => ({ source, start: (size += source.size) - source.size }));
    this.size = size;
    this.remote = sources.some((source) => source.remote);
  }

  async read(offset: number, length: number, options?: ReadOptions): Promise<Uint8Array> {
    const bytes = new Uint8Array(readableLength(this.size, offset, length));
    for (const { source, start } of this.#parts) {
      if (start >= offset + bytes.length) break;
      const from = Math.max(offset, start);
      if (from >= start + source.size) continue;
      bytes.set(
        await readExactly(source, from - start, offset + bytes.length - from, options),
        from - offset,
      );
    }
    return bytes;
  }
}
