// FAT12, FAT16 and FAT32: a boot sector, tables that chain clusters into files, and the clusters. The root directory
// comes before the clusters, but in FAT32 it is a chain like any other.
import { cutShort, guarded } from '../common/damage.js';
import { opaque } from '../common/fields.js';
import { showParts, type Part } from '../common/parts.js';
import { charactersAt, numberAt } from '../common/peek.js';
import { recognise } from '../common/recognise.js';
import { FAT } from '../signatures.js';
import { directoryRows, folderRows } from './directory.js';
import { tableRows } from './table.js';
import {
  bootFields,
  informationFields,
  isCluster,
  offsetOfCluster,
  readVolume,
  volumeSummary,
  type Volume,
} from './volume.js';

function rootOf(volume: Volume): Part {
  const root = { name: 'Root directory', opened: true };
  if (volume.bits !== 32) {
    const extent = { offset: volume.rootStart, size: volume.dataStart - volume.rootStart };
    return { ...root, ...extent, parse: () => directoryRows(volume, [extent], 0) };
  }
  const cluster = numberAt(44, 4);
  const extent = isCluster(volume, cluster)
    ? { offset: offsetOfCluster(volume, cluster), size: volume.clusterSize }
    : { offset: volume.dataStart, size: 0 };
  return { ...root, ...extent, parse: () => folderRows(volume, cluster, 0, 0) };
}

function fat(): void {
  const volume = readVolume();
  const { size, sectorSize, tableStart, tableSize } = volume;
  const warning = size > getFileSize() ? cutShort(size - getFileSize()) : undefined;
  const parse = (end: number): void => bootFields(volume, end);
  const parts: Part[] = [
    { name: 'Boot sector', offset: 0, size: sectorSize, value: volumeSummary(volume), warning, parse },
  ];
  if (volume.bits === 32) {
    const [information, backup] = [numberAt(48, 2) * sectorSize, numberAt(50, 2) * sectorSize];
    if (information < tableStart && charactersAt(information, 4) === 'RRaA')
      parts.push({
        name: 'Information sector',
        offset: information,
        size: sectorSize,
        parse: (end) => informationFields(volume, end),
      });
    if (backup > 0 && backup < tableStart)
      parts.push({ name: 'Backup boot sector', offset: backup, size: sectorSize, parse });
  }
  for (let i = 0; i < volume.tableCount; i++) {
    const offset = tableStart + i * tableSize;
    parts.push({
      name: `Allocation table ${i + 1}`,
      offset,
      size: tableSize,
      parse: (end) => tableRows(volume, end),
    });
  }
  parts.push(rootOf(volume));
  showParts(parts, size, ({ offset }) => (offset < tableStart ? 'Reserved sectors' : 'Clusters'));
}

recognise(FAT, (file) => file.getBytesAt(21)[0]! >= 0xf0 && file.getBytesAt(14, 2).some((byte) => byte > 0));

registerParser(() => {
  const isVolume = guarded(fat);
  opaque(isVolume ? 'Trailing data' : 'Unknown', getRemainingSize());
});
