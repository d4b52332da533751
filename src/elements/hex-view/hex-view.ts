import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { sameRange, type ByteRange, type ByteSource } from '../../sources/byte-source.js';
import { cacheFor } from '../../sources/page-cache.js';
import { baseStyles } from '../shared/base.styles.js';
import { ByteElement, TEXT_OPTIONS } from '../shared/byte-element.js';
import { checkOffset, checkSelection } from '../shared/check-range.js';
import { define } from '../shared/define.js';
import { CursorChangeEvent, SelectionChangeEvent } from '../shared/events.js';
import { PROBE_TEXT } from '../shared/scroller.js';
import { themeStyles } from '../shared/theme.styles.js';
import { Caret } from './caret.js';
import type { Chunk } from './chunk-navigator.js';
import { ControlsLoader } from './controls-loader.js';
import { Editing } from './editing.js';
import type { FindBar } from './find-bar.js';
import { Grid } from './grid.js';
import { hexViewStyles } from './hex-view.styles.js';
import type { MarkGeometry } from './mark-painter.js';
import { chunkSide, statusSide } from './sides.js';
import type { StatusLayout } from './status-bar.js';
import { takeTextFrom } from './text-input.js';
import { Turns } from './turns.js';
import type { View } from './view.js';

/**
 * The bytes of a source of any size, as hex and as text.
 *
 * @tagname hex-view
 *
 * @fires {MatchesChangeEvent} matches-change - The find bar found more matches, or dropped those that it had.
 *
 * @slot statusbar-left - Stands where the left list of `statusbar-layout` has `slot`.
 * @slot statusbar-middle - The same in the middle list.
 * @slot statusbar-right - The same in the right list.
 * @slot chunk-header - Replaces the heading of the chunk navigator.
 *
 * @csspart header - The column header.
 * @csspart bytes - The area of the rows.
 * @csspart statusbar - The status bar.
 * @csspart status-item - Each of its items, which is also `status-offset`, `status-hex` and so on.
 * @csspart chunks - The chunk navigator.
 * @csspart chunk-header - Its heading.
 * @csspart chunk - Each of its items. The one in view is also `current-chunk`.
 * @csspart find-bar - The find bar.
 */
export class HexView extends ByteElement {
  static override styles = [themeStyles, baseStyles, hexViewStyles];

  /** Makes the element as high as its rows, for documents and print. A source above 64 KiB scrolls all the same. */
  @property({ attribute: 'expand-to-content', type: Boolean, reflect: true }) expandToContent = false;

  /** Where the status bar is. */
  @property({ useDefault: true }) statusbar: 'top' | 'bottom' | 'none' = 'bottom';

  /** The items of the status bar, as an object or as JSON. */
  @property({ attribute: 'statusbar-layout' }) statusbarLayout?: StatusLayout | string | null;

  /** The side for a list that jumps among equal parts of the source. */
  @property({ attribute: 'chunk-navigator' }) chunkNavigator: 'left' | 'right' | 'top' | 'bottom' | 'none' =
    'none';

  /** The bytes in each part. By default there are up to 64 parts, and never more than 1,024. */
  @property({ attribute: 'chunk-size', type: Number }) chunkSize?: number | null;

  /** Gives the content of an item of the chunk navigator: text, a DOM node or a Lit template. */
  @property({ attribute: false }) renderChunk?: ((chunk: Chunk) => unknown) | null;

