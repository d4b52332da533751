import { payload } from '../common/blocks.js';
import {
  counted,
  flags,
  hex,
  inByteOrder,
  int,
  named,
  opaque,
  position,
  text,
  uint,
  unixTime,
} from '../common/fields.js';
import { pointInto } from '../common/pointers.js';
import { records } from '../common/records.js';
import { paddedText, textTo } from '../common/strings.js';
import { channelCount, duration, float, identifier, kilohertz, list, shown } from '../common/values.js';
import { addWaveform, type Samples } from '../common/waveform.js';
import { readId3Tag } from '../id3/tag.js';
import type { ChunkType, RiffState, WaveFormat } from './chunk.js';

/** In the other codecs, a sample has no place of its own. */
const CODINGS: Record<number, Samples['coding']> = { 1: 'signed', 3: 'float', 6: 'a-law', 7: 'µ-law' };
const EXTENSIBLE = 0xfffe;

const WAVE_CODECS: Record<number, string> = {
  0x0001: 'PCM',
  0x0002: 'Microsoft ADPCM',
  0x0003: 'IEEE float',
  0x0006: 'A-law',
  0x0007: 'µ-law',
  0x0011: 'IMA ADPCM',
  0x0031: 'GSM 6.10',
  0x0050: 'MPEG audio',
  0x0055: 'MP3',
  0x00ff: 'AAC',
  0x0160: 'WMA 1',
  0x0161: 'WMA 2',
  0x2000: 'AC-3',
  0x2001: 'DTS',
  0xf1ac: 'FLAC',
  [EXTENSIBLE]: 'Extensible',
};

const SPEAKERS = Object.fromEntries(
  'FL FR FC LFE BL BR FLC FRC BC SL SR TC TFL TFC TFR TBL TBC TBR'
    .split(' ')
    .map((name, i) => [name, 2 ** i]),
);

/** WAVEFORMATEX, which AVI uses too. */
export function readWaveFormat(end: number): WaveFormat {
  let codec = named('Format', 2, WAVE_CODECS);
  const channels = uint('Channels', 2);
  if (channels === 0) warn('There must be at least one channel');
  const sampleRate = uint('Sample rate', 4, 'Hz');
  const byteRate = uint('Byte rate', 4, 'Bytes a second');
  const frameSize = uint('Block align', 2, 'Bytes for all channels');
  if (codec === 1 && byteRate !== sampleRate * frameSize) {
    warn(`With this sample rate, the byte rate should be ${sampleRate * frameSize}`);
  }
  const depth = position() < end ? uint('Bits per sample', 2) : 0;
  if (position() < end) uint('Extension size', 2);
  if (codec === EXTENSIBLE) {
    uint('Valid bits', 2);
    flags('Channel mask', 4, SPEAKERS);
    codec = named('Subformat', 4, WAVE_CODECS);
    identifier('Subformat GUID', 12, 'The rest of it');
  } else if ([0x02, 0x11, 0x31].includes(codec) && position() < end) uint('Samples per block', 2);
  payload(end, 'Codec data');
  const name = WAVE_CODECS[codec] ?? `codec 0x${convertToHexString(codec, 4)}`;
  const summary = list(depth ? `${depth}-bit ${name}` : name, kilohertz(sampleRate), channelCount(channels));
  return { codec, channels, sampleRate, byteRate, frameSize, summary };
}

function readSamples(end: number, state: RiffState): string {
  const { wave, sampleCount } = state;
  const size = end - position();
  if (!wave) {
    const summary = payload(end, 'Samples');
    warn('There is no readable fmt chunk before this one');
    return summary;
  }
  const isUnsigned = wave.codec === 1 && wave.frameSize === wave.channels;
  addWaveform({ ...wave, coding: isUnsigned ? 'unsigned' : CODINGS[wave.codec] }, size);
  const compressed = !CODINGS[wave.codec];
  const time = duration(compressed && sampleCount ? sampleCount / wave.sampleRate : size / wave.byteRate);
  state.summary = list(wave.summary, time);
  return list(time, payload(end, 'Samples'));
}

/** Shows the number of a sample, and gives it. Records run late, so the `data` chunk is known even if it follows. */
function sampleField(name: string, { wave, media }: RiffState): number {
  const sample = uint(name, 4);
  if (wave && CODINGS[wave.codec]) pointInto(media, sample * wave.frameSize, wave.frameSize);
  return sample;
}

