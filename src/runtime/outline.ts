import { Flag, ROOT } from './field-batch.js';
import type { FieldStore } from './field-store.js';

/** Siblings are summed in runs of this many, so that finding a line looks at few of them one by one. */
const RUN = 256;

/** The fields that are listed: all of a store, or those that pass a filter. */
export interface FieldTree {
  childCount(parent: number): number;
  /** Undefined for a record that is not parsed yet. */
  childAt(parent: number, index: number): number | undefined;
  /** −1 for a field that is left out. */
  indexOf(id: number): number;
}

/** An entry of the outline, and a line within it. */
export interface Place {
  parent: number;
  index: number;
  within: number;
}

/**
 * Maps lines to the fields that are shown, where a field takes one line or more. Only the fields that take more
 * than one, with their open sections, are on record: a million plain rows cost nothing.
 */
export class Outline {
  /** What the user has opened or closed. */
  readonly toggled = new Map<number, boolean>();
  /** True where a plain row can take several lines too, so that each has to be asked. */
  anyMayBeTall = (): boolean => false;
  /** Lines beyond one that a field takes, with all that shows under it. */
  readonly #extra = new Map<number, number>();
  /** The sum of that over a parent's children, in all and by run. */
  readonly #below = new Map<number, { total: number; runs: Map<number, number> }>();
  #seen = 0;
  #seenReshaped = 0;
  #seenReorderings = 0;

  /** `startsOpen` gives the state of a section that the user has not touched. */
  constructor(
    readonly store: FieldStore,
    readonly tree: FieldTree,
    readonly heightOf: (id: number) => number,
    public startsOpen = (id: number): boolean => store.has(id, Flag.Opened),
  ) {}

  get lines(): number {
    return this.#linesUnder(ROOT);
  }

  isOpen(id: number): boolean {
    return this.store.has(id, Flag.Section) && (this.toggled.get(id) ?? this.startsOpen(id));
  }

  isShown(id: number): boolean {
    for (let at = id; at !== ROOT; at = this.store.parent(at)) {
      if ((at !== id && !this.isOpen(at)) || this.tree.indexOf(at) < 0) return false;
    }
    return true;
  }

  setOpen(id: number, open: boolean): void {
    this.toggled.set(id, open);
    this.refresh(id);
  }

  /** Undefined leaves each as the script made it. */
  setAllOpen(open: boolean | undefined): void {
    this.toggled.clear();
    this.startsOpen = (id) => open ?? this.store.has(id, Flag.Opened);
    this.rebuild();
  }

  rebuild(): void {
    this.#extra.clear();
    this.#below.clear();
    this.#seen = 0;
    this.#seenReshaped = 0;
    this.#seenReorderings = this.store.reorderings;
    this.catchUp();
  }

  /** Takes in what the store has gained. False if that is nothing. */
  catchUp(): boolean {
    const { store } = this;
    if (this.#seenReorderings !== store.reorderings) {
      this.rebuild();
      return true;
    }
    if (this.#seen === store.length && this.#seenReshaped === store.reshaped.length) return false;
    const asksAll = this.anyMayBeTall();
    for (let lastParent = ROOT; this.#seen < store.length; this.#seen++) {
      const parent = store.parent(this.#seen);
      if (asksAll || store.has(this.#seen, Flag.Section | Flag.HasContent)) this.refresh(this.#seen);
      if (parent !== lastParent) this.refresh((lastParent = parent));
    }
    while (this.#seenReshaped < store.reshaped.length) this.refresh(store.reshaped[this.#seenReshaped++]!);
    return true;
  }

  /** For a field whose height, state or children have changed. */
  refresh(field: number): void {
    for (let id = field; id !== ROOT; id = this.store.parent(id)) {
      const extra = this.heightOf(id) - 1 + (this.isOpen(id) ? this.#linesUnder(id) : 0);
      const growth = extra - (this.#extra.get(id) ?? 0);
      const index = growth === 0 ? -1 : this.tree.indexOf(id);
      if (index < 0) return;
      this.#extra.set(id, extra);
      const parent = this.store.parent(id);
      const below = this.#below.get(parent) ?? { total: 0, runs: new Map<number, number>() };
      const run = Math.floor(index / RUN);
      below.total += growth;
      below.runs.set(run, (below.runs.get(run) ?? 0) + growth);
      this.#below.set(parent, below);
    }
  }

  /** For when the heights of all tall fields may have changed. */
  refreshAll(): void {
    for (const id of this.#extra.keys())
      if (this.store.has(id, Flag.HasContent) || this.store.isTroubled(id)) this.refresh(id);
  }

  idAt({ parent, index }: Place): number | undefined {
    return this.tree.childAt(parent, index);
  }

  placeOf(id: number): Place {
    return { parent: this.store.parent(id), index: this.tree.indexOf(id), within: 0 };
  }

  /** The line must exist. */
  placeAt(line: number): Place {
    for (let parent = ROOT; ;) {
      const place = this.#childAt(parent, line);
      const id = this.idAt(place);
      if (id === undefined || place.within < this.heightOf(id)) return place;
      line = place.within - this.heightOf(id);
      parent = id;
    }
  }

  /** The place must be shown. */
  lineOf({ parent, index, within }: Place): number {
    let line = index + within;
    const ownRun = Math.floor(index / RUN);
    const runs = this.#below.get(parent)?.runs;
    for (const [run, extra] of runs ?? []) if (run < ownRun) line += extra;
    if (runs?.has(ownRun)) for (let i = ownRun * RUN; i < index; i++) line += this.#extraAt(parent, i);
    return parent === ROOT ? line : line + this.heightOf(parent) + this.lineOf(this.placeOf(parent));
  }

  /** The entry that is shown after another. */
  after(place: Place): Place | undefined {
    const id = this.idAt(place);
    if (id !== undefined && this.isOpen(id) && this.tree.childCount(id) > 0)
      return { parent: id, index: 0, within: 0 };
    for (let at = place; ; at = this.placeOf(at.parent)) {
      if (at.index + 1 < this.tree.childCount(at.parent))
        return { parent: at.parent, index: at.index + 1, within: 0 };
      if (at.parent === ROOT) return undefined;
    }
  }

  #linesUnder(parent: number): number {
    return this.tree.childCount(parent) + (this.#below.get(parent)?.total ?? 0);
  }

  #extraAt(parent: number, index: number): number {
    return this.#extra.get(this.tree.childAt(parent, index) ?? ROOT) ?? 0;
  }

  /** The child that holds a line, which is counted from the parent's first child. */
  #childAt(parent: number, line: number): Place {
    for (const [run, extra] of [...(this.#below.get(parent)?.runs ?? [])].sort(([a], [b]) => a - b)) {
      if (line < run * RUN) break;
      if (line >= (run + 1) * RUN + extra) {
        line -= extra;
        continue;
      }
      for (let index = run * RUN, within = line - index; ; index++) {
        const span = 1 + this.#extraAt(parent, index);
        if (within < span) return { parent, index, within };
        within -= span;
      }
    }
    return { parent, index: line, within: 0 };
  }
}
