import { section } from '../common/damage.js';
import { byteCount, position } from '../common/fields.js';
import type { WaveFormat } from './riff-chunk.js';
import { at } from './values.js';

const MIB = 1024 * 1024;
/** Up to this many bytes of audio are drawn at once, sample by sample. */
export const SMALL_AUDIO = MIB;
const LARGEST_READ = 64 * MIB;
const EXCERPT_SIZE = 32 * 1024;
const MOST_EXCERPTS = 48;
const MOST_CHANNELS = 8;
/** The columns of an outline, each with the lowest and the highest of its samples. */
const COLUMNS = 2048;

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

function canDraw({ codec, channels, frameSize }: WaveFormat): boolean {
  const widths: Record<number, number[]> = { 1: [1, 2, 3, 4, 8], 3: [4, 8], 6: [1], 7: [1] };
  return widths[codec]?.includes(frameSize / channels) ?? false;
}

/** The samples of one channel in `count` frames. */
function channelSamples(wave: WaveFormat, channel: number, offset: number, count: number): number[] {
  const { codec, channels, frameSize } = wave;
  const width = frameSize / channels;
  const samples = at(offset, () => {
    read(count * frameSize);
    // Only 8-bit samples are unsigned.
    return getData(width, channel * width, codec === 3 ? 'f' : width > 1 ? 'i' : 'u', frameSize - width);
  });
  return codec === 6 ? samples.map(fromALaw) : codec === 7 ? samples.map(fromMuLaw) : samples;
}

function outline(samples: number[], columns: number): number[] {
  const points = [];
  const step = Math.ceil(samples.length / columns);
  for (let start = 0; start < samples.length; start += step) {
    const column = samples.slice(start, start + step);
    points.push(Math.min(...column), Math.max(...column));
  }
  return points;
}

function chart(name: string, { channels }: WaveFormat, samplesOf: (channel: number) => number[]): void {
  const series = Array.from({ length: Math.min(channels, MOST_CHANNELS) }, (_, channel) => ({
    samples: samplesOf(channel),
    label:
      channels === 1 ? undefined : channels === 2 ? ['Left', 'Right'][channel] : `Channel ${channel + 1}`,
  }));
  addChart({ series }, name);
}

/** Draws `pieces` evenly spaced runs of at most `pieceSize` bytes, one after the other. */
function chartPieces(name: string, wave: WaveFormat, size: number, pieces: number, pieceSize: number): void {
  const start = position();
  const frames = Math.floor(size / wave.frameSize);
  const frameOf = (piece: number): number => Math.floor((piece * frames) / pieces);
  chart(name, wave, (channel) =>
    Array.from({ length: pieces }, (_, piece) => {
      const count = Math.min(frameOf(piece + 1) - frameOf(piece), Math.ceil(pieceSize / wave.frameSize));
      const samples = channelSamples(wave, channel, start + frameOf(piece) * wave.frameSize, count);
      return outline(samples, Math.ceil(COLUMNS / pieces));
    }).flat(),
  );
}

/** Draws the `size` bytes of audio at the cursor, and leaves the cursor there. */
export function addWaveform(wave: WaveFormat, size: number): void {
  const start = position();
  if (!canDraw(wave) || size < wave.frameSize) return;
  if (size <= SMALL_AUDIO) {
    const frames = Math.floor(size / wave.frameSize);
    return chart('Waveform', wave, (channel) => channelSamples(wave, channel, start, frames));
  }
  // Excerpts that lie closer together would count as a scan, and the bytes between them would be fetched too.
  const excerpts = Math.min(MOST_EXCERPTS, Math.ceil(size / MIB));
  setOffset(start);
  addRow('Waveform', `${excerpts} excerpts`, `Reads ${byteCount(excerpts * EXCERPT_SIZE)}`);
  section(() => chartPieces('Evenly spaced excerpts', wave, size, excerpts, EXCERPT_SIZE));
  if (size > LARGEST_READ) return;
  addRow('Whole waveform', '', `Reads ${byteCount(size)}`);
  section(() => chartPieces('Lowest and highest samples', wave, size, 64, Infinity));
}
