import { embedded, payload } from '../common/blocks.js';
import { bit, bits, flags, hex, namedBits, opaque, uint } from '../common/fields.js';
import { bitsPlusOne, list, shown } from '../common/values.js';
import type { ChunkType, RiffState } from './chunk.js';

/** Sizes are stored less one. */
const dimension = (name: string): number => shown(name, 3, (value) => `${value + 1}`) + 1;

function readExtendedHeader(_: number, state: RiffState): string {
  const features = flags('Flags', 1, { ICC: 0x20, ALPHA: 0x10, EXIF: 8, XMP: 4, ANIMATION: 2 });
  opaque('Reserved', 3);
  const canvas = `${dimension('Canvas width')} × ${dimension('Canvas height')}`;
  return (state.summary = list(canvas, features & 0x10 && 'alpha', features & 2 && 'animated'));
}

function readLossy(end: number, state: RiffState): string {
  namedBits('Frame type', 1, ['Key frame', 'Interframe']);
  bits('Version', 3);
  bit('Shown');
  bits('First partition size', 19);
  if (hex('Start code', 3) !== 0x2a019d) warn('The start code must be the bytes 9D 01 2A');
  const [width, height] = ['Width', 'Height'].map((name) => {
    const size = bits(name, 14);
    namedBits(`${name} scale`, 2, ['None', '5/4', '5/3', '2']);
    return size;
  });
  payload(end, 'Partitions');
  state.summary ||= `${width} × ${height}, lossy`;
  return `${width} × ${height}`;
}

function readLossless(end: number, state: RiffState): string {
  if (hex('Signature', 1) !== 0x2f) warn('The signature must be 0x2F');
  const picture = `${bitsPlusOne('Width', 14)} × ${bitsPlusOne('Height', 14)}`;
  const alpha = bit('Alpha');
  bits('Version', 3);
  payload(end, 'Image stream');
  state.summary ||= list(picture, 'lossless', alpha && 'alpha');
  return picture;
}

function readAlpha(end: number): string {
  namedBits('Compression', 2, ['None', 'Lossless']);
  namedBits('Filter', 2, ['None', 'Horizontal', 'Vertical', 'Gradient']);
  namedBits('Preprocessing', 2, ['None', 'Level reduction']);
  bits('Reserved', 2);
  return payload(end);
}

function readAnimation(): string {
  hex('Background', 4, 'ARGB');
  const loops = uint('Loop count', 2);
  return loops === 0 ? 'For ever' : loops === 1 ? 'Plays once' : `Plays ${loops} times`;
}

function readFrame(end: number, _: RiffState, chunks: (end: number) => void): string {
  const [x, y] = ['X', 'Y'].map((name) => 2 * shown(name, 3, (half) => `${half * 2}`));
  const picture = `${dimension('Width')} × ${dimension('Height')}`;
  const time = uint('Duration', 3, 'Milliseconds');
  namedBits('Disposal', 1, ['Keep', 'Clear to background']);
  namedBits('Blending', 1, ['Alpha blend', 'Overwrite']);
  bits('Reserved', 6);
  chunks(end);
  return `${picture} at (${x}, ${y}), ${time} ms`;
}

export const WEBP_CHUNKS: Record<string, ChunkType> = {
  VP8X: { description: 'Extended header', opened: true, read: readExtendedHeader },
  'VP8 ': { description: 'Lossy image', opened: true, read: readLossy },
  VP8L: { description: 'Lossless image', opened: true, read: readLossless },
  ALPH: { description: 'Alpha plane', read: readAlpha },
  ANIM: { description: 'Animation', read: readAnimation },
  ANMF: { description: 'Frame', read: readFrame },
  ICCP: { description: 'Colour profile', read: (end) => embedded(end, 'profile.icc') },
  EXIF: { description: 'Exif metadata', read: (end) => embedded(end, 'exif.tif') },
  'XMP ': { description: 'XMP metadata', read: (end) => embedded(end, 'metadata.xmp') },
};
