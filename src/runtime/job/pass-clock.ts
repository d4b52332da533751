/** With its replays and its reads of a Blob, a pass may take this many times the time limit. */
const ALLOWANCE = 10;

/** How long a pass has kept the worker busy. Unlike the clock of a run's guard, it goes on across replays. */
export class PassClock {
  #deadline = Infinity;
  #resumed = 0;
  #lastStretch = 0;

  constructor(readonly timeLimit: number) {}

  get overdue(): boolean {
    return performance.now() > this.#deadline;
  }

  /** About what one more replay would take. The lesser of two runs, since one alone may have been held up. */
  get replayTime(): number {
    return Math.min(this.#lastStretch, performance.now() - this.#resumed);
  }

  beginRequest(): void {
    this.#resumed = performance.now();
    this.#lastStretch = 0;
    this.beginPass();
  }

  beginPass(): void {
    this.#deadline = performance.now() + ALLOWANCE * this.timeLimit;
  }

  /** Waiting for the page is free. */
  async waitFor<T>(answer: Promise<T>): Promise<T> {
    const start = performance.now();
    this.#lastStretch = start - this.#resumed;
    const result = await answer;
    this.#resumed = performance.now();
    this.#deadline += this.#resumed - start;
    return result;
  }
}
