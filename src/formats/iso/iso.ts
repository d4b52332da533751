// ISO 9660: after 32 KiB that belong to the system come descriptors, a sector each. An image often has two trees of
// folders that lead to the same data: one with short or Rock Ridge names, and one with Joliet's.
import { unreadable } from '../common/blocks.js';
import { cutShort } from '../common/damage.js';
import { byteCount, named, opaque, text, uint } from '../common/fields.js';
import { rest, showParts, type GapName, type Part } from '../common/parts.js';
import { charactersAt, numberAt } from '../common/peek.js';
import { charactersOf, hasSignature } from '../common/recognise.js';
import { list } from '../common/values.js';
import { DISK, ISO, ISO_START } from '../signatures.js';
import { catalogRows } from './el-torito.js';
import { SECTOR } from './fields.js';
import { treeParts, volumeAt, volumeFields, type Volume } from './volume.js';

const TYPES: Record<number, string> = {
  0: 'Boot record',
  1: 'Primary descriptor',
  2: 'Supplementary descriptor',
  3: 'Partition descriptor',
  255: 'End of descriptors',
};
const MOST_DESCRIPTORS = 64;
const BEST_NAMES_FIRST: Volume['names'][] = ['Rock Ridge', 'Joliet', 'ISO 9660:1999', 'ISO 9660'];

const catalogOf = (start: number): number | undefined =>
  numberAt(start, 1) === 0 && charactersAt(start + 7, 9) === 'EL TORITO'
    ? numberAt(start + 71, 4) * SECTOR
    : undefined;

function descriptorPart(offset: number, volume?: Volume): Part {
  const catalog = catalogOf(offset);
  const parse = (end: number): void => {
    named('Type', 1, TYPES);
    text('Signature', 5);
    uint('Version', 1);
    if (volume) volumeFields(volume);
    else if (catalog !== undefined) {
      text('Boot system', 32);
      opaque('Unused', 32);
      uint('Catalog block', 4);
      pointTo(catalog, SECTOR);
    }
    rest('Reserved', end);
  };
  const value = volume
    ? list(volume.label, byteCount(volume.size), volume.names)
    : catalog
      ? 'El Torito'
      : '';
  return { name: TYPES[numberAt(offset, 1)] ?? 'Unknown descriptor', offset, size: SECTOR, value, parse };
}

function iso(): void {
  const [descriptors, others, volumes]: [Part[], Part[], Volume[]] = [[], [], []];
  let [offset, type] = [ISO_START, 0];
  for (
    ;
    type !== 255 && charactersAt(offset + 1, 5) === 'CD001' && descriptors.length < MOST_DESCRIPTORS;
    offset += SECTOR
  ) {
    type = numberAt(offset, 1);
    const volume =
      (type === 1 || type === 2) && offset + SECTOR <= getFileSize() ? volumeAt(offset) : undefined;
    // A copy of a descriptor leads to the same tree.
    if (volume && !volumes.some(({ root }) => root.offset === volume.root.offset)) volumes.push(volume);
    const catalog = catalogOf(offset);
    if (catalog)
      others.push({
        name: 'Boot catalog',
        offset: catalog,
        size: SECTOR,
        value: 'El Torito',
        parse: catalogRows,
      });
    descriptors.push(descriptorPart(offset, volume));
  }
  const size = volumes[0]?.size ?? offset;
  if (size > getFileSize()) descriptors[0]!.warning = cutShort(size - getFileSize());
  else if (volumes.length === 0) descriptors[0]!.warning = 'There is no primary descriptor';
  if (type !== 255) descriptors.at(-1)!.warning ??= 'The descriptor that ends the list is missing';

  const best = BEST_NAMES_FIRST.flatMap((names) => volumes.filter((volume) => volume.names === names))[0];
  const trees = volumes.flatMap((volume) => treeParts(volume, volume === best));
  const parts = [...descriptors, ...others, ...trees];
  // A wrong size of the volume hides no directory.
  const end = Math.max(size, ...parts.map((part) => part.offset + part.size));
  const gapName: GapName = (gap) => {
    if (gap.offset === 0)
      return {
        name: 'System area',
        description: hasSignature(DISK) ? 'Has a partition table, which the format Disk shows' : '',
      };
    if (gap.offset === offset && charactersAt(offset + 1, 5) === 'BEA01')
      return { name: 'UDF', description: 'Another file system, which is not decoded' };
    return gap.offset % SECTOR > 0 && gap.size < 2 * SECTOR ? 'Padding' : 'Data';
  };
  setOffset(0);
  showParts(parts, end, gapName);
  opaque('Trailing data', getRemainingSize());
}

registerFileType((_extension, _path, file) => ISO.test(charactersOf(file, ISO_START, 6)));

registerParser(() => {
  if (ISO.test(charactersAt(ISO_START, 6))) iso();
  else unreadable(getFileSize(), 'There is no ISO 9660 descriptor at 32 KiB');
});
