import { Flag, NUMBER_FLAGS, ROOT } from '../../../runtime/field-batch.js';
import { findDeepest, rowsHolding } from '../../../runtime/find-field.js';
import type { Place } from '../../../runtime/outline.js';
import type { ByteRange } from '../../../sources/byte-source.js';
import { clamp } from '../../../text/numbers.js';
import { Scroller } from '../../../ui/scroller.js';
import type { FieldInfo } from '../../shared/parse-events.js';
import type { Listing } from './listing.js';

/** A row, a block or a line of a dump that is in view. */
export interface Entry {
  /** Undefined for a record that is not parsed yet. */
  id: number | undefined;
  place: Place;
  line: number;
  lines: number;
}

export interface RowHooks {
  draw(): void;
  /** The user chose a field. */
  onChoose(info: FieldInfo): void;
  editable(): boolean;
}

/** A listing in a scroller: which of its entries are in view, which is chosen, and which is being edited. */
export class Rows {
  listing?: Listing;
  /** The field whose value is being typed. */
  editing?: number;
  /** Set when other fields are shown, until the table has said so. */
  reshaped = false;
  readonly scroller = new Scroller(() => this.draw());
  /** The user chose a record that is not parsed yet. */
  #choicePending = false;
  #latestReveal = 0;

  constructor(readonly hooks: RowHooks) {}

  draw(): void {
    this.hooks.draw();
  }

  show(listing: Listing | undefined, top: number): void {
    this.listing = listing;
    this.editing = undefined;
    this.#choicePending = false;
    this.restart(top);
  }

  /** Takes in the fields that were parsed since the last call, and gives the number of lines. */
  catchUp(): number {
    if (this.listing) this.reshape(() => false);
    return this.scroller.lines;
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
    this.reshaped = true;
    return this.draw();
  }

  /** For a listing whose lines have nothing to do with those before. */
  restart(top: number): void {
    this.listing?.outline.catchUp();
    this.scroller.lines = this.listing?.outline.lines ?? 0;
    this.scroller.scrollTo(top);
    this.reshaped = true;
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

  /** A block is one stop, and each line of a dump is one. */
  chooseLine(line: number): void {
    const { outline, store } = this.listing!;
    const place = outline.placeAt(clamp(line, 0, outline.lines - 1));
    const isDump = store.content(outline.idAt(place) ?? ROOT)?.kind === 'dump';
    this.choose(isDump ? place : { ...place, within: 0 });
  }

  moveBy(lines: number): void {
    const { scroller } = this;
    const { active, activeId, outline, store } = this.listing!;
    if (!active) return this.chooseLine(Math.ceil(scroller.top));
    const own =
      activeId === undefined || store.content(activeId)?.kind === 'dump' ? 1 : outline.heightOf(activeId);
    if (Math.abs(lines) > 1) scroller.scrollTo(scroller.top + lines);
    return this.chooseLine(outline.lineOf(active) + (lines > 0 ? Math.max(own, lines) : lines));
  }

  chooseNextProblem(): void {
    const listing = this.listing!;
    const problems = [...listing.store.problems];
    this.#jumpTo(problems[(problems.indexOf(listing.activeId!) + 1) % problems.length]!);
    this.choose(listing.active!);
  }

  /** Tells of the choice of a record, once that is parsed. */
  finishChoice(): void {
    const id = this.listing?.activeId;
    if (!this.#choicePending || id === undefined) return;
    this.#choicePending = false;
    this.#announceChoice(id);
  }

  toggle(id: number): void {
    const { store, outline } = this.listing!;
    if (store.has(id, Flag.Section)) this.reshape((listing) => listing.setOpen(id, !outline.isOpen(id)));
  }

  canEdit(id: number): boolean {
    return this.hooks.editable() && this.listing!.store.has(id, NUMBER_FLAGS & ~Flag.BigEndian);
  }

  /** Without an id, it ends the editing. */
  edit(id?: number): void {
    this.editing = id !== undefined && this.canEdit(id) ? id : undefined;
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

  /** The deepest shown row that holds a range. */
  shownAt(range: ByteRange): number | undefined {
    const { listing } = this;
    return listing && rowsHolding(listing.store, range).find((id) => listing.outline.isShown(id));
  }

  /** Chooses the deepest field that holds a range for a program, which hears no event of it. */
  async reveal(range: ByteRange, open: boolean): Promise<FieldInfo | null> {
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
    this.#jumpTo(id);
    return listing.info(id);
  }

  entriesInView(): Entry[] {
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

  #jumpTo(id: number): void {
    const listing = this.listing!;
    this.reshape(() => listing.choose(id));
    this.scroller.jumpTo(listing.outline.lineOf(listing.active!));
  }

  #announceChoice(id: number): void {
    this.hooks.onChoose(this.listing!.info(id, this.listing!.active!.within));
  }
}
