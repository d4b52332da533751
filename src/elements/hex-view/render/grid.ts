import { sameRange, type ByteRange } from '../../../sources/byte-source.js';
import type { ByteDocument } from '../../../state/document.js';
import type { Column } from '../../../state/view-state.js';
import { OffsetNotation, parseBaseAddress, type OffsetOptions } from '../../../text/offset-notation.js';
import { ByteWindow } from '../../../ui/byte-window.js';
import { FrameTask } from '../../../ui/frame-task.js';
import { Scroller } from '../../../ui/scroller.js';
import type { ByteElement } from '../../shared/byte-element.js';
import type { Notices } from '../../shared/notices.js';
import { Layout, type LayoutOptions } from './layout.js';
import type { MarkGeometry } from './mark-painter.js';
import { FITS_THE_GRID, type RowContent } from './row-block.js';
import { RowPainter } from './row-painter.js';
import { TextColumn } from './text-column.js';

const EXPAND_LIMIT = 64 * 1024;

export type GridOptions = LayoutOptions &
  OffsetOptions &
  Pick<ByteElement, 'baseAddress' | 'editable' | 'overscan' | 'cellClassForByte'> & {
    expandToContent: boolean;
  };

export interface GridHooks {
  /** The byte whose first digit has been typed. */
  pending(): RowContent['pending'];
  /** `onlyScrolled` is true if nothing else has changed since the last call. */
  onDraw(geometry: MarkGeometry, onlyScrolled: boolean): void;
  onViewportChange(range: ByteRange): void;
  onReadError(error: Error): void;
}

