import { addressOf, resolveAddress } from '../../../runtime/field-address.js';
import { Flag, NUMBER_FLAGS, ROOT } from '../../../runtime/field-batch.js';
import { FilteredTree } from '../../../runtime/field-filter.js';
import type { FieldStore } from '../../../runtime/field-store.js';
import { rangeOfField } from '../../../runtime/field.js';
import { isRow } from '../../../runtime/find-field.js';
import { openRecord, openSections } from '../../../runtime/open-sections.js';
import { Outline, type Place } from '../../../runtime/outline.js';
import type { ParseSession } from '../../../runtime/parse-session.js';
import { RECORDS_PER_BLOCK } from '../../../runtime/protocol.js';
import type { FieldInfo } from '../../shared/parse-events.js';
import { dumpWidth, heightOf, type Metrics } from './heights.js';
import type { RowState } from './row-state.js';

const MOST_TEXT_LINES = 8;

/** One parse as the table lists it: what is open, what passes the filter, and which row is chosen. */
export class Listing {
  readonly store: FieldStore;
  outline: Outline;
  filtered?: FilteredTree;
  active?: Place;
  /** Heights that the user gave to text boxes, in lines. */
  readonly resized = new Map<number, number>();
  readonly #whole: Outline;
  #allOpen?: boolean;
  readonly #requested = new Set<string>();
  /** What could not be found in this parse, as when the script fails early, and may be in the next. */
  #leftOver: RowState = { toggled: [] };

