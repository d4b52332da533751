import { rangeEnd } from '../../sources/byte-source.js';
import { clamp } from '../../text/numbers.js';
import { ByteEvent, type Column } from '../shared/events.js';
import { highlightsIn } from '../shared/highlights.js';
import type { View } from './view.js';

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

/** Hover, click and drag. The byte under the pointer is found by geometry, since bytes have no elements. */
export class Pointer {
  hover?: Cell;
  #row?: Cell;
  #point?: Point;
  #press?: { cell: Cell; start: Point; selecting: boolean };
  #timer?: ReturnType<typeof setTimeout>;
  #autoScroll = 0;

  constructor(
    readonly view: View,
    readonly body: HTMLElement,
    readonly showMenu: (at: { x: number; y: number }) => void,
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
    const { grid, host } = this.view;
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
    const highlights = byte ? highlightsIn(host.highlights, { offset: byte.offset, length: 1 }) : [];
    this.body.title = highlights.flatMap(({ label }) => label || []).join('\n');
    grid.redraw();
  }

  #fire(type: ConstructorParameters<typeof ByteEvent>[0], cell?: Cell): void {
    const { host, grid } = this.view;
    if (cell)
      host.dispatchEvent(new ByteEvent(type, cell.offset, grid.bytes.byteAt(cell.offset), cell.column));
  }

  #cellAt({ clientX, clientY }: Point): Cell | undefined {
    const { grid, caret } = this.view;
    const { layout } = grid;
    const { x, row, overshoot } = grid.locate(clientX, clientY);
    const column = layout.columnAt(x);
    const offset = row * layout.bytesPerRow + (column === 'offset' ? 0 : layout.indexAt(x, column));
    return overshoot === 0 && x >= 0 && x < layout.width && offset <= caret.last
      ? { offset, column }
      : undefined;
  }

  #onDown(event: PointerEvent): void {
    const { host, grid } = this.view;
    this.release();
    if (event.button !== 0 || !event.isPrimary || !grid.bytes.source) return;
    const touch = event.pointerType === 'touch';
    if (!touch) host.focus({ preventScroll: true });
    const cell = this.#cellAt(event);
    if (!cell) return;
    const press = { cell, start: event, selecting: false };
    this.#press = press;
    const begin = (): void => {
      press.selecting = true;
      this.#place(cell, event.shiftKey);
    };
    // A press from before this was loaded comes as a copy, and its pointer may be gone.
    if (event.isTrusted) this.body.setPointerCapture(event.pointerId);
    if (!touch) begin();
    else if (this.#isSelected(cell)) this.#timer = setTimeout(() => this.#openMenu(event), LONG_PRESS_MS);
    else this.#timer = setTimeout(begin, LONG_PRESS_MS);
  }

  #place(cell: Cell, extend: boolean): void {
    const { caret, grid, turns } = this.view;
    turns.take(() => {
      if (cell.column !== 'offset') caret.column = cell.column;
      caret.moveTo(cell.offset, extend);
      if (cell.column === 'offset') caret.moveTo(cell.offset + grid.layout.bytesPerRow - 1, true);
    }, true);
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
    const { grid, caret, turns } = this.view;
    const { layout, scroller } = grid;
    const { x, row, overshoot } = grid.locate(point.clientX, point.clientY);
    const inView = clamp(row, Math.floor(scroller.top), Math.ceil(scroller.top + scroller.visibleLines) - 1);
    const rowStart = inView * layout.bytesPerRow;
    const wholeRows = rowStart >= from.offset ? layout.bytesPerRow - 1 : 0;
    const offset = rowStart + (from.column === 'offset' ? wholeRows : layout.indexAt(x, from.column));
    turns.take(() => caret.moveTo(offset, true), true);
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
    if (event.pointerType === 'touch') this.view.host.focus({ preventScroll: true });
    if (!press.selecting) this.#place(press.cell, false);
    const stayed = !press.selecting || this.#cellAt(event)?.offset === press.cell.offset;
    if (stayed && press.cell.column !== 'offset' && press.cell.offset < this.view.grid.size)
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
    this.view.host.focus({ preventScroll: true });
    this.showMenu({ x: clientX, y: clientY });
  }

  #isSelected({ offset }: Cell): boolean {
    const { selection, spans } = this.view.caret;
    return spans && selection !== null && offset >= selection.offset && offset < rangeEnd(selection);
  }
}
