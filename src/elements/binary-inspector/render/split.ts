import { html, nothing, type TemplateResult } from 'lit';
import { clamp } from '../../../text/numbers.js';
import type { Translator } from '../../../translations/translator.js';
import { splitter } from '../../../ui/splitter.js';
import type { Beside } from '../dock/beside.js';
import type { DockPlace } from '../dock/dock.js';
import type { LinkedViews } from '../files/linked-views.js';

export type Tab = 'bytes' | 'structure';

/** Widths of the inspector, in ems. */
const NARROW = 56;
const ROOM_FOR_16_BYTES = 80;
/** A narrow inspector that is lower than this, and wider, has its tools beside the pane. */
const LOW = 36;
const TABS: Tab[] = ['bytes', 'structure'];

/** Lays the two panes out: side by side with a splitter, or as tabs where there is no room. */
export class Split {
  tab: Tab = 'bytes';
  /** What an extension shows beside the bytes, in place of the structure. */
  beside?: Beside;
  #ems = ROOM_FOR_16_BYTES;
  #low = false;
  /** The part of the width that the bytes have, once the user has dragged the splitter. */
  #share?: number;
  #observer?: ResizeObserver;

  /** `onChange` is asked to render at once if its argument is true. */
  constructor(
    readonly t: Translator,
    readonly onChange: (atOnce?: boolean) => void,
  ) {}

  get narrow(): boolean {
    return this.#ems < NARROW;
  }

  get dockPlace(): DockPlace {
    if (this.narrow && this.#low) return 'aside';
    return this.beside ? 'under-two-views' : 'under-table';
  }

  observe(box: Element): void {
    this.#observer = new ResizeObserver(() => this.measure(box));
    this.#observer.observe(box);
  }

  stopObserving(): void {
    this.#observer?.disconnect();
  }

  measure(box: Element): void {
    const layout = (): string => [this.narrow, this.#ems >= ROOM_FOR_16_BYTES, this.#low].join();
    const [before, em] = [layout(), parseFloat(getComputedStyle(box).fontSize)];
    this.#ems = box.clientWidth / em || this.#ems;
    this.#low = box.clientHeight / em < LOW && this.#ems > LOW;
    if (layout() !== before) this.onChange();
  }

  /** At once, so that the pane can take the focus. */
  show(tab: Tab): void {
    this.tab = tab;
    this.onChange(true);
  }

  renderTabs(): unknown {
    const onKeyDown = ({ key, currentTarget }: KeyboardEvent): void => {
      const other = (currentTarget as Element).querySelector<HTMLElement>('[aria-selected=false]')!;
      if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
      other.focus();
      other.click();
    };
    const tabs = TABS.map(
      (tab) =>
        html`<button
          role="tab"
          aria-selected=${tab === this.tab}
          tabindex=${tab === this.tab ? 0 : -1}
          @click=${() => this.show(tab)}
        >
          ${this.t(`${tab}Pane`)}
        </button>`,
    );
    return this.narrow
      ? html`<div
          class="bar tabs"
          part="tabs"
          role="tablist"
          aria-label=${this.t('panes')}
          @keydown=${onKeyDown}
        >
          ${tabs}
        </div>`
      : nothing;
  }

  renderPanes(
    levels: readonly LinkedViews[],
    bar: unknown,
    strips: unknown[],
    dock: unknown,
  ): TemplateResult {
    const { narrow, tab, beside, t } = this;
    // Without the structure beside the bytes, the tools go under all of the width.
    const alone = narrow || beside !== undefined;
    const { hex, notation } = levels.at(-1)!;
    const bytes = Number(hex.bytesPerRow) || (this.#ems < ROOM_FOR_16_BYTES ? 8 : 16);
    const digits = Math.max(8, notation.neededDigits);
    const fitting = `min(${digits + 5.2 + bytes * 4 + Math.ceil(bytes / (hex.groupSize || bytes))}ch + ${12 + 24 * strips.length}px, 70%)`;
    const handle = splitter({
      label: t('bytesWidth'),
      axis: 'x',
      percent: (this.#share ?? 0.5) * 100,
      start: (element) => {
        const [width, room] = [
          element.previousElementSibling!.clientWidth,
          element.parentElement!.clientWidth,
        ];
        return (distance) => this.#resize(clamp((width + distance) / room, 0.15, 0.85));
      },
      reset: () => this.#resize(undefined),
    });
    const title = (side: 0 | 1): unknown =>
      beside?.titles &&
      html`<bdi class="pane-title cut ${side === (beside.focused ? 1 : 0) ? 'current' : ''}"
        >${beside.titles[side]}</bdi
      >`;
    const width = this.#share ? `${this.#share * 100}%` : fitting;
    return html`
      <div class="views">
        <div
          class="pane bytes ${beside ? 'doubled' : ''} ${beside && narrow ? 'stacked' : ''}"
          role=${narrow ? 'tabpanel' : 'group'}
          aria-label=${t('bytesPane')}
          ?hidden=${narrow && tab !== 'bytes'}
          .style=${alone ? '' : `flex:0 0 ${width}`}
        >
          <div class="side" .style="flex-basis:${24 * strips.length}px">
            ${title(0)} ${alone ? nothing : bar}
            <div class="views">${levels.map((level) => level.hex)}${strips}</div>
          </div>
          ${
            beside
              ? html`<div class="side beside" part="compared">
                  ${title(1)}
                  <div class="views">${beside.element}</div>
                </div>`
              : nothing
          }
        </div>
        ${alone ? nothing : handle}
        <div
          class="pane structure"
          role=${narrow ? 'tabpanel' : 'group'}
          aria-label=${t('structurePane')}
          ?hidden=${narrow ? tab !== 'structure' : alone}
        >
          ${levels.map((level) => level.struct)}${alone ? nothing : dock}
        </div>
      </div>
      ${alone ? dock : nothing}
    `;
  }

  #resize(share: number | undefined): void {
    this.#share = share;
    this.onChange();
  }
}
