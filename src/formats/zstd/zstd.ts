// Zstandard (RFC 8878): frames, each a header, blocks of up to 128 KiB of content, and perhaps a checksum.
import { lazyBlock, payload } from '../common/blocks.js';
import { damage } from '../common/damage.js';
import { bit, bits, byteCount, hex, namedBits, position, uint } from '../common/fields.js';
import { registerPackedFile, trailingData } from '../common/packed-file.js';
import { numberAt } from '../common/peek.js';
import { recognise } from '../common/recognise.js';
import { firstMagic, isSkippable, skippableFrame } from '../common/skippable-frames.js';
import { list, shown } from '../common/values.js';
import { walk } from '../common/walk.js';
import { ZSTD } from '../signatures.js';

const MAGIC = 0xfd2fb528;
const BLOCK_TYPES = ['Raw', 'Repeated byte', 'Compressed', 'Reserved'];
const [RAW, REPEATED, COMPRESSED, RESERVED] = [0, 1, 2, 3];
const LITERAL_TYPES = ['Raw', 'Repeated byte', 'Huffman', 'Huffman, earlier tree'];
const MODES = ['Predefined', 'Repeated symbol', 'FSE', 'As before'];

interface State {
  inFrame?: boolean;
  hasChecksum?: boolean;
}

const windowSize = (byte: number): number => 2 ** (7 + (byte >> 3)) * (8 + (byte & 7));

function frameHeader(state: State): RowSummary {
  hex('Magic', 4);
  const dictionaryWidth = [0, 1, 2, 4][
    namedBits('Dictionary ID field', 2, ['None', '1 byte', '2 bytes', '4 bytes'])
  ]!;
  state.hasChecksum = bit('Has checksum');
  if (bits('Reserved', 2) & 1) warn('The reserved bit is set');
  const isSingle = bit('Single segment');
  const sizeWidth = [Number(isSingle), 2, 4, 8][bits('Content size field', 2)]!;
  const window = !isSingle && windowSize(shown('Window', 1, (byte) => byteCount(windowSize(byte))));
  const dictionary = dictionaryWidth && uint('Dictionary ID', dictionaryWidth);
  const bias = sizeWidth === 2 ? 256 : 0;
  const size = sizeWidth > 0 && bias + shown('Content size', sizeWidth, (stored) => String(stored + bias));
  state.inFrame = true;
  return {
    value: list(
      size !== false && `${byteCount(size)} of content`,
      window && `window of ${byteCount(window)}`,
      dictionary && `dictionary ${dictionary}`,
    ),
  };
}

function literals(): RowSummary {
  const type = namedBits('Type', 2, LITERAL_TYPES);
  const isCoded = type >= COMPRESSED;
  const isShort = !isCoded && !(numberAt(getOffset(), 1) & 4);
  const format = bits('Size format', isShort ? 1 : 2);
  const width = isCoded ? [10, 10, 14, 18][format]! : isShort ? 5 : 8 + 4 * format;
  const size = bits('Size', width);
  const packed = isCoded ? bits('Compressed size', width) : type === RAW ? size : 1;
  payload(position() + packed);
  return { value: `${LITERAL_TYPES[type]}, ${byteCount(size)}` };
}

function sequences(end: number): RowSummary {
  const first = numberAt(position(), 1);
  const countOf = (stored: number): number =>
    first < 128 ? first : (stored >> 8) + (first === 255 ? 0x7f00 : (first - 128) * 256);
  const count = countOf(
    shown('Count', first < 128 ? 1 : first < 255 ? 2 : 3, (stored) => String(countOf(stored))),
  );
  if (count > 0) {
    bits('Reserved', 2);
    for (const name of ['Match lengths', 'Offsets', 'Literal lengths']) namedBits(name, 2, MODES);
  }
  payload(end);
  return { value: count };
}

function block(state: State): void {
  const header = numberAt(position(), 3);
  const [type, size] = [(header >> 1) & 3, header >> 3];
  if (type === RESERVED || size > 128 * 1024) throw 'This is not the header of a block';
  const layout = { name: 'Block', size: 3 + (type === REPEATED ? 1 : size), limit: getFileSize() };
  lazyBlock(layout, `${BLOCK_TYPES[type]}, ${byteCount(size)}`, (end) => {
    bit('Last');
    namedBits('Type', 2, BLOCK_TYPES);
    bits('Size', 21);
    if (type !== COMPRESSED) return payload(end);
    readRowWithDetails('Literals', literals);
    return readRowWithDetails('Sequences', () => sequences(end));
  });
  state.inFrame = !(header & 1);
  if (!state.inFrame && state.hasChecksum) hex('Checksum', 4, 'The low half of the XXH64 of the content');
}

function step(state: State): void {
  const magic = numberAt(position(), 4);
  if (state.inFrame) block(state);
  else if (magic === MAGIC) readRowWithDetails('Frame header', () => frameHeader(state), position() === 0);
  else if (isSkippable(magic)) skippableFrame();
  else trailingData();
  if (state.inFrame && endOfFile()) damage('The file ends before the last block of the frame');
}

recognise(ZSTD, (file) => firstMagic(file) === MAGIC);

registerPackedFile({
  method: 'zstd',
  signature: ZSTD,
  suffix: /\.(t)?zstd?$/i,
  expected: 'A Zstandard file starts with 28 B5 2F FD',
  parse() {
    setBitOrder('lsb');
    walk<State>(getFileSize(), {}, step, 'More blocks');
  },
});
