import { html } from 'lit';
import { hexPairs } from '../../../text/hex-digits.js';
import type { Translator } from '../../../translations/translator.js';
import { ByteWindow } from '../../../ui/byte-window.js';
import { listStyles, VirtualList } from '../../../ui/virtual-list.js';
import type { Grid } from '../render/grid.js';
import type { Finder } from './finder.js';
import type { RunningSearch } from './running-search.js';

const PREVIEW_BYTES = 12;

/** The find bar's list. Each match shows its first bytes and those that follow, which are read as it comes into view. */
export class MatchListView {
  static readonly styles = listStyles;
  readonly #list: VirtualList;
  readonly #previews = new Map<number, ByteWindow>();
  #revealed = -1;
  #previewed?: RunningSearch;

  constructor(
    readonly finder: Finder,
    readonly grid: Pick<Grid, 'layout' | 'text'>,
    t: Translator,
  ) {
    this.#list = new VirtualList({
      label: () => t('matchList'),
      count: () => finder.search?.matches.length ?? 0,
      selected: () => finder.current,
      onChoose: (index) => finder.show(finder.search!.matches.at(index)!),
      prepare: (first, end) => this.#read(first, end),
      renderItem: (index) => this.#render(index),
    });
  }

  get element(): HTMLElement {
    return this.#list.element;
  }

  draw(): void {
    const { current, search } = this.finder;
    if (search !== this.#previewed) this.#read(0, 0);
    this.#previewed = search;
    if (current >= 0 && current !== this.#revealed) this.#list.reveal((this.#revealed = current));
    this.#list.draw();
  }

  stop(): void {
    this.#read(0, 0);
    this.#list.disconnect();
  }

  #read(first: number, end: number): void {
    const { search } = this.finder;
    for (const [index, preview] of this.#previews) {
      if (index >= first && index < end) continue;
      preview.abort();
      this.#previews.delete(index);
    }
    for (let index = first; index < end; index++) {
      // A preview that cannot be read stays blank; the view says why when it goes there.
      const preview =
        this.#previews.get(index) ??
        new ByteWindow(
          () => this.#list.draw(),
          () => undefined,
        );
      this.#previews.set(index, preview);
      preview.source = search!.source;
      preview.want({ offset: search!.matches.at(index)!.offset, length: PREVIEW_BYTES });
    }
  }

  #render(index: number): unknown {
    const { layout, text } = this.grid;
    const { offset, length } = this.finder.search!.matches.at(index)!;
    const bytes = [...(this.#previews.get(index)?.peek(offset, PREVIEW_BYTES) ?? [])];
    const hex = hexPairs(Uint8Array.from(bytes), layout.notation.uppercase).padEnd(PREVIEW_BYTES * 3 - 1);
    return html`<span class="muted">${layout.address(offset)}</span
      ><span><b>${hex.slice(0, length * 3)}</b><span class="muted">${hex.slice(length * 3)}</span></span
      ><bdi class="cut">${bytes.map((byte) => text.table[byte] ?? text.dot).join('')}</bdi>`;
  }
}
