// The settings of sound codecs. They are the same in any container, and more exact than the container's own fields.
import { payload } from './blocks.js';
import { bit, bits, hex, namedBits, position, uint } from './fields.js';
import { bitsPlusOne, channelCount, duration, identifier, kilohertz, list, rounded } from './values.js';

/** What is known of a sound track. The readers below fill it in. */
export interface Sound {
  codec?: string;
  rate?: number;
  channels?: string;
}

export const describeSound = ({ codec, rate, channels }: Sound): string =>
  list(codec, rate && kilohertz(rate), channels);

export const AAC_TYPES: Record<number, string> = {
  1: 'AAC Main',
  2: 'AAC LC',
  4: 'AAC LTP',
  5: 'HE-AAC',
  23: 'AAC LD',
  29: 'HE-AAC v2',
  39: 'AAC ELD',
  42: 'xHE-AAC',
};
export const AAC_RATES = [
  96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350,
];
export const AAC_CHANNELS = [0, 1, 2, 3, 4, 5, 6, 8, 0, 0, 0, 7, 8, 24, 8];

const AC3_RATES = [48000, 44100, 32000];
const AC3_BIT_RATES = [
  32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384, 448, 512, 576, 640,
];
/** The front and the rear channels. */
const AC3_MODES = ['1+1', '1/0', '2/0', '3/0', '2/1', '3/1', '2/2', '3/2'];
/** How many channels each bit of E-AC-3's locations adds, from the lowest. The ninth bit is a second LFE. */
const ADDED_CHANNELS = [2, 2, 1, 1, 2, 2, 2, 1];

export function readAacSettings(end: number, sound: Sound = {}): string {
  const ahead = getBytesAt(position(), Math.max(0, Math.min(16, end - position())))
    .map((byte) => byte.toString(2).padStart(8, '0'))
    .join('');
  let used = 0;
  const field = (name: string, count: number, names?: Record<number, string>): number => {
    used += count;
    return names ? namedBits(name, count, names) : bits(name, count);
  };
  const rate = (name: string): number | undefined => {
    const index = field(name, 4, [...AAC_RATES.map(kilohertz), 'Reserved', 'Reserved', 'Follows']);
    return index === 15 ? field('Exact sample rate', 24) : AAC_RATES[index];
  };
  const extension = (name: string, start: string): boolean => {
    if (!ahead.startsWith(start, used)) return false;
    field('Extension', start.length);
    return field(name, 1, ['No', 'Yes']) === 1;
  };

  let type = field('Object type', 5, AAC_TYPES);
  if (type === 31) type = 32 + field('Object type - 32', 6);
  sound.rate = rate('Sample rate');
  const channels = AAC_CHANNELS[field('Channel configuration', 4)];
  // HE-AAC is AAC LC at a lower rate, and its second version makes stereo out of mono. Either the object type says so,
  // or an extension that older decoders pass over.
  if (type === 5 || type === 29) {
    sound.rate = rate('Output sample rate');
    field('Core object type', 5, AAC_TYPES);
  } else if (type === 2) {
    field('Frame flags', 3);
    if (channels && extension('Band replication', '0101011011100101')) {
      sound.rate = rate('Output sample rate');
      type = extension('Parametric stereo', '10101001000') ? 29 : 5;
    }
  }
  if (used % 8 > 0) bits('Other bits', 8 - (used % 8));
  payload(end, 'Extensions');
  sound.codec = AAC_TYPES[type] ?? `Object type ${type}`;
  if (channels) sound.channels = channelCount(type === 29 ? 2 : channels);
  return describeSound(sound);
}

/** MP4 stores these numbers big-endian, and Matroska little-endian. */
export function readOpusSettings(end: number, sound: Sound = {}): string {
  uint('Version', 1);
  sound.channels = channelCount(uint('Channels', 1));
  uint('Pre-skip', 2, 'Samples at 48 kHz');
  const rate = uint('Input sample rate', 4, 'Hz');
  read(2);
  addRow('Gain', `${rounded(getSignedNumberValue() / 256)} dB`);
  uint('Mapping family', 1);
  payload(end, 'Channel mapping');
  return list(sound.channels, rate && `from ${kilohertz(rate)}`);
}

function readAc3Stream(sound: Sound, enhanced: boolean): string {
  sound.rate = AC3_RATES[namedBits('Sample rate', 2, AC3_RATES.map(kilohertz))];
  bits('Stream version', 5);
  if (enhanced) {
    bits('Reserved', 1);
    bit('Associated service');
  }
  bits('Service', 3);
  const mode = AC3_MODES[namedBits('Channel mode', 3, AC3_MODES)]!;
  let full = Number(mode[0]) + Number(mode[2]);
  let low = Number(bit('Low-frequency channel'));
  if (enhanced) {
    bits('Reserved', 3);
    if (bits('Dependent substreams', 4) > 0) {
      const locations = bits('Channel locations', 9);
      full = ADDED_CHANNELS.reduce((sum, count, i) => sum + count * ((locations >> i) & 1), full);
      low += locations >> 8;
    } else bits('Reserved', 1);
  }
  sound.channels = low > 0 ? `${full}.${low}` : mode === '1+1' ? 'dual mono' : channelCount(full);
  return describeSound(sound);
}

export function readAc3Settings(_: number, sound: Sound): string {
  const summary = readAc3Stream(sound, false);
  namedBits(
    'Bit rate',
    5,
    AC3_BIT_RATES.map((rate) => `${rate} kbit/s`),
  );
  bits('Reserved', 5);
  return summary;
}

export function readEac3Settings(end: number, sound: Sound): string {
  bits('Bit rate', 13, 'kbit/s');
  const count = bitsPlusOne('Substreams', 3);
  // The first is the main programme.
  for (let i = 0; i < count; i++)
    readRowWithDetails(`Substream ${i}`, () => ({ value: readAc3Stream(i === 0 ? sound : {}, true) }));
  payload(end, 'Extensions');
  return describeSound(sound);
}

export function readAlacSettings(_: number, sound: Sound): string {
  uint('Samples per frame', 4);
  uint('Compatible version', 1);
  const depth = uint('Bits per sample', 1);
  hex('Rice parameters', 3);
  sound.channels = channelCount(uint('Channels', 1));
  uint('Longest run', 2);
  uint('Largest frame', 4, 'Bytes');
  uint('Average bit rate', 4);
  sound.rate = uint('Sample rate', 4, 'Hz');
  return list(`${depth}-bit`, describeSound(sound));
}

/** From FLAC's STREAMINFO block. */
export interface FlacStream extends Sound {
  rate: number;
  blockSize: number;
  samples: number;
  /** Whether the blocks differ in size. */
  variable?: boolean;
}

export function readFlacSettings(_: number, stream: Partial<FlacStream>): string {
  const smallest = uint('Smallest block', 2, 'Samples');
  stream.blockSize = uint('Largest block', 2, 'Samples');
  stream.variable = smallest !== stream.blockSize;
  uint('Smallest frame', 3, 'Bytes');
  uint('Largest frame', 3, 'Bytes');
  stream.rate = bits('Sample rate', 20, 'Hz');
  stream.channels = channelCount(bitsPlusOne('Channels', 3));
  const depth = bitsPlusOne('Bits per sample', 5);
  stream.samples = bits('Total samples', 36);
  identifier('MD5', 16, 'Of the decoded audio');
  return list(
    `${depth}-bit`,
    describeSound(stream),
    stream.samples && duration(stream.samples / stream.rate),
  );
}
