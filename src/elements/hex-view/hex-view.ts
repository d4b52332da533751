import type { PropertyValues, TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { sameRange, type ByteRange, type ByteSource } from '../../sources/byte-source.js';
import type { CommandRecord } from '../../state/commands.js';
import { EditQueue } from '../../state/edit-queue.js';
import { Editor, type EditResult } from '../../state/editor.js';
import { ViewState, type Action, type Snapshot } from '../../state/view-state.js';
import { baseStyles } from '../../ui/base.styles.js';
import { TEXT_OPTIONS } from '../../ui/byte-options.js';
import { highlightsIn } from '../../ui/highlights.js';
import { showMenu, type Point } from '../../ui/menu.js';
import { themeStyles } from '../../ui/theme.styles.js';
import { ByteElement, textEncodingOf } from '../shared/byte-element.js';
import { parseSizeChanges } from '../shared/attributes.js';
import { checkOffset, checkSelection } from '../shared/check-range.js';
import { define } from '../shared/define.js';
import {
  BeforeEditEvent,
  CursorChangeEvent,
  EditEvent,
  ElementEvent,
  MatchesChangeEvent,
  SaveEvent,
  SelectionChangeEvent,
  ViewportChangeEvent,
} from '../shared/events.js';
import { barStyles } from './bars/bars.styles.js';
import type { Chunk } from './bars/chunk-navigator.js';
import { parseStatusLayout, type StatusLayout } from './bars/status-bar.js';
import type { MakeEdit } from './commands/edit-commands.js';
import { contextMenu, hexCommands } from './commands/hex-commands.js';
import { FindBar } from './find/find-bar.js';
import { findBarStyles } from './find/find-bar.styles.js';
import { Finder } from './find/finder.js';
import { hexViewStyles } from './hex-view.styles.js';
import { pastedBytes } from './input/copying.js';
import { confirmResize } from './input/dialogs.js';
import { Pointer } from './input/pointer.js';
import { takeTextFrom, watchEscape } from './input/text-input.js';
import { Grid } from './render/grid.js';
import { markStyles } from './render/marks.styles.js';
import { chunkSide, Overlays, statusSide } from './render/overlays.js';
import { renderFrame } from './render/frame.js';

/**
 * The bytes of a source of any size, as hex and as text.
 *
 * @tagname hex-view
 *
 * @fires {MatchesChangeEvent} matches-change - The find bar found more matches, or dropped those that it had.
 *
 * @slot statusbar-left - Shown where the `left` list of `statusbar-layout` has the item `slot`.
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
  static override styles = [themeStyles, baseStyles, hexViewStyles, markStyles, barStyles, findBarStyles];

  /** Makes the element as high as its rows, for documents and print. A source above 64 KiB still scrolls. */
  @property({ attribute: 'expand-to-content', type: Boolean, reflect: true }) expandToContent = false;

  /** Where the status bar is. */
  @property({ useDefault: true }) statusbar: 'top' | 'bottom' | 'none' = 'bottom';

  /** The items of the status bar, as an object or as JSON. */
  @property({ attribute: 'statusbar-layout' }) statusbarLayout?: StatusLayout | string | null;

  /** Where to show the chunk navigator, a list for jumping to equal-sized chunks of the source. */
  @property({ attribute: 'chunk-navigator' }) chunkNavigator: 'left' | 'right' | 'top' | 'bottom' | 'none' =
    'none';

  /** The size of a chunk in bytes. By default there are up to 64 chunks. There are never more than 1,024. */
  @property({ attribute: 'chunk-size', type: Number }) chunkSize?: number | null;

  /** Gives the content of an item of the chunk navigator: text, a DOM node or a Lit template. */
  @property({ attribute: false }) renderChunk?: ((chunk: Chunk) => unknown) | null;

  readonly #state = new ViewState((now, before) => this.#onStateChange(now, before));
  readonly #queue = new EditQueue((released) => this.notices.track(released, 'edit'));
  readonly #editor = new Editor(this.#state, {
    beforeEdit: (intent, column) => this.dispatchEvent(new BeforeEditEvent(intent, column)),
    afterEdit: (intent, change) => this.dispatchEvent(new EditEvent(intent, change)),
    revealCursor: () => this.#revealCursor(),
    askToResize: (growth, onAgreed) =>
      void confirmResize(this.shadowRoot!, this.t, growth).then((agreed) => agreed && this.#edit(onAgreed)),
  });
  readonly #grid: Grid = new Grid(this, this.notices, {
    pending: () => {
      const { digit, span, cursor } = this.#state.now;
      return digit === undefined ? undefined : { offset: span?.offset ?? cursor, digit };
    },
    onDraw: (geometry, onlyScrolled) => {
      this.#pointer!.refresh();
      const [now, hover, matches] = [
        this.#state.now,
        this.#pointer!.hover?.offset,
        this.matchesIn(geometry.drawn),
      ];
      this.#overlays!.draw({ now, geometry, hover, matches, onlyScrolled, statusLayout: this.#statusLayout });
    },
    onViewportChange: (range) => this.dispatchEvent(new ViewportChangeEvent(range)),
    onReadError: (error) => this.reportReadError(error, () => this.#grid.show(this.#state.now.document)),
  });
  readonly #finder: Finder = new Finder(this.#state, this.t, {
    onChange: () => this.#redraw(),
    revealCursor: () => this.#revealCursor(true),
    beforeJump: () => this.#beforeJump(),
    mayResize: (growth, retry) => this.#editor.mayResize(growth, retry),
    edit: (intent, after) => (this.#edit((editor) => editor.apply(intent, after)), this.#queue.idle()),
    waitFor: (work) => this.notices.track(work),
  });
  readonly #findBar = new FindBar(this.#finder, this.#grid, this.t, {
    container: () => this.#find('.find-slot'),
    encoding: () => this.encoding,
    onClose: () => this.#takeFocus(),
    onMatchesChange: (count) => this.dispatchEvent(new MatchesChangeEvent(count)),
    waitFor: (work) => this.notices.track(work),
  });
  readonly #justEscaped = watchEscape(this);
  /** These two need the shadow root's content. */
  #pointer?: Pointer;
  #overlays?: Overlays;
  #statusLayout?: StatusLayout;
  #unwatch?: () => void;
  /** What a program set since the last update, which outlives a change of source in that update. */
  #placed: { actions: Action[]; top?: number } = { actions: [] };

  /** The selected bytes. When the user only places the cursor, it is the one byte at the cursor. */
  @property({ attribute: false })
  get selection(): ByteRange | null {
    const { selection } = this.#state.now;
    return selection && { ...selection };
  }

  set selection(range: ByteRange | null) {
    this.#place({ type: 'select', range: checkSelection(range) }, sameRange(range, this.selection));
  }

  /** The offset of the byte at the cursor. */
  @property({ attribute: 'cursor-offset', type: Number })
  get cursorOffset(): number {
    return this.#state.now.cursor;
  }

  set cursorOffset(offset: number) {
    const cursor = checkOffset('cursorOffset', offset ?? 0);
    if (cursor > 0 || this.cursorOffset > 0)
      this.#place({ type: 'move', offset: cursor }, cursor === this.cursorOffset);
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
    return this.#state.now.document?.current ?? null;
  }

  /** True where typing inserts, and false where it overwrites. */
  get inserting(): boolean {
    return this.#state.now.inserting;
  }

  /** Scrolls a byte's row to the top. With `ifNeeded`, it only brings the row into view. */
  scrollToByte(offset: number, { ifNeeded = false } = {}): void {
    const { scroller, layout } = this.#grid;
    this.#placed.top = checkOffset('The offset', offset);
    if (ifNeeded && scroller.visibleLines === 0) scroller.measure();
    if (ifNeeded && this.#state.now.document) scroller.jumpTo(layout.rowOf(offset));
    else this.#grid.topOffset = offset;
  }

  /** @internal Selects from one byte to another as a drag would, so that the cursor is at the second. */
  selectBetween(anchor: number, cursor: number): void {
    this.#place({ type: 'move', offset: checkOffset('The anchor', anchor) }, false);
    this.#place({ type: 'move', offset: checkOffset('The cursor', cursor), extend: true }, false);
  }

  /** The matches of the find bar that overlap a range, up to `most` of them. */
  matchesIn(range: ByteRange, most = Infinity): ByteRange[] {
    return this.#finder.search?.matches.overlapping(range, most) ?? [];
  }

  /** Makes an edit as the user would: `before-edit` is fired, and it can be undone. False if the view is not editable, no source is open, or the edit is not possible. */
  replace(range: ByteRange, bytes: Uint8Array): boolean {
    // Copies, since the edit may have to wait for its turn.
    const intent = { type: 'replace', range: checkSelection(range)!, bytes: bytes.slice() } as const;
    const after = { offset: range.offset, length: bytes.length };
    this.applyProperties();
    return this.#edit((editor) => editor.apply(intent, after) || true);
  }

  /** Undoes the latest edit. */
  undo(): void {
    this.applyProperties();
    this.#edit((editor) => editor.apply({ type: 'undo' }));
  }

  /** Redoes the edit that was last undone. */
  redo(): void {
    this.applyProperties();
    this.#edit((editor) => editor.apply({ type: 'redo' }));
  }

  /** Moves the keyboard focus to the bytes. */
  override focus(options?: FocusOptions): void {
    this.applyProperties();
    this.#find('textarea')?.focus(options);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener('beforeunload', this.#warnBeforeUnload);
    if (!this.hasUpdated) return;
    this.#grid.connect(this.renderRoot);
    this.#watch();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener('beforeunload', this.#warnBeforeUnload);
    this.#unwatch?.();
    this.#grid.disconnect();
    this.#pointer?.release();
    this.#findBar.stop();
  }

  protected get shown(): Snapshot {
    return this.#state.now;
  }

  protected showRange(range: ByteRange): void {
    this.selection = range;
    this.scrollToByte(range.offset, { ifNeeded: true });
  }

  protected ownCommands(): CommandRecord[] {
    const [state, grid, editor, queue, findBar] = [
      this.#state,
      this.#grid,
      this.#editor,
      this.#queue,
      this.#findBar,
    ];
    const { t, notices } = this;
    return hexCommands({
      ...{ state, grid, editor, queue, findBar, t, notices },
      root: () => this.shadowRoot!,
      edit: this.#edit,
      justEscaped: this.#justEscaped,
      onlyScrolls: () => this.hideCursor && !this.editable,
      notation: () => grid.layout.notation,
      encoding: () => textEncodingOf(this),
      saveSelection: () => this.runCommand('save-selection'),
      focus: () => this.focus(),
      beforeJump: () => this.#beforeJump(),
      showMenu: (at) => this.#showMenu(at),
      onEnd: (name, range) => {
        this.#redraw();
        if (name !== undefined) this.dispatchEvent(new SaveEvent(name, range ?? null));
      },
    });
  }

  protected viewSettled(): Promise<void> {
    this.#findBar.flush();
    return this.#grid.settled();
  }

  protected inputChanged(): void {
    const { actions, top = 0 } = this.#placed;
    this.#state.dispatch({ type: 'reset' }, ...actions);
    this.#grid.topOffset = top;
  }

  protected override willUpdate(changed: PropertyValues<this>): void {
    super.willUpdate(changed);
    const { notices, editable } = this;
    const { document } = this.opener;
    this.#placed = { actions: [] };
    if (TEXT_OPTIONS.some((name) => changed.has(name))) this.#grid.text.configure(this);
    if (changed.has('cellClassForByte')) notices.clear('cells');
    if (changed.has('statusbarLayout'))
      this.#statusLayout = notices.attempt('status', () => parseStatusLayout(this.statusbarLayout));
    const sizeChanges = notices.attempt('sizes', () => parseSizeChanges(this.sizeChanges)) ?? 'ask';
    this.#state.dispatch(
      { type: 'mode', editable: Boolean(editable), sizeChanges },
      { type: 'show', document },
    );
  }

  protected override firstUpdated(): void {
    const [state, grid] = [this.#state, this.#grid];
    // Input that has to wait keeps the encoding that it was given in.
    const write = (work: (editor: Editor, encoding: string) => EditResult): void => {
      const encoding = textEncodingOf(this);
      this.#edit((editor) => work(editor, encoding));
    };
    takeTextFrom(this.#find('textarea') as HTMLTextAreaElement, {
      type: (text) => write((editor, encoding) => editor.type(text, encoding)),
      deleteBackward: () => this.#edit((editor) => editor.delete(-1)),
      paste: (data) =>
        write((editor, encoding) => editor.write(pastedBytes(data, state.now.column, encoding))),
    });
    this.#pointer = new Pointer(this.#find('.body')!, grid, state, this.#queue, {
      fire: (event) => this.dispatchEvent(event),
      focus: () => this.#takeFocus(),
      showMenu: (at) => this.#showMenu(at),
      titleAt: (offset) =>
        highlightsIn(this.highlights, { offset, length: 1 })
          .flatMap(({ label }) => label || [])
          .join('\n'),
    });
    this.#overlays = new Overlays(this.shadowRoot!, grid, this, this.notices);
    if (this.isConnected) grid.connect(this.renderRoot);
  }

  protected override updated(changed: PropertyValues<this>): void {
    super.updated(changed);
    const onlyMarks = [...changed.keys()].every((name) =>
      /^(selection|cursorOffset|topOffset|highlights)$/.test(String(name)),
    );
    if (!onlyMarks) this.#grid.relayout();
    this.revealCursorOfMarkup();
    this.#markTyping();
    this.#redraw();
  }

  protected override render(): TemplateResult {
    return renderFrame({
      t: this.t,
      lang: this.language.tag,
      now: this.#state.now,
      chunkSide: chunkSide(this),
      statusSide: statusSide(this),
      cover: this.opener.render(this.t),
      notices: this.notices.render(),
      takeFocus: () => this.#takeFocus(),
      onFocus: () => this.#grid.redraw(),
    });
  }

  readonly #edit: MakeEdit = (work) => {
    const { notices } = this;
    const attempt = (): boolean => {
      const { document, editable } = this.#state.now;
      const result = document && editable && notices.attempt('edit', () => work(this.#editor));
      if (result instanceof Promise) this.#queue.hold(result);
      return Boolean(result);
    };
    return this.#queue.take(attempt) ?? true;
  };

  readonly #warnBeforeUnload = (event: Event): void => {
    if (this.modified) event.preventDefault();
  };

  #find(selector: string): HTMLElement | null | undefined {
    return this.shadowRoot?.querySelector<HTMLElement>(selector);
  }

  /** A framework that binds both ways gives back what it was told, which `isCurrent` keeps from moving the cursor. */
  #place(action: Action, isCurrent: boolean): void {
    this.#placed.actions.push(action);
    this.requestUpdate();
    if (!isCurrent) this.#queue.take(() => this.#state.dispatch(action));
  }

  #takeFocus(): void {
    this.focus({ preventScroll: true });
  }

  #beforeJump(): void {
    this.dispatchEvent(new ElementEvent('before-jump'));
  }

  #revealCursor(far = false): void {
    this.#grid.reveal(this.#state.now.cursor, this.#state.now.column, far);
  }

  #showMenu(at: Point): void {
    const { now } = this.#state;
    if (now.document)
      showMenu(this.shadowRoot!, at, contextMenu(this.commandSet, this.t, now, this.addedCommands));
  }

  #redraw(): void {
    this.#grid.redraw();
    this.#findBar.draw();
  }

  /** Tells the keys that are text from those that are commands. */
  #markTyping(): void {
    const { editable, column } = this.#state.now;
    this.#find('textarea')?.setAttribute('data-typing', editable ? column : 'no');
  }

  /** Follows the document for as long as the element is in a page. */
  #watch(): void {
    const { document } = this.#state.now;
    const show = (): void => {
      this.#grid.show(document);
      this.#state.dispatch({ type: 'show', document });
    };
    this.#unwatch?.();
    this.#unwatch = this.isConnected
      ? document?.subscribe(() => (show(), this.#findBar.restart()))
      : undefined;
    this.#grid.show(document);
    if (this.hasUpdated) this.requestUpdate();
  }

  #onStateChange(now: Snapshot, before: Snapshot): void {
    if (now.document !== before.document) {
      this.#queue.clear();
      this.#finder.reset();
      this.notices.clear('edit');
      this.#watch();
    }
    if (now.digit !== before.digit) this.#grid.repaint();
    if (now.column !== before.column) this.#markTyping();
    this.#redraw();
    if (now.cursor !== before.cursor) this.dispatchEvent(new CursorChangeEvent(now.cursor));
    if (!sameRange(now.selection, before.selection))
      this.dispatchEvent(new SelectionChangeEvent(this.selection));
    this.announceChange();
  }
}

define('hex-view', HexView);

declare global {
  interface HTMLElementTagNameMap {
    'hex-view': HexView;
  }
}
