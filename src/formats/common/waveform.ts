import { section } from './damage.js';
import { byteCount, position } from './fields.js';
import { peek } from './peek.js';

const MIB = 1024 * 1024;
/** Up to this many bytes of audio are drawn at once, sample by sample. */
export const SMALL_AUDIO = MIB;
const LARGEST_READ = 64 * MIB;
const EXCERPT_SIZE = 32 * 1024;
const MOST_EXCERPTS = 48;
const MOST_CHANNELS = 8;
/** The columns of an outline, each with the lowest and the highest of its samples. */
const COLUMNS = 2048;

/** Audio in which each sample has a place of its own. Its byte order is the one that is set. */
export interface Samples {
  coding?: 'signed' | 'unsigned' | 'float' | 'a-law' | 'µ-law';
  channels: number;
  /** The bytes of one sample of each channel. */
  frameSize: number;
}

function fromALaw(byte: number): number {
  const code = byte ^ 0x55;
  const exponent = (code >> 4) & 7;
  const step = ((code & 15) << 4) + 8;
  return (exponent ? (step + 256) << (exponent - 1) : step) * (code & 0x80 ? 1 : -1);
}

function fromMuLaw(byte: number): number {
  const level = ((((~byte & 15) << 3) + 132) << ((~byte >> 4) & 7)) - 132;
  return byte & 0x80 ? level : 0 - level;
}

/** Gives the sample that starts at an index. */
type Sampler = (view: DataView, index: number) => number;

/** Over millions of samples this is several times as fast as `getData`, since it makes no array. */
function samplerFor({ coding, channels, frameSize }: Samples): Sampler | undefined {
  const little = getEndianness() === 'little';
  const samplers: Record<string, Sampler> = {
    // The keys are the coding and the bytes in a sample.
    'signed/1': (view, i) => view.getInt8(i),
    'unsigned/1': (view, i) => view.getUint8(i),
    'signed/2': (view, i) => view.getInt16(i, little),
    'signed/3': (view, i) =>
      view.getInt8(little ? i + 2 : i) * 65536 + view.getUint16(little ? i : i + 1, little),
    'signed/4': (view, i) => view.getInt32(i, little),
    'signed/8': (view, i) => Number(view.getBigInt64(i, little)),
    'float/4': (view, i) => view.getFloat32(i, little),
    'float/8': (view, i) => view.getFloat64(i, little),
    'a-law/1': (view, i) => fromALaw(view.getUint8(i)),
    'µ-law/1': (view, i) => fromMuLaw(view.getUint8(i)),
  };
  return samplers[`${coding}/${frameSize / channels}`];
}

interface Audio extends Samples {
  start: number;
  frames: number;
  sampleAt: Sampler;
}

const framesAt = ({ start, frameSize }: Audio, first: number, count: number): DataView =>
  new DataView(peek(start + first * frameSize, count * frameSize, getBytes).buffer);

/** The lowest and the highest sample of each column. `lane` is where a channel starts in a frame. */
function outline({ frameSize, sampleAt }: Audio, view: DataView, lane: number, columns: number): number[] {
  const points = [];
  const size = view.byteLength;
  const step = Math.ceil(size / frameSize / columns) * frameSize;
  for (let start = 0; start < size; start += step) {
    const end = Math.min(size, start + step);
    let [low, high] = [Infinity, -Infinity];
    for (let i = start + lane; i < end; i += frameSize) {
      const sample = sampleAt(view, i);
      if (sample < low) low = sample;
      if (sample > high) high = sample;
    }
    points.push(low, high);
  }
  return points;
}

function chart(name: string, { channels, frameSize }: Audio, samplesOf: (lane: number) => number[]): void {
  const series = Array.from({ length: Math.min(channels, MOST_CHANNELS) }, (_, channel) => ({
    samples: samplesOf((channel * frameSize) / channels),
    label:
      channels === 1 ? undefined : channels === 2 ? ['Left', 'Right'][channel] : `Channel ${channel + 1}`,
  }));
  addChart({ series }, name);
}

/** Draws `pieces` evenly spaced runs of at most `pieceSize` bytes, one after the other. */
function chartPieces(name: string, audio: Audio, pieces: number, pieceSize: number): void {
  const frameOf = (piece: number): number => Math.floor((piece * audio.frames) / pieces);
  const views = Array.from({ length: pieces }, (_, piece) => {
    const count = Math.min(frameOf(piece + 1) - frameOf(piece), Math.ceil(pieceSize / audio.frameSize));
    return framesAt(audio, frameOf(piece), count);
  });
  chart(name, audio, (lane) =>
    views.flatMap((view) => outline(audio, view, lane, Math.ceil(COLUMNS / pieces))),
  );
}

/** Draws the `size` bytes of audio at the cursor, and leaves the cursor there. */
export function addWaveform(wave: Samples, size: number): void {
  const { frameSize } = wave;
  const sampleAt = samplerFor(wave);
  if (!sampleAt || size < frameSize) return;
  const audio = { ...wave, start: position(), frames: Math.floor(size / frameSize), sampleAt };
  if (size <= SMALL_AUDIO) {
    const view = framesAt(audio, 0, audio.frames);
    return chart('Waveform', audio, (lane) =>
      Array.from({ length: audio.frames }, (_, frame) => sampleAt(view, frame * frameSize + lane)),
    );
  }
  // Excerpts that lie closer together would count as a scan, and the bytes between them would be fetched too.
  const excerpts = Math.min(MOST_EXCERPTS, Math.ceil(size / MIB));
  setOffset(audio.start);
  addRow('Waveform', `${excerpts} excerpts`, `Reads ${byteCount(excerpts * EXCERPT_SIZE)}`);
  section(() => chartPieces('Evenly spaced excerpts', audio, excerpts, EXCERPT_SIZE));
  if (size > LARGEST_READ) return;
  addRow('Whole waveform', '', `Reads ${byteCount(size)}`);
  section(() => chartPieces('Lowest and highest samples', audio, 1, size));
}
