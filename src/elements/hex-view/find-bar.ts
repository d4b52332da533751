import { nothing, render } from 'lit';
import { MOST_MATCHES } from '../../analysis/search/match-list.js';
import { checkQuery } from '../../analysis/search/query.js';
import { sameRange, type ByteRange } from '../../sources/byte-source.js';
import { toError } from '../../sources/source-error.js';
import { encodingId } from '../../text/encodings.js';
import { countOf, grouped } from '../../text/numbers.js';
import { adoptStyles } from '../shared/base.styles.js';
import { MatchesChangeEvent } from '../shared/events.js';
import { FrameTask } from '../shared/frame-task.js';
import { listStyles } from '../shared/virtual-list.js';
import { findBarStyles, renderFindBar } from './find-bar-template.js';
import { queryOf, replacementOf, type FindForm } from './find-form.js';
import { MatchListView } from './match-list-view.js';
import { Scan } from './scan.js';
import { revealCursor, type View } from './view.js';

/** Up to this size a source is searched as the user types, and again after each edit. */
const QUICK_SIZE = 32 * 1024 * 1024;
/** Past this, searching a remote file asks first. */
const FREE_DOWNLOAD = 8 * 1024 * 1024;

/** Finds and replaces, for a hex view. */
export class FindBar {
  readonly form: FindForm;
  readonly list: MatchListView;
  isOpen = false;
  replacing = false;
  listing = false;
  /** The selection as it was when "In selection" was ticked. */
  within: ByteRange | null = null;
  scan?: Scan;
  problem?: string;
  note?: string;
  /** What to do once the user agrees to the download. */
  awaitingConsent?: () => void;
  readonly #container: HTMLElement;
  readonly #frame = new FrameTask(() => this.#draw());
  /** The bytes that the user has agreed to download. */
  #consent = FREE_DOWNLOAD;
  #announced = 0;
  #turn = 0;

  constructor(readonly view: View) {
    const { host, caret } = view;
    adoptStyles(host, listStyles);
    adoptStyles(host, findBarStyles);
    this.#container = host.shadowRoot!.querySelector<HTMLElement>('.find-slot')!;
    const encoding = view.notices.attempt('action', () => encodingId(host.encoding || 'ascii')) ?? 'ascii';
    this.form = {
      kind: caret.column,
      text: '',
      replacement: '',
      matchCase: false,
      encoding: encoding === 'ascii' ? 'utf-8' : encoding,
      numberType: 'u32',
      endianness: 'little',
    };
    this.list = new MatchListView(this);
  }

  get range(): ByteRange {
    const { size } = this.view.grid;
    const { offset, length } = this.within ?? { offset: 0, length: size };
    return { offset: Math.min(offset, size), length: Math.max(0, Math.min(length, size - offset)) };
  }

  /** The index of the match that is selected, or −1. */
  get current(): number {
    const { selection } = this.view.caret;
    const matches = this.scan?.matches;
    const index = selection && matches ? matches.firstFrom(selection.offset) : -1;
    return sameRange(matches?.at(index) ?? null, selection) ? index : -1;
  }

  matchesIn(range: ByteRange, most: number): ByteRange[] {
    return this.scan?.matches.overlapping(range, most) ?? [];
  }

  open(replacing: boolean): void {
    this.isOpen = true;
    this.replacing ||= replacing;
    this.#draw();
    const input = this.#container.querySelector<HTMLInputElement>('.query')!;
    input.focus();
    input.select();
    if (!this.scan) this.#searchIfQuick();
  }

  close(): void {
    this.isOpen = false;
    this.#drop();
    this.view.host.focus({ preventScroll: true });
  }

  /** The form was changed. */
  change(changes: Partial<FindForm>): void {
    Object.assign(this.form, changes);
    if ('replacement' in changes) return;
    this.#drop();
    this.#searchIfQuick();
  }

  sourceChanged(): void {
    this.#drop();
    this.#searchIfQuick();
  }

  /** The view has another source. */
  forget(): void {
    this.within = null;
    this.#consent = FREE_DOWNLOAD;
    this.#drop();
  }

  stop(): void {
    this.scan?.stop();
    this.list.stop();
  }

