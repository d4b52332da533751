import { rangeEnd } from '../../../sources/byte-source.js';
import type { EditQueue } from '../../../state/edit-queue.js';
import { lastOffset, type Column, type ViewState } from '../../../state/view-state.js';
import { clamp } from '../../../text/numbers.js';
import { ByteEvent } from '../../shared/events.js';
import type { Grid } from '../render/grid.js';

const LONG_PRESS_MS = 400;
/** A finger that moves further than this before the long press is scrolling. */
const TOUCH_SLOP = 10;

interface Cell {
  offset: number;
  column: Column | 'offset';
}

interface Point {
  clientX: number;
  clientY: number;
}

export interface PointerHooks {
  fire(event: ByteEvent): void;
  focus(): void;
  showMenu(at: { x: number; y: number }): void;
  /** The tooltip for a byte. */
  titleAt(offset: number): string;
}

/** Hover, click and drag. The byte under the pointer is found by geometry, since bytes have no elements. */
export class Pointer {
  hover?: Cell;
  #row?: Cell;
  #point?: Point;
  #press?: { cell: Cell; start: Point; selecting: boolean };
  #timer?: ReturnType<typeof setTimeout>;
  #autoScroll = 0;

  constructor(
    readonly body: HTMLElement,
    readonly grid: Grid,
    readonly state: ViewState,
    readonly queue: EditQueue,
    readonly hooks: PointerHooks,
  ) {
    body.addEventListener('pointerdown', (event) => this.#onDown(event));
    body.addEventListener('pointermove', (event) => this.#onMove(event));
    body.addEventListener('pointerup', (event) => this.#onUp(event));
    body.addEventListener('pointercancel', () => this.release());
    body.addEventListener('pointerleave', () => {
      this.#point = undefined;
      this.refresh();
    });
    // Keeps the focus in the input, and the page's text unselected.
    body.addEventListener('mousedown', (event) => event.preventDefault());
    body.addEventListener('touchmove', (event) => void (this.#press?.selecting && event.preventDefault()), {
      passive: false,
    });
    body.addEventListener('contextmenu', (event) => this.#onContextMenu(event));
  }

  release(): void {
    this.#press = undefined;
    clearTimeout(this.#timer);
    cancelAnimationFrame(this.#autoScroll);
  }

  /** Finds what is under the pointer, which also changes when the view scrolls. */
  refresh(): void {
    const { grid } = this;
    const cell = this.#point && this.#cellAt(this.#point);
    const byte = cell && cell.column !== 'offset' && cell.offset < grid.size ? cell : undefined;
    const row = cell && { ...cell, offset: cell.offset - (cell.offset % grid.layout.bytesPerRow) };
    const byteChanged = byte?.offset !== this.hover?.offset || byte?.column !== this.hover?.column;
    const rowChanged = row?.offset !== this.#row?.offset;
    const [leftByte, leftRow] = [this.hover, this.#row];
    this.hover = byte;
    this.#row = row;
    if (byteChanged) this.#fire('byte-leave', leftByte);
    if (rowChanged) this.#fire('row-leave', leftRow);
    if (rowChanged) this.#fire('row-hover', row);
    if (!byteChanged) return;
    this.#fire('byte-hover', byte);
    this.body.title = byte ? this.hooks.titleAt(byte.offset) : '';
    grid.redraw();
  }

  #fire(type: ConstructorParameters<typeof ByteEvent>[0], cell?: Cell): void {
    if (cell)
      this.hooks.fire(new ByteEvent(type, cell.offset, this.grid.bytes.byteAt(cell.offset), cell.column));
  }

  #cellAt({ clientX, clientY }: Point): Cell | undefined {
    const { grid } = this;
    const { layout } = grid;
    const { x, row, overshoot } = grid.locate(clientX, clientY);
    const column = layout.columnAt(x);
    const offset = row * layout.bytesPerRow + (column === 'offset' ? 0 : layout.indexAt(x, column));
    return overshoot === 0 && x >= 0 && x < layout.width && offset <= lastOffset(this.state.now)
      ? { offset, column }
      : undefined;
  }

  #onDown(event: PointerEvent): void {
    this.release();
    if (event.button !== 0 || !event.isPrimary || !this.state.now.document) return;
    const touch = event.pointerType === 'touch';
    if (!touch) this.hooks.focus();
    const cell = this.#cellAt(event);
    if (!cell) return;
    const press = { cell, start: event, selecting: false };
    this.#press = press;
    const begin = (): void => {
      press.selecting = true;
      this.#place(cell, event.shiftKey);
    };
    // A scripted event has no pointer to capture.
    if (event.isTrusted) this.body.setPointerCapture(event.pointerId);
    if (!touch) begin();
    else if (this.#isSelected(cell)) this.#timer = setTimeout(() => this.#openMenu(event), LONG_PRESS_MS);
    else this.#timer = setTimeout(begin, LONG_PRESS_MS);
  }

  #place({ offset, column }: Cell, extend: boolean): void {
    const move = { type: 'move', offset, extend } as const;
    const toRowEnd = {
      type: 'move',
      offset: offset + this.grid.layout.bytesPerRow - 1,
      extend: true,
    } as const;
    const actions = column === 'offset' ? [move, toRowEnd] : [{ type: 'mode', column } as const, move];
    this.queue.take(() => this.state.dispatch(...actions));
  }

  #onMove(event: PointerEvent): void {
    const press = this.#press;
    if (event.pointerType !== 'touch') {
      this.#point = event;
      this.refresh();
    }
    if (press?.selecting) this.#drag(event, press.cell);
    else if (
      press &&
      Math.hypot(event.clientX - press.start.clientX, event.clientY - press.start.clientY) > TOUCH_SLOP
    ) {
      this.release();
    }
  }

  #drag(point: Point, from: Cell): void {
    const { grid } = this;
    const { layout, scroller } = grid;
    const { x, row, overshoot } = grid.locate(point.clientX, point.clientY);
    const inView = clamp(row, Math.floor(scroller.top), Math.ceil(scroller.top + scroller.visibleLines) - 1);
    const rowStart = inView * layout.bytesPerRow;
    const wholeRows = rowStart >= from.offset ? layout.bytesPerRow - 1 : 0;
    const offset = rowStart + (from.column === 'offset' ? wholeRows : layout.indexAt(x, from.column));
    this.queue.take(() => this.state.dispatch({ type: 'move', offset, extend: true }));
    cancelAnimationFrame(this.#autoScroll);
    if (overshoot === 0) return;
    this.#autoScroll = requestAnimationFrame(() => {
      scroller.scrollTo(scroller.top + overshoot / 2);
      this.#drag(point, from);
    });
  }

  #onUp(event: PointerEvent): void {
    const press = this.#press;
    this.release();
    if (!press) return;
    if (event.pointerType === 'touch') this.hooks.focus();
    if (!press.selecting) this.#place(press.cell, false);
    const stayed = !press.selecting || this.#cellAt(event)?.offset === press.cell.offset;
    if (stayed && press.cell.column !== 'offset' && press.cell.offset < this.grid.size)
      this.#fire('byte-click', press.cell);
  }

  #onContextMenu(event: MouseEvent): void {
    event.preventDefault();
    // A long press is handled by its timer, since not every browser turns it into this event.
    if (this.#press || (event as PointerEvent).pointerType === 'touch') return;
    const cell = this.#cellAt(event);
    if (cell && !this.#isSelected(cell)) this.#place(cell, false);
    this.#openMenu(event);
  }

  #openMenu({ clientX, clientY }: Point): void {
    this.release();
    this.hooks.focus();
    this.hooks.showMenu({ x: clientX, y: clientY });
  }

  #isSelected({ offset }: Cell): boolean {
    const { span } = this.state.now;
    return span !== null && offset >= span.offset && offset < rangeEnd(span);
  }
}
