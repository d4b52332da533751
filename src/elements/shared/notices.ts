import { html, nothing, type TemplateResult } from 'lit';
import type { Translator } from '../../translations/translator.js';
import { icon, iconButton } from '../../ui/icons.js';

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
  readonly #pending = new Set<Promise<unknown>>();

  constructor(
    readonly t: Translator,
    readonly onChange: () => void,
  ) {}

  /** The work that was given to `track`, and has not ended. */
  get pending(): Promise<unknown>[] {
    return [...this.#pending];
  }

  show(key: string, notice: Notice): void {
    const before = this.#shown.get(key);
    this.#shown.set(key, notice);
    // Drawing may fail the same way each time, and an update leads to drawing.
    if (before?.message !== notice.message || before.progress !== notice.progress) this.#changed();
  }

  fail(key: string, thrown: unknown, action?: Notice['action']): void {
    this.show(key, { message: describeFailure(this.t, thrown), error: true, action });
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

  /** Shows the failure of some work. The element's `settled()` waits for it. */
  track(work: Promise<unknown>, key = 'action'): void {
    const tracked = work
      .catch((error: unknown) => this.fail(key, error))
      .finally(() => this.#pending.delete(tracked));
    this.#pending.add(tracked);
  }

  render(): TemplateResult[] {
    const { t } = this;
    return Array.from(
      this.#shown,
      ([key, { message, error, progress, action }]) => html`
        <div class="bar notice ${error ? 'error' : ''}" part="notice">
          ${error ? icon('alert') : nothing}
          <span role=${error ? 'alert' : 'status'}>${message}</span>
          ${progress === undefined ? nothing : html`<progress aria-label=${t('progress')} .value=${progress}></progress>`}
          ${action ? html`<button @click=${action.run}>${action.label}</button>` : nothing}
          ${progress === undefined ? iconButton('close', t('dismiss'), () => this.clear(key)) : nothing}
        </div>
      `,
    );
  }

  /** Later, since a request that is made while the element renders would be dropped. */
  #changed(): void {
    queueMicrotask(this.onChange);
  }
}

export function describeFailure(t: Translator, thrown: unknown): string {
  const message = t.error(thrown);
  // How browsers word a failed import().
  return /imported module|module script/.test(message) ? t('codeNotLoaded', { message }) : message;
}
