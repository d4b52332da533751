// Sample descriptions, and the boxes inside them that set up a decoder.
import { block, embedded, payload } from '../common/blocks.js';
import {
  COLOUR_MATRICES,
  COLOUR_PRIMARIES,
  readAv1Settings,
  readAvcSettings,
  readHevcSettings,
  TRANSFER_FUNCTIONS,
} from '../common/codecs.js';
import { bit, bits, hex, int, named, namedBits, opaque, position, text, uint } from '../common/fields.js';
import { charactersAt, numberAt } from '../common/peek.js';
import { describeSound, readAacSettings, type Sound } from '../common/sound-codecs.js';
import { list, lookUp, shown } from '../common/values.js';
import { container, fixed, fullBox, type Box, type BoxType } from './box.js';
import { readSoundDescription } from './sound.js';

const CODECS = {
  avc1: 'H.264',
  avc3: 'H.264',
  hvc1: 'HEVC',
  hev1: 'HEVC',
  vvc1: 'VVC',
  av01: 'AV1',
  vp08: 'VP8',
  vp09: 'VP9',
  s263: 'H.263',
  jpeg: 'JPEG',
  CRAW: 'Canon raw',
  apco: 'ProRes Proxy',
  apcs: 'ProRes LT',
  apcn: 'ProRes 422',
  apch: 'ProRes HQ',
  ap4h: 'ProRes 4444',
  alac: 'ALAC',
  fLaC: 'FLAC',
  Opus: 'Opus',
  'ac-3': 'AC-3',
  'ec-3': 'E-AC-3',
  samr: 'AMR',
  sawb: 'AMR-WB',
  sowt: 'PCM',
  twos: 'PCM',
  in24: 'PCM',
  lpcm: 'PCM',
  ipcm: 'PCM',
  tx3g: 'Timed text',
  wvtt: 'WebVTT',
  encv: 'Encrypted',
  enca: 'Encrypted',
};
const OBJECT_TYPES: Record<number, string> = {
  0x20: 'MPEG-4 video',
  0x21: 'H.264',
  0x40: 'MPEG-4 audio',
  0x61: 'MPEG-2 video',
  0x66: 'MPEG-2 AAC Main',
  0x67: 'MPEG-2 AAC LC',
  0x69: 'MPEG-2 audio',
  0x6a: 'MPEG-1 video',
  0x6b: 'MPEG-1 audio',
  0x6c: 'JPEG',
  0x6d: 'PNG',
  0xa9: 'DTS',
  0xdd: 'Vorbis',
};
const AAC_OBJECT_TYPES = [0x40, 0x66, 0x67];
const DESCRIPTORS: Record<number, string> = {
  3: 'Stream',
  4: 'Decoder',
  5: 'Decoder settings',
  6: 'Sync layer',
};

function readVideoDescription(type: string): string {
  opaque('Predefined', 16);
  const picture = `${uint('Width', 2)} × ${uint('Height', 2)}`;
  fixed('Horizontal DPI', 4);
  fixed('Vertical DPI', 4);
  opaque('Reserved', 4);
  uint('Frames per sample', 2);
  read(32);
  addRow('Compressor', getStringValue().slice(1, 1 + getBytes()[0]!));
  const depth = uint('Depth', 2);
  if (int('Colour table', 2, '0 if it follows') === 0 && depth > 0 && depth <= 8) {
    opaque('Palette', 16 + 8 * numberAt(position() + 6, 2));
  }
  if (type === 'CRAW') for (const name of ['Image flags', 'Image type']) uint(name, 2);
  return picture;
}

/** A box in `stsd`. Its type names the codec, and the track's handler decides its fields. */
function readDescription(box: Box): string {
  const { type, end, movie } = box;
  opaque('Reserved', 6);
  uint('Data reference', 2);
  const codec = lookUp(CODECS, type);
  // These two types serve many codecs, and leave it to the stream descriptor to name one.
  const isGeneric = type === 'mp4a' || type === 'mp4v';
  const sound = (movie.sound = movie.handler === 'soun' ? readSoundDescription(box) : undefined);
  const picture = ['vide', 'pict', 'auxv'].includes(movie.handler ?? '') && readVideoDescription(type);
  // A codec that is not known here may have more fields of its own.
  const boxFollows =
    numberAt(position(), 4) <= end - position() && /^[ -~]{4}$/.test(charactersAt(position() + 4, 4));
  const children = (sound || picture) && (codec || isGeneric || boxFollows) ? box.children() : [];
  payload(end);
  const name = isGeneric
    ? !sound?.codec && (children.find(([child]) => child === 'esds' || child === 'wave')?.[1] || type)
    : (codec ?? type.trimEnd());
  const summary = list(name, picture, sound && describeSound(sound));
  movie.codec ??= summary;
  return summary;
}

