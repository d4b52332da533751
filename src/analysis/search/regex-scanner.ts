import { rangeEnd, type ByteRange } from '../../sources/byte-source.js';
import { ask } from '../../workers/ask.js';
import { startWorker } from '../../workers/start-worker.js';
import { sourceFor, type ByteRegex } from './byte-regex.js';
import type { ScanChunk } from './chunks.js';
import type { RegexAnswer, RegexRequest } from './regex-job.js';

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
  #worker?: Worker;
  /** Matches do not overlap, so this is where the one given last ends, or going backwards where it starts. */
  #edge?: number;

  constructor(regex: ByteRegex, scope: Scope) {
    this.#regex = regex;
    this.#scope = scope;
    scope.signal.addEventListener('abort', () => this.#worker?.terminate());
  }

  async scan(chunk: ScanChunk, backwards: boolean): Promise<Iterable<ByteRange[]>> {
    const { offset, bytes, from, to } = chunk;
    const { range, size, longest, signal } = this.#scope;
    this.#worker ??= await startWorker('regex', signal);
    if (signal.aborted) this.#worker.terminate();
    const request: RegexRequest = {
      source: sourceFor(this.#regex, offset === 0, offset + bytes.length === size),
      flags: this.#regex.flags,
      // A view would take all of its buffer along.
      bytes: bytes.length === bytes.buffer.byteLength ? bytes : bytes.slice(),
      // Going backwards, a run-up gets the scan in step with one that came from the start.
      from: Math.max(
        backwards ? from - longest : from,
        (backwards ? range.offset : (this.#edge ?? 0)) - offset,
      ),
      to,
      end: Math.min(bytes.length, rangeEnd(range) - offset),
    };
    const answer = await ask<RegexAnswer>(this.#worker, request, signal);
    if ('failure' in answer) throw new Error(`The regular expression could not be run: ${answer.failure}`);
    return this.#batches(answer.bounds, chunk, backwards);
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
