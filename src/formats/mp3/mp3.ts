// MPEG audio: a run of frames that each start with a header, with tags before and after it.
import { block, lazyBlock, payload, unreadable } from '../common/blocks.js';
import { damage, section } from '../common/damage.js';
import { byteCount, counted, opaque, position } from '../common/fields.js';
import { peek } from '../common/peek.js';
import { recognise } from '../common/recognise.js';
import { duration, list } from '../common/values.js';
import { walk } from '../common/walk.js';
import { otherAudio } from '../id3/names.js';
import { endOfLeadingTags, readLeadingTags } from '../id3/tag.js';
import { findTrailingTags } from '../id3/trailing-tags.js';
import { MP3 } from '../signatures.js';
import { frameIn, readFrameStart, startsStream, type Frame } from './frame.js';
import { infoKind, readInfoFrame, type StreamInfo } from './info.js';

/** How far the next frame is looked for after bytes that are none. */
const LONGEST_GAP = 256 * 1024;
/** Room for three frames of the largest size. */
const LOOK_AHEAD = 9000;

const frameAt = (offset: number, end: number): Frame | undefined =>
  frameIn(getBytesAt(offset, Math.min(4, end - offset)));

/** The index at which frames start, or -1. */
function findStream(bytes: Uint8Array | number[]): number {
  let index = bytes.indexOf(0xff);
  while (index >= 0 && !startsStream(bytes, index, 3)) index = bytes.indexOf(0xff, index + 1);
  return index;
}

/** Shows the bytes up to the next frame. Zeros are padding, and anything else is marked. */
function skipToFrame(end: number): void {
  const bytes = peek(position(), Math.min(LONGEST_GAP + LOOK_AHEAD, end - position()), getBytes);
  const index = findStream(bytes);
  const size = index < 0 ? end - position() : index;
  if (size <= bytes.length && bytes.subarray(0, size).every((byte) => byte === 0)) opaque('Padding', size);
  else unreadable(position() + size, 'These bytes are not MPEG audio frames');
}

function readFrame(limit: number, stream: { count: number; time: number }): void {
  const frame = frameAt(position(), limit);
  if (!frame) return skipToFrame(limit);
  const layout = { name: `Frame ${stream.count}`, size: frame.size, limit };
  const summary = `${duration(stream.time)}, ${frame.bitRate} kbit/s`;
  const content = (end: number): string => {
    readFrameStart(frame, end);
    payload(end);
    return summary;
  };
  // A wrong CRC should show in the list of frames.
  if (frame.hasCrc) block(layout, content);
  else lazyBlock(layout, summary, content);
  stream.count++;
  stream.time += frame.samples / frame.sampleRate;
}

function readAudio(end: number): void {
  if (position() < end && !frameAt(position(), end)) skipToFrame(end);
  const start = position();
  const first = frameAt(start, end);
  if (!first) return damage('There is no MPEG audio frame');

  const kind = infoKind(start, first);
  let info: StreamInfo = {};
  if (kind) {
    block(
      { name: `${kind} frame`, size: first.size, limit: end, description: 'Stream length' },
      (frameEnd) => {
        info = readInfoFrame(first, kind, frameEnd);
        return list(info.frames && counted(info.frames, 'frame'), info.encoder);
      },
    );
  }
  const size = end - position();
  const sound = frameAt(position(), end) ?? first;
  const seconds = info.frames
    ? (info.frames * first.samples) / first.sampleRate
    : size / (sound.bitRate * 125);
  const missing = (info.bytes ?? 0) - (getFileSize() - start);
  const isVariable = kind && kind !== 'Info' && info.frames;
  const average = Math.round((size + Math.max(0, missing)) / seconds / 125);
  read(size);
  addRow(
    'Audio',
    list(sound.kind, sound.mode, isVariable ? `VBR ${average} kbit/s` : `${sound.bitRate} kbit/s`),
    // Without a count, the length rests on the bit rate of the first frame.
    info.frames ? duration(seconds) : `About ${duration(seconds)}`,
  );
  if (missing > 0)
    warn(`The ${kind} frame counts ${byteCount(missing)} more than there is: the file may be cut`);
  section(() => void walk(end, { count: 0, time: 0 }, (stream) => readFrame(end, stream)));
}

recognise(MP3, (file) => {
  const start = endOfLeadingTags(file);
  const head = file.getBytesAt(start, 2 * LOOK_AHEAD);
  const signature = String.fromCharCode(...head.slice(0, 4));
  if (start === 0) {
    // A header has too few fixed bits to tell by one alone. UTF-16 text starts like one, and may be as long as a frame.
    const mayBeText = signature.startsWith('\xff\xfe') && !frameIn(head, frameIn(head)?.size);
    return !mayBeText && startsStream(head, 0, 4);
  }
  if (otherAudio(signature)) return false;
  if (frameIn(head) || findStream(head) >= 0) return true;
  return findStream(file.getBytesAt(start, LONGEST_GAP + LOOK_AHEAD)) >= 0;
});

registerParser(() => {
  setEndianness('big');
  setBitOrder('msb');
  readLeadingTags();
  const { audioEnd, readTrailingTags } = findTrailingTags();
  readAudio(audioEnd);
  readTrailingTags();
});
