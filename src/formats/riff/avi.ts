import { payload } from '../common/blocks.js';
import { counted, flags, int, named, opaque, position, text, uint } from '../common/fields.js';
import { charactersAt, numberAt } from '../common/peek.js';
import { link } from '../common/pointers.js';
import { records } from '../common/records.js';
import { textTo } from '../common/strings.js';
import { duration, list, lookUp, rounded, shown } from '../common/values.js';
import type { ChunkType, RiffState } from './chunk.js';
import { readWaveFormat } from './wave.js';

const AVI_FLAGS = {
  HASINDEX: 0x10,
  MUSTUSEINDEX: 0x20,
  ISINTERLEAVED: 0x100,
  TRUSTCKTYPE: 0x800,
  WASCAPTUREFILE: 0x10000,
  COPYRIGHTED: 0x20000,
};
const STREAM_TYPES = { vids: 'Video', auds: 'Audio', txts: 'Text', mids: 'MIDI' };
const STREAM_DATA = { dc: 'video', db: 'raw video', wb: 'audio', tx: 'text', pc: 'palette' };

function readMainHeader(_: number, state: RiffState): string {
  const frameTime = uint('Frame time', 4, 'Microseconds');
  uint('Highest byte rate', 4);
  uint('Padding granularity', 4);
  flags('Flags', 4, AVI_FLAGS);
  const frames = uint('Total frames', 4, 'In this RIFF chunk');
  uint('Initial frames', 4);
  const streams = uint('Streams', 4);
  uint('Buffer size', 4);
  const [width, height] = [uint('Width', 4), uint('Height', 4)];
  opaque('Reserved', 16);
  // A file of sound alone has zeros here.
  const length = frames * frameTime && duration((frames * frameTime) / 1e6);
  return (state.summary = list(width && `${width} × ${height}`, counted(streams, 'stream'), length));
}

function readStreamHeader(end: number, state: RiffState): string {
  const type = (state.streamType = text('Type', 4));
  text('Handler', 4);
  flags('Flags', 4, { DISABLED: 1, VIDEO_PALCHANGES: 0x10000 });
  uint('Priority', 2);
  uint('Language', 2);
  uint('Initial frames', 4);
  const scale = uint('Scale', 4);
  const rate = uint('Rate', 4, 'Rate / scale units a second') / scale;
  uint('Start', 4);
  const length = uint('Length', 4);
  uint('Buffer size', 4);
  int('Quality', 4, '-1 is the default');
  uint('Sample size', 4);
  if (end - position() === 8) for (const side of ['Left', 'Top', 'Right', 'Bottom']) int(side, 2);
  const speed = type === 'vids' && scale > 0 && `${rounded(rate)} fps`;
  return list(lookUp(STREAM_TYPES, type) ?? type, speed, duration(length / rate));
}

function readBitmapInfo(end: number): string {
  uint('Header size', 4);
  const picture = `${int('Width', 4)} × ${Math.abs(int('Height', 4))}`;
  uint('Planes', 2);
  uint('Bits per pixel', 2);
  const number = numberAt(position(), 4);
  const codec = ['RGB', 'RLE8', 'RLE4', 'Bit fields'][number] ?? charactersAt(position(), 4);
  shown('Compression', 4, () => codec);
  uint('Image size', 4);
  int('X pixels per metre', 4);
  int('Y pixels per metre', 4);
  uint('Colours used', 4);
  uint('Important colours', 4);
  payload(end, 'Codec data');
  return list(codec, picture);
}

function readStreamFormat(end: number, state: RiffState): string {
  if (state.streamType === 'vids') return (state.summary = readBitmapInfo(end));
  if (state.streamType === 'auds') return (state.summary = readWaveFormat(end).summary);
  return payload(end);
}

/** Some writers count from the start of the file. What lies where the first entry leads tells which this one does. */
function baseOfOldIndex(first: number, movi = 0): number {
  return charactersAt(movi + numberAt(first + 8, 4), 4) === charactersAt(first, 4) ? movi : 0;
}

