import { toBookmark, type Bookmark } from '../../../analysis/bookmarks/bookmark.js';
import { followChange } from '../../../analysis/bookmarks/follow.js';
import type { SourceChange } from '../../../sources/byte-source.js';
import { visibleText } from '../../../text/visible-text.js';
import type { Highlight } from '../../../ui/highlights.js';
import { ElementEvent } from '../../shared/events.js';
import type { Notices } from '../../shared/notices.js';

export class BookmarksChangeEvent extends ElementEvent {
  readonly #take: () => readonly Bookmark[];

  constructor(take: () => readonly Bookmark[]) {
    super('bookmarks-change');
    this.#take = take;
  }

  /** A listener that reads this is taken to keep the bookmarks, so the inspector does not ask before they are lost. */
  get bookmarks(): readonly Bookmark[] {
    return this.#take();
  }
}

/** Holds the inspector's bookmarks and moves them with the edits, whether or not their panel is open. */
export class BookmarkKeeper {
  /** As a program set them, or as the user last changed them. */
  given: readonly Bookmark[] = [];
  /** Without those of a program's that are no bookmarks. */
  valid: readonly Bookmark[] = [];
  highlights?: Highlight[];
  #saved = true;

  constructor(
    readonly notices: Notices,
    readonly onChange: (event: BookmarksChangeEvent) => void,
  ) {}

  /** True while the user has bookmarks that exist only in this page. */
  get unsaved(): boolean {
    return !this.#saved && this.valid.length > 0;
  }

  /** For a program's bookmarks. */
  set(given: readonly Bookmark[]): void {
    const { notices } = this;
    if (given === this.given) return;
    notices.clear('bookmarks');
    const valid = [given].flat().flatMap((each, index) => {
      try {
        return { ...each, ...toBookmark(each, index) };
      } catch (error) {
        notices.fail('bookmarks', error);
        return [];
      }
    });
    this.#hold(given, valid);
    this.#saved = true;
  }

  /** For the user's. */
  change(bookmarks: readonly Bookmark[], saved = false): void {
    if (saved || bookmarks !== this.valid) this.#saved = saved;
    if (bookmarks === this.valid) return;
    this.#hold(bookmarks, bookmarks);
    const take = (): readonly Bookmark[] => {
      this.#saved ||= bookmarks === this.valid;
      return bookmarks;
    };
    this.onChange(new BookmarksChangeEvent(take));
  }

  follow(change: SourceChange): void {
    this.change(followChange(this.valid, change), this.#saved);
  }

  #hold(given: readonly Bookmark[], valid: readonly Bookmark[]): void {
    this.given = given;
    this.valid = valid;
    // A tint leaves a selection within it visible, and the outline sets it off from the tints of the fields.
    const marks = valid.flatMap(({ offset, length, color, name }): Highlight[] => [
      { offset, length, color, label: visibleText(name), appearance: 'tint' },
      { offset, length, color, appearance: 'outline' },
    ]);
    this.highlights = valid.length > 0 ? marks : undefined;
  }
}

declare global {
  interface HTMLElementEventMap {
    'bookmarks-change': BookmarksChangeEvent;
  }
}
