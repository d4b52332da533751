// LZ4 frames: a header, blocks, an end mark and perhaps a checksum. A legacy frame, as in Linux kernels, has only blocks.
import { lazyBlock, payload } from '../common/blocks.js';
import { damage, verify } from '../common/damage.js';
import { bit, bits, byteCount, hex, namedBits, position, uint } from '../common/fields.js';
import { unpackWithin } from '../common/members.js';
import { registerPackedFile, trailingData } from '../common/packed-file.js';
import { at, numberAt } from '../common/peek.js';
import { recognise } from '../common/recognise.js';
import { firstMagic, isSkippable, skippableFrame } from '../common/skippable-frames.js';
import { list } from '../common/values.js';
import { walk } from '../common/walk.js';
import { LZ4 } from '../signatures.js';

const MAGIC = 0x184d2204;
const LEGACY_MAGIC = 0x184c2102;
/** What 8 MiB take at worst. */
const LONGEST_LEGACY_BLOCK = 8_421_520;
const STORED = 2 ** 31;
const BLOCK_SIZES: Record<number, string> = { 4: '64 KiB', 5: '256 KiB', 6: '1 MiB', 7: '4 MiB' };

interface State {
  within?: 'frame' | 'legacy';
  hasChecksum?: boolean;
  hasBlockChecksums?: boolean;
}

/** XXH32 of fewer than 16 bytes, which takes none of its main loop. */
function shortHash(start: number, end: number): number {
  const [P1, P2, P3, P4, P5] = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f, 0x165667b1] as const;
  const mixed = (sum: number, by: number, prime: number): number =>
    Math.imul((sum << by) | (sum >>> (32 - by)), prime);
  let hash = P5 + end - start;
  for (; start + 4 <= end; start += 4) hash = mixed(hash + Math.imul(numberAt(start, 4), P3), 17, P4);
  for (; start < end; start++) hash = mixed(hash + Math.imul(numberAt(start, 1), P5), 11, P1);
  hash = Math.imul(hash ^ (hash >>> 15), P2);
  hash = Math.imul(hash ^ (hash >>> 13), P3);
  return hash ^ (hash >>> 16);
}

function frameHeader(state: State): RowSummary {
  hex('Magic', 4);
  const start = position();
  const hasDictionary = bit('Has dictionary ID');
  bits('Reserved', 1);
  state.hasChecksum = bit('Has content checksum');
  const hasSize = bit('Has content size');
  state.hasBlockChecksums = bit('Has block checksums');
  const isIndependent = bit('Independent blocks');
  if (bits('Version', 2) !== 1) warn('The only version is 1');
  bits('Reserved', 4);
  const largest = BLOCK_SIZES[namedBits('Largest block', 3, BLOCK_SIZES)];
  bits('Reserved', 1);
  const content = hasSize && `${byteCount(uint('Content size', 8))} of content`;
  const dictionary = hasDictionary && `dictionary ${uint('Dictionary ID', 4)}`;
  const computed = (shortHash(start, position()) >> 8) & 0xff;
  verify(hex('Header checksum', 1), computed, 2);
  state.within = 'frame';
  return {
    value: list(
      content,
      `${isIndependent ? 'independent' : 'linked'} blocks of up to ${largest ?? '?'}`,
      dictionary,
    ),
  };
}

function block(word: number, hasChecksum = false): void {
  const size = word % STORED;
  const layout = { name: 'Block', size: size + (hasChecksum ? 8 : 4), limit: getFileSize() };
  lazyBlock(layout, `${word >= STORED ? 'Stored' : 'Compressed'}, ${byteCount(size)}`, (end) => {
    bits('Size', 31);
    bit('Stored');
    payload(Math.min(end, position() + size));
    if (hasChecksum) hex('Checksum', 4, 'XXH32 of the data');
  });
}

/** Linux appends the size of its kernel, which may look like that of a block for which there is no room. */
function isKernelSize(word: number): boolean {
  const [offset, left] = [position(), getRemainingSize()];
  if (left === 4) return true;
  if (word + 4 <= left || Math.max(word, offset) > LONGEST_LEGACY_BLOCK) return false;
  return at(0, () => unpackWithin('lz4', 0, offset, { unpacked: word }))?.bytes.length === word;
}

function step(state: State): void {
  const word = numberAt(position(), 4);
  const isLegacy = state.within === 'legacy';
  if (state.within === 'frame' && word > 0) block(word, state.hasBlockChecksums);
  else if (state.within === 'frame') {
    hex('End mark', 4);
    if (state.hasChecksum) hex('Checksum', 4, 'XXH32 of the content');
    state.within = undefined;
  } else if (word === MAGIC) readRowWithDetails('Frame header', () => frameHeader(state), position() === 0);
  else if (word === LEGACY_MAGIC) {
    hex('Legacy frame', 4);
    state.within = 'legacy';
  } else if (isSkippable(word)) skippableFrame();
  else if (isLegacy && isKernelSize(word)) {
    uint('Content size', 4, 'As Linux appends it to its kernel');
    state.within = undefined;
  } else if (isLegacy && word > 0 && word <= LONGEST_LEGACY_BLOCK) block(word);
  else trailingData();
  if (state.within === 'frame' && endOfFile()) damage('The file ends before the end mark of the frame');
}

recognise(LZ4, (file) => [MAGIC, LEGACY_MAGIC].includes(firstMagic(file)));

registerPackedFile({
  method: 'lz4',
  signature: LZ4,
  suffix: /\.(t)?lz4$/i,
  expected: 'An LZ4 file starts with 04 22 4D 18',
  parse() {
    setBitOrder('lsb');
    walk<State>(getFileSize(), {}, step, 'More blocks');
  },
});
