// The parts of a TIFF structure may lie in any order. They are found first, and then shown as they lie.
import { need, section } from '../common/damage.js';
import { counted, inByteOrder, named, opaque, position, uint } from '../common/fields.js';
import { iccProfileFields } from '../common/icc.js';
import { showParts, type Part } from '../common/parts.js';
import { charactersAt } from '../common/peek.js';
import { longText } from '../common/strings.js';
import {
  directoryFields,
  entryNamed,
  linkIn,
  linkValue,
  readDirectory,
  summaryOf,
  type Directory,
  type Tiff,
} from './ifd.js';
import { imageDataParts } from './image-data.js';
import { GPS_TAGS, INTEROPERABILITY_TAGS, TAGS } from './tags.js';
import { encodingOf, FIELD_TYPES, numbersOf, shown, valueOf, VALUES_IN_A_ROW, type Entry } from './values.js';

/** The tags that point to further directories. */
const POINTERS: Record<string, { name: string; tags: Record<number, string> }> = {
  SubIFDs: { name: 'SubIFD', tags: TAGS },
  ExifIFD: { name: 'Exif IFD', tags: TAGS },
  GPSIFD: { name: 'GPS IFD', tags: GPS_TAGS },
  InteroperabilityIFD: { name: 'Interoperability IFD', tags: INTEROPERABILITY_TAGS },
};
/** Each directory of a remote file may cost a request, so the user is asked for more than this. */
const USUAL_DIRECTORIES = 100;

function tiffHeader(end: number, goesOn: boolean): { tiff: Tiff; first: number } {
  const start = position();
  const order = charactersAt(start, 2);
  if (order !== 'II' && order !== 'MM') throw 'A TIFF header starts with II or MM';
  need(8, end);
  const tiff = { start, end, goesOn, word: 4, bigEndian: order === 'MM' };
  const orderName = tiff.bigEndian ? 'big-endian' : 'little-endian';
  setEndianness(tiff.bigEndian ? 'big' : 'little');
  let first = 0;
  const fields = (): RowSummary => {
    read(2);
    addRow('Byte order', `${order} (${orderName})`);
    if (named('Version', 2, { 42: 'TIFF', 43: 'BigTIFF' }) === 43) {
      need(12, end);
      tiff.word = 8;
      if (uint('Offset size', 2) !== 8) warn('Must be 8');
      uint('Reserved', 2);
    }
    first = linkIn(tiff, uint('First IFD', tiff.word));
    return { value: `${tiff.word === 8 ? 'BigTIFF' : 'TIFF'}, ${orderName}` };
  };
  readRowWithDetails('TIFF header', fields);
  return { tiff, first };
}

/** Some writers give a pointer the type of bytes or text, with the directory as its value. */
function targetsOf(tiff: Tiff, entry: Entry, report: (problem: string) => void): number[] {
  const type = FIELD_TYPES[entry.type]?.name ?? '';
  if (entry.problem || /SHORT|LONG|IFD/.test(type)) return numbersOf(entry, USUAL_DIRECTORIES);
  entry.problem = `A pointer cannot have the type ${type}`;
  report(`${entry.name}: ${entry.problem}`);
  return entry.inline ? [] : [entry.offset - tiff.start];
}

/** Follows the chain of directories, and the pointers in each. `more` says that some were left out. */
function findDirectories(tiff: Tiff, first: number): { found: Directory[]; more: boolean } {
  const found = new Map<number, Directory>();
  const queue = [{ name: 'IFD', index: 0, offset: first, tags: TAGS, report: warn }];
  let most = USUAL_DIRECTORIES;
  for (const { name, index, offset, tags, report } of queue) {
    if (found.size === USUAL_DIRECTORIES) most = getParameter('Directories to list', USUAL_DIRECTORIES);
    if (found.size >= most) return { found: [...found.values()], more: true };
    const title = name.endsWith(' IFD') ? name : `${name}${index}`;
    const earlier = found.get(offset);
    if (earlier) {
      // Pages may share their Exif data, but a chain must end.
      if (index > 0 && name === 'IFD')
        report(`The next directory is ${earlier.name} again: the chain is a circle`);
      continue;
    }
    const directory = readDirectory(tiff, title, tiff.start + offset, tags);
    if (!directory) {
      report(`${title} should be at offset ${offset}, which is outside the data`);
      continue;
    }
    found.set(offset, directory);
    const from = (problem: unknown): void => void directory.problems.push(String(problem));
    for (const entry of directory.entries) {
      const pointer = POINTERS[entry.name];
      if (!pointer) continue;
      for (const [i, target] of targetsOf(tiff, entry, from).entries()) {
        if (target !== 0) queue.push({ ...pointer, index: i, offset: target, report: from });
      }
    }
    if (directory.next !== 0 && !name.endsWith(' IFD')) {
      queue.push({ name, index: index + 1, offset: directory.next, tags, report: from });
    }
  }
  return { found: [...found.values()], more: false };
}

