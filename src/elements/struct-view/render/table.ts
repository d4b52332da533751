import { html, nothing, render } from 'lit';
import { isRow } from '../../../runtime/find-field.js';
import type { ParseSession } from '../../../runtime/parse-session.js';
import { FrameTask } from '../../../ui/frame-task.js';
import type { Point } from '../../../ui/menu.js';
import { PROBE_TEXT } from '../../../ui/scroller.js';
import { ElementEvent } from '../../shared/events.js';
import type { Notices } from '../../shared/notices.js';
import { Blocks } from '../blocks/blocks.js';
import type { Parsing } from '../parse/parsing.js';
import { Filtering } from '../rows/filtering.js';
import { isNarrow } from '../rows/heights.js';
import { Listing } from '../rows/listing.js';
import type { RowState } from '../rows/row-state.js';
import type { Entry, Rows } from '../rows/rows.js';
import { renderAbove, renderBelow, type BarOptions } from './bars.js';
import { Columns } from './columns.js';
import { Descriptions } from './descriptions.js';
import { isCutOff, renderFullText } from './full-text.js';
import type { OffsetStyle } from './row-template.js';
import { ScriptColors } from './script-colors.js';
import { renderTable } from './table-template.js';
import { renderValueInput } from './value-input.js';

/** While a parse takes a core, a first screenful in one frame would make a long task. */
const NEW_ENTRIES_A_FRAME = 12;

/** The element's properties that the table shows. Its inputs set `filter` and `parameters`. */
export interface TableOptions extends BarOptions {
  offsetFormat: string;
  formatOffset?: OffsetStyle['format'];
  hoverOffset?: number | null;
  styledDescriptions: boolean;
  swatches: boolean;
}

export interface TableHooks {
  fire(event: Event): void;
  run(command: string): void;
  showTableMenu(at: Point): void;
  showFieldMenu(at: Point): void;
  onReadError(error: Error, retry: () => void): void;
}

/** Draws the rows that are in view with the bars around them, and has what comes into view parsed. */
export class Table {
  readonly element = Object.assign(document.createElement('div'), { className: 'table' });
  readonly blocks: Blocks;
  readonly filtering: Filtering;
  readonly #columns = new Columns(() => this.draw());
  readonly #colors = new ScriptColors();
  readonly #descriptions = new Descriptions(this.element);
  readonly #frame = new FrameTask(() => this.#draw());
  #connected = false;
  #showsLog = false;
  /** True while descriptions are shown, and can take several lines. */
  #breaksLines = false;
  /** The chosen row, if some of its text is cut off, and what that was found for. */
  #cutOff: { id?: number; key?: string } = {};
  #visibleLines = 0;
  #mostEntries = NEW_ENTRIES_A_FRAME;

  constructor(
    readonly rows: Rows,
    readonly parsing: Parsing,
    readonly options: TableOptions,
    readonly notices: Notices,
    readonly hooks: TableHooks,
  ) {
    this.blocks = new Blocks(rows, notices, hooks);
    this.filtering = new Filtering(rows, options, (work) => notices.track(work));
    rows.scroller.onResize = () => {
      rows.reshape(({ outline }) => outline.refreshAll());
      this.#keepChosenRowInView();
      this.#frame.flush();
    };
  }

