// BMP: a file header, an info header whose size tells its version, a palette, and rows of pixels.
import { damage, section, warnIfPastEnd } from '../common/damage.js';
import { byteCount, counted, opaque, position, select, text, uint } from '../common/fields.js';
import { iccProfileFields } from '../common/icc.js';
import { charactersAt } from '../common/peek.js';
import { wholeFile } from '../common/pictures.js';
import { link } from '../common/pointers.js';
import { recognise } from '../common/recognise.js';
import { BMP } from '../signatures.js';
import { FILE_HEADER_SIZE, HEADER_NAMES, infoHeader, type Bitmap } from './header.js';
import { isPlain, paletteRow, pixelRows, rowSize } from './pixels.js';

const DRAWN_AT_ONCE = 128 * 1024;

function fileHeader(): { fileSize: number; pixelOffset: number } {
  const found = { fileSize: 0, pixelOffset: 0 };
  readRowWithDetails('File header', () => {
    text('Signature', 2);
    found.fileSize = uint('File size', 4);
    if (found.fileSize > getFileSize()) warn(`The file has only ${counted(getFileSize(), 'byte')}`);
    uint('Reserved', 4);
    found.pixelOffset = link(uint('Pixel offset', 4));
    return { value: byteCount(found.fileSize) };
  });
  return found;
}

function pixels(bitmap: Bitmap): void {
  const { compression, height, dataSize } = bitmap;
  const plain = isPlain(bitmap);
  const size = plain ? rowSize(bitmap) * Math.abs(height) : dataSize || getRemainingSize();
  const start = position();
  select(start, size);
  const present = position() - start;
  if (compression === 'JPEG' || compression === 'PNG') addEmbeddedFile('Pixels', 'stored', compression);
  else addRow('Pixels', byteCount(size), plain ? `${height < 0 ? 'Top' : 'Bottom'} row first` : compression);
  warnIfPastEnd(start + size);
  if (plain && size > 0) section(() => pixelRows(bitmap, present), size <= DRAWN_AT_ONCE);
}

function profile({ profile: place }: Bitmap): void {
  if (!place) return;
  const start = FILE_HEADER_SIZE + place.offset;
  if (start >= getFileSize()) return damage('The colour profile is outside the file');
  const shown = position();
  opaque('Padding', start - shown);
  select(start, place.length);
  const end = position();
  addRow('ICC profile', byteCount(place.length));
  warnIfPastEnd(start + place.length);
  section(() => iccProfileFields(end));
  setOffset(Math.max(shown, end));
}

function bmp(): void {
  if (charactersAt(0, 2) !== 'BM') throw 'A BMP file starts with BM';
  const { fileSize, pixelOffset } = fileHeader();
  const bitmap = infoHeader();
  paletteRow(bitmap, pixelOffset);
  if (pixelOffset < position()) throw `The pixels cannot start at offset ${pixelOffset}, inside the headers`;
  if (pixelOffset > getFileSize())
    throw `The pixels should start at offset ${pixelOffset}, past the end of the file`;
  opaque('Gap', pixelOffset - position());
  pixels(bitmap);
  profile(bitmap);
  opaque('Padding', Math.min(fileSize, getFileSize()) - position());
}

recognise(BMP, (file) => file.getBytesAt(FILE_HEADER_SIZE)[0]! in HEADER_NAMES);

registerParser(() => wholeFile(bmp));
