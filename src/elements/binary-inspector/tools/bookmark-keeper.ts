import { toBookmark, type Bookmark } from '../../../analysis/bookmarks/bookmark.js';
import { followChange } from '../../../analysis/bookmarks/follow.js';
import { visibleText } from '../../../text/visible-text.js';
import type { Highlight } from '../../shared/highlights.js';
import type { Shell } from '../shell.js';
import { BookmarksChangeEvent } from './registry.js';
import { SourceWatch } from './source-watch.js';

/** Shows the inspector's bookmarks and moves them with the edits, whether or not their panel is open. */
export class BookmarkKeeper {
  readonly watch = new SourceWatch((change) => change && this.change(followChange(this.all, change)));
  #given?: readonly Bookmark[];
  #checked: readonly Bookmark[] = [];
  #marked?: readonly Bookmark[];
  #highlights?: Highlight[];

  constructor(readonly shell: Shell) {}

  /** The inspector's `bookmarks`, without those of a program's that are no bookmarks. */
  get all(): readonly Bookmark[] {
    const { host, notices } = this.shell;
    if (host.bookmarks === this.#given) return this.#checked;
    this.#given = host.bookmarks;
    notices.clear('bookmarks');
    return (this.#checked = [host.bookmarks].flat().flatMap((given, index) => {
      try {
        return { ...given, ...toBookmark(given, index) };
      } catch (error) {
        notices.fail('bookmarks', error);
        return [];
      }
    }));
  }

  change(bookmarks: readonly Bookmark[]): void {
    const { host } = this.shell;
    if (bookmarks === this.all) return;
    host.bookmarks = this.#given = this.#checked = bookmarks;
    host.dispatchEvent(new BookmarksChangeEvent(bookmarks));
  }

  update(): void {
    const { outer } = this.shell.levels;
    const { all } = this;
    this.watch.follow(outer.source && (outer.hex.activeSource ?? outer.source));
    if (all !== this.#marked) {
      this.#marked = all;
      const marks = all.map(({ offset, length, color, name }) => ({
        offset,
        length,
        color,
        label: visibleText(name),
      }));
      // A tint leaves a selection within it visible, and the outline sets it off from the tints of the fields.
      const outlined = marks.flatMap((mark): Highlight[] => [
        { ...mark, appearance: 'tint' },
        { ...mark, label: undefined, appearance: 'outline' },
      ]);
      this.#highlights = all.length > 0 ? outlined : undefined;
    }
    outer.setHighlights('bookmarks', this.#highlights);
  }
}
