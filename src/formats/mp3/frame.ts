import { crc16 } from '../common/crc.js';
import { verify } from '../common/damage.js';
import { bit, bits, hex, namedBits, opaque, position } from '../common/fields.js';
import { kilohertz } from '../common/values.js';

const VERSIONS = ['MPEG-2.5', 'Reserved', 'MPEG-2', 'MPEG-1'];
const LAYERS = ['Reserved', 'Layer III', 'Layer II', 'Layer I'];
const MODES = ['Stereo', 'Joint stereo', 'Dual channel', 'Mono'];

/** In kbit/s, for layers I, II and III. An index of 0 is the free format. */
const MPEG1_BIT_RATES = [
  [0, 32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448],
  [0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
  [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
];
const MPEG2_BIT_RATES = [
  [0, 32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256],
  [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160],
];

export interface Frame {
  /** Such as `MPEG-1 Layer III, 44.1 kHz`. It is the same in all frames of a stream. */
  kind: string;
  mode: string;
  bitRate: number;
  sampleRate: number;
  samples: number;
  size: number;
  hasCrc: boolean;
  /** 0 except in layer III. */
  sideSize: number;
}

/** The frame whose header is at an index of the bytes. The free format, which has no size, is not recognised. */
export function frameIn(bytes: ArrayLike<number>, index = 0): Frame | undefined {
  if (index + 4 > bytes.length || bytes[index] !== 0xff) return undefined;
  const [second, third, mode] = [bytes[index + 1]!, bytes[index + 2]!, bytes[index + 3]! >> 6];
  const [version, layer] = [(second >> 3) & 3, 4 - ((second >> 1) & 3)];
  if (second < 0xe0 || version === 1 || layer === 4) return undefined;
  const isMpeg1 = version === 3;
  const bitRate = (isMpeg1 ? MPEG1_BIT_RATES[layer - 1] : MPEG2_BIT_RATES[layer === 1 ? 0 : 1])![third >> 4];
  const fullRate = [44100, 48000, 32000][(third >> 2) & 3];
  if (!bitRate || !fullRate) return undefined;
  const sampleRate = fullRate / (isMpeg1 ? 1 : version === 2 ? 2 : 4);
  const samples = layer === 1 ? 384 : layer === 3 && !isMpeg1 ? 576 : 1152;
  const slot = layer === 1 ? 4 : 1;
  return {
    kind: `${VERSIONS[version]} ${LAYERS[4 - layer]}, ${kilohertz(sampleRate)}`,
    mode: MODES[mode]!.toLowerCase(),
    bitRate,
    sampleRate,
    samples,
    size: (Math.floor((samples * bitRate * 125) / sampleRate / slot) + ((third >> 1) & 1)) * slot,
    hasCrc: (second & 1) === 0,
    sideSize: layer < 3 ? 0 : isMpeg1 ? (mode === 3 ? 17 : 32) : mode === 3 ? 9 : 17,
  };
}

/**
 * Whether `count` frames of one kind follow one another. Fewer will do if they end just where the bytes do or a tag
 * starts, and two if the bytes end within them.
 */
export function startsStream(bytes: Uint8Array | number[], index: number, count: number): boolean {
  const kind = frameIn(bytes, index)?.kind;
  for (let found = 0; found < count; found++) {
    const frame = frameIn(bytes, index);
    if (!frame || frame.kind !== kind) {
      const next = String.fromCharCode(...bytes.slice(index, index + 8));
      const endsWell = index === bytes.length || /^(TAG|APETAGEX|ID3|LYRICS)/.test(next);
      return endsWell ? found >= 1 : found >= 2 && index + 4 > bytes.length;
    }
    index += frame.size;
  }
  return true;
}

/** Reads the header, the checksum and the side information. */
export function readFrameStart(frame: Frame, end: number): void {
  const start = position();
  bits('Sync', 11);
  namedBits('Version', 2, VERSIONS);
  namedBits('Layer', 2, LAYERS);
  namedBits('Protection', 1, ['CRC', 'None']);
  readBits(4);
  addRow('Bit rate', `${frame.bitRate} kbit/s (${getNumberValue()})`);
  readBits(2);
  addRow('Sample rate', `${kilohertz(frame.sampleRate)} (${getNumberValue()})`);
  bit('Padded');
  bit('Private');
  namedBits('Mode', 2, MODES);
  if (frame.sideSize)
    namedBits('Mode extension', 2, ['None', 'Intensity', 'Mid/side', 'Intensity and mid/side']);
  else bits('Mode extension', 2);
  bit('Copyright');
  bit('Original');
  namedBits('Emphasis', 2, ['None', '50/15 µs', 'Reserved', 'CCITT J.17']);
  if (frame.hasCrc) {
    const stored = hex('CRC', 2, frame.sideSize ? undefined : 'Not checked');
    const covered = [...getBytesAt(start + 2, 2), ...getBytesAt(start + 6, frame.sideSize)];
    if (frame.sideSize) verify(stored, crc16(covered, 0xffff), 4);
  }
  opaque('Side information', Math.min(frame.sideSize, end - position()));
}
