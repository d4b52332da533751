import type { ByteSource } from '../../sources/byte-source.js';
import { readExactly } from '../../sources/read-exactly.js';

export const LONGEST_VIEW = 64 * 1024;
/** With its overlap, a block is still short enough to go through a remote source's cache. */
const BLOCK = 14 * LONGEST_VIEW;
const BLOCKS_KEPT = 3;

/** Serves many short reads, which move slowly through a source, from a few long ones. */
export class BlockReader {
  readonly #blocks = new Map<number, Uint8Array>();

  constructor(
    readonly source: ByteSource,
    readonly signal?: AbortSignal,
  ) {}

  /** The bytes from `start` up to `end`, or the first `LONGEST_VIEW` of them. */
  async view(start: number, end: number): Promise<Uint8Array> {
    const offset = start - (start % BLOCK);
    const { source, signal } = this;
    let block = this.#blocks.get(offset);
    if (!block) {
      block = await readExactly(source, offset, BLOCK + LONGEST_VIEW, { signal });
      if (this.#blocks.size === BLOCKS_KEPT) this.#blocks.delete(this.#blocks.keys().next().value!);
      this.#blocks.set(offset, block);
    }
    const view = block.subarray(start - offset, Math.min(end, start + LONGEST_VIEW) - offset);
    if (view.length === 0 && end > start) throw new Error('A file became shorter during the comparison.');
    return view;
  }
}
