/**
 * Keeps input in its order while an edit is unfinished, as when a host has yet to apply it or the clipboard has yet to
 * answer. Out of order, bytes would land in the wrong place.
 */
export class EditQueue {
  #waiting: (() => unknown)[] = [];
  #unfinished?: Promise<void>;

  /** `onHold` gets a promise that settles when the waiting input has been taken, or has lapsed. */
  constructor(readonly onHold: (released: Promise<void>) => void = () => {}) {}

  get held(): boolean {
    return this.#unfinished !== undefined;
  }

  /** Runs the work at once and gives its result, unless it has to wait. */
  take<Result>(work: () => Result): Result | undefined {
    return this.held ? void this.#waiting.push(work) : work();
  }

  /** Makes later input wait for an edit. If that fails, the input lapses. */
  hold(edit: Promise<unknown>): void {
    const release = (): void => {
      if (this.#unfinished === unfinished) this.#unfinished = undefined;
      while (!this.held && this.#waiting.length > 0) this.#waiting.shift()!();
    };
    const unfinished: Promise<void> = edit.then(release, (error: unknown) => {
      this.clear();
      release();
      throw error;
    });
    this.#unfinished = unfinished;
    this.onHold(unfinished);
  }

  async idle(): Promise<void> {
    while (this.#unfinished) await this.#unfinished.catch(() => undefined);
  }

  clear(): void {
    this.#waiting = [];
  }
}
