// The tags that may follow the audio. Each is found from its end, and they may stand in any order.
import { block, payload, unreadable, type Content } from '../common/blocks.js';
import { counted, flags, hex, inByteOrder, named, opaque, position, text, uint } from '../common/fields.js';
import { charactersAt, numberAt } from '../common/peek.js';
import { lengthToNul, paddedText, terminated, textTo } from '../common/strings.js';
import { list, lookUp } from '../common/values.js';
import { walk } from '../common/walk.js';
import { GENRES } from './names.js';
import { id3Size, readId3Tag } from './tag.js';

const APE_FLAGS = { HAS_HEADER: 2 ** 31, NO_FOOTER: 2 ** 30, IS_HEADER: 2 ** 29, READ_ONLY: 1 };
const LYRICS_FIELDS = {
  IND: 'Indications',
  LYR: 'Lyrics',
  INF: 'Information',
  AUT: 'Author',
  EAL: 'Album',
  EAR: 'Artist',
  ETT: 'Title',
  IMG: 'Images',
};
const MOST_TAGS = 8;

const littleAt = (offset: number): number =>
  getBytesAt(offset, 4).reduceRight((sum, byte) => sum * 256 + byte, 0);

function readId3v1(end: number): string {
  text('Signature', 3);
  const [title, artist] = ['Title', 'Artist', 'Album'].map((name) =>
    paddedText(position() + 30, name).trimEnd(),
  );
  text('Year', 4);
  // Version 1.1 takes the comment's last byte for the track.
  const hasTrack = numberAt(end - 3, 1) === 0 && numberAt(end - 2, 1) > 0;
  paddedText(end - (hasTrack ? 2 : 1), 'Comment');
  if (hasTrack) uint('Track', 1);
  named('Genre', 1, { ...GENRES, 255: 'None' });
  return list(title, artist);
}

function readApeHeader(name: string, limit: number): string {
  return block({ name, size: 32, limit }, () => {
    text('Signature', 8);
    uint('Version', 4);
    uint('Size', 4, 'Without the header');
    const count = uint('Count', 4);
    flags('Flags', 4, APE_FLAGS);
    opaque('Reserved', 8);
    return counted(count, 'item');
  });
}

function readApeItem(limit: number): void {
  const start = position();
  const keySize = lengthToNul(start + 8, Math.min(256, limit - start - 8));
  if (keySize < 1) return unreadable(limit, 'No item starts here: the size before it may be wrong');
  block({ name: charactersAt(start + 8, keySize), size: 9 + keySize + littleAt(start), limit }, (end) => {
    uint('Size', 4);
    const isBinary = (hex('Flags', 4) & 6) === 2;
    terminated(end, 'Key');
    return isBinary ? payload(end) : textTo(end, 'Value');
  });
}

function readApe(end: number): string {
  if (end - position() >= 64 && charactersAt(position(), 8) === 'APETAGEX') readApeHeader('Header', end);
  walk(end - 32, {}, () => readApeItem(end - 32));
  return readApeHeader('Footer', end);
}

function readLyricsField(limit: number): void {
  const [, name, size] = /^([A-Z]{3})(\d{5})/.exec(charactersAt(position(), 8)) ?? [];
  if (!name) return unreadable(limit, 'No field starts here: the size before it may be wrong');
  block({ name, size: 8 + Number(size), limit, description: lookUp(LYRICS_FIELDS, name) }, (end) => {
    text('ID', 3);
    text('Size', 5);
    return textTo(end, 'Value');
  });
}

function readLyrics(end: number): void {
  text('Signature', 11);
  walk(end - 15, {}, () => readLyricsField(end - 15));
  text('Size', 6);
  text('End', 9);
}

interface Tag {
  name: string;
  size: number;
  content: Content;
}

/** The tag that ends at an offset, and starts no earlier than the cursor. */
function tagBefore(end: number): Tag | undefined {
  const has = (distance: number, signature: string): boolean =>
    distance <= end - position() && charactersAt(end - distance, signature.length) === signature;
  if (has(32, 'APETAGEX')) {
    const size = littleAt(end - 20) + (littleAt(end - 12) >= APE_FLAGS.HAS_HEADER ? 32 : 0);
    const content: Content = () => inByteOrder('little', () => readApe(end));
    if (size >= 32 && has(size, '')) return { name: 'APE tag', size, content };
  }
  if (has(10, '3DI')) {
    // The footer repeats the header, but for its signature.
    const size = id3Size([0x49, 0x44, 0x33, ...getBytesAt(end - 7, 7)]);
    if (size > 0 && has(size, 'ID3')) return { name: 'ID3v2.4', size, content: readId3Tag };
  }
  if (has(15, '') && /^\d{6}LYRICS200/.test(charactersAt(end - 15, 15))) {
    const size = 15 + Number(charactersAt(end - 15, 6));
    if (has(size, 'LYRICSBEGIN')) return { name: 'Lyrics3v2', size, content: readLyrics };
  }
  return has(128, 'TAG') ? { name: 'ID3v1', size: 128, content: readId3v1 } : undefined;
}

/** Finds the tags at the end of the file. Gives where the audio at the cursor ends, and a way to show them. */
export function findTrailingTags(): { audioEnd: number; readTrailingTags(): void } {
  const limit = getFileSize();
  const tags: Tag[] = [];
  let audioEnd = limit;
  for (let tag; tags.length < MOST_TAGS && (tag = tagBefore(audioEnd)); audioEnd -= tag.size)
    tags.unshift(tag);
  return {
    audioEnd,
    readTrailingTags() {
      setOffset(audioEnd);
      for (const { name, size, content } of tags) block({ name, size, limit }, content);
    },
  };
}
