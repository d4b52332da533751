import { LitElement, type PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import { checkExtensions, type CheckedExtension } from '../../extensions/check-extensions.js';
import { createContext, type ContextSupplier } from '../../extensions/context.js';
import type { Extension, ExtensionContext } from '../../extensions/extension.js';
import type { Keymap } from '../../keyboard/keymap.js';
import type { ByteInput, ByteRange } from '../../sources/byte-source.js';
import { HttpSource } from '../../sources/http-source.js';
import { SourceError } from '../../sources/source-error.js';
import { CommandSet, type CommandInfo, type CommandRecord } from '../../state/commands.js';
import type { ByteDocument } from '../../state/document.js';
import { createTranslator, languageFor, registerTranslation } from '../../translations/translator.js';
import { languageOf, watchLanguage } from '../../ui/language.js';
import type { Theme } from '../../ui/theme.styles.js';
import { commandGroup, extensionRecord } from './command-records.js';
import { SourceErrorEvent, SourceLoadEvent } from './events.js';
import { showHelp } from './help-dialog.js';
import { runCommandsOnKeys } from './key-commands.js';
import { Notices } from './notices.js';
import { SourceOpener, type Opening } from './source-opener.js';

const commandSets = new WeakMap<Element, () => CommandSet>();

/** For the inspector, which offers the commands of its views as its own. */
export const commandSetOf = (view: Element): CommandSet => commandSets.get(view)!();

/**
 * What the three elements have in common.
 *
 * @fires {SourceLoadEvent} source-load - A source was opened.
 * @fires {SourceErrorEvent} source-error - A source could not be opened or read. After a failed read, cancel it to show a message of your own.
 * @fires {SelectionChangeEvent} selection-change - The selection changed, by the user or by a program.
 *
 * @csspart frame - The outer box.
 * @csspart message - The message that replaces the view while loading, after a failure, or with no source.
 * @csspart notice - A message in a bar.
 * @csspart menu - A menu.
 * @csspart dialog - A dialog.
 */
export abstract class SourceElement<Context = ExtensionContext> extends LitElement {
  /** How the translations of `dist/cdn/` reach the copy of the package that defined the element. */
  protected static readonly registerTranslation = registerTranslation;

  /** The URL of the file. It is read in ranges if the server allows that. Setting it, even to the same URL, switches back from `source`. */
  @property()
  get src(): string | null | undefined {
    return this.#src;
  }

  set src(url: string | null | undefined) {
    // Also for the same URL, which is how a program goes back to it from `source`.
    if (url) this.#prefers = 'src';
    this.#src = url;
    this.requestUpdate();
  }

  /** A Blob, a File, a buffer, a typed array or a ByteSource. Of `src` and `source`, the one changed last is shown. */
  @property({ attribute: false })
  get source(): ByteInput | null | undefined {
    return this.#source;
  }

  set source(bytes: ByteInput | null | undefined) {
    // Templates set an object again on every render, which must not take the view away from a later `src`.
    if (bytes !== this.#source && bytes !== null && bytes !== undefined) this.#prefers = 'source';
    this.#source = bytes;
    this.requestUpdate();
  }

  /** The colour theme. `auto` follows the user's preference for light or dark. */
  @property({ reflect: true, useDefault: true }) theme: Theme = 'auto';

  /** Bindings by command, as an object or as JSON. They replace the default ones of those commands. */
  @property() keymap?: Keymap | string | null;

  /** Extra commands, panels, value types and parsers. Each element uses the kinds that apply to it. Set a new array to change them. */
  @property({ attribute: false }) extensions?: readonly Extension<Context>[] | null;

  protected language = languageFor('en');
  protected readonly t = createTranslator(() => this.language);
  protected readonly notices = new Notices(this.t, () => this.requestUpdate());
  protected readonly opener = new SourceOpener(() => this.requestUpdate());
  /** Fires `change` for the extensions that follow the element. */
  protected readonly changes = new EventTarget();
  protected checkedExtensions: CheckedExtension<Context>[] = [];
  #src?: string | null;
  #source?: ByteInput | null;
  #prefers?: 'src' | 'source';
  #commandSet?: CommandSet;
  /** The lifetime of the context that the extensions' commands get. */
  #commandContext?: { context: Context; end: AbortController };
  #announced?: Opening;
  #stopListening: (() => void)[] = [];
  #updating = false;
  /** The command whose reason for not running is shown. */
  #refused?: string;

  constructor() {
    super();
    commandSets.set(this, () => this.commandSet);
  }

  /** Every command, with its label, the keys that are bound to it, and whether it is enabled at the moment. */
  get commands(): CommandInfo[] {
    this.applyProperties();
    return this.commandSet.list();
  }

  /** Runs a command by its id, wherever the focus is. Returns false if the id is unknown or the command is disabled. True does not mean that anything changed. */
  runCommand(name: string): boolean {
    this.applyProperties();
    return this.commandSet.run(name);
  }

  /** Resolves once what is in view is loaded, parsed and drawn, or has failed. */
  async settled(): Promise<void> {
    do {
      await this.opened();
      if (!this.isConnected) return;
      await this.viewSettled();
    } while (this.isUpdatePending || this.opener.now.status === 'loading' || this.notices.pending.length > 0);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    const followLanguage = (): void => void (languageOf(this) === this.language || this.requestUpdate());
    this.#stopListening = [
      runCommandsOnKeys(
        this,
        () => this.commandSet,
        (id) => this.explainRefusal(id),
      ),
      watchLanguage(this, followLanguage),
    ];
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    for (const stop of this.#stopListening) stop();
    // An element that is only being moved is back by then.
    queueMicrotask(() => this.isConnected || this.removed());
  }

  /** The commands of the element itself. They are made anew after `redefineCommands`. */
  protected abstract ownCommands(): CommandRecord[];

  /** Resolves when the element's own parts have nothing left to load or draw. */
  protected abstract viewSettled(): Promise<void>;

  /** The element was given another file in place of one that it had. */
  protected abstract inputChanged(): void;

  /** What extensions see of the element. */
  protected abstract readonly shown: { document?: ByteDocument; selection: ByteRange | null };

  /** Selects bytes for an extension, and brings them into view. */
  protected abstract showRange(range: ByteRange): void;

  protected get commandSet(): CommandSet {
    if (this.#commandSet) return this.#commandSet;
    const { t, notices } = this;
    const help = commandGroup(t, 'general', 'anywhere', [
      { id: 'help', keys: '?', run: () => void this.#help() },
    ]);
    const records = [...this.ownCommands(), ...help, ...this.extensionCommands()];
    const { problems } = (this.#commandSet = new CommandSet(records, this.keymap));
    if (problems.length > 0) notices.fail('keymap', t('keymapProblems', { problems: problems.join(' ') }));
    else notices.clear('keymap');
    return this.#commandSet;
  }

  /** Tells the user why a command cannot run. Gives false if it can, or names no reason. */
  protected explainRefusal(id: string): boolean {
    const message = this.commandSet.reasonAgainst(id);
    this.#refused = message ? id : undefined;
    if (message) this.notices.show('refusal', { message });
    else this.notices.clear('refusal');
    return message !== undefined;
  }

  protected extensionCommands(): CommandRecord[] {
    const group = this.t('group.extensions');
    return this.checkedExtensions.flatMap(({ commands }) =>
      commands.map((command) => this.recordOf(command, group)),
    );
  }

  protected get addedCommands(): string[] {
    return this.extensionCommands().map(({ id }) => id);
  }

  protected redefineCommands(): void {
    this.#commandSet = undefined;
  }

  protected recordOf(command: CheckedExtension<Context>['commands'][number], group: string): CommandRecord {
    const context = (): Context => {
      const end = new AbortController();
      const onError = (error: unknown): void => this.notices.fail('action', error);
      return (this.#commandContext ??= { end, context: this.createContext(end.signal, onError) }).context;
    };
    return extensionRecord(command, group, context, this.notices);
  }

  protected createContext(signal: AbortSignal, onError: (error: unknown) => void): Context {
    const { notices, changes } = this;
    const supplier: ContextSupplier<this> = {
      element: this,
      changes,
      document: () => this.shown.document,
      selection: () => this.shown.selection && { ...this.shown.selection },
      select: (range) => this.showRange(range),
      notify: (message) =>
        typeof message === 'string' ? notices.show('action', { message }) : notices.fail('action', message),
      waitFor: (work) => notices.track(work),
    };
    return createContext(supplier, signal, onError) as Context;
  }

  /** Tells the extensions that follow the element. */
  protected announceChange(): void {
    this.changes.dispatchEvent(new Event('change'));
  }

  /** The element has left the page, and should leave no request, worker or listener behind. */
  protected removed(): void {
    if (this.opener.now.status === 'loading') this.opener.stop('waiting');
    this.#endCommandContext();
  }

  /** Waits for the source, and for the work that is under way. */
  protected async opened(): Promise<void> {
    // An element that was never connected would never update.
    if (!this.isConnected && !this.hasUpdated) return;
    await this.updateComplete;
    if (this.opener.now.status === 'loading') await this.opener.now.done;
    await Promise.all(this.notices.pending);
    await this.updateComplete;
  }

  /** The outer document. Unlike the rest of the element, this does not wait for a page. */
  protected async openDocument(): Promise<ByteDocument> {
    const { opener } = this;
    await this.opened();
    if (!this.hasUpdated) this.#chooseInput();
    if (opener.now.status === 'waiting') opener.open();
    if (opener.now.status === 'loading') await opener.now.done;
    if (opener.now.status === 'open') return opener.now.document;
    throw opener.now.status === 'failed' ? opener.now.error : new Error('No source is open.');
  }

  /** For a method that must see the properties which were set just before it. */
  protected applyProperties(): void {
    // A listener may call it from within an update.
    if (this.isConnected && !this.#updating) this.performUpdate();
  }

  protected override performUpdate(): void {
    if (!this.isUpdatePending) return;
    this.#updating = true;
    try {
      super.performUpdate();
    } finally {
      this.#updating = false;
    }
  }

  /** Tells the page why bytes could not be read, and shows it with the way to get them. */
  protected reportReadError(error: Error, retry: () => void): void {
    const { t, notices } = this;
    if (!this.dispatchEvent(new SourceErrorEvent(error, retry))) return;
    const changed = error instanceof SourceError && error.code === 'changed';
    const run = (): void => {
      notices.clear('read');
      if (changed) this.reopen();
      else retry();
    };
    const action = { label: t(changed ? 'reload' : 'retry'), run };
    notices.fail('read', error, changed && !this.opener.url ? undefined : action);
  }

  protected reopen(): void {
    this.opener.open();
  }

  protected override willUpdate(changed: PropertyValues): void {
    const { opener, notices } = this;
    const language = languageOf(this);
    if (changed.has('extensions')) {
      notices.clear('extensions');
      this.checkedExtensions = checkExtensions(this.extensions, (problem) =>
        notices.fail('extensions', problem),
      );
      this.#endCommandContext();
    }
    if (language !== this.language || changed.has('keymap') || changed.has('extensions'))
      this.redefineCommands();
    const before = this.language;
    this.language = language;
    this.requestUpdate('language', before);

    const hadInput = opener.input !== undefined;
    if (this.#chooseInput() && hadInput) {
      notices.clear('read');
      notices.clear('action');
      this.inputChanged();
    }
    if (opener.now.status === 'waiting' && this.isConnected) opener.open();
  }

  protected override updated(changed: PropertyValues): void {
    super.updated(changed);
    // So that a mistake in the keymap shows before a key is pressed.
    void this.commandSet;
    if (this.#refused && !this.commandSet.reasonAgainst(this.#refused)) this.notices.clear('refusal');
    this.#announceOpening();
    this.announceChange();
  }

  /** Gives whether it is another input than before. */
  #chooseInput(): boolean {
    const url = this.#src ? { url: String(this.#src) } : undefined;
    const bytes = this.#source === undefined || this.#source === null ? undefined : { bytes: this.#source };
    return this.opener.choose(this.#prefers === 'src' ? (url ?? bytes) : (bytes ?? url));
  }

  #announceOpening(): void {
    const { now, url } = this.opener;
    if (now === this.#announced) return;
    this.#announced = now;
    const source = now.status === 'open' ? now.source : undefined;
    if (url && source instanceof HttpSource && source.decompressed)
      this.notices.show('source', { message: this.t('decompressed', { name: source.name! }) });
    else this.notices.clear('source');
    const event = source
      ? new SourceLoadEvent(source)
      : now.status === 'failed' && new SourceErrorEvent(now.error);
    // After the update, so that a listener finds the element ready.
    if (event) void this.updateComplete.then(() => this.dispatchEvent(event));
  }

  #endCommandContext(): void {
    this.#commandContext?.end.abort();
    this.#commandContext = undefined;
  }

  async #help(): Promise<void> {
    const others = this.commandSet.list().filter(({ id }) => id !== 'help');
    const chosen = await showHelp(this.shadowRoot!, this.t, others);
    if (chosen) this.runCommand(chosen);
  }
}
