// A row for each item of the file.
import { bytesOf } from '../common/byte-strings.js';
import { section } from '../common/damage.js';
import { byteCount, counted, dump, position, selectBetween } from '../common/fields.js';
import { showPart, type Part } from '../common/parts.js';
import { charactersAt } from '../common/peek.js';
import { records } from '../common/records.js';
import { oneLine } from '../common/strings.js';
import { list } from '../common/values.js';
import { walk } from '../common/walk.js';
import { entryCount, tableEntry } from './cross-references.js';
import { typeOf, type Document } from './document.js';
import type { Item, Subsection } from './items.js';
import { showStream } from './streams.js';
import { entryOf, Reader } from './syntax.js';
import { entryText, pointToEntry, preview, showContent } from './values.js';

/** That makes about 500 objects. */
const SAMPLES_IN_GROUP = 20;
/** What tells objects of a type apart. */
const TELLING_KEYS = ['Type', 'Subtype', 'BaseFont', 'FontName'];

type Look = Omit<Part, 'offset' | 'size'>;

function showSubsection(document: Document, subsection: Subsection, opened: boolean): void {
  const { first, count, start, entrySize: size } = subsection;
  const parse = (index: number): RowSummary => {
    const entry = tableEntry(subsection, index);
    if (!entry) throw 'This is not an offset, a generation and n or f';
    read(10);
    addRow(entry.offset === undefined ? 'Next free object' : 'Offset', Number(getStringValue()));
    pointToEntry(document, entry);
    read(6);
    addRow('Generation', Number(getStringValue()));
    read(size - 16);
    addRow('State', getStringValue().includes('n') ? 'In use (n)' : 'Free (f)');
    return { name: `Object ${first + index}`, value: entryText(entry) };
  };
  setOffset(start);
  if (count > 0)
    records(
      count > 1 ? `Objects ${first} to ${first + count - 1}` : `Object ${first}`,
      getFileSize(),
      { size, count, parse },
      opened,
    );
}

function objectLook(document: Document, item: Item): Look {
  const { number, generation, value, stream } = item;
  const isTrailer = typeOf(value) === 'XRef';
  const names = TELLING_KEYS.map((key) => entryOf(value, key)).flatMap((name) =>
    name?.kind === 'name' ? preview(name, { document }) : [],
  );
  const size = stream && `stream of ${byteCount(stream.end - stream.start)}`;
  return {
    name: `Object ${number}${generation ? `, generation ${generation}` : ''}`,
    value: oneLine(list(names.join(' '), size) || (value ? preview(value, { document }) : '')),
    description: isTrailer
      ? 'Cross-reference stream and trailer'
      : entryOf(value, 'Linearized') && 'Linearization',
    parse(end) {
      if (value) showContent(value, { document, isTrailer });
      else dump(item.start, end - item.start);
      if (stream) showStream(document, item);
    },
  };
}

function lookOf(document: Document, item: Item): Look {
  const { kind, start, end, number, value, subsections = [] } = item;
  if (kind === 'object') return objectLook(document, item);
  if (kind === 'xref') {
    const parse = (): void =>
      subsections.forEach((each) => showSubsection(document, each, subsections.length === 1));
    return {
      name: 'Cross-reference table',
      value: counted(entryCount(subsections), 'entry', 'entries'),
      parse,
    };
  }
  if (kind === 'trailer' && value) {
    return {
      name: 'Trailer',
      value: preview(value, { document }),
      parse: () => showContent(value, { document, isTrailer: true }),
    };
  }
  if (kind === 'startxref') {
    return {
      name: 'startxref',
      value: number ?? '',
      target: number ? { offset: document.base + number, size: 0 } : undefined,
    };
  }
  if (kind !== 'comment') return { name: kind === 'trailer' ? 'Trailer' : 'Damaged' };
  const text = oneLine(charactersAt(start, Math.min(end - start, 256)));
  return { name: text.startsWith('%%EOF') ? 'End of file' : 'Comment', value: text };
}

/** Shows an item from the cursor on, and checks an object against the cross-reference. */
export function showItem(document: Document, item: Item, limit = getFileSize()): void {
  const look = lookOf(document, item);
  const entry = item.kind === 'object' && !look.description ? document.entry(item.number!) : undefined;
  const stated = entry?.offset === undefined ? undefined : document.base + entry.offset;
  const isElsewhere = entry && stated !== item.start;
  const isMisplaced = isElsewhere && stated !== undefined && !document.readerIn(item.number!);
  if (
    isElsewhere &&
    !isMisplaced &&
    (stated === undefined || new Reader(stated).skipComments() !== item.start)
  )
    look.description =
      stated === undefined && entry.holder === undefined ? 'Deleted' : 'Replaced by a later version';
  const warning =
    item.warning ??
    (isMisplaced ? `The cross-reference has it at offset ${stated}, where it is not` : undefined);
  const opened = item.value !== undefined && item.value.start === document.trailer?.start;
  const offset = position();
  showPart({ ...look, offset, size: item.end - offset, warning, opened }, limit);
  if (isMisplaced && entry.storedAt !== undefined)
    offerFix(bytesOf(String(item.start - document.base).padStart(10, '0')), entry.storedAt);
}

/** Each item is found by reading the one before, so this needs no cross-reference. */
function showItems(document: Document, end: number): void {
  const step = (): void => {
    const start = position();
    const item = document.itemAt(start);
    setOffset(start);
    showItem(document, item, end);
    setOffset(Math.min(end, item.end));
  };
  walk(end, {}, step, 'More objects');
}

/** The objects between two offsets, in a closed row. Many are put in groups, so that any can be reached at once. */
export function showBody(document: Document, start: number, end: number, opened: boolean): void {
  if (start >= end) return;
  selectBetween(start, end);
  addRow('Objects', byteCount(end - start));
  section(() => {
    const offsets = document.sampledOffsets().filter((offset) => offset > start && offset < end);
    const starts = [start, ...offsets.filter((_, index) => (index + 1) % SAMPLES_IN_GROUP === 0)];
    setOffset(start);
    if (starts.length === 1) return showItems(document, end);
    starts.forEach((offset, index) => {
      const size = (starts[index + 1] ?? end) - offset;
      showPart({ name: `Group ${index + 1}`, offset, size, parse: (until) => showItems(document, until) });
    });
  }, opened);
}
