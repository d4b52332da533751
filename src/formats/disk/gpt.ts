// The GUID partition table: a header in sector 1 and an array of entries, with a copy of both at the end of the disk.
import { cutShort, verify } from '../common/damage.js';
import { byteCount, counted, flags, hex, opaque, position, text, uint } from '../common/fields.js';
import { MIB } from '../common/members.js';
import { bitsOf } from '../common/names.js';
import { rest, type Part } from '../common/parts.js';
import { charactersAt, numberAt, peek } from '../common/peek.js';
import { list, shown } from '../common/values.js';
import { guidAt } from '../common/windows-values.js';
import { recordPart } from './mbr.js';
import { partOf, type Partition } from './partition.js';
import { GPT_TYPES } from './types.js';

export const GPT_SIGNATURE = 'EFI PART';
export const SECTOR_SIZES = [512, 4096, 2048, 1024];
const [HEADER_SIZE, ENTRY_SIZE] = [92, 128];
const ATTRIBUTES = {
  ...bitsOf('Required NoBlockIO BIOSBootable'),
  ReadOnly: 1n << 60n,
  ShadowCopy: 1n << 61n,
  Hidden: 1n << 62n,
  NoAutomount: 1n << 63n,
};

interface Table {
  offset: number;
  sectorSize: number;
  entries: { offset: number; size: number; count: number };
  /** As the data gives them. */
  headerCrc: number;
  entriesCrc: number;
  problem?: string;
}

function guidField(name: string): void {
  read(16);
  addRow(name, guidAt(getOffset()), GPT_TYPES[guidAt(getOffset())]);
}

function tableAt(offset: number, sectorSize: number): Table | undefined {
  if (offset + HEADER_SIZE > getFileSize() || charactersAt(offset, 8) !== GPT_SIGNATURE) return undefined;
  const headerSize = Math.min(sectorSize, numberAt(offset + 12, 4));
  const headerCrc = getCrc32(getBytesAt(offset, headerSize).fill(0, 16, 20));
  const [count, size] = [numberAt(offset + 80, 4), numberAt(offset + 84, 4)];
  const isPossible = size >= ENTRY_SIZE && count * size <= MIB;
  const entries = { offset: numberAt(offset + 72, 8) * sectorSize, size, count: isPossible ? count : 0 };
  const entriesCrc = peek(entries.offset, entries.count * size, getCrc32);
  const table: Table = { offset, sectorSize, entries, headerCrc, entriesCrc };
  if (!isPossible) table.problem = `No table has ${counted(count, 'entry', 'entries')} of ${byteCount(size)}`;
  else if (headerCrc !== numberAt(offset + 16, 4)) table.problem = 'Its checksum is wrong';
  else if (entriesCrc !== numberAt(offset + 88, 4)) table.problem = 'The checksum of its entries is wrong';
  return table;
}

function sectorField(name: string, sectorSize: number): void {
  pointTo(uint(name, 8) * sectorSize, sectorSize);
}

function headerFields({ offset, sectorSize, headerCrc, entriesCrc }: Table, end: number): void {
  text('Signature', 8);
  shown('Revision', 4, (revision) => `${revision >>> 16}.${revision & 0xffff}`);
  uint('Header size', 4);
  verify(hex('Header CRC-32', 4), headerCrc);
  opaque('Reserved', 4);
  uint('This sector', 8);
  for (const name of ['Other header', 'First usable sector', 'Last usable sector'])
    sectorField(name, sectorSize);
  guidField('Disk GUID');
  sectorField('Entries sector', sectorSize);
  uint('Entry count', 4);
  uint('Entry size', 4);
  // The header's own checksum covers this one, so one fix writes both.
  verify(hex('Entries CRC-32', 4), entriesCrc, 8, () => {
    const littleEndian = (crc: number): number[] => [0, 8, 16, 24].map((shift) => (crc >>> shift) & 0xff);
    const header = getBytesAt(
      offset,
      Math.max(HEADER_SIZE, Math.min(sectorSize, numberAt(offset + 12, 4))),
    ).fill(0, 16, 20);
    header.splice(88, 4, ...littleEndian(entriesCrc));
    header.splice(16, 4, ...littleEndian(getCrc32(header)));
    offerFix(header, offset);
  });
  rest('Unused', end);
}

