import { Task, TaskStatus } from '@lit/task';
import { html, nothing, type ReactiveController, type ReactiveElement, type TemplateResult } from 'lit';
import type { ByteInput, ByteSource } from '../../sources/byte-source.js';
import { HttpSource, type DownloadProgress } from '../../sources/http-source.js';
import { toError } from '../../sources/source-error.js';
import { toSource } from '../../sources/to-source.js';
import { formatSize } from '../../text/numbers.js';
import { SourceErrorEvent, SourceLoadEvent } from './events.js';
import { icon } from './icons.js';

type Input = { url: string } | { bytes: ByteInput } | undefined;

/** Opens an element's `src` or `source`, whichever was changed last. */
export class SourceController implements ReactiveController {
  /** Absent while there is none, and while one is being opened. */
  current?: ByteSource;
  #input: Input;
  #progress?: DownloadProgress;
  #announced?: unknown;
  /** Opening waits for the element to be in a page. */
  #interrupted = false;
  readonly #task: Task<[Input], ByteSource | undefined>;

  constructor(readonly host: ReactiveElement) {
    host.addController(this);
    this.#task = new Task(host, {
      autoRun: false,
      task: async ([input], { signal }) => {
        // Bytes are open within the call, so that a method can use them in the tick in which they were set.
        if (!input || 'bytes' in input) return (this.current = input && toSource(input.bytes));
        const onProgress = (progress: DownloadProgress): void => {
          this.#progress = progress;
          host.requestUpdate();
        };
        return HttpSource.open(input.url, { signal, onProgress });
      },
      onComplete: (source) => (this.current = source),
    });
  }

  get loading(): boolean {
    return !this.current && this.#task.status === TaskStatus.PENDING;
  }

  get error(): Error | undefined {
    const failed = this.#task.status === TaskStatus.ERROR && !this.#interrupted;
    return failed ? toError(this.#task.error) : undefined;
  }

  get url(): string | undefined {
    return this.#input && 'url' in this.#input ? this.#input.url : undefined;
  }

  get hasInput(): boolean {
    return this.#input !== undefined;
  }

  /** Takes the element's properties, and the names of those that changed. False if the input stays the same. */
  follow(
    { src, source }: { src?: string | null; source?: ByteInput | null },
    changed: Map<PropertyKey, unknown>,
  ): boolean {
    const url = src ? { url: String(src) } : undefined;
    const bytes = source === undefined || source === null ? undefined : { bytes: source };
    const last = [...changed.keys()].findLast((name) => name === 'src' || name === 'source');
    const next = last === 'source' ? (bytes ?? url) : last ? (url ?? bytes) : this.#input;
    const identity = (input: Input): unknown => input && Object.values(input)[0];
    if (identity(next) === identity(this.#input)) return false;
    this.#input = next;
    this.reopen();
    return true;
  }

  reopen(): void {
    this.current = undefined;
    this.#progress = undefined;
    this.#interrupted = !this.host.isConnected;
    if (!this.#interrupted) void this.#task.run([this.#input]);
    this.host.requestUpdate();
  }

  async opened(): Promise<void> {
    if (this.loading) await this.#task.taskComplete.catch(() => undefined);
  }

  hostConnected(): void {
    if (this.#interrupted) this.reopen();
  }

  hostDisconnected(): void {
    // An element that is only being moved is back by then.
    queueMicrotask(() => {
      if (this.host.isConnected || !this.loading) return;
      this.#interrupted = true;
      this.#task.abort();
    });
  }

  /** After the update, so that a listener finds the element ready. */
  hostUpdated(): void {
    const { error, current, host } = this;
    const news = error ? this.#task.error : current;
    if (news === this.#announced) return;
    this.#announced = news;
    if (news)
      void host.updateComplete.then(() =>
        host.dispatchEvent(error ? new SourceErrorEvent(error) : new SourceLoadEvent(current!)),
      );
  }

  /** What covers the view while there are no bytes to show. */
  renderState(empty: unknown = html`<p>No file is open.</p>`): TemplateResult | typeof nothing {
    const { error } = this;
    if (this.current) return nothing;
    if (error) {
      return html`
        <div class="state error" part="message">
          ${icon('alert')}<strong>The file could not be opened</strong>
          <p role="alert">${error.message}</p>
          ${this.url ? html`<button @click=${() => this.reopen()}>Retry</button>` : nothing}
        </div>
      `;
    }
    if (!this.#input) return html`<div class="state" part="message">${empty}</div>`;
    const { loaded, total } = this.#progress ?? {};
    return html`
      <div class="state loading" part="message">
        <progress aria-label="Loading" value=${total ? loaded! / total : nothing}></progress>
        <p>
          ${loaded ? `Downloading: ${formatSize(loaded)}${total ? ` of ${formatSize(total)}` : ''}` : 'Opening…'}
        </p>
        <p>${this.url?.replace(/^data:.*|[?#].*/s, '')}</p>
      </div>
    `;
  }
}
