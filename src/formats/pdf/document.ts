// Finds objects by their numbers, reading as little as it can. Nothing here makes a row.
import { attempt } from '../common/damage.js';
import { MIB } from '../common/members.js';
import { peek } from '../common/peek.js';
import { once } from '../common/tables.js';
import {
  entriesOf,
  findEntry,
  streamSection,
  tableEntry,
  type Entry,
  type Section,
} from './cross-references.js';
import { decode, type Decoded, type Filter } from './filters.js';
import { itemAt, objectHeader, type Item, type Resolve } from './items.js';
import { entryOf, listOf, Reader, wholeNumber, type Value } from './syntax.js';

export const LARGEST_DECODED = 64 * MIB;
/** A larger file with a broken cross-reference is not searched for its objects until the user opens them. */
const LARGEST_REBUILT = 16 * MIB;
const MOST_REBUILT = 50_000;
const SEARCHED_TAIL = 32 * 1024;
const MOST_SECTIONS = 1000;

/** For the values that must be direct, since they are needed to follow a reference. */
const direct: Resolve = (value) => value;

export const typeOf = (value: Value | undefined): string | undefined => entryOf(value, 'Type')?.text;

export class Document {
  /** What offsets count from: the header, which other bytes may stand before. */
  base: number;
  /** The newest first. */
  readonly sections: Section[] = [];
  trailer?: Value;
  /** For a file that has lost its trailer. */
  foundCatalog?: Value;
  /** Where the last `startxref` is. */
  lastPointer = -1;
  /** Why the cross-reference cannot be used. */
  problem?: string;
  readonly #found = new Map<number, Entry>();
  readonly #members = new Map<number, Map<number, () => Value>>();
  #isUnpacking = false;

  constructor(headerOffset: number) {
    this.base = headerOffset;
    this.problem = this.#readSections();
    if (this.problem && headerOffset > 0) {
      // What was put in front may have been counted after all.
      this.base = 0;
      this.problem = this.#readSections() && this.problem;
    }
    if (!this.problem) return;
    this.base = headerOffset;
    this.sections.length = 0;
    if (getFileSize() <= LARGEST_REBUILT) this.#rebuild();
  }

  get isEncrypted(): boolean {
    return listOf(entryOf(this.trailer, 'Encrypt')).length > 0;
  }

  itemAt = (offset: number): Item => itemAt(offset, this.resolve);

  /** An entry of a dictionary, with its reference followed. */
  get = (dictionary: Value | undefined, key: string): Value | undefined =>
    this.resolve(entryOf(dictionary, key));

  entry(number: number): Entry | undefined {
    let free: Entry | undefined;
    for (const section of this.sections) {
      const entry = findEntry(section, number);
      if (entry?.offset !== undefined || entry?.holder !== undefined) return entry;
      free ??= entry;
      // The table of a hybrid file calls those objects free that are in its stream, which comes next.
      if (free && !entryOf(section.trailer, 'XRefStm')) return free;
    }
    return this.#found.get(number);
  }

  /** Where one object in 25 starts, in order. */
  sampledOffsets = once((): number[] => {
    const starts = new Map<number, boolean>();
    for (const section of this.sections) {
      for (const [, { offset }] of entriesOf(section, 25)) if (offset) starts.set(this.base + offset, true);
    }
    return [...starts.keys()].sort((a, b) => a - b);
  });

  /** The root of the page tree may list every page, so it is read only as far as its count. */
  pageCount(catalog: Value | undefined): number | undefined {
    const pages = entryOf(catalog, 'Pages');
    const reader = pages?.kind === 'reference' ? this.readerIn(Number.parseInt(pages.text)) : undefined;
    if (reader) reader.lastKey = 'Count';
    return wholeNumber(this.get(reader ? attempt(() => reader.value()) : this.resolve(pages), 'Count'));
  }

  /** A reader after the `obj` of this object, if it is where its entry says. */
  readerIn(number: number): Reader | undefined {
    const offset = this.entry(number)?.offset;
    const reader = offset === undefined ? undefined : new Reader(this.base + offset);
    return reader && objectHeader(reader)?.number === number ? reader : undefined;
  }

