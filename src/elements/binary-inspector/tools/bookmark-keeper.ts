import { toBookmark, type Bookmark } from '../../../analysis/bookmarks/bookmark.js';
import { followChange } from '../../../analysis/bookmarks/follow.js';
import { visibleText } from '../../../text/visible-text.js';
import type { Highlight } from '../../shared/highlights.js';
import type { Shell } from '../shell.js';
import { BookmarksChangeEvent } from './registry.js';
import { SourceWatch } from './source-watch.js';

/** Shows the inspector's bookmarks and moves them with the edits, whether or not their panel is open. */
export class BookmarkKeeper {
  readonly watch = new SourceWatch(
    (change) => change && this.change(followChange(this.all, change), !this.unkept),
  );
  /** The bookmarks, if the user has made some that are neither exported nor with the host. */
  #unkept?: readonly Bookmark[];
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

  /** True while there are bookmarks that exist only in this page. */
  get unkept(): boolean {
    return this.#unkept === this.shell.host.bookmarks && this.#unkept.length > 0;
  }

  /** With `kept`, nothing would be lost with the page. */
  change(bookmarks: readonly Bookmark[], kept = false): void {
    const { host } = this.shell;
    if (bookmarks === this.all) return;
    host.bookmarks = this.#given = this.#checked = bookmarks;
    this.#unkept = kept ? undefined : bookmarks;
    host.dispatchEvent(new BookmarksChangeEvent(() => (this.markKept(bookmarks), bookmarks)));
  }

  markKept(bookmarks = this.all): void {
    if (bookmarks === this.#unkept) this.#unkept = undefined;
  }

  readonly warnBeforeUnload = (event: Event): void => {
    if (this.unkept) event.preventDefault();
  };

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