  /** Selects the next match, or the one before. */
  async step(backwards: boolean): Promise<void> {
    const { caret } = this.view;
    if (!this.form.text) return this.open(false);
    const scan = this.#ensureScan(() => this.view.track(this.step(backwards)));
    const turn = ++this.#turn;
    const start = caret.selection?.offset ?? caret.cursor;
    // A match at the cursor counts, unless it is the one that is selected.
    let match = await scan?.nearest(start, backwards);
    if (match && caret.spans && sameRange(match, caret.selection) && !backwards)
      match = await scan!.nearest(start + 1, false);
    if (!match || turn !== this.#turn || scan !== this.scan) return undefined;
    const wrapped = backwards ? match.offset > start : match.offset < start;
    this.note = wrapped ? `Continued from the ${backwards ? 'end' : 'start'}.` : undefined;
    return this.show(match);
  }

  show(match: ByteRange): void {
    const { caret, grid } = this.view;
    caret.select(match);
    grid.scroller.jumpTo(grid.layout.rowOf(match.offset));
    revealCursor(this.view);
    this.draw();
  }

  /** Replaces the selected match, if there is one, and goes on to the next. */
  async replace(): Promise<void> {
    const { caret, editing } = this.view;
    const bytes = this.#checked(() => replacementOf(this.form));
    const scan = bytes && this.#ensureScan(() => this.view.track(this.replace()));
    if (!scan) return;
    const range = caret.selection;
    if (range && caret.spans && sameRange((await scan.nearest(range.offset, false)) ?? null, range)) {
      const { size } = this.view.grid;
      await editing.performed((editor) =>
        editor.apply({ type: 'replace', range, bytes }, range.offset + bytes.length),
      );
      this.#followGrowth(size);
    }
    await this.step(false);
  }

  async replaceAll(): Promise<void> {
    const bytes = this.#checked(() => replacementOf(this.form));
    if (this.scan?.state === 'stopped') this.#drop();
    const scan = bytes && this.#ensureScan(() => this.view.track(this.replaceAll()));
    await scan?.fullOrFinished();
    if (!scan || scan !== this.scan) return;
    if (scan.matches.count > MOST_MATCHES) {
      scan.stop();
      this.problem = `Replace all is limited to ${grouped(MOST_MATCHES)} matches. Search within a selection.`;
      return this.draw();
    }
    if (!scan.complete) return;
    const ranges: ByteRange[] = [];
    for (let index = 0, end = 0, match; (match = scan.matches.at(index)); index++) {
      if (match.offset < end) continue;
      ranges.push(match);
      end = match.offset + match.length;
    }
    if (ranges.length === 0) return;
    const { size } = this.view.grid;
    await this.view.editing.performed((editor) => editor.apply({ type: 'replace-all', ranges, bytes }));
    this.#followGrowth(size);
    const overlapping = scan.matches.count - ranges.length;
    const rest = overlapping > 0 ? ` The other ${grouped(overlapping)} overlapped them.` : '';
    if (scan !== this.scan) this.note = `Replaced ${countOf(ranges.length, 'match', 'matches')}.${rest}`;
    this.draw();
  }

  draw(): void {
    this.#frame.request();
  }

  flush(): void {
    this.#frame.flush();
  }

  /** A replacement of another length moves the end of the range that is searched. */
  #followGrowth(sizeBefore: number): void {
    const growth = this.view.grid.size - sizeBefore;
    if (!this.within || growth === 0) return;
    this.within = { offset: this.within.offset, length: this.within.length + growth };
    this.sourceChanged();
  }

  #checked<T>(work: () => T): T | undefined {
    this.draw();
    try {
      this.problem = undefined;
      return work();
    } catch (error) {
      this.problem = toError(error).message;
      return undefined;
    }
  }

  #drop(): void {
    this.stop();
    this.scan = this.problem = this.note = this.awaitingConsent = undefined;
    this.#onMatches();
  }

  #searchIfQuick(): void {
    const { source } = this.view.grid.bytes;
    const quick = this.range.length <= (source?.remote ? 0 : QUICK_SIZE);
    if (this.isOpen && this.form.text && quick) this.#ensureScan(() => undefined);
    // Half-typed input is not yet wrong: Enter says what is.
    this.problem = undefined;
  }

  #ensureScan(onConsent: () => void): Scan | undefined {
    const { range } = this;
    const { source } = this.view.grid.bytes;
    if (this.scan && !this.scan.error) return this.scan;
    const query = queryOf(this.form);
    this.isOpen = true;
    if (!source || !this.#checked(() => (checkQuery(query), true))) return undefined;
    if (source.remote && range.length > this.#consent) {
      this.awaitingConsent = () => {
        this.#consent = range.length;
        this.awaitingConsent = undefined;
        onConsent();
      };
      return undefined;
    }
    const scan = (this.scan = new Scan(source, query, range, () => this.#onMatches()));
    if (range.length <= QUICK_SIZE) this.view.track(scan.finished);
    return scan;
  }

  #onMatches(): void {
    this.view.grid.redraw();
    this.draw();
  }

  #draw(): void {
    render(this.isOpen ? renderFindBar(this) : nothing, this.#container);
    this.list.draw();
    const count = this.scan?.matches.count ?? 0;
    if (count !== this.#announced)
      this.view.host.dispatchEvent(new MatchesChangeEvent((this.#announced = count)));
  }
}