  connect(): void {
    if (this.#connected) return;
    this.#render([]);
    this.#connected = true;
    this.rows.scroller.connect(this.element);
    this.blocks.connect();
  }

  disconnect(): void {
    this.#connected = false;
    this.rows.scroller.disconnect();
    this.blocks.disconnect();
    this.#frame.cancel();
  }

  draw(): void {
    if (this.#connected) this.#frame.request();
  }

  async settled(): Promise<void> {
    const { rows, blocks } = this;
    do {
      rows.scroller.measure();
      this.#frame.flush();
      await rows.listing?.session.idle();
      await blocks.loading;
    } while (this.#frame.pending || rows.listing?.session.busy || blocks.loading);
  }

  readonly focus = (options: FocusOptions = { preventScroll: true }): void => {
    this.#frame.flush();
    this.element.querySelector<HTMLElement>('[role=treegrid]')?.focus(options);
  };

  /** Shows a parse from its start, or none. */
  show(session: ParseSession | undefined): void {
    this.#show(session && this.#listingOf(session), 0);
  }

  /** Shows a finished parse in place of the last, as that was left. */
  async replace(session: ParseSession, signal: AbortSignal): Promise<void> {
    const { scroller } = this.rows;
    const listing = this.#listingOf(session);
    const before = this.rows.listing!;
    const sameScript =
      !session.choice || !before.session.choice || session.choice.name === before.session.choice.name;
    this.rows.catchUp();
    const topLine = sameScript ? await listing.restore(before.remember(scroller.top)) : () => 0;
    await listing.setFilter(this.filtering.text, signal).catch(() => undefined);
    if (!signal.aborted) this.#show(listing, topLine() ?? scroller.top);
  }

  /** Opens, chooses and scrolls as a state says, and else as the script has it. */
  async restore(state: RowState): Promise<void> {
    const { rows } = this;
    const { listing } = rows;
    if (!listing) return;
    listing.forget();
    rows.restart(0);
    const topLine = await listing.restore(state);
    if (listing === rows.listing) rows.restart(topLine() ?? 0);
  }

  #listingOf(session: ParseSession): Listing {
    const countLines = (text: string): number =>
      text.includes('<') ? this.#descriptions.linesOf(text).length : 1;
    return new Listing(
      session,
      () => this.rows.scroller,
      () => (this.#breaksLines ? countLines : undefined),
    );
  }

  #followStyling(): void {
    const { rows } = this;
    const styled = (this.#descriptions.styled = this.options.styledDescriptions);
    const breaksLines = styled && !isNarrow(rows.scroller);
    if (breaksLines === this.#breaksLines) return;
    this.#breaksLines = breaksLines;
    this.#columns.refit();
    rows.reshape((listing) => listing.remeasure());
  }

  /** A panel that opens, or the text of the chosen row itself, takes its room from the bottom of the table. */
  #keepChosenRowInView(): void {
    const { listing, scroller } = this.rows;
    const before = this.#visibleLines;
    this.#visibleLines = scroller.visibleLines;
    if (!listing?.active || scroller.visibleLines >= before) return;
    const line = listing.outline.lineOf(listing.active);
    if (line >= scroller.top && line < scroller.top + before) scroller.reveal(line);
  }

  /** Measuring costs a layout, so it is done only when the row or the widths have changed. */
  #checkChosenRow(): void {
    const { listing, scroller } = this.rows;
    const id = listing?.activeId;
    const row = this.element.querySelector('.rows > [aria-selected=true]');
    const widths = this.element.querySelector<HTMLElement>('.main')!.style.getPropertyValue('--_template');
    const key = [id, widths, scroller.width, this.#descriptions.styled].join();
    if (key === this.#cutOff.key || (id !== undefined && !row)) return;
    const before = this.#cutOff.id;
    const isCut =
      row && id !== undefined && isRow(listing!.store, id) && isCutOff(row, listing!.store.field(id));
    this.#cutOff = { key, id: isCut ? id : undefined };
    if (this.#cutOff.id === before) return;
    this.#render(this.rows.entriesInView());
    scroller.measure();
    // The text may have taken the row's place at the bottom.
    if (isCut) scroller.reveal(listing!.outline.lineOf(listing!.active!), listing!.outline.heightOf(id));
    this.draw();
  }

  #show(listing: Listing | undefined, top: number): void {
    this.#columns.refit();
    this.#cutOff = {};
    this.blocks.reset(listing?.session.source);
    this.rows.show(listing, top);
  }

  #draw(): void {
    const { rows, blocks } = this;
    const { listing } = rows;
    this.#followStyling();
    rows.catchUp();
    this.#frame.cancel();
    const entries = rows.entriesInView();
    if (listing?.session.busy && entries.splice(this.#mostEntries).length > 0) this.draw();
    this.#mostEntries = Math.max(this.#mostEntries, entries.length + NEW_ENTRIES_A_FRAME);
    // Only while idle, so that a fast scroll leaves no queue of places that are long out of view.
    if (listing && !listing.session.busy) for (const { place } of entries) listing.request(place);
    this.filtering.keepUp();
    rows.scroller.sync();
    blocks.prepare(entries);
    this.#render(entries);
    blocks.finish();
    rows.finishChoice();
    this.#checkChosenRow();
    if (!rows.reshaped) return;
    rows.reshaped = false;
    this.hooks.fire(new ElementEvent('fields-change'));
  }

  #render(entries: Entry[]): void {
    const { rows, parsing, options, notices, blocks, filtering, focus } = this;
    const { fire, run, showTableMenu, showFieldMenu } = this.hooks;
    const { t } = notices;
    const offsets = { hex: /^hex/i.test(options.offsetFormat), format: options.formatOffset };
    const [descriptions, cutOff] = [this.#descriptions, this.#cutOff.id];
    const log = { open: this.#showsLog, onToggle: (open: boolean) => ((this.#showsLog = open), this.draw()) };
    const table = renderTable(entries, {
      t,
      rows,
      offsets,
      descriptions,
      swatches: options.swatches,
      columns: this.#columns,
      hoverOffset: options.hoverOffset,
      naming: parsing.naming,
      busy: parsing.running !== undefined,
      colors: this.#colors.styleFor(rows.listing?.session.colors, this.element),
      renderBlock: (id, within) => blocks.render(id, within, offsets),
      renderInput: (id) => renderValueInput(id, { rows, notices, focus, fire }),
      ...{ fire, run, focus, showFieldMenu },
    });
    const content = html`
      ${renderAbove(options, { t, rows, run, focus, showTableMenu })} ${table}
      ${cutOff === undefined ? nothing : renderFullText(rows.listing!.store.field(cutOff), descriptions, t)}
      ${renderBelow({ t, offsets, listing: rows.listing, parsing, filtering, log, fire })}
      <span class="probe" aria-hidden="true">${PROBE_TEXT}</span>
    `;
    render(content, this.element);
  }
}
