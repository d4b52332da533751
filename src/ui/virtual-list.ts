import { css, html, nothing, render } from 'lit';
import { clamp } from '../text/numbers.js';
import { FrameTask } from './frame-task.js';
import { PROBE_TEXT, Scroller } from './scroller.js';
import { isShortcut, stopSelectAll } from './shortcuts.js';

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
    user-select: none;
  }
  .list [role='option']:hover {
    background: var(--_surface);
  }
  .list [role='option'][aria-selected='true'] {
    background: var(--_selection);
    outline: 1px solid transparent;
  }
  .list [aria-multiselectable]:focus-visible [role='option'].current {
    outline: 1px dotted var(--_text);
    outline-offset: -3px;
  }
`;

export interface ListOptions {
  label(): string;
  count(): number;
  /** The index of the chosen item, or −1. */
  selected(): number;
  renderItem(index: number): unknown;
  onChoose(index: number): void;
  /** Enter or a double click, after `onChoose`. */
  onActivate?(index: number): void;
  /** For a list in which several items can be picked. `set` comes after `onChoose`. */
  picks?: { get(): ReadonlySet<number>; set(indexes: ReadonlySet<number>): void };
  /** Told which items are about to be drawn, so that it can read what they show. */
  prepare?(first: number, end: number): void;
}

let lists = 0;

const indexesBetween = (a: number, b: number): number[] =>
  Array.from({ length: Math.abs(b - a) + 1 }, (_, i) => Math.min(a, b) + i);

/** A listbox of any length, with one line for each item. Its root needs `listStyles`. */
export class VirtualList {
  readonly element = Object.assign(document.createElement('div'), { className: 'list' });
  readonly #scroller = new Scroller(() => this.draw(), 0);
  readonly #frame = new FrameTask(() => this.#draw());
  readonly #id = `list-${lists++}`;
  #connected = false;
  /** Where a range that is picked with Shift starts, and where it ended. */
  #span?: { from: number; to: number };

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

  /** Shift picks a range. Ctrl keeps what is picked, and with `toggles` adds the item or takes it out. */
  #choose(index: number, event: MouseEvent | KeyboardEvent, toggles: boolean): void {
    const { options } = this;
    const before = options.selected();
    const keeps = event.ctrlKey || event.metaKey || (event as KeyboardEvent).key === ' ';
    const picked = new Set(keeps ? options.picks?.get() : []);
    const start = this.#span?.to === before ? this.#span.from : before;
    const from = event.shiftKey && start >= 0 ? start : index;
    this.#span = { from, to: index };
    options.onChoose(index);
    if (options.picks && (event.shiftKey || !keeps))
      for (const each of indexesBetween(from, index)) picked.add(each);
    else if (toggles && !picked.delete(index)) picked.add(index);
    options.picks?.set(picked);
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
    const { options } = this;
    stopSelectAll(event);
    if (isShortcut(event, 'a')) options.picks?.set(new Set(indexesBetween(0, lines - 1)));
    const toggles = event.key === ' ' && options.picks !== undefined;
    // With Alt they are the keys of commands.
    if (!(event.key in steps || toggles) || event.altKey || lines === 0) return;
    event.preventDefault();
    const index = clamp(options.selected() + (steps[event.key] ?? 0), 0, lines - 1);
    this.#choose(index, event, toggles);
    if (event.key === 'Enter') options.onActivate?.(index);
  };

  #draw(): void {
    const { options } = this;
    const scroller = this.#scroller;
    if (!this.element.isConnected) return this.disconnect();
    const count = (scroller.lines = options.count());
    const first = Math.floor(scroller.top);
    const end = Math.min(count, Math.ceil(scroller.top + scroller.visibleLines));
    const selected = options.selected();
    const picked = options.picks?.get();
    const item = (index: number) => html`
      <div
        id="${this.#id}-${index}"
        role="option"
        aria-posinset=${index + 1}
        aria-setsize=${count}
        aria-selected=${picked?.has(index) ?? index === selected}
        class=${index === selected ? 'current' : ''}
        @click=${(event: MouseEvent) => this.#choose(index, event, true)}
        @dblclick=${() => options.onActivate?.(index)}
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
            aria-multiselectable=${picked ? 'true' : nothing}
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
