// FLAC: blocks of metadata, and then frames of audio.
import { block, embedded, payload, unreadable } from '../common/blocks.js';
import { damage, section } from '../common/damage.js';
import {
  bit,
  bits,
  byteCount,
  counted,
  named,
  namedBits,
  opaque,
  position,
  text,
  uint,
} from '../common/fields.js';
import { charactersAt, numberAt } from '../common/peek.js';
import { charactersOf, recognise } from '../common/recognise.js';
import { records } from '../common/records.js';
import { readFlacSettings, type FlacStream } from '../common/sound-codecs.js';
import { list } from '../common/values.js';
import { countedText, readComments, startComments } from '../common/vorbis-comments.js';
import { walk } from '../common/walk.js';
import { PICTURE_TYPES, pictureName } from '../id3/names.js';
import { endOfLeadingTags, readLeadingTags } from '../id3/tag.js';
import { findTrailingTags } from '../id3/trailing-tags.js';
import { FLAC } from '../signatures.js';
import { readFrame } from './frames.js';

const BLOCK_TYPES = [
  'STREAMINFO',
  'PADDING',
  'APPLICATION',
  'SEEKTABLE',
  'VORBIS_COMMENT',
  'CUESHEET',
  'PICTURE',
];
const MOST_BLOCKS = 1000;

interface Stream extends FlacStream {
  /** Known once all the metadata has been read, which is before any record of it is. */
  firstFrame?: number;
}

function readSeekTable(end: number, stream: Stream): string {
  const count = records('Points', end, {
    count: Math.floor((end - position()) / 18),
    size: 18,
    parse: () => {
      const sample = uint('Sample', 8);
      const offset = uint('Offset', 8, 'From the first frame');
      if (sample < 2 ** 64 && stream.firstFrame) pointTo(stream.firstFrame + offset);
      uint('Samples in frame', 2);
      return { value: sample >= 2 ** 64 ? 'Placeholder' : `Sample ${sample} at ${offset}` };
    },
  });
  return counted(count, 'point');
}

function readCueTrack(end: number): RowSummary {
  const sample = uint('Sample', 8);
  const number = uint('Number', 1);
  text('ISRC', 12);
  namedBits('Type', 1, ['Audio', 'Data']);
  bit('Pre-emphasis');
  bits('Reserved', 6);
  opaque('Reserved', 13);
  records('Indexes', end, {
    count: uint('Index count', 1),
    size: 12,
    parse: () => {
      const offset = uint('Sample', 8, 'From the track’s');
      const index = uint('Number', 1);
      opaque('Reserved', 3);
      return { value: `Index ${index} at sample ${offset}` };
    },
  });
  return {
    name: number === 170 || number === 255 ? 'Lead-out' : `Track ${number}`,
    value: `At sample ${sample}`,
  };
}

function readCueSheet(end: number): string {
  text('Catalogue number', 128);
  uint('Lead-in', 8, 'Samples');
  bit('Compact disc');
  bits('Reserved', 7);
  opaque('Reserved', 258);
  const count = uint('Track count', 1, 'With the lead-out');
  for (let i = 0; i < count; i++) {
    if (position() >= end) throw `The count is ${count}, but the block ends after ${i}`;
    readRowWithDetails('Track', () => readCueTrack(end));
  }
  return counted(Math.max(0, count - 1), 'track');
}

function readPicture(end: number): string {
  const role = PICTURE_TYPES[named('Picture type', 4, PICTURE_TYPES)];
  const type = countedText('Media type', end);
  countedText('Description', end);
  const size = `${uint('Width', 4)} × ${uint('Height', 4)}`;
  uint('Bits per pixel', 4);
  uint('Palette size', 4);
  const length = uint('Data length', 4);
  if (position() + length > end) warn('The picture is longer than the block');
  embedded(Math.min(end, position() + length), pictureName(type));
  return list(role, type, size);
}

const CONTENTS: Record<string, (end: number, stream: FlacStream) => string> = {
  STREAMINFO: readFlacSettings,
  APPLICATION: (end) => list(text('Application', 4), payload(end)),
  SEEKTABLE: readSeekTable,
  VORBIS_COMMENT: (end) => readComments(end, startComments(end)),
  CUESHEET: readCueSheet,
  PICTURE: readPicture,
};

/** Gives false if no frames can follow. */
function readMetadata(stream: FlacStream): boolean {
  const limit = getFileSize();
  for (let index = 0; index < MOST_BLOCKS && limit - position() >= 4; index++) {
    const first = numberAt(position(), 1);
    // This is the start of a frame, so the block before should have been the last.
    if (first === 0xff) {
      damage('No block of metadata is marked as the last');
      return true;
    }
    const name = BLOCK_TYPES[first & 0x7f] ?? `Block of type ${first & 0x7f}`;
    if ((index === 0) !== (name === 'STREAMINFO')) break;
    const size = 4 + numberAt(position() + 1, 3);
    block({ name, size, limit, opened: index === 0 || name === 'VORBIS_COMMENT' }, (end) => {
      bit('Last');
      namedBits('Type', 7, BLOCK_TYPES);
      uint('Size', 3);
      return CONTENTS[name]?.(end, stream) ?? payload(end);
    });
    if (first & 0x80) return true;
  }
  unreadable(limit, 'No block of metadata starts here: the file is cut, or a size is wrong');
  return false;
}

recognise(FLAC, (file) => /^fLaC[\0\x80]\0/.test(charactersOf(file, endOfLeadingTags(file), 6)));

registerParser(() => {
  setEndianness('big');
  setBitOrder('msb');
  readLeadingTags();
  if (charactersAt(position(), 4) !== 'fLaC')
    return unreadable(getFileSize(), 'A FLAC stream starts with “fLaC”');
  text('Signature', 4);
  const stream: Stream = { rate: 0, blockSize: 0, samples: 0 };
  if (!readMetadata(stream)) return;
  stream.firstFrame = position();

  const { audioEnd, readTrailingTags } = findTrailingTags();
  const size = audioEnd - position();
  if (size > 0) {
    const bitRate = stream.samples && `${Math.round((size * stream.rate) / stream.samples / 125)} kbit/s`;
    read(size);
    addRow('Audio', list(byteCount(size), bitRate), 'Open to check the frames');
    section(() => void walk(audioEnd, stream, () => readFrame(audioEnd, stream)));
  } else if (stream.samples > 0) damage('There are no frames: the file may be cut');
  readTrailingTags();
});
