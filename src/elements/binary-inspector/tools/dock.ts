import { html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { clamp } from '../../../text/numbers.js';
import { iconButton } from '../../shared/icons.js';
import { splitter } from '../../shared/splitter.js';
import { titleOf, type Panel } from './panel.js';
import type { PanelName } from './registry.js';
import type { Toolbox } from './toolbox.js';

/** The part of the height that an open panel has. */
const SHARE = 0.46;
const SHARE_UNDER_TWO_VIEWS = 0.32;

/** The strip of tabs, and the panel that is open under it. */
export class Dock {
  open?: PanelName;
  /** The tab that the keyboard comes to. */
  #last?: PanelName;
  #share?: number;
  /** The selector of what to focus once it is rendered. */
  #toFocus?: string;
  #hadFocus = false;

  constructor(readonly box: Toolbox) {}

  get hasFocus(): boolean {
    return this.#find('.dock')?.matches(':focus-within') ?? false;
  }

  show(name: PanelName, focus = false): void {
    this.open = this.#last = name;
    if (focus) this.focus();
    this.box.changed();
  }

  focus(): void {
    this.#toFocus = '.dock [role=tab][tabindex="0"]';
    this.box.changed();
  }

  /** Takes the keyboard to the tools, or closes them and takes it back. */
  toggle(): void {
    if (this.open && this.hasFocus) this.#leave();
    else this.show(this.#last ?? this.box.shell.tools.panels[0]!, true);
  }

  update(): void {
    const { panels } = this.box.shell.tools;
    if (!panels.includes(this.open!)) this.open = undefined;
    if (!panels.includes(this.#last!)) this.#last = panels[0];
    this.#hadFocus = this.hasFocus;
  }

  updated(): void {
    // A button that was pressed may be gone, and a dock that has moved is made anew.
    const lost = this.#hadFocus && !this.hasFocus;
    const selector = this.#toFocus ?? (this.open ? '.dock [role=tabpanel]' : '.dock [tabindex="0"]');
    if (this.#toFocus || lost) this.#find(selector)?.focus({ preventScroll: true });
    this.#toFocus = undefined;
    this.#hadFocus = false;
  }

  render(panel: Panel | undefined): unknown {
    const { open, box } = this;
    const { panels } = box.shell.tools;
    if (panels.length === 0) return nothing;
    const share = this.#share ?? (box.comparison ? SHARE_UNDER_TWO_VIEWS : SHARE);
    const handle = splitter({
      label: 'Height of the tools',
      axis: 'y',
      percent: share * 100,
      start: (element) => {
        const [height, room] = [
          element.nextElementSibling!.clientHeight,
          element.parentElement!.clientHeight,
        ];
        return (distance) => this.#resize(clamp((height - distance) / room, 0.15, 0.85));
      },
      reset: () => this.#resize(undefined),
    });
    const tab = (name: PanelName) =>
      html`<button
        id="tab-${name}"
        role="tab"
        aria-selected=${name === open}
        aria-controls=${name === open ? 'tool-panel' : nothing}
        tabindex=${name === this.#last ? 0 : -1}
        @click=${() => (name === open ? this.#close() : this.show(name))}
      >
        ${titleOf(name)}
      </button>`;
    const content = html`<div
      id="tool-panel"
      part="panel"
      role="tabpanel"
      aria-labelledby="tab-${open}"
      tabindex="-1"
    >
      ${panel?.render()}
    </div>`;
    return html`
      ${open ? handle : nothing}
      <div
        class="dock ${open ? 'open' : ''}"
        part="tools"
        .style=${open ? `flex-basis:${share * 100}%` : ''}
        @keydown=${this.#onKeyDown}
        @input=${keepInside}
      >
        <div class="bar strip">
          <div class="tabs" part="tool-tabs" role="tablist" aria-label="Tools" @keydown=${this.#onTabKey}>
            ${panels.map(tab)}
          </div>
          ${open ? iconButton('down', 'Close the panel', () => this.#close()) : nothing}
        </div>
        ${open ? keyed(open, content) : nothing}
      </div>
    `;
  }

  #find(selector: string): HTMLElement | null {
    return this.box.host.renderRoot.querySelector(selector);
  }

  #close(): void {
    this.open = undefined;
    this.box.changed();
  }

  #leave(): void {
    this.#close();
    this.box.host.focus({ preventScroll: true });
  }

  #resize(share: number | undefined): void {
    this.#share = share;
    this.box.changed();
  }

  readonly #onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || event.defaultPrevented || event.isComposing || !this.open) return;
    event.preventDefault();
    this.#leave();
  };

  readonly #onTabKey = (event: KeyboardEvent): void => {
    const { panels } = this.box.shell.tools;
    const index = panels.indexOf((event.target as Element).id.replace('tab-', '') as PanelName);
    const moves: Record<string, number> = {
      ArrowLeft: index - 1,
      ArrowRight: (index + 1) % panels.length,
      Home: 0,
      End: -1,
    };
    if (!(event.key in moves) || event.altKey) return;
    event.preventDefault();
    this.#last = panels.at(moves[event.key]!);
    if (this.open) this.open = this.#last;
    this.focus();
  };
}

/** A form around the inspector should not take typing in a panel for its own. */
const keepInside = (event: Event): void => event.stopPropagation();
