import { html, nothing } from 'lit';
import type { ScanOptions } from '../../analysis/scan.js';
import type { ByteSource } from '../../sources/byte-source.js';
import { CACHE_LIMIT } from '../../sources/page-cache.js';
import type { Translator } from '../../translations/translator.js';

export interface Plan<Result> {
  /** What the result depends on. The work starts again when one of these is another. */
  inputs: unknown[];
  /** Names the button's messages. */
  kind: 'hash' | 'scan' | 'count' | 'compare' | 'map';
  /** The bytes to read, and the most of them that have to be downloaded. */
  length: number;
  download: number;
  /** Starts it at any length, though still not if it downloads. */
  asked?: boolean;
  work(options: Pick<ScanOptions, 'signal' | 'onProgress'>): Promise<Result>;
}

/** Work that is longer than this, or that downloads anything, waits for the user. */
const LONGEST_UNASKED = 256 * 1024 * 1024;
/** Milliseconds. Typing and dragging change the inputs many times in a row. */
const QUIET = 150;
const BETWEEN_REPORTS = 100;

/** Only a small file stays in the cache between two readings. */
export const downloadOfTwoReadings = ({ remote, size }: ByteSource): number =>
  remote ? size * (size > CACHE_LIMIT ? 2 : 1) : 0;

/** A tool's long work, with its button, its progress and its failure. */
export class LongTask<Result> {
  result?: Result;
  state: 'waiting' | 'running' | 'done' | 'stopped' = 'waiting';
  #plan?: Plan<Result>;
  #failure?: { error: unknown };
  #progress = 0;
  /** Work that began by itself may be over at once, and should not flash a progress bar. */
  #unasked = false;
  #running?: AbortController;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(readonly onChange: () => void) {}

  /** True if that is new work, and the earlier result is gone. */
  plan(plan: Plan<Result>): boolean {
    const earlier = this.#plan;
    // Meanwhile the bytes may have come for another reason.
    const nowFree = this.state === 'waiting' && Boolean(earlier?.download) && plan.download === 0;
    if (earlier && !nowFree && plan.inputs.every((input, i) => input === earlier.inputs[i])) return false;
    this.clear();
    this.#plan = plan;
    if (plan.download > 0 || (plan.length > LONGEST_UNASKED && !plan.asked)) return true;
    this.state = 'running';
    this.#unasked = true;
    this.#timer = setTimeout(() => void this.#run(plan), earlier ? QUIET : 0);
    return true;
  }

  /** Forgets work that is under way, and keeps a result. */
  stop(): void {
    if (this.state === 'running') this.clear();
  }

  clear(): void {
    this.#abort();
    this.#plan = this.result = undefined;
    this.state = 'waiting';
  }

  /** What the user's button does. */
  start(): void {
    if (!this.#plan) return;
    this.#abort();
    void this.#run(this.#plan);
    this.onChange();
  }

  render(t: Translator): unknown {
    const plan = this.#plan;
    if (!plan || this.state === 'done') return nothing;
    const running = this.state === 'running';
    const label = plan.download
      ? t(`task.${plan.kind}.download`, { size: t.size(plan.download) })
      : t(`task.${plan.kind}`, { size: t.size(plan.length) });
    return html`<span class="task ${running && this.#unasked ? 'loading' : ''}">
      ${this.#failure ? html`<span class="problem" role="alert">${t.error(this.#failure.error)}</span>` : nothing}
      ${running ? html`<progress aria-label=${t('progress')} .value=${this.#progress}></progress>` : nothing}
      <button @click=${() => (running ? this.#cancel() : this.start())}>
        ${running ? t('cancel') : label}
      </button>
    </span>`;
  }

  #cancel(): void {
    this.#abort();
    this.state = 'stopped';
    this.onChange();
  }

  #abort(): void {
    clearTimeout(this.#timer);
    this.#running?.abort();
    this.#failure = undefined;
    this.#progress = 0;
    this.#unasked = false;
  }

  async #run(plan: Plan<Result>): Promise<void> {
    const running = (this.#running = new AbortController());
    const { signal } = running;
    let reported = performance.now();
    const onProgress: ScanOptions['onProgress'] = ({ loaded, total }) => {
      if (signal.aborted || performance.now() - reported < BETWEEN_REPORTS) return;
      reported = performance.now();
      this.#progress = loaded / (total || 1);
      this.onChange();
    };
    this.state = 'running';
    try {
      const result = await plan.work({ signal, onProgress });
      if (signal.aborted) return;
      this.result = result;
      this.state = 'done';
    } catch (error) {
      if (signal.aborted) return;
      // The reads that went along with the one that failed.
      running.abort();
      this.#failure = { error };
      this.state = 'stopped';
    }
    this.onChange();
  }
}
