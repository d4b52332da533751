import { checkRange } from '../../../editing/editable-source.js';
import { openEmbeddedFile, type EmbeddedFile } from '../../../runtime/embedded-file.js';
import { sameRange, type ByteRange } from '../../../sources/byte-source.js';
import { ByteDocument } from '../../../state/document.js';
import {
  CursorChangeEvent,
  ElementEvent,
  SelectionChangeEvent,
  SourceLoadEvent,
  ViewportChangeEvent,
} from '../../shared/events.js';
import type { Notices } from '../../shared/notices.js';
import { LinkedViews } from './linked-views.js';
import type { Whereabouts } from './view-state.js';

export interface LevelHooks {
  /** Resolves once the inspector has rendered the change. */
  onChange(): Promise<unknown>;
  fire(event: Event): void;
}

const isSameFile = (file: EmbeddedFile, other?: EmbeddedFile): boolean =>
  file.compression === other?.compression &&
  sameRange(file.range, other.range) &&
  JSON.stringify(file.madeAt) === JSON.stringify(other.madeAt);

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

  get whereabouts(): Whereabouts {
    const [outer, ...inner] = this.all;
    return { ...outer!.place, embedded: inner.map(({ file, place }) => ({ ...file!, ...place })) };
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

  /** Leaves embedded files until `depth` of them are open. */
  async leave(depth: number, takeFocus = true): Promise<void> {
    this.stopOpening();
    this.notices.clear('embedded');
    this.#all = this.#all.slice(0, depth + 1);
    await this.#announce();
    this.hooks.fire(new ViewportChangeEvent(this.shown.hex.visibleRange));
    if (takeFocus) this.shown.struct.focus();
  }

  /** Opens what is not open yet, and shows the place in each file. It stops at a file that cannot be opened. */
  async goTo(to: Whereabouts, withFormats: boolean, signal: AbortSignal): Promise<void> {
    const { hasFocus } = this.shown;
    const differsAt = this.#all
      .slice(1)
      .findIndex(({ file }, depth) => !isSameFile(file!, to.embedded[depth]));
    this.stopOpening();
    if (differsAt >= 0) await this.leave(differsAt, hasFocus);
    for (const [depth, place] of [to, ...to.embedded].entries()) {
      if (!this.#all[depth] && !signal.aborted) await this.#open(to.embedded[depth - 1]!, hasFocus);
      const views = this.#all[depth];
      if (!views || signal.aborted) return;
      if (withFormats) {
        views.pickFormat(place.format ?? undefined);
        await this.hooks.onChange();
      }
      if (!signal.aborted) views.showPlace(place);
    }
  }

  /** For the user, who can come back from it. */
  openEmbedded(file: EmbeddedFile): Promise<void> {
    return this.#open(file, true, () => this.shown.hex.dispatchEvent(new ElementEvent('before-jump')));
  }

  async #open(
    { name, range, compression, madeAt }: EmbeddedFile,
    takeFocus: boolean,
    onOpen?: () => void,
  ): Promise<void> {
    const file = {
      name,
      range: { offset: range.offset, length: range.length },
      compression,
      ...(madeAt && { madeAt }),
    };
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
      checkRange(range, this.shown.document!.size);
      const opening: ReturnType<typeof openEmbeddedFile> = madeAt
        ? this.shown.struct.openMadeFile(name, madeAt)
        : openEmbeddedFile(this.shown.document!.current, file, { signal, onProgress });
      const { source, problem } = await opening;
      clearTimeout(slow);
      signal.throwIfAborted();
      if (problem) notices.fail('embedded', t('partlyDecompressed', { problem }));
      else notices.clear('embedded');
      onOpen?.();
      this.#push(file).document = new ByteDocument(source, true);
      await this.#announce();
      if (takeFocus) this.shown.hex.focus({ preventScroll: true });
    } catch (error) {
      clearTimeout(slow);
      if (signal.aborted) notices.clear('embedded');
      else notices.fail('embedded', error);
    }
  }

  #push(file?: EmbeddedFile): LinkedViews {
    const views = new LinkedViews(() => void this.hooks.onChange(), file);
    this.#all = [...this.#all, views];
    return views;
  }

  async #announce(): Promise<void> {
    await this.hooks.onChange();
    const source = this.shown.document?.origin;
    if (source) this.hooks.fire(new SourceLoadEvent(source));
  }
}
