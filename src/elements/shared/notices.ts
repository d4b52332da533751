import { html, nothing, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { toError } from '../../sources/source-error.js';
import { icon, iconButton } from './icons.js';

export interface Notice {
  message: string;
  error?: boolean;
  /** From 0 to 1. A notice with progress cannot be dismissed. */
  progress?: number;
  action?: { label: string; run: () => unknown };
}

/** The messages that an element shows in place. A later one with the same key replaces the earlier. */
export class Notices {
  readonly #shown = new Map<string, Notice>();

  constructor(readonly host: ReactiveControllerHost) {}

  show(key: string, notice: Notice): void {
    const before = this.#shown.get(key);
    this.#shown.set(key, notice);
    // Drawing may fail the same way each time, and an update leads to drawing.
    if (before?.message !== notice.message || before.progress !== notice.progress) this.#changed();
  }

  fail(key: string, thrown: unknown, action?: Notice['action']): void {
    const { message } = toError(thrown);
    // How browsers word a failed import().
    const hint = /imported module|module script/.test(message)
      ? 'Part of the viewer did not load. Reload the page. '
      : '';
    this.show(key, { message: hint + message, error: true, action });
  }

  clear(key: string): void {
    if (this.#shown.delete(key)) this.#changed();
  }

  /** Shows what `work` throws, and else takes an earlier message away. */
  attempt<T>(key: string, work: () => T): T | undefined {
    try {
      const result = work();
      this.clear(key);
      return result;
    } catch (error) {
      this.fail(key, error);
      return undefined;
    }
  }

  render(): TemplateResult[] {
    return Array.from(
      this.#shown,
      ([key, { message, error, progress, action }]) => html`
        <div class="bar notice ${error ? 'error' : ''}" part="notice">
          ${error ? icon('alert') : nothing}
          <span role=${error ? 'alert' : 'status'}>${message}</span>
          ${progress === undefined ? nothing : html`<progress aria-label="Progress" .value=${progress}></progress>`}
          ${action ? html`<button @click=${action.run}>${action.label}</button>` : nothing}
          ${progress === undefined ? iconButton('close', 'Dismiss', () => this.clear(key)) : nothing}
        </div>
      `,
    );
  }

  /** Later, since a request that is made while the host renders would be dropped. */
  #changed(): void {
    queueMicrotask(() => this.host.requestUpdate());
  }
}
