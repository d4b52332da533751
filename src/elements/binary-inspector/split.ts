import { html, nothing, type ReactiveController, type ReactiveElement, type TemplateResult } from 'lit';
import { clamp } from '../../text/numbers.js';
import { splitter } from '../shared/splitter.js';
import type { Panes } from './panes.js';
import type { Tools } from './tools/registry.js';

export type Tab = 'bytes' | 'structure';

/** Widths of the inspector, in ems. */
const NARROW = 56;
const ROOM_FOR_16_BYTES = 80;
const TABS: Record<Tab, string> = { bytes: 'Bytes', structure: 'Structure' };

/** Lays the two panes out: side by side with a splitter, or as tabs where there is no room. */
export class Split implements ReactiveController {
  tab: Tab = 'bytes';
  #ems = ROOM_FOR_16_BYTES;
  /** The part of the width that the bytes have, once the user has dragged the splitter. */
  #share?: number;
  #observer?: ResizeObserver;

  constructor(readonly host: ReactiveElement) {
    host.addController(this);
  }

  get narrow(): boolean {
    return this.#ems < NARROW;
  }

  hostConnected(): void {
    this.#observer = new ResizeObserver(() => this.measure());
    this.#observer.observe(this.host);
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
  }

  measure(): void {
    const { host } = this;
    const layoutOf = (ems: number): number => Number(ems >= NARROW) + Number(ems >= ROOM_FOR_16_BYTES);
    const before = layoutOf(this.#ems);
    this.#ems = host.clientWidth / parseFloat(getComputedStyle(host).fontSize) || this.#ems;
    if (layoutOf(this.#ems) !== before) host.requestUpdate();
  }

  show(tab: Tab): void {
    this.tab = tab;
    this.host.requestUpdate();
  }

  renderTabs(): unknown {
    const onKeyDown = ({ key, currentTarget }: KeyboardEvent): void => {
      const other = (currentTarget as Element).querySelector<HTMLElement>('[aria-selected=false]')!;
      if (key !== 'ArrowLeft' && key !== 'ArrowRight') return;
      other.focus();
      other.click();
    };
    const tabs = (Object.keys(TABS) as Tab[]).map(
      (tab) =>
        html`<button
          role="tab"
          aria-selected=${tab === this.tab}
          tabindex=${tab === this.tab ? 0 : -1}
          @click=${() => this.show(tab)}
        >
          ${TABS[tab]}
        </button>`,
    );
    return this.narrow
      ? html`<div class="bar tabs" part="tabs" role="tablist" aria-label="Panes" @keydown=${onKeyDown}>
          ${tabs}
        </div>`
      : nothing;
  }

  renderPanes(levels: readonly Panes[], { box, panels }: Tools): TemplateResult {
    const { narrow, tab } = this;
    // A second file takes the place of the structure. The tools then go under both, as they do under tabs.
    const alone = narrow || box?.comparison !== undefined;
    const dock = box?.renderDock();
    const { hex, source } = levels.at(-1)!;
    const bytes = Number(hex.bytesPerRow) || (this.#ems < ROOM_FOR_16_BYTES ? 8 : 16);
    const digits = Math.max(8, (source?.size ?? 0).toString(hex.offsetFormat === 'decimal' ? 10 : 16).length);
    const fitting = `min(${digits + 5.2 + bytes * 4 + Math.ceil(bytes / (hex.groupSize || bytes))}ch + ${panels.includes('map') ? 36 : 12}px, 70%)`;
    const handle = splitter({
      label: 'Width of the bytes',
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
    const width = this.#share ? `${this.#share * 100}%` : fitting;
    return html`
      <div class="views">
        <div
          class="pane bytes"
          role=${narrow ? 'tabpanel' : 'group'}
          aria-label=${TABS.bytes}
          ?hidden=${narrow && tab !== 'bytes'}
          .style=${alone ? '' : `flex:0 0 ${width}`}
        >
          ${levels.map((level) => level.hex)}${box?.renderBesideBytes()}
        </div>
        ${alone ? nothing : handle}
        <div
          class="pane structure"
          role=${narrow ? 'tabpanel' : 'group'}
          aria-label=${TABS.structure}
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
    this.host.requestUpdate();
  }
}
