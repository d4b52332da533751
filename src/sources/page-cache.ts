import { readableLength, type ByteSource, type ReadOptions, type SourceChange } from './byte-source.js';
import { readExactly } from './read-exactly.js';
import { unlessAborted } from './unless-aborted.js';

export const CACHE_LIMIT = 16 * 1024 * 1024;
const DEFAULT_PAGE_SIZE = 16 * 1024;
const MOST_PAGES = 4096;

/** One read of the source, for a run of pages. It is aborted when the last reader stops waiting. */
interface Load {
  first: number;
  count: number;
  readers: number;
  controller: AbortController;
  bytes: Promise<Uint8Array>;
}

const caches = new WeakMap<ByteSource, PageCache>();

/** The one cache that all readers of a source share. */
export function cacheFor(source: ByteSource): PageCache {
  if (source instanceof PageCache) return source;
  const cache = caches.get(source) ?? new PageCache(source);
  caches.set(source, cache);
  return cache;
}

/** For a source that reads through a cache of its own, so that its pages are not held twice. */
export function shareCache(source: ByteSource, cache: PageCache): void {
  caches.set(source, cache);
}

/** The most recently used pages of a source. Reads of the same page at the same time become one. */
export class PageCache implements ByteSource {
  readonly pageSize: number;
  readonly #source: ByteSource;
  readonly #capacity: number;
  /** In order of use, oldest first. */
  readonly #pages = new Map<number, Uint8Array>();
  readonly #loads = new Map<number, Load>();
  readonly #listeners = new Set<(change: SourceChange) => void>();
  #unsubscribe?: () => void;
  #version = 0;

  constructor(source: ByteSource) {
    const { pageSize = 0 } = source;
    this.#source = source;
    this.pageSize = pageSize >= 1 ? Math.min(Math.floor(pageSize), CACHE_LIMIT / 16) : DEFAULT_PAGE_SIZE;
    this.#capacity = Math.min(MOST_PAGES, Math.floor(CACHE_LIMIT / this.pageSize));
  }

  get size(): number {
    return this.#source.size;
  }

  get name(): string | undefined {
    return this.#source.name;
  }

  /** False too once all of a small source is cached. */
  get remote(): boolean | undefined {
    const held = this.size <= this.#longestCachedRead && this.#pages.size * this.pageSize >= this.size;
    return this.#source.remote && !held;
  }

  /** A longer one would push out what the views are showing. */
  get #longestCachedRead(): number {
    return (this.#capacity * this.pageSize) / 16;
  }

