import { css, html, nothing } from 'lit';
import { downloadSize } from '../../analysis/scan.js';
import {
  findStrings,
  LONGEST_MINIMUM,
  type FoundString,
  type StringOptions,
} from '../../analysis/strings/find-strings.js';
import type { ByteSource } from '../../sources/byte-source.js';
import { clamp } from '../../text/numbers.js';
import { visibleText } from '../../text/visible-text.js';
import type { Translator } from '../../translations/translator.js';
import { choice, withText } from '../../ui/controls.js';
import { VirtualList } from '../../ui/virtual-list.js';
import { LongTask } from '../common/long-task.js';
import { PanelView } from '../common/panel-view.js';

/** The scan stops here, so that memory stays bounded. The filter is part of the scan, and so reaches past it. */
const MOST_STRINGS = 100_000;

const encodingsIn = (t: Translator): [NonNullable<StringOptions['encoding']>, string][] => [
  ['any', t('anyEncoding')],
  ['ascii', 'ASCII'],
  ['utf-8', 'UTF-8'],
  ['utf-16', 'UTF-16'],
  ['utf-16le', t('allScripts', { encoding: 'UTF-16LE' })],
  ['utf-16be', t('allScripts', { encoding: 'UTF-16BE' })],
];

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

export default class StringsPanel extends PanelView {
  protected override readonly styles = styles;
  #options = { filter: '', minLength: 4, encoding: 'any' as NonNullable<StringOptions['encoding']> };
  #found: FoundString[] = [];
  #chosen = -1;
  /** Its result says whether all strings are listed. */
  readonly #task = new LongTask<boolean>(this.changed);
  readonly #list = new VirtualList({
    label: () => this.t('panel.strings'),
    count: () => this.#found.length,
    selected: () => this.#chosen,
    onChoose: (index) => this.context.select(this.#found[(this.#chosen = index)]!),
    renderItem: (index) => this.#renderItem(this.#found[index]!),
  });

  protected update(): void {
    const { source } = this;
    const options = this.#options;
    const isNew = this.#task.plan({
      inputs: [this.context.revision, ...Object.values(options)],
      kind: 'scan',
      length: source.size,
      download: downloadSize(source, [{ offset: 0, length: source.size }]),
      work: (run) => this.#scan(source, { ...options, ...run }),
    });
    if (isNew) this.#forget();
    this.#list.draw();
  }

  protected stop(): void {
    this.#task.stop();
    this.#list.disconnect();
  }

  protected render(): unknown {
    const { t } = this;
    const { filter, minLength, encoding } = this.#options;
    const set = (options: object): void => {
      this.#options = { ...this.#options, ...options };
      this.changed();
    };
    const setLength = (text: string): void =>
      text ? set({ minLength: clamp(Math.round(Number(text)), 1, LONGEST_MINIMUM) }) : undefined;
    return html`
      <div class="bar controls strings">
        <input
          class="stretch"
          aria-label=${t('filterStrings')}
          placeholder=${t('filter')}
          spellcheck="false"
          autocapitalize="off"
          .value=${filter}
          @input=${withText((filter) => set({ filter }))}
          @keydown=${({ key }: KeyboardEvent) => key === 'Enter' && this.#task.state === 'waiting' && this.#task.start()}
        />
        <label title=${t('minimumLengthHint')}>
          <span class="muted">${t('minimum')}</span>
          <input
            type="number"
            aria-label=${t('minimumLength')}
            min="1"
            max=${LONGEST_MINIMUM}
            .value=${String(minLength)}
            @input=${withText(setLength)}
          />
        </label>
        ${choice(t('encoding'), encodingsIn(t), encoding, (encoding) => set({ encoding }))}
      </div>
      ${this.#found.length > 0 ? this.#list.element : nothing}
      <div class="bar controls footer">
        <span class="words muted" role="status" aria-busy=${this.#task.state === 'running'}
          >${this.#summary()}</span
        >
        ${this.#task.render(t)}
      </div>
    `;
  }

  #summary(): string {
    const { state, result: complete } = this.#task;
    const { t } = this;
    const count = this.#found.length;
    if (state === 'waiting') return t('notScanned');
    return t(state !== 'done' ? 'stringsSoFar' : complete ? 'strings' : 'firstStrings', { count });
  }

  #renderItem({ offset, text, encoding }: FoundString): unknown {
    return html`<span class="muted">${this.context.formatOffset(offset)}</span>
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
