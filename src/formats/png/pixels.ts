import { opaque, position } from '../common/fields.js';
import { charactersAt, numberAt, peek } from '../common/peek.js';
import { packedSample, preview, readColors, type Color } from '../common/pictures.js';

/** What the chunks so far say about the image. */
export interface Png {
  width: number;
  height: number;
  depth: number;
  colorType: number;
  interlaced: boolean;
  dataChunks: number;
  PLTE?: { offset: number; length: number };
  tRNS?: { offset: number; length: number };
}

const CHANNELS: Record<number, number> = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
const FILTERS = ['None', 'Sub', 'Up', 'Average', 'Paeth'];
/** Each pass of Adam7: its first column and row, and its steps across and down. */
const ADAM7 = ['0088', '4088', '0448', '2044', '0224', '1022', '0112'];
const LARGEST_DECODED = 8 * 1024 * 1024;

function predicted(filter: number, left: number, up: number, corner: number): number {
  if (filter === 1) return left;
  if (filter === 2) return up;
  if (filter === 3) return (left + up) >> 1;
  const toLeft = Math.abs(up - corner);
  const toUp = Math.abs(left - corner);
  const toCorner = Math.abs(left + up - 2 * corner);
  if (toLeft <= toUp && toLeft <= toCorner) return left;
  return toUp <= toCorner ? up : corner;
}

/** Undoes the filters in place. Gives the rows of each pass, and how many rows use each filter. */
function unfilter(bytes: Uint8Array, png: Png, pixelBits: number) {
  const back = Math.ceil(pixelBits / 8);
  const uses = FILTERS.map(() => 0);
  let at = 0;
  const passes = (png.interlaced ? ADAM7 : ['0011']).map((pass) => {
    const [left = 0, top = 0, across = 1, down = 1] = [...pass].map(Number);
    const size = Math.ceil((Math.ceil((png.width - left) / across) * pixelBits) / 8);
    const rows: Uint8Array[] = [];
    for (let y = top; y < png.height && size > 0; y += down, at += 1 + size) {
      if (at + 1 + size > bytes.length) throw 'The image data ends before the last row';
      const [filter, above, row] = [bytes[at]!, rows.at(-1), bytes.subarray(at + 1, at + 1 + size)];
      if (filter >= FILTERS.length) throw `Row ${y} has the unknown filter ${filter}`;
      uses[filter]!++;
      for (let i = 0; filter > 0 && i < size; i++) {
        const before = i < back ? 0 : row[i - back]!;
        const corner = above && i >= back ? above[i - back]! : 0;
        row[i]! += predicted(filter, before, above ? above[i]! : 0, corner);
      }
      rows.push(row);
    }
    return { left, top, across, down, rows };
  });
  return { passes, uses };
}

/** Gives the function from the samples of a pixel to its colour. */
function colorModel({ colorType, depth, PLTE, tRNS }: Png): (samples: number[]) => Color {
  setOffset(tRNS?.offset ?? 0);
  read(Math.min(256, tRNS?.length ?? 0));
  const transparency = getData(colorType === 3 ? 1 : 2);
  if (colorType === 3) {
    setOffset(PLTE?.offset ?? 0);
    const colors = readColors(Math.min(256, Math.floor((PLTE?.length ?? 0) / 3)), 'rgb');
    return ([index = 0]) => [...(colors[index] ?? [0, 0, 0]), transparency[index] ?? 255];
  }
  return (samples) => {
    const levels = samples.map((sample) => Math.round((sample * 255) / (2 ** depth - 1)));
    if (tRNS && samples.every((sample, i) => sample === transparency[i])) levels.push(0);
    return colorType & 2 ? levels : [levels[0]!, levels[0]!, ...levels];
  };
}

/** Where the data of this IDAT chunk and of those right after it lies. It stops once that is too much to draw. */
function dataPieces(start: number, end: number): { start: number; end: number }[] {
  const pieces = [{ start, end }];
  // Between two lie a CRC, a length and a type.
  while (end - start <= LARGEST_DECODED && charactersAt(end + 8, 4) === 'IDAT') {
    const following = end + 12;
    end = Math.min(following + numberAt(end + 4, 4), getFileSize());
    pieces.push({ start: following, end });
  }
  return pieces;
}

function joined(pieces: { start: number; end: number }[]): Uint8Array {
  const first = pieces[0]!.start;
  const bytes = peek(first, pieces.at(-1)!.end - first, getBytes);
  let size = 0;
  for (const { start, end } of pieces) {
    bytes.copyWithin(size, start - first, end - first);
    size += end - start;
  }
  return bytes.subarray(0, size);
}

/** The IDAT chunks are the pieces of one zlib stream. The first of them shows the image. */
export function imageData(end: number, png: Png): void {
  if (png.dataChunks > 0) return;
  const start = position();
  if (charactersAt(end + 8, 4) === 'IDAT') {
    opaque('Data', end - start, 'Goes on in the next chunk');
  } else {
    read(end - start);
    addEmbeddedFile('Scanlines', 'zlib');
  }
  setOffset(end);
  const { width, height, depth } = png;
  const channels = CHANNELS[png.colorType] ?? 0;
  const pixelBytes = Math.ceil((width * height * channels * depth) / 8);
  if (pixelBytes === 0 || ![1, 2, 4, 8, 16].includes(depth) || charactersAt(12, 4) === 'CgBI') return;
  // With room for the filter and the padding of each row, in each pass.
  const maxSize = pixelBytes + 64 * height;
  const pieces = maxSize > LARGEST_DECODED ? undefined : dataPieces(start, end);
  if (!pieces || pieces.at(-1)!.end - start > LARGEST_DECODED) {
    return addRow('Preview', 'Not drawn: over 8 MiB');
  }
  const { bytes, error, cut } = getDecompressed('zlib', { bytes: joined(pieces), maxSize });
  if (error) return warn(error);
  if (cut) warn('There is more image data than the image has room for');
  const { passes, uses } = unfilter(bytes, png, channels * depth);
  const used = FILTERS.flatMap((name, i) => (uses[i] ? `${name} ${uses[i]}` : []));
  addRow('Filters', used.join(', '), 'Rows that use each');

  const toColor = colorModel(png);
  setOffset(end);
  preview(width, height, (y) => (x) => {
    const pass = passes.find(({ left, top, across, down }) => x % across === left && y % down === top)!;
    const row = pass.rows[Math.floor(y / pass.down)]!;
    const first = Math.floor(x / pass.across) * channels;
    const samples: number[] = [];
    for (let i = first; i < first + channels; i++) {
      samples.push(depth === 16 ? row[2 * i]! * 256 + row[2 * i + 1]! : packedSample(row, i, depth));
    }
    return toColor(samples);
  });
}
