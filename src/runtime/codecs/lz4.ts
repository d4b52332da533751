// No package on npm checks its input and also reads linked blocks and legacy frames, and the format is this small.
import { createXXHash32, type IHasher } from 'hash-wasm';
import { isSkippable, littleEndian, needs, type Input } from './input.js';
import type { StartCodecs } from './installed.js';
import { toUnpack, type Output } from './output.js';

const MAGIC = 0x184d2204;
const LEGACY_MAGIC = 0x184c2102;
const LEGACY_BLOCK = 8 * 1024 * 1024;
const LONGEST_LEGACY_PACKED = LEGACY_BLOCK + LEGACY_BLOCK / 255 + 16;
const STORED = 2 ** 31;
const FLAGS = { dictionary: 1, contentChecksum: 4, contentSize: 8, blockChecksum: 16, independent: 32 };

let hasher: IHasher;
const xxh32 = (bytes: Uint8Array): number => parseInt(hasher.init().update(bytes).digest(), 16);

/** Matches may reach back as far as `earliest` in the output. */
function decodeBlock(input: Input, size: number, output: Output, earliest: number): void {
  const end = input.position + size;
  const lengthFrom = (nibble: number): number => {
    let length = nibble;
    for (let more = nibble === 15 ? 255 : 0; more === 255; length += more) more = input.readByte();
    return length;
  };
  while (input.position < end) {
    const token = input.readByte();
    const literals = lengthFrom(token >> 4);
    if (input.position + literals > end) break;
    for (let i = 0; i < literals; i++) output.writeByte(input.readByte());
    if (input.position === end) return;
    const distance = input.readByte() | (input.readByte() << 8);
    if (distance === 0 || output.size - distance < earliest) throw new Error('invalid distance');
    for (let left = lengthFrom(token & 15) + 4; left > 0; left--)
      output.writeByte(output.bytes[output.size - distance]!);
  }
  throw new Error('a block does not end where it should');
}

function decodeFrame(input: Input, output: Output): void {
  const start = output.size;
  const [flags = 0, sizes = 0] = input.peek(2);
  const verify = (what: string, sum: number): void => {
    if (input.littleEndian(4) !== sum) throw new Error(`the checksum of ${what} does not match`);
  };
  const header = input.take(2 + (flags & FLAGS.contentSize ? 8 : 0) + (flags & FLAGS.dictionary ? 4 : 0));
  if (input.readByte() !== ((xxh32(header) >> 8) & 255) || flags >> 6 !== 1)
    throw new Error('a frame header is invalid');
  if (flags & FLAGS.dictionary) throw needs('a dictionary');
  for (let word; (word = input.littleEndian(4)) !== 0;) {
    const size = word % STORED;
    if (size > 4 ** (4 + ((sizes >> 4) & 7))) throw new Error('a block is too long');
    const sum = flags & FLAGS.blockChecksum && xxh32(input.peek(size));
    if (word >= STORED) input.feed(size, (piece) => output.write(piece));
    else decodeBlock(input, size, output, flags & FLAGS.independent ? output.size : start);
    if (flags & FLAGS.blockChecksum) verify('a block', sum);
  }
  if (flags & FLAGS.contentChecksum) verify('the content', xxh32(output.since(start)));
  if (flags & FLAGS.contentSize && littleEndian(header.subarray(2, 10)) !== output.size - start)
    throw new Error('the content is not of the stated size');
}

/** It has no end mark. It ends with a block that is not full, or before what cannot be a block. */
function decodeLegacyFrame(input: Input, output: Output): void {
  for (let start = output.size; start === output.size; start += LEGACY_BLOCK) {
    const size = littleEndian(input.peek(4));
    if (size === 0 || size > LONGEST_LEGACY_PACKED) return;
    decodeBlock(input, input.littleEndian(4), output, start);
  }
}

function decode(input: Input, output: Output): void {
  const isFrame = (magic: number): boolean => magic === MAGIC || magic === LEGACY_MAGIC || isSkippable(magic);
  do {
    const magic = input.littleEndian(4);
    if (magic === MAGIC) decodeFrame(input, output);
    else if (magic === LEGACY_MAGIC) decodeLegacyFrame(input, output);
    else if (isSkippable(magic)) input.feed(input.littleEndian(4));
    else throw new Error('no LZ4 frame starts here');
  } while (isFrame(littleEndian(input.peek(4))));
}

export default (async () => {
  hasher = await createXXHash32();
  return { lz4: toUnpack(decode) };
}) satisfies StartCodecs;
