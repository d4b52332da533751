import { section } from '../common/damage.js';
import { byteCount, counted } from '../common/fields.js';
import type { Part } from '../common/parts.js';
import { entryNamed, type Directory, type Tiff } from './ifd.js';
import { numbersOf, type Entry } from './values.js';

/** The noun, the tag of the offsets, and the tag of the lengths. */
const KINDS = [
  ['strip', 'StripOffsets', 'StripByteCounts'],
  ['tile', 'TileOffsets', 'TileByteCounts'],
  ['thumbnail', 'JPEGInterchangeFormat', 'JPEGInterchangeFormatLength'],
] as const;
/** Of a longer table, only the first and the last piece are looked up. */
const LONGEST_TABLE = 8192;
/** Some writers put a few bytes around each piece. */
const WIDEST_GAP = 16;

interface Piece {
  index: number;
  offset: number;
  end: number;
}

function piecesOf(tiff: Tiff, offsets: Entry, lengths: Entry, first: number, count: number): Piece[] {
  const sizes = numbersOf(lengths, count, first);
  return numbersOf(offsets, count, first)
    .map((offset, i) => ({
      index: first + i,
      offset: tiff.start + offset,
      end: tiff.start + offset + (sizes[i] ?? 0),
    }))
    .filter(
      ({ offset, end }) =>
        Number.isInteger(offset) && Number.isInteger(end) && offset > tiff.start && end > offset,
    );
}

function adjoining(pieces: Piece[]): Piece[][] {
  const runs: Piece[][] = [];
  for (const piece of pieces.sort((a, b) => a.offset - b.offset)) {
    const run = runs.at(-1);
    if (run && piece.offset <= run.at(-1)!.end + WIDEST_GAP) run.push(piece);
    else runs.push([piece]);
  }
  return runs;
}

/** The strips, tiles and thumbnail of a directory. Those that are outside the data add to its problems. */
export function imageDataParts(tiff: Tiff, directory: Directory): Part[] {
  const [compression] = numbersOf(entryNamed(directory, 'Compression'), 1);
  const packing = compression === 8 || compression === 32946 ? 'zlib' : 'stored';
  // With the old JPEG compression, the tags of a thumbnail point to the image itself.
  const hasPieces = entryNamed(directory, 'StripOffsets') ?? entryNamed(directory, 'TileOffsets');

  return KINDS.flatMap(([noun, offsetsTag, lengthsTag]) => {
    const [offsets, lengths] = [entryNamed(directory, offsetsTag), entryNamed(directory, lengthsTag)];
    if (!offsets || !lengths) return [];
    const lookUp = (first: number, count: number): Piece[] => {
      const pieces = piecesOf(tiff, offsets, lengths, first, count);
      const cut = pieces.find((piece) => piece.end > tiff.end);
      if (cut) directory.problems.push(`The data ends before the end of ${noun} ${cut.index}`);
      return pieces.filter((piece) => piece.offset < tiff.end);
    };
    const listed = offsets.count <= LONGEST_TABLE;
    const runs = listed
      ? adjoining(lookUp(0, offsets.count))
      : [[...lookUp(0, 1), ...lookUp(offsets.count - 1, 1)]];

    const pieceRow = ({ index, offset, end }: Piece): void => {
      setOffset(offset);
      read(Math.min(end, tiff.end) - offset);
      addEmbeddedFile(`${noun === 'tile' ? 'Tile' : 'Strip'} ${index}`, packing);
    };
    return runs
      .filter((run) => run.length > 0)
      .map((run) => {
        const offset = Math.min(...run.map((piece) => piece.offset));
        const length = Math.min(tiff.end, Math.max(...run.map((piece) => piece.end))) - offset;
        const show = (): void => {
          if (noun === 'thumbnail') return addEmbeddedFile(hasPieces ? 'JPEG stream' : 'Thumbnail');
          addRow(
            `${directory.name} data`,
            `${counted(listed ? run.length : offsets.count, noun)}, ${byteCount(length)}`,
          );
          if (listed) section(() => run.forEach(pieceRow));
        };
        return { name: noun, offset, size: length, show };
      });
  });
}