  /** Listeners hear of a change after the pages that it touches are dropped. */
  subscribe(listener: (change: SourceChange) => void): () => void {
    if (this.#listeners.size === 0) {
      this.#unsubscribe = this.#source.subscribe?.((change) => this.#changed(change));
    }
    this.#listeners.add(listener);
    return () => {
      if (!this.#listeners.delete(listener) || this.#listeners.size > 0) return;
      this.#unsubscribe?.();
      // Changes go unheard from here on.
      if (this.#source.subscribe) this.#drop(0, Infinity);
    };
  }

  /** The range if all of it is cached. The result may share memory with the cache. */
  peek(offset: number, length: number): Uint8Array | undefined {
    const wanted = readableLength(this.size, offset, length);
    const pages = new Map<number, Uint8Array>();
    for (const index of this.#pagesOf(offset, wanted)) {
      const page = this.#use(index);
      if (!page) return undefined;
      const start = offset - index * this.pageSize;
      if (start >= 0 && start + wanted <= page.length) return page.subarray(start, start + wanted);
      pages.set(index, page);
    }
    return this.#join(pages, offset, wanted);
  }

  async read(offset: number, length: number, { signal }: ReadOptions = {}): Promise<Uint8Array> {
    for (;;) {
      signal?.throwIfAborted();
      const wanted = readableLength(this.size, offset, length);
      const unheard = this.#source.subscribe !== undefined && this.#listeners.size === 0;
      if (unheard || wanted > this.#longestCachedRead) {
        return readExactly(this.#source, offset, wanted, { signal });
      }
      const version = this.#version;
      try {
        const pages = await this.#gather(offset, wanted, signal);
        if (version === this.#version) return this.#join(pages, offset, wanted);
      } catch (error) {
        if (version === this.#version) throw error;
      }
    }
  }

  /** Takes bytes that came another way. `offset` is the start of a page; a partial page is left out. */
  store(offset: number, bytes: Uint8Array): void {
    for (let start = 0; start < bytes.length; start += this.pageSize) {
      const page = bytes.slice(start, start + this.pageSize);
      if (page.length < this.pageSize && offset + bytes.length < this.size) break;
      this.#pages.set((offset + start) / this.pageSize, page);
    }
    for (const index of this.#pages.keys()) {
      if (this.#pages.size <= this.#capacity) break;
      this.#pages.delete(index);
    }
  }

  async #gather(offset: number, length: number, signal?: AbortSignal): Promise<Map<number, Uint8Array>> {
    const pages = new Map<number, Uint8Array>();
    const loads = new Set<Load>();
    const end = Math.ceil((offset + length) / this.pageSize);
    for (const index of this.#pagesOf(offset, length)) {
      const page = this.#use(index);
      if (page) pages.set(index, page);
      else loads.add(this.#loads.get(index) ?? this.#load(index, end));
    }
    for (const load of loads) load.readers++;
    try {
      const arrived = [...loads].map(async (load) => pages.set(load.first, await load.bytes));
      await unlessAborted(Promise.all(arrived), signal);
      return pages;
    } finally {
      // A view aborts one read and starts the next in the same task, and often wants the same pages.
      queueMicrotask(() => {
        for (const load of loads) if (--load.readers === 0) this.#forget(load);
      });
    }
  }

  #load(first: number, end: number): Load {
    let count = 1;
    while (first + count < end && !this.#pages.has(first + count) && !this.#loads.has(first + count)) count++;
    const controller = new AbortController();
    const offset = first * this.pageSize;
    const bytes = readExactly(this.#source, offset, count * this.pageSize, { signal: controller.signal });
    const load = { first, count, readers: 0, controller, bytes };
    for (let i = 0; i < count; i++) this.#loads.set(first + i, load);
    bytes.then(
      (result) => {
        if (this.#loads.get(first) === load) this.store(offset, result);
        this.#forget(load);
      },
      () => this.#forget(load),
    );
    return load;
  }

  #forget(load: Load): void {
    for (let index = load.first; index < load.first + load.count; index++) {
      if (this.#loads.get(index) === load) this.#loads.delete(index);
    }
    if (load.readers === 0) load.controller.abort();
  }

  *#pagesOf(offset: number, length: number): Generator<number> {
    if (length === 0) return;
    const last = Math.floor((offset + length - 1) / this.pageSize);
    for (let index = Math.floor(offset / this.pageSize); index <= last; index++) yield index;
  }

  #use(index: number): Uint8Array | undefined {
    const page = this.#pages.get(index);
    if (page) {
      this.#pages.delete(index);
      this.#pages.set(index, page);
    }
    return page;
  }

  #join(pages: Map<number, Uint8Array>, offset: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    for (const [index, page] of pages) {
      const at = index * this.pageSize - offset;
      bytes.set(page.subarray(Math.max(0, -at), length - at), Math.max(0, at));
    }
    return bytes;
  }

  #changed(change?: Partial<SourceChange>): void {
    // A host may announce a change without saying where.
    const { offset = 0, removed = Infinity, inserted = this.size, parts } = change ?? {};
    this.#drop(offset, removed === inserted ? offset + removed : Infinity);
    for (const listener of [...this.#listeners])
      listener({ offset, removed, inserted, ...(parts && { parts }) });
  }

  #drop(start: number, end: number): void {
    this.#version++;
    this.#loads.clear();
    for (const index of this.#pages.keys()) {
      if ((index + 1) * this.pageSize > start && index * this.pageSize < end) this.#pages.delete(index);
    }
  }
}
