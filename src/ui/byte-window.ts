import { rangeEnd, sameRange, type ByteRange, type ByteSource } from '../sources/byte-source.js';
import { underlying } from '../sources/forwarding-source.js';
import { cacheFor } from '../sources/page-cache.js';
import { toError } from '../sources/source-error.js';

/** The bytes that a view is showing. It reads one range at a time, and aborts a read that the view has left. */
export class ByteWindow {
  source?: ByteSource;
  /** The read that is under way. */
  loading?: Promise<void>;
  #held?: { offset: number; bytes: Uint8Array };
  #wanted: ByteRange | null = null;
  #failed?: ByteRange;
  #controller?: AbortController;

  constructor(
    readonly onLoad: () => void,
    readonly onError: (error: Error) => void,
  ) {}

  /** Forgets what it holds, and that a read failed. */
  reset(source = this.source): void {
    this.source = source;
    this.#held = undefined;
    this.abort();
  }

  abort(): void {
    this.#controller?.abort();
    this.#wanted = null;
    this.#failed = undefined;
    this.loading = undefined;
  }

  /** The bytes of a range, cut at the end of the source, if they are here. */
  peek(offset: number, length: number): Uint8Array | undefined {
    const { source } = this;
    if (!source) return undefined;
    const end = Math.min(source.size, offset + length);
    const held = this.#held;
    if (held && offset >= held.offset && end <= held.offset + held.bytes.length) {
      return held.bytes.subarray(offset - held.offset, end - held.offset);
    }
    return cacheFor(underlying(source)).peek(offset, length);
  }

  byteAt(offset: number): number | null {
    return this.peek(offset, 1)?.[0] ?? null;
  }

  /** A range that has failed is not read again, in whole or in part, until another was wanted or after `reset`. */
  want(range: ByteRange): void {
    const { source } = this;
    if (!source || sameRange(range, this.#wanted)) return;
    // The message about a failure makes the view smaller, which is no reason to fail again.
    const failed = this.#failed;
    if (failed && range.offset >= failed.offset && rangeEnd(range) <= rangeEnd(failed)) return;
    this.#failed = undefined;
    // Aborted last, so that a page which both ranges need goes on loading.
    const previous = this.loading && this.#controller;
    this.#wanted = range;
    this.loading = undefined;
    const bytes = this.peek(range.offset, range.length);
    if (bytes) this.#held = { offset: range.offset, bytes };
    else this.loading = this.#load(source, range);
    previous?.abort();
  }

  async #load(source: ByteSource, range: ByteRange): Promise<void> {
    const { signal } = (this.#controller = new AbortController());
    try {
      const bytes = await cacheFor(underlying(source)).read(
        range.offset,
        Math.min(source.size, rangeEnd(range)) - range.offset,
        { signal },
      );
      if (signal.aborted) return;
      this.#held = { offset: range.offset, bytes };
      this.loading = undefined;
      this.onLoad();
    } catch (error) {
      if (signal.aborted) return;
      this.loading = undefined;
      this.#failed = range;
      this.onError(toError(error));
    }
  }
}
