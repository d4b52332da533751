// Where each object is. A file has one section that says so, and one more for each update.
import { bigEndian } from '../common/byte-strings.js';
import { charactersAt } from '../common/peek.js';
import { once } from '../common/tables.js';
import type { Bytes } from './filters.js';
import type { Item, Subsection } from './items.js';
import { entryOf, listOf, wholeNumber, type Value } from './syntax.js';

/** A free object has neither an offset nor a holder. */
export interface Entry {
  /** From the header, as the file states it. */
  offset?: number;
  /** The object stream that it is in. */
  holder?: number;
  /** Where a table has this entry. */
  storedAt?: number;
}

export interface Section {
  item: Item;
  trailer?: Value;
  subsections: Subsection[];
  entryIn: (subsection: Subsection, index: number) => Entry | undefined;
}

/** Nothing for an entry that is damaged. */
export function tableEntry({ start, entrySize }: Subsection, index: number): Entry | undefined {
  const storedAt = start + index * entrySize;
  const [, offset, kind] = /^(\d{10}) \d{5} ([nf])/.exec(charactersAt(storedAt, 18)) ?? [];
  // Some writers call an object that they left out "in use at 0".
  return kind ? { storedAt, offset: (kind === 'n' && Number(offset)) || undefined } : undefined;
}

/** The stream is decoded when an entry is first wanted. */
export function streamSection(item: Item, unpack: () => Bytes): Section {
  const numbers = (key: string): number[] =>
    listOf(entryOf(item.value, key)).map((each) => wholeNumber(each) ?? 0);
  const widths = numbers('W').slice(0, 3);
  const entrySize = widths.reduce((sum, width) => sum + width, 0);
  if (widths.length < 3 || entrySize === 0 || entrySize > 24)
    throw 'A cross-reference stream has no valid /W';
  const ranges = entryOf(item.value, 'Index') ? numbers('Index') : [0, ...numbers('Size')];
  const subsections: Subsection[] = [];
  for (let i = 0, start = 0; i + 1 < ranges.length; start += ranges[i + 1]! * entrySize, i += 2) {
    subsections.push({ first: ranges[i]!, count: ranges[i + 1]!, start, entrySize });
  }
  const bytes = once(unpack);
  const entryIn: Section['entryIn'] = ({ start }, index) => {
    let at = start + index * entrySize;
    if (at + entrySize > bytes().length) return undefined;
    const [type, place] = widths.map((width) => bigEndian(bytes().slice(at, (at += width))));
    return type === 1 || widths[0] === 0
      ? { offset: place || undefined }
      : type === 2
        ? { holder: place }
        : {};
  };
  return { item, trailer: item.value, subsections, entryIn };
}

export function findEntry({ subsections, entryIn }: Section, number: number): Entry | undefined {
  const home = subsections.find(({ first, count }) => number >= first && number < first + count);
  return home && entryIn(home, number - home.first);
}

/** The entries by their objects' numbers, up to the first that is missing. */
export function* entriesOf({ subsections, entryIn }: Section, step = 1): Generator<[number, Entry]> {
  for (const subsection of subsections) {
    for (let index = 0; index < subsection.count; index += step) {
      const entry = entryIn(subsection, index);
      if (!entry) return;
      yield [subsection.first + index, entry];
    }
  }
}

export const entryCount = (subsections: Subsection[]): number =>
  subsections.reduce((sum, { count }) => sum + count, 0);
