import type { SourceErrorEvent } from '../../shared/events.js';

/** Makes one report of a failure that both views meet. It is a new failure once the user has retried or moved on. */
export class ReadErrors {
  #latest?: { inputs: unknown[]; retries: Map<unknown, () => void> };

  /** `place` gives the file and the offset that are in view. */
  constructor(
    readonly place: () => unknown[],
    readonly report: (error: Error, retry: () => void) => void,
  ) {}

  /** For the `source-error` of a view. */
  handleEvent(event: SourceErrorEvent): void {
    const { error, retry, target } = event;
    event.preventDefault();
    event.stopPropagation();
    const inputs = [error.message, ...this.place()];
    const isKnown = this.#latest?.inputs.every((input, i) => input === inputs[i]);
    const retries = (this.#latest?.retries ?? new Map<unknown, () => void>()).set(target, retry!);
    this.#latest = { inputs, retries };
    if (isKnown) return;
    this.report(error, () => {
      this.#latest = undefined;
      for (const each of retries.values()) each();
    });
  }

  /** For another file, whose views are new. */
  reset(): void {
    this.#latest = undefined;
  }
}
