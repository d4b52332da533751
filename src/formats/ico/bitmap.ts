// A bitmap in an icon is a BMP without the file header. After its pixels comes a mask, with a 1 for each clear one.
import { FILE_HEADER_SIZE, infoHeader, type Bitmap } from '../bmp/header.js';
import { colorModel, DRAWN_DEPTHS, isPlain, LARGEST_DRAWN, paletteRow, rowSize } from '../bmp/pixels.js';
import { need } from '../common/damage.js';
import { opaque, position, selectBetween } from '../common/fields.js';
import { rest } from '../common/parts.js';
import { numberAt, peek } from '../common/peek.js';
import { packedSample, preview } from '../common/pictures.js';

const maskOf = (bitmap: Bitmap): Bitmap => ({ ...bitmap, depth: 1 });
const sizeOf = (bitmap: Bitmap): number => rowSize(bitmap) * Math.abs(bitmap.height);
const little = (number: number): number[] => [0, 8, 16, 24].map((shift) => (number >>> shift) & 0xff);

/** With 32 bits, the fourth byte is alpha and takes the place of the mask, unless it is 0 throughout. */
function draw(bitmap: Bitmap, start: number, end: number): void {
  const height = Math.abs(bitmap.height);
  const [size, stride, maskStride] = [sizeOf(bitmap), rowSize(bitmap), rowSize(maskOf(bitmap))];
  const bytes = peek(start, Math.min(end - start, size + maskStride * height), getBytes);
  const hasAlpha = bitmap.depth === 32 && bytes.some((byte, i) => i % 4 === 3 && i < size && byte > 0);
  const colorAt = colorModel(bitmap);
  selectBetween(start, end);
  preview(bitmap.width, height, (y) => {
    const index = bitmap.height < 0 ? y : height - 1 - y;
    const [row, mask] = [bytes.subarray(index * stride), bytes.subarray(size + index * maskStride)];
    return (x) => {
      const [red = 0, green = 0, blue = 0] = colorAt(row, x);
      return [red, green, blue, hasAlpha ? row[4 * x + 3]! : 255 * (1 - packedSample(mask, x, 1))];
    };
  });
}

/** Puts a file header in front, and takes the mask out of the height and of the size of the data. */
function bmpFile(bitmap: Bitmap, start: number, pixels: number, end: number): FilePart[] {
  const headerSize = numberAt(start, 4);
  const header = getBytesAt(start, headerSize);
  if (headerSize === 12) header.splice(6, 2, ...little(bitmap.height).slice(0, 2));
  else header.splice(8, 4, ...little(bitmap.height));
  if (headerSize >= 40) header.splice(20, 4, ...little(end - pixels));
  const inFile = (offset: number): number[] => little(FILE_HEADER_SIZE + offset - start);
  return [
    [0x42, 0x4d, ...inFile(end), ...little(0), ...inFile(pixels), ...header],
    { offset: start + headerSize, size: end - start - headerSize },
  ];
}

export function showBitmap(fileName: string, end: number): void {
  const start = position();
  const bitmap = infoHeader(2);
  paletteRow(bitmap, end);
  const pixels = position();
  const size = isPlain(bitmap) ? sizeOf(bitmap) : Math.max(0, end - pixels);
  need(size, end);
  opaque('Pixels', size);
  const maskSize = isPlain(bitmap) ? sizeOf(maskOf(bitmap)) : 0;
  // Some writers leave the mask out where there is alpha.
  if (bitmap.depth !== 32) need(maskSize, end);
  opaque('Mask', Math.min(maskSize, end - position()), 'A 1 is transparent');
  rest('Padding', end);
  if (maskSize > 0 && size <= LARGEST_DRAWN && DRAWN_DEPTHS.includes(bitmap.depth)) draw(bitmap, pixels, end);
  selectBetween(start, pixels + size);
  addEmbeddedFile(fileName, () => bmpFile(bitmap, start, pixels, pixels + size), 'Without the mask');
}
