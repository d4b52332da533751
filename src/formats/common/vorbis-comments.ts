// The tags of Vorbis, which Opus, FLAC, Speex and Theora have too.
import { pictureName } from '../id3/names.js';
import { block, payload } from './blocks.js';
import { damage } from './damage.js';
import { byteCount, counted, inByteOrder, opaque, position, text, uint } from './fields.js';
import { textRow, textTo } from './strings.js';
import { list } from './values.js';
import { walk } from './walk.js';

const LONGEST_SPLIT_TEXT = 16384;

export interface Comments {
  count: number;
  left: number;
  /** How much of a comment from an earlier Ogg page is still to come. */
  owed: number;
  title?: string;
  artist?: string;
}

/** Gives bytes of the comments that start at an offset, and may go on in later Ogg pages. */
export type ReadOn = (offset: number, size: number) => number[];

/** Reads a length and the text that it counts. */
export function countedText(name: string, end: number): string {
  const length = uint(`${name} length`, 4);
  if (position() + length > end) throw `The ${name.toLowerCase()} is longer than the block`;
  return textTo(position() + length, name);
}

/** Offers the selection as a picture. `valueOf` gives the start of a FLAC picture block in Base64, or all of it. */
function addPicture(valueOf: (most: number) => string): void {
  const decoded = (most: number): string => {
    const digits = valueOf(most).replace(/[^A-Za-z\d+/]/g, '');
    return atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
  };
  const type = /image\/[a-z]+/i.exec(decoded(64))?.[0] ?? '';
  addEmbeddedFile(pictureName(type), () => {
    const bytes = Array.from(decoded(Infinity), (character) => character.charCodeAt(0));
    const after = (at: number): number =>
      at + 4 + bytes.slice(at, at + 4).reduce((sum, byte) => sum * 256 + byte, 0);
    // The media type, the description and five numbers come first.
    return bytes.slice(after(after(4)) + 20);
  });
}

function readComment(limit: number, tags: Comments, readOn?: ReadOn): void {
  const start = position();
  const bytesOf = (size: number): number[] => (readOn ?? getBytesAt)(start, size);
  const size = 4 + bytesOf(4).reduceRight((sum, byte) => sum * 256 + byte, 0);
  const textOf = (from: number, most: number): string =>
    getText('utf-8', bytesOf(Math.min(size, from + most)).slice(from));
  const key = /^[ -<>-}]+(?==)/.exec(textOf(4, 128))?.[0];
  const valueOf = (most: number): string => textOf(key ? 5 + key.length : 4, most);
  const upper = key?.toUpperCase();
  tags.left--;
  tags.owed = readOn ? Math.max(0, start + size - limit) : 0;
  const layout = { name: key ?? 'Comment', size: size - tags.owed, limit };
  const value = block(layout, (end) => {
    if (!tags.owed) uint('Length', 4);
    if (!tags.owed && key) text('Name', key.length + 1);
    if (!tags.owed && upper !== 'METADATA_BLOCK_PICTURE') return textTo(end, 'Value');
    read(Math.max(0, end - position()));
    if (upper !== 'METADATA_BLOCK_PICTURE')
      return textRow('Value', valueOf(LONGEST_SPLIT_TEXT), 'Goes on in the next page');
    addPicture(valueOf);
    return `Picture, ${byteCount(size)} in Base64`;
  });
  if (upper === 'TITLE') tags.title ??= value;
  if (upper === 'ARTIST') tags.artist ??= value;
}

/** Reads what stands in front of the comments. */
export const startComments = (end: number): Comments =>
  inByteOrder('little', () => {
    countedText('Vendor', end);
    const count = uint('Count', 4);
    return { count, left: count, owed: 0 };
  });

/** Reads comments up to `end`. With `readOn`, they go on elsewhere after that. */
export function readComments(end: number, tags: Comments, restName = 'Other bytes', readOn?: ReadOn): string {
  const owed = Math.min(tags.owed, end - position());
  opaque('Continued', owed);
  tags.owed -= owed;
  const step = (current: Comments): void =>
    current.left > 0 ? readComment(end, current, readOn) : void payload(end, restName);
  const sawAll = inByteOrder('little', () => walk(end, tags, step));
  const { count, left } = tags;
  if (sawAll && !readOn && tags.owed > 0) damage('The last comment is longer than the block');
  else if (sawAll && !readOn && left > 0)
    damage(`The count is ${count}, but the block ends after ${count - left}`);
  return list(tags.title, tags.artist) || counted(count, 'comment');
}
