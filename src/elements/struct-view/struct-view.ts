import { css, html, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { resolveKeymap } from '../../keyboard/keymap.js';
import type { ParameterValue } from '../../runtime/script.js';
import { sameRange, type ByteRange } from '../../sources/byte-source.js';
import { baseStyles } from '../shared/base.styles.js';
import { checkOffset, checkSelection } from '../shared/check-range.js';
import { define } from '../shared/define.js';
import { SelectionChangeEvent } from '../shared/events.js';
import type { Highlight } from '../shared/highlights.js';
import { KeyCommands } from '../shared/key-commands.js';
import type { FieldInfo } from '../shared/parse-events.js';
import { PendingFocus } from '../shared/pending-focus.js';
import { ScriptInputs, type ScriptInput } from '../shared/script-inputs.js';
import { SourceElement } from '../shared/source-element.js';
import { themeStyles } from '../shared/theme.styles.js';
import { STRUCT_KEYMAP } from './keymap.js';
import type { Table } from './table.js';

/** A script or a built-in format that can be named in `format`. */
export interface FormatInfo {
  name: string;
  label: string;
}

/**
 * The structure of a source, as a parser script or a built-in format describes it.
 *
 * @tagname struct-view
 *
 * @fires {FieldEvent} field-select - The user chose a field.
 * @fires {FieldEvent} field-hover - The pointer entered a field's row.
 * @fires {FieldEvent} field-leave - The pointer left a field's row.
 * @fires {FieldEditEvent} field-edit - The user typed a new value for a number. Write the bytes to your source.
 * @fires {Event} fields-change - Other fields are shown: more were parsed, or a section was opened or closed.
 * @fires {Event} parse-start - A parse begins. The errors and log lines that follow are its own.
 * @fires {ParseCompleteEvent} parse-complete - The top-level pass ended, also if it failed or no format matched.
 * @fires {ParseErrorEvent} parse-error - A script could not be loaded, or it or one of its sections failed.
 * @fires {ParserLogEvent} parser-log - A script called `dbgLog`.
 * @fires {ScriptLineRequestEvent} script-line-request - The user asked for the line that made a row or an error.
 * @fires {FileOpenEvent} file-open - The user chose to open an embedded file. Unless this is cancelled, it is downloaded.
 *
 * @csspart table-toolbar - The bar with the breadcrumb and the filter.
 * @csspart table-header - The column header.
 * @csspart field - Each row. The chosen one is also `selected-field`.
 * @csspart log - The log.
 */
export class StructView extends SourceElement {
  static override styles = [
    themeStyles,
    baseStyles,
    css`
      .table {
        display: flex;
        flex: 1;
        flex-direction: column;
        min-width: 0;
      }
      .notice {
        border-width: 1px 0 0;
        border-top: 1px solid var(--_border);
      }
    `,
  ];

  /** The URLs of parser scripts, separated by spaces. Scripts are tried before the built-in formats. */
  @property() parser?: string | null;

  /** Parser scripts as `{ name, script }` or `{ name, url }`. They are tried before all others. */
  @property({ attribute: false }) parsers?: readonly ScriptInput[] | null;

  /** The name of a script, or the id of a built-in format, to use whatever the file holds. */
  @property() format?: string | null;

  /** Values for the script's `getParameter` calls, by name. The inputs above the table set it too. */
  @property({ attribute: false }) parameters?: Readonly<Record<string, ParameterValue>> | null;

  /** Shows only the fields whose name or value holds this text. */
  @property() filter = '';

  /** How the Offset column is shown. */
  @property({ attribute: 'offset-format' }) offsetFormat: 'hex' | 'decimal' = 'decimal';

  /** Lets the user type new values for numbers, which fires `field-edit`. */
  @property({ type: Boolean }) editable = false;

  /** Marks the row that holds this byte, as if the pointer were over it. */
  @property({ attribute: false }) hoverOffset?: number | null;

  readonly #keys = new KeyCommands(
    { host: this, notices: this.notices, track: this.track },
    Object.fromEntries(
      Object.keys(STRUCT_KEYMAP).map((name) => [name, () => this.#table?.commands[name]!() ?? !!this.#table]),
    ),
    (given) => resolveKeymap(STRUCT_KEYMAP, given),
  );
  readonly #scripts = new ScriptInputs(this);
  /** All of the table loads on demand, so that a page shows its bytes first. */
  #table?: Table;
  readonly #focus = new PendingFocus(this);
  #loading = false;
  #selection: ByteRange | null = null;
  #selectionToReveal = false;
  /** Set since the last update, and so meant for a source that is set along with it. */
  #selectionIsNew = false;

  /** The bytes of the chosen field. Setting it reveals the deepest field that holds the range. */
  @property({ attribute: false })
  get selection(): ByteRange | null {
    return this.#selection && { ...this.#selection };
  }

  set selection(range: ByteRange | null) {
    this.#selectionIsNew = true;
    this.requestUpdate();
    if (this.#select(checkSelection(range))) this.#selectionToReveal = true;
  }

  /** The script or built-in format in use. */
  get activeFormat(): FormatInfo | null {
    const choice = this.#table?.parsing.session?.choice;
    return choice ? { name: choice.name, label: choice.label } : null;
  }

  /** All that `format` can name: the scripts, and then the built-in formats. Empty until a source is open. */
  get formats(): FormatInfo[] {
    return this.#table?.parsing.formats ?? [];
  }

  /** Chooses the deepest field that holds a byte, and opens the sections above it; with `open: false`, the deepest that is shown. */
  async reveal(offset: number, { open = true } = {}): Promise<FieldInfo | null> {
    const range = { offset: checkOffset('The offset', offset), length: 1 };
    this.applyProperties();
    if (!this.#table?.parsing.session) await this.settled();
    return this.#table?.reveal(range, open) ?? null;
  }

  /** The deepest field that holds a byte, among those that are parsed so far. */
  fieldAt(offset: number): FieldInfo | null {
    return this.#table?.fieldAt(offset) ?? null;
  }

  /** As `fieldAt`, but it first parses the closed sections that hold the byte. What is shown stays as it is. */
  async findField(offset: number): Promise<FieldInfo | null> {
    await this.settled();
    return this.#table?.findField(checkOffset('The offset', offset)) ?? null;
  }

  /** A tint for each shown field within a range, for the `highlights` of a `<hex-view>`. */
  tintsIn(range: ByteRange): Highlight[] {
    return this.#table?.tintsIn(range) ?? [];
  }

  /** Fetches the scripts and parses again. The open sections and the scroll position stay. */
  reload(): void {
    this.runCommand('reload');
  }

  /** All rows, with every section opened. The JSON is that of `parse()`. */
  async exportAs(format: 'json' | 'csv'): Promise<string> {
    const { exportText } = await import('./export.js');
    await this.settled();
    const session = this.#table?.parsing.session;
    if (!session) throw this.sources.error ?? new Error('No source is open.');
    return exportText(session, format);
  }

  /** Puts the keyboard in the table. */
  override focus(options?: FocusOptions): void {
    this.#focus.want(options);
    this.applyProperties();
    if (this.#table && this.sources.current) this.#focus.give(this.#table);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    // An element that is only being moved is back by then, and keeps its worker.
    queueMicrotask(() => this.isConnected || this.#table?.parsing.suspend());
    this.#table?.disconnect();
  }

  protected run(command: string): boolean {
    return this.#keys.run(command);
  }

  protected async viewSettled(): Promise<void> {
    await this.#table?.settled();
  }

  protected inputChanged(): void {
    this.#selectionToReveal ||= this.#selectionIsNew;
    if (!this.#selectionToReveal) this.#select(null);
    if (this.matches(':focus-within')) this.#focus.want({ preventScroll: true });
  }

  protected override updated(changed: PropertyValues<this>): void {
    this.#selectionIsNew = false;
    if (!this.isConnected) return;
    if (this.sources.current && !this.#loading) {
      this.#loading = true;
      this.track(this.#loadTable());
    }
    const table = this.#table;
    if (!table) return;
    table.update(this.sources.current, this.#scripts.all, changed);
    if (this.sources.current) this.#focus.give(table);
    if (!this.#selectionToReveal || !this.sources.current) return;
    this.#selectionToReveal = false;
    this.track(table.follow(this.#selection));
  }

  protected override render(): TemplateResult {
    return html`
      <div class="frame" part="frame">
        <div class="main">
          <div class="table" ?hidden=${!this.sources.current}></div>
          ${this.sources.renderState()}
        </div>
        ${this.notices.render()}
      </div>
    `;
  }

  async #loadTable(): Promise<void> {
    const { Table } = await import('./table.js');
    this.#table = new Table({
      element: this,
      notices: this.notices,
      track: this.track,
      select: (range) => this.#select(range),
      bindingOf: (command) => this.#keys.bindingOf(command),
      reportReadError: (error, retry) => this.reportReadError(error, retry),
    });
    this.requestUpdate();
  }

  #select(range: ByteRange | null): boolean {
    if (sameRange(range, this.#selection)) return false;
    this.#selection = range;
    this.dispatchEvent(new SelectionChangeEvent(this.selection));
    return true;
  }
}

define('struct-view', StructView);

declare global {
  interface HTMLElementTagNameMap {
    'struct-view': StructView;
  }
}