  constructor(
    readonly session: ParseSession,
    readonly metrics: () => Metrics,
    /** Gives the lines of a description, while those can be several. */
    readonly lineCounter: () => ((description: string) => number) | undefined,
  ) {
    const store = (this.store = session.store);
    this.outline = this.#whole = new Outline(
      store,
      store,
      (id) => this.resized.get(id) ?? heightOf(store, id, metrics()) + this.textLines(id) - 1,
    );
    this.#whole.anyMayBeTall = () => lineCounter() !== undefined;
  }

  /** The lines of a row's own cells. */
  textLines(id: number): number {
    const count = this.lineCounter();
    const isPlain = !count || !isRow(this.store, id);
    return isPlain ? 1 : Math.min(MOST_TEXT_LINES, count(this.store.columns.description(id)));
  }

  /** For when the height of any row may have changed. */
  remeasure(): void {
    for (const outline of new Set([this.outline, this.#whole])) outline.rebuild();
  }

  get activeId(): number | undefined {
    return this.active && this.outline.idAt(this.active);
  }

  /** `within` picks a line of a dump. */
  info(id: number, within = 0): FieldInfo {
    const { store } = this;
    const field = store.field(id);
    const range = rangeOfField(field);
    if (store.content(id)?.kind === 'dump') {
      const width = dumpWidth(this.metrics());
      const start = Math.min(within * width, range.length);
      range.offset += start;
      range.length = Math.min(width, range.length - start);
    }
    const info: FieldInfo = { field, range, path: store.path(id).map((at) => store.columns.name(at)) };
    if (field.size > 1 && store.has(id, NUMBER_FLAGS & ~Flag.BigEndian))
      info.byteOrder = store.has(id, Flag.BigEndian) ? 'big' : 'little';
    return info;
  }

  setOpen(id: number, open: boolean): void {
    this.outline.catchUp();
    this.outline.setOpen(id, open);
    this.#keepActiveShown();
  }

  setAllOpen(open: boolean): void {
    if (!this.filtered) this.#allOpen = open;
    this.outline.setAllOpen(open);
    this.#keepActiveShown();
  }

  /** Opens the sections above a field, and chooses it. */
  choose(id: number): void {
    const { outline, store } = this;
    outline.catchUp();
    for (const parent of store.path(store.parent(id)))
      if (!outline.isOpen(parent)) outline.setOpen(parent, true);
    this.active = outline.placeOf(id);
  }

  /** An empty text lists all fields again. */
  async setFilter(text: string, signal: AbortSignal): Promise<void> {
    const filtered = text ? await FilteredTree.of(this.store, text, signal) : undefined;
    const { activeId, outline: before } = this;
    this.filtered = filtered;
    this.outline = filtered
      ? new Outline(this.store, filtered, before.heightOf, (id) => filtered.leadsToMatch(id))
      : this.#whole;
    if (filtered && before !== this.#whole)
      for (const [id, open] of before.toggled) this.outline.toggled.set(id, open);
    this.outline.anyMayBeTall = before.anyMayBeTall;
    this.outline.rebuild();
    this.active = undefined;
    if (activeId !== undefined && (!filtered || this.outline.isShown(activeId))) this.choose(activeId);
  }

  /** Has what a shown entry lacks parsed: its open section, or the record that it stands for. */
  request(place: Place): void {
    const id = this.outline.idAt(place);
    if (id !== undefined && !(this.store.has(id, Flag.Pending) && this.outline.isOpen(id))) return;
    const key = id === undefined ? `${place.parent} ${Math.floor(place.index / RECORDS_PER_BLOCK)}` : `${id}`;
    if (this.#requested.has(key)) return;
    this.#requested.add(key);
    void (id === undefined
      ? openRecord(this.session, place.parent, place.index)
      : openSections(this.session, [id]));
  }

  /** `top` is the line at the top of the view. */
  remember(top: number): RowState {
    const { store, outline, activeId } = this;
    const place =
      outline.lines > 0 ? outline.placeAt(Math.min(outline.lines - 1, Math.floor(top))) : undefined;
    const topId = place && outline.idAt(place);
    const toggled = Array.from(this.#whole.toggled, ([id, open]) => ({
      address: addressOf(store, id),
      open,
    }));
    const here =
      topId === undefined
        ? undefined
        : { address: addressOf(store, topId), lines: place!.within + (top % 1) };
    return {
      toggled: [...this.#leftOver.toggled, ...toggled],
      allOpen: this.#allOpen,
      active: activeId === undefined ? this.#leftOver.active : addressOf(store, activeId),
      top: this.#leftOver.top ?? here,
    };
  }

  /** Has every section open or closed as the script made it, and no row chosen. */
  forget(): void {
    this.#allOpen = this.active = undefined;
    this.#whole.setAllOpen(undefined);
  }

  /** Gives a function that tells the line to scroll to. */
  async restore({ toggled, allOpen, active, top }: RowState): Promise<() => number | undefined> {
    const { session, store } = this;
    const failed = store.errors.length > 0 || session.skipped.length > 0;
    const leftOver: RowState = { toggled: [] };
    if (allOpen !== undefined) this.setAllOpen(allOpen);
    for (const entry of toggled) {
      const id = await resolveAddress(session, entry.address);
      if (id === undefined) leftOver.toggled.push(entry);
      else this.setOpen(id, entry.open);
      if (id !== undefined && entry.open) await openSections(session, [id]);
    }
    const [activeId, topId] = [
      active && (await resolveAddress(session, active)),
      top && (await resolveAddress(session, top.address)),
    ];
    this.outline.catchUp();
    if (activeId === undefined) leftOver.active = active;
    else if (this.outline.isShown(activeId)) this.choose(activeId);
    if (topId === undefined) leftOver.top = top;
    if (failed) this.#leftOver = leftOver;
    return () =>
      topId !== undefined && this.outline.isShown(topId)
        ? this.outline.lineOf(this.outline.placeOf(topId)) + top!.lines
        : undefined;
  }

  /** The choice goes to the section that was closed over it. */
  #keepActiveShown(): void {
    const closed = this.store.path(this.active?.parent ?? ROOT).find((id) => !this.outline.isOpen(id));
    if (closed !== undefined) this.active = this.outline.placeOf(closed);
  }
}
