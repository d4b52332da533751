import type { ReactiveController, ReactiveElement } from 'lit';
import { embeddedSources } from '../../editing/disk-files.js';
import { sameRange, type ByteRange } from '../../sources/byte-source.js';
import {
  CursorChangeEvent,
  SelectionChangeEvent,
  SourceLoadEvent,
  ViewportChangeEvent,
} from '../shared/events.js';
import type { Notices } from '../shared/notices.js';
import type { FileOpenEvent } from '../shared/parse-events.js';
import { Panes } from './panes.js';

/** The panes of the outer file, and of each embedded file opened within it. Those behind stay as they were left. */
export class Levels implements ReactiveController {
  #all: Panes[] = [];
  #opening?: AbortController;
  /** What the page has last heard. */
  #selection: ByteRange | null = null;
  #cursor = 0;

  constructor(
    readonly host: ReactiveElement,
    readonly notices: Notices,
  ) {
    host.addController(this);
    host.addEventListener('selection-change', ({ selection }) => (this.#selection = selection));
    host.addEventListener('cursor-change', ({ offset }) => (this.#cursor = offset));
  }

  /** The first is made on first use, since an element may not create children while it is being constructed. */
  get all(): readonly Panes[] {
    if (this.#all.length === 0) this.#push();
    return this.#all;
  }

  get outer(): Panes {
    return this.all[0]!;
  }

  get shown(): Panes {
    return this.all.at(-1)!;
  }

  /** As `shown`, without making any. */
  get started(): Panes | undefined {
    return this.#all.at(-1);
  }

  /** A view tells of its own changes, but not of taking another's place. */
  hostUpdated(): void {
    const { host } = this;
    const { selection, cursorOffset } = this.shown.hex;
    if (cursorOffset !== this.#cursor) host.dispatchEvent(new CursorChangeEvent(cursorOffset));
    if (!sameRange(selection, this.#selection)) host.dispatchEvent(new SelectionChangeEvent(selection));
  }

  hostDisconnected(): void {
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

  /** False if the outer file is shown. */
  back(): boolean {
    if (this.#all.length < 2) return false;
    this.notices.clear('embedded');
    this.#all = this.#all.slice(0, -1);
    void this.#announce().then(() => {
      this.host.dispatchEvent(new ViewportChangeEvent(this.shown.hex.visibleRange));
      this.shown.struct.focus();
    });
    return true;
  }

  async openEmbedded({ name, range, open }: FileOpenEvent): Promise<void> {
    const { notices } = this;
    this.#opening?.abort();
    const controller = (this.#opening = new AbortController());
    const { signal } = controller;
    const action = { label: 'Cancel', run: () => controller.abort() };
    const onProgress = (loaded: number): void =>
      notices.show('embedded', {
        message: `Decompressing ${name}…`,
        progress: loaded / (range.length || 1),
        action,
      });
    const slow = setTimeout(() => onProgress(0), 300);
    try {
      const { source, problem } = await open({ signal, onProgress }).finally(() => clearTimeout(slow));
      signal.throwIfAborted();
      if (problem) notices.fail('embedded', `${problem}. This is what came before that.`);
      else notices.clear('embedded');
      embeddedSources.add(source);
      this.#push().source = source;
      await this.#announce();
      this.shown.hex.focus({ preventScroll: true });
    } catch (error) {
      if (signal.aborted) notices.clear('embedded');
      else notices.fail('embedded', error);
    }
  }

  #push(): Panes {
    const panes = new Panes(() => this.host.requestUpdate());
    this.#all = [...this.#all, panes];
    return panes;
  }

  async #announce(): Promise<void> {
    this.host.requestUpdate();
    await this.host.updateComplete;
    const { source } = this.shown;
    if (source) this.host.dispatchEvent(new SourceLoadEvent(source));
  }
}
