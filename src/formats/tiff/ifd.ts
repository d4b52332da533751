// The image file directory (IFD) of TIFF, which Exif uses too: a count, entries, and the offset of the next.
import { counted, named, next, position, uint } from '../common/fields.js';
import { at } from '../common/peek.js';
import { pointInto } from '../common/pointers.js';
import { MEANINGS } from './meanings.js';
import { FIELD_TYPES, numbersOf, TYPE_NAMES, valueOf, type Entry } from './values.js';

/** A TIFF structure: a whole file, or Exif data inside another. */
export interface Tiff {
  /** Its offsets count from here. */
  start: number;
  end: number;
  /** The rest is in another JPEG segment, so what lies past `end` is no damage. */
  goesOn: boolean;
  /** The size of an offset: 4, or 8 in BigTIFF. */
  word: number;
  bigEndian: boolean;
}

export interface Directory {
  name: string;
  offset: number;
  length: number;
  entries: Entry[];
  next: number;
  problems: string[];
}

/** More entries of unknown types than this show that the bytes are no directory. */
const MOST_UNKNOWN_TYPES = 8;

/** The tags whose values are offsets, each with the tag of the lengths if there is one. */
const OFFSET_TAGS: Record<string, string> = {
  StripOffsets: 'StripByteCounts',
  TileOffsets: 'TileByteCounts',
  JPEGInterchangeFormat: 'JPEGInterchangeFormatLength',
  SubIFDs: '',
  ExifIFD: '',
  GPSIFD: '',
  InteroperabilityIFD: '',
};

const countSize = (tiff: Tiff): number => (tiff.word === 8 ? 8 : 2);
const entrySize = (tiff: Tiff): number => 4 + 2 * tiff.word;

function readEntry(tiff: Tiff, tags: Record<number, string>): Entry {
  const [tag, type, count] = [next(2), next(2), next(tiff.word)];
  const name = tags[tag] ?? `Tag 0x${convertToHexString(tag, 4)}`;
  const length = count * (FIELD_TYPES[type]?.size ?? 0);
  // A value that fits takes the place of its offset.
  const inline = length <= tiff.word;
  const offset = inline ? position() : tiff.start + next(tiff.word);
  if (inline) skip(tiff.word);
  const entry: Entry = { name, type, count, offset, length, inline, bigEndian: tiff.bigEndian };
  if (!FIELD_TYPES[type]) entry.problem = `There is no type ${type}`;
  else if (offset + length > tiff.end) entry.problem = 'The value reaches past the end of the data';
  return entry;
}

/** Reads a directory without showing it, or gives undefined if there is no room for one at the offset. */
export function readDirectory(
  tiff: Tiff,
  name: string,
  offset: number,
  tags: Record<number, string>,
): Directory | undefined {
  if (offset < tiff.start + 2 * tiff.word || offset + countSize(tiff) > tiff.end) return undefined;
  setOffset(offset);
  const count = next(countSize(tiff));
  const entries: Entry[] = [];
  let unknownTypes = 0;
  while (entries.length < Math.min(count, 0xffff) && position() + entrySize(tiff) <= tiff.end) {
    const entry = readEntry(tiff, tags);
    entries.push(entry);
    if (!FIELD_TYPES[entry.type] && ++unknownTypes > MOST_UNKNOWN_TYPES) break;
  }
  const whole = entries.length === count && position() + tiff.word <= tiff.end;
  const following = whole ? next(tiff.word) : 0;
  const problems = entries.flatMap((entry) => (entry.problem ? `${entry.name}: ${entry.problem}` : []));
  if (!whole)
    problems.unshift(
      `The directory breaks off after ${entries.length} of ${counted(count, 'entry', 'entries')}`,
    );
  return { name, offset, length: position() - offset, entries, next: following, problems };
}

export const entryNamed = (directory: Directory, name: string): Entry | undefined =>
  directory.entries.find((entry) => entry.name === name && !entry.problem);

/** Makes the latest row point to an offset as the structure stores it, and gives that back. */
export function linkIn({ start, end }: Tiff, stored: number, size = 0): number {
  if (stored > 0) pointInto({ offset: start, size: end - start }, stored, size);
  return stored;
}

/** If the values of an entry are offsets, makes the latest row point where one of them does. It ends the selection. */
export function linkValue(tiff: Tiff, directory: Directory, entry: Entry, index = 0): void {
  const lengthsTag = OFFSET_TAGS[entry.name];
  if (lengthsTag === undefined || !/SHORT|LONG|IFD/.test(TYPE_NAMES[entry.type] ?? '')) return;
  const numberOf = (each?: Entry): number => at(0, () => numbersOf(each, 1, index)[0]) || 0;
  linkIn(tiff, numberOf(entry), numberOf(entryNamed(directory, lengthsTag)));
}

export function summaryOf(directory: Directory): string {
  const first = (name: string): number | undefined => numbersOf(entryNamed(directory, name), 1)[0];
  const [width, height] = [first('ImageWidth'), first('ImageLength')];
  if (!width || !height) return counted(directory.entries.length, 'entry', 'entries');
  const colors = MEANINGS.PhotometricInterpretation![first('PhotometricInterpretation') ?? -1] ?? 'samples';
  const compression = MEANINGS.Compression![first('Compression') ?? 1] ?? 'unknown compression';
  return `${width} × ${height}, ${first('BitsPerSample') ?? 1}-bit ${colors}, ${compression}`;
}

export function directoryFields(tiff: Tiff, directory: Directory): void {
  uint('Entry count', countSize(tiff));
  for (const entry of directory.entries) {
    const start = position();
    const value = valueOf(entry);
    setOffset(start);
    read(entrySize(tiff));
    addRow(entry.name, value);
    if (tiff.goesOn && entry.offset + entry.length > tiff.end) setRowValue('In a later segment');
    else if (entry.problem) warn(entry.problem);
    addDetails(() => {
      uint('Tag', 2);
      named('Type', 2, TYPE_NAMES);
      uint('Count', tiff.word);
      if (!entry.inline) return void linkIn(tiff, uint('Value offset', tiff.word), entry.length);
      read(tiff.word);
      addRow('Value', value);
      linkValue(tiff, directory, entry);
    });
    if (entry.inline) linkValue(tiff, directory, entry);
    else linkIn(tiff, entry.offset - tiff.start, entry.length);
  }
  if (position() < directory.offset + directory.length)
    linkIn(tiff, uint('Next IFD', tiff.word, '0 if there is none'));
}
