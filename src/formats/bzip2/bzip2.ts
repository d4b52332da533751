// bzip2: streams of blocks. A block has no length and starts at any bit, so the next is found by its 48-bit magic.
import { block as sizedRow, payload } from '../common/blocks.js';
import { section, verify } from '../common/damage.js';
import { bit, bits, byteCount, position, selectBetween, text } from '../common/fields.js';
import { MIB } from '../common/members.js';
import { registerPackedFile, trailingData } from '../common/packed-file.js';
import { numberAt, peek } from '../common/peek.js';
import { hasSignature, recognise } from '../common/recognise.js';
import { walk } from '../common/walk.js';
import { BZIP2 } from '../signatures.js';

/** The digits of pi, and of its root. */
const [BLOCK, END] = [0x314159265359, 0x177245385090];
const PIECE = 128 * 1024;
/** A block holds 900 kB, which never grow to this. */
const LONGEST_BLOCK = 2 * MIB;
/** Blocks must be read through, so the first pass should take fewer of them than of those that can be skipped. */
const COST_OF_SEARCHING = 8;

/** Offsets here count bits. */
interface State {
  /** Where the next block or the end of the stream starts. Absent between streams. */
  next?: number;
  crc: number;
}

/** For each magic at each bit of a byte: the five bytes after that one, which it fills. */
const PATTERNS = [BLOCK, END].flatMap((magic) =>
  Array.from({ length: 8 }, (_, shift) => ({
    shift,
    text: String.fromCharCode(...[32, 24, 16, 8, 0].map((by) => Math.floor(magic / 2 ** (by + shift)) % 256)),
  })),
);

/** Up to 40 bits. */
function bitsAt(start: number, count: number): number {
  const size = Math.ceil(((start % 8) + count) / 8);
  return (
    Math.floor(numberAt(Math.floor(start / 8), size) / 2 ** (8 * size - (start % 8) - count)) % 2 ** count
  );
}

const magicAt = (start: number): number => bitsAt(start, 24) * 2 ** 24 + bitsAt(start + 24, 24);

function findMagic(from: number): number | undefined {
  for (let offset = from; offset < Math.min(getFileSize(), from + LONGEST_BLOCK); offset += PIECE) {
    const piece = peek(offset, PIECE + 4, getStringValue);
    const found = PATTERNS.flatMap(({ shift, text }) => {
      for (let at = -1; (at = piece.indexOf(text, at + 1)) >= 0;) {
        const start = (offset + at - 1) * 8 + shift;
        if ([BLOCK, END].includes(magicAt(start))) return start;
      }
      return [];
    });
    if (found.length > 0) return Math.min(...found);
  }
  return undefined;
}

function hexBits(name: string, count: number, description?: string): number {
  readBits(count);
  addRow(name, getHex0xValue(), description);
  return getNumberValue();
}

/** Rows start at the byte that their magic starts in. */
function magicAndCrc(start: number, description: string): number {
  if (start % 8 > 0) bits('End of the block before', start % 8);
  hexBits('Magic', 48);
  return hexBits('CRC', 32, description);
}

function block(state: State, start: number): number {
  const offset = position();
  const next = findMagic(offset + 14);
  const end = next ? Math.floor(next / 8) : Math.min(getFileSize(), offset + LONGEST_BLOCK);
  selectBetween(offset, end);
  addRow('Block', byteCount(end - offset));
  if (!next) warn('Neither a block nor the end of the stream follows');
  section(() => {
    magicAndCrc(start, 'Of the content of the block');
    bit('Randomised');
    bits('Origin', 24, 'Where the content starts among its sorted rotations');
    if (start % 8 < 7) bits('Start of the data', 7 - (start % 8));
    payload(end);
  });
  state.next = next;
  state.crc = (((state.crc << 1) | (state.crc >>> 31)) ^ bitsAt(start + 48, 32)) >>> 0;
  return COST_OF_SEARCHING * Math.max(end - offset, PIECE / 8);
}

function endOfStream({ crc }: State, start: number): void {
  const stored = magicAndCrc(start, 'Combined from those of the blocks');
  const spare = -start & 7;
  const [offset, size] = [Math.floor(start / 8) + 6, spare ? 5 : 4];
  const mended = numberAt(offset, size) + (crc - stored) * 2 ** spare;
  const bytes = Array.from({ length: size }, (_, i) => Math.floor(mended / 256 ** (size - 1 - i)) % 256);
  verify(stored, crc, 8, () => offerFix(bytes, offset));
  if (spare) bits('Padding', spare);
}

function header(): RowSummary {
  text('Signature', 3);
  return { value: `Blocks of up to ${text('Level', 1)}00 kB` };
}

function step(state: State): number | void {
  const { next } = state;
  if (next && magicAt(next) === BLOCK) return block(state, next);
  if (next) {
    const size = next % 8 ? 11 : 10;
    sizedRow({ name: 'End of stream', size, limit: getFileSize() }, () => endOfStream(state, next));
    state.next = undefined;
  } else if (hasSignature(BZIP2, position())) {
    readRowWithDetails('Stream header', header);
    Object.assign(state, { next: position() * 8, crc: 0 });
  } else trailingData();
}

recognise(BZIP2);

registerPackedFile({
  method: 'bzip2',
  signature: BZIP2,
  suffix: /\.(t)?bz2?$/i,
  expected: 'A bzip2 file starts with BZh, a digit and the magic of a block',
  parse() {
    setEndianness('big');
    setBitOrder('msb');
    walk<State>(getFileSize(), { crc: 0 }, step, 'More blocks');
  },
});
