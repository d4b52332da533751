// What a file is a sequence of: objects, cross-reference tables, trailers and comments. Nothing here makes a row.
import { cutShort } from '../common/damage.js';
import { charactersAt, peek } from '../common/peek.js';
import { entryOf, Reader, wholeNumber, type Value } from './syntax.js';

/** Entries for `count` objects. `start` is in the file for a table, and in the decoded bytes for a stream. */
export interface Subsection {
  first: number;
  count: number;
  start: number;
  entrySize: number;
}

export interface Item {
  kind: 'object' | 'xref' | 'trailer' | 'startxref' | 'comment' | 'unknown';
  start: number;
  /** After the white space that follows it. */
  end: number;
  /** Of an object. For `startxref`, the offset. */
  number?: number;
  generation?: number;
  value?: Value;
  stream?: { start: number; end: number };
  subsections?: Subsection[];
  warning?: string;
}

/** Follows a reference. */
export type Resolve = (value: Value | undefined) => Value | undefined;

const SEARCH_STEP = 16 * 1024;
const FURTHEST_SEARCH = 64 * 1024 * 1024;
const NEXT_ITEM = /(?<=\s)(\d{1,10}\s{1,4}\d{1,5}\s{1,4}obj|xref\s|trailer|startxref)/;

/** Where a short pattern next matches, or else the end of the file. */
function search(pattern: RegExp, from: number): number {
  for (let at = from; at < Math.min(getFileSize(), from + FURTHEST_SEARCH); at += SEARCH_STEP) {
    const index = peek(at, SEARCH_STEP + 32, getStringValue).search(pattern);
    if (index >= 0) return at + index;
  }
  return getFileSize();
}

/** Reads `12 0 obj`, if that is next. */
export function objectHeader(reader: Reader): Pick<Item, 'number' | 'generation'> | undefined {
  const number = reader.word(/^\d+$/);
  const generation = number && reader.word(/^\d+/);
  if (!generation || !reader.word(/^obj/)) return undefined;
  return { number: Number(number), generation: Number(generation) };
}

function readStream(reader: Reader, item: Item, resolve: Resolve): void {
  reader.takeWhile((letter) => letter === ' ');
  reader.take('\r');
  reader.take('\n');
  const start = reader.at;
  const length = wholeNumber(resolve(entryOf(item.value, 'Length')));
  item.stream = { start, end: (reader.at += length ?? 0) };
  if (length !== undefined && reader.word(/^endstream/)) return;

  reader.at = search(/endstream/, start);
  const tail = charactersAt(Math.max(start, reader.at - 2), Math.min(2, reader.at - start));
  item.stream.end = reader.at;
  if (reader.word(/^endstream/)) {
    item.stream.end -= /\r?\n?$/.exec(tail)![0].length;
    if (length !== undefined)
      item.warning = `Its length is given as ${length}, but is ${item.stream.end - start}`;
  } else {
    const missing = start + (length ?? 0) - getFileSize();
    item.warning = missing > 0 ? cutShort(missing) : 'Its stream has no endstream';
  }
}

function readObject(reader: Reader, item: Item, resolve: Resolve): void {
  if (reader.word(/^endobj/)) return;
  item.value = reader.value();
  if (reader.word(/^stream/)) readStream(reader, item, resolve);
  if (!reader.word(/^endobj/)) item.warning ??= 'It does not end with endobj';
}

/** Entries have a fixed size, so they are stepped over unread. */
function readTable(reader: Reader, item: Item): void {
  item.subsections = [];
  for (let first; (first = reader.word(/^\d+$/));) {
    const count = Number(reader.word(/^\d+$/));
    const start = reader.skipSpace();
    const entrySize =
      count === 0 ? 20 : /^\d{10} \d{5} [nf] ?(\r\n?|\n)/.exec(charactersAt(start, 21))?.[0].length;
    if (!entrySize || Number.isNaN(count)) throw `There is no entry at offset ${start}`;
    if (entrySize !== 20) item.warning = `Its entries have ${entrySize} bytes, and should have 20`;
    item.subsections.push({ first: Number(first), count, start, entrySize });
    reader.at += count * entrySize;
    if (reader.at > getFileSize()) throw cutShort(reader.at - getFileSize());
  }
}

function readItem(reader: Reader, item: Item, resolve: Resolve): void {
  if (reader.take('%')) {
    item.kind = 'comment';
    return void reader.line();
  }
  const keyword = reader.word(/^(xref|trailer|startxref)/) as Item['kind'] | undefined;
  const header = keyword ? undefined : objectHeader(reader);
  Object.assign(item, header, { kind: header ? 'object' : (keyword ?? 'unknown') });
  if (header) readObject(reader, item, resolve);
  else if (keyword === 'xref') readTable(reader, item);
  else if (keyword === 'trailer') item.value = reader.value();
  else if (keyword) item.number = wholeNumber(reader.value());
  else throw 'No object starts here';
}

/** A damaged item reaches to where the next one seems to start. */
export function itemAt(offset: number, resolve: Resolve): Item {
  const reader = new Reader(offset);
  const item: Item = { kind: 'unknown', start: reader.skipSpace(), end: 0 };
  try {
    readItem(reader, item, resolve);
    return { ...item, end: reader.skipSpace() };
  } catch (thrown) {
    if (typeof thrown !== 'string') throw thrown;
    return { ...item, end: search(NEXT_ITEM, item.start), warning: thrown };
  }
}
