// Apple's binary property list: objects, a table of their offsets, and a trailer. Containers hold indexes into that table.
import { unreadable } from '../common/blocks.js';
import { attempt, guarded, section } from '../common/damage.js';
import { counted, hex, opaque, select, selectBetween, text, uint } from '../common/fields.js';
import { asName, DEEPEST_ITEM, GROUP_SIZE, showMembers, showScalar, TOO_DEEP } from '../common/item-rows.js';
import { enter, type Item, type Place } from '../common/items.js';
import { showParts } from '../common/parts.js';
import { numberAt } from '../common/peek.js';
import { hasSignature, recognise } from '../common/recognise.js';
import { records } from '../common/records.js';
import { BPLIST } from '../signatures.js';
import { HEADER_SIZE, objectAt, objectOf, trailer, valueOf, type PlistObject } from './objects.js';

const TRAILER_SIZE = 32;
/** Containers that are shared at every level would make a tree without end, so only so many entries are shown again. */
const MOST_REPEATED = 2000;

const shown = new Map<number, boolean>();
let repeated = 0;

/** Points the latest row to an object, or marks it. */
function pointToObject(index: number): void {
  try {
    const { offset, start, size } = objectOf(index);
    pointTo(offset, start + size - offset);
  } catch (thrown) {
    if (typeof thrown !== 'string') throw thrown;
    warn(thrown);
  }
}

function showReference(name: string, offset: number): RowSummary {
  const value = valueOf(numberAt(offset, trailer.referenceSize));
  setOffset(offset);
  pointToObject(uint(name, trailer.referenceSize, value));
  return { value };
}

function showHead({ offset, start }: PlistObject): void {
  setOffset(offset);
  hex('Marker', 1);
  if (start === offset + 1) return;
  hex('Marker of the length', 1);
  uint('Length', start - offset - 2);
}

/** Shows the entries from `first` up to `end`, in closed groups if they are many. `path` has the containers above. */
function showEntries(container: PlistObject, first: number, end: number, path: number[]): void {
  const { start, type, count = 0 } = container;
  const size = trailer.referenceSize;
  const values = start + (type === 'dictionary' ? count * size : 0);
  let step = 1;
  while (end - first > step * GROUP_SIZE) step *= GROUP_SIZE;
  for (let index = first; index < end; index += step) {
    const until = Math.min(end, index + step);
    if (step > 1) {
      selectBetween(values + index * size, values + until * size);
      addRow(`[${index}…${until - 1}]`, counted(until - index, 'entry', 'entries'));
      section(() => showEntries(container, index, until, path));
      continue;
    }
    const key = type === 'dictionary' ? start + index * size : undefined;
    const name = key === undefined ? `[${index}]` : asName(valueOf(numberAt(key, size)) ?? '(no key)');
    showObject(name, values + index * size, size, path, key);
  }
}

/** Adds a row for the object that the number at `reference` stands for. */
function showObject(name: string, reference: number, size: number, path: number[], key?: number): void {
  const index = numberAt(reference, size);
  const object = attempt(() => objectOf(index));
  const value = valueOf(index);
  const { offset = 0, count = 0 } = object ?? {};
  const isCircle = path.includes(offset);
  if (count > 0 && !isCircle && shown.has(offset)) repeated += count;
  const isSpent = count > 0 && shown.has(offset) && repeated > MOST_REPEATED;
  if (!object || isCircle || isSpent || path.length >= DEEPEST_ITEM) {
    select(reference, size);
    addRow(name, value, object && `${object.type}, object ${index}`);
    pointToObject(index);
    if (isCircle) warn(`A circle: object ${index} contains itself`);
    else if (object && !isSpent) warn(TOO_DEEP);
    return;
  }
  if (count > 0) shown.set(offset, true);
  const showFields = (): void => {
    if (key !== undefined) showReference('Key reference', key);
    if (path.length > 0) showReference('Reference', reference);
    showHead(object);
  };
  selectBetween(offset, object.start + object.size);
  addRow(name, value, object.type);
  if (key !== undefined && name === '(no key)') warn('Its key is damaged');
  section(() => {
    if (object.count === undefined) {
      showFields();
      return showScalar(object);
    }
    selectBetween(offset, object.start);
    addRow('(head)', `object ${index}`);
    section(showFields);
    showEntries(object, 0, count, [...path, offset]);
  }, path.length === 0);
}

