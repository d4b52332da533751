// A directory is a record for each file. No record crosses the end of a sector.
import { unreadable } from '../common/blocks.js';
import { cutShort, section, warnIfPastEnd } from '../common/damage.js';
import { byteCount, flags, opaque, position, select, selectBetween, uint } from '../common/fields.js';
import { claimFolder, entrySummary } from '../common/file-entries.js';
import { getName, unixMode } from '../common/members.js';
import { bitsOf } from '../common/names.js';
import { rest } from '../common/parts.js';
import { numberAt, peek } from '../common/peek.js';
import { alignUp, type Span } from '../common/tables.js';
import { list } from '../common/values.js';
import { walk } from '../common/walk.js';
import { both, SECTOR, timeAt, timeField } from './fields.js';
import { entriesIn, entryRow, linkIn, nameIn, type Entry } from './rock-ridge.js';
import { unpackZisofs } from './zisofs.js';

const FLAGS = bitsOf('Hidden Folder Associated RecordFormat Permissions 7:GoesOn');
const NAME_START = 33;
/** Of a file over 4 GiB, which has a record for each. */
const MOST_EXTENTS = 256;

export interface Tree {
  blockSize: number;
  isJoliet: boolean;
}

interface FileRecord extends Span {
  identifier: string;
  flags: number;
  extent: Span;
  entries: Entry[];
}

export function identifierAt({ isJoliet }: Tree, offset: number, size: number): string {
  if (size === 1 && numberAt(offset, 1) < 2) return numberAt(offset, 1) ? '..' : '.';
  return peek(offset, size, () => (isJoliet ? getText('utf-16be') : getName('windows-1252')));
}

/** An extended attribute record may come before the data. */
export const extentAt = ({ blockSize }: Tree, record: number): Span => ({
  offset: (numberAt(record + 2, 4) + numberAt(record + 1, 1)) * blockSize,
  size: numberAt(record + 10, 4),
});

export function recordAt(tree: Tree, offset: number): FileRecord | undefined {
  const [size, nameSize] = [numberAt(offset, 1), numberAt(offset + 32, 1)];
  if (size < NAME_START + nameSize || nameSize === 0 || offset + size > getFileSize()) return undefined;
  return {
    offset,
    size,
    identifier: identifierAt(tree, offset + NAME_START, nameSize),
    flags: numberAt(offset + 25, 1),
    extent: extentAt(tree, offset),
    entries: entriesIn(offset + alignUp(NAME_START + nameSize, 2), offset + size, tree.blockSize),
  };
}

function recordRow(tree: Tree, { offset, size, identifier, extent, entries }: FileRecord): void {
  select(offset, size);
  addRow('Record', identifier);
  section(() => {
    uint('Length', 1);
    uint('Attribute blocks', 1);
    both('Block', 4);
    if (extent.size > 0) pointTo(extent.offset, extent.size);
    both('Size', 4);
    timeField('Recorded', 7);
    flags('Flags', 1, FLAGS);
    uint('Interleave unit', 1);
    uint('Interleave gap', 1);
    both('Volume', 2);
    read(uint('Name length', 1));
    addRow('Name', identifier);
    opaque('Padding', Math.min((position() - offset) % 2, offset + size - position()));
    const isInside = (entry: Entry): boolean => entry.offset >= offset && entry.offset < offset + size;
    const inside = entries.filter(isInside);
    if (inside[0]) rest('System use', inside[0].offset);
    for (const entry of inside) entryRow(entry, tree.blockSize);
    rest(inside[0] ? 'Padding' : 'System use', offset + size);
    for (const entry of entries) if (!isInside(entry)) entryRow(entry, tree.blockSize);
  });
}

function fileRow(tree: Tree, records: FileRecord[], depth: number): void {
  const [first, last] = [records[0]!, records.at(-1)!];
  const { offset, identifier, entries } = first;
  const entry = (wanted: string): Entry | undefined => entries.find(({ tag }) => tag === wanted);
  const isDots = identifier === '.' || identifier === '..';
  const name = isDots ? identifier : nameIn(entries) || identifier.replace(/\.?(;1)?$/, '');
  // Rock Ridge moves folders that lie too deep. They are listed where they belong, and not where they are.
  const moved = entry('CL');
  const extents = moved
    ? [extentAt(tree, numberAt(moved.offset + 4, 4) * tree.blockSize)]
    : records.map(({ extent }) => extent);
  const extent = extents[0]!;
  const packed = entry('ZF');
  const size = packed ? numberAt(packed.offset + 8, 4) : extents.reduce((sum, each) => sum + each.size, 0);
  const isFolder = moved ?? first.flags & FLAGS.Folder!;
  const mode = entry('PX') && numberAt(entry('PX')!.offset + 4, 4);
  const kind = isFolder ? 'Folder' : entrySummary(mode ?? 0, size, linkIn(entries));
  const packing = packed ? 'zisofs' : numberAt(offset + 26, 1) > 0 && 'interleaved, which is not undone';
  selectBetween(offset, last.offset + last.size);
  addRow(
    name,
    list(kind, packing, entry('RE') && 'moved here'),
    timeAt(offset + 18, 7).slice(0, 16),
    mode && unixMode(mode),
  );
  if (size > 0) {
    pointTo(extent.offset, extent.size);
    warnIfPastEnd(Math.max(...extents.map((each) => each.offset + each.size)));
  }
  section(() => {
    for (const record of records) recordRow(tree, record);
    if (isDots || entry('RE') || size === 0 || extent.offset >= getFileSize()) return;
    if (isFolder) return directoryRows(tree, extent, offset, depth + 1);
    select(extent.offset, extent.size);
    if (!packed && extents.length === 1) return addEmbeddedFile(name);
    addEmbeddedFile(name, () => (packed ? unpackZisofs(extent.offset) : extents));
    setRowValue(byteCount(size));
  });
}

/** Lists the directory that the record at `owner` leads to. */
export function directoryRows(tree: Tree, { offset, size }: Span, owner: number, depth: number): void {
  claimFolder(offset, owner, depth);
  if (recordAt(tree, offset)?.identifier !== '.') throw 'No directory starts at its block';
  const end = Math.min(offset + size, getFileSize());
  setOffset(offset);
  const step = (): void => {
    const start = position();
    const records: FileRecord[] = [];
    for (let next = start; next < end && records.length < MOST_EXTENTS;) {
      const record = recordAt(tree, next);
      if (!record) break;
      records.push(record);
      if (!(record.flags & FLAGS.GoesOn!)) break;
      next += record.size;
      if (numberAt(next, 1) === 0) next = alignUp(next, SECTOR);
    }
    if (records.length > 0) return fileRow(tree, records, depth);
    // After damage the size is not to be trusted either, or all that follows would be listed as names.
    if (numberAt(start, 1) > 0) return unreadable(end, 'This is no directory record');
    selectBetween(start, Math.min(end, alignUp(start + 1, SECTOR)));
    addRow('Padding');
  };
  walk(end, {}, step, 'More files');
  if (offset + size > end) throw cutShort(offset + size - end);
}
