import { need } from '../common/damage.js';
import { byteCount, counted, int, named, next, position, uint } from '../common/fields.js';
import { INTENTS } from '../common/icc.js';
import { cssColor, palette } from '../common/pictures.js';
import { significant } from '../common/values.js';
import { tiffStructure } from '../tiff/layout.js';
import { imageData, type Png } from './pixels.js';
import { compressedText, iccProfile, internationalText, keyword, plainText } from './text.js';

export interface ChunkType {
  description: string;
  /** The fewest bytes of data. */
  size?: number;
  /** Shows the fields up to `end`, and gives the value for the chunk's row. */
  parse?: (end: number, png: Png) => string | void;
  /** A value from the length alone. A chunk that has one is not parsed until it is opened. */
  summary?: (length: number) => string;
}

const COLOR_TYPES: Record<number, string> = {
  0: 'grey',
  2: 'RGB',
  3: 'indexed',
  4: 'grey + alpha',
  6: 'RGBA',
};
const DEPTHS: Record<number, number[]> = { 0: [1, 2, 4, 8, 16], 3: [1, 2, 4, 8] };
// The usual code points of ITU-T H.273.
const PRIMARIES: Record<number, string> = { 1: 'BT.709', 9: 'BT.2020', 11: 'DCI-P3', 12: 'Display P3' };
const TRANSFERS: Record<number, string> = { 1: 'BT.709', 8: 'Linear', 13: 'sRGB', 16: 'PQ', 18: 'HLG' };

function header(_end: number, png: Png): string {
  for (const [key, name] of [
    ['width', 'Width'],
    ['height', 'Height'],
  ] as const) {
    png[key] = uint(name, 4);
    if (png[key] === 0 || png[key] >= 2 ** 31) warn('Must be from 1 to 2,147,483,647');
  }
  png.depth = uint('Bit depth', 1, 'Of one sample');
  png.colorType = named('Colour type', 1, COLOR_TYPES);
  const model = COLOR_TYPES[png.colorType];
  if (!model) warn('Must be 0, 2, 3, 4 or 6');
  else if (!(DEPTHS[png.colorType] ?? [8, 16]).includes(png.depth)) warn('Not allowed with this bit depth');
  if (named('Compression', 1, ['Deflate']) !== 0) warn('Must be 0');
  if (named('Filter method', 1, ['Adaptive']) !== 0) warn('Must be 0');
  png.interlaced = named('Interlace', 1, ['None', 'Adam7']) === 1;
  return `${png.width} × ${png.height}, ${png.depth}-bit ${model ?? '?'}${png.interlaced ? ', interlaced' : ''}`;
}

/** A number of `size` bytes that is stored multiplied by `scale`. */
function scaled(name: string, size: number, scale: number, description?: string): number {
  const value = next(size) / scale;
  addRow(name, value, description);
  return value;
}

/** Gives the white point. */
function chromaticities(points: string[], size: number, scale: number): string {
  const places = points.map((point) => [...'xy'].map((axis) => scaled(`${point} ${axis}`, size, scale)));
  return `White at ${places[points.indexOf('White')]!.join(', ')}`;
}

function samples(names: string[], size: number, end: number): number[] {
  need(names.length * size, end);
  return names.map((name) => uint(name, size));
}

const colorChannels = (png: Png): string[] => (png.colorType & 2 ? ['Red', 'Green', 'Blue'] : ['Grey']);

function background(end: number, png: Png): string {
  if (png.colorType === 3) return `Colour ${uint('Palette index', 1)}`;
  const color = samples(colorChannels(png), 2, end);
  return png.depth === 8 && color.length === 3 ? cssColor(color) : color.join(', ');
}

function transparency(end: number, png: Png): string {
  if (png.colorType !== 3) return samples(colorChannels(png), 2, end).join(', ');
  return counted(numbers('Alpha values', 1, end), 'alpha value');
}

/** One number for each colour of the palette. */
function numbers(name: string, size: number, end: number): number {
  const count = Math.min(256, Math.floor((end - position()) / size));
  addRecords(name, count, size, () => ({ value: next(size) }));
  return count;
}

function pixelSize(): string {
  const sides = [uint('X', 4, 'Pixels per unit'), uint('Y', 4, 'Pixels per unit')];
  if (named('Unit', 1, ['None', 'Metre']) !== 1) return `Ratio ${sides.join(':')}`;
  return `${sides.map((side) => Math.round(side * 0.0254)).join(' × ')} dpi`;
}

function time(): string {
  const part = (name: string): string => String(uint(name, 1)).padStart(2, '0');
  const date = [uint('Year', 2), part('Month'), part('Day')].join('-');
  return `${date} ${['Hour', 'Minute', 'Second'].map(part).join(':')} UTC`;
}

