import { phrase } from '../../translations/translator.js';
import type { Answer } from './answer.js';
import { Fault } from './fault.js';

/** Bytes of the file as it was opened. */
export interface Sample {
  offset: number;
  bytes: Uint8Array;
}

const SAMPLE_LENGTH = 64 * 1024;
const MOST_SAMPLES = 16;
/** How often a sample is asked for, in the hope of reaching one machine among several. */
const MOST_TRIES = 8;
/** After this many new versions in a row, the server is taken to make one up for each answer. */
const ALWAYS_NEW = 4;

export const changed = (): Fault => new Fault('changed', phrase('http.changed'));

export function checkSample({ bytes }: Sample, fetched: Uint8Array): void {
  if (bytes.some((byte, i) => byte !== fetched[i])) throw changed();
}

/**
 * Decides whether an answer comes from the file that was opened. Equal validators settle it. Different ones do not,
 * since mirrors have their own for the same bytes, so then bytes that are already known are compared.
 */
export class SameFile {
  readonly #sizeWasShown: boolean;
  /** The start of the file, and then the latest parts that were read. */
  readonly #samples: Sample[];
  readonly #trusted = new Set<string>();
  readonly #seen = new Set<string>();
  #newInARow = 0;

  constructor(
    readonly size: number,
    opening: Answer,
    start: Uint8Array,
  ) {
    this.#sizeWasShown = opening.range?.total !== undefined;
    this.#samples = [{ offset: 0, bytes: start }];
    this.#trusted.add(opening.version);
    this.#seen.add(opening.version);
  }

  /** Throws unless the headers of a partial answer fit the file. Call it once for each answer. */
  checkHeaders({ range, version }: Answer): void {
    if (range?.total === undefined && this.#sizeWasShown) {
      const reason = phrase('http.sizeHidden');
      throw new Fault('changed', reason);
    }
    if ((range?.total ?? this.size) !== this.size) throw changed();
    this.#newInARow = this.#seen.has(version) ? 0 : this.#newInARow + 1;
    if (this.#newInARow <= ALWAYS_NEW) this.#seen.add(version);
  }

  checkWhole(bytes: Uint8Array): void {
    if (bytes.length !== this.size) throw changed();
    for (const sample of this.#samples) checkSample(sample, bytes.subarray(sample.offset));
  }

  trusts({ version }: Answer): boolean {
    return this.#trusted.has(version);
  }

  /** `refetch` asks for a sample again, throws if its bytes differ, and gives the answer that they came in. */
  async confirm(doubted: Answer, refetch: (sample: Sample) => Promise<Answer>): Promise<void> {
    const [start, ...later] = this.#samples;
    for (const [index, sample] of [start!, ...later.reverse()].entries()) {
      const isLasting = await this.#compareAtSender(doubted, () => refetch(sample));
      // A version that will not come again is checked on every read, so two samples have to do.
      if (!isLasting && index >= Math.min(1, later.length)) return;
    }
    this.#trusted.add(doubted.version);
  }

  remember(offset: number, bytes: Uint8Array): void {
    this.#samples.push({ offset, bytes: bytes.slice(0, SAMPLE_LENGTH) });
    if (this.#samples.length > MOST_SAMPLES) this.#samples.splice(1, 1);
  }

  /** Equal bytes from another machine prove nothing of this one. Gives whether the doubted version came again. */
  async #compareAtSender(doubted: Answer, compare: () => Promise<Answer>): Promise<boolean> {
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      const { version } = await compare();
      if (version === doubted.version) return true;
      if (this.#newInARow >= ALWAYS_NEW) return false;
    }
    throw new Fault('unavailable', phrase('http.unchecked'));
  }
}
