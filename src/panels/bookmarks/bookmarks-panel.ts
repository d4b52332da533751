import { css, html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Bookmark } from '../../analysis/bookmarks/bookmark.js';
import { restyled } from '../../analysis/bookmarks/follow.js';
import { rangeEnd } from '../../sources/byte-source.js';
import { hexOf } from '../../text/numbers.js';
import { visibleText } from '../../text/visible-text.js';
import { hint, withText } from '../../ui/controls.js';
import { describeKeys } from '../../ui/key-names.js';
import { isInTextField, isShortcut } from '../../ui/shortcuts.js';
import { VirtualList } from '../../ui/virtual-list.js';
import { PanelView } from '../common/panel-view.js';
import {
  chooseBookmark,
  chosenBookmark,
  orderOf,
  pickBookmarks,
  pickedBookmarks,
} from './bookmark-commands.js';
import { removalsOf } from './removals.js';

const styles = css`
  .dock [type='color'] {
    flex: none;
    width: 2.4em;
    height: 24px;
    padding: 0 2px;
  }
`;

/** A colour input takes nothing but `#rrggbb`. */
function hexColor(computed: string): string {
  const channels = /^rgba?\((\d+), (\d+), (\d+)/.exec(computed)?.slice(1) ?? [128, 128, 128];
  return `#${channels.map((channel) => hexOf(Number(channel), 2).toLowerCase()).join('')}`;
}

export default class BookmarksPanel extends PanelView {
  protected override readonly styles = styles;
  readonly #list: VirtualList = new VirtualList({
    label: () => this.t('panel.bookmarks'),
    count: () => this.#order.length,
    selected: () => this.#order.indexOf(this.#chosen),
    onChoose: (row) => chooseBookmark(this.context, this.#order[row]!),
    picks: {
      get: () => {
        const picked = pickedBookmarks(this.context);
        return new Set(this.#order.flatMap((index, row) => (picked.has(index) ? row : [])));
      },
      set: (rows) => this.#pick(Array.from(rows, (row) => this.#order[row]!)),
    },
    renderItem: (row) => this.#renderItem(this.context.bookmarks[this.#order[row]!]!),
  });
  #sorted?: { of: readonly Bookmark[]; order: number[] };
  #revealed = -1;

  protected override started(): void {
    const { element, signal } = this.context;
    // Not on the panel's element: when the last bookmark goes, the focus is on the frame around it.
    element.shadowRoot!.addEventListener('keydown', (event) => this.#onKeyDown(event as KeyboardEvent), {
      signal,
    });
  }

  protected update(): void {
    const chosen = this.#chosen;
    if (chosen !== this.#revealed && chosen >= 0) this.#list.reveal(this.#order.indexOf(chosen));
    this.#revealed = chosen;
    this.#list.draw();
  }

  protected stop(): void {
    this.#list.disconnect();
  }

  protected render(): unknown {
    const { t } = this;
    const { embedded, bookmarks, element } = this.context;
    if (embedded) return hint(t('bookmarksOuterOnly'));
    const count = bookmarks.length;
    const picked = pickedBookmarks(this.context);
    const run = (id: string) => (): boolean => element.runCommand(id);
    const undo = html`<button title=${t('command.restore-bookmarks')} @click=${run('restore-bookmarks')}>
      ${t('command.undo')}
    </button>`;
    const footer = html`<div class="bar controls footer">
      ${picked.size === 1 ? this.#renderEditor([...picked][0]!) : html`<span class="words">${t('bookmarksPicked', { count: picked.size })}</span>`}
      <button @click=${run('remove-bookmarks')}>${t('remove')}</button>
    </div>`;
    const invitation = (): unknown => {
      const key = element.commands.find(({ id }) => id === 'add-bookmark')?.keys[0];
      return hint(key ? t('addBookmarkWith', { key: describeKeys(t, key) }) : t('addBookmarkHint'));
    };
    return html`
      <div class="bar controls">
        <button @click=${run('add-bookmark')}>${t('addEllipsis')}</button>
        <span class="grow cut muted" role="status">${count ? t('bookmarks', { count }) : nothing}</span>
        ${removalsOf(this.context).length > 0 ? undo : nothing}
        <button class="quiet" @click=${run('import-bookmarks')}>${t('import')}</button>
        <button class="quiet" ?disabled=${!count} @click=${run('export-bookmarks')}>${t('export')}</button>
      </div>
      ${count ? this.#list.element : invitation()} ${picked.size > 0 ? footer : nothing}
    `;
  }

  get #chosen(): number {
    return chosenBookmark.get(this.context.element) ?? -1;
  }

  get #order(): number[] {
    const { bookmarks } = this.context;
    if (this.#sorted?.of !== bookmarks) this.#sorted = { of: bookmarks, order: orderOf(bookmarks) };
    return this.#sorted.order;
  }

  #renderItem(bookmark: Bookmark): unknown {
    const { t, context } = this;
    const { offset, length, name, color } = bookmark;
    const outside = rangeEnd(bookmark) > (context.source?.size ?? Infinity);
    return html`<span class="muted">${context.formatOffset(offset)}</span>
      <span class="swatch" .style="color:${this.safeColor(color)}"></span>
      <bdi class="cut">${visibleText(name.slice(0, 200))}</bdi>
      <span class="end">${outside ? t('pastTheEnd') : t.size(length)}</span>`;
  }

  #renderEditor(index: number): unknown {
    const { t, context } = this;
    const { name, color } = context.bookmarks[index]!;
    const restyle = (key: 'name' | 'color') =>
      withText((text) =>
        context.changeBookmarks(
          context.bookmarks.map((each, i) => (i === index ? restyled(each, { [key]: text }) : each)),
        ),
      );
    return html`
      <input
        class="stretch"
        aria-label=${t('name')}
        placeholder=${t('name')}
        .value=${live(name)}
        @input=${restyle('name')}
      />
      <input
        type="color"
        aria-label=${t('colour')}
        .value=${hexColor(this.safeColor(color))}
        @input=${restyle('color')}
      />
    `;
  }

  #pick(indexes: number[]): void {
    pickBookmarks(this.context, indexes);
    this.changed();
  }

  #onKeyDown(event: KeyboardEvent): void {
    const { element } = this.context;
    if (!this.element.parentElement?.contains(event.target as Node) || isInTextField(event)) return;
    if (isShortcut(event, 'a')) this.#pick(this.#order);
    const removes = event.key === 'Delete' || event.key === 'Backspace';
    const id = removes ? 'remove-bookmarks' : isShortcut(event, 'z') && 'restore-bookmarks';
    if (id && element.runCommand(id)) event.preventDefault();
  }
}
