import { html, nothing, type TemplateResult } from 'lit';
import type { ByteInput, ByteSource } from '../../sources/byte-source.js';
import { HttpSource, type DownloadProgress } from '../../sources/http-source.js';
import { toError } from '../../sources/source-error.js';
import { toSource } from '../../sources/to-source.js';
import { ByteDocument } from '../../state/document.js';
import type { Translator } from '../../translations/translator.js';
import { icon } from '../../ui/icons.js';

/** A URL, or bytes. */
export type SourceInput = { url: string } | { bytes: ByteInput } | undefined;

export type Opening =
  /** `waiting` is for an element that is not in a page. */
  | { status: 'empty' | 'waiting' | 'cancelled' }
  | { status: 'loading'; done: Promise<void>; progress?: DownloadProgress }
  | { status: 'open'; source: ByteSource; document: ByteDocument }
  | { status: 'failed'; error: Error };

/** Turns an element's `src` or `source` into a document. */
export class SourceOpener {
  input: SourceInput;
  now: Opening = { status: 'empty' };
  #request?: AbortController;

  constructor(readonly onChange: () => void) {}

  get url(): string | undefined {
    return this.input && 'url' in this.input ? this.input.url : undefined;
  }

  get document(): ByteDocument | undefined {
    return this.now.status === 'open' ? this.now.document : undefined;
  }

  /** Gives false if that is the input already. Nothing is opened until `open` is called. */
  choose(input: SourceInput): boolean {
    const identity = (each: SourceInput): unknown => each && Object.values(each)[0];
    if (identity(input) === identity(this.input)) return false;
    this.input = input;
    this.stop(input ? 'waiting' : 'empty');
    return true;
  }

  /** Bytes are open within the call, so that a method can use them in the tick in which they were set. */
  open(): void {
    const { input } = this;
    this.#request?.abort();
    const { signal } = (this.#request = new AbortController());
    const opened = (source: ByteSource): void =>
      void (signal.aborted || this.#set({ status: 'open', source, document: ByteDocument.of(source) }));
    const failed = (error: unknown): void =>
      void (signal.aborted || this.#set({ status: 'failed', error: toError(error) }));
    if (input && 'url' in input) {
      const onProgress = (progress: DownloadProgress): void =>
        void (signal.aborted || this.#set({ status: 'loading', done, progress }));
      const done = HttpSource.open(input.url, { signal, onProgress }).then(opened, failed);
      return this.#set({ status: 'loading', done });
    }
    try {
      if (input) opened(toSource(input.bytes));
    } catch (error) {
      failed(error);
    }
  }

  stop(status: 'empty' | 'waiting' | 'cancelled'): void {
    this.#request?.abort();
    this.#set({ status });
  }

  /** What covers the view while there are no bytes to show. */
  render(t: Translator, empty: unknown = html`<p>${t('noFile')}</p>`): TemplateResult | typeof nothing {
    const { now, url } = this;
    const retry = url ? html`<button @click=${() => this.open()}>${t('retry')}</button>` : nothing;
    if (now.status === 'open') return nothing;
    if (now.status === 'empty') return html`<div class="state" part="message">${empty}</div>`;
    if (now.status === 'cancelled')
      return html`<div class="state" part="message">
        <p role="status">${t('openingCancelled')}</p>
        ${retry}
      </div>`;
    if (now.status === 'failed') {
      return html`
        <div class="state error" part="message">
          ${icon('alert')}<strong>${t('notOpened')}</strong>
          <p role="alert">${t.error(now.error)}</p>
          ${retry}
        </div>
      `;
    }
    const { loaded = 0, total = 0 } = (now.status === 'loading' && now.progress) || {};
    const sizes = { loaded: t.size(loaded), total: t.size(total) };
    return html`
      <div class="state loading" part="message">
        <progress aria-label=${t('loading')} value=${total ? loaded / total : nothing}></progress>
        <p>${!loaded ? t('opening') : total ? t('downloadingOf', sizes) : t('downloading', sizes)}</p>
        <p translate="no">${url?.replace(/^data:.*|[?#].*/s, '')}</p>
        <button @click=${() => this.stop('cancelled')}>${t('cancel')}</button>
      </div>
    `;
  }

  #set(now: Opening): void {
    this.now = now;
    this.onChange();
  }
}
