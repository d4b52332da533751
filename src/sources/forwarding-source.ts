import type { ByteSource, ReadOptions } from './byte-source.js';

/** A source that passes its reads on to another, which may be a different one later. */
export abstract class ForwardingSource implements ByteSource {
  abstract readonly current: ByteSource;

  get size(): number {
    return this.current.size;
  }

  get name(): string | undefined {
    return this.current.name;
  }

  get pageSize(): number | undefined {
    return this.current.pageSize;
  }

  get remote(): boolean | undefined {
    return this.current.remote;
  }

  read(offset: number, length: number, options?: ReadOptions): Promise<Uint8Array> {
    return this.current.read(offset, length, options);
  }
}

/** For a reader that shares a cache, or has a quick way for some kinds of source. The result is good until the next change. */
export const underlying = (source: ByteSource): ByteSource =>
  source instanceof ForwardingSource ? source.current : source;
