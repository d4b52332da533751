// The settings of video codecs, which MP4 and Matroska store in the same way.
import { payload } from './blocks.js';
import { bit, bits, hex, named, namedBits, opaque, position, uint } from './fields.js';
import { bitsPlusOne, list, rounded, shown } from './values.js';

export const COLOUR_PRIMARIES: Record<number, string> = {
  1: 'BT.709',
  2: 'Unspecified',
  4: 'BT.470 M',
  5: 'BT.601 PAL',
  6: 'BT.601 NTSC',
  9: 'BT.2020',
  11: 'DCI-P3',
  12: 'Display P3',
};
export const TRANSFER_FUNCTIONS: Record<number, string> = {
  1: 'BT.709',
  2: 'Unspecified',
  6: 'BT.601',
  8: 'Linear',
  13: 'sRGB',
  14: 'BT.2020 10-bit',
  15: 'BT.2020 12-bit',
  16: 'PQ',
  18: 'HLG',
};
export const COLOUR_MATRICES: Record<number, string> = {
  0: 'Identity',
  1: 'BT.709',
  2: 'Unspecified',
  5: 'BT.601 PAL',
  6: 'BT.601 NTSC',
  8: 'YCgCo',
  9: 'BT.2020',
};

const AVC_PROFILES: Record<number, string> = {
  66: 'Baseline',
  77: 'Main',
  88: 'Extended',
  100: 'High',
  110: 'High 10',
  122: 'High 4:2:2',
  244: 'High 4:4:4',
};
const HEVC_PROFILES: Record<number, string> = {
  1: 'Main',
  2: 'Main 10',
  3: 'Main Still',
  4: 'Range extensions',
};
const HEVC_UNITS: Record<number, string> = { 32: 'VPS', 33: 'SPS', 34: 'PPS', 39: 'SEI', 40: 'SEI' };
const AV1_PROFILES = ['Main', 'High', 'Professional'];
const CHROMA_FORMATS = ['Monochrome', '4:2:0', '4:2:2', '4:4:4'];

/** Reads a byte whose upper bits are reserved. */
function lowBits(name: string, count: number, format: (value: number) => string = String): number {
  return shown(name, 1, (byte) => format(byte % 2 ** count)) % 2 ** count;
}

function readUnits(name: string, count: number, end: number): void {
  for (let i = 0; i < count; i++) {
    const size = uint(`${name} length`, 2);
    if (size === 0 || position() + size > end) throw `This ${name} is empty, or longer than the record`;
    opaque(name, size);
  }
}

function readSampleFormat(): void {
  lowBits('Chroma format', 2, (format) => CHROMA_FORMATS[format]!);
  for (const name of ['Luma depth', 'Chroma depth']) lowBits(name, 3, (extra) => `${8 + extra}`);
}

export function readAvcSettings(end: number): string {
  uint('Version', 1);
  const profile = named('Profile', 1, AVC_PROFILES);
  hex('Constraints', 1);
  const level = shown('Level', 1, (value) => `${value / 10}`) / 10;
  lowBits('NAL length size', 2, (size) => `${size + 1}`);
  readUnits('SPS', lowBits('SPS count', 5), end);
  readUnits('PPS', uint('PPS count', 1), end);
  if (end - position() >= 4) {
    readSampleFormat();
    readUnits('SPS extension', uint('SPS extension count', 1), end);
  }
  return `${AVC_PROFILES[profile] ?? `Profile ${profile}`}, level ${level}`;
}

export function readHevcSettings(end: number): string {
  uint('Version', 1);
  bits('Profile space', 2);
  namedBits('Tier', 1, ['Main', 'High']);
  const profile = namedBits('Profile', 5, HEVC_PROFILES);
  hex('Compatibility', 4);
  hex('Constraints', 6);
  const level = rounded(shown('Level', 1, (value) => `${rounded(value / 30, 1)}`) / 30, 1);
  shown('Least segmentation', 2, (word) => `${word & 0xfff}`);
  lowBits('Parallelism', 2);
  readSampleFormat();
  shown('Frame rate', 2, (rate) => (rate ? `${rounded(rate / 256)}` : 'Not given'));
  bits('Constant frame rate', 2);
  bits('Temporal layers', 3);
  bit('Temporally nested');
  bitsPlusOne('NAL length size', 2);
  for (let arrays = uint('Array count', 1); arrays > 0 && position() < end; arrays--) {
    const nameOf = (type: number): string => HEVC_UNITS[type] ?? `NAL unit ${type}`;
    readUnits(nameOf(lowBits('Unit type', 6, nameOf)), uint('Unit count', 2), end);
  }
  return `${HEVC_PROFILES[profile] ?? `Profile ${profile}`}, level ${level}`;
}

export function readAv1Settings(end: number): string {
  bits('Marker', 1);
  bits('Version', 7);
  const profile = namedBits('Profile', 3, AV1_PROFILES);
  const level = bits('Level index', 5);
  namedBits('Tier', 1, ['Main', 'High']);
  const [high, twelve] = [bit('High bit depth'), bit('Twelve bits')];
  for (const name of ['Monochrome', 'Subsampled in X', 'Subsampled in Y']) bit(name);
  namedBits('Chroma position', 2, ['Unknown', 'Vertical', 'Colocated']);
  hex('Presentation delay', 1);
  payload(end, 'OBUs');
  const depth = twelve ? 12 : high ? 10 : 8;
  return list(AV1_PROFILES[profile], level < 31 && `level ${2 + (level >> 2)}.${level & 3}`, `${depth}-bit`);
}
