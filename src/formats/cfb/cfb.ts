// Compound File Binary (MS-CFB), the container of DOC, XLS, PPT, MSG and MSI files.
import { attempt, cutShort, guarded, section } from '../common/damage.js';
import { byteCount, counted, hex, opaque, select, uint } from '../common/fields.js';
import { rest, showPart, showParts, type Part } from '../common/parts.js';
import { numberAt } from '../common/peek.js';
import { hasSignature, recognise } from '../common/recognise.js';
import { records, type Records } from '../common/records.js';
import type { Span } from '../common/tables.js';
import { shown } from '../common/values.js';
import { CFB } from '../signatures.js';
import { Directory, ENTRY_SIZE, sectorField, showClass, STREAM, type Entry } from './directory.js';
import {
  addRun,
  chainOf,
  FAT_LIST,
  FIRST_MARK,
  HEADER_SIZE,
  openVolume,
  type Chain,
  type Space,
  type Volume,
} from './sectors.js';
import { showSummary } from './summary.js';

/** Numbers of sectors, as in a FAT. */
const links = (
  space: Space | undefined,
  nameOf: (index: number) => string | undefined,
  field = 'Next',
): Records => ({
  size: 4,
  parse: (index) => ({ name: nameOf(index), value: sectorField(field, space) }),
});

function showHeader(volume: Volume): void {
  opaque('Signature', 8);
  showClass();
  uint('Minor version', 2);
  uint('Major version', 2);
  hex('Byte order', 2);
  for (const name of ['Sector size', 'Mini sector size'])
    shown(name, 2, (shift) => byteCount(2 ** Math.min(shift, 32)));
  opaque('Reserved', 6);
  uint('Directory sectors', 4);
  uint('FAT sectors', 4);
  sectorField('First directory sector', volume);
  uint('Transaction', 4);
  uint('Mini stream cutoff', 4, 'Smaller streams are in the mini stream');
  for (const table of ['mini FAT', 'DIFAT']) {
    sectorField(`First ${table} sector`, volume);
    uint(`Sectors of the ${table}`, 4);
  }
  records('DIFAT', HEADER_SIZE, { ...links(volume, () => undefined, 'FAT sector'), count: FAT_LIST.count });
  rest('Padding', volume.size);
}

function showStream(directory: Directory, entry: Entry): void {
  const { runs, size, problem } = directory.chainOf(entry);
  select(runs[0]?.offset ?? entry.offset, runs[0]?.size ?? 0);
  const description = runs.length > 1 ? `In ${runs.length} pieces, of which this is the first` : '';
  addEmbeddedFile(entry.name, runs.length > 1 ? () => runs : 'stored', description);
  setRowValue(byteCount(size));
  if (problem) warn(problem);
}

function showEntry(directory: Directory, entry: Entry): void {
  const { name, offset, type, size, children, problem } = entry;
  select(offset, ENTRY_SIZE);
  addRow(
    name,
    type === STREAM ? byteCount(size) : counted(children.length, 'entry', 'entries'),
    type === STREAM ? '' : 'Storage',
  );
  if (problem) warn(problem);
  section(() => {
    if (type === STREAM && size > 0) showStream(directory, entry);
    for (const child of children) showEntry(directory, child);
    showPart({ name: 'Directory entry', offset, size: ENTRY_SIZE, parse: () => directory.showFields(entry) });
  }, entry === directory.root);
}

/** A part for each run of a chain. `tableFrom` gets the number of bytes in the runs before. */
function partsOf(
  name: string,
  { runs, problem }: Omit<Chain, 'size'>,
  tableFrom?: (before: number, run: Span) => Records,
): Part[] {
  let before = 0;
  return runs.map((run, index) => {
    const part = {
      ...run,
      name,
      description: runs.length > 1 ? `Piece ${index + 1} of ${runs.length}` : '',
      records: tableFrom?.(before, run),
    };
    before += run.size;
    return { ...part, warning: index === runs.length - 1 ? problem : undefined };
  });
}

/** What each sector is used for, in the order of the file. */
function showSectors(volume: Volume, directory?: Directory): void {
  const fat: Span[] = [];
  const sectorCount = getFileSize() / volume.size;
  for (let index = 0; index < Math.min(numberAt(44, 4), sectorCount); index++) {
    if (volume.fatSector(index) < FIRST_MARK)
      addRun(fat, (volume.fatSector(index) + 1) * volume.size, volume.size);
  }
  const fatOf = (space: Space | undefined, noun: string) => (before: number) =>
    links(space, (index) => `${noun} ${before / 4 + index}`);
  const entriesIn = (_: number, { offset }: Span): Records => ({
    size: ENTRY_SIZE,
    parse(index) {
      const entry = directory!.entryAt(offset + index * ENTRY_SIZE);
      directory!.showFields(entry);
      return { value: entry.type === 0 ? `Unused ${entry.name}`.trim() : entry.name };
    },
  });
  const parts = [
    partsOf('FAT', { runs: fat }, fatOf(volume, 'Sector')),
    partsOf('DIFAT', chainOf(volume.difat, numberAt(68, 4), numberAt(72, 4) * volume.size), () =>
      links(volume, () => undefined, 'Sector'),
    ),
    partsOf(
      'Mini FAT',
      chainOf(volume, numberAt(60, 4), numberAt(64, 4) * volume.size),
      fatOf(directory?.mini, 'Mini sector'),
    ),
    partsOf('Directory', chainOf(volume, numberAt(48, 4)), directory && entriesIn),
  ];
  // Streams that claim the same sectors could each be as long as the file.
  let room = 2 * getFileSize();
  for (const entry of directory?.entries ?? []) {
    const isRoot = entry === directory!.root;
    if (room < 0 || !(isRoot || entry.type === STREAM) || directory!.isMini(entry)) continue;
    const chain = directory!.chainOf(entry);
    parts.push(partsOf(isRoot ? 'Mini stream' : entry.name, chain));
    room -= chain.size;
  }
  showParts(parts.flat(), getFileSize(), 'Unused');
}

function cfb(): void {
  if (!hasSignature(CFB)) throw 'The file does not start with the signature of a compound file';
  if (getFileSize() < HEADER_SIZE) throw cutShort(HEADER_SIZE - getFileSize());
  const shift = numberAt(30, 2);
  if (shift !== 9 && shift !== 12) throw `A sector has 2^${shift} bytes, and should have 512 or 4,096`;
  const volume = openVolume(2 ** shift);
  const { size } = volume;
  const directory = attempt(() => new Directory(volume));
  if (directory) showSummary(directory);
  const value = `Version ${numberAt(26, 2)}, sectors of ${byteCount(size)}`;
  const warning = directory ? undefined : 'The directory lies past the end, so the file may be cut short';
  showPart({ name: 'Header', offset: 0, size, value, warning, parse: () => showHeader(volume) });
  if (directory) showEntry(directory, directory.root);
  const count = Math.ceil(getFileSize() / size) - 1;
  // The FAT tells whether the file went on.
  const after = volume.next(count);
  const isCut = after > count && after < FIRST_MARK;
  const sectors = {
    name: 'Sectors',
    offset: size,
    size: getFileSize() - size,
    value: counted(count, 'sector'),
  };
  if (count > 0)
    showPart({
      ...sectors,
      warning: isCut ? 'The file is cut short: the FAT has more sectors in use' : undefined,
      parse: () => showSectors(volume, directory),
    });
}

recognise(CFB);

registerParser(() => {
  if (!guarded(cfb)) rest('Unknown', getFileSize());
});
