import type { Panel } from '../../../extensions/extension.js';
import type { ByteDocument } from '../../../state/document.js';
import type { Notices } from '../../shared/notices.js';
import { ExtensionSlot, type CreateContext } from './extension-slot.js';

/** Starts and ends the open panel and the strips, as they come into view and leave it. */
export class RunningPanels {
  #document?: ByteDocument;
  #open?: { panel: Panel; slot: ExtensionSlot };
  readonly #strips = new Map<Panel, ExtensionSlot>();

  constructor(
    readonly createContext: CreateContext,
    readonly notices: Notices,
  ) {}

  /** Nothing runs without a document, and all starts afresh for another. */
  update(document: ByteDocument | undefined, open: Panel | undefined, withStrips: Panel[]): void {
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
    if (open === this.#open?.panel) return;
    this.#open?.slot.end();
    this.#open = open && { panel: open, slot: slotFor(open, 'create') };
  }

  end(): void {
    this.#open?.slot.end();
    for (const slot of this.#strips.values()) slot.end();
    this.#strips.clear();
    this.#open = this.#document = undefined;
  }

  renderPanel(): unknown {
    return this.#open?.slot.render();
  }

  renderStrips(): unknown[] {
    return Array.from(this.#strips.values(), (slot) => slot.render(true));
  }
}
