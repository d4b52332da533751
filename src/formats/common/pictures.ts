import { guarded } from './damage.js';
import { counted, hexBytes, opaque, position } from './fields.js';

/** Red, green, blue and, unless it is opaque, alpha: each from 0 to 255. */
export type Color = number[];
/** The order of the bytes of a colour in the file. `x` is a byte that is not used. */
export type ColorLayout = 'rgb' | 'bgr' | 'bgrx';

const SWATCH = 16;
const LONGEST_SIDE = 512;

export function readColors(count: number, layout: ColorLayout): Color[] {
  return Array.from({ length: count }, () => {
    read(layout.length);
    const bytes = getData();
    return [...'rgb'].map((channel) => bytes[layout.indexOf(channel)]!);
  });
}

export const cssColor = (color: Color): string => `#${hexBytes(color, '')}`;

/** Shows the colours at the cursor as swatches, and as a list. */
export function palette(count: number, layout: ColorLayout): void {
  if (count === 0) return;
  const start = position();
  const shown = Math.min(count, 256);
  const context = addCanvas(Math.min(shown, 16) * SWATCH, Math.ceil(shown / 16) * SWATCH);
  readColors(shown, layout).forEach((color, i) => {
    context.fillStyle = cssColor(color);
    context.fillRect((i % 16) * SWATCH, Math.floor(i / 16) * SWATCH, SWATCH - 1, SWATCH - 1);
  });
  setOffset(start);
  addRecords('Colours', count, layout.length, () => ({ value: cssColor(readColors(1, layout)[0]!) }));
  setRowValue(counted(count, 'colour'));
}

/** Draws an image. Of a large one it asks only for every n-th row and pixel. */
export function preview(width: number, height: number, rowAt: (y: number) => (x: number) => Color): void {
  const step = Math.ceil(Math.max(width, height) / LONGEST_SIDE);
  const [across, down] = [Math.ceil(width / step), Math.ceil(height / step)];
  const context = addCanvas(across, down, step > 1 ? `Preview, 1:${step}` : 'Preview');
  const image = context.createImageData(across, down);
  for (let y = 0; y < down; y++) {
    const colorAt = rowAt(y * step);
    for (let x = 0; x < across; x++) {
      const [red = 0, green = 0, blue = 0, alpha = 255] = colorAt(x * step);
      image.data.set([red, green, blue, alpha], (y * across + x) * 4);
    }
  }
  context.putImageData(image, 0, 0);
}

/** Sample number `index` of a row that packs samples of 1, 2, 4 or 8 bits from the top of each byte. */
export function packedSample(bytes: Uint8Array, index: number, bits: number): number {
  const byte = bytes[Math.floor((index * bits) / 8)] ?? 0;
  return (byte >> (8 - bits - ((index * bits) % 8))) & (2 ** bits - 1);
}

/** Parses a file to its last byte. What follows an image is often another file: a video, a picture or an archive. */
export function wholeFile(parseImage: () => void): void {
  if (!guarded(parseImage)) return opaque('Unknown', getRemainingSize());
  if (getRemainingSize() === 0) return;
  read();
  addEmbeddedFile('Trailing data', 'stored', 'Not part of the image');
}
