import { MatchList } from '../../../analysis/search/match-list.js';
import { LONGEST_MATCH } from '../../../analysis/search/query.js';
import { searchBatches } from '../../../analysis/search/search-batches.js';
import type { SearchQuery } from '../../../analysis/search/request.js';
import { search } from '../../../analysis/search/search.js';
import { rangeEnd, type ByteRange, type ByteSource } from '../../../sources/byte-source.js';
import { toError } from '../../../sources/source-error.js';

// The search engine and the code for replacing load with this file, when they are first used.
export { checkQuery } from '../../../analysis/search/query.js';
export { replaceMatches } from './replace-matches.js';
export { replacementOf } from './replacement.js';

/** A search that is this far behind the cursor is not waited for. */
const FAR_BEHIND = 64 * 1024 * 1024;
const SLOW_MS = 250;

/** One search of a range from its start, whose matches can be used while it runs. */
export class RunningSearch {
  readonly matches = new MatchList();
  state: 'running' | 'done' | 'stopped' = 'running';
  error?: Error;
  /** True once it has run for long enough to deserve a progress bar, and until it ends. */
  slow = false;
  /** The bytes that have been searched. */
  scanned = 0;
  readonly finished: Promise<void>;
  #controller = new AbortController();
  #waiting: (() => void)[] = [];

  constructor(
    readonly source: ByteSource,
    readonly query: SearchQuery,
    readonly range: ByteRange,
    readonly onChange: () => void,
  ) {
    this.finished = this.#run();
  }

  /** True where `matches` has all that there are. */
  get complete(): boolean {
    return this.state === 'done' && this.matches.count === this.matches.length;
  }

  /** Resolves at the end, or as soon as there are more matches than can be kept. */
  async fullOrFinished(): Promise<void> {
    while (this.state === 'running' && this.matches.count === this.matches.length)
      await new Promise<void>((resolve) => this.#waiting.push(resolve));
  }

  /** Keeps the matches so far. */
  stop(): void {
    this.#controller.abort();
    this.#controller = new AbortController();
  }

  /** The first match that starts at or after an offset, or the last before it. It wraps around at the ends. */
  async nearest(offset: number, backwards: boolean): Promise<ByteRange | undefined> {
    const { signal } = this.#controller;
    const [start, end] = [this.range.offset, rangeEnd(this.range)];
    try {
      const from = Math.max(start, Math.min(end, offset));
      return (
        (await this.#nearest(from, backwards, signal)) ??
        (await this.#nearest(backwards ? end : start, backwards, signal))
      );
    } catch (error) {
      if (signal.aborted) return undefined;
      throw error;
    }
  }

  async #nearest(offset: number, backwards: boolean, signal: AbortSignal): Promise<ByteRange | undefined> {
    const { matches, range, source } = this;
    for (;;) {
      signal.throwIfAborted();
      const index = matches.firstFrom(offset);
      if (index < matches.length || this.complete) return matches.at(backwards ? index - 1 : index);
      // Searching on from the cursor as well would download a remote file twice.
      const farBehind = !source.remote && offset - range.offset - this.scanned > FAR_BEHIND;
      if (this.state !== 'running' || matches.count > matches.length || farBehind) break;
      await new Promise<void>((resolve) => this.#waiting.push(resolve));
    }
    if (this.error) return undefined;
    const [start, end] = backwards
      ? [range.offset, Math.min(rangeEnd(range), offset + LONGEST_MATCH)]
      : [offset, rangeEnd(range)];
    for await (const match of search(source, this.query, {
      range: { offset: start, length: end - start },
      backwards,
      signal,
    })) {
      if (!backwards || match.offset < offset) return match;
    }
    return undefined;
  }

  async #run(): Promise<void> {
    const { signal } = this.#controller;
    const onProgress = ({ loaded }: { loaded: number }): void => {
      this.scanned = loaded;
      this.#changed();
    };
    const timer = setTimeout(() => {
      this.slow = true;
      this.onChange();
    }, SLOW_MS);
    try {
      for await (const batch of searchBatches(this.source, this.query, {
        range: this.range,
        signal,
        onProgress,
      })) {
        this.matches.add(batch);
        this.#changed();
      }
      this.state = 'done';
    } catch (error) {
      this.state = 'stopped';
      if (!signal.aborted) this.error = toError(error);
    }
    clearTimeout(timer);
    this.slow = false;
    this.#changed();
  }

  #changed(): void {
    for (const resume of this.#waiting.splice(0)) resume();
    this.onChange();
  }
}
