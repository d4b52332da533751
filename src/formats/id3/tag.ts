// ID3 tags of version 2, which stand in front of the audio, or seldom after it.
import { block, embedded, payload, unreadable } from '../common/blocks.js';
import { damage } from '../common/damage.js';
import { byteCount, flags, hex, named, opaque, position, text, uint } from '../common/fields.js';
import { at, charactersAt, numberAt } from '../common/peek.js';
import { link } from '../common/pointers.js';
import { duration, list, lookUp, shown } from '../common/values.js';
import { walk } from '../common/walk.js';
import { FRAME_NAMES, GENRES, OLD_FRAME_IDS, PICTURE_TYPES, pictureName } from './names.js';
import { id3String, readStuffed, unstuffed } from './text.js';

const ENCODINGS = ['Latin-1', 'UTF-16', 'UTF-16BE', 'UTF-8'];
const TAG_FLAGS = { UNSYNCHRONISED: 0x80, EXTENDED_HEADER: 0x40, EXPERIMENTAL: 0x20, FOOTER: 0x10 };
const FLAGS_V3 = {
  DROP_WITH_TAG: 0x8000,
  DROP_WITH_FILE: 0x4000,
  READ_ONLY: 0x2000,
  COMPRESSED: 0x80,
  ENCRYPTED: 0x40,
  GROUPED: 0x20,
};
const FLAGS_V4 = {
  DROP_WITH_TAG: 0x4000,
  DROP_WITH_FILE: 0x2000,
  READ_ONLY: 0x1000,
  GROUPED: 0x40,
  COMPRESSED: 8,
  ENCRYPTED: 4,
  UNSYNCHRONISED: 2,
  DATA_LENGTH: 1,
};

const FRAME_ID = /^[A-Z0-9]{3}[A-Z0-9 ]?$/;
const MOST_TAGS = 16;

interface Tag {
  version: number;
  stuffed: boolean;
  inChapter?: boolean;
  title?: string;
  artist?: string;
}

/** Sizes use seven bits of each byte. */
const sevenBit = (bytes: Iterable<number>): number =>
  [...bytes].reduce((sum, byte) => sum * 128 + (byte & 0x7f), 0);
const eightBit = (bytes: number[]): number => bytes.reduce((sum, byte) => sum * 256 + byte, 0);

/** The size of the tag that starts with these ten bytes, or 0 if none does. */
export function id3Size(header: Iterable<number>): number {
  const bytes = [...header];
  // eslint-disable-next-line no-control-regex -- the version and the size are bytes, not text
  if (!/^ID3[\x02-\x04][^\xff][^][\x00-\x7f]{4}$/.test(String.fromCharCode(...bytes))) return 0;
  return 10 + sevenBit(bytes.slice(6)) + (bytes[3] === 4 && bytes[5]! & 0x10 ? 10 : 0);
}

/** Where the tags at the start of a file end. */
export function endOfLeadingTags(file: FileData): number {
  let end = 0;
  for (let count = 0; count < MOST_TAGS; count++) end += id3Size(file.getBytesAt(end, 10));
  return end;
}

/** The ID that later versions have for a frame. */
const currentId = (name: string): string => lookUp(OLD_FRAME_IDS, name) ?? name;

function readChapter(end: number, tag: Tag): string {
  id3String('Element ID', { end, stuffed: false });
  const [from, to] = ['Start', 'End'].map((name) => duration(uint(name, 4, 'Milliseconds') / 1000));
  for (const name of ['Start offset', 'End offset']) {
    const offset = hex(name, 4);
    if (offset !== 0xffffffff) link(offset);
  }
  const chapter = readFrames(end, { version: tag.version, stuffed: false, inChapter: true });
  return list(chapter.title, `${from} to ${to}`);
}

