import { ROOT } from './field-batch.js';
import type { FieldStore } from './field-store.js';
import type { FieldTree } from './outline.js';

const SLICE_MS = 12;

/** The fields whose name or value holds a text, with their ancestors. Under a match with no match below, all show. */
export class FilteredTree implements FieldTree {
  matches = 0;
  readonly #kept = new Map<number, number[]>([[ROOT, []]]);
  readonly #indexes = new Map<number, number>();

  private constructor(readonly store: FieldStore) {}

  /** Works in short slices. Case is ignored. */
  static async of(store: FieldStore, text: string, signal: AbortSignal): Promise<FilteredTree> {
    const tree = new FilteredTree(store);
    const pattern = new RegExp(text.normalize().replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'iu');
    const { columns } = store;
    for (let id = 0, pause = performance.now() + SLICE_MS; id < store.length; id++) {
      if (pattern.test(columns.name(id)) || pattern.test(columns.value(id))) tree.#keep(id);
      if (id % 1024 !== 1023 || performance.now() < pause) continue;
      await new Promise((resolve) => setTimeout(resolve));
      signal.throwIfAborted();
      pause = performance.now() + SLICE_MS;
    }
    for (const siblings of tree.#kept.values()) {
      siblings.sort((a, b) => store.indexOf(a) - store.indexOf(b));
      siblings.forEach((id, index) => tree.#indexes.set(id, index));
    }
    return tree;
  }

  leadsToMatch(id: number): boolean {
    return this.#kept.has(id);
  }

  childCount(parent: number): number {
    return this.#kept.get(parent)?.length ?? this.store.childCount(parent);
  }

  childAt(parent: number, index: number): number | undefined {
    const kept = this.#kept.get(parent);
    return kept ? kept[index] : this.store.childAt(parent, index);
  }

  indexOf(id: number): number {
    return this.#kept.has(this.store.parent(id)) ? (this.#indexes.get(id) ?? -1) : this.store.indexOf(id);
  }

  #keep(match: number): void {
    this.matches++;
    for (let id = match; id !== ROOT && !this.#indexes.has(id); id = this.store.parent(id)) {
      const parent = this.store.parent(id);
      const siblings = this.#kept.get(parent) ?? [];
      this.#indexes.set(id, siblings.push(id) - 1);
      this.#kept.set(parent, siblings);
    }
  }
}
