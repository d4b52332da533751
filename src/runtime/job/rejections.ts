/** What the `async` functions of a script threw and nothing caught. The worker hears of that only in a later task. */
export class Rejections {
  readonly #reasons: unknown[] = [];
  #marker?: { reason: Error; arrived: () => void };

  constructor() {
    onunhandledrejection = (event) => {
      event.preventDefault();
      if (this.#marker && event.reason === this.#marker.reason) this.#marker.arrived();
      else this.#reasons.push(event.reason);
    };
  }

  /** All since the last call. They are announced in order, so one of our own marks the end. */
  async take(): Promise<unknown[]> {
    await new Promise((resolve) => setTimeout(resolve));
    await new Promise<void>((arrived) => {
      this.#marker = { reason: new Error(), arrived };
      void Promise.reject(this.#marker.reason);
    });
    return this.#reasons.splice(0);
  }
}