function readFrameContent(storedId: string, end: number, stuffed: boolean, tag: Tag): string {
  const id = currentId(storedId);
  const string = (name: string, encoding = 0, last = false): string =>
    id3String(name, { end, stuffed }, encoding, last);
  const pair = (key: string, value: string): string => (key ? `${key}: ${value}` : value);
  if (id === 'CHAP' && !stuffed && !tag.inChapter) return readChapter(end, tag);
  if (id === 'PRIV' || id === 'UFID') return pair(string('Owner'), payload(end));
  if (id === 'POPM' && !stuffed) {
    const summary = pair(string('User'), `${uint('Rating', 1)} of 255`);
    if (end - position() === 4) uint('Count', 4);
    return summary;
  }
  if (id === 'PCNT' && !stuffed && end - position() === 4) return `${uint('Count', 4)}`;
  if (id.startsWith('W') && id !== 'WXXX') return string('URL', 0, true);
  if (!/^(T|COMM|USLT|WXXX|APIC|GEOB)/.test(id)) return payload(end);

  const encoding = named('Encoding', 1, ENCODINGS);
  if (encoding > 3) warn('The encoding must be 0, 1, 2 or 3');
  const file = (name: string): string =>
    stuffed ? payload(end, 'Data', 'Unsynchronised') : embedded(end, name);
  if (id === 'APIC') {
    const type = storedId === 'PIC' ? text('Format', 3) : string('Media type');
    const role = PICTURE_TYPES[named('Picture type', 1, PICTURE_TYPES)];
    string('Description', encoding);
    return list(role, type, file(pictureName(type)));
  }
  if (id === 'GEOB') {
    string('Media type');
    const name = string('File name', encoding);
    return list(name, string('Description', encoding), file(name || 'attachment'));
  }
  if (id === 'COMM' || id === 'USLT') text('Language', 3);
  if (/COMM|USLT|.XXX/.test(id)) {
    return pair(string('Description', encoding), string('Text', id === 'WXXX' ? 0 : encoding, true));
  }
  const value = string('Text', encoding, true);
  const genre = id === 'TCON' && /^\(?(\d+)\)?$/.exec(value);
  return (genre && GENRES[Number(genre[1])]) || value;
}

/** Reads what the flags put in front of a frame's content, and then that content. */
function readFrameBody(id: string, end: number, set: number, tag: Tag): string {
  const masks = tag.version === 4 ? FLAGS_V4 : FLAGS_V3;
  const stuffed = tag.stuffed || (tag.version === 4 && (set & FLAGS_V4.UNSYNCHRONISED) > 0);
  if (set & masks.ENCRYPTED) return `Encrypted, ${payload(end)}`;
  if (tag.version === 3 && set & masks.COMPRESSED) uint('Full size', 4);
  if (set & masks.GROUPED) uint('Group', 1);
  if (tag.version === 4 && set & FLAGS_V4.DATA_LENGTH) shown('Full size', 4, () => `${sevenBit(getBytes())}`);
  if (!(set & masks.COMPRESSED)) return readFrameContent(id, end, stuffed, tag);
  if (stuffed) return `Compressed, ${payload(end)}`;
  read(Math.max(0, end - position()));
  addEmbeddedFile(id, 'zlib');
  return 'Compressed';
}

/** Some writers of version 2.4 use all eight bits of a size. Then only that size leads to what follows the frame. */
function sizeInVersion4(bytes: number[], contentStart: number, limit: number): number {
  const [seven, eight] = [sevenBit(bytes), eightBit(bytes)];
  const fits = (size: number): boolean =>
    contentStart + size <= limit &&
    /^([A-Z0-9]{4}|\0*$)/.test(charactersAt(contentStart + size, Math.min(10, limit - contentStart - size)));
  return bytes.some((byte) => byte >= 0x80) || (seven !== eight && !fits(seven) && fits(eight))
    ? eight
    : seven;
}