function readOldIndex(end: number, { media }: RiffState): string {
  const first = position();
  let base: number | undefined;
  const count = records('Entries', end, {
    count: Math.floor((end - position()) / 16),
    size: 16,
    parse: () => {
      const id = text('Chunk', 4);
      const key = flags('Flags', 4, { LIST: 1, KEYFRAME: 0x10, NO_TIME: 0x100 }) & 0x10;
      base ??= baseOfOldIndex(first, media?.offset);
      link(uint('Offset', 4, 'Usually from “movi”'), base, 8 + numberAt(position(), 4));
      return { value: list(id, counted(uint('Length', 4), 'byte'), key && 'key frame') };
    },
  });
  return counted(count, 'entry', 'entries');
}

/** OpenDML has an index of chunks for each part of a stream, and an index of those indexes. */
function readOpenDmlIndex(end: number): string {
  const size = 4 * uint('Words per entry', 2);
  named('Subtype', 1, ['Frames', 'Fields']);
  const type = named('Index type', 1, ['Of indexes', 'Of chunks']);
  const count = uint('Count', 4);
  text('Chunk', 4);
  const base = type === 1 ? link(uint('Base offset', 8)) : 0;
  opaque('Reserved', type === 1 ? 4 : 12);
  if (type === 0 && size === 16) {
    records('Entries', end, {
      count,
      size,
      parse: () => {
        const offset = link(uint('Offset', 8), 0, numberAt(position(), 4));
        const value = `At ${offset}, ${counted(uint('Length', 4), 'byte')}`;
        uint('Duration', 4);
        return { value };
      },
    });
  } else if (type === 1 && size >= 8) {
    records('Entries', end, {
      count,
      size,
      parse: () => {
        link(uint('Offset', 4, 'From the base offset'), base, numberAt(position(), 4) % 2 ** 31);
        const describe = (word: number): string =>
          list(counted(word % 2 ** 31, 'byte'), word < 2 ** 31 && 'key frame');
        return { value: describe(shown('Length', 4, describe)) };
      },
    });
  }
  payload(end, 'Unused');
  return counted(count, 'entry', 'entries');
}

function readVideoProperties(end: number): string {
  named('Format', 4, ['Unknown', 'PAL square', 'PAL CCIR 601', 'NTSC square', 'NTSC CCIR 601']);
  named('Standard', 4, ['Unknown', 'PAL', 'NTSC', 'SECAM']);
  for (const name of ['Refresh rate', 'Total width', 'Total lines']) uint(name, 4);
  const ratio = (word: number): string => `${word >>> 16}:${word & 0xffff}`;
  const aspect = ratio(shown('Aspect ratio', 4, ratio));
  for (const name of ['Width', 'Height', 'Fields per frame']) uint(name, 4);
  payload(end, 'Fields');
  return aspect;
}

const AVI_CHUNKS: Record<string, ChunkType> = {
  avih: { description: 'Main header', read: readMainHeader },
  strh: { description: 'Stream header', read: readStreamHeader },
  strf: { description: 'Stream format', read: readStreamFormat },
  strn: { description: 'Stream name', read: (end) => textTo(end, 'Name') },
  strd: { description: 'Codec settings' },
  vprp: { description: 'Video properties', read: readVideoProperties },
  dmlh: { description: 'OpenDML header', read: () => counted(uint('Total frames', 4), 'frame') },
  idx1: { description: 'Index', read: readOldIndex },
  indx: { description: 'OpenDML index', read: readOpenDmlIndex },
};

/** The chunks of a stream have its number in their ID: `00dc`, `ix01`. */
export function aviChunk(id: string): ChunkType | undefined {
  if (/^ix\d\d$/.test(id)) return AVI_CHUNKS.indx;
  const kind = /^\d\d/.test(id) && lookUp(STREAM_DATA, id.slice(2));
  return kind ? { description: `Stream ${Number(id.slice(0, 2))}, ${kind}` } : lookUp(AVI_CHUNKS, id);
}
