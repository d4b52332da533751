import { rangeEnd, type ByteRange } from '../../sources/byte-source.js';
import { ask } from '../../workers/ask.js';
import { startWorker } from '../../workers/start-worker.js';
import { sourceFor, type ByteRegex } from './byte-regex.js';
import { withoutSurplus, type ScanChunk } from './chunks.js';
import type { RegexAnswer, RegexRequest } from './regex-job.js';
import { Sieve } from './sieve.js';

const LONGEST_BATCH = 16 * 1024;

interface Scope {
  range: ByteRange;
  /** Of the source. */
  size: number;
  longest: number;
  /** Ends the worker. */
  signal: AbortSignal;
}

/** Runs a regex in a worker, since nothing else can be stopped while it backtracks. */
export class RegexScanner {
  readonly #regex: ByteRegex;
  readonly #scope: Scope;
  readonly #sieve?: Sieve;
  #worker?: Worker;
  /** Matches do not overlap, so this is where the one given last ends, or going backwards where it starts. */
  #edge?: number;

  constructor(regex: ByteRegex, scope: Scope) {
    this.#regex = regex;
    this.#scope = scope;
    this.#sieve = Sieve.of(regex);
    scope.signal.addEventListener('abort', () => this.#worker?.terminate());
  }

  async scan(chunk: ScanChunk, backwards: boolean): Promise<Iterable<ByteRange[]>> {
    const { offset, bytes, from, to } = chunk;
    const { range, size, longest, signal } = this.#scope;
    this.#worker ??= await startWorker('regex', signal);
    if (signal.aborted) this.#worker.terminate();
    // Going backwards, a run-up gets the scan in step with one that came from the start.
    const start = Math.max(
      backwards ? from - longest : from,
      (backwards ? range.offset : (this.#edge ?? 0)) - offset,
    );
    const kept = this.#sieve?.sift(bytes);
    const amongKept = (index: number): number => (kept ? kept.findLastIndex((at) => at < index) + 1 : index);
    const request: RegexRequest = {
      source: sourceFor(this.#regex, offset === 0, offset + bytes.length === size),
      flags: this.#regex.flags,
      bytes: kept ? new Uint8Array(kept.length).map((_, at) => bytes[kept[at]!]!) : withoutSurplus(bytes),
      from: amongKept(start),
      to: amongKept(to),
      end: amongKept(Math.min(bytes.length, rangeEnd(range) - offset)),
    };
    const answer = await ask<RegexAnswer>(this.#worker, request, signal);
    if ('failure' in answer) throw new Error(`The regular expression could not be run: ${answer.failure}`);
    // The end of a match is just after its last byte.
    const bounds = kept
      ? answer.bounds.map((at, i) => (i % 2 ? kept[at - 1]! + 1 : kept[at]!))
      : answer.bounds;
    return this.#batches(bounds, chunk, backwards);
  }

  *#batches(bounds: Uint32Array, { offset, from }: ScanChunk, backwards: boolean): Generator<ByteRange[]> {
    let batch: ByteRange[] = [];
    for (let done = 0; done < bounds.length; done += 2) {
      const index = backwards ? bounds.length - 2 - done : done;
      const start = offset + (bounds[index] ?? 0);
      const end = offset + (bounds[index + 1] ?? 0);
      if (backwards && (start < offset + from || end > (this.#edge ?? end))) continue;
      this.#edge = backwards ? start : end;
      if (batch.push({ offset: start, length: end - start }) < LONGEST_BATCH) continue;
      yield batch;
      batch = [];
    }
    yield batch;
  }
}
