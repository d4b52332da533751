import { html, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { openMadeFile } from '../../runtime/embedded-file.js';
import type { FieldAddress } from '../../runtime/field-address.js';
import type { ScriptInput } from '../../extensions/extension.js';
import { preloadParseWorker } from '../../runtime/parse-worker.js';
import { mainScripts } from '../../runtime/main-scripts.js';
import type { ParameterValue } from '../../runtime/script.js';
import { rangeEnd, sameRange, type ByteRange } from '../../sources/byte-source.js';
import type { CommandRecord } from '../../state/commands.js';
import type { ByteDocument } from '../../state/document.js';
import { baseStyles } from '../../ui/base.styles.js';
import type { Highlight } from '../../ui/highlights.js';
import { below, showMenu, type Point } from '../../ui/menu.js';
import { themeStyles } from '../../ui/theme.styles.js';
import { checkOffset, checkSelection } from '../shared/check-range.js';
import { define } from '../shared/define.js';
import { SelectionChangeEvent } from '../shared/events.js';
import {
  FieldEvent,
  FieldFollowEvent,
  OptionsChangeEvent,
  ParserLoadEvent,
  type FieldInfo,
  type FormatInfo,
} from '../shared/parse-events.js';
import { PendingFocus } from '../shared/pending-focus.js';
import { ScriptInputs } from '../shared/script-inputs.js';
import { SourceElement } from '../shared/source-element.js';
import { tableCommands } from './commands.js';
import { exportText } from './export.js';
import { fieldMenu, tableMenu } from './menus.js';
import { chooseFile } from '../../ui/choose-file.js';
import { readParserFile } from './parse/script-text.js';
import { Parsing } from './parse/parsing.js';
import { blockStyles } from './blocks/blocks.styles.js';
import { barStyles } from './render/bars.styles.js';
import { Table } from './render/table.js';
import { tableStyles } from './render/table.styles.js';
import { checkRowState, type RowState } from './rows/row-state.js';
import { Rows } from './rows/rows.js';
import { tintsIn } from './rows/tints.js';

/**
 * The structure of a source, as a parser script or a built-in format describes it.
 *
 * @tagname struct-view
 *
 * @fires {FieldEvent} field-select - The user chose a field.
 * @fires {FieldEvent} field-hover - The pointer entered a field's row.
 * @fires {FieldEvent} field-leave - The pointer left a field's row.
 * @fires {FieldEditEvent} field-edit - The user typed a new value for a number, or chose Fix. Write the bytes to your source.
 * @fires {FieldFollowEvent} field-follow - The user followed a field that points somewhere. Unless this is cancelled, the field there is chosen.
 * @fires {Event} fields-change - The set of visible fields changed: more were parsed, or a section was opened or closed.
 * @fires {Event} parse-start - A parse begins. Later `parse-error` and `parser-log` events belong to this parse.
 * @fires {ParseCompleteEvent} parse-complete - The script has produced the top-level rows, or it failed, or no format matched. Closed sections are parsed later.
 * @fires {ParseErrorEvent} parse-error - A script could not be loaded, or it or one of its sections failed.
 * @fires {ParserLogEvent} parser-log - A script called `dbgLog`.
 * @fires {ScriptLineRequestEvent} script-line-request - The user asked for the line that made a row or an error.
 * @fires {FileOpenEvent} file-open - The user chose to open an embedded file. Unless this is cancelled, it is downloaded.
 *
 * @csspart table-toolbar - The bar with the breadcrumb and the filter.
 * @csspart table-header - The column header.
 * @csspart field - Each row. The chosen one is also `selected-field`.
 * @csspart full-text - The text of the chosen row, where the row cuts it off.
 * @csspart log - The log.
 */
export class StructView extends SourceElement {
  static override styles = [themeStyles, baseStyles, barStyles, tableStyles, blockStyles];

  /** The URLs of parser scripts or Kaitai descriptions, separated by spaces. They are tried before the built-in formats. */
  @property() parser?: string | null;

  /** The base URL for the absolute imports of Kaitai descriptions. Without it, the parent of a description's folder is tried, and then that folder. */
  @property({ attribute: 'import-root' }) importRoot?: string | null;

  /** Parser scripts or Kaitai descriptions as `{ name, script }` or `{ name, url }`, with an optional `language` and `imports`. They are tried before the `<script>` children and `parser`. */
  @property({ attribute: false }) parsers?: readonly ScriptInput[] | null;

  /** The name of a script, or the id of a built-in format, to use in place of detecting the format. */
  @property() format?: string | null;

  /** Values for the script's `getParameter` calls, by name. The inputs above the table set it too. */
  @property({ attribute: false }) parameters?: Readonly<Record<string, ParameterValue>> | null;

  /** Shows only the fields whose name or value holds this text. */
  @property() filter = '';

  /** How the Offset column is shown. */
  @property({ attribute: 'offset-format' }) offsetFormat: 'hex' | 'decimal' = 'decimal';

  /** @internal Formats the Offset column, in place of `offsetFormat`. It gets offsets from the start of the file, also for rows inside a section. */
  @property({ attribute: false }) formatOffset?: ((offset: number) => string) | null;

  /** Shows `<b>`, `<i>`, `<br>` and `<span style>` in descriptions as weight, line breaks and colour. They never become HTML. */
  @property({ attribute: 'styled-descriptions', type: Boolean }) styledDescriptions = false;

  /** @internal Gives each row a swatch of the colour that `tintsIn` gives its bytes. */
  @property({ attribute: false }) swatches = false;

  /** Lets the user type new values for numbers, which fires `field-edit`. */
  @property({ type: Boolean }) editable = false;

  /** Marks the row that holds this byte, as if the pointer were over it. */
  @property({ attribute: false }) hoverOffset?: number | null;

  readonly #rows = new Rows({
    draw: () => this.#table.draw(),
    editable: () => this.editable,
    onChoose: (info) => {
      this.#select({ ...info.range });
      this.dispatchEvent(new FieldEvent('field-select', info));
    },
  });
  readonly #parsing: Parsing = new Parsing(this.notices, {
    options: () => ({
      format: this.#loadedFormat ?? this.format,
      parameters: this.parameters,
      importRoot: this.importRoot,
    }),
    show: (session) => this.#table.show(session),
    replace: (session, signal) => this.#table.replace(session, signal),
    changed: () => this.#table.draw(),
    onEdit: () => this.#cutSelection(),
    ready: () => this.updateComplete,
    fire: (event) => (this.dispatchEvent(event), this.announceChange()),
    onReadError: (error, retry) => this.reportReadError(error, retry),
  });
  readonly #table: Table = new Table(this.#rows, this.#parsing, this, this.notices, {
    fire: (event) => this.dispatchEvent(event),
    run: (command) => this.explainRefusal(command) || this.runCommand(command),
    showTableMenu: (at) => this.#showTableMenu(at),
    showFieldMenu: (at) => this.#showFieldMenu(at),
    onReadError: (error, retry) => this.reportReadError(error, retry),
  });
  readonly #scripts = new ScriptInputs();
  readonly #focus = new PendingFocus(this);
  #selection: ByteRange | null = null;
  /**
   * What is left to do about a selection that a program has set. One that is `set` in this update stays also if the
   * source changes with it, and one that `differs` has to be shown in the table.
   */
  #pending?: 'set' | 'differs';
  /** The `rowState` that a program has set, until it is shown. */
  #wantedRows?: RowState;
  #restoring = false;
  /** The name of the script that the user loaded for this file. */
  #loadedFormat?: string;

  /** The bytes of the chosen field. Setting it reveals the deepest field that holds the range. */
  @property({ attribute: false })
  get selection(): ByteRange | null {
    return this.#selection && { ...this.#selection };
  }

  set selection(range: ByteRange | null) {
    this.#pending = this.#select(checkSelection(range)) ? 'differs' : (this.#pending ?? 'set');
    this.requestUpdate();
  }

  /** @internal Which sections are open, which row is chosen and which is at the top, as plain JSON. A value that you set is applied once the file is parsed. */
  @property({ attribute: false, noAccessor: true })
  get rowState(): RowState {
    const { listing, scroller } = this.#rows;
    this.#rows.catchUp();
    return this.#wantedRows ?? listing?.remember(scroller.top) ?? { toggled: [] };
  }

  /** @internal */
  set rowState(state: RowState) {
    this.#wantedRows = checkRowState(state);
    this.#restoring = false;
    this.requestUpdate();
  }

  /** The script or built-in format in use. */
  get activeFormat(): FormatInfo | null {
    const choice = this.#parsing.session?.choice;
    return choice ? { name: choice.name, label: choice.label } : null;
  }

  /** The valid values of `format`: the scripts, and then the built-in formats. Empty until a source is open. */
  get formats(): FormatInfo[] {
    return this.opener.document ? this.#parsing.formats : [];
  }

  /** Chooses the deepest field that holds a byte, and opens the sections that contain it. With `open: false`, it opens nothing and chooses the deepest visible field. */
  async reveal(offset: number, { open = true } = {}): Promise<FieldInfo | null> {
    const range = { offset: checkOffset('The offset', offset), length: 1 };
    this.applyProperties();
    if (!this.#parsing.session) await this.settled();
    const revealed = this.#rows.reveal(range, open);
    this.notices.track(revealed);
    return revealed;
  }

  /** The deepest field that holds a byte, among those that are parsed so far. */
  fieldAt(offset: number): FieldInfo | null {
    return this.#rows.fieldAt(offset);
  }

  /** As `fieldAt`, but it first parses the closed sections that hold the byte. What is shown stays as it is. */
  async findField(offset: number): Promise<FieldInfo | null> {
    await this.settled();
    return this.#rows.findField(checkOffset('The offset', offset));
  }

  /** A coloured highlight for each visible field within a range, for the `highlights` of a `<hex-view>`. */
  tintsIn(range: ByteRange): Highlight[] {
    const { listing } = this.#rows;
    return listing ? tintsIn(listing.outline, range) : [];
  }

  /** Parses with the script in a file, or with a Kaitai description and its imports, as if the user had loaded them. Rejects for a file that is neither. */
  async loadParser(...files: File[]): Promise<void> {
    const loaded = await Promise.all(files.map(readParserFile));
    const warnings = loaded.flatMap(({ parser, warning }) =>
      warning ? `${parser.name}: ${warning(this.t)}` : [],
    );
    this.notices.clear('action');
    if (warnings.length > 0) this.notices.show('action', { message: warnings.join(' ') });
    const parsers = loaded.map(({ parser }) => parser);
    const mains = mainScripts(parsers, this.#parsing.scripts);
    // Each goes before those that came earlier.
    for (const parser of parsers.reverse()) {
      const format = !mains.includes(parser) ? undefined : mains.length === 1 ? parser.name : '';
      if (!this.dispatchEvent(new ParserLoadEvent(parser, format))) continue;
      this.#scripts.add(parser);
      this.#loadedFormat = format ?? this.#loadedFormat;
      this.requestUpdate();
    }
  }

  /** Fetches the scripts and parses again. The open sections and the scroll position stay. */
  reload(): void {
    this.runCommand('reload');
  }

  /**
   * For the inspector, which may come back to such a file with nothing but the place of its row.
   * @internal
   */
  async openMadeFile(name: string, address: FieldAddress): ReturnType<typeof openMadeFile> {
    await this.settled();
    return openMadeFile(this.#parsing.session!, name, address);
  }

  /** All rows, with every section opened. The JSON is that of `parse()`. */
  async exportAs(format: 'json' | 'csv'): Promise<string> {
    await this.settled();
    const session = this.#parsing.session;
    const { now } = this.opener;
    if (!session) throw now.status === 'failed' ? now.error : new Error('No source is open.');
    return exportText(session, format);
  }

  /** Moves the keyboard focus to the table. */
  override focus(options?: FocusOptions): void {
    this.#focus.want(options);
    this.applyProperties();
    if (this.opener.document) this.#focus.give(this.#table);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#scripts.watchChildren(this, () => this.requestUpdate());
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#scripts.stopWatching();
    this.#table.disconnect();
  }

  protected get shown(): { document?: ByteDocument; selection: ByteRange | null } {
    return { document: this.opener.document, selection: this.#selection };
  }

  protected showRange(range: ByteRange): void {
    this.selection = range;
  }

  protected ownCommands(): CommandRecord[] {
    const find = (selector: string) => this.#table.element.querySelector<HTMLInputElement>(selector);
    return tableCommands({
      rows: this.#rows,
      notices: this.notices,
      fire: (event) => this.dispatchEvent(event),
      isOpen: () => this.opener.document !== undefined,
      settled: () => this.#table.settled(),
      showFieldMenu: () => this.#showFieldMenu(below(find('[aria-selected=true] .name') ?? find('.header')!)),
      focusFilter: () => (find('.filter')!.focus(), find('.filter')!.select()),
      toggle: (option) => {
        const offsetFormat = this.offsetFormat === 'hex' ? 'decimal' : 'hex';
        const options = option === 'offsetFormat' ? ({ offsetFormat } as const) : { [option]: !this[option] };
        Object.assign(this, options);
        this.dispatchEvent(new OptionsChangeEvent(options));
      },
      editable: () => this.editable,
      follow: (range) => {
        if (!this.dispatchEvent(new FieldFollowEvent(range))) return;
        this.#select(range);
        void this.reveal(range.offset);
      },
      pickParser: () =>
        chooseFile(
          this.shadowRoot!,
          (...files) => this.notices.track(this.loadParser(...files)),
          '.js,.mjs,.txt,.ksy',
          true,
        ),
      reload: () => this.#parsing.reload(),
    });
  }

  protected viewSettled(): Promise<void> {
    return this.#table.settled();
  }

  protected inputChanged(): void {
    this.#loadedFormat = undefined;
    if (this.#restoring) this.#wantedRows = undefined;
    if (this.#pending) this.#pending = 'differs';
    else this.#select(null);
    if (this.matches(':focus-within')) this.#focus.want({ preventScroll: true });
  }

  protected override removed(): void {
    super.removed();
    this.#parsing.suspend();
  }

  protected override updated(changed: PropertyValues): void {
    super.updated(changed);
    const { document } = this.opener;
    const table = this.#table;
    if (this.#pending === 'set') this.#pending = undefined;
    if (changed.has('format')) this.#loadedFormat = undefined;
    if (!this.isConnected) return;
    table.element.hidden = !document;
    const scripts = this.#scripts.gather(
      this,
      this.checkedExtensions.flatMap(({ parsers }) => parsers),
    );
    if (this.opener.now.status === 'loading') preloadParseWorker(scripts);
    this.#parsing.update(document, scripts);
    table.connect();
    if (changed.has('filter')) table.filtering.apply();
    if (changed.has('theme') || changed.has('language')) table.blocks.restyle();
    table.draw();
    if (!document) return;
    this.#focus.give(table);
    if (this.#pending) this.notices.track(this.#revealSelection(this.#selection));
    this.#pending = undefined;
    if (this.#wantedRows && !this.#restoring) this.notices.track(this.#restoreRows(this.#wantedRows));
  }

  protected override render(): TemplateResult {
    return html`
      <div class="frame" part="frame" lang=${this.language.tag}>
        <div class="main">${this.#table.element} ${this.opener.render(this.t)}</div>
        ${this.notices.render()}
      </div>
    `;
  }

  async #restoreRows(state: RowState): Promise<void> {
    this.#restoring = true;
    while (this.#parsing.running) await this.#parsing.running;
    if (state === this.#wantedRows) await this.#table.restore(state);
    if (state === this.#wantedRows) this.#wantedRows = undefined;
  }

  async #revealSelection(range: ByteRange | null): Promise<void> {
    const rows = this.#rows;
    await this.#parsing.running;
    if (range) await rows.reveal(range, true);
    else if (rows.listing) rows.listing.active = undefined;
    rows.draw();
  }

  #showTableMenu(at: Point): void {
    showMenu(this.shadowRoot!, at, tableMenu(this.commandSet, this.#rows, this, this.addedCommands));
  }

  #showFieldMenu(at: Point): void {
    const menu = fieldMenu(this.commandSet, this.t, this.#rows, this.#table.blocks);
    if (menu) showMenu(this.shadowRoot!, at, menu);
  }

  /** For a source that has become shorter. */
  #cutSelection(): void {
    const { size } = this.opener.document!;
    const selection = this.#selection;
    if (selection && rangeEnd(selection) > size)
      this.#select(
        selection.offset < size ? { offset: selection.offset, length: size - selection.offset } : null,
      );
    this.announceChange();
  }

  #select(range: ByteRange | null): boolean {
    if (sameRange(range, this.#selection)) return false;
    this.#selection = range;
    this.dispatchEvent(new SelectionChangeEvent(this.selection));
    this.announceChange();
    return true;
  }
}

define('struct-view', StructView);

declare global {
  interface HTMLElementTagNameMap {
    'struct-view': StructView;
  }
}
