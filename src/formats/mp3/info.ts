// Encoders put the length of the stream in a first frame that holds no sound.
import { payload } from '../common/blocks.js';
import { verify } from '../common/damage.js';
import { bits, flags, hex, int, namedBits, opaque, position, text, uint } from '../common/fields.js';
import { charactersAt } from '../common/peek.js';
import { shown } from '../common/values.js';
import { readFrameStart, type Frame } from './frame.js';

const METHODS = {
  0: 'Unknown',
  1: 'CBR',
  2: 'ABR',
  3: 'VBR, old',
  4: 'VBR, mtrh',
  5: 'VBR, mt',
  8: 'CBR, two passes',
  9: 'ABR, two passes',
};

export interface StreamInfo {
  frames?: number;
  bytes?: number;
  encoder?: string;
}

/** `Xing` and `VBRI` stand for a variable bit rate, and `Info` for a constant one. */
export function infoKind(start: number, frame: Frame): string | undefined {
  if (frame.sideSize === 0) return undefined;
  if (charactersAt(start + 36, 4) === 'VBRI') return 'VBRI';
  return /^(Xing|Info)/.exec(charactersAt(start + 4 + frame.sideSize, 4))?.[0];
}

/** Unlike the CRC of a frame, this one takes the least significant bit first. */
function lameCrc(bytes: Iterable<number>): number {
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let i = 0; i < 8; i++) crc = (crc >> 1) ^ (crc & 1 ? 0xa001 : 0);
  }
  return crc;
}

function gain(word: number): string {
  return word === 0 ? 'Not set' : `${word & 0x200 ? '-' : '+'}${(word & 0x1ff) / 10} dB`;
}

function readLameTag(frameStart: number): string {
  const encoder = text('Encoder', 9);
  bits('Revision', 4);
  namedBits('Method', 4, METHODS);
  shown('Low-pass', 1, (hundreds) => `${hundreds * 100} Hz`);
  hex('Peak', 4);
  shown('Track gain', 2, gain);
  shown('Album gain', 2, gain);
  hex('Encoding flags', 1);
  uint('Bit rate', 1, 'The target, or the lowest');
  bits('Encoder delay', 12);
  bits('End padding', 12);
  hex('Source flags', 1);
  int('MP3Gain', 1);
  hex('Preset', 2);
  uint('Music length', 4);
  hex('Music CRC', 2, 'Not checked');
  const covered = getBytesAt(frameStart, position() - frameStart);
  // FFmpeg always takes 190 bytes, even where the tag is shorter and zeros follow.
  const padded = Array.from({ length: 190 }, (_, i) => covered[i] ?? 0);
  const stored = hex('Tag CRC', 2);
  verify(stored, stored === lameCrc(padded) ? stored : lameCrc(covered), 4);
  return encoder;
}

export function readInfoFrame(frame: Frame, kind: string, end: number): StreamInfo {
  const start = position();
  const info: StreamInfo = {};
  // The tag stands where it would without a CRC, over the last bytes of the side information.
  readFrameStart(frame, start + 4 + frame.sideSize);
  if (kind === 'VBRI') {
    payload(start + 36, 'Unused');
    text('Signature', 4);
    for (const name of ['Version', 'Delay', 'Quality']) uint(name, 2);
    info.bytes = uint('Byte count', 4);
    info.frames = uint('Frame count', 4);
    payload(end, 'Seek table');
    return info;
  }
  text('Signature', 4);
  const set = flags('Flags', 4, { FRAMES: 1, BYTES: 2, SEEK_TABLE: 4, QUALITY: 8 });
  if (set & 1) info.frames = uint('Frame count', 4);
  if (set & 2) info.bytes = uint('Byte count', 4);
  if (set & 4) opaque('Seek table', 100);
  if (set & 8) uint('Quality', 4);
  if (end - position() >= 36 && /^(LAME|Lav[cf])/.test(charactersAt(position(), 4)))
    info.encoder = readLameTag(start);
  payload(end, 'Unused');
  return info;
}