function readCuePoints(end: number, state: RiffState): string {
  const count = uint('Count', 4);
  records('Cue points', end, {
    count,
    size: 24,
    parse: () => {
      const id = uint('Cue ID', 4);
      uint('Position', 4);
      text('Chunk', 4);
      uint('Chunk start', 4);
      uint('Block start', 4);
      return { value: `Cue ${id} at sample ${sampleField('Sample offset', state)}` };
    },
  });
  return counted(count, 'cue point');
}

function readSampler(end: number, state: RiffState): string {
  hex('Manufacturer', 4);
  hex('Product', 4);
  uint('Sample period', 4, 'Nanoseconds');
  const note = uint('Unity note', 4, 'MIDI: 60 is middle C');
  uint('Pitch fraction', 4);
  uint('SMPTE format', 4);
  hex('SMPTE offset', 4);
  const count = uint('Loop count', 4);
  uint('Sampler data size', 4);
  records('Loops', end, {
    count,
    size: 24,
    parse: () => {
      uint('Cue ID', 4);
      named('Type', 4, ['Forward', 'Alternating', 'Backward']);
      const value = `Samples ${sampleField('Start', state)} to ${sampleField('End', state)}`;
      uint('Fraction', 4);
      uint('Play count', 4, '0 is endless');
      return { value };
    },
  });
  return `Note ${note}, ${counted(count, 'loop')}`;
}

function readBroadcast(end: number): string {
  const description = paddedText(position() + 256, 'Description');
  paddedText(position() + 32, 'Originator');
  paddedText(position() + 32, 'Reference');
  text('Date', 10);
  text('Time', 8);
  uint('Time reference', 8, 'Samples since midnight');
  const version = uint('Version', 2);
  opaque('UMID', 64);
  const levels = ['Loudness', 'Loudness range', 'True peak', 'Momentary loudness', 'Short-term loudness'];
  if (version >= 2) for (const name of levels) int(name, 2, 'Hundredths of a dB');
  opaque('Reserved', version >= 2 ? 180 : 190);
  if (position() < end) textTo(end, 'Coding history');
  return description;
}

function readPeaks(end: number, state: RiffState): void {
  uint('Version', 4);
  shown('Time', 4, unixTime);
  records('Peaks', end, {
    count: Math.floor((end - position()) / 8),
    size: 8,
    parse: () => {
      return { value: `${float('Level', 4)} at sample ${sampleField('Position', state)}` };
    },
  });
}

/** ID3 is big-endian in any container. */
const readTags = (end: number): string => inByteOrder('big', () => readId3Tag(end));

const readLabel = (end: number): string => `${uint('Cue ID', 4)}: ${textTo(end, 'Text')}`;

export const WAVE_CHUNKS: Record<string, ChunkType> = {
  'fmt ': {
    description: 'Audio format',
    opened: true,
    read: (end, state) => (state.wave = readWaveFormat(end)).summary,
  },
  data: { description: 'Audio', read: readSamples },
  fact: {
    description: 'Length',
    read: (_, state) => {
      const count = uint('Sample count', 4, 'For each channel');
      return counted((state.sampleCount ??= count), 'sample');
    },
  },
  ds64: {
    description: '64-bit sizes',
    read(_, state) {
      uint('RIFF size', 8);
      state.dataSize = uint('Data size', 8);
      state.sampleCount = uint('Sample count', 8);
      uint('Table length', 4);
      return counted(state.sampleCount, 'sample');
    },
  },
  'cue ': { description: 'Markers', read: readCuePoints },
  labl: { description: 'Cue label', read: readLabel },
  note: { description: 'Cue note', read: readLabel },
  smpl: { description: 'Sampler', read: readSampler },
  bext: { description: 'Broadcast metadata', read: readBroadcast },
  PEAK: { description: 'Peak levels', read: readPeaks },
  'id3 ': { description: 'Tags', read: readTags },
  'ID3 ': { description: 'Tags', read: readTags },
  iXML: { description: 'Production metadata', read: (end) => textTo(end, 'XML') },
  axml: { description: 'XML metadata', read: (end) => textTo(end, 'XML') },
};
