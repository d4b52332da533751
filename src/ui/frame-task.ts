/** Work that runs at most once a frame, however often it is asked for. */
export class FrameTask {
  #frame?: number;

  constructor(readonly work: () => void) {}

  get pending(): boolean {
    return this.#frame !== undefined;
  }

  request(): void {
    this.#frame ??= requestAnimationFrame(() => this.flush());
  }

  /** Runs it now if it is due. A tab in the background gets no frames. */
  flush(): void {
    if (!this.pending) return;
    this.cancel();
    this.work();
  }

  cancel(): void {
    if (this.#frame !== undefined) cancelAnimationFrame(this.#frame);
    this.#frame = undefined;
  }
}
