import { html, nothing } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { Panel } from '../../../extensions/extension.js';
import { clamp } from '../../../text/numbers.js';
import type { Translator } from '../../../translations/translator.js';
import { iconButton } from '../../../ui/icons.js';
import { stopSelectAll } from '../../../ui/shortcuts.js';
import { splitter } from '../../../ui/splitter.js';

/** The part of the height that an open panel has. */
const SHARE = 0.46;
const SHARE_UNDER_TWO_VIEWS = 0.32;

/** What lies above the dock, or beside it where the height is scarce. */
export type DockPlace = 'under-table' | 'under-message' | 'under-two-views' | 'aside';

export interface DockHooks {
  find(selector: string): HTMLElement | null;
  onChange(): void;
  /** The user closed the dock from within, so the keyboard needs another place. */
  onLeave(): void;
}

/** The strip of tabs, and the frame of the panel that is open under it. */
export class Dock {
  panels: readonly Panel[] = [];
  /** The id of the open panel. */
  #open?: string;
  /** The tab that the keyboard comes to. */
  #last?: string;
  #share?: number;
  #wantsFocus = false;
  #hadFocus = false;

  constructor(
    readonly t: Translator,
    readonly hooks: DockHooks,
  ) {}

  get open(): Panel | undefined {
    return this.panels.find(({ id }) => id === this.#open);
  }

  get hasFocus(): boolean {
    return this.hooks.find('.dock')?.matches(':focus-within') ?? false;
  }

  show(id: string | undefined): void {
    this.#open = id;
    this.#last = id ?? this.#last;
    this.hooks.onChange();
  }

  focus(): void {
    this.#wantsFocus = true;
    this.hooks.onChange();
  }

  /** Takes the keyboard to the tools, or closes them and takes it back. */
  toggle(): void {
    if (this.open && this.hasFocus) return this.#leave();
    this.show(this.#last);
    return this.focus();
  }

  /** Before each rendering. */
  update(panels: readonly Panel[]): void {
    // A second panel with the same id is reported with its command.
    this.panels = panels.filter((panel) => panel === panels.find(({ id }) => id === panel.id));
    this.#open = this.open?.id;
    if (!panels.some(({ id }) => id === this.#last)) this.#last = panels[0]?.id;
    this.#hadFocus = this.hasFocus;
  }

  updated(): void {
    // A dock that has moved is made anew.
    const lost = this.#hadFocus && !this.hasFocus;
    const selector =
      this.open && !this.#wantsFocus ? '.dock [role=tabpanel]' : '.dock [role=tab][tabindex="0"]';
    if (this.#wantsFocus || lost) this.hooks.find(selector)?.focus({ preventScroll: true });
    this.#wantsFocus = this.#hadFocus = false;
  }

  render(content: unknown, place: DockPlace): unknown {
    const { open, panels, t } = this;
    if (panels.length === 0) return nothing;
    const usual = open?.height || (place === 'under-two-views' ? SHARE_UNDER_TWO_VIEWS : SHARE);
    const share = clamp(this.#share ?? usual, 0.15, 0.9);
    const basis =
      place === 'under-message' && this.#share === undefined ? 'calc(100% - 8.5em)' : `${share * 100}%`;
    const handle = splitter({
      label: t('toolsHeight'),
      axis: 'y',
      percent: share * 100,
      start: (element) => {
        const [height, room] = [
          element.nextElementSibling!.clientHeight,
          element.parentElement!.clientHeight,
        ];
        return (distance) => this.#resize((height - distance) / room);
      },
      reset: () => this.#resize(undefined),
    });
    const tab = (panel: Panel, index: number) =>
      html`<button
        id="tab-${index}"
        role="tab"
        aria-selected=${panel === open}
        aria-controls=${panel === open ? 'tool-panel' : nothing}
        tabindex=${panel.id === this.#last ? 0 : -1}
        @click=${() => this.show(panel === open ? undefined : panel.id)}
        @keydown=${(event: KeyboardEvent) => this.#onTabKey(event, index)}
      >
        ${panel.label}
      </button>`;
    const frame = html`<div
      id="tool-panel"
      part="panel"
      role="tabpanel"
      aria-labelledby="tab-${panels.indexOf(open!)}"
      tabindex="-1"
    >
      ${content}
    </div>`;
    return html`
      ${open && place !== 'aside' ? handle : nothing}
      <div
        class="dock ${open ? 'open' : ''} ${place}"
        part="tools"
        .style=${open ? `flex-basis:${place === 'aside' ? '42%' : basis}` : ''}
        @keydown=${this.#onKeyDown}
        @input=${keepInside}
      >
        <div class="bar strip">
          <div class="tabs" part="tool-tabs" role="tablist" aria-label=${t('group.tools')}>
            ${panels.map(tab)}
          </div>
          ${open ? iconButton('down', t('closePanel'), () => this.show(undefined)) : nothing}
        </div>
        ${open ? keyed(open.id, frame) : nothing}
      </div>
    `;
  }

  #leave(): void {
    this.show(undefined);
    this.hooks.onLeave();
  }

  #resize(share: number | undefined): void {
    this.#share = share;
    this.hooks.onChange();
  }

  readonly #onKeyDown = (event: KeyboardEvent): void => {
    stopSelectAll(event);
    if (event.key !== 'Escape' || event.defaultPrevented || event.isComposing || !this.open) return;
    event.preventDefault();
    this.#leave();
  };

  #onTabKey(event: KeyboardEvent, index: number): void {
    const { panels } = this;
    const moves: Record<string, number> = {
      ArrowLeft: index - 1,
      ArrowRight: (index + 1) % panels.length,
      Home: 0,
      End: -1,
    };
    if (!(event.key in moves) || event.altKey) return;
    event.preventDefault();
    this.#last = panels.at(moves[event.key]!)!.id;
    if (this.open) this.#open = this.#last;
    this.focus();
  }
}

/** A form around the inspector should not take typing in a panel for its own. */
const keepInside = (event: Event): void => event.stopPropagation();
