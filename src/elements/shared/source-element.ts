import { LitElement, type PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import { resolveKeymap, type Keymap, type ResolvedKeymap } from '../../keyboard/keymap.js';
import type { ByteInput } from '../../sources/byte-source.js';
import { SourceError } from '../../sources/source-error.js';
import { SourceErrorEvent } from './events.js';
import { KeyCommands, type Command } from './key-commands.js';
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

  /** A Blob, a File, a buffer, a typed array or a ByteSource. Of `src` and `source`, the one set last is shown. */
  @property({ attribute: false }) source?: ByteInput | null;

  /** `auto` follows the user's preference for light or dark. */
  @property({ reflect: true, useDefault: true }) theme: Theme = 'auto';

  /** Bindings by command, as an object or as JSON. They replace the default ones of those commands. */
  @property() keymap?: Keymap | string | null;

  protected readonly sources = new SourceController(this);
  protected readonly notices = new Notices(this);
  protected readonly keys = new KeyCommands(this, (name, event) => this.#run(name, event));
  protected abstract readonly defaultKeymap: Keymap;
  protected abstract readonly commands: Record<string, Command>;
  readonly #pending = new Set<Promise<unknown>>();

  /** Runs a command of the keymap by its name. Gives false if there is no such command, or nothing for it to do. */
  runCommand(name: string): boolean {
    return this.#run(name);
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

  protected resolveKeymap(): ResolvedKeymap {
    return resolveKeymap(this.defaultKeymap, this.keymap);
  }

  protected showHelp(bindings = this.keys.keymap!.bindings): void {
    this.track(import('./help-dialog.js').then(({ showHelp }) => showHelp(this, bindings)));
  }

  protected override willUpdate(changed: PropertyValues): void {
    const hadInput = this.sources.hasInput;
    if (this.sources.follow(this, changed) && hadInput) {
      this.notices.clear('read');
      this.notices.clear('action');
      this.inputChanged();
    }
    if (changed.has('keymap') || !this.keys.keymap) {
      const { problems } = (this.keys.keymap = this.resolveKeymap());
      if (problems.length > 0)
        this.notices.show('keymap', { message: `Keymap: ${problems.join(' ')}`, error: true });
      else this.notices.clear('keymap');
    }
  }

  #run(name: string, event?: KeyboardEvent): boolean {
    return Object.hasOwn(this.commands, name) && this.commands[name]!(event) !== false;
  }
}
