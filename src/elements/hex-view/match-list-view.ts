import { html } from 'lit';
import { ByteWindow } from '../shared/byte-window.js';
import { VirtualList } from '../shared/virtual-list.js';
import type { FindBar } from './find-bar.js';

const PREVIEW_BYTES = 12;

/** The find bar's list. Each match shows its first bytes and those that follow, which are read as it comes into view. */
export class MatchListView {
  readonly #list: VirtualList;
  readonly #previews = new Map<number, ByteWindow>();
  #revealed = -1;

  constructor(readonly bar: FindBar) {
    this.#list = new VirtualList({
      label: 'Matches',
      count: () => bar.scan?.matches.length ?? 0,
      selected: () => bar.current,
      onChoose: (index) => bar.show(bar.scan!.matches.at(index)!),
      prepare: (first, end) => this.#read(first, end),
      renderItem: (index) => this.#render(index),
    });
  }

  get element(): HTMLElement {
    return this.#list.element;
  }

  draw(): void {
    const { current } = this.bar;
    if (current >= 0 && current !== this.#revealed) this.#list.reveal((this.#revealed = current));
    this.#list.draw();
  }

  stop(): void {
    this.#read(0, 0);
    this.#list.disconnect();
  }

  #read(first: number, end: number): void {
    const { scan } = this.bar;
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
      preview.source = scan!.source;
      preview.want({ offset: scan!.matches.at(index)!.offset, length: PREVIEW_BYTES });
    }
  }

  #render(index: number): unknown {
    const { layout, text } = this.bar.view.grid;
    const { offset, length } = this.bar.scan!.matches.at(index)!;
    const bytes = [...(this.#previews.get(index)?.peek(offset, PREVIEW_BYTES) ?? [])];
    const hex = layout
      .cased(bytes.map((byte) => byte.toString(16).padStart(2, '0')).join(' '))
      .padEnd(PREVIEW_BYTES * 3 - 1);
    return html`<span class="muted">${layout.address(offset)}</span
      ><span><b>${hex.slice(0, length * 3)}</b><span class="muted">${hex.slice(length * 3)}</span></span
      ><bdi class="cut">${bytes.map((byte) => text.table[byte] ?? text.dot).join('')}</bdi>`;
  }
}
