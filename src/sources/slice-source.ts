import { readableLength, type ByteRange, type ByteSource, type ReadOptions } from './byte-source.js';

/** A range of another source, as a source of its own. */
export class SliceSource implements ByteSource {
  readonly size: number;
  readonly #start: number;

  constructor(
    readonly base: ByteSource,
    range: ByteRange,
    readonly name?: string,
  ) {
    this.#start = range.offset;
    this.size = readableLength(base.size, range.offset, range.length);
  }

  get remote(): boolean | undefined {
    return this.base.remote;
  }

  async read(offset: number, length: number, options?: ReadOptions): Promise<Uint8Array> {
    const wanted = readableLength(this.size, offset, length);
    return wanted === 0 ? new Uint8Array() : this.base.read(this.#start + offset, wanted, options);
  }
}
