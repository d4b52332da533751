// The tags that may follow the audio: APEv2, and then ID3v1 in the last 128 bytes.
import { counted, flags, hex, named, opaque, position, text, uint } from '../common/fields.js';
import { charactersAt, numberAt } from '../common/peek.js';
import { block, payload, unreadable, walk } from './blocks.js';
import { GENRES } from './id3-names.js';
import { list, terminated, textTo } from './values.js';

const APE_FLAGS = { HAS_HEADER: 2 ** 31, NO_FOOTER: 2 ** 30, IS_HEADER: 2 ** 29, READ_ONLY: 1 };

const littleAt = (offset: number): number =>
  getBytesAt(offset, 4).reduceRight((sum, byte) => sum * 256 + byte, 0);

function readId3v1(end: number): string {
  text('Signature', 3);
  const [title, artist] = ['Title', 'Artist', 'Album'].map((name) => textTo(position() + 30, name).trimEnd());
  text('Year', 4);
  // Version 1.1 takes the comment's last byte for the track.
  const hasTrack = numberAt(end - 3, 1) === 0 && numberAt(end - 2, 1) > 0;
  textTo(end - (hasTrack ? 2 : 1), 'Comment');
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
  const keySize = getBytesAt(start + 8, Math.max(0, Math.min(256, limit - start - 8))).indexOf(0);
  if (keySize < 1) return unreadable(limit, 'No item starts here: the size before it may be wrong');
  block({ name: charactersAt(start + 8, keySize), size: 9 + keySize + littleAt(start), limit }, (end) => {
    uint('Size', 4);
    const isBinary = (hex('Flags', 4) & 6) === 2;
    terminated(end, 'Key');
    return isBinary ? payload(end) : textTo(end, 'Value');
  });
}

function readApe(end: number): string {
  setEndianness('little');
  if (end - position() >= 64 && charactersAt(position(), 8) === 'APETAGEX') readApeHeader('Header', end);
  walk(end - 32, {}, () => readApeItem(end - 32));
  return readApeHeader('Footer', end);
}

/** Finds the tags at the end of the file. Gives where the audio at the cursor ends, and a way to show them. */
export function findTrailingTags(): { audioEnd: number; readTrailingTags(): void } {
  const [start, limit] = [position(), getFileSize()];
  const oldTag = limit - start >= 128 && charactersAt(limit - 128, 3) === 'TAG' ? limit - 128 : limit;
  let audioEnd = oldTag;
  if (oldTag - start >= 32 && charactersAt(oldTag - 32, 8) === 'APETAGEX') {
    const size = littleAt(oldTag - 20) + (littleAt(oldTag - 12) >= APE_FLAGS.HAS_HEADER ? 32 : 0);
    if (size >= 32 && size <= oldTag - start) audioEnd -= size;
  }
  return {
    audioEnd,
    readTrailingTags() {
      setOffset(audioEnd);
      if (audioEnd < oldTag) block({ name: 'APE tag', size: oldTag - audioEnd, limit }, readApe);
      if (oldTag < limit) block({ name: 'ID3v1', size: 128, limit }, readId3v1);
    },
  };
}
