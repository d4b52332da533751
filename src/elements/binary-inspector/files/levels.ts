import { openEmbeddedFile, type EmbeddedFile } from '../../../runtime/embedded-file.js';
import { sameRange, type ByteRange } from '../../../sources/byte-source.js';
import { ByteDocument } from '../../../state/document.js';
import {
  CursorChangeEvent,
  SelectionChangeEvent,
  SourceLoadEvent,
  ViewportChangeEvent,
} from '../../shared/events.js';
import type { Notices } from '../../shared/notices.js';
import { LinkedViews } from './linked-views.js';

export interface LevelHooks {
  /** Resolves once the inspector has rendered the change. */
  onChange(): Promise<unknown>;
  fire(event: Event): void;
}

/** The views of the outer file, and of each embedded file opened within it. Those behind stay as they were left. */
export class Levels {
  #all: LinkedViews[] = [];
  #opening?: AbortController;
  /** What the page has last heard. */
  #selection: ByteRange | null = null;
  #cursor = 0;

  constructor(
    readonly notices: Notices,
    readonly hooks: LevelHooks,
  ) {}

  /** The first is made on first use, since an element may not create children while it is being constructed. */
  get all(): readonly LinkedViews[] {
    if (this.#all.length === 0) this.#push();
    return this.#all;
  }

  get outer(): LinkedViews {
    return this.all[0]!;
  }

  get shown(): LinkedViews {
    return this.all.at(-1)!;
  }

  /** As `shown`, without making any. */
  get started(): LinkedViews | undefined {
    return this.#all.at(-1);
  }

  get embedded(): boolean {
    return this.#all.length > 1;
  }

  /** Takes note of an event that the page has heard. */
  readonly heard = (event: SelectionChangeEvent | CursorChangeEvent): void => {
    if (event instanceof SelectionChangeEvent) this.#selection = event.selection;
    else this.#cursor = event.offset;
  };

  /** A view tells of its own changes, but not of taking another's place. */
  announcePlace(): void {
    const { selection, cursorOffset } = this.shown.hex;
    if (cursorOffset !== this.#cursor) this.hooks.fire(new CursorChangeEvent(cursorOffset));
    if (!sameRange(selection, this.#selection)) this.hooks.fire(new SelectionChangeEvent(selection));
  }

  stopOpening(): void {
    this.#opening?.abort();
  }

  reset(): void {
    this.closeEmbedded();
    this.#all = [];
  }

  closeEmbedded(): void {
    this.#opening?.abort();
    this.notices.clear('embedded');
    this.#all = this.#all.slice(0, 1);
  }

  /** Leaves the embedded file that is shown. */
  back(): void {
    this.notices.clear('embedded');
    this.#all = this.#all.slice(0, -1);
    void this.#announce().then(() => {
      this.hooks.fire(new ViewportChangeEvent(this.shown.hex.visibleRange));
      this.shown.struct.focus();
    });
  }

  async openEmbedded({ name, range, compression }: EmbeddedFile): Promise<void> {
    const file = { name, range: { offset: range.offset, length: range.length }, compression };
    const { notices } = this;
    const { t } = notices;
    this.#opening?.abort();
    const controller = (this.#opening = new AbortController());
    const { signal } = controller;
    const action = { label: t('cancel'), run: () => controller.abort() };
    const onProgress = (loaded: number): void =>
      notices.show('embedded', {
        message: t('decompressing', { name }),
        progress: loaded / (range.length || 1),
        action,
      });
    const slow = setTimeout(() => onProgress(0), 300);
    try {
      const opening = openEmbeddedFile(this.shown.document!.current, file, { signal, onProgress });
      const { source, problem } = await opening.finally(() => clearTimeout(slow));
      signal.throwIfAborted();
      if (problem) notices.fail('embedded', t('partlyDecompressed', { problem }));
      else notices.clear('embedded');
      this.#push().document = new ByteDocument(source, true);
      await this.#announce();
      this.shown.hex.focus({ preventScroll: true });
    } catch (error) {
      if (signal.aborted) notices.clear('embedded');
      else notices.fail('embedded', error);
    }
  }

  #push(): LinkedViews {
    const views = new LinkedViews(() => void this.hooks.onChange());
    this.#all = [...this.#all, views];
    return views;
  }

  async #announce(): Promise<void> {
    await this.hooks.onChange();
    const source = this.shown.document?.origin;
    if (source) this.hooks.fire(new SourceLoadEvent(source));
  }
}
