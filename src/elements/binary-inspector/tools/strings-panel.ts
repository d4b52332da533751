import { css, html, nothing } from 'lit';
import { downloadSize } from '../../../analysis/scan.js';
import {
  findStrings,
  LONGEST_MINIMUM,
  type FoundString,
  type StringOptions,
} from '../../../analysis/strings/find-strings.js';
import type { ByteSource } from '../../../sources/byte-source.js';
import { clamp, countOf, grouped } from '../../../text/numbers.js';
import { visibleText } from '../../../text/visible-text.js';
import { adoptStyles } from '../../shared/base.styles.js';
import { VirtualList } from '../../shared/virtual-list.js';
import { choice, withText } from './controls.js';
import { Job } from './job.js';
import type { Panel } from './panel.js';
import type { Toolbox } from './toolbox.js';

/** The scan stops here, so that memory stays bounded. The filter is part of the scan, and so reaches past it. */
const MOST_STRINGS = 100_000;

const ENCODINGS = {
  any: 'Any encoding',
  ascii: 'ASCII',
  'utf-8': 'UTF-8',
  'utf-16': 'UTF-16',
  'utf-16le': 'UTF-16LE, all scripts',
  'utf-16be': 'UTF-16BE, all scripts',
};

const styles = css`
  .strings [type='number'] {
    width: 3.8em;
    padding-right: 0;
  }
  .strings select {
    width: 9.4em;
    padding-inline: 0.3em 0;
    text-overflow: ellipsis;
  }
`;

export class StringsPanel implements Panel {
  #options = { filter: '', minLength: 4, encoding: 'any' as keyof typeof ENCODINGS };
  #found: FoundString[] = [];
  #chosen = -1;
  /** Its result says whether all strings are listed. */
  readonly #job: Job<boolean>;
  readonly #list = new VirtualList({
    label: 'Strings',
    count: () => this.#found.length,
    selected: () => this.#chosen,
    onChoose: (index) => this.box.goTo(this.#found[(this.#chosen = index)]!),
    renderItem: (index) => this.#renderItem(this.#found[index]!),
  });

  constructor(readonly box: Toolbox) {
    adoptStyles(box.host, styles);
    this.#job = new Job(box.changed);
  }

  update(): void {
    const source = this.box.source!;
    const options = this.#options;
    const isNew = this.#job.plan({
      inputs: [this.box.revision, ...Object.values(options)],
      verb: 'Scan',
      length: source.size,
      download: downloadSize(source, [{ offset: 0, length: source.size }]),
      work: (run) => this.#scan(source, { ...options, ...run }),
    });
    if (isNew) this.#forget();
    this.#list.draw();
  }

  stop(): void {
    this.#job.stop();
    this.#list.disconnect();
  }

  render(): unknown {
    const { filter, minLength, encoding } = this.#options;
    const set = (options: object): void => {
      this.#options = { ...this.#options, ...options };
      this.box.changed();
    };
    const setLength = (text: string): void =>
      text ? set({ minLength: clamp(Math.round(Number(text)), 1, LONGEST_MINIMUM) }) : undefined;
    return html`
      <div class="bar controls strings">
        <input
          class="stretch"
          aria-label="Filter the strings"
          placeholder="Filter"
          spellcheck="false"
          autocapitalize="off"
          .value=${filter}
          @input=${withText((filter) => set({ filter }))}
          @keydown=${({ key }: KeyboardEvent) => key === 'Enter' && this.#job.state === 'waiting' && this.#job.start()}
        />
        <label title="Minimum length, in characters">
          <span class="muted">Min</span>
          <input
            type="number"
            aria-label="Minimum length"
            min="1"
            max=${LONGEST_MINIMUM}
            .value=${String(minLength)}
            @input=${withText(setLength)}
          />
        </label>
        ${choice('Encoding', ENCODINGS, encoding, (encoding) => set({ encoding }))}
      </div>
      ${this.#found.length > 0 ? this.#list.element : nothing}
      <div class="bar controls footer">
        <span class="words muted" role="status" aria-busy=${this.#job.state === 'running'}
          >${this.#summary()}</span
        >
        ${this.#job.render()}
      </div>
    `;
  }

  #summary(): string {
    const { state, result: complete } = this.#job;
    const count = countOf(this.#found.length, 'string');
    if (state === 'waiting') return 'Not scanned yet';
    if (state !== 'done') return `${count} so far`;
    return complete ? count : `The first ${grouped(MOST_STRINGS)}. Filter to find later ones.`;
  }

  #renderItem({ offset, text, encoding }: FoundString): unknown {
    return html`<span class="muted">${this.box.offsetText(offset)}</span>
      <bdi class="cut">${visibleText(text.replaceAll('\t', ' '))}</bdi>
      <span class="end">${encoding === 'ascii' ? nothing : encoding.toUpperCase()}</span>`;
  }

  #forget(): FoundString[] {
    this.#chosen = -1;
    return (this.#found = []);
  }

  async #scan(source: ByteSource, options: StringOptions): Promise<boolean> {
    const found = this.#forget();
    for await (const batch of findStrings(source, options)) {
      for (const each of batch) {
        if (found.length === MOST_STRINGS) return false;
        found.push(each);
      }
    }
    return true;
  }
}