/** The tree finds an object only through those above it. This has each at its bytes, also one that nothing refers to. */
function showInFileOrder(): void {
  const { table, referenceSize } = trailer;
  const read = ({ offset }: Place): Item => {
    const object = objectAt(offset);
    const show = (start: number, size: number): void => {
      setOffset(start);
      const parse = (index: number): RowSummary => showReference('Reference', start + index * referenceSize);
      records('References', start + size, { size: referenceSize, parse }, true);
    };
    const content = object.count === undefined ? object.content : { ...object.content, show };
    return { ...object, name: 'Object', content, showHead: () => showHead(object) };
  };
  const size = table - HEADER_SIZE;
  select(HEADER_SIZE, size);
  addRow('In the order of the file');
  const content = { read, brackets: '[]' };
  section(() => showMembers(enter({ offset: 0, start: HEADER_SIZE, size, type: '', content }, table), 1));
}

function showOffset(index: number): RowSummary {
  pointToObject(index);
  return {
    value: numberAt(trailer.table + index * trailer.offsetSize, trailer.offsetSize),
    description: valueOf(index),
  };
}

function showTrailer(): void {
  opaque('Unused', 5);
  uint('Sort version', 1);
  uint('Offset size', 1);
  uint('Reference size', 1);
  uint('Objects', 8);
  pointToObject(uint('Top object', 8));
  pointTo(uint('Offset table', 8), trailer.count * trailer.offsetSize);
}

function parseBplist(): void {
  if (!hasSignature(BPLIST)) return unreadable(getFileSize(), 'A binary property list starts with "bplist0"');
  text('Signature', 6);
  text('Version', 2);
  const end = getFileSize() - TRAILER_SIZE;
  const [offsetSize, referenceSize] = [numberAt(end + 6, 1), numberAt(end + 7, 1)];
  const [count, table] = [numberAt(end + 8, 8), numberAt(end + 24, 8)];
  const areSizes = [offsetSize, referenceSize].every((size) => size >= 1 && size <= 8);
  if (!areSizes || table <= HEADER_SIZE || table >= end)
    return unreadable(getFileSize(), 'The last 32 bytes are no trailer: the file may be cut short');
  Object.assign(trailer, { offsetSize, referenceSize, count, table });

  const room = Math.floor((end - table) / offsetSize);
  showParts(
    [
      {
        name: 'Objects',
        offset: HEADER_SIZE,
        size: table - HEADER_SIZE,
        value: counted(count, 'object'),
        opened: true,
        parse() {
          showObject('Root', end + 16, 8, []);
          showInFileOrder();
        },
      },
      {
        name: 'Offset table',
        offset: table,
        size: Math.min(count, room) * offsetSize,
        records: { size: offsetSize, count, parse: showOffset },
      },
      { name: 'Trailer', offset: end, size: TRAILER_SIZE, parse: showTrailer },
    ],
    getFileSize(),
  );
}

/** Text can start with the same letters, but has no markers near its start and no zeros near its end. */
function isBinary(file: FileData): boolean {
  const last = file.getBytesAt(Math.max(0, file.getFileSize() - TRAILER_SIZE), TRAILER_SIZE);
  return last.includes(0) || file.getBytesAt(0, 64).some((byte) => byte < 9);
}

recognise(BPLIST, isBinary);

registerParser(() => {
  setEndianness('big');
  guarded(parseBplist);
});
