// ICO and CUR: a directory of images, each of which is a PNG file or a bitmap.
import { HEADER_NAMES } from '../bmp/header.js';
import { guarded } from '../common/damage.js';
import { counted, inByteOrder, named, shortened, uint } from '../common/fields.js';
import { rest, showParts, type Part } from '../common/parts.js';
import { numberAt } from '../common/peek.js';
import { link } from '../common/pointers.js';
import { charactersOf, hasSignature, recognise } from '../common/recognise.js';
import { fitting } from '../common/tables.js';
import { list, shown } from '../common/values.js';
import { ICO, PNG } from '../signatures.js';
import { showBitmap } from './bitmap.js';

const KINDS: Record<number, string> = { 1: 'Icon', 2: 'Cursor' };
const HEADER_SIZE = 6;
const ENTRY_SIZE = 16;
const OPENED_AT_ONCE = 32 * 1024;

/** The directory has one byte for a side, in which 0 stands for 256 or more. */
const sideOf = (stored: number): number => stored || 256;

function showEntry(isCursor: boolean): RowSummary {
  const sides = ['Width', 'Height'].map((name) => sideOf(shown(name, 1, (side) => String(sideOf(side)))));
  uint('Colours', 1, '0 without a palette, or with 256');
  uint('Reserved', 1);
  const [x, y] = (isCursor ? ['Hotspot x', 'Hotspot y'] : ['Planes', 'Bits per pixel']).map((name) =>
    uint(name, 2),
  );
  const size = uint('Size', 4);
  link(uint('Offset', 4), 0, size);
  return { value: list(sides.join(' × '), isCursor ? `hotspot at ${x}, ${y}` : y && `${y}-bit`) };
}

/** Goes by the image's own header, since directories are often vague or wrong. */
function imagePart(index: number): Part & { sides: string } {
  const entry = HEADER_SIZE + index * ENTRY_SIZE;
  const [size, offset] = [numberAt(entry + 8, 4), numberAt(entry + 12, 4)];
  if (hasSignature(PNG, offset)) {
    const sides = inByteOrder('big', () => `${numberAt(offset + 16, 4)} × ${numberAt(offset + 20, 4)}`);
    const name = `image-${index}.png`;
    const show = (problem?: string): void => {
      addEmbeddedFile(name);
      setRowValue(`${sides}, PNG`);
      if (problem) warn(problem);
    };
    return { name, offset, size, sides, show };
  }
  const headerSize = numberAt(offset, 4);
  const side = headerSize === 12 ? 2 : 4;
  const sides = HEADER_NAMES[headerSize]
    ? `${numberAt(offset + 4, side)} × ${Math.abs(numberAt(offset + 4 + side, side) >> 1)}`
    : `${sideOf(numberAt(entry, 1))} × ${sideOf(numberAt(entry + 1, 1))}`;
  return {
    name: `Image ${index}`,
    offset,
    size,
    sides,
    value: list(sides, HEADER_NAMES[headerSize] && `${numberAt(offset + 6 + 2 * side, 2)}-bit`),
    opened: index === 0 && size <= OPENED_AT_ONCE,
    parse: (end) => showBitmap(`image-${index}.bmp`, end),
  };
}

function showFile(): void {
  const [kind, count] = [KINDS[numberAt(2, 2)], numberAt(4, 2)];
  if (!kind || numberAt(0, 2) !== 0) throw 'An icon starts with 00 00 01 00, and a cursor with 00 00 02 00';
  const images = Array.from({ length: fitting(HEADER_SIZE, count, ENTRY_SIZE) }, (_, i) => imagePart(i));
  const sizes = [...new Map(images.map(({ sides }) => [sides, true])).keys()];
  const header: Part = {
    name: 'Header',
    offset: 0,
    size: HEADER_SIZE,
    value: shortened(list(`${kind} with ${counted(count, 'image')}`, ...sizes), 200),
    parse() {
      uint('Reserved', 2);
      named('Type', 2, KINDS);
      uint('Image count', 2);
    },
  };
  const directory: Part = {
    name: 'Directory',
    offset: HEADER_SIZE,
    size: count * ENTRY_SIZE,
    records: { size: ENTRY_SIZE, parse: () => showEntry(kind === 'Cursor') },
  };
  showParts([header, directory, ...images], getFileSize());
}

/** The first entry leads to an image or, in a file that is cut before that, to the end of the directory. */
function hasImage(file: FileData): boolean {
  const number = (offset: number, size: number): number =>
    file.getBytesAt(offset, size).reduceRight((value, byte) => value * 256 + byte, 0);
  const [directoryEnd, offset] = [HEADER_SIZE + number(4, 2) * ENTRY_SIZE, number(HEADER_SIZE + 12, 4)];
  if (offset < directoryEnd || offset + 4 > file.getFileSize()) return offset === directoryEnd;
  return number(offset, 4) in HEADER_NAMES || PNG.test(charactersOf(file, offset, 4));
}

recognise(ICO, hasImage);

registerParser(() => {
  if (!guarded(showFile)) rest('Unknown', getFileSize());
});
