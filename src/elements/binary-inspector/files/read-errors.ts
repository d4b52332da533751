import type { SourceErrorEvent } from '../../shared/events.js';

/** Makes one report of a read that failed for both views. */
export class ReadErrors {
  #latest?: { message: string; retries: Map<EventTarget, () => void> };

  constructor(readonly report: (error: Error, retry: () => void) => void) {}

  /** For the `source-error` of a view. */
  readonly handleEvent = (event: SourceErrorEvent): void => {
    const { error, retry, target } = event;
    event.preventDefault();
    event.stopPropagation();
    const latest = this.#latest;
    if (latest?.message === error.message && !latest.retries.has(target!))
      return void latest.retries.set(target!, retry!);
    // The view that is still waiting for a retry gets it too.
    const retries = new Map(latest?.message === error.message ? latest.retries : []).set(target!, retry!);
    this.#latest = { message: error.message, retries };
    return this.report(error, () => {
      this.#latest = undefined;
      for (const each of retries.values()) each();
    });
  };
}
