// The directory: entries of 128 bytes. The children of each storage form a binary tree.
import { guidAt, secondsOfFileTime } from '../common/windows-values.js';
import { named, next, text, uint, unixTime, hex } from '../common/fields.js';
import { charactersAt, numberAt } from '../common/peek.js';
import { chainOf, FIRST_MARK, indexOf, miniSpace, type Chain, type Space, type Volume } from './sectors.js';

export const ENTRY_SIZE = 128;
export const STREAM = 2;
const TYPES = { 0: 'Unused', 1: 'Storage', 2: 'Stream', 5: 'Root' };
const DEEPEST = 32;
const MOST_ENTRIES = 200_000;
const MSI_LETTERS = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz._';
/** By the class of the root, which ends in -0000-0000-C000-000000000046. */
const INSTALLERS = new Map([
  [0xc1082, 'Windows Installer transform'],
  [0xc1084, 'Windows Installer package'],
  [0xc1086, 'Windows Installer patch'],
]);

export interface Entry {
  offset: number;
  name: string;
  type: number;
  first: number;
  size: number;
  children: Entry[];
  problem?: string;
}

/** Windows Installer packs two letters into one character, and has one to mark a table. */
const unpackedName = (name: string): string =>
  name.replace(/[\u3800-\u4840]/g, (packed) => {
    const code = packed.charCodeAt(0) - 0x3800;
    return code === 0x1040 ? '!' : MSI_LETTERS[code & 63]! + (MSI_LETTERS[code >> 6] ?? '');
  });

/** Tenths of microseconds since 1601. */
export const fileTime = (ticks: number): string =>
  ticks === 0 ? 'None' : unixTime(secondsOfFileTime(ticks));

export function showClass(): void {
  read(16);
  addRow('Class', guidAt(getOffset()));
}

/** Shows the number of a sector, and points to it. */
export function sectorField(name: string, space: Space | undefined): string {
  const sector = next(4);
  const value =
    ['Reserved', 'Reserved', 'DIFAT', 'FAT', 'End of chain', 'Free'][sector - FIRST_MARK] ?? String(sector);
  addRow(name, value, '', getHex0xValue());
  const offset = space?.offsetOf(sector);
  if (offset !== undefined) pointTo(offset, space!.size);
  return value;
}

export class Directory {
  readonly root: Entry;
  /** All that the tree reaches. */
  readonly entries: Entry[] = [];
  readonly volume: Volume;
  readonly mini: Space;
  readonly installer?: string;
  readonly #inDirectory: (byte: number) => number | undefined;
  readonly #seen = new Map([[0, true]]);

  constructor(volume: Volume) {
    this.volume = volume;
    this.#inDirectory = indexOf(volume, numberAt(48, 4));
    const offset = this.#offsetOf(0);
    if (offset === undefined) throw 'There is no root entry';
    this.installer = INSTALLERS.get(numberAt(offset + 80, 4));
    this.root = this.#withChildren(offset, 0);
    this.mini = miniSpace(volume, this.root.first);
  }

  isMini = ({ type, size }: Entry): boolean => type === STREAM && size < numberAt(56, 4);
  spaceOf = (entry: Entry): Space => (this.isMini(entry) ? this.mini : this.volume);
  chainOf = (entry: Entry): Chain => chainOf(this.spaceOf(entry), entry.first, entry.size);

  entryAt(offset: number): Entry {
    const stored = charactersAt(offset, 64, 'utf-16le').split('\0')[0]!;
    // A control character in front marks the streams that belong to the system. It is shown as its picture.
    const name = stored.replace(/[^ -\uffff]/g, (letter) =>
      String.fromCharCode(0x2400 + letter.charCodeAt(0)),
    );
    // With small sectors, old writers left rubbish in the upper half.
    const size = numberAt(offset + 120, this.volume.size === 512 ? 4 : 8);
    const [type, first] = [numberAt(offset + 66, 1), numberAt(offset + 116, 4)];
    return { offset, name: this.installer ? unpackedName(name) : name, type, first, size, children: [] };
  }

  showFields(entry: Entry): void {
    setOffset(entry.offset);
    text('Name', 64, 'utf-16le');
    setRowValue(entry.name);
    uint('Name length', 2);
    named('Type', 1, TYPES);
    named('Colour', 1, ['Red', 'Black']);
    for (const name of ['Left sibling', 'Right sibling', 'Child']) {
      const id = next(4);
      addRow(name, id < FIRST_MARK ? id : 'None');
      if (entry.type !== 0) pointTo(this.#offsetOf(id) ?? -1, ENTRY_SIZE);
    }
    showClass();
    hex('State', 4);
    for (const name of ['Created', 'Modified']) addRow(name, fileTime(next(8)));
    sectorField(
      this.isMini(entry) ? 'First mini sector' : 'First sector',
      entry.size > 0 ? this.spaceOf(entry) : undefined,
    );
    read(8);
    addRow('Size', entry.size);
  }

  #offsetOf(id: number): number | undefined {
    const offset = this.#inDirectory(id * ENTRY_SIZE);
    return offset !== undefined && offset + ENTRY_SIZE <= getFileSize() ? offset : undefined;
  }

  #withChildren(offset: number, depth: number): Entry {
    const entry = this.entryAt(offset);
    this.entries.push(entry);
    if (entry.type === 0 || !(entry.type in TYPES))
      entry.problem = `An entry of type ${entry.type} is in the tree`;
    // Some writers make the tree of siblings one long branch, which is too deep for recursion.
    for (const pending = entry.type === STREAM ? [] : [numberAt(offset + 76, 4)]; pending.length > 0;) {
      const id = pending.pop()!;
      if (id >= FIRST_MARK) continue;
      const child = this.#offsetOf(id);
      if (child === undefined)
        entry.problem = `The directory has no entry ${id}, so the file may be cut short`;
      else if (this.#seen.has(id)) entry.problem = `Entry ${id} is in the tree twice`;
      else if (depth >= DEEPEST) entry.problem = `Storages are nested more than ${DEEPEST} deep`;
      else if (this.#seen.size > MOST_ENTRIES)
        entry.problem = `No more than ${MOST_ENTRIES} entries are read`;
      else {
        this.#seen.set(id, true);
        entry.children.push(this.#withChildren(child, depth + 1));
        pending.push(numberAt(child + 68, 4), numberAt(child + 72, 4));
      }
    }
    entry.children.sort((a, b) => (a.name < b.name ? -1 : 1));
    return entry;
  }
}