function readFrame(limit: number, tag: Tag): void {
  const start = position();
  const width = tag.version === 2 ? 3 : 4;
  if (numberAt(start, 1) === 0) return opaque('Padding', limit - start);
  // Before version 2.4 the whole tag is unsynchronised at once, so sizes do not count the stuffed zeros.
  const stuffed = tag.stuffed && tag.version < 4;
  const headerSize = tag.version === 2 ? 6 : 10;
  const header = unstuffed(getBytesAt(start, Math.min(2 * headerSize, limit - start)), stuffed);
  const sizeBytes = header.slice(width, 2 * width);
  const length =
    tag.version === 4 ? sizeInVersion4(sizeBytes, start + headerSize, limit) : eightBit(sizeBytes);
  const storedId = charactersAt(start, width);
  const isOdd = !FRAME_ID.test(storedId);
  // An odd ID is still taken for a frame if it is text, and its size fits.
  const isFrame = !isOdd || (/^[ -~\xa0-\xfe]+\0*$/.test(storedId) && start + headerSize + length <= limit);
  if (header.length < headerSize || !isFrame) {
    return unreadable(limit, 'No whole frame starts here: the tag is cut, or a size is wrong');
  }
  // Some writers pad the IDs of version 2.2 to four bytes.
  const name = storedId.replace(/(?<=.)[ \0]+$/, '');
  const stored = at(start, () => {
    readStuffed(headerSize + length, limit, stuffed);
    return position() - start;
  });
  const id = currentId(name);
  const layout = {
    name,
    size: Math.max(stored, headerSize + length),
    limit,
    description: lookUp(FRAME_NAMES, id),
  };
  const summary = block(layout, (end) => {
    text('ID', width);
    if (isOdd) warn(`A frame’s ID must be ${width} capital letters or digits`);
    readStuffed(width, end, stuffed);
    addRow('Size', length);
    const set = tag.version === 2 ? 0 : flags('Flags', 2, tag.version === 4 ? FLAGS_V4 : FLAGS_V3);
    if (isOdd && !FRAME_ID.test(name)) return payload(end);
    return position() < end ? readFrameBody(name, end, set, tag) : '';
  });
  if (id === 'TIT2') tag.title = summary;
  if (id === 'TPE1') tag.artist = summary;
}

function readFrames(end: number, tag: Tag): Tag {
  walk(end, tag, (current) => readFrame(end, current));
  return tag;
}

/** Reads the version 2 tag at the cursor, as the content of a row that the caller adds. */
export function readId3Tag(limit: number): string {
  const start = position();
  const size = id3Size(getBytesAt(start, 10));
  if (size === 0) throw 'This is not the header of an ID3 tag';
  text('Signature', 3);
  const version = numberAt(position(), 1);
  shown('Version', 2, () => `2.${getBytes().join('.')}`);
  const set = flags('Flags', 1, TAG_FLAGS);
  const length = sevenBit(getBytesAt(position(), 4));
  shown('Size', 4, () => `${length}`);
  const end = Math.min(limit, start + 10 + length);
  if (set & TAG_FLAGS.EXTENDED_HEADER) {
    // In version 2.2 this flag stands for a compression that was never defined.
    if (version === 2) return payload(end);
    const declared = getBytesAt(position(), 4);
    const headerSize = version === 4 ? sevenBit(declared) : 4 + eightBit(declared);
    if (headerSize >= 6 && position() + headerSize <= start + 10 + length)
      opaque('Extended header', Math.min(end - position(), headerSize));
    else damage('The flags announce an extended header, but there is none');
  }
  const { title, artist } = readFrames(end, { version, stuffed: (set & TAG_FLAGS.UNSYNCHRONISED) > 0 });
  if (size > 10 + length && end + 10 <= limit) opaque('Footer', 10);
  return list(title, artist) || byteCount(size);
}

/** Adds a row for each version 2 tag at the cursor. */
export function readLeadingTags(): void {
  for (let size, count = 0; count < MOST_TAGS && (size = id3Size(getBytesAt(position(), 10))) > 0; count++) {
    const name = `ID3v2.${numberAt(position() + 3, 1)}`;
    block({ name, size, limit: getFileSize(), opened: true }, readId3Tag);
  }
}
