import type { Controls } from './controls.js';
import { HEX_KEYMAP } from './keymap.js';
import type { View } from './view.js';

const EARLY_INPUT = ['keydown', 'pointerdown', 'pointerup'];

/** Loads a hex view's controls after its first bytes, and keeps for them the input that comes sooner. */
export class ControlsLoader {
  current?: Controls;
  #loading?: Promise<void>;
  #failed = false;
  readonly #listening = new AbortController();

  constructor(readonly view: View) {}

  listen(viewport: HTMLElement): void {
    const { host, turns } = this.view;
    const keep = (event: Event): void => {
      const { target, type, key } = event as KeyboardEvent;
      const copy = new (event.constructor as typeof Event)(type, event);
      // Their commands take the place of what the browser would do.
      if (host.editable && !this.#failed && (key === 'Tab' || key === 'Backspace')) event.preventDefault();
      const replay = (): void => {
        // The page has heard the original.
        host.addEventListener(type, () => copy.stopPropagation(), { once: true });
        target!.dispatchEvent(copy);
      };
      turns.take(() => this.#whenLoaded(replay), true);
    };
    for (const type of EARLY_INPUT) viewport.addEventListener(type, keep, this.#listening);
  }

  /** After a failure, only the user's input or a command tries again. */
  preload(): void {
    if (!this.#loading && !this.#failed) this.view.track(this.#load());
  }

  /** Before the controls are there, a command waits for them and counts as run. */
  run(command: string): boolean {
    if (this.current) return this.current.keys.run(command);
    if (!this.view.grid.bytes.source || !Object.hasOwn(HEX_KEYMAP, command)) return false;
    this.view.turns.take(() => this.#whenLoaded(() => this.run(command)));
    return true;
  }

  #whenLoaded(work: () => unknown): void {
    if (this.current) work();
    else this.view.turns.hold(this.#load(), work);
  }

  #load(): Promise<void> {
    return (this.#loading ??= Promise.all([import('./controls.js'), this.view.host.updateComplete]).then(
      ([{ Controls }]) => {
        this.current = new Controls(this.view);
        this.#listening.abort();
        if (this.#failed) this.view.notices.clear('action');
      },
      (error: unknown) => {
        [this.#loading, this.#failed] = [undefined, true];
        throw error;
      },
    ));
  }
}