export const DESCRIPTION_BOX: BoxType = ['Sample description', readDescription];

/** MPEG-4 descriptors have a tag, and a length in groups of seven bits. Each kind holds the next. */
function readDescriptor(limit: number, sound?: Sound, parentTag = 0, objectType = 0): string {
  const [tag = 0, ...following] = getBytesAt(position(), 5);
  const lengthBytes = following.slice(0, following.findIndex((byte) => byte < 0x80) + 1);
  if (lengthBytes.length === 0) throw 'The length of this descriptor has no end';
  const length = lengthBytes.reduce((sum, byte) => sum * 128 + (byte & 0x7f), 0);
  return block(
    { name: DESCRIPTORS[tag] ?? 'Descriptor', size: 1 + lengthBytes.length + length, limit },
    (end) => {
      uint('Tag', 1);
      shown('Length', lengthBytes.length, () => `${length}`);
      if (tag === 3 && parentTag === 0) {
        uint('Stream ID', 2);
        const present = hex('Flags', 1);
        if (present & 0x80) uint('Depends on', 2);
        if (present & 0x40) text('URL', uint('URL length', 1));
        if (present & 0x20) uint('Clock stream', 2);
        const decoder = readDescriptor(end, sound, tag);
        if (position() < end) readDescriptor(end, sound, tag);
        return decoder;
      }
      if (tag === 4 && parentTag === 3) {
        const type = named('Object type', 1, OBJECT_TYPES);
        namedBits('Stream type', 6, { 4: 'Video', 5: 'Audio' });
        bits('Stream flags', 2);
        uint('Buffer size', 3);
        uint('Highest bit rate', 4);
        uint('Average bit rate', 4);
        const settings = position() < end && readDescriptor(end, sound, tag, type);
        return (AAC_OBJECT_TYPES.includes(type) && settings) || OBJECT_TYPES[type];
      }
      return tag === 5 && AAC_OBJECT_TYPES.includes(objectType) ? readAacSettings(end, sound) : payload(end);
    },
  );
}

function readColourCodes(size: number): string {
  const primaries = named('Primaries', size, COLOUR_PRIMARIES);
  const transfer = named('Transfer', size, TRANSFER_FUNCTIONS);
  named('Matrix', size, COLOUR_MATRICES);
  return list(COLOUR_PRIMARIES[primaries], TRANSFER_FUNCTIONS[transfer]);
}

function readColour({ end }: Box): string {
  const type = text('Colour type', 4);
  if (!['nclx', 'nclc'].includes(type)) return `ICC profile, ${embedded(end, 'profile.icc')}`;
  const summary = readColourCodes(2);
  if (position() < end) {
    bit('Full range');
    bits('Reserved', 7);
  }
  return summary;
}

function readVpSettings(): string {
  fullBox();
  const profile = uint('Profile', 1);
  const level = shown('Level', 1, (value) => `${value / 10}`) / 10;
  const depth = bits('Bit depth', 4);
  namedBits('Chroma format', 3, ['4:2:0 vertical', '4:2:0 colocated', '4:2:2', '4:4:4']);
  bit('Full range');
  readColourCodes(1);
  uint('Codec data size', 2);
  return `Profile ${profile}, level ${level}, ${depth}-bit`;
}

function readBitRate(): string {
  uint('Buffer size', 4);
  uint('Highest bit rate', 4);
  return `${Math.round(uint('Average bit rate', 4) / 1000)} kbit/s`;
}

function readStreamDescriptor({ end, movie }: Box): string {
  fullBox();
  return readDescriptor(end, movie.sound);
}

function readScheme(): string {
  fullBox();
  const scheme = text('Scheme', 4);
  hex('Scheme version', 4);
  return scheme;
}

export const DECODER_BOXES: Record<string, BoxType> = {
  avcC: ['H.264 settings', ({ end }: Box): string => readAvcSettings(end)],
  hvcC: ['HEVC settings', ({ end }: Box): string => readHevcSettings(end)],
  av1C: ['AV1 settings', ({ end }: Box): string => readAv1Settings(end)],
  vpcC: ['VP settings', readVpSettings],
  esds: ['Stream descriptor', readStreamDescriptor],
  colr: ['Colour', readColour],
  pasp: ['Pixel aspect ratio', (): string => `${uint('Horizontal', 4)}:${uint('Vertical', 4)}`],
  clli: [
    'Light level',
    (): string => `${uint('Highest', 2, 'cd/m²')} and ${uint('Highest average', 2, 'cd/m²')}`,
  ],
  btrt: ['Bit rate', readBitRate],
  clap: ['Clean aperture'],
  fiel: ['Interlacing'],
  sinf: ['Protection', container('schm')],
  frma: ['Original format', (): string => text('Format', 4)],
  schm: ['Scheme', readScheme],
  schi: ['Scheme information', container()],
};
