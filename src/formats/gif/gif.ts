// GIF: a header and a palette, then images and extensions up to a trailer.
// https://www.w3.org/Graphics/GIF/spec-gif89a.txt
import { section, warnIfPastEnd } from '../common/damage.js';
import {
  bit,
  bits,
  byteCount,
  counted,
  hex,
  namedBits,
  next,
  opaque,
  position,
  select,
  text,
  uint,
} from '../common/fields.js';
import { charactersAt } from '../common/peek.js';
import { palette, wholeFile } from '../common/pictures.js';
import { recognise } from '../common/recognise.js';
import { oneLine } from '../common/strings.js';
import { GIF } from '../signatures.js';

const [EXTENSION, IMAGE, TRAILER] = [0x21, 0x2c, 0x3b];
const DISPOSALS = ['Unspecified', 'Keep', 'Restore background', 'Restore previous'];
const LONGEST_COMMENT = 4096;

/** The last three bits of a descriptor's flags give the size of its palette. */
function paletteSize(): number {
  readBits(3);
  const count = 2 << getNumberValue();
  addRow('Palette size', counted(count, 'colour'));
  return count;
}

function paletteRow(name: string, count: number): void {
  const start = position();
  select(start, 3 * count);
  const present = Math.floor((position() - start) / 3);
  addRow(name, counted(count, 'colour'));
  warnIfPastEnd(start + 3 * count);
  section(() => palette(present, 'rgb'));
}

/** Data comes in blocks that each start with their length; an empty one ends it. Gives the size of the data. */
function skipBlocks(): number {
  let total = 0;
  for (let length = -1; length !== 0; total += length) {
    if (endOfFile()) throw 'The file ends in the middle of the data';
    length = next(1);
    skip(Math.min(length, getRemainingSize()));
  }
  return total;
}

/** Adds one row for the blocks at the cursor, also if they break off. Gives the size of their data. */
function blocks(name: string): number {
  const start = position();
  let size: number | undefined;
  try {
    return (size = skipBlocks());
  } finally {
    read(start - position());
    addRow(name, size === undefined ? 'Cut short' : byteCount(size));
  }
}

function screen(): number {
  let colors = 0;
  const fields = (): RowSummary => {
    const size = `${uint('Width', 2)} × ${uint('Height', 2)}`;
    const hasPalette = bit('Has palette');
    readBits(3);
    addRow('Colour resolution', counted(getNumberValue() + 1, 'bit'));
    bit('Sorted');
    colors = Number(hasPalette) * paletteSize();
    uint('Background', 1, 'Palette index');
    const aspect = next(1);
    addRow('Pixel aspect ratio', aspect === 0 ? 'Not given' : (aspect + 15) / 64);
    return { value: size };
  };
  readRowWithDetails('Screen', fields, true);
  return colors;
}

function image(): RowSummary {
  hex('Separator', 1);
  const place = `${uint('Left', 2)}, ${uint('Top', 2)}`;
  const size = `${uint('Width', 2)} × ${uint('Height', 2)}`;
  const hasPalette = bit('Has palette');
  const interlaced = bit('Interlaced');
  bit('Sorted');
  bits('Reserved', 2);
  const colors = paletteSize();
  if (hasPalette) paletteRow('Palette', colors);
  if (uint('LZW code size', 1) > 11) warn('Codes cannot have more than 12 bits');
  blocks('LZW data');
  return { value: `${size} at ${place}${interlaced ? ', interlaced' : ''}` };
}

function fixedBlock(size: number): void {
  const length = uint('Block size', 1);
  if (length !== size) throw `This block must have ${size} bytes, not ${length}`;
}

function control(): RowSummary {
  fixedBlock(4);
  bits('Reserved', 3);
  namedBits('Disposal', 3, DISPOSALS);
  bit('Wait for input');
  const transparent = bit('Transparent');
  const delay = uint('Delay', 2, '1/100 s');
  uint('Transparent index', 1);
  if (uint('Terminator', 1) !== 0) warn('Must be 0');
  return { name: 'Graphic control', value: `${delay * 10} ms${transparent ? ', transparent' : ''}` };
}

function application(): RowSummary {
  // Most have 11 bytes here, but not all.
  const value = text('Identifier', uint('Block size', 1));
  if (!/^(NETSCAPE2|ANIMEXTS1)/.test(value) || charactersAt(position(), 2) !== '\x03\x01') {
    blocks('Data');
    return { name: 'Application', value };
  }
  uint('Block size', 1);
  uint('Block ID', 1);
  const repeats = uint('Repeats', 2, '0 is for ever');
  blocks('Terminator');
  return { name: 'Loop', value: repeats === 0 ? 'For ever' : counted(repeats, 'repeat') };
}

function comment(): RowSummary {
  const start = position();
  blocks('Text');
  const raw = charactersAt(start, Math.min(position() - start, LONGEST_COMMENT));
  let whole = '';
  for (let i = 0; i < raw.length; i += 1 + raw.charCodeAt(i))
    whole += charactersAt(start + i + 1, raw.charCodeAt(i), 'utf-8');
  const value = oneLine(whole);
  setRowValue(value);
  if (value !== whole) addTextBox(whole);
  return { name: 'Comment', value };
}

function plainText(): RowSummary {
  fixedBlock(12);
  for (const name of ['Left', 'Top', 'Width', 'Height']) uint(name, 2);
  for (const name of ['Cell width', 'Cell height', 'Foreground', 'Background']) uint(name, 1);
  return { ...comment(), name: 'Plain text' };
}

const EXTENSIONS: Record<number, () => RowSummary> = {
  0x01: plainText,
  0xf9: control,
  0xfe: comment,
  0xff: application,
};

function extension(): RowSummary {
  hex('Introducer', 1);
  return EXTENSIONS[hex('Label', 1)]?.() ?? { value: byteCount(blocks('Data')), description: 'Unknown' };
}

function gif(): void {
  if (!/^GIF8[79]a$/.test(charactersAt(0, 6))) throw 'A GIF file starts with GIF87a or GIF89a';
  text('Signature', 6);
  const colors = screen();
  if (colors > 0) paletteRow('Global palette', colors);
  for (let frames = 0; ;) {
    if (endOfFile()) throw 'The file ends before its trailer';
    const kind = charactersAt(position(), 1).charCodeAt(0);
    if (kind === TRAILER) return void hex('Trailer', 1);
    if (kind === IMAGE) readRowWithDetails(`Image ${frames++}`, image);
    else if (kind === EXTENSION) readRowWithDetails('Extension', extension);
    else if (kind === 0) opaque('Padding', charactersAt(position(), 4096).search(/[^\0]|$/));
    else throw 'No image or extension starts here';
  }
}

recognise(GIF);

registerParser(() => {
  setBitOrder('msb');
  wholeFile(gif);
});
