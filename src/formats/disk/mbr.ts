// The master boot record has four entries. One may be an extended partition: a chain of such records, each with an
// entry for one logical partition and an entry for the next record.
import { byteCount, counted, hex, opaque, uint } from '../common/fields.js';
import { rest, type Part } from '../common/parts.js';
import { numberAt } from '../common/peek.js';
import { records } from '../common/records.js';
import { list, shown } from '../common/values.js';
import { partOf } from './partition.js';
import { MBR_TYPES } from './types.js';

export const TABLE_START = 446;
export const PROTECTIVE = 0xee;
const MOST_PARTITIONS = 256;

export interface Entry {
  status: number;
  type: number;
  sector: number;
  sectors: number;
}

export const isBootRecord = (offset: number): boolean => numberAt(offset + 510, 2) === 0xaa55;
const isExtended = ({ type }: Entry): boolean => [0x05, 0x0f, 0x85].includes(type);
export const isUsed = ({ sectors }: Entry): boolean => sectors > 0;
const describe = ({ type, status }: Entry): string =>
  list((type && MBR_TYPES[type]) || `Type 0x${convertToHexString(type, 2)}`, status === 0x80 && 'bootable');

export function entriesIn(table: number[]): Entry[] {
  const view = new DataView(new ArrayBuffer(64));
  table.forEach((byte, i) => view.setUint8(i, byte));
  return [0, 16, 32, 48].map((start) => ({
    status: view.getUint8(start),
    type: view.getUint8(start + 4),
    sector: view.getUint32(start + 8, true),
    sectors: view.getUint32(start + 12, true),
  }));
}

export const entriesAt = (record: number): Entry[] => entriesIn(getBytesAt(record + TABLE_START, 64));

const geometry = (packed: number): string =>
  `Cylinder ${(packed >> 16) | ((packed >> 6) & 0x300)}, head ${packed & 0xff}, sector ${(packed >> 8) & 0x3f}`;

/** The entry for the next record counts from `extended`, and the others from their own record. */
export function recordPart(name: string, offset: number, sectorSize: number, extended = 0): Part {
  const entries = entriesAt(offset);
  const entryFields = (i: number): RowSummary => {
    const entry = entries[i]!;
    const size = entry.sectors * sectorSize;
    shown('Status', 1, (status) => (status === 0x80 ? 'Bootable' : status ? 'Unknown' : 'Not bootable'));
    if (entry.status & 0x7f) warn('This should be 0 or 0x80');
    shown('Start', 3, geometry);
    shown('Type', 1, (type) => `${MBR_TYPES[type] ?? 'Unknown'} (0x${convertToHexString(type, 2)})`);
    shown('End', 3, geometry);
    uint('First sector', 4);
    if (isUsed(entry)) pointTo((isExtended(entry) ? extended : offset) + entry.sector * sectorSize, size);
    uint('Sectors', 4);
    return {
      name: `Entry ${i + 1}`,
      value: isUsed(entry) ? list(describe(entry), byteCount(size)) : 'Unused',
    };
  };
  const parse = (end: number): void => {
    opaque(offset ? 'Unused' : 'Boot code', offset ? TABLE_START : 440);
    if (offset === 0) {
      hex('Disk ID', 4);
      hex('Reserved', 2);
    }
    records('Entries', end, { size: 16, count: 4, parse: entryFields }, true);
    hex('Signature', 2);
    rest('Unused', end);
  };
  return { name, offset, size: sectorSize, parse };
}

/** The record does not say how large a sector is, but a partition mostly starts with another boot record. */
function sectorSizeOf(entries: Entry[]): number {
  const end = Math.max(...entries.map(({ sector, sectors }) => sector + sectors));
  const suits = (size: number): boolean =>
    entries.some(({ sector }) => sector > 0 && isBootRecord(sector * size));
  const isLarge =
    end * 4096 <= getFileSize() && (end * 4096 === getFileSize() || (!suits(512) && suits(4096)));
  return getParameter('Sector size', isLarge ? 4096 : 512, [512, 1024, 2048, 4096]);
}

export function mbrParts(): Part[] {
  const entries = entriesAt(0);
  const sectorSize = sectorSizeOf(entries.filter(isUsed));
  const master = recordPart('Master boot record', 0, sectorSize);
  const [bootRecords, partitions]: [Part[], Part[]] = [[master], []];
  const add = (entry: Entry, base: number, number: number, limit = Infinity): void => {
    const [offset, size] = [base + entry.sector * sectorSize, entry.sectors * sectorSize];
    const warning = offset + size > limit ? 'It ends after its extended partition' : undefined;
    partitions.push(partOf({ number, offset, size, description: describe(entry), warning }));
  };
  let logicalNumber = 5;
  const follow = ({ sector, sectors }: Entry): void => {
    const [start, end] = [sector * sectorSize, (sector + sectors) * sectorSize];
    for (let offset = start, record = master; ;) {
      if (bootRecords.some((each) => each.offset === offset))
        record.warning = 'The chain of boot records runs in a circle';
      else if (!isBootRecord(offset))
        record.warning = `It leads to sector ${offset / sectorSize}, where no boot record is`;
      else if (bootRecords.length > MOST_PARTITIONS)
        record.warning = `Only ${MOST_PARTITIONS} logical partitions are listed`;
      if (record.warning) return;
      bootRecords.push((record = recordPart('Extended boot record', offset, sectorSize, start)));
      const used = entriesAt(offset).filter(isUsed);
      for (const entry of used) if (!isExtended(entry)) add(entry, offset, logicalNumber++, end);
      const next = used.find(isExtended);
      if (!next) return;
      offset = start + next.sector * sectorSize;
    }
  };
  entries.forEach((entry, i) => isUsed(entry) && (isExtended(entry) ? follow(entry) : add(entry, 0, i + 1)));
  if (entries.some(({ type }) => type === PROTECTIVE))
    master.warning = 'It announces a GPT, and there is none';
  master.value = list('MBR', counted(partitions.length, 'partition'), `sectors of ${sectorSize} bytes`);
  return [...bootRecords, ...partitions];
}