  resolve: Resolve = (value) => {
    if (value?.kind !== 'reference') return value;
    const number = Number.parseInt(value.text);
    const holder = this.entry(number)?.holder;
    if (holder === undefined) return attempt(() => this.readerIn(number)?.value());
    // What it takes to unpack one object stream is never in another, or in itself.
    if (this.#isUnpacking || !this.readerIn(holder)) return undefined;
    this.#isUnpacking = true;
    try {
      return attempt(() => this.membersOf(this.base + this.entry(holder)!.offset!).get(number)?.());
    } finally {
      this.#isUnpacking = false;
    }
  };

  filtersOf({ value }: Item, resolve = this.resolve): Filter[] {
    const options = listOf(resolve(entryOf(value, 'DecodeParms')));
    return listOf(resolve(entryOf(value, 'Filter')))
      .slice(0, 16)
      .map((name, i) => ({
        name: resolve(name)?.text ?? '',
        option: (key, usual) => wholeNumber(resolve(entryOf(resolve(options[i]), key))) ?? usual,
      }));
  }

  decoded(item: Item, most = LARGEST_DECODED, resolve = this.resolve): Decoded {
    const { start, end } = item.stream ?? { start: 0, end: 0 };
    if (end - start > most) return { bytes: [], cut: true };
    return decode(peek(start, end - start, getBytes), this.filtersOf(item, resolve), most);
  }

  /** What reads each object in the object stream at an offset. */
  membersOf(offset: number): Map<number, () => Value> {
    const members = this.#members.get(offset) ?? new Map<number, () => Value>();
    if (this.#members.has(offset) || this.isEncrypted) return members;
    const item = this.itemAt(offset);
    const [count = 0, first = 0] = ['N', 'First'].map((key) => wholeNumber(this.get(item.value, key)));
    const { bytes } = this.decoded(item);
    const index = new Reader(0, bytes);
    for (
      let number, place;
      members.size < count && (number = index.word(/^\d+$/)) && (place = index.word(/^\d+/));
    ) {
      const start = first + Number(place);
      members.set(Number(number), () => new Reader(start, bytes).value());
    }
    if (this.#members.size >= 16) this.#members.clear();
    this.#members.set(offset, members);
    return members;
  }

  sectionOf(item: Item): Section {
    if (item.stream && typeOf(item.value) === 'XRef')
      return streamSection(item, () => this.decoded(item, LARGEST_DECODED, direct).bytes);
    const trailer = item.subsections && itemAt(item.end, direct);
    if (trailer?.kind !== 'trailer' || !trailer.value)
      throw `There is no whole cross-reference at offset ${item.start}`;
    return { item, trailer: trailer.value, subsections: item.subsections!, entryIn: tableEntry };
  }

  /** Follows the chain from the end of the file, and gives what is wrong with it. */
  #readSections(): string | undefined {
    this.sections.length = 0;
    const tailStart = Math.max(0, getFileSize() - SEARCHED_TAIL);
    const index = peek(tailStart, SEARCHED_TAIL, getStringValue).lastIndexOf('startxref');
    if (index < 0) return 'The file does not end with startxref, so it may be cut short';
    this.lastPointer = tailStart + index;
    const pending = [itemAt(this.lastPointer, direct).number];
    for (let offset; (offset = pending.shift()) !== undefined;) {
      const place = this.base + offset;
      // Looking first keeps a wrong offset from starting a search of the file.
      const section =
        new Reader(place).word(/^xref/) || objectHeader(new Reader(place))
          ? attempt(() => this.sectionOf(itemAt(place, direct)))
          : undefined;
      if (!section) return `There is no whole cross-reference at offset ${place}`;
      const isKnown = this.sections.some(({ item }) => item.start === section.item.start);
      if (isKnown && entryOf(section.trailer, 'Prev')) return 'The cross-references form a circle';
      if (isKnown) continue;
      if (this.sections.push(section) > MOST_SECTIONS)
        return `There are more than ${MOST_SECTIONS} cross-references`;
      pending.push(...['XRefStm', 'Prev'].flatMap((key) => wholeNumber(entryOf(section.trailer, key)) || []));
    }
    this.trailer = this.sections.find(({ trailer }) => entryOf(trailer, 'Root'))?.trailer;
    if (!this.trailer) return 'No trailer names a catalog';
    const root = Number.parseInt(entryOf(this.trailer, 'Root')!.text);
    return this.readerIn(this.entry(root)?.holder ?? root)
      ? undefined
      : 'The catalog is not where the cross-reference says';
  }

  #rebuild(): void {
    for (let at = this.base, count = 0; at < getFileSize() && count < MOST_REBUILT; count++) {
      const { start, end, kind, number, value } = itemAt(at, direct);
      if (entryOf(value, 'Root') && (kind === 'trailer' || typeOf(value) === 'XRef')) this.trailer = value;
      if (kind === 'object') this.#found.set(number!, { offset: start - this.base });
      if (typeOf(value) === 'Catalog') this.foundCatalog = value;
      if (typeOf(value) === 'ObjStm')
        for (const member of this.membersOf(start).keys()) this.#found.set(member, { holder: number });
      at = end;
    }
  }
}
