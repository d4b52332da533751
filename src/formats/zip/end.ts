import { warnIfPastEnd } from '../common/damage.js';
import { counted, hex, next, opaque, position, selectBetween, uint } from '../common/fields.js';
import { getName } from '../common/members.js';
import { charactersAt } from '../common/peek.js';
import { CENTRAL, LOCAL, versionFields } from './headers.js';

/** What the records at the end of the archive say. */
export interface End {
  /** Where they start, and where each of them is. */
  start: number;
  record: number;
  record64?: number;
  /** Where the central directory starts. */
  directory: number;
  count: number;
  disk: number;
  /** To be added to each stated offset: the size of data that was put in front afterwards. */
  shift: number;
}

export const END = 'PK\x05\x06';
const END_SIZE = 22;
const END_64 = 'PK\x06\x06';
const END_64_SIZE = 56;
export const LOCATOR = 'PK\x06\x07';
const LOCATOR_SIZE = 20;

function findRecord64(record: number): number | undefined {
  const locator = record - LOCATOR_SIZE;
  if (charactersAt(locator, 4) !== LOCATOR) return undefined;
  setOffset(locator + 8);
  const places = [locator - END_64_SIZE, next(8)];
  return places.find((place) => place + END_64_SIZE <= locator && charactersAt(place, 4) === END_64);
}

function readEnd(record: number): End {
  const record64 = findRecord64(record);
  const start = record64 ?? record;
  // The fields are the same in both records, and wider in that of ZIP64.
  const [diskSize, countSize, offsetSize] = record64 === undefined ? [2, 2, 4] : [4, 8, 8];
  setOffset(start + (record64 === undefined ? 4 : 16));
  const disk = next(diskSize);
  skip(diskSize + countSize);
  const [count, size, stated] = [next(countSize), next(offsetSize), next(offsetSize)];
  const directory = [start - size, stated].find(
    (place) => place < start && charactersAt(place, 4) === CENTRAL,
  );
  return {
    start,
    record,
    record64,
    directory: directory ?? start,
    count,
    disk,
    shift: (directory ?? start) - stated,
  };
}

/** Searches back from the end of the file, past a comment that may hold anything. */
export function findEnd(): End | undefined {
  const from = Math.max(0, getFileSize() - END_SIZE - 0xffff);
  const tail = charactersAt(from, END_SIZE + 0xffff);
  let doubtful: End | undefined;
  for (let i = tail.length - END_SIZE; i >= 0; i--) {
    i = tail.lastIndexOf(END, i);
    if (i < 0) break;
    const end = readEnd(from + i);
    setOffset(end.record + END_SIZE - 2);
    const isLast = next(2) === getRemainingSize();
    // In a file that was cut short, it may be the end of an archive that is stored in this one.
    const isInner = !isLast && end.shift > 0 && charactersAt(0, 4) === LOCAL;
    if (end.directory < end.start && !isInner) return end;
    if (isLast) doubtful = end;
  }
  return doubtful;
}

function directoryPlace(end: End, diskSize: number, countSize: number, offsetSize: number): number {
  uint('This disk', diskSize);
  uint('Directory disk', diskSize);
  uint('Entries here', countSize, 'On this disk');
  const count = uint('Entries', countSize);
  const size = uint('Directory size', offsetSize);
  const stated = uint('Directory offset', offsetSize);
  // With ZIP64, the narrow field may be all ones in place of the offset.
  if (end.directory < end.start && stated + end.shift === end.directory)
    pointTo(end.directory, Math.min(size, end.start - end.directory));
  return count;
}

function zip64Records(end: End): void {
  const locator = end.record - LOCATOR_SIZE;
  readRowWithDetails('ZIP64 end record', () => {
    hex('Signature', 4);
    uint('Record size', 8);
    versionFields(true);
    const count = directoryPlace(end, 4, 8, 8);
    opaque('Extensible data', locator - position());
    return { value: counted(count, 'entry', 'entries') };
  });
  readRowWithDetails('ZIP64 locator', () => {
    hex('Signature', 4);
    uint('End record disk', 4);
    uint('End record offset', 8);
    pointTo(end.start, locator - end.start);
    uint('Disks', 4);
  });
}

export function endRecords(end: End): void {
  setOffset(end.start);
  if (end.record64 !== undefined) zip64Records(end);
  const fields = (): RowSummary => {
    hex('Signature', 4);
    directoryPlace(end, 2, 2, 4);
    if (end.shift > 0 && end.count > 0) setRowValue(`${getNumberValue()} (+ ${end.shift} in front)`);
    const commentEnd = uint('Comment length', 2) + position();
    if (commentEnd === position()) return { value: counted(end.count, 'entry', 'entries') };
    selectBetween(position(), commentEnd);
    const comment = getName('cp437');
    addRow('Comment', comment);
    warnIfPastEnd(commentEnd);
    return { value: `${counted(end.count, 'entry', 'entries')}, with a comment` };
  };
  readRowWithDetails('End record', fields, true);
}
