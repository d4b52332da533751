import { LitElement, type PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import type { Keymap } from '../../keyboard/keymap.js';
import type { ByteInput, ByteSource } from '../../sources/byte-source.js';
import { HttpSource } from '../../sources/http-source.js';
import { SourceError } from '../../sources/source-error.js';
import { SourceErrorEvent } from './events.js';
import { Notices } from './notices.js';
import { SourceController } from './source-controller.js';
import type { Theme } from './theme.styles.js';

/**
 * What the three elements have in common.
 *
 * @fires {SourceLoadEvent} source-load - A source was opened.
 * @fires {SourceErrorEvent} source-error - A source could not be opened or read. After a failed read, cancel it to show a message of your own.
 * @fires {SelectionChangeEvent} selection-change - The selection changed, by the user or by a program.
 *
 * @csspart frame - The outer box.
 * @csspart message - What covers the view while loading, after a failure, or with no source.
 * @csspart notice - A message in a bar.
 * @csspart menu - A menu.
 * @csspart dialog - A dialog.
 */
export abstract class SourceElement extends LitElement {
  /** The URL of the file. It is read in ranges where the server allows that. */
  @property() src?: string | null;

  /** A Blob, a File, a buffer, a typed array or a ByteSource. Of `src` and `source`, the one changed last is shown. */
  @property({ attribute: false }) source?: ByteInput | null;

  /** `auto` follows the user's preference for light or dark. */
  @property({ reflect: true, useDefault: true }) theme: Theme = 'auto';

  /** Bindings by command, as an object or as JSON. They replace the default ones of those commands. */
  @property() keymap?: Keymap | string | null;

  protected readonly sources = new SourceController(this);
  protected readonly notices = new Notices(this);
  readonly #pending = new Set<Promise<unknown>>();
  #updating = false;
  #noticed?: ByteSource;

  /** Runs a command of the keymap by its name. Gives false if there is no such command, or nothing for it to do. */
  runCommand(name: string): boolean {
    this.applyProperties();
    return this.run(name);
  }

  /** Resolves once what is in view is loaded, parsed and drawn, or has failed. */
  async settled(): Promise<void> {
    do {
      await this.opened();
      if (!this.isConnected) return;
      await this.viewSettled();
    } while (this.isUpdatePending || this.sources.loading || this.#pending.size > 0);
  }

  /** Waits for the source, and for the work that is under way. */
  protected async opened(): Promise<void> {
    // An element that was never connected would never update.
    if (!this.isConnected && !this.hasUpdated) return;
    await this.updateComplete;
    await this.sources.opened();
    await Promise.all(this.#pending);
    await this.updateComplete;
  }

  /** For a method that must see the properties which were set just before it. */
  protected applyProperties(): void {
    // A listener may call it from within an update.
    if (this.isConnected && !this.#updating) this.performUpdate();
  }

  protected override performUpdate(): void {
    this.#updating = true;
    try {
      super.performUpdate();
    } finally {
      this.#updating = false;
    }
  }

  protected abstract run(command: string): boolean;

  protected abstract viewSettled(): Promise<void>;

  /** The element was given another file in place of one that it had. */
  protected abstract inputChanged(): void;

  /** Makes `settled()` wait for some work, and shows its failure. */
  protected readonly track = (work: Promise<unknown>): void => {
    const tracked = work
      .catch((error: unknown) => this.notices.fail('action', error))
      .finally(() => this.#pending.delete(tracked));
    this.#pending.add(tracked);
  };

  /** Shows why bytes could not be read, with the way to get them. */
  protected reportReadError(error: Error, retry: () => void): void {
    const changed = error instanceof SourceError && error.code === 'changed';
    const action = (label: string, run: () => void) => ({
      label,
      run: () => {
        this.notices.clear('read');
        run();
      },
    });
    const reload = this.sources.url ? action('Reload', () => this.reopen()) : undefined;
    if (!this.dispatchEvent(new SourceErrorEvent(error, true))) return;
    this.notices.fail('read', error, changed ? reload : action('Retry', retry));
  }

  protected reopen(): void {
    this.sources.reopen();
  }

  protected override willUpdate(changed: PropertyValues): void {
    const hadInput = this.sources.hasInput;
    if (this.sources.follow(this, changed) && hadInput) {
      this.notices.clear('read');
      this.notices.clear('action');
      this.inputChanged();
    }
    const { current } = this.sources;
    if (current === this.#noticed) return;
    this.#noticed = current;
    if (this.sources.url && current instanceof HttpSource && current.decompressed) {
      const message = `These are the decompressed bytes of ${current.name}, not the file itself: the server sent it with a Content-Encoding header.`;
      this.notices.show('source', { message });
    } else this.notices.clear('source');
  }
}
