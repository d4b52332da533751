import { html, nothing } from 'lit';
import type { InspectorContext } from '../../../extensions/extension.js';
import { translatable } from '../../../translations/translator.js';
import { icon } from '../../../ui/icons.js';
import { describeFailure, type Notices } from '../../shared/notices.js';

export type CreateContext = (signal: AbortSignal, onError: (error: unknown) => void) => InspectorContext;

/** A place that an extension fills with an element of its own, or where its error shows if it fails. */
export class ExtensionSlot {
  readonly #end = new AbortController();
  #element?: Element;
  #failure?: { error: unknown };

  constructor(
    readonly label: string,
    create: (context: InspectorContext) => Element | Promise<Element>,
    createContext: CreateContext,
    readonly notices: Notices,
  ) {
    const { signal } = this.#end;
    const fail = (error: unknown): void => {
      if (signal.aborted) return;
      this.#failure = { error };
      this.end();
      notices.onChange();
    };
    const fill = async (): Promise<void> => {
      if (signal.aborted) return;
      const element = await create(createContext(signal, fail));
      if (!(element instanceof Element)) throw translatable(TypeError, 'noElement');
      this.#element = element;
      notices.onChange();
    };
    // Later, so that the extension's code does not run within the inspector's update.
    notices.track(Promise.resolve().then(fill).catch(fail));
  }

  get signal(): AbortSignal {
    return this.#end.signal;
  }

  end(): void {
    this.#end.abort();
  }

  /** With `narrow`, an error is only a sign with a tooltip. */
  render(narrow = false): unknown {
    const { t } = this.notices;
    if (!this.#failure) return this.#element ?? nothing;
    const message = t('extensionFailed', {
      label: this.label,
      error: describeFailure(t, this.#failure.error),
    });
    return narrow
      ? html`<span class="error" role="alert" title=${message} aria-label=${message}>${icon('alert')}</span>`
      : html`<p class="hint error" role="alert">${icon('alert')} ${message}</p>`;
  }
}
