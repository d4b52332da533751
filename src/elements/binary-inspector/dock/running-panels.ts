import type { Panel } from '../../../extensions/extension.js';
import type { ByteDocument } from '../../../state/document.js';
import type { Notices } from '../../shared/notices.js';
import { ExtensionSlot, type CreateContext } from './extension-slot.js';

/** Starts and ends the open panel and the strips, as they come into view and leave it. */
export class RunningPanels {
  #document?: ByteDocument;
  #open?: Panel;
  readonly #panels = new Map<Panel, ExtensionSlot>();
  readonly #strips = new Map<Panel, ExtensionSlot>();

  constructor(
    readonly createContext: CreateContext,
    readonly notices: Notices,
  ) {}

  /** Nothing runs without a document, and all starts afresh for another. The panel whose signal is `kept` runs on behind the open one. */
  update(
    document: ByteDocument | undefined,
    open: Panel | undefined,
    withStrips: Panel[],
    kept?: AbortSignal,
  ): void {
    if (document !== this.#document) this.end();
    this.#document = document;
    if (!document) return;
    const slotFor = (panel: Panel, method: 'create' | 'createStrip'): ExtensionSlot =>
      new ExtensionSlot(panel.label, (context) => panel[method]!(context), this.createContext, this.notices);
    for (const [panel, slot] of this.#strips) {
      if (withStrips.includes(panel)) continue;
      slot.end();
      this.#strips.delete(panel);
    }
    for (const panel of withStrips)
      if (!this.#strips.has(panel)) this.#strips.set(panel, slotFor(panel, 'createStrip'));
    for (const [panel, slot] of this.#panels) {
      if (panel === open || (open && slot.signal === kept)) continue;
      slot.end();
      this.#panels.delete(panel);
    }
    if (open && !this.#panels.has(open)) this.#panels.set(open, slotFor(open, 'create'));
    this.#open = open;
  }

  end(): void {
    for (const slot of [...this.#panels.values(), ...this.#strips.values()]) slot.end();
    this.#panels.clear();
    this.#strips.clear();
    this.#open = this.#document = undefined;
  }

  renderPanel(): unknown {
    return this.#open && this.#panels.get(this.#open)?.render();
  }

  renderStrips(): unknown[] {
    return Array.from(this.#strips.values(), (slot) => slot.render(true));
  }
}