function codePoints(): string {
  const primaries = named('Primaries', 1, PRIMARIES);
  const transfer = named('Transfer function', 1, TRANSFERS);
  named('Matrix', 1, ['RGB']);
  named('Range', 1, ['Narrow', 'Full']);
  return `${PRIMARIES[primaries] ?? primaries}, ${TRANSFERS[transfer] ?? transfer}`;
}

function masteringDisplay(): string {
  chromaticities(['Red', 'Green', 'Blue', 'White'], 2, 50_000);
  const most = scaled('Highest luminance', 4, 10_000, 'cd/m²');
  return `${scaled('Lowest luminance', 4, 10_000, 'cd/m²')} to ${most} cd/m²`;
}

function lightLevel(): string {
  const most = scaled('MaxCLL', 4, 10_000, 'Brightest pixel, cd/m²');
  scaled('MaxFALL', 4, 10_000, 'Brightest frame, cd/m²');
  return `Up to ${most} cd/m²`;
}

function imageOffset(): string {
  const place = `${int('X', 4)}, ${int('Y', 4)}`;
  named('Unit', 1, ['Pixel', 'Micrometre']);
  return place;
}

function animation(): string {
  const frames = counted(uint('Frames', 4), 'frame');
  const plays = uint('Plays', 4, '0 is for ever');
  return `${frames}, ${plays === 0 ? 'looped' : counted(plays, 'play')}`;
}

function frame(): string {
  uint('Sequence number', 4);
  const place = `${uint('Width', 4)} × ${uint('Height', 4)} at ${uint('X', 4)}, ${uint('Y', 4)}`;
  const seconds = uint('Delay numerator', 2) / (uint('Delay denominator', 2, '0 means 100') || 100);
  named('Dispose', 1, ['None', 'Background', 'Previous']);
  named('Blend', 1, ['Source', 'Over']);
  return `${place}, ${significant(seconds * 1000)} ms`;
}

function colors(end: number): void {
  const size = end - position();
  palette(Math.min(256, Math.floor(size / 3)), 'rgb');
  if (size % 3 !== 0 || size > 3 * 256) warn('A palette has up to 256 colours of 3 bytes each');
}

export const CHUNKS: Record<string, ChunkType> = {
  IHDR: { description: 'Image header', size: 13, parse: header },
  PLTE: { description: 'Palette', parse: colors, summary: (size) => counted(Math.floor(size / 3), 'colour') },
  IDAT: { description: 'Image data', parse: imageData, summary: byteCount },
  IEND: { description: 'End of the image' },

  tRNS: { description: 'Transparency', parse: transparency },
  gAMA: { description: 'Gamma', size: 4, parse: () => String(scaled('Gamma', 4, 100_000)) },
  cHRM: {
    description: 'Chromaticities',
    size: 32,
    parse: () => chromaticities(['White', 'Red', 'Green', 'Blue'], 4, 100_000),
  },
  sRGB: { description: 'sRGB colour space', size: 1, parse: () => INTENTS[named('Intent', 1, INTENTS)] },
  iCCP: { description: 'ICC profile', parse: iccProfile },
  sBIT: {
    description: 'Significant bits',
    parse: (end, png) =>
      samples([...colorChannels(png), ...(png.colorType & 4 ? ['Alpha'] : [])], 1, end).join(', '),
  },
  cICP: { description: 'Colour space', size: 4, parse: codePoints },
  mDCV: { description: 'Mastering display', size: 24, parse: masteringDisplay },
  cLLI: { description: 'Light level', size: 8, parse: lightLevel },

  tEXt: { description: 'Text', parse: plainText },
  zTXt: { description: 'Compressed text', parse: compressedText },
  iTXt: { description: 'UTF-8 text', parse: internationalText },

  bKGD: { description: 'Background', size: 1, parse: background },
  hIST: { description: 'Palette use', parse: (end) => counted(numbers('Frequencies', 2, end), 'colour') },
  pHYs: { description: 'Pixel size', size: 9, parse: pixelSize },
  sPLT: { description: 'Suggested palette', parse: (end) => keyword('Name', end) },
  eXIf: { description: 'Exif', parse: (end) => tiffStructure(end, 'exif'), summary: byteCount },
  tIME: { description: 'Last change', size: 7, parse: time },
  oFFs: { description: 'Image offset', size: 9, parse: imageOffset },
  CgBI: { description: 'Apple’s variant of PNG' },

  acTL: { description: 'Animation', size: 8, parse: animation },
  fcTL: { description: 'Frame', size: 26, parse: frame },
  fdAT: {
    description: 'Frame data',
    size: 4,
    parse: () => void uint('Sequence number', 4),
    summary: byteCount,
  },
};
