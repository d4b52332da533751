import { hex, int, named, next, opaque, position, uint } from '../common/fields.js';
import { numberAt } from '../common/peek.js';
import type { ColorLayout } from '../common/pictures.js';
import { link } from '../common/pointers.js';
import { significant } from '../common/values.js';

export interface Bitmap {
  width: number;
  /** Negative if the top row comes first. */
  height: number;
  depth: number;
  compression: string;
  dataSize: number;
  /** Where red, green, blue and alpha are in a pixel. */
  masks: number[];
  palette: { offset: number; count: number; layout: ColorLayout };
  profile?: { offset: number; length: number };
}

/** By their size. Each has the fields of the one before, but for the first and those of OS/2. */
export const HEADER_NAMES: Record<number, string> = {
  12: 'BITMAPCOREHEADER',
  16: 'OS22XBITMAPHEADER',
  40: 'BITMAPINFOHEADER',
  52: 'BITMAPV2INFOHEADER',
  56: 'BITMAPV3INFOHEADER',
  64: 'OS22XBITMAPHEADER',
  108: 'BITMAPV4HEADER',
  124: 'BITMAPV5HEADER',
};
const COMPRESSIONS = ['None', 'RLE8', 'RLE4', 'Bit fields', 'JPEG', 'PNG', 'Alpha bit fields'];
const OS2_COMPRESSIONS = ['None', 'RLE8', 'RLE4', 'Huffman', 'RLE24'];
export const FILE_HEADER_SIZE = 14;
const EMBEDDED_PROFILE = 0x4d424544;
const COLOR_SPACES: Record<number, string> = {
  0: 'Calibrated RGB',
  0x73524742: 'sRGB',
  0x57696e20: 'System',
  0x4c494e4b: 'Linked profile',
  [EMBEDDED_PROFILE]: 'Embedded profile',
};
const INTENTS = {
  0: 'Not given',
  1: 'Saturation',
  2: 'Relative colorimetric',
  4: 'Perceptual',
  8: 'Absolute colorimetric',
};
const CHANNELS = ['Red', 'Green', 'Blue', 'Alpha'];

function resolution(name: string): void {
  const perMetre = int(name, 4, 'Pixels per metre');
  if (perMetre > 0) setRowValue(`${perMetre} (${Math.round(perMetre * 0.0254)} dpi)`);
}

/** Version 4 added the colour space, and version 5 the profile. */
function colorSpace(bitmap: Bitmap, size: number): void {
  const space = next(4);
  addRow('Colour space', COLOR_SPACES[space] ?? getHex0xValue());
  for (const channel of CHANNELS.slice(0, 3)) {
    read(12);
    addRow(
      `${channel} endpoint`,
      getData(4, 0, 'i')
        .map((value) => significant(value / 2 ** 30))
        .join(', '),
      'X, Y, Z',
    );
  }
  for (const channel of CHANNELS.slice(0, 3)) addRow(`${channel} gamma`, significant(next(4) / 2 ** 16));
  if (size < 124) return;
  named('Intent', 4, INTENTS);
  const offset = uint('Profile offset', 4, 'From this header');
  const length = numberAt(position(), 4);
  if (length > 0) link(offset, FILE_HEADER_SIZE, length);
  uint('Profile size', 4);
  if (space === EMBEDDED_PROFILE && length > 0) bitmap.profile = { offset, length };
  uint('Reserved', 4);
}

function laterFields(bitmap: Bitmap, size: number): void {
  const isOs2 = size === 64;
  const names = isOs2 ? OS2_COMPRESSIONS : COMPRESSIONS;
  bitmap.compression = names[named('Compression', 4, names)] ?? 'Unknown compression';
  bitmap.dataSize = uint('Data size', 4, '0 if not compressed');
  resolution('X resolution');
  resolution('Y resolution');
  bitmap.palette.count = uint('Colours used', 4, '0 is all') || bitmap.palette.count;
  uint('Important colours', 4, '0 is all');
  if (isOs2) return opaque('OS/2 fields', 24);

  // The header of 40 bytes has no masks, but is followed by them where they are needed.
  const needed = { 'Bit fields': 3, 'Alpha bit fields': 4 }[bitmap.compression] ?? 0;
  const masks = CHANNELS.slice(0, size === 40 ? needed : (size - 40) / 4).map((name) =>
    hex(`${name} mask`, 4),
  );
  if (needed) bitmap.masks = masks;
  if (size >= 108) colorSpace(bitmap, size);
}

function firstFields(size: number): Bitmap {
  const [width, height] = ['Width', 'Height'].map((name) => {
    const side = size === 12 ? uint(name, 2) : int(name, 4);
    if (side === 0 || (side < 0 && name === 'Width')) warn('An image cannot have this size');
    return side;
  }) as [number, number];
  if (uint('Planes', 2) !== 1) warn('Must be 1');
  const depth = uint('Bits per pixel', 2);
  if (![0, 1, 2, 4, 8, 16, 24, 32, 64].includes(depth)) warn('There is no such depth');
  return {
    width: Math.max(0, width),
    height,
    depth,
    compression: 'None',
    dataSize: 0,
    masks: depth === 16 ? [0x7c00, 0x3e0, 0x1f] : [0xff0000, 0xff00, 0xff],
    palette: {
      offset: 0,
      count: depth > 0 && depth <= 8 ? 2 ** depth : 0,
      layout: size === 12 ? 'bgr' : 'bgrx',
    },
  };
}

/** The height of an icon counts two layers, its pixels and its mask. */
export function infoHeader(layers = 1): Bitmap {
  let bitmap: Bitmap | undefined;
  const fields = (): RowSummary => {
    const size = uint('Header size', 4);
    if (!HEADER_NAMES[size]) throw `No version of the header has ${size} bytes`;
    bitmap = firstFields(size);
    bitmap.height = Math.trunc(bitmap.height / layers);
    if (size >= 40) laterFields(bitmap, size);
    const { width, height, depth, compression } = bitmap;
    const packing = compression === 'None' ? '' : `, ${compression}`;
    return {
      value: `${width} × ${Math.abs(height)}, ${depth}-bit${packing}`,
      description: HEADER_NAMES[size],
    };
  };
  readRowWithDetails('Info header', fields, layers === 1);
  return bitmap!;
}
