// A directory is slots of 32 bytes. A file has one with its short name, after any that hold its long name, last part first.
import { cutShort, damage, section, verify } from '../common/damage.js';
import { byteCount, counted, flags, hex, opaque, select, selectBetween, uint } from '../common/fields.js';
import { claimFolder, DOS_ATTRIBUTES, dosTime } from '../common/file-entries.js';
import { getName, MIB } from '../common/members.js';
import { charactersAt, numberAt, peek } from '../common/peek.js';
import type { Span } from '../common/tables.js';
import { list, shown } from '../common/values.js';
import { chainOf } from './table.js';
import { offsetOfCluster, pointToCluster, type Volume } from './volume.js';

const SLOT = 32;
const LARGEST_DIRECTORY = 2 * MIB;
const MOST_NAME_SLOTS = 20;
const ATTRIBUTES = { ...DOS_ATTRIBUTES, 'Volume label': 0x8 };
const CASES = { 'Lower-case name': 0x8, 'Lower-case extension': 0x10 };
const DELETED = 0xe5;

const isDeleted = (slot: number): boolean => numberAt(slot, 1) === DELETED;
const isLongName = (slot: number): boolean => (numberAt(slot + 11, 1) & 0x3f) === 0xf;
const timeText = (packed: number): string => (packed ? dosTime(packed) : '');
const checksumOf = (slot: number): number =>
  getBytesAt(slot, 11).reduce((sum, byte) => ((sum << 7) + (sum >> 1) + byte) & 0xff, 0);

function shortName(slot: number): string {
  const part = (offset: number, size: number, lowerCase: number): string => {
    const name = peek(slot + offset, size, () => getName('cp437')).trimEnd();
    return numberAt(slot + 12, 1) & lowerCase ? name.toLowerCase() : name;
  };
  // Deleting overwrites the first byte. A name that really starts with that value has a 5 there.
  const base = isDeleted(slot)
    ? `?${part(1, 7, 0x8)}`
    : part(0, 8, 0x8).replace('\x05', getText('cp437', [DELETED]));
  return [base, part(8, 3, 0x10)].filter((each) => each).join('.');
}

function longName(slots: number[]): string {
  const bytes = slots
    .toReversed()
    .flatMap((slot) => [
      ...getBytesAt(slot + 1, 10),
      ...getBytesAt(slot + 14, 12),
      ...getBytesAt(slot + 28, 4),
    ]);
  return getText('utf-16le', bytes).split(/[\0\uffff]/)[0]!;
}

/** `owner` is the slot of the short name, where there is one to check against. */
function longNameRow(slot: number, owner?: number): void {
  const characters = (size: number): void => {
    read(size);
    addRow('Characters', getText('utf-16le').split(/[\0\uffff]/)[0]);
  };
  select(slot, SLOT);
  addRow('Part of a long name', longName([slot]));
  section(() => {
    shown('Order', 1, (order) =>
      order === DELETED ? 'Deleted' : list(String(order & 0x3f), order & 0x40 && 'the last'),
    );
    characters(10);
    hex('Attributes', 1);
    uint('Type', 1);
    const stored = hex('Checksum', 1, 'Of the short name');
    if (owner !== undefined) verify(stored, checksumOf(owner), 2);
    characters(12);
    opaque('Unused', 2);
    characters(4);
  });
}

function entryFields(volume: Volume, cluster: number): void {
  read(11);
  addRow('Short name', getName('cp437'));
  flags('Attributes', 1, ATTRIBUTES);
  flags('Case', 1, CASES);
  uint('Created, hundredths', 1, 'Of a second, to add');
  shown('Created', 4, timeText, 'Local time');
  shown('Accessed', 2, (date) => timeText(date << 16).slice(0, 10));
  uint('First cluster, high', 2);
  shown('Modified', 4, timeText, 'Local time');
  uint('First cluster', 2);
  pointToCluster(volume, cluster);
  uint('Size', 4);
}

