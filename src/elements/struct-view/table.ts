import { render, type PropertyValues } from 'lit';
import { findDeepest, rowsHolding } from '../../runtime/find-field.js';
import type { Place } from '../../runtime/outline.js';
import type { ParseSession } from '../../runtime/parse-session.js';
import type { ByteRange, ByteSource } from '../../sources/byte-source.js';
import { adoptStyles } from '../shared/base.styles.js';
import { ElementEvent } from '../shared/events.js';
import { FrameTask } from '../shared/frame-task.js';
import type { Highlight } from '../shared/highlights.js';
import { FieldEvent, type FieldInfo } from '../shared/parse-events.js';
import type { ScriptInput } from '../shared/script-inputs.js';
import { Scroller } from '../shared/scroller.js';
import { Blocks } from './blocks.js';
import { Columns } from './columns.js';
import { tableCommands } from './commands.js';
import { Filtering } from './filtering.js';
import type { Host } from './host.js';
import { Listing } from './listing.js';
import { Parsing } from './parsing.js';
import { tableStyles } from './table.styles.js';
import { renderTable, type Entry } from './table-template.js';
import { tintsIn } from './tints.js';

/** While a parse takes a core, a first screenful in one frame would make a long task. */
const NEW_ENTRIES_A_FRAME = 12;

/** The inside of a `<struct-view>`: shows a listing in a scroller, and has what comes into view parsed. */
export class Table {
  listing?: Listing;
  /** The field whose value is being typed. */
  editing?: number;
  showsLog = false;
  readonly parsing: Parsing;
  readonly scroller = new Scroller(() => this.draw());
  readonly columns = new Columns(() => this.draw());
  readonly blocks = new Blocks(this);
  readonly filtering = new Filtering(this);
  readonly commands = tableCommands(this);
  readonly container: HTMLElement;
  readonly #frame = new FrameTask(() => this.#draw());
  #connected = false;
  #reshaped = false;
  /** The user chose a record that is not parsed yet. */
  #choicePending = false;
  #latestReveal = 0;
  #mostEntries = NEW_ENTRIES_A_FRAME;

  constructor(readonly host: Host) {
    adoptStyles(host.element, tableStyles);
    this.container = host.element.shadowRoot!.querySelector<HTMLElement>('.table')!;
    this.parsing = new Parsing(host, {
      show: (session) => this.#show(session && this.#listingOf(session), 0),
      replace: (session, signal) => this.#replace(session, signal),
      changed: () => this.draw(),
    });
    this.scroller.onResize = () => {
      this.reshape(({ outline }) => outline.refreshAll());
      this.#frame.flush();
    };
  }

  update(source: ByteSource | undefined, scripts: readonly ScriptInput[], changed: PropertyValues): void {
    this.parsing.update(source, scripts);
    if (!this.#connected) {
      render(renderTable(this, []), this.container);
      this.#connected = true;
      this.scroller.connect(this.container);
      this.blocks.connect();
    }
    if (changed.has('filter')) this.filtering.apply();
    if (changed.has('theme')) this.blocks.restyle();
    this.draw();
  }

  disconnect(): void {
    this.#connected = false;
    this.scroller.disconnect();
    this.blocks.disconnect();
    this.#frame.cancel();
  }

