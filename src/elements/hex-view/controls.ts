import { render } from 'lit';
import { resolveKeymap } from '../../keyboard/keymap.js';
import { clamp } from '../../text/numbers.js';
import { adoptStyles } from '../shared/base.styles.js';
import { KeyCommands } from '../shared/key-commands.js';
import type { Point } from '../shared/menu.js';
import { announcement } from './announcement.js';
import { basicCommands, inTurn } from './commands.js';
import { controlsStyles } from './controls.styles.js';
import { HEX_KEYMAP } from './keymap.js';
import { MarkPainter, type MarkGeometry } from './mark-painter.js';
import { marksIn } from './marks.js';
import { OnDemand } from './on-demand.js';
import { Pointer } from './pointer.js';
import { statusSide } from './sides.js';
import { parseStatusLayout, renderStatus, type StatusLayout } from './status-bar.js';
import type { View } from './view.js';

/** All of a hex view but its rows: pointer, keys, marks and bars. */
export class Controls {
  readonly onDemand: OnDemand;
  readonly keys: KeyCommands;
  readonly #pointer: Pointer;
  readonly #marks: MarkPainter;
  readonly #input: HTMLTextAreaElement;
  #status: { given?: unknown; layout?: StatusLayout } = {};

  constructor(readonly view: View) {
    const showMenu = (at: Point): void => {
      if (view.grid.bytes.source)
        view.track(import('./context-menu.js').then((menu) => menu.showContextMenu(view, this.keys, at)));
    };
    adoptStyles(view.host, controlsStyles);
    this.onDemand = new OnDemand(view, showMenu);
    const commands = inTurn(view, { ...basicCommands(view), ...this.onDemand.commands() });
    this.keys = new KeyCommands(view, commands, (given) => resolveKeymap(HEX_KEYMAP, given));
    this.#pointer = new Pointer(view, this.#find('.body'), showMenu);
    this.#marks = new MarkPainter(this.#find<SVGSVGElement>('.marks'));
    this.#input = this.#find<HTMLTextAreaElement>('textarea');
    view.host.addController(this);
    view.host.requestUpdate();
  }

  hostUpdate(): void {
    const { host, notices } = this.view;
    const given = host.statusbarLayout;
    if (given !== this.#status.given)
      this.#status = { given, layout: notices.attempt('status', () => parseStatusLayout(given)) };
    this.onDemand.update();
  }

  hostDisconnected(): void {
    this.#pointer.release();
    this.onDemand.findBar?.stop();
  }

  /** What follows the view from frame to frame is drawn here, apart from the element's own template. */
  draw(geometry: MarkGeometry, onlyScrolled: boolean): void {
    const { view } = this;
    const { host, caret } = view;
    const { drawn } = geometry;
    this.#pointer.refresh();
    const hover = this.#pointer.hover?.offset;
    this.#marks.paint(marksIn(view, drawn, host.matchesIn(drawn), hover), geometry);
    if ((!onlyScrolled || hover !== undefined) && statusSide(host) !== 'none')
      render(renderStatus(view, hover ?? caret.cursor, this.#status.layout), this.#find('.status'));
    this.onDemand.drawChunks();
    if (host.shadowRoot!.activeElement === this.#input && view.grid.bytes.source) this.#followCursor();
  }

  #followCursor(): void {
    const { host, caret, grid } = this.view;
    const { layout, scroller } = grid;
    const index = caret.cursor % layout.bytesPerRow;
    const line = clamp(layout.rowOf(caret.cursor) - scroller.top, 0, scroller.pageLines - 1);
    const x = caret.column === 'hex' ? layout.hexAt(index) : layout.textAt(index);
    if (host.editable)
      this.#input.style.translate = `${x * scroller.charWidth}px ${line * scroller.lineHeight}px`;
    const spoken = this.#find('.spoken');
    const text = announcement(this.view);
    if (text && spoken.textContent !== text) spoken.textContent = text;
  }

  #find<Found extends Element = HTMLElement>(selector: string): Found {
    return this.view.host.shadowRoot!.querySelector<Found>(selector)!;
  }
}