function fileRow(volume: Volume, name: string, cluster: number, size: number): void {
  const { extents, problem } = chainOf(volume, cluster, size);
  const [first] = extents;
  if (!first) return damage(problem ?? 'It has no clusters');
  select(first.offset, first.size);
  if (extents.length === 1) addEmbeddedFile(name);
  else addEmbeddedFile(name, () => extents, `In ${extents.length} pieces`);
  const found = extents.reduce((sum, extent) => sum + extent.size, 0);
  const end = extents.reduce((furthest, extent) => Math.max(furthest, extent.offset + extent.size), 0);
  setRowValue(byteCount(found));
  if (problem) warn(problem);
  else if (found < size) warn(`Its chain of clusters ends ${counted(size - found, 'byte')} early`);
  else if (end > getFileSize()) warn(cutShort(end - getFileSize()));
}

function entryRow(volume: Volume, slot: number, nameSlots: number[], depth: number): void {
  const [attributes, size, deleted] = [numberAt(slot + 11, 1), numberAt(slot + 28, 4), isDeleted(slot)];
  const cluster = numberAt(slot + 26, 2) + (volume.bits === 32 ? numberAt(slot + 20, 2) * 0x10000 : 0);
  const [isFolder, isLabel] = [attributes & ATTRIBUTES.Directory, attributes & ATTRIBUTES['Volume label']];
  // A system that knows no long names leaves them behind when it renames a file.
  const fits = deleted || nameSlots.every((each) => numberAt(each + 13, 1) === checksumOf(slot));
  const name = isLabel
    ? charactersAt(slot, 11, 'cp437').trimEnd()
    : (fits && longName(nameSlots)) || shortName(slot);
  const kind = isLabel ? 'Volume label' : isFolder ? 'Folder' : byteCount(size);
  const start = slot - SLOT * nameSlots.length;
  selectBetween(nameSlots[0] === start ? start : slot, slot + SLOT);
  addRow(name, list(deleted && 'Deleted', kind), timeText(numberAt(slot + 22, 4)).slice(0, -3));
  pointToCluster(volume, cluster);
  if (!fits) warn('The long name before it belongs to another short name');
  section(() => {
    for (const each of nameSlots) longNameRow(each, deleted ? undefined : slot);
    const short = shortName(slot);
    select(slot, SLOT);
    addRow('Entry', short);
    section(() => entryFields(volume, cluster));
    if (deleted || isLabel || name === '.' || name === '..') return;
    if (isFolder) folderRows(volume, cluster, slot, depth + 1);
    else if (size > 0) fileRow(volume, name, cluster, size);
  });
}

export function directoryRows(volume: Volume, extents: Span[], depth: number): void {
  const nameSlots: number[] = [];
  const showOrphans = (): void => nameSlots.splice(0).forEach((slot) => longNameRow(slot));
  for (const { offset, size } of extents) {
    for (let slot = offset; slot < offset + size; slot += SLOT) {
      if (slot + SLOT > getFileSize()) throw cutShort(offset + size - getFileSize());
      const order = numberAt(slot, 1);
      const isNewName = isLongName(slot) && order !== DELETED && order & 0x40;
      const isOtherFile = nameSlots.length > 0 && isDeleted(nameSlots[0]!) !== isDeleted(slot);
      if (order === 0 || isNewName || isOtherFile || nameSlots.length > MOST_NAME_SLOTS) showOrphans();
      if (order === 0) {
        selectBetween(slot, offset + size);
        return addRow('Unused', counted((offset + size - slot) / SLOT, 'slot'));
      }
      if (isLongName(slot)) nameSlots.push(slot);
      else entryRow(volume, slot, nameSlots.splice(0), depth);
    }
  }
  showOrphans();
}

/** Lists the folder that the entry at `slot` leads to. */
export function folderRows(volume: Volume, cluster: number, slot: number, depth: number): void {
  const { extents, problem } = chainOf(volume, cluster, LARGEST_DIRECTORY);
  if (extents.length > 0) claimFolder(offsetOfCluster(volume, cluster), slot, depth);
  // Otherwise any file's data would be listed as names.
  if (depth > 0 && extents[0] && extents[0].offset < getFileSize() && shortName(extents[0].offset) !== '.')
    throw 'Its first cluster holds no folder';
  directoryRows(volume, extents, depth);
  if (problem) throw problem;
}
