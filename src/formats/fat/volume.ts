// The boot sector, which says where everything else is.
import { byteCount, hex, opaque, position, text, uint } from '../common/fields.js';
import { rest } from '../common/parts.js';
import { charactersAt, numberAt } from '../common/peek.js';
import { link } from '../common/pointers.js';
import { alignUp } from '../common/tables.js';
import { list, shown } from '../common/values.js';

export const FIRST_CLUSTER = 2;

export interface Volume {
  bits: 12 | 16 | 32;
  size: number;
  sectorSize: number;
  clusterSize: number;
  /** The number after that of the last cluster. */
  clusterEnd: number;
  tableStart: number;
  tableSize: number;
  tableCount: number;
  /** Of the table that is in use. */
  activeStart: number;
  rootStart: number;
  dataStart: number;
}

export const offsetOfCluster = (volume: Volume, cluster: number): number =>
  volume.dataStart + (cluster - FIRST_CLUSTER) * volume.clusterSize;

export const isCluster = (volume: Volume, cluster: number): boolean =>
  cluster >= FIRST_CLUSTER && cluster < volume.clusterEnd;

export function pointToCluster(volume: Volume, cluster: number): void {
  if (isCluster(volume, cluster)) pointTo(offsetOfCluster(volume, cluster), volume.clusterSize);
}

/** Throws if the numbers make no volume. */
export function readVolume(): Volume {
  const [sectorSize, tableCount] = [numberAt(11, 2), numberAt(16, 1)];
  const clusterSize = sectorSize * numberAt(13, 1);
  const size = sectorSize * (numberAt(19, 2) || numberAt(32, 4));
  const tableStart = sectorSize * numberAt(14, 2);
  const tableSize = sectorSize * (numberAt(22, 2) || numberAt(36, 4));
  const isPowerOfTwo = Number.isInteger(Math.log2(clusterSize));
  if (!isPowerOfTwo || sectorSize < 512 || sectorSize > 4096 || !tableStart || !tableSize || !tableCount)
    throw 'The file does not start with the boot sector of a FAT volume';
  const rootStart = tableStart + tableCount * tableSize;
  const dataStart = rootStart + alignUp(32 * numberAt(17, 2), sectorSize);
  const clusters = Math.floor((size - dataStart) / clusterSize);
  if (clusters < 1) throw 'The boot sector leaves no room for clusters';
  // Small FAT32 volumes exist, although the specification goes by the number of clusters alone.
  const bits = numberAt(22, 2) === 0 ? 32 : clusters < 4085 ? 12 : 16;
  const clusterEnd = Math.min(FIRST_CLUSTER + clusters, Math.floor((tableSize * 8) / bits));
  const mirroring = bits === 32 ? numberAt(40, 1) : 0;
  const activeStart =
    tableStart + tableSize * (mirroring & 0x80 ? Math.min(mirroring & 15, tableCount - 1) : 0);
  return {
    bits,
    size,
    sectorSize,
    clusterSize,
    clusterEnd,
    tableStart,
    tableSize,
    tableCount,
    activeStart,
    rootStart,
    dataStart,
  };
}

export function volumeSummary({ bits, size, clusterSize }: Volume): string {
  const extension = bits === 32 ? 66 : 38;
  const label =
    numberAt(extension, 1) === 0x29 ? charactersAt(extension + 5, 11, 'cp437').replace(/[ \0]+$/, '') : '';
  return list(
    `FAT${bits}`,
    label !== 'NO NAME' && label,
    byteCount(size),
    `clusters of ${byteCount(clusterSize)}`,
  );
}

export function bootFields(volume: Volume, end: number): void {
  const start = position();
  const sector = (name: string, size: number): number => {
    const number = uint(name, size);
    link(number * volume.sectorSize);
    return number;
  };
  opaque('Jump', 3);
  text('Made by', 8);
  uint('Bytes per sector', 2);
  uint('Sectors per cluster', 1);
  sector('Reserved sectors', 2);
  uint('Tables', 1);
  uint('Root entries', 2);
  uint('Sectors', 2, 'Or 0, and the field of 32 bits counts');
  hex('Media', 1);
  uint('Sectors per table', 2);
  uint('Sectors per track', 2);
  uint('Heads', 2);
  uint('Hidden sectors', 4, 'Before this volume on its disk');
  uint('Sectors (32 bits)', 4);
  if (volume.bits === 32) {
    uint('Sectors per table (32 bits)', 4);
    shown('Table in use', 2, (bits) => (bits & 0x80 ? `Only table ${(bits & 15) + 1}` : 'All, mirrored'));
    hex('Version', 2);
    pointToCluster(volume, uint('Root cluster', 4));
    sector('Information sector', 2);
    sector('Backup boot sector', 2);
    opaque('Reserved', 12);
  }
  const extension = numberAt(position() + 2, 1);
  if (extension === 0x28 || extension === 0x29) {
    hex('Drive', 1);
    shown('State', 1, (bits) => (bits & 1 ? 'Not unmounted cleanly' : 'Clean'));
    hex('Extension signature', 1);
    shown('Serial number', 4, (serial) => convertToHexString(serial, 8).replace(/..../, '$&-'));
  }
  if (extension === 0x29) {
    text('Label', 11, 'cp437');
    text('Type', 8, 'latin1', 'Only a hint');
  }
  opaque('Boot code', start + 510 - position());
  hex('Signature', 2);
  rest('Unused', end);
}

export function informationFields(volume: Volume, end: number): void {
  const known = (number: number): string => (number === 0xffffffff ? 'Unknown' : String(number));
  text('Signature', 4);
  opaque('Reserved', 480);
  text('Second signature', 4);
  shown('Free clusters', 4, known);
  pointToCluster(volume, shown('Next free cluster', 4, known, 'Where to start looking'));
  rest('Reserved', end);
}
