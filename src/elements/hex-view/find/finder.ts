import { sameRange, type ByteRange } from '../../../sources/byte-source.js';
import { growthOf, type EditIntent } from '../../../state/editor.js';
import type { ViewState } from '../../../state/view-state.js';
import type { Translator } from '../../../translations/translator.js';
import { queryOf, type FindForm } from './find-form.js';
import type { RunningSearch } from './running-search.js';

/** Up to this size a source is searched as the user types, and again after each edit. */
const QUICK_SIZE = 32 * 1024 * 1024;
/** Past this, searching a remote file asks first. */
const FREE_DOWNLOAD = 8 * 1024 * 1024;

export interface FinderHooks {
  /** The matches, the progress or a message have changed. */
  onChange(): void;
  revealCursor(): void;
  beforeJump(): void;
  /** As the editor's. */
  mayResize(growth: number, retry: () => boolean): boolean;
  /** Resolves once the edit is made or refused. */
  edit(intent: EditIntent, cursorAfter?: number): Promise<void>;
  waitFor(work: Promise<unknown>): void;
}

/** Finds and replaces what a form describes, in the document of a state. */
export class Finder {
  readonly form: FindForm = {
    kind: 'hex',
    text: '',
    replacement: '',
    matchCase: false,
    encoding: 'utf-8',
    numberType: 'u32',
    endianness: 'little',
  };
  /** The selection as it was when "In selection" was ticked. */
  within: ByteRange | null = null;
  search?: RunningSearch;
  problem?: string;
  note?: string;
  /** What to do once the user agrees to the download. */
  awaitingConsent?: () => void;
  /** The bytes that the user has agreed to download. */
  #consent = FREE_DOWNLOAD;
  /** Grows whenever the query or the bytes change, so that work for the earlier ones can tell. */
  #generation = 0;
  #latestStep = 0;

  constructor(
    readonly state: ViewState,
    readonly t: Translator,
    readonly hooks: FinderHooks,
  ) {}

  get range(): ByteRange {
    const size = this.#size;
    const { offset, length } = this.within ?? { offset: 0, length: size };
    return { offset: Math.min(offset, size), length: Math.max(0, Math.min(length, size - offset)) };
  }

  /** The index of the match that is selected, or −1. */
  get current(): number {
    const { selection } = this.state.now;
    const matches = this.search?.matches;
    const index = selection && matches ? matches.firstFrom(selection.offset) : -1;
    return sameRange(matches?.at(index) ?? null, selection) ? index : -1;
  }

  get #size(): number {
    return this.state.now.document?.size ?? 0;
  }

  /** Forgets the matches. */
  drop(): void {
    this.#generation++;
    this.search?.stop();
    this.search = this.problem = this.note = this.awaitingConsent = undefined;
    this.hooks.onChange();
  }

  /** For another document. */
  reset(): void {
    this.within = null;
    this.#consent = FREE_DOWNLOAD;
    this.drop();
  }

  /** Searches at once where that is quick. Half-typed input is not yet wrong, so this reports no problem. */
  searchIfQuick(): void {
    const quick = this.range.length <= (this.state.now.document?.remote ? 0 : QUICK_SIZE);
    if (this.form.text && quick) this.hooks.waitFor(this.#ensureSearch());
  }

  /** Selects the next match, or the one before. */
  async step(backwards: boolean): Promise<void> {
    const step = ++this.#latestStep;
    const search = await this.#ensureSearch(() => this.step(backwards));
    const { selection, span, cursor } = this.state.now;
    const start = selection?.offset ?? cursor;
    // A match at the cursor counts, unless it is the one that is selected.
    let match = await search?.nearest(start, backwards);
    if (match && sameRange(match, span) && !backwards) match = await search!.nearest(start + 1, false);
    if (!match || step !== this.#latestStep || search !== this.search) return;
    const wrapped = backwards ? match.offset > start : match.offset < start;
    this.note = wrapped ? this.t(backwards ? 'continuedFromEnd' : 'continuedFromStart') : undefined;
    this.show(match);
  }

  show(match: ByteRange): void {
    this.hooks.beforeJump();
    this.state.dispatch({ type: 'select', range: match });
    this.hooks.revealCursor();
  }

  /** Replaces the selected match, if there is one, and goes on to the next. */
  async replace(): Promise<void> {
    const bytes = await this.#replacement();
    const search = bytes && (await this.#ensureSearch(() => this.replace()));
    if (!search) return;
    const range = this.state.now.span;
    if (range && sameRange((await search.nearest(range.offset, false)) ?? null, range)) {
      const intent = { type: 'replace', range, bytes } as const;
      if (!this.#allows(intent, () => this.replace())) return;
      await this.#edit(intent, range.offset + bytes.length);
    }
    await this.step(false);
  }

  async replaceAll(): Promise<void> {
    const { replaceMatches } = await import('./running-search.js');
    const bytes = await this.#replacement();
    if (this.search?.state === 'stopped') this.drop();
    const search = bytes && (await this.#ensureSearch(() => this.replaceAll()));
    if (!search) return;
    await replaceMatches(this, search, bytes, {
      allows: (intent) => this.#allows(intent, () => this.replaceAll()),
      edit: (intent) => this.#edit(intent),
    });
    this.hooks.onChange();
  }

  #allows(intent: EditIntent, retry: () => Promise<void>): boolean {
    const { hooks } = this;
    return (
      this.#attempt(() => hooks.mayResize(growthOf(intent), () => (hooks.waitFor(retry()), true))) ?? false
    );
  }

  async #edit(intent: EditIntent, cursorAfter?: number): Promise<void> {
    const sizeBefore = this.#size;
    await this.hooks.edit(intent, cursorAfter);
    if (!this.within || this.#size === sizeBefore) return;
    // A replacement of another length moves the end of the range that is searched.
    this.within = { offset: this.within.offset, length: this.within.length + this.#size - sizeBefore };
    this.drop();
    this.searchIfQuick();
  }

  async #replacement(): Promise<Uint8Array | undefined> {
    const { replacementOf } = await import('./running-search.js');
    return this.#attempt(() => replacementOf(this.form));
  }

  /** Shows what the work throws as the form's problem. */
  #attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      this.problem = this.t.error(error);
      return void this.hooks.onChange();
    }
  }

  /** `retry` is the user's action that needs the search. Without one, nothing is asked and no problem is shown. */
  async #ensureSearch(retry?: () => Promise<void>): Promise<RunningSearch | undefined> {
    const generation = this.#generation;
    const { RunningSearch, checkQuery } = await import('./running-search.js');
    const { range, hooks } = this;
    const { document } = this.state.now;
    if (generation !== this.#generation || !document) return undefined;
    if (retry) this.problem = undefined;
    hooks.onChange();
    if (this.search && !this.search.error) return this.search;
    const query = queryOf(this.form);
    try {
      checkQuery(query);
    } catch (error) {
      return void (retry && (this.problem = this.t.error(error)));
    }
    if (document.remote && range.length > this.#consent) {
      this.awaitingConsent = () => {
        this.#consent = range.length;
        this.awaitingConsent = undefined;
        if (retry) hooks.waitFor(retry());
      };
      return undefined;
    }
    this.search = new RunningSearch(document.current, query, range, hooks.onChange);
    if (range.length <= QUICK_SIZE) hooks.waitFor(this.search.finished);
    return this.search;
  }
}
