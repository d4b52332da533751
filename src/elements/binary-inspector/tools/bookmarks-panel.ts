import { css, html, nothing } from 'lit';
import { live } from 'lit/directives/live.js';
import { readBookmarkFile, writeBookmarkFile } from '../../../analysis/bookmarks/bookmark-file.js';
import { BOOKMARK_COLORS, mergeBookmarks, type Bookmark } from '../../../analysis/bookmarks/bookmark.js';
import { restyled } from '../../../analysis/bookmarks/follow.js';
import { describeBinding } from '../../../keyboard/keymap.js';
import { rangeEnd, sameRange } from '../../../sources/byte-source.js';
import { toError } from '../../../sources/source-error.js';
import { countOf, formatSize, hexOf } from '../../../text/numbers.js';
import { visibleText } from '../../../text/visible-text.js';
import { adoptStyles } from '../../shared/base.styles.js';
import { showDialog } from '../../shared/dialog.js';
import { download } from '../../../editing/download.js';
import { VirtualList } from '../../shared/virtual-list.js';
import { chooseFile } from './choose-file.js';
import { hint, withText } from './controls.js';
import type { Panel } from './panel.js';
import type { Toolbox } from './toolbox.js';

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

export class BookmarksPanel implements Panel {
  readonly commands = {
    'add-bookmark': (): unknown => this.#add(),
    'next-bookmark': (): unknown => this.#step(1),
    'previous-bookmark': (): unknown => this.#step(-1),
    'import-bookmarks': (): unknown => !this.box.embedded && this.#import(),
    'export-bookmarks': (): unknown => this.#all.length > 0 && this.#export(),
  };
  readonly #list = new VirtualList({
    label: 'Bookmarks',
    count: () => this.#order.length,
    selected: () => this.#order.indexOf(this.#chosen),
    onChoose: (row) => this.#choose(this.#order[row]!),
    renderItem: (row) => this.#renderItem(this.#all[this.#order[row]!]!),
  });
  /** An index of the bookmarks, which stays the same as they move or are renamed. */
  #chosen = -1;
  #sorted?: { of: readonly Bookmark[]; order: number[] };

  constructor(readonly box: Toolbox) {
    adoptStyles(box.host, styles);
    this.#list.element.addEventListener('keydown', (event) => {
      if (event.key === 'Delete' || event.key === 'Backspace') this.#remove();
    });
  }

  update(): void {
    this.#list.draw();
  }

  stop(): void {
    this.#list.disconnect();
  }

  render(): unknown {
    const { box, commands } = this;
    if (box.embedded) return hint('Bookmarks belong to the outer file.');
    const { length } = this.#all;
    const chosen = this.#all[this.#chosen];
    const binding = box.shell.bindingOf('add-bookmark');
    return html`
      <div class="bar controls">
        <button @click=${commands['add-bookmark']}>Add…</button>
        <span class="grow cut muted" role="status">${length ? countOf(length, 'bookmark') : nothing}</span>
        <button class="quiet" @click=${commands['import-bookmarks']}>Import…</button>
        <button class="quiet" ?disabled=${!length} @click=${commands['export-bookmarks']}>Export</button>
      </div>
      ${length ? this.#list.element : hint('Select some bytes, and add a bookmark', binding ? ` with ${describeBinding(binding)}.` : '.')}
      ${chosen ? this.#renderEditor(chosen) : nothing}
    `;
  }

  get #all(): readonly Bookmark[] {
    return this.box.bookmarks.all;
  }

  /** The indexes of the bookmarks, by offset. */
  get #order(): number[] {
    const all = this.#all;
    if (this.#sorted?.of !== all)
      this.#sorted = { of: all, order: [...all.keys()].sort((a, b) => all[a]!.offset - all[b]!.offset) };
    return this.#sorted.order;
  }

  #renderItem(bookmark: Bookmark): unknown {
    const { box } = this;
    const { offset, length, name, color } = bookmark;
    const outside = rangeEnd(bookmark) > (box.source?.size ?? Infinity);
    return html`<span class="muted">${box.offsetText(offset)}</span>
      <span class="swatch" .style="color:${box.safeColor(color)}"></span>
      <bdi class="cut">${visibleText(name.slice(0, 200))}</bdi>
      <span class="end">${outside ? 'past the end' : formatSize(length)}</span>`;
  }

  #renderEditor({ name, color }: Bookmark): unknown {
    const restyle = (key: 'name' | 'color') =>
      withText((text) =>
        this.box.bookmarks.change(
          this.#all.map((each, i) => (i === this.#chosen ? restyled(each, { [key]: text }) : each)),
        ),
      );
    return html`<div class="bar controls footer">
      <input
        class="stretch"
        aria-label="Name"
        placeholder="Name"
        .value=${live(name)}
        @input=${restyle('name')}
      />
      <input
        type="color"
        aria-label="Colour"
        .value=${hexColor(this.box.safeColor(color))}
        @input=${restyle('color')}
      />
      <button @click=${() => this.#remove()}>Remove</button>
    </div>`;
  }

  #choose(index: number): void {
    const { offset, length } = this.#all[index]!;
    this.#chosen = index;
    this.box.goTo({ offset, length });
  }

  /** From the cursor, and round at either end. */
  #step(direction: 1 | -1): boolean {
    const [all, order] = [this.#all, this.#order];
    const { selection, cursorOffset } = this.box.panes.hex;
    if (all.length === 0 || this.box.embedded) return false;
    const chosen = all[this.#chosen];
    const isOnChosen = chosen && (sameRange(chosen, selection) || chosen.offset === cursorOffset);
    const before = order.filter((index) => all[index]!.offset < cursorOffset).length;
    const row = isOnChosen ? order.indexOf(this.#chosen) + direction : before + Math.min(0, direction);
    const wrapped = (row + order.length) % order.length;
    this.#choose(order[wrapped]!);
    this.#list.reveal(wrapped);
    return true;
  }

  #add(): boolean {
    const { host, panes, embedded, bookmarks } = this.box;
    const { hex, struct } = panes;
    if (embedded) return false;
    const atEnd = hex.cursorOffset === hex.activeSource?.size;
    const range = hex.selection ?? { offset: hex.cursorOffset, length: atEnd ? 0 : 1 };
    const field = struct.fieldAt(range.offset);
    const count = this.#all.length;
    void showDialog(host, {
      title: `Bookmark ${countOf(range.length, 'byte')}`,
      input: {
        label: 'Name',
        value: field && sameRange(field.range, range) ? field.field.name : `Bookmark ${count + 1}`,
      },
      confirm: 'Add',
      onConfirm: (name) => {
        const color = BOOKMARK_COLORS[count % BOOKMARK_COLORS.length]!;
        this.#chosen = this.#all.length;
        bookmarks.change([...this.#all, { ...range, name: name.trim(), color }]);
      },
    });
    return true;
  }

  #remove(): void {
    const { bookmarks } = this.box;
    const row = this.#order.indexOf(this.#chosen);
    if (row < 0) return;
    bookmarks.change(this.#all.filter((_, index) => index !== this.#chosen));
    this.#chosen = this.#order[row] ?? this.#order.at(-1) ?? -1;
  }

  #import(): void {
    const { host, shell, bookmarks, dock } = this.box;
    const take = async (file: File): Promise<void> => {
      const name = visibleText(file.name);
      try {
        const { bookmarks: read, warning = '' } = await readBookmarkFile(file);
        const merged = mergeBookmarks(this.#all, read);
        const added = merged.length - this.#all.length;
        const known =
          added < read.length ? ` ${countOf(read.length - added, 'was', 'were')} here already.` : '';
        if (added > 0) bookmarks.change(merged, !bookmarks.unkept);
        shell.notices.show('action', {
          message: `Added ${countOf(added, 'bookmark')} from ${name}.${known} ${warning}`,
        });
        dock.show('bookmarks');
      } catch (error) {
        shell.notices.fail('action', `${name} was not imported. ${toError(error).message}`);
      }
    };
    chooseFile(host, (file) => shell.track(take(file)), '.json,.txt,application/json');
  }

  #export(): void {
    const name = this.box.shell.levels.outer.source?.name ?? 'untitled';
    download(writeBookmarkFile(this.#all), `${name}.bookmarks.json`);
    this.box.bookmarks.markKept();
  }
}
