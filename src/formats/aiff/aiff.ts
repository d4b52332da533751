// AIFF and AIFF-C: big-endian chunks with a four-letter ID and a size, inside one called FORM.
import { block, lazyBlock, payload, unreadable } from '../common/blocks.js';
import { need } from '../common/damage.js';
import {
  byteCount,
  counted,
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
import { charactersAt, numberAt } from '../common/peek.js';
import { pointInto } from '../common/pointers.js';
import { hasSignature, recognise } from '../common/recognise.js';
import { textTo } from '../common/strings.js';
import type { Span } from '../common/tables.js';
import { channelCount, duration, kilohertz, list, lookUp, shown } from '../common/values.js';
import { walk } from '../common/walk.js';
import { addWaveform, SMALL_AUDIO, type Samples } from '../common/waveform.js';
import { readId3Tag } from '../id3/tag.js';
import { AIFF } from '../signatures.js';

const SECONDS_FROM_1904_TO_1970 = 2082844800;

interface Codec {
  name: string;
  coding?: Samples['coding'];
  /** The bits in a sample, where the codec fixes them. */
  depth?: number;
  little?: boolean;
  /** The samples in what the header counts as a frame. */
  packet?: number;
}

const PCM: Codec = { name: 'PCM', coding: 'signed' };
/** By compression type, in small letters. */
const CODECS: Record<string, Codec> = {
  none: PCM,
  twos: PCM,
  in24: { ...PCM, depth: 24 },
  in32: { ...PCM, depth: 32 },
  sowt: { ...PCM, name: 'little-endian PCM', little: true },
  'raw ': { name: 'unsigned PCM', coding: 'unsigned' },
  fl32: { name: 'float', coding: 'float', depth: 32 },
  fl64: { name: 'float', coding: 'float', depth: 64 },
  alaw: { name: 'A-law', coding: 'a-law', depth: 8 },
  ulaw: { name: 'µ-law', coding: 'µ-law', depth: 8 },
  ima4: { name: 'IMA ADPCM', packet: 64 },
  mac3: { name: 'MACE 3:1', packet: 6 },
  mac6: { name: 'MACE 6:1', packet: 6 },
};

/** What the chunks tell one another. They may stand in any order, so those that need it are read when opened. */
interface Sound {
  isCompressed: boolean;
  format?: Samples & Codec & { rate: number; frames: number; summary: string };
  samples?: Span;
}

/** Text after a byte with its length, padded to an even size. */
function pascalText(name: string, end: number): string {
  const length = uint(`${name} length`, 1);
  need(length, end);
  const value = textTo(position() + length, name, 'macintosh');
  if (length % 2 === 0 && position() < end) opaque('Padding', 1);
  return value;
}

/** A float of 80 bits: a sign, an exponent of 15 bits, and a fraction that has its leading 1. */
function readRate(): number {
  const top = numberAt(position(), 2);
  const size = numberAt(position() + 2, 8) * 2 ** ((top & 0x7fff) - 16383 - 63);
  const rate = top & 0x8000 ? -size : size;
  read(10);
  addRow('Sample rate', rate, 'Hz, as an 80-bit float');
  if (!(rate > 0 && rate < Infinity)) warn('The sample rate must be a number above 0');
  return rate;
}

function readCommon(end: number, sound: Sound): string {
  const channels = uint('Channels', 2);
  if (channels === 0) warn('There must be at least one channel');
  const frames = uint('Frames', 4, 'Samples for each channel');
  const declared = uint('Bits per sample', 2);
  const rate = readRate();
  const type = sound.isCompressed && position() < end ? text('Compression', 4) : 'NONE';
  const label = position() < end && sound.isCompressed ? pascalText('Compression name', end) : '';
  const codec = lookUp(CODECS, type.toLowerCase()) ?? { name: label || type };
  const depth = codec.depth ?? declared;
  const summary = list(
    codec.coding ? `${depth}-bit ${codec.name}` : codec.name,
    kilohertz(rate),
    channelCount(channels),
    duration((frames * (codec.packet ?? 1)) / rate),
  );
  sound.format = { ...codec, channels, frameSize: channels * Math.ceil(depth / 8), rate, frames, summary };
  return summary;
}

function readSamples(end: number, { format }: Sound): void {
  const offset = uint('Offset', 4, 'Of the first sample');
  uint('Block size', 4);
  need(offset, end);
  opaque('Padding', offset);
  const size = end - position();
  const needed = format?.coding ? format.frames * format.frameSize : 0;
  if (format)
    inByteOrder(format.little ? 'little' : 'big', () => addWaveform(format, Math.min(size, needed)));
  payload(end, 'Samples');
  if (size < needed) warn(`The COMM chunk counts ${byteCount(needed - size)} more than there is`);
}

/** Reads a count, and that many entries of any size. */
function readEntries(name: string, end: number, readEntry: () => string): void {
  const count = uint('Count', 2);
  for (let index = 0; index < count; index++) {
    if (position() >= end) throw `The count is ${count}, but the chunk ends after ${index}`;
    readRowWithDetails(name, () => ({ value: readEntry() }));
  }
}

function readMarker(end: number, { format, samples }: Sound): string {
  const id = uint('Marker ID', 2);
  const frame = uint('Position', 4, 'Frames');
  if (format?.coding) pointInto(samples, frame * format.frameSize, format.frameSize);
  return list(pascalText('Name', end) || `Marker ${id}`, format && duration(frame / format.rate));
}

function readComment(end: number): string {
  shown('Time', 4, (seconds) => unixTime(seconds - SECONDS_FROM_1904_TO_1970));
  uint('Marker ID', 2, '0 is none');
  const length = uint('Length', 2);
  need(length, end);
  const value = textTo(position() + length, 'Text');
  if (length % 2 === 1 && position() < end) opaque('Padding', 1);
  return value;
}

function readInstrument(): string {
  const note = uint('Base note', 1, 'MIDI: 60 is middle C');
  int('Detune', 1, 'Cents');
  for (const name of ['Lowest note', 'Highest note', 'Lowest velocity', 'Highest velocity']) uint(name, 1);
  int('Gain', 2, 'dB');
  for (const loop of ['Sustain', 'Release']) {
    named(`${loop} loop`, 2, ['None', 'Forward', 'Alternating']);
    for (const edge of ['start', 'end']) uint(`${loop} ${edge}`, 2, 'Marker ID');
  }
  return `Note ${note}`;
}

const readText = (end: number): string => textTo(end, 'Text');

const CHUNKS: Record<string, [description: string, read?: (end: number, sound: Sound) => string | void]> = {
  COMM: ['Audio format', readCommon],
  SSND: ['Audio', readSamples],
  MARK: ['Markers', (end, sound) => readEntries('Marker', end, () => readMarker(end, sound))],
  COMT: ['Comments', (end) => readEntries('Comment', end, () => readComment(end))],
  INST: ['Instrument', readInstrument],
  FVER: ['Version of AIFF-C', () => void hex('Version', 4)],
  APPL: ['Application data', (end) => list(text('Application', 4), payload(end))],
  NAME: ['Title', readText],
  AUTH: ['Author', readText],
  '(c) ': ['Copyright', readText],
  ANNO: ['Annotation', readText],
  'ID3 ': ['Tags', readId3Tag],
  'id3 ': ['Tags', readId3Tag],
  CHAN: ['Channel layout'],
  MIDI: ['MIDI data'],
  AESD: ['AES channel status'],
  FLLR: ['Padding'],
};

function readChunk(limit: number, sound: Sound): void {
  const start = position();
  const id = charactersAt(start, 4);
  if (limit - start < 8 || !/^[ -~]{4}$/.test(id))
    return unreadable(limit, 'No chunk starts here: the size before it may be wrong');
  const size = numberAt(start + 4, 4);
  const [description, readContent] = lookUp(CHUNKS, id) ?? [];
  const opened = id === 'COMM' || (id === 'SSND' && sound.format && size <= SMALL_AUDIO);
  const layout = { name: id.trimEnd(), size: 8 + size, limit, description, opened };
  const content = (end: number): string | void => {
    text('ID', 4);
    uint('Size', 4);
    return readContent ? readContent(end, sound) : payload(end);
  };
  if (id === 'SSND') {
    const skipped = 8 + numberAt(start + 8, 4);
    sound.samples = { offset: start + 8 + skipped, size: size - skipped };
    lazyBlock(layout, byteCount(size), content);
  } else if (id === 'MARK' || id === 'COMT') {
    lazyBlock(layout, counted(numberAt(start + 8, 2), id === 'MARK' ? 'marker' : 'comment'), content);
  } else block(layout, content);
  if (size % 2 === 1 && position() < limit) opaque('Padding', 1);
}

recognise(AIFF);

registerParser(() => {
  const limit = getFileSize();
  if (!hasSignature(AIFF))
    return unreadable(limit, 'An AIFF file starts with “FORM”, a size, and “AIFF” or “AIFC”');
  setEndianness('big');
  const declared = numberAt(4, 4);
  block({ name: 'FORM', size: declared < 4 ? limit : 8 + declared, limit, opened: true }, (end) => {
    text('ID', 4);
    uint('Size', 4);
    if (declared < 4) warn('The size is too small: the chunks are read up to the end of the file');
    const sound: Sound = { isCompressed: text('Form type', 4) === 'AIFC' };
    const sawAll = walk(end, {}, () => readChunk(end, sound));
    if (sawAll && !sound.format) throw 'There is no readable COMM chunk';
    if (sawAll && sound.format?.frames && !sound.samples) throw 'There is no SSND chunk';
    return list(sound.isCompressed ? 'AIFF-C' : 'AIFF', sound.format?.summary);
  });
  payload(limit, getRemainingSize() === declared % 2 ? 'Padding' : 'Trailing data');
});