  readonly #caret = new Caret(() => this.#onCaretChange());
  readonly #grid: Grid = new Grid(this, this.notices, {
    pending: () => this.#pendingDigit(),
    onDraw: (geometry, onlyScrolled) => this.#onDraw(geometry, onlyScrolled),
    onReadError: (error) => this.reportReadError(error, () => this.#watch()),
  });
  readonly #editing = new Editing(
    () => this.#view,
    () => this.#watch(),
  );
  readonly #view: View = {
    host: this,
    grid: this.#grid,
    caret: this.#caret,
    editing: this.#editing,
    turns: new Turns(this.track),
    notices: this.notices,
    track: this.track,
  };
  readonly #controls = new ControlsLoader(this.#view);
  #opened?: ByteSource;
  #unwatch?: () => void;
  #told: { cursor: number; selection: ByteRange | null; digit?: number } = { cursor: 0, selection: null };
  /** What a program set since the last update, which outlives a change of source in that update. */
  #placed: { selection?: ByteRange | null; cursor?: number; top?: number } = {};

  /** The selected bytes. A cursor that the user has placed selects its own byte. */
  @property({ attribute: false })
  get selection(): ByteRange | null {
    return this.#caret.selection && { ...this.#caret.selection };
  }

  set selection(range: ByteRange | null) {
    const selection = (this.#placed.selection = checkSelection(range));
    // A framework that binds both ways gives back what it was told.
    if (!sameRange(selection, this.#caret.selection))
      this.#view.turns.take(() => this.#caret.select(selection));
  }

  /** The offset of the byte at the cursor. */
  @property({ attribute: 'cursor-offset', type: Number })
  get cursorOffset(): number {
    return this.#caret.cursor;
  }

  set cursorOffset(offset: number) {
    const cursor = (this.#placed.cursor = checkOffset('cursorOffset', offset ?? 0));
    if (cursor !== this.#caret.cursor) this.#view.turns.take(() => this.#caret.moveTo(cursor));
  }

  /** The offset of the first byte in view. */
  @property({ attribute: 'top-offset', type: Number })
  get topOffset(): number {
    return this.#grid.topOffset;
  }

  set topOffset(offset: number) {
    this.#placed.top = checkOffset('topOffset', offset ?? 0);
    if (this.#placed.top !== this.topOffset) this.#grid.topOffset = this.#placed.top;
  }

  /** The bytes of the rows that are wholly or partly in view. */
  get visibleRange(): ByteRange {
    // It may have been hidden until now.
    if (this.#grid.scroller.visibleLines === 0) this.#grid.scroller.measure();
    return this.#grid.visibleRange;
  }

  /** The bytes that are shown, with their edits; null until a source is open. Other views can take it as their `source`. */
  get activeSource(): ByteSource | null {
    return this.#editing.edits ?? this.#opened ?? null;
  }

  /** True while there are edits that are not saved. */
  get modified(): boolean {
    return this.#editing.edits?.modified ?? false;
  }

  /** True where typing inserts, and false where it overwrites. */
  get inserting(): boolean {
    return this.#caret.inserting;
  }

  /** Scrolls a byte's row to the top. With `ifNeeded`, it only brings the row into view. */
  scrollToByte(offset: number, { ifNeeded = false } = {}): void {
    const { scroller, layout } = this.#grid;
    this.#placed.top = checkOffset('The offset', offset);
    if (ifNeeded && this.#opened) scroller.jumpTo(layout.rowOf(offset));
    else this.#grid.topOffset = offset;
  }

  /** The matches of the find bar that overlap a range, up to a number. */
  matchesIn(range: ByteRange, most = Infinity): ByteRange[] {
    return this.#findBar?.matchesIn(range, most) ?? [];
  }

  /** Makes an edit as the user would: `before-edit` is fired, and it can be undone. False if the view is not editable, or no source is open. */
  replace(range: ByteRange, bytes: Uint8Array): boolean {
    // Copies, since the edit may have to wait for its turn.
    const intent = { type: 'replace', range: checkSelection(range)!, bytes: bytes.slice() } as const;
    const after = { offset: range.offset, length: bytes.length };
    this.applyProperties();
    return this.#editing.perform((editor) => editor.apply(intent, after));
  }

  /** Takes back the latest edit. */
  undo(): void {
    this.runCommand('undo');
  }

  /** Makes the edit that was last taken back again. */
  redo(): void {
    this.runCommand('redo');
  }

  /** The bytes with their edits. */
  async toBlob(): Promise<Blob> {
    const { EditableSource } = await import('../../editing/editable-source.js');
    await this.opened();
    if (!this.#opened) throw this.sources.error ?? new Error('No source is open.');
    return (this.#editing.edits ?? new EditableSource(this.#opened)).toBlob();
  }

  /** Puts the keyboard in the bytes. */
  override focus(options?: FocusOptions): void {
    this.applyProperties();
    this.#find('textarea')?.focus(options);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (!this.hasUpdated) return;
    this.#grid.connect(this.renderRoot);
    this.#watch();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#grid.disconnect();
    this.#watch();
  }

  protected run(command: string): boolean {
    return this.#controls.run(command);
  }

  protected viewSettled(): Promise<void> {
    this.#findBar?.flush();
    return this.#grid.settled();
  }

  protected inputChanged(): void {
    const { selection = null, cursor, top = 0 } = this.#placed;
    this.#open(undefined);
    this.#caret.cursor = 0;
    this.#caret.select(selection);
    if (cursor) this.#caret.moveTo(cursor);
    this.#grid.topOffset = top;
  }

  protected override reopen(): void {
    if (!this.modified) return super.reopen();
    const ask = import('../shared/dialog.js').then(({ confirmDiscard }) =>
      confirmDiscard(this, this.#opened?.name),
    );
    return void ask.then((discard) => discard && super.reopen());
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    super.willUpdate(changed);
    this.#placed = {};
    if (this.sources.current !== this.#opened) this.#open(this.sources.current);
    if (TEXT_OPTIONS.some((name) => changed.has(name))) this.#grid.text.configure(this);
    if (changed.has('cellClassForByte')) this.notices.clear('cells');
    if (changed.has('editable')) {
      this.#caret.digit = undefined;
      this.#limitCaret();
      if (this.editable) this.track(this.#editing.load());
    }
    // Typing must not wait, and a layout's slots show without any bytes.
    if (this.editable || this.statusbarLayout) this.#controls.preload();
  }

  protected override firstUpdated(): void {
    takeTextFrom(this.#find('textarea') as HTMLTextAreaElement, this.#editing);
    this.#markTyping();
    this.#controls.listen(this.#find('.viewport')!);
    if (this.isConnected) this.#grid.connect(this.renderRoot);
  }

  protected override updated(changed: PropertyValues<this>): void {
    const onlyMarks = [...changed.keys()].every((name) =>
      /^(selection|cursorOffset|topOffset|highlights)$/.test(String(name)),
    );
    if (onlyMarks) this.#grid.redraw();
    else this.#grid.relayout();
  }

  protected override render(): TemplateResult {
    const side = chunkSide(this);
    return html`
      <div class="frame" part="frame">
        <div class="find-slot"></div>
        <div class="main chunks-${side}">
          <div class="scroller" tabindex="-1" @focus=${() => this.focus({ preventScroll: true })}>
            <div class="track">
              <div class="viewport">
                <div class="header" part="header" aria-hidden="true"></div>
                <div class="body" part="bytes" aria-hidden="true">
                  <div class="sheet">
                    <svg class="marks"></svg>
                    <div class="rows"></div>
                  </div>
                </div>
                <textarea
                  data-commands
                  aria-label="Bytes${this.#opened?.name ? ` of ${this.#opened.name}` : ''}"
                  aria-roledescription=${this.editable ? 'hex editor' : 'hex view'}
                  aria-describedby="hint"
                  ?readonly=${!this.editable}
                  autocapitalize="off"
                  autocomplete="off"
                  autocorrect="off"
                  spellcheck="false"
                  @focus=${() => this.#grid.redraw()}
                ></textarea>
              </div>
            </div>
          </div>
          <div
            class="chunks"
            part="chunks"
            role="group"
            aria-label="Parts of the file"
            ?hidden=${!side}
          ></div>
          ${this.sources.renderState()}
        </div>
        ${this.notices.render()}
        <div
          class="bar status ${statusSide(this)}"
          part="statusbar"
          ?hidden=${statusSide(this) === 'none'}
        ></div>
        <span class="probe" aria-hidden="true">${PROBE_TEXT}</span>
        <span class="unseen spoken" aria-live="polite" aria-atomic="true"></span>
        <span id="hint" hidden
          >Press ? for the keys.${this.editable ? ' Escape, then Tab, leaves.' : nothing}</span
        >
      </div>
    `;
  }

  get #findBar(): FindBar | undefined {
    return this.#controls.current?.onDemand.findBar;
  }

  #find(selector: string): HTMLElement | null | undefined {
    return this.shadowRoot?.querySelector<HTMLElement>(selector);
  }

  #open(source: ByteSource | undefined): void {
    this.#opened = source;
    this.#view.turns.clear();
    this.#editing.start(source);
    this.#findBar?.forget();
    this.#watch();
  }

  /** Follows the active source for as long as the element is in a page. */
  #watch(): void {
    const source = this.activeSource ?? undefined;
    const show = (): void => {
      this.#grid.show(source);
      this.#limitCaret();
    };
    this.#unwatch?.();
    this.#unwatch = undefined;
    window.removeEventListener('beforeunload', this.#editing.warnBeforeUnload);
    if (source && this.isConnected) {
      this.#unwatch = cacheFor(source).subscribe(() => {
        show();
        this.#findBar?.sourceChanged();
      });
      if (this.#editing.edits) window.addEventListener('beforeunload', this.#editing.warnBeforeUnload);
    }
    show();
  }

  #limitCaret(): void {
    this.#caret.limit(this.activeSource?.size ?? Infinity, this.editable);
  }

  #pendingDigit(): { offset: number; digit: number } | undefined {
    const { digit, cursor, spans, selection } = this.#caret;
    return digit === undefined ? undefined : { offset: spans ? selection!.offset : cursor, digit };
  }

  /** Tells the keys that are text from those that are commands. */
  #markTyping(): void {
    this.#find('textarea')?.setAttribute('data-typing', this.editable ? this.#caret.column : 'no');
  }

  #onCaretChange(): void {
    const { cursor, selection, digit } = this.#caret;
    const told = this.#told;
    this.#told = { cursor, selection, digit };
    this.#markTyping();
    if (digit !== told.digit) this.#grid.repaint();
    else this.#grid.redraw();
    this.#findBar?.draw();
    if (cursor !== told.cursor) this.dispatchEvent(new CursorChangeEvent(cursor));
    if (!sameRange(selection, told.selection)) this.dispatchEvent(new SelectionChangeEvent(this.selection));
  }

  #onDraw(geometry: MarkGeometry, onlyScrolled: boolean): void {
    const { source, loading } = this.#grid.bytes;
    if (source && !loading) this.#controls.preload();
    this.#controls.current?.draw(geometry, onlyScrolled);
  }
}

define('hex-view', HexView);

declare global {
  interface HTMLElementTagNameMap {
    'hex-view': HexView;
  }
}
