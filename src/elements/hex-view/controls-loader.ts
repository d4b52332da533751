import type { Controls } from './controls.js';
import type { View } from './view.js';

const EARLY_INPUT = ['keydown', 'pointerdown', 'pointerup'];

/** Loads a hex view's controls after its first bytes, and keeps for them the input that comes sooner. */
export class ControlsLoader {
  current?: Controls;
  #loading?: Promise<void>;
  readonly #early: [target: EventTarget, copy: Event][] = [];
  readonly #listening = new AbortController();

  constructor(readonly view: View) {}

  listen(viewport: HTMLElement): void {
    const keep = (event: Event): void => {
      this.#early.push([event.target!, new (event.constructor as typeof Event)(event.type, event)]);
      this.load();
    };
    for (const type of EARLY_INPUT) viewport.addEventListener(type, keep, this.#listening);
  }

  load(): void {
    if (!this.#loading) this.view.track((this.#loading = this.#load()));
  }

  /** Before the controls are there, a command waits for them and counts as run. */
  run(command: string): boolean {
    const { grid, track } = this.view;
    if (this.current) return this.current.keys.run(command);
    if (!grid.bytes.source) return false;
    this.load();
    track(this.#loading!.then(() => this.run(command)));
    return true;
  }

  async #load(): Promise<void> {
    const { host } = this.view;
    const [{ Controls }] = await Promise.all([import('./controls.js'), host.updateComplete]);
    this.current = new Controls(this.view);
    this.#listening.abort();
    for (const [target, copy] of this.#early.splice(0)) {
      // The page has heard the original.
      host.addEventListener(copy.type, () => copy.stopPropagation(), { once: true });
      target.dispatchEvent(copy);
    }
  }
}