function valueRow(tiff: Tiff, directory: Directory, entry: Entry): void {
  const { name, offset, length, count } = entry;
  const { size } = FIELD_TYPES[entry.type]!;
  const value = valueOf(entry);
  const encoding = encodingOf(entry);
  setOffset(offset);
  if (encoding) {
    longText(name, length, encoding);
  } else if (name === 'ICCProfile') {
    read(length);
    addRow(name);
    section(() => iccProfileFields(offset + length));
  } else if (count <= VALUES_IN_A_ROW) {
    read(length);
    addRow(name);
    linkValue(tiff, directory, entry);
  } else if (size === 1) {
    opaque(name, length);
  } else {
    addRecords(name, count, size, (index) => {
      linkValue(tiff, directory, entry, index);
      return { value: shown(numbersOf(entry, 1, index)[0]!, entry.type) };
    });
  }
  setRowValue(value);
}

/** The values that do not fit in their entries: one part for each stretch of them. */
function valueParts(tiff: Tiff, directory: Directory): Part[] {
  const stretches: { offset: number; end: number; entries: Entry[] }[] = [];
  const outside = directory.entries.filter((entry) => !entry.inline && !entry.problem);
  for (const entry of outside.sort((a, b) => a.offset - b.offset)) {
    // Values are aligned, which leaves a few bytes between them.
    if (entry.offset >= (stretches.at(-1)?.end ?? -Infinity) + 8) {
      stretches.push({ offset: entry.offset, end: 0, entries: [] });
    }
    const last = stretches.at(-1)!;
    last.entries.push(entry);
    last.end = Math.max(last.end, entry.offset + entry.length);
  }
  return stretches.map(({ offset, end, entries }) => ({
    offset,
    name: directory.name,
    size: end - offset,
    show() {
      addRow(
        `${directory.name} values`,
        entries.length > 1 ? counted(entries.length, 'value') : entries[0]!.name,
      );
      section(() => entries.forEach((entry) => valueRow(tiff, directory, entry)));
    },
  }));
}

function directoryPart(tiff: Tiff, directory: Directory, opened: boolean): Part {
  const summary = summaryOf(directory);
  return {
    offset: directory.offset,
    name: directory.name,
    size: directory.length,
    show() {
      addRow(directory.name, summary);
      if (directory.problems[0] && !tiff.goesOn) warn(directory.problems[0]);
      section(() => directoryFields(tiff, directory), opened);
    },
  };
}

function showStructure(end: number, kind: 'tiff' | 'exif', goesOn: boolean): string {
  const { tiff, first } = tiffHeader(end, goesOn);
  const start = position();
  const { found, more } = findDirectories(tiff, first);
  const parts = found.flatMap((directory, i) => [
    directoryPart(tiff, directory, i === 0 || (kind === 'exif' && directory.name === 'Exif IFD')),
    ...valueParts(tiff, directory),
    ...imageDataParts(tiff, directory),
  ]);
  const unlisted = { name: 'Not listed', description: 'Raise “Directories to list”' };
  setOffset(start);
  showParts(parts, end, ({ size }) => (size < 4 ? 'Padding' : more ? unlisted : 'Unreferenced'));
  const camera = ['Make', 'Model'].flatMap((name) => (found[0] && entryNamed(found[0], name)) ?? []);
  return (
    camera.flatMap((entry) => (entry.problem ? [] : valueOf(entry))).join(' ') ||
    counted(found.length, 'directory', 'directories')
  );
}

/** Shows the TIFF structure from the cursor to `end`. Gives the camera, if it names one. */
export const tiffStructure = (end: number, kind: 'tiff' | 'exif', goesOn = false): string =>
  inByteOrder(getEndianness(), () => showStructure(end, kind, goesOn));
