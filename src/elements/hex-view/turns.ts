interface Turn {
  work(): unknown;
  /** True for a key, a text or a click, and false for a program's call. */
  byUser?: boolean;
}

/**
 * Keeps all that edits or moves the cursor in the order in which it came, while some of it has to wait: for code to
 * load, or for a host to apply an edit. Out of order, bytes would land in the wrong place.
 */
export class Turns {
  #waiting: Turn[] = [];
  #holds = 0;
  #released?: Promise<unknown>;

  constructor(readonly track: (work: Promise<unknown>) => void) {}

  get held(): boolean {
    return this.#holds > 0;
  }

  /** At once, unless something is being waited for. */
  take(work: Turn['work'], byUser = false): void {
    if (this.held) this.#waiting.push({ work, byUser });
    else work();
  }

  /** Makes later turns wait. `next` comes before them. If the promise fails, they all lapse. */
  hold(until: Promise<unknown>, next?: Turn['work']): void {
    if (next) this.#waiting.unshift({ work: next });
    this.#holds++;
    const release = (): void => {
      this.#holds--;
      while (!this.held && this.#waiting.length > 0) this.#waiting.shift()!.work();
    };
    const fail = (error: unknown): never => {
      this.#holds--;
      this.clear();
      throw error;
    };
    const released = until.then(release, fail);
    this.#released = released.catch(() => undefined);
    this.track(released);
  }

  async idle(): Promise<void> {
    do await this.#released;
    while (this.held);
  }

  clear(): void {
    this.#waiting = [];
  }

  /** For when the focus has gone to a field, which what the user typed meanwhile was meant for. */
  dropInput(): void {
    this.#waiting = this.#waiting.filter(({ byUser }) => !byUser);
  }
}
