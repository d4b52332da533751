// The content of the elements that hold no others.
import { embedded, payload } from '../common/blocks.js';
import { readAv1Settings, readAvcSettings, readHevcSettings } from '../common/codecs.js';
import { section, verify } from '../common/damage.js';
import {
  bit,
  bits,
  byteCount,
  counted,
  hex,
  inByteOrder,
  int,
  named,
  namedBits,
  opaque,
  position,
  text,
  uint,
  unixTime,
} from '../common/fields.js';
import { numberAt, peek } from '../common/peek.js';
import { readAacSettings, readOpusSettings } from '../common/sound-codecs.js';
import { textTo } from '../common/strings.js';
import { duration, float, identifier, list, lookUp, shown } from '../common/values.js';
import { ELEMENTS, VALUE_NAMES, type ElementType } from './elements.js';

/** What earlier elements tell later ones. Its members are replaced, never changed, so a shallow copy is a copy. */
export interface Context {
  segmentStart: number;
  /** Nanoseconds in a tick. */
  scale: number;
  /** The offsets that SeekHead elements point at. */
  targets: readonly number[];
  /** The values so far in the enclosing element, by name. */
  texts: Readonly<Record<string, string>>;
  numbers: Readonly<Record<string, number>>;
  clusterTime: number;
}

const SECONDS_FROM_1970_TO_2001 = 978307200;
const CHECKED_AT_ONCE = 64 * 1024;
const LARGEST_CHECK = 64 * 1024 * 1024;

export const timeOf = (ticks: number, { scale }: Context): string =>
  (ticks < 0 ? '-' : '') + duration((Math.abs(ticks) * scale) / 1e9);

/** A number whose leading zero bits tell its size. All ones mean “unknown”. The size is 9 if it is invalid. */
export function variableAt(offset: number): { size: number; value: number; unknown: boolean } {
  const first = numberAt(offset, 1);
  const size = Math.clz32(first) - 23;
  const top = first & (0xff >> size);
  const rest = size > 1 ? numberAt(offset + 1, size - 1) : 0;
  const unknown = top === 0xff >> size && rest >= 256 ** (size - 1) - 1;
  return { size, value: top * 256 ** (size - 1) + rest, unknown };
}

function variable(name: string, adjust: (value: number, size: number) => number = (value) => value): number {
  const { size, value } = variableAt(position());
  if (size > 8) throw `${name} is not a valid number`;
  shown(name, size, () => `${adjust(value, size)}`);
  return adjust(value, size);
}

function readXiphSize(end: number): number {
  let count = 0;
  while (position() + count < end && numberAt(position() + count, 1) === 255) count++;
  read(count + 1);
  const size = count * 255 + getBytes()[count]!;
  addRow('Frame size', size);
  return size;
}

/** Several frames in one block. The size of the last is what is left. */
function readLacedFrames(end: number, lacing: number): number {
  const count = shown('Frame count', 1, (stored) => `${stored + 1}`) + 1;
  const sizes: number[] = [];
  while (sizes.length < count - 1) {
    const previous = sizes.at(-1);
    if (position() > end) throw 'The sizes of the frames do not fit in the block';
    if (lacing === 1) sizes.push(readXiphSize(end));
    else if (lacing === 2) sizes.push(Math.floor((end - position()) / count));
    else if (previous === undefined) sizes.push(variable('Frame size'));
    else sizes.push(variable('Frame size', (value, size) => previous + value - (2 ** (7 * size - 1) - 1)));
  }
  for (const size of sizes) {
    if (size < 0 || position() + size > end) throw 'The frames do not fit in the block';
    opaque('Frame', size);
  }
  return count;
}

function readBlock(end: number, simple: boolean, context: Context): string {
  const track = variable('Track');
  const time = timeOf(context.clusterTime + int('Time', 2, 'Ticks after the cluster’s'), context);
  const key = simple && bit('Key frame');
  bits('Reserved', simple ? 3 : 4);
  bit('Invisible');
  const lacing = namedBits('Lacing', 2, ['None', 'Xiph', 'Fixed size', 'EBML']);
  bit(simple ? 'Discardable' : 'Unused');
  const size = byteCount(Math.max(0, end - position()));
  const frames = lacing && readLacedFrames(end, lacing);
  payload(end, 'Frame');
  return list(`Track ${track}`, time, size, key && 'key frame', frames && counted(frames, 'frame'));
}

