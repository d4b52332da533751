import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import type { Bookmark } from '../../analysis/bookmarks/bookmark.js';
import type { ParameterValue } from '../../runtime/script.js';
import type { ByteInput, ByteRange, ByteSource } from '../../sources/byte-source.js';
import { SourceError } from '../../sources/source-error.js';
import { numberOrText } from '../shared/attributes.js';
import { baseStyles } from '../shared/base.styles.js';
import { BYTE_OPTIONS, ByteElement } from '../shared/byte-element.js';
import { define } from '../shared/define.js';
import type { SourceErrorEvent } from '../shared/events.js';
import { icon } from '../shared/icons.js';
import { KeyCommands } from '../shared/key-commands.js';
import type { FileOpenEvent } from '../shared/parse-events.js';
import { PendingFocus } from '../shared/pending-focus.js';
import { ScriptInputs, type ScriptInput } from '../shared/script-inputs.js';
import { splitterStyles } from '../shared/splitter.js';
import { themeStyles } from '../shared/theme.styles.js';
import type { FormatInfo } from '../struct-view/struct-view.js';
import { renderStatus, renderToolbar } from './bars.js';
import { inspectorStyles } from './binary-inspector.styles.js';
import { inspectorCommands } from './commands.js';
import { FileDrop } from './file-drop.js';
import { resolveKeymaps, type InspectorKeymaps } from './keymap.js';
import { Levels } from './levels.js';
import type { Shell } from './shell.js';
import { Split } from './split.js';
import { Tools } from './tools/registry.js';

/**
 * The bytes and the structure of a source, side by side and linked.
 *
 * @tagname binary-inspector
 *
 * @fires {FieldEvent} field-select - The user chose a field, in the table or by clicking one of its bytes.
 * @fires {FieldEvent} field-hover - The pointer entered a field's row.
 * @fires {FieldEvent} field-leave - The pointer left a field's row.
 * @fires {Event} parse-start - A parse begins. The errors and log lines that follow are its own.
 * @fires {ParseCompleteEvent} parse-complete - The top-level pass ended, also if it failed or no format matched.
 * @fires {ParseErrorEvent} parse-error - A script could not be loaded, or it or one of its sections failed.
 * @fires {ParserLogEvent} parser-log - A script called `dbgLog`.
 * @fires {ScriptLineRequestEvent} script-line-request - The user asked for the line that made a row or an error.
 * @fires {MatchesChangeEvent} matches-change - The find bar found more matches, or dropped those that it had.
 * @fires {BookmarksChangeEvent} bookmarks-change - The user added, changed or removed a bookmark, or an edit moved one.
 *
 * @csspart toolbar - The bar at the top. Its buttons are `open-button`, `find-button`, `go-to-button`, `toggle-edit-button` and `save-button`.
 * @csspart format-picker - The list of formats.
 * @csspart tabs - The tabs of a narrow inspector.
 * @csspart statusbar - The bar at the bottom.
 * @csspart header - The column header of the bytes.
 * @csspart bytes - The area of their rows.
 * @csspart find-bar - The find bar.
 * @csspart table-toolbar - The bar with the breadcrumb and the filter.
 * @csspart table-header - The column header of the table.
 * @csspart field - Each row of the table. The chosen one is also `selected-field`.
 * @csspart log - The log of the script.
 * @csspart tools - The analysis tools: their tabs, and the panel that is open.
 * @csspart tool-tabs - Their tabs.
 * @csspart panel - The panel that is open.
 * @csspart map - The overview map beside the bytes.
 * @csspart compared - The bytes of the second file of a comparison.
 */
export class BinaryInspector extends ByteElement {
  static override styles = [themeStyles, baseStyles, splitterStyles, inspectorStyles];

  /** From 1 to 256, or `auto` to fit the pane. */
  @property({ attribute: 'bytes-per-row', converter: numberOrText, useDefault: true }) override bytesPerRow:
    number | 'auto' = 'auto';

  /** The URLs of parser scripts, separated by spaces. Scripts are tried before the built-in formats. */
  @property() parser?: string | null;

  /** Parser scripts as `{ name, script }` or `{ name, url }`. They are tried before all others. */
  @property({ attribute: false }) parsers?: readonly ScriptInput[] | null;

  /** The name of a script, or the id of a built-in format, to use whatever the file holds. */
  @property() format?: string | null;

  /** Values for the script's `getParameter` calls, by name. */
  @property({ attribute: false }) parameters?: Readonly<Record<string, ParameterValue>> | null;

