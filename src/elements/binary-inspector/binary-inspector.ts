import type { PropertyValues, TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { Bookmark } from '../../analysis/bookmarks/bookmark.js';
import type { InspectorContext, Panel, ScriptInput } from '../../extensions/extension.js';
import { builtInExtensions } from '../../panels/built-in.js';
import { preloadParseWorker } from '../../runtime/parse-worker.js';
import type { ParameterValue } from '../../runtime/script.js';
import type { ByteInput, ByteRange, ByteSource } from '../../sources/byte-source.js';
import type { CommandRecord } from '../../state/commands.js';
import type { ByteDocument } from '../../state/document.js';
import type { SizeChanges } from '../../state/view-state.js';
import { baseStyles } from '../../ui/base.styles.js';
import { showMenu, type Point } from '../../ui/menu.js';
import { splitterStyles } from '../../ui/splitter.js';
import { themeStyles } from '../../ui/theme.styles.js';
import { numberOrText } from '../shared/attributes.js';
import { ByteElement } from '../shared/byte-element.js';
import { define } from '../shared/define.js';
import type { FieldInfo, FormatInfo } from '../shared/parse-events.js';
import { PendingFocus } from '../shared/pending-focus.js';
import { ScriptInputs } from '../shared/script-inputs.js';
import { inspectorStyles } from './binary-inspector.styles.js';
import { inspectorCommands } from './commands.js';
import { Dock } from './dock/dock.js';
import { dockStyles } from './dock/dock.styles.js';
import { inspectorContext } from './dock/inspector-context.js';
import { RunningPanels } from './dock/running-panels.js';
import { BookmarkKeeper } from './files/bookmark-keeper.js';
import { FileChoice } from './files/file-choice.js';
import { FileDrop } from './files/file-drop.js';
import { Levels } from './files/levels.js';
import { Navigation } from './files/navigation.js';
import { passOptions } from './files/pass-options.js';
import { ReadErrors } from './files/read-errors.js';
import type { InspectorViewState } from './files/view-state.js';
import { chooseFormat } from './render/format-list.js';
import { renderFrame } from './render/frame.js';
import { encodingMenu, mainMenu } from './render/menus.js';
import { Split } from './render/split.js';
import { showViewOptions } from './render/view-options.js';

/**
 * The bytes and the structure of a source, side by side and linked.
 *
 * @tagname binary-inspector
 *
 * @fires {FieldEvent} field-select - The user chose a field, in the table or by clicking one of its bytes.
 * @fires {FieldEvent} field-hover - The pointer entered a field's row.
 * @fires {FieldEvent} field-leave - The pointer left a field's row.
 * @fires {Event} parse-start - A parse begins. Later `parse-error` and `parser-log` events belong to this parse.
 * @fires {ParseCompleteEvent} parse-complete - The script has produced the top-level rows, or it failed, or no format matched. Closed sections are parsed later.
 * @fires {ParseErrorEvent} parse-error - A script could not be loaded, or it or one of its sections failed.
 * @fires {ParserLogEvent} parser-log - A script called `dbgLog`.
 * @fires {ScriptLineRequestEvent} script-line-request - The user asked for the line that made a row or an error.
 * @fires {MatchesChangeEvent} matches-change - The find bar found more matches, or dropped those that it had.
 * @fires {Event} view-state-change - `viewState` has changed. The event is throttled to one every 300 ms.
 * @fires {BookmarksChangeEvent} bookmarks-change - The user added, changed or removed a bookmark, or an edit moved one.
 *
 * @csspart toolbar - The bar at the top. Its buttons are `open-button`, `find-button`, `go-to-button`, `undo-button`, `redo-button`, `toggle-edit-button` and `save-button`.
 * @csspart format-picker - The list of formats.
 * @csspart view-options - The bar above the bytes, with Back, Forward and the layout controls.
 * @csspart tabs - The tabs of a narrow inspector.
 * @csspart statusbar - The bar at the bottom.
 * @csspart header - The column header of the bytes.
 * @csspart bytes - The area of their rows.
 * @csspart find-bar - The find bar.
 * @csspart table-toolbar - The bar with the breadcrumb and the filter.
 * @csspart table-header - The column header of the table.
 * @csspart field - Each row of the table. The chosen one is also `selected-field`.
 * @csspart full-text - The text of the chosen row, where the row cuts it off.
 * @csspart log - The log of the script.
 * @csspart tools - The analysis tools: their tabs, and the panel that is open.
 * @csspart tool-tabs - Their tabs.
 * @csspart panel - The panel that is open.
 * @csspart map - The overview map beside the bytes.
 * @csspart compared - The bytes of the second file of a comparison.
 */
export class BinaryInspector extends ByteElement<InspectorContext> {
  static override styles = [themeStyles, baseStyles, splitterStyles, inspectorStyles, dockStyles];

  /** From 1 to 256, or `auto` to fit the pane. */
  @property({ attribute: 'bytes-per-row', converter: numberOrText, useDefault: true }) override bytesPerRow:
    number | 'auto' = 'auto';

  /** Whether the user's edits may change the file's size. With `ask` and `never`, typing or pasting over a selection in overwrite mode keeps the size. */
  @property({ attribute: 'size-changes', useDefault: true }) override sizeChanges: SizeChanges = 'ask';

  /** Shows `<b>`, `<i>`, `<br>` and `<span style>` in descriptions as weight, line breaks and colour. They never become HTML. */
  @property({ attribute: 'styled-descriptions', type: Boolean }) styledDescriptions = false;

  /** The URLs of parser scripts or Kaitai descriptions, separated by spaces. They are tried before the built-in formats. */
  @property() parser?: string | null;

  /** The base URL for the absolute imports of Kaitai descriptions. Without it, the parent of a description's folder is tried, and then that folder. */
  @property({ attribute: 'import-root' }) importRoot?: string | null;

  /** Parser scripts or Kaitai descriptions as `{ name, script }` or `{ name, url }`, with an optional `language` and `imports`. They are tried before the `<script>` children and `parser`. */
  @property({ attribute: false }) parsers?: readonly ScriptInput[] | null;

  /** The name of a script, or the id of a built-in format, to use in place of detecting the format. */
  @property() format?: string | null;

  /** Values for the script's `getParameter` calls, by name. */
  @property({ attribute: false }) parameters?: Readonly<Record<string, ParameterValue>> | null;

  /** The tools to offer, from `map values strings files hashes bookmarks compare` and the ids of the extensions' panels. Absent means all, and empty or `none` means none. */
  @property() panels?: string | null;

  /** The URL of a second file to compare with. Setting it opens the comparison. */
  @property({ attribute: 'compare-src' }) compareSrc?: string | null;

  /** A second file to compare with, of any kind that `source` takes. Of this and `compareSrc`, the one changed last is used. */
  @property({ attribute: false }) compareSource?: ByteInput | null;

  readonly #levels = new Levels(this.notices, {
    onChange: () => (this.requestUpdate(), this.updateComplete),
    fire: (event) => this.dispatchEvent(event),
  });
  readonly #split = new Split(this.t, (atOnce) => {
    this.requestUpdate();
    if (atOnce) this.applyProperties();
  });
  readonly #dock: Dock = new Dock(this.t, {
    find: (selector) => this.renderRoot.querySelector(selector),
    onChange: () => this.requestUpdate(),
    onLeave: () => this.focus({ preventScroll: true }),
  });
  readonly #running = new RunningPanels(
    (signal, onError) => this.createContext(signal, onError),
    this.notices,
  );
  readonly #bookmarks = new BookmarkKeeper(this.notices, (event) => {
    this.requestUpdate();
    this.dispatchEvent(event);
  });
  readonly #navigation = new Navigation(this.#levels, this.#dock);
  readonly #files = new FileChoice(this.#levels, this.#bookmarks, this.notices, {
    root: () => this.shadowRoot!,
    show: (file, isNew) => this.#showChosenFile(file, isNew),
    shown: () => this.updateComplete,
  });
  readonly #drop = new FileDrop(this, {
    onFiles: (files) => this.#files.drop(files),
    onFolder: (name) => this.notices.fail('action', this.t('isFolder', { name })),
    onChange: () => this.requestUpdate(),
  });
  readonly #readErrors = new ReadErrors(
    () => [this.shown.document, this.topOffset],
    (error, retry) => this.reportReadError(error, retry),
  );
  readonly #builtIn = builtInExtensions(this.t);
  readonly #focus = new PendingFocus(this);
  readonly #scripts = new ScriptInputs();
  #watched?: { document?: ByteDocument; unsubscribe?: () => void };
  /** What a program set since the last update, which outlives a change of source in that update. */
  #placed: (() => void)[] = [];

  constructor() {
    super();
    for (const type of ['selection-change', 'cursor-change'] as const)
      this.addEventListener(type, this.#levels.heard);
    this.addEventListener('viewport-change', this.#navigation.updated);
    this.addEventListener('before-jump', this.#navigation.beforeJump);
  }

  /** Named, coloured ranges of the outer file, as `{ offset, length, name, color }`. They follow edits, and another file starts with none. Set a new array to change them. */
  @property({ attribute: false })
  get bookmarks(): readonly Bookmark[] {
    return this.#bookmarks.given;
  }

  set bookmarks(bookmarks: readonly Bookmark[] | null | undefined) {
    this.#place(() => this.#bookmarks.set(bookmarks ?? []));
  }

  /** The selected bytes of the file that is shown. Setting it also reveals the deepest field that holds them. */
  @property({ attribute: false })
  get selection(): ByteRange | null {
    return this.#levels.started?.hex.selection ?? null;
  }

  set selection(range: ByteRange | null) {
    this.#place(() => this.#levels.shown.select(range));
  }

  /** The offset of the byte at the cursor. */
  @property({ attribute: 'cursor-offset', type: Number })
  get cursorOffset(): number {
    return this.#levels.started?.hex.cursorOffset ?? 0;
  }

  set cursorOffset(offset: number) {
    this.#place(() => (this.#levels.shown.hex.cursorOffset = offset));
  }

  /** The offset of the first byte in view. */
  @property({ attribute: 'top-offset', type: Number })
  get topOffset(): number {
    return this.#levels.started?.hex.topOffset ?? 0;
  }

  set topOffset(offset: number) {
    this.#place(() => (this.#levels.shown.hex.topOffset = offset));
  }

  /** The scroll position, selection, format, open sections, panel and embedded files, as plain JSON. It can be set before the source is open. Setting an invalid state throws. */
  @property({ attribute: false, noAccessor: true })
  get viewState(): InspectorViewState {
    return this.#navigation.state;
  }

  set viewState(state: Partial<InspectorViewState> | null | undefined) {
    this.#navigation.state = state;
    this.requestUpdate();
  }

  /** The bytes of the rows that are wholly or partly in view. */
  get visibleRange(): ByteRange {
    return this.#levels.shown.hex.visibleRange;
  }

  /** The bytes that are shown, with their edits: those of an embedded file while one is open. */
  get activeSource(): ByteSource | null {
    return this.#levels.shown.document?.current ?? null;
  }

  /** The script or built-in format in use. */
  get activeFormat(): FormatInfo | null {
    return this.#levels.shown.struct.activeFormat;
  }

  /** Scrolls a byte's row to the top. With `ifNeeded`, it only brings the row into view. */
  scrollToByte(offset: number, options?: { ifNeeded?: boolean }): void {
    this.#place(() => this.#levels.shown.hex.scrollToByte(offset, options));
  }

  /** Makes an edit as the user would: `before-edit` is fired, and it can be undone. False if the inspector is not editable, no source is open, or the edit is not possible. */
  replace(range: ByteRange, bytes: Uint8Array): boolean {
    this.applyProperties();
    return this.#levels.outer.hex.replace(range, bytes);
  }

  /** Undoes the latest edit. */
  undo(): void {
    this.applyProperties();
    this.#levels.outer.hex.undo();
  }

  /** Redoes the edit that was last undone. */
  redo(): void {
    this.applyProperties();
    this.#levels.outer.hex.redo();
  }

  /** The matches of the find bar that overlap a range, up to `most` of them. */
  matchesIn(range: ByteRange, most?: number): ByteRange[] {
    return this.#levels.shown.hex.matchesIn(range, most);
  }

  /** The deepest field that holds a byte, among those that are parsed so far. */
  fieldAt(offset: number): FieldInfo | null {
    return this.#levels.shown.struct.fieldAt(offset);
  }

  /** As `fieldAt`, but it first parses the closed sections that hold the byte. What is shown stays as it is. */
  async findField(offset: number): Promise<FieldInfo | null> {
    this.applyProperties();
    return this.#levels.shown.struct.findField(offset);
  }

  /** Fetches the scripts and parses again. The open sections and the scroll position stay. */
  reload(): void {
    this.#levels.shown.struct.reload();
  }

  /** All rows, with every section opened. The JSON is that of `parse()`. */
  async exportAs(format: 'json' | 'csv'): Promise<string> {
    await this.settled();
    return this.#levels.shown.struct.exportAs(format);
  }

  /** Moves the keyboard focus to the bytes. */
  override focus(options?: FocusOptions): void {
    this.#focus.want(options);
    this.#split.show('bytes');
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#split.observe(this);
    this.#scripts.watchChildren(this, () => this.requestUpdate());
    addEventListener('beforeunload', this.#warnBeforeUnload);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#split.stopObserving();
    this.#scripts.stopWatching();
    removeEventListener('beforeunload', this.#warnBeforeUnload);
  }

  protected get shown(): { document?: ByteDocument; selection: ByteRange | null } {
    return { document: this.#levels.shown.document, selection: this.selection };
  }

  protected showRange(range: ByteRange): void {
    const { shown } = this.#levels;
    this.#navigation.beforeJump();
    shown.select(range);
    shown.hex.scrollToByte(range.offset, { ifNeeded: true });
    this.#split.show('bytes');
  }

  protected ownCommands(): CommandRecord[] {
    return inspectorCommands({
      t: this.t,
      levels: this.#levels,
      split: this.#split,
      dock: this.#dock,
      allPanels: this.#allPanels,
      files: this.#files,
      navigation: this.#navigation,
      showViewOptions: () => showViewOptions(this.shadowRoot!, this.t, this, this.#levels.shown.notation),
      chooseFormat: () => void chooseFormat(this.shadowRoot!, this.t, this.#levels.shown),
      focusBytes: () => this.focus({ preventScroll: true }),
      toggleEdit: () => void ((this.editable = !this.editable) && this.focus({ preventScroll: true })),
    });
  }

  /** The commands of an extension go along with its panels, where `panels` leaves all of those out. */
  protected override extensionCommands(): CommandRecord[] {
    return [...this.#builtIn, ...this.checkedExtensions].flatMap(({ commands = [], panels = [] }) =>
      commands.map((command) => {
        const record = this.recordOf(command, panels[0]?.label ?? this.t('group.extensions'));
        const isOffered = (): boolean =>
          panels.length === 0 || panels.some((panel) => this.#dock.panels.includes(panel));
        return {
          ...record,
          enabled: () => isOffered() && record.enabled!(),
          whyDisabled: () => (isOffered() ? record.whyDisabled!() : undefined),
        };
      }),
    );
  }

  protected override createContext(signal: AbortSignal, onError: (error: unknown) => void): InspectorContext {
    const parts = { levels: this.#levels, split: this.#split, dock: this.#dock, bookmarks: this.#bookmarks };
    return inspectorContext(super.createContext(signal, onError), { ...parts, scripts: () => this.#parsers });
  }

  protected async viewSettled(): Promise<void> {
    this.#split.measure(this);
    await this.updateComplete;
    await this.#levels.shown.settled();
  }

  protected inputChanged(): void {
    if (this.#levels.started?.hasFocus) this.#focus.want({ preventScroll: true });
    this.#navigation.reset();
    this.#levels.reset();
    this.#readErrors.reset();
    this.#bookmarks.set([]);
    for (const place of this.#placed) place();
  }

  protected override removed(): void {
    super.removed();
    this.#navigation.stop();
    this.#levels.stopOpening();
    this.#running.end();
    this.#watch(undefined);
  }

  /** Covers the views, whose commands and methods the inspector passes on. */
  protected override applyProperties(): void {
    super.applyProperties();
    if (!this.isUpdatePending) this.#levels.started?.applyProperties();
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    super.willUpdate(changed);
    const [levels, dock] = [this.#levels, this.#dock];
    const { document } = this.opener;
    this.#placed = [];
    if (!document) levels.closeEmbedded();
    levels.outer.document = document;
    this.#watch(this.isConnected ? document : undefined);
    this.#passOptionsToViews(changed);

    // A file that a program names for comparison is shown at once.
    if ((['compareSrc', 'compareSource'] as const).some((name) => changed.has(name) && this[name]))
      dock.show('compare');
    const wanted = this.panels
      ?.toString()
      .toLowerCase()
      .split(/[\s,]+/);
    dock.update(this.#allPanels.filter(({ id }) => wanted?.includes(id.toLowerCase()) ?? true));
    // A narrow inspector has no width to spare for a strip, until its panel is open.
    const withStrips = dock.panels.filter(
      (panel) => panel.createStrip && (!this.#split.narrow || panel === dock.open),
    );
    this.#running.update(
      this.isConnected ? levels.shown.document : undefined,
      dock.open,
      withStrips,
      this.#split.beside?.owner,
    );
    // With the structure out of sight, the colours of its fields would only hide an extension's marks.
    levels.shown.showTints(!this.#split.beside);
  }

  protected override updated(changed: PropertyValues<this>): void {
    super.updated(changed);
    this.#dock.updated();
    this.revealCursorOfMarkup();
    this.#navigation.updated();
    this.#levels.announcePlace();
    if (this.opener.document) this.#focus.give(this.#levels.shown.hex);
  }

  /** Covers the bytes, so that they are ready for a listener of `source-load`. */
  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    const hex = this.#levels.started?.hex;
    if (hex?.isConnected) await hex.updateComplete;
    return !this.isUpdatePending;
  }

  protected override render(): TemplateResult {
    const { t, opener, notices } = this;
    const levels = this.#levels;
    return renderFrame({
      t,
      opener,
      lang: this.language.tag,
      options: this,
      commands: this.commandSet,
      levels: levels.all,
      split: this.#split,
      dock: this.#dock,
      running: this.#running,
      notices: notices.render(),
      dropping: this.#drop.active,
      leaveTo: (depth) => this.#navigation.leave(depth),
      showMenu: (at) => this.#showMainMenu(at),
      showEncodingMenu: (at) => showMenu(this.shadowRoot!, at, encodingMenu(t, this)),
      onReadError: this.#readErrors,
      onFileOpen: (file) => notices.track(levels.openEmbedded(file)),
      onOptionsChange: ({ options }) => Object.assign(this, options),
      // The inspector keeps the script, so that it serves embedded and later files too.
      onParserLoad: ({ parser, format }) => {
        this.#scripts.add(parser);
        levels.shown.pickFormat(format ?? levels.shown.pickedFormat);
      },
    });
  }

  get #allPanels(): Panel[] {
    return [...this.#builtIn, ...this.checkedExtensions].flatMap(({ panels = [] }) => panels);
  }

  get #parsers(): ScriptInput[] {
    const ofExtensions = this.checkedExtensions.flatMap((extension) => extension.parsers);
    return this.#scripts.gather(this, ofExtensions);
  }

  #passOptionsToViews(changed: PropertyValues<this>): void {
    const { outer } = this.#levels;
    const parsers = this.#parsers;
    if (this.opener.now.status === 'loading') preloadParseWorker(parsers);
    if (changed.has('format')) outer.pickedFormat = undefined;
    // Only when it changes, since the table's inputs set the table's own.
    if (changed.has('parameters') || outer.struct.parameters === undefined)
      outer.struct.parameters = this.parameters;
    passOptions(this, this.#levels, this.commandSet, parsers);
    outer.setHighlights('host', this.highlights);
    outer.setHighlights('bookmarks', this.#bookmarks.highlights);
    outer.setClassifiers(this.cellClassForByte);
  }

  #watch(document: ByteDocument | undefined): void {
    if (document === this.#watched?.document) return;
    this.#watched?.unsubscribe?.();
    const unsubscribe = document?.subscribe((change) => {
      this.#bookmarks.follow(change);
      this.#navigation.follow(change);
      this.requestUpdate();
    });
    this.#watched = { document, unsubscribe };
  }

  #place(place: () => void): void {
    place();
    this.#placed.push(place);
    this.requestUpdate();
  }

  #showMainMenu(at: Point): void {
    const content = {
      narrow: this.#split.narrow,
      editing: this.#levels.shown.hex.editable,
      panels: this.#dock.panels.map(({ id }) => id),
      added: this.addedCommands,
    };
    showMenu(this.shadowRoot!, at, mainMenu(this.commandSet, this.t, this, content));
  }

  #showChosenFile(file: File, isNew: boolean): void {
    this.source = file;
    if (!isNew) return;
    this.editable = true;
    // There is nothing to overwrite in an empty file.
    if (file.size === 0) this.runCommand('toggle-insert');
    this.focus({ preventScroll: true });
  }

  readonly #warnBeforeUnload = (event: Event): void => {
    if (this.#bookmarks.unsaved) event.preventDefault();
  };
}

define('binary-inspector', BinaryInspector);

declare global {
  interface HTMLElementEventMap {
    'view-state-change': Event;
  }
  interface HTMLElementTagNameMap {
    'binary-inspector': BinaryInspector;
  }
}
