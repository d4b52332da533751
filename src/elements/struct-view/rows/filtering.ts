import { ROOT } from '../../../runtime/field-batch.js';
import { openEverything } from '../../../runtime/open-sections.js';
import type { Listing } from './listing.js';
import type { Rows } from './rows.js';

/** Up to this size the filter parses every closed section without being asked. */
const SMALL_FILE = 4 * 1024 * 1024;

/** Keeps the listing filtered by the element's `filter` as more fields are parsed. */
export class Filtering {
  #controller?: AbortController;
  #running = false;
  #applied?: { listing: Listing; fields: number };
  readonly #searched = new WeakSet<Listing>();

  constructor(
    readonly rows: Rows,
    readonly options: { filter: string },
    readonly waitFor: (work: Promise<unknown>) => void,
  ) {}

  get text(): string {
    return String(this.options.filter ?? '').trim();
  }

  /** True where closed sections or records might hold more matches. */
  get partial(): boolean {
    const { listing } = this.rows;
    if (!listing?.filtered || this.#searched.has(listing)) return false;
    return listing.store.pendingCount > 0 || listing.store.recordArrays.length > 0;
  }

  /** `keepPlace` is for the same text over more fields. */
  apply(keepPlace = false): void {
    const { rows } = this;
    const { listing } = rows;
    this.#controller?.abort();
    this.#running = false;
    if (!listing || (!this.text && !listing.filtered)) return;
    const { signal } = (this.#controller = new AbortController());
    this.#running = true;
    this.#applied = { listing, fields: listing.store.length };
    if (!keepPlace && listing.filtered) listing.outline.toggled.clear();
    const done = (): void => {
      if (signal.aborted) return;
      this.#running = false;
      if (listing !== rows.listing) return;
      rows.restart(keepPlace ? rows.scroller.top : 0);
      if (!keepPlace && listing.active) rows.scroller.jumpTo(listing.outline.lineOf(listing.active));
    };
    this.waitFor(
      listing
        .setFilter(this.text, signal)
        .then(done, (error: unknown) => (signal.aborted ? undefined : Promise.reject(error as Error))),
    );
  }

  /** Called before each drawing. */
  keepUp(): void {
    const { listing } = this.rows;
    if (!listing || !this.text || this.#running) return;
    const { busy, source } = listing.session;
    if (!listing.filtered) return this.apply();
    if (busy) return undefined;
    if (this.partial && source.size <= SMALL_FILE) return this.searchAll();
    if (this.#applied?.listing !== listing || this.#applied.fields !== listing.store.length) this.apply(true);
    return undefined;
  }

  searchAll(): void {
    const listing = this.rows.listing!;
    this.#searched.add(listing);
    this.waitFor(openEverything(listing.session, ROOT, true));
  }
}
