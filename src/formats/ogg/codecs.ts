// The first packet of a stream says which codec it has, and how that counts time.
import { payload } from '../common/blocks.js';
import { bits, hex, inByteOrder, int, named, opaque, position, text, uint } from '../common/fields.js';
import { charactersAt, numberAt } from '../common/peek.js';
import { readFlacSettings, readOpusSettings, type FlacStream } from '../common/sound-codecs.js';
import { channelCount, kilohertz, list, rounded, shown } from '../common/values.js';

export interface Codec {
  name: string;
  summary?: string;
  /** How many packets come before the data. The second of them has the comments. */
  headers?: number;
  /** The size of what stands before the comments, and the name of what follows them. */
  comments?: { prefix: number; rest?: string };
  secondsAt?: (granule: number) => number;
}

type Settings = Omit<Codec, 'name'>;

const sound = (rate: number, channels?: string): Settings => ({
  summary: list(kilohertz(rate), channels),
  secondsAt: (granule) => granule / rate,
});

function readVorbis(): Settings {
  uint('Version', 4);
  const channels = channelCount(uint('Channels', 1));
  const rate = uint('Sample rate', 4, 'Hz');
  for (const kind of ['Highest', 'Nominal', 'Lowest']) int(`${kind} bit rate`, 4);
  shown('Block sizes', 1, (sizes) => `${2 ** (sizes & 15)} and ${2 ** (sizes >> 4)}`, 'Samples');
  uint('Framing', 1);
  return { ...sound(rate, channels), headers: 3, comments: { prefix: 7, rest: 'Framing' } };
}

function readOpus(end: number): Settings {
  const skipped = numberAt(position() + 2, 2);
  return {
    summary: readOpusSettings(end),
    secondsAt: (granule) => Math.max(0, granule - skipped) / 48000,
    headers: 2,
    comments: { prefix: 8, rest: 'Padding' },
  };
}

function readSpeex(): Settings {
  text('Encoder version', 20);
  uint('Version', 4);
  uint('Header size', 4);
  const rate = uint('Sample rate', 4, 'Hz');
  named('Mode', 4, ['Narrowband', 'Wideband', 'Ultra-wideband']);
  uint('Mode version', 4);
  const channels = channelCount(uint('Channels', 4));
  for (const name of ['Bit rate', 'Frame size', 'Variable bit rate', 'Frames per packet']) int(name, 4);
  const headers = 2 + uint('Extra headers', 4);
  opaque('Reserved', 8);
  return { ...sound(rate, channels), headers, comments: { prefix: 0 } };
}

function readFlac(end: number): Settings {
  shown('Version', 2, () => getBytes().join('.'));
  const headers = 1 + (uint('Further headers', 2, '0 is unknown') || 1);
  text('FLAC signature', 4);
  hex('Block header', 4);
  const stream: Partial<FlacStream> = {};
  readFlacSettings(end, stream);
  return { ...sound(stream.rate!, stream.channels), headers, comments: { prefix: 4 } };
}

function readTheora(): Settings {
  const version = shown('Version', 3, () => getBytes().join('.'));
  uint('Macroblocks across', 2);
  uint('Macroblocks down', 2);
  const size = `${uint('Width', 3)} × ${uint('Height', 3)}`;
  uint('Left', 1);
  uint('Bottom', 1);
  const rate = uint('Frame rate numerator', 4) / uint('Frame rate denominator', 4);
  uint('Pixel aspect numerator', 3);
  uint('Pixel aspect denominator', 3);
  named('Colour space', 1, ['Undefined', 'Rec. 470M', 'Rec. 470BG']);
  uint('Nominal bit rate', 3);
  bits('Quality', 6);
  const unit = 2 ** bits('Key frame shift', 5);
  bits('Pixel format', 2);
  bits('Reserved', 3);
  // A position has the number of a key frame above the count of frames since. Before 3.2.1 the first frame was 0.
  const framesAt = (granule: number): number =>
    Math.floor(granule / unit) + (granule % unit) + Number(version < 0x030201);
  const summary = `${size}, ${rounded(rate)} fps`;
  return { summary, secondsAt: (granule) => framesAt(granule) / rate, headers: 3, comments: { prefix: 7 } };
}

const CODECS: [signature: string, name: string, read?: (end: number) => Settings][] = [
  ['\x01vorbis', 'Vorbis', readVorbis],
  ['OpusHead', 'Opus', readOpus],
  ['Speex   ', 'Speex', readSpeex],
  ['\x7fFLAC', 'FLAC', (end) => inByteOrder('big', () => readFlac(end))],
  ['\x80theora', 'Theora', () => inByteOrder('big', readTheora)],
  ['fLaC', 'FLAC'],
  ['fishead\0', 'Skeleton'],
  ['\x80kate', 'Kate'],
  ['\x80daala', 'Daala'],
  ['BBCD\0', 'Dirac'],
  ['OVP80', 'VP8'],
  ['CELT    ', 'CELT'],
  ['PCM     ', 'PCM'],
  ['CMML', 'CMML'],
  ['\x01video', 'OGM video'],
  ['\x01audio', 'OGM audio'],
  ['\x01text', 'OGM text'],
];

export const UNKNOWN_CODEC: Codec = { name: 'Unknown codec' };

/** Shows bytes that say what a packet is, by the letters among them. */
export function readSignature(size: number): void {
  if (size === 0) return;
  read(size);
  addRow('Signature', /[A-Za-z]\w+/.exec(getStringValue())?.[0] ?? getHex0xValue());
}

export function readIdentification(end: number): Codec {
  const start = charactersAt(position(), Math.min(8, end - position()));
  const [signature = '', name = UNKNOWN_CODEC.name, readSettings] =
    CODECS.find(([each]) => start.startsWith(each)) ?? [];
  readSignature(signature.length);
  if (!readSettings) payload(end);
  return { name, ...readSettings?.(end) };
}