  /** The tools to offer, from `map values strings hashes bookmarks compare`. Absent means all, and empty or `none` means none. */
  @property() panels?: string | null;

  /** The URL of a second file to compare with. Setting it opens the comparison. */
  @property({ attribute: 'compare-src' }) compareSrc?: string | null;

  /** A second file to compare with, of any kind that `source` takes. Of this and `compareSrc`, the one changed last counts. */
  @property({ attribute: false }) compareSource?: ByteInput | null;

  readonly #levels = new Levels(this, this.notices);
  readonly #focus = new PendingFocus(this);
  readonly #split = new Split(this);
  readonly #tools: Tools = new Tools(this, () => this.#shell);
  readonly #scripts = new ScriptInputs(this);
  readonly #drop = new FileDrop(
    this,
    (file) => this.#openFile(file),
    (message) => this.notices.fail('action', message),
  );
  readonly #shell: Shell = {
    host: this,
    levels: this.#levels,
    split: this.#split,
    tools: this.#tools,
    notices: this.notices,
    track: this.track,
    bindingOf: (command) => this.#keys.bindingOf(command),
  };
  readonly #keys: KeyCommands<InspectorKeymaps> = new KeyCommands(
    this.#shell,
    {
      ...inspectorCommands(this.#shell),
      ...this.#tools.commands(),
      open: () => this.renderRoot.querySelector<HTMLInputElement>('input[type=file]')!.click(),
    },
    resolveKeymaps,
  );
  /** What a program set since the last update, which outlives a change of source in that update. */
  #placed: (() => void)[] = [];
  #bookmarks: readonly Bookmark[] = [];

  /** Named, coloured ranges of the outer file, as `{ offset, length, name, color }`. They follow edits, and another file starts with none. Set a new array to change them. */
  @property({ attribute: false })
  get bookmarks(): readonly Bookmark[] {
    return this.#bookmarks;
  }

  set bookmarks(bookmarks: readonly Bookmark[] | null | undefined) {
    this.#place(() => (this.#bookmarks = bookmarks ?? []));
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

  /** The bytes of the rows that are wholly or partly in view. */
  get visibleRange(): ByteRange {
    return this.#levels.shown.hex.visibleRange;
  }

  /** The bytes that are shown, with their edits: those of an embedded file while one is open. */
  get activeSource(): ByteSource | null {
    const { hex, source } = this.#levels.shown;
    return hex.activeSource ?? source ?? null;
  }

  /** The script or built-in format in use. */
  get activeFormat(): FormatInfo | null {
    return this.#levels.shown.struct.activeFormat;
  }

  /** True while there are edits that are not saved. */
  get modified(): boolean {
    return this.#levels.outer.hex.modified;
  }

  /** Scrolls a byte's row to the top. With `ifNeeded`, it only brings the row into view. */
  scrollToByte(offset: number, options?: { ifNeeded?: boolean }): void {
    this.#place(() => this.#levels.shown.hex.scrollToByte(offset, options));
  }

  /** Makes an edit as the user would: `before-edit` is fired, and it can be undone. False if the inspector is not editable, or no source is open. */
  replace(range: ByteRange, bytes: Uint8Array): boolean {
    this.applyProperties();
    return this.#levels.outer.hex.replace(range, bytes);
  }

  /** Takes back the latest edit. */
  undo(): void {
    this.applyProperties();
    this.#levels.outer.hex.undo();
  }

  /** Makes the edit that was last taken back again. */
  redo(): void {
    this.applyProperties();
    this.#levels.outer.hex.redo();
  }

  /** The bytes of `src` or `source` with their edits, also while an embedded file is shown. */
  async toBlob(): Promise<Blob> {
    await this.opened();
    if (this.sources.error) throw this.sources.error;
    return this.#levels.outer.hex.toBlob();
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

  /** Puts the keyboard in the bytes. */
  override focus(options?: FocusOptions): void {
    this.#split.show('bytes');
    this.#focus.want(options);
    this.applyProperties();
  }

  protected run(command: string): boolean {
    return this.#keys.run(command);
  }

  protected async viewSettled(): Promise<void> {
    this.#split.measure();
    await this.updateComplete;
    await this.#levels.shown.settled();
    await this.#tools.box?.settled();
  }

  protected inputChanged(): void {
    if (this.#levels.started?.hasFocus) this.#focus.want({ preventScroll: true });
    this.#levels.reset();
    this.#bookmarks = [];
    for (const place of this.#placed) place();
  }

  protected override reopen(): void {
    void this.#mayDiscard(false).then((discard) => discard && super.reopen());
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    super.willUpdate(changed);
    this.#placed = [];
    const levels = this.#levels;
    if (!this.sources.current) levels.closeEmbedded();
    levels.outer.source = this.sources.current;
    if (changed.has('format')) levels.outer.pickedFormat = undefined;
    // Only when it changes, since the table's inputs set the table's own.
    if (changed.has('parameters') || levels.outer.struct.parameters === undefined)
      levels.outer.struct.parameters = this.parameters;
    for (const panes of levels.all) {
      const { hex, struct } = panes;
      const outer = panes === levels.outer;
      const common = { theme: this.theme, hidden: panes !== levels.shown, editable: this.editable && outer };
      Object.assign(hex, Object.fromEntries(BYTE_OPTIONS.map((name) => [name, this[name]])), common, {
        keymap: this.#keys.keymap().hex,
      });
      Object.assign(struct, common, {
        keymap: this.#keys.keymap().struct,
        format: panes.pickedFormat ?? (outer ? this.format : null),
      });
      struct.parsers = this.#scripts.all;
    }
    levels.outer.setHighlights('host', this.highlights);
    levels.outer.setClassifiers(this.cellClassForByte);
  }

  protected override updated(): void {
    if (this.sources.current) this.#focus.give(this.#levels.shown.hex);
  }

  /** Covers the bytes, so that they are ready for a listener of `source-load`. */
  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    const hex = this.#levels.started?.hex;
    if (hex?.isConnected) await hex.updateComplete;
    return !this.isUpdatePending;
  }

  protected override render(): TemplateResult {
    const open = this.sources.current !== undefined;
    const onPick = ({ target }: Event): void => {
      const input = target as HTMLInputElement;
      if (input.files?.[0]) this.#openFile(input.files[0]);
      // So that picking the same file again is a change too.
      input.value = '';
    };
    const invitation = html`
      ${icon('file')}<strong>Look inside a file</strong>
      <button class="primary" @click=${() => this.runCommand('open')}>Open a file</button>
      <p>Or drop one here. It stays on your device.</p>
    `;
    return html`
      <div class="frame" part="frame">
        ${renderToolbar(this.#shell)} ${open ? this.#split.renderTabs() : nothing}
        <div class="main">
          <div
            class="panes"
            ?hidden=${!open}
            @file-open=${this.#onFileOpen}
            @source-error=${this.#onReadError}
          >
            ${this.#split.renderPanes(this.#levels.all, this.#tools)}
          </div>
          ${this.sources.renderState(invitation)}
          ${this.#drop.active ? html`<div class="state drop">${icon('file')}<strong>Drop the file to open it</strong></div>` : nothing}
        </div>
        ${this.notices.render()} ${renderStatus(this.#shell)}
        <input type="file" hidden @change=${onPick} />
      </div>
    `;
  }

  #place(place: () => void): void {
    place();
    this.#placed.push(place);
    this.requestUpdate();
  }

  async #mayDiscard(bookmarks: boolean): Promise<boolean> {
    if (!this.modified && !bookmarks) return true;
    const { confirmDiscard } = await import('../shared/dialog.js');
    const what = [this.modified && 'edits', bookmarks && 'bookmarks'].filter(Boolean).join(' and ');
    return confirmDiscard(this, this.sources.current?.name, what);
  }

  #openFile(file: File): void {
    const bookmarks = this.#tools.box?.bookmarks.unkept ?? false;
    if (!this.modified && !bookmarks) this.source = file;
    else void this.#mayDiscard(bookmarks).then((discard) => discard && (this.source = file));
  }

  readonly #onFileOpen = (event: FileOpenEvent): void => {
    event.preventDefault();
    event.stopPropagation();
    this.track(this.#levels.openEmbedded(event));
  };

  /** Only the inspector knows the URL to open again. */
  readonly #onReadError = (event: SourceErrorEvent): void => {
    const { error } = event;
    if (!(error instanceof SourceError) || error.code !== 'changed') return;
    event.preventDefault();
    event.stopPropagation();
    this.reportReadError(error, () => undefined);
  };
}

define('binary-inspector', BinaryInspector);

declare global {
  interface HTMLElementTagNameMap {
    'binary-inspector': BinaryInspector;
  }
}