/** The scrolling part of a hex view: decides which rows are in view, has them read, and draws them. */
export class Grid {
  readonly scroller = new Scroller(() => this.#onScroll());
  readonly bytes: ByteWindow;
  readonly text: TextColumn;
  layout: Layout;
  #document?: ByteDocument;
  /** True where all rows are drawn, and the element is as high as they are. */
  expanded = false;
  readonly #frame = new FrameTask(() => this.#draw());
  #parts?: {
    scroller: HTMLElement;
    header: HTMLElement;
    sheet: HTMLElement;
    rows: RowPainter;
  };
  readonly #lineObserver = new ResizeObserver(([line]) => {
    if (this.#parts!.rows.allowForRounding(line!.contentRect.height - this.scroller.lineHeight))
      this.repaint();
  });
  #connected = false;
  #onlyScrolled = false;
  /** The byte that was last scrolled to the top. It outlasts changes of the row length, which round the row. */
  #topByte = 0;
  #announced: ByteRange | null = null;

  constructor(
    readonly options: GridOptions,
    readonly notices: Notices,
    readonly hooks: GridHooks,
  ) {
    const onLoad = (): void => {
      notices.clear('read');
      this.redraw();
    };
    this.bytes = new ByteWindow(onLoad, (error) => hooks.onReadError(error));
    this.text = new TextColumn(notices, () => this.relayout());
    this.layout = new Layout(options, new OffsetNotation(options, 0n, 0), 1, 80);
    this.scroller.onResize = () => {
      this.relayout();
      // Within the frame that resized it, so that no stretched picture shows.
      this.#frame.flush();
    };
  }

  get size(): number {
    return this.bytes.source?.size ?? 0;
  }

  get visibleRange(): ByteRange {
    const { top, visibleLines, lines } = this.scroller;
    return this.expanded
      ? this.#rangeOf(0, lines)
      : this.#rangeOf(Math.floor(top), Math.ceil(top + visibleLines));
  }

  get topOffset(): number {
    return this.bytes.source ? this.visibleRange.offset : this.#topByte;
  }

  set topOffset(offset: number) {
    this.scroller.scrollTo(this.layout.rowOf(offset));
    this.#topByte = offset;
  }

  connect(root: ParentNode): void {
    const find = (selector: string): HTMLElement => root.querySelector(selector)!;
    this.#parts ??= {
      scroller: find('.scroller'),
      header: find('.header'),
      sheet: find('.sheet'),
      rows: new RowPainter(find('.rows')),
    };
    this.#connected = true;
    this.scroller.connect(root);
    this.#lineObserver.observe(find('.one-line'));
    this.relayout();
  }

  disconnect(): void {
    this.#connected = false;
    this.scroller.disconnect();
    this.#lineObserver.disconnect();
    this.#frame.cancel();
    this.bytes.abort();
    this.text.dispose();
  }

  /** For another document, and for one whose bytes have changed. */
  show(source: ByteDocument | undefined): void {
    this.#document = source;
    if (source !== this.bytes.source) this.text.glyphs?.clear();
    if (!source) this.#announced = null;
    this.bytes.source = source;
    this.bytes.reset();
    this.text.reset();
    this.relayout();
  }

  /** Applies the options, the size of the source and that of the view. */
  relayout(): void {
    const { options, scroller, size, notices } = this;
    const base = notices.attempt('base', () => parseBaseAddress(options.baseAddress)) ?? 0n;
    const before = this.layout;
    const notation = new OffsetNotation(options, base, size);
    const layout = (this.layout = new Layout(
      options,
      notation,
      this.text.cell,
      scroller.width / scroller.charWidth,
    ));
    const hadLines = scroller.lines > 0;
    scroller.lines = this.bytes.source
      ? Math.max(1, Math.ceil((size + Number(options.editable)) / layout.bytesPerRow))
      : 0;
    if (!hadLines || layout.bytesPerRow !== before.bytesPerRow) this.topOffset = this.#topByte;

    this.expanded = options.expandToContent && size <= EXPAND_LIMIT;
    const { t } = notices;
    const message = t('expandLimit', { limit: t.size(EXPAND_LIMIT), size: t.size(size) });
    if (options.expandToContent && !this.expanded) notices.show('expand', { message });
    else notices.clear('expand');
    if (!this.#parts) return;
    const { style } = this.#parts.scroller;
    style.setProperty('--_columns', String(layout.width));
    style.setProperty(
      '--_rows',
      options.expandToContent ? String(this.expanded ? scroller.lines + 1 : 20) : null,
    );
    this.#parts.scroller.classList.toggle('expanded', this.expanded);
    // A title in another script has no fixed width, and would push the columns aside. The styles lay it over them.
    const title = t('offset');
    const isInline = FITS_THE_GRID.test(title);
    this.#parts.header.dataset.title = isInline ? '' : title;
    this.#parts.header.textContent = layout.header(isInline ? title : '', t('text'));
    this.repaint();
  }

  /** Draws every row again. */
  repaint(): void {
    this.#parts?.rows.invalidate();
    this.redraw();
  }

  /** Draws the marks, and the rows that are new in view. */
  redraw(): void {
    this.#onlyScrolled = false;
    this.#requestFrame();
  }

  async settled(): Promise<void> {
    do {
      this.scroller.measure();
      await this.bytes.loading;
      await this.text.loading;
      this.#frame.flush();
      // The drawing may have brought or taken a horizontal scrollbar.
      this.scroller.measure();
    } while (this.bytes.loading || this.text.loading || this.#frame.pending);
  }

  /** A point of the window, in characters from the left and rows from the start of the source. */
  locate(clientX: number, clientY: number): { x: number; row: number; overshoot: number } {
    const { charWidth, lineHeight, top, visibleLines } = this.scroller;
    const { header } = this.#parts!;
    const box = header.getBoundingClientRect();
    // The page may have scaled the element.
    const scale = box.height / lineHeight;
    const lines = (clientY - box.bottom) / scale / lineHeight;
    const overshoot = lines < 0 ? lines : Math.max(0, lines - visibleLines);
    return { x: (clientX - box.left) / scale / charWidth, row: Math.floor(top + lines), overshoot };
  }

  /** Scrolls as little as it takes to show a byte. With `far`, one that is out of view comes a little below the top. */
  reveal(offset: number, column: Column, far = false): void {
    const { layout, scroller } = this;
    if (far) scroller.jumpTo(layout.rowOf(offset));
    scroller.reveal(layout.rowOf(offset));
    this.#revealColumn(layout.xOf(offset, column));
  }

  #revealColumn(x: number): void {
    const { charWidth, width } = this.scroller;
    const element = this.#parts?.scroller;
    if (!element || this.layout.width * charWidth <= width) return;
    element.scrollLeft = Math.min(
      Math.max(element.scrollLeft, (x + 3) * charWidth - width),
      (x - this.layout.hexStart) * charWidth,
    );
  }

  #requestFrame(): void {
    if (!this.#connected) return;
    // Now and not in the frame, so that bytes in memory are here by then.
    const range = this.#rangeOf(...this.#drawnRows());
    const source = this.#document;
    this.bytes.want(range);
    if (source && this.bytes.peek(range.offset, range.length)) this.text.want(source, range);
    this.#frame.request();
  }

  #onScroll(): void {
    this.#topByte = Math.floor(this.scroller.top) * this.layout.bytesPerRow;
    this.#requestFrame();
  }

  /** The same number of rows wherever the view is, so that each keeps its element. */
  #drawnRows(): [first: number, end: number] {
    const { top, visibleLines, lines } = this.scroller;
    const overscan = Math.min(1000, Math.max(0, Math.floor(this.options.overscan) || 0));
    const count = this.expanded ? lines : Math.min(lines, Math.ceil(visibleLines) + 1 + 2 * overscan);
    const first = Math.max(0, Math.min(Math.floor(top) - overscan, lines - count));
    return [first, first + count];
  }

  #rangeOf(firstRow: number, endRow: number): ByteRange {
    const offset = Math.min(this.size, firstRow * this.layout.bytesPerRow);
    return { offset, length: Math.min(this.size, endRow * this.layout.bytesPerRow) - offset };
  }

  #draw(): void {
    const { options, scroller, layout, hooks, size, text } = this;
    const { sheet, rows } = this.#parts!;
    const { charWidth, lineHeight } = scroller;
    const [first, end] = this.#drawnRows();
    const drawn = { offset: first * layout.bytesPerRow, length: (end - first) * layout.bytesPerRow };
    scroller.sync();
    const content: RowContent = {
      layout,
      text,
      size,
      classifiers: [options.cellClassForByte ?? []].flat(),
      peek: (offset, length) => this.bytes.peek(offset, length),
      pending: hooks.pending(),
    };
    let origin: number;
    try {
      origin = rows.paint(first, end, content);
    } catch (error) {
      // The host's cellClassForByte threw, and the bytes should still show.
      this.notices.fail('cells', error);
      origin = rows.paint(first, end, { ...content, classifiers: [] });
    }
    const shift = Math.round((origin - scroller.top) * lineHeight * devicePixelRatio) / devicePixelRatio;
    sheet.style.transform = `translateY(${shift}px)`;
    const onlyScrolled = this.#onlyScrolled;
    this.#onlyScrolled = true;
    hooks.onDraw({ layout, drawn, origin, charWidth, lineHeight }, onlyScrolled);

    const range = this.visibleRange;
    if (!this.bytes.source || scroller.visibleLines === 0 || sameRange(range, this.#announced)) return;
    this.#announced = range;
    hooks.onViewportChange({ ...range });
  }
}