function partitionOf({ entries, sectorSize }: Table, index: number): Partition | undefined {
  const entry = entries.offset + index * entries.size;
  if (entry + ENTRY_SIZE > getFileSize() || numberAt(entry, 16) === 0) return undefined;
  const [first, last] = [numberAt(entry + 32, 8), numberAt(entry + 40, 8)];
  const name = charactersAt(entry + 56, 72, 'utf-16le').split('\0')[0];
  return {
    number: index + 1,
    offset: first * sectorSize,
    size: Math.max(0, last + 1 - first) * sectorSize,
    description: list(GPT_TYPES[guidAt(entry)] ?? guidAt(entry), name && `“${name}”`),
    warning: last + 1 < first ? 'It ends before it starts' : undefined,
  };
}

function entryFields(table: Table, index: number): RowSummary {
  const [end, partition] = [position() + table.entries.size, partitionOf(table, index)];
  if (partition) {
    guidField('Type');
    guidField('GUID');
    uint('First sector', 8);
    pointTo(partition.offset, partition.size);
    sectorField('Last sector', table.sectorSize);
    flags('Attributes', 8, ATTRIBUTES);
    text('Name', 72, 'utf-16le');
    rest('Unused', end);
  }
  return { name: `Entry ${index + 1}`, value: partition?.description ?? 'Unused' };
}

function partsOf(table: Table, name: string): [header: Part, entries: Part] {
  const { offset, sectorSize, entries, problem } = table;
  const records = {
    ...entries,
    size: Math.max(entries.size, ENTRY_SIZE),
    parse: (i: number) => entryFields(table, i),
  };
  return [
    {
      name: `${name} header`,
      offset,
      size: sectorSize,
      warning: problem,
      parse: (end) => headerFields(table, end),
    },
    { name: `${name} entries`, offset: entries.offset, size: entries.count * entries.size, records },
  ];
}

/** The partitions come from the backup where only that is intact. */
export function gptParts(): Part[] | undefined {
  const lastSector = (size: number): number => (Math.floor(getFileSize() / size) - 1) * size;
  const firstOf = (place: (size: number) => number): Table | undefined =>
    SECTOR_SIZES.map((size) => tableAt(Math.max(size, place(size)), size)).find((table) => table);
  const primary = firstOf((size) => size);
  const backupStart = primary ? numberAt(primary.offset + 32, 8) * primary.sectorSize : 0;
  const stated =
    primary && backupStart > primary.offset ? tableAt(backupStart, primary.sectorSize) : undefined;
  const backup = stated ?? (primary && !primary.problem ? undefined : firstOf(lastSector));
  const used = backup && (!primary || (primary.problem && !backup.problem)) ? backup : primary;
  if (!used) return undefined;

  const partitions = Array.from({ length: used.entries.count }, (_, i) => partitionOf(used, i) ?? []).flat();
  const master = recordPart('Protective MBR', 0, used.sectorSize);
  master.value = list('GPT', counted(partitions.length, 'partition'), `sectors of ${used.sectorSize} bytes`);
  if (used === backup) master.warning = 'The GPT is damaged, so the partitions are those of its backup';
  else if (!backup) {
    const missing = backupStart + used.sectorSize - getFileSize();
    master.warning = missing > 0 ? cutShort(missing) : 'The backup of the GPT is missing';
  } else if (!backup.problem && backup.entriesCrc !== used.entriesCrc)
    master.warning = 'The GPT and its backup differ';
  const tables = [
    ...(primary ? partsOf(primary, 'GPT') : []),
    ...(backup ? partsOf(backup, 'Backup GPT') : []),
  ];
  return [master, ...tables, ...partitions.map(partOf)];
}