  draw(): void {
    if (this.#connected) this.#frame.request();
  }

  async settled(): Promise<void> {
    do {
      this.scroller.measure();
      this.#frame.flush();
      await this.listing?.session.idle();
      await this.blocks.loading;
    } while (this.#frame.pending || this.listing?.session.busy || this.blocks.loading);
  }

  focus(options: FocusOptions = { preventScroll: true }): void {
    this.#frame.flush();
    this.container.querySelector<HTMLElement>('[role=treegrid]')?.focus(options);
  }

  /** Changes what the listing shows. The entry at the top of the view stays there, if it is still shown. */
  reshape(change: (listing: Listing) => unknown): void {
    const { listing, scroller } = this;
    if (!listing) return this.draw();
    const { outline } = listing;
    const anchor =
      scroller.top > 0 && scroller.top < scroller.lines
        ? outline.placeAt(Math.floor(scroller.top))
        : undefined;
    const fraction = scroller.top % 1;
    const caughtUp = outline.catchUp();
    if (change(listing) === false && !caughtUp) return undefined;
    scroller.lines = outline.lines;
    const closed = anchor && listing.store.path(anchor.parent).find((id) => !outline.isOpen(id));
    if (anchor)
      scroller.scrollTo(outline.lineOf(closed === undefined ? anchor : outline.placeOf(closed)) + fraction);
    this.#reshaped = true;
    return this.draw();
  }

  /** For a listing whose lines have nothing to do with those before. */
  restart(top: number): void {
    this.listing?.outline.catchUp();
    this.scroller.lines = this.listing?.outline.lines ?? 0;
    this.scroller.scrollTo(top);
    this.#reshaped = true;
    this.draw();
  }

  /** The user's choice of an entry. */
  choose(place: Place): void {
    const listing = this.listing!;
    const id = listing.outline.idAt(place);
    this.#latestReveal++;
    listing.active = place;
    if (this.editing !== id) this.editing = undefined;
    this.#choicePending = id === undefined;
    const whole = id !== undefined && listing.store.content(id)?.kind !== 'dump';
    this.scroller.reveal(listing.outline.lineOf(place), whole ? listing.outline.heightOf(id) : 1);
    this.draw();
    if (id !== undefined) this.#announceChoice(id);
  }

  async reveal(range: ByteRange, open: boolean): Promise<FieldInfo | null> {
    const work = this.#reveal(range, open);
    this.host.track(work);
    return work;
  }

  /** Shows the selection that a program has set. */
  async follow(range: ByteRange | null): Promise<void> {
    await this.parsing.running;
    if (range) await this.#reveal(range, true);
    else if (this.listing) this.listing.active = undefined;
    this.draw();
  }

  fieldAt(offset: number): FieldInfo | null {
    const [id] = this.listing ? rowsHolding(this.listing.store, { offset, length: 1 }) : [];
    return id === undefined ? null : this.listing!.info(id);
  }

  async findField(offset: number): Promise<FieldInfo | null> {
    if (this.listing) await findDeepest(this.listing.session, { offset, length: 1 });
    return this.fieldAt(offset);
  }

  tintsIn(range: ByteRange): Highlight[] {
    return this.listing ? tintsIn(this.listing.outline, range) : [];
  }

  /** The deepest shown row that holds a range. */
  shownAt(range: ByteRange): number | undefined {
    const { listing } = this;
    return listing && rowsHolding(listing.store, range).find((id) => listing.outline.isShown(id));
  }

  async #reveal(range: ByteRange, open: boolean): Promise<FieldInfo | null> {
    const { listing } = this;
    const turn = ++this.#latestReveal;
    if (!listing) return null;
    // A filter decides what is open, and hides the rest.
    const id = open && !listing.filtered ? await findDeepest(listing.session, range) : this.shownAt(range);
    if (listing !== this.listing || turn !== this.#latestReveal) return null;
    if (id === undefined || (listing.filtered && !listing.outline.isShown(id))) {
      listing.active = undefined;
      this.draw();
      return null;
    }
    this.reshape(() => listing.choose(id));
    this.scroller.jumpTo(listing.outline.lineOf(listing.active!));
    return listing.info(id);
  }

  #announceChoice(id: number): void {
    const info = this.listing!.info(id, this.listing!.active!.within);
    this.host.select({ ...info.range });
    this.host.element.dispatchEvent(new FieldEvent('field-select', info));
  }

  #listingOf(session: ParseSession): Listing {
    return new Listing(session, () => this.scroller);
  }

  #show(listing: Listing | undefined, top: number): void {
    this.listing = listing;
    this.editing = undefined;
    this.#choicePending = false;
    this.columns.refit();
    this.blocks.reset(listing?.session.source);
    this.restart(top);
  }

  async #replace(session: ParseSession, signal: AbortSignal): Promise<void> {
    const listing = this.#listingOf(session);
    const before = this.listing!;
    const sameScript =
      !session.choice || !before.session.choice || session.choice.name === before.session.choice.name;
    this.reshape(() => false);
    const topLine = sameScript ? await listing.restore(before.remember(this.scroller.top)) : () => 0;
    await listing.setFilter(this.filtering.text, signal).catch(() => undefined);
    if (!signal.aborted) this.#show(listing, topLine() ?? this.scroller.top);
  }

  #entriesInView(): Entry[] {
    const { listing, scroller } = this;
    const entries: Entry[] = [];
    if (!listing || scroller.lines === 0) return entries;
    const { outline, store } = listing;
    const end = scroller.top + scroller.visibleLines + 1;
    let line = Math.floor(scroller.top);
    for (let place: Place | undefined = outline.placeAt(line); place && line < end;) {
      const id = outline.idAt(place);
      const height = id === undefined ? 1 : outline.heightOf(id);
      // Each line of a dump is an entry of its own, since there may be millions.
      const dump = id !== undefined && store.content(id)?.kind === 'dump';
      if (!dump) line -= place.within;
      entries.push({ id, line, place: dump ? place : { ...place, within: 0 }, lines: dump ? 1 : height });
      line += dump ? 1 : height;
      place =
        dump && place.within + 1 < height ? { ...place, within: place.within + 1 } : outline.after(place);
    }
    return entries;
  }

  #draw(): void {
    const { listing } = this;
    this.reshape(() => false);
    this.#frame.cancel();
    const entries = this.#entriesInView();
    if (listing?.session.busy && entries.splice(this.#mostEntries).length > 0) this.draw();
    this.#mostEntries = Math.max(this.#mostEntries, entries.length + NEW_ENTRIES_A_FRAME);
    // Only while idle, so that a fast scroll leaves no queue of places that are long out of view.
    if (listing && !listing.session.busy) for (const { place } of entries) listing.request(place);
    this.filtering.keepUp();
    this.scroller.sync();
    this.blocks.prepare(entries);
    render(renderTable(this, entries), this.container);
    this.blocks.finish();

    const activeId = listing?.activeId;
    if (this.#choicePending && activeId !== undefined) {
      this.#choicePending = false;
      this.#announceChoice(activeId);
    }
    if (!this.#reshaped) return;
    this.#reshaped = false;
    this.host.element.dispatchEvent(new ElementEvent('fields-change'));
  }
}