/** The checksum is of all that follows it in its parent. */
function readChecksum(parentEnd: number): string {
  const stored = inByteOrder('little', () => hex('Checksum', 4));
  const [start, size] = [position(), Math.max(0, parentEnd - position())];
  const check = (): void => inByteOrder('little', () => verify(stored, peek(start, size, getCrc32)));
  const value = `0x${convertToHexString(stored, 8)}`;
  if (size > LARGEST_CHECK) setRowValue(`${value} (not checked: it covers ${byteCount(size)})`);
  else if (size > CHECKED_AT_ONCE) {
    section(() => {
      read(4);
      addRow('Check', value, `Of ${byteCount(size)}`);
      check();
    });
  } else check();
  return value;
}

function readOpusHead(end: number): string {
  text('Signature', 8);
  return inByteOrder('little', () => readOpusSettings(end));
}

const CODEC_SETTINGS = {
  'V_MPEG4/ISO/AVC': readAvcSettings,
  'V_MPEGH/ISO/HEVC': readHevcSettings,
  V_AV1: readAv1Settings,
  A_AAC: readAacSettings,
  A_OPUS: readOpusHead,
  'S_TEXT/ASS': (end: number) => textTo(end, 'Header'),
};

function readBinary(name: string, end: number, parentEnd: number, { texts }: Context): string {
  const size = end - position();
  if (name === 'CRC-32' && size === 4) return readChecksum(parentEnd);
  if (name === 'SeekID' && size <= 4) return ELEMENTS.get(hex('Value', size))?.name ?? 'Unknown element';
  if (name === 'FileData') return embedded(end, texts.FileName || 'attachment');
  if (name.endsWith('UUID') && size === 16) return identifier('Value', size);
  const settings = name === 'CodecPrivate' && lookUp(CODEC_SETTINGS, texts.CodecID ?? '');
  return settings ? settings(end) : payload(end);
}

function readNumber({ name, kind }: ElementType, size: number, context: Context): [number, string] {
  if (size > 8 || (kind === 'float' && size % 4 !== 0)) throw `A number cannot have ${counted(size, 'byte')}`;
  const names = VALUE_NAMES[name];
  if (names) {
    const value = named('Value', size, names);
    return [value, names[value] ?? `${value}`];
  }
  const field = kind === 'float' && size > 0 ? float : kind === 'signed' || kind === 'date' ? int : uint;
  const value = field('Value', size);
  if (kind === 'ticks' || name === 'Duration') return [value, timeOf(value, context)];
  if (kind === 'nanoseconds') return [value, value < 1e9 ? `${value / 1e6} ms` : duration(value / 1e9)];
  if (kind === 'date') return [value, unixTime(Math.floor(value / 1e9) + SECONDS_FROM_1970_TO_2001)];
  if (kind === 'flag') return [value, value ? 'Yes' : 'No'];
  if (kind === 'position') return [context.segmentStart + value, `offset ${context.segmentStart + value}`];
  // A UID has more digits than a number keeps.
  return [value, kind === 'unsigned' ? String(getDecimalValue()) : `${value}`];
}

/** Reads an element's content, notes what later elements need of it, and gives it as text. */
export function readValue(type: ElementType, end: number, parentEnd: number, context: Context): string {
  const { name, kind } = type;
  if (kind === 'text') return textTo(end, 'Value', 'utf-8');
  if (kind === 'block') return readBlock(end, name === 'SimpleBlock', context);
  if (kind === 'binary') return readBinary(name, end, parentEnd, context);
  const [value, shownValue] = readNumber(type, end - position(), context);
  context.numbers = { ...context.numbers, [name]: value };
  if (name === 'TimestampScale') context.scale = value;
  if (name === 'Timestamp') context.clusterTime = value;
  if (name === 'SeekPosition' && context.targets.length < 1000) context.targets = [...context.targets, value];
  return shownValue;
}
