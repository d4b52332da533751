import { css, html, nothing, render } from 'lit';
import { clamp } from '../text/numbers.js';
import { FrameTask } from './frame-task.js';
import { PROBE_TEXT, Scroller } from './scroller.js';

export const listStyles = css`
  .list {
    position: relative;
    display: flex;
    min-height: 0;
  }
  .list .scroller {
    overflow-x: hidden;
  }
  .list .track {
    min-width: 0;
  }
  .list [role='option'] {
    display: flex;
    gap: 1.2em;
    height: var(--_line);
    padding: 0 0.7em;
    font-family: var(--_mono);
    line-height: var(--_line);
    white-space: pre;
    cursor: default;
  }
  .list [role='option']:hover {
    background: var(--_surface);
  }
  .list [role='option'][aria-selected='true'] {
    background: var(--_selection);
    outline: 1px solid transparent;
  }
`;

export interface ListOptions {
  label(): string;
  count(): number;
  /** The index of the chosen item, or −1. */
  selected(): number;
  renderItem(index: number): unknown;
  onChoose(index: number): void;
  /** Told which items are about to be drawn, so that it can read what they show. */
  prepare?(first: number, end: number): void;
}

let lists = 0;

/** A listbox of any length, with one line for each item. Its root needs `listStyles`. */
export class VirtualList {
  readonly element = Object.assign(document.createElement('div'), { className: 'list' });
  readonly #scroller = new Scroller(() => this.draw(), 0);
  readonly #frame = new FrameTask(() => this.#draw());
  readonly #id = `list-${lists++}`;
  #connected = false;

  constructor(readonly options: ListOptions) {
    this.#scroller.onResize = () => this.draw();
  }

  /** Call it whenever the items have changed, and after `element` was put into the document. */
  draw(): void {
    this.#frame.request();
  }

  reveal(index: number): void {
    this.#scroller.lines = this.options.count();
    this.#scroller.jumpTo(index);
  }

  /** Until the next `draw`. */
  disconnect(): void {
    this.#connected = false;
    this.#scroller.disconnect();
    this.#frame.cancel();
  }

  #choose(index: number): void {
    this.options.onChoose(index);
    this.#scroller.reveal(index);
    this.draw();
  }

  readonly #onKeyDown = (event: KeyboardEvent): void => {
    const { pageLines, lines } = this.#scroller;
    const steps: Record<string, number> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -pageLines,
      PageDown: pageLines,
      Home: -Infinity,
      End: Infinity,
      Enter: 0,
    };
    if (!(event.key in steps) || lines === 0) return;
    event.preventDefault();
    this.#choose(clamp(this.options.selected() + steps[event.key]!, 0, lines - 1));
  };

  #draw(): void {
    const { options } = this;
    const scroller = this.#scroller;
    if (!this.element.isConnected) return this.disconnect();
    const count = (scroller.lines = options.count());
    const first = Math.floor(scroller.top);
    const end = Math.min(count, Math.ceil(scroller.top + scroller.visibleLines));
    const selected = options.selected();
    const item = (index: number) => html`
      <div
        id="${this.#id}-${index}"
        role="option"
        aria-posinset=${index + 1}
        aria-setsize=${count}
        aria-selected=${index === selected}
        @click=${() => this.#choose(index)}
      >
        ${options.renderItem(index)}
      </div>
    `;
    options.prepare?.(first, end);
    scroller.sync();
    const content = html`
      <div class="scroller" tabindex="-1">
        <div class="track">
          <div
            class="viewport"
            role="listbox"
            tabindex="0"
            aria-label=${options.label()}
            aria-activedescendant=${selected >= first && selected < end ? `${this.#id}-${selected}` : nothing}
            @keydown=${this.#onKeyDown}
          >
            <div .style="translate:0 ${Math.round((first - scroller.top) * scroller.lineHeight)}px">
              ${Array.from({ length: end - first }, (_, i) => item(first + i))}
            </div>
          </div>
        </div>
      </div>
      <span class="probe" aria-hidden="true">${PROBE_TEXT}</span>
    `;
    render(content, this.element);
    if (!this.#connected) scroller.connect(this.element);
    this.#connected = true;
    return undefined;
  }
}
