import { section } from '../common/damage.js';
import { counted, position } from '../common/fields.js';
import { packedSample, palette, preview, readColors, type Color } from '../common/pictures.js';
import type { Bitmap } from './header.js';

export const LARGEST_DRAWN = 64 * 1024 * 1024;
export const DRAWN_DEPTHS = [1, 2, 4, 8, 16, 24, 32];

/** Rows are padded to a multiple of four bytes. */
export const rowSize = ({ width, depth }: Bitmap): number => Math.ceil((width * depth) / 32) * 4;

export const isPlain = ({ compression }: Bitmap): boolean =>
  ['None', 'Bit fields', 'Alpha bit fields'].includes(compression);

export function paletteRow(bitmap: Bitmap, pixelOffset: number): void {
  const { layout, count: stated } = bitmap.palette;
  if (stated === 0) return;
  const room = Math.max(0, Math.min(pixelOffset, getFileSize()) - position());
  const count = Math.min(stated, Math.floor(room / layout.length));
  Object.assign(bitmap.palette, { offset: position(), count });
  read(count * layout.length);
  addRow('Palette', counted(count, 'colour'));
  // The oldest header has no count, so a short palette is no fault there.
  if (count < stated && layout !== 'bgr') warn(`There is no room for the ${stated} that the header states`);
  section(() => palette(count, layout));
}

/** Gives the function that finds the colour of a pixel in the bytes of its row. */
export function colorModel({ depth, masks, palette }: Bitmap): (row: Uint8Array, x: number) => Color {
  if (depth <= 8) {
    setOffset(palette.offset);
    const colors = readColors(Math.min(256, palette.count), palette.layout);
    return (row, x) => colors[packedSample(row, x, depth)] ?? [];
  }
  const size = depth / 8;
  const channels = masks[3] ? masks : masks.slice(0, 3);
  return (row, x) => {
    const pixel = row.subarray(x * size, (x + 1) * size).reduceRight((value, byte) => value * 256 + byte, 0);
    return channels.map((mask) => mask && Math.round((((pixel & mask) >>> 0) / mask) * 255));
  };
}

/** Shows the rows that lie whole in the `size` bytes at the cursor. */
export function pixelRows(bitmap: Bitmap, size: number): void {
  const start = position();
  const stride = rowSize(bitmap);
  const count = Math.floor(size / stride);
  if (count === 0) return;
  const topFirst = bitmap.height < 0;
  if (size > LARGEST_DRAWN) {
    addRow('Preview', 'Not drawn: over 64 MiB of pixels');
  } else if (DRAWN_DEPTHS.includes(bitmap.depth)) {
    const colorAt = colorModel(bitmap);
    setOffset(start);
    preview(bitmap.width, count, (y) => {
      setOffset(start + (topFirst ? y : count - 1 - y) * stride);
      read(stride);
      const row = getBytes();
      return (x) => colorAt(row, x);
    });
  }
  setOffset(start);
  addRecords('Rows', count, stride, (i) => ({ name: `Row ${topFirst ? i : bitmap.height - 1 - i}` }));
  setRowValue(`${counted(count, 'row')} of ${counted(stride, 'byte')}`);
}
