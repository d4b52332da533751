import { createCRC32, createCRC64, createSHA256, type IHasher } from 'hash-wasm';
import * as filters from 'xz-compat/filters/index.js';
import { undoArm64, undoThumb } from './arm-filters.js';
import { Input, littleEndian, needs } from './input.js';
import type { StartCodecs } from './installed.js';
import { decodeLzma, decodeLzma2 } from './lzma.js';
import { toUnpack, type Output } from './output.js';

const MAGIC = [0xfd, 0x37, 0x7a, 0x58, 0x5a, 0];
const [DELTA, LZMA2] = [3, 0x21];
const [CRC32, CRC64, SHA256] = [1, 4, 10];
const LONGEST_PADDING = 64 * 1024;
const FILTERS: Record<number, typeof filters.decodeDelta> = {
  [DELTA]: filters.decodeDelta,
  4: filters.decodeBcj,
  5: filters.decodeBcjPpc,
  7: filters.decodeBcjArm,
  8: undoThumb,
  9: filters.decodeBcjSparc,
  10: undoArm64,
};

const hashers = new Map<number, IHasher>();

/** Reads a check and compares it. One of a kind that the format only reserves is passed over. */
function verify(input: Input, kind: number, bytes: Uint8Array, what: string): void {
  const stored = input.take(kind && 4 << Math.floor((kind - 1) / 3));
  const sum = hashers.get(kind)?.init().update(bytes).digest('binary');
  if (kind !== SHA256) sum?.reverse();
  if (sum?.some((byte, i) => byte !== stored[i])) throw new Error(`the checksum of ${what} does not match`);
}

function readNumber(input: Input): number {
  for (let value = 0, shift = 0; shift < 63; shift += 7) {
    const byte = input.readByte();
    value += (byte & 0x7f) * 2 ** shift;
    if (byte < 0x80) return value;
  }
  throw new Error('a number is too long');
}

/** Gives the filters that come before LZMA2, in the order in which they are undone. */
function readBlockHeader(input: Input): ((bytes: Uint8Array) => Uint8Array)[] {
  const bytes = input.take(4 * input.peek(1)[0]!);
  verify(input, CRC32, bytes, 'a block header');
  const header = new Input([bytes.subarray(1)].values(), () => undefined);
  const flags = header.readByte();
  for (const hasSize of [flags & 0x40, flags & 0x80]) if (hasSize) readNumber(header);
  const chain = Array.from({ length: (flags & 3) + 1 }, () => ({
    id: readNumber(header),
    properties: header.take(readNumber(header)),
  }));
  if (chain.pop()!.id !== LZMA2) throw needs('a method other than LZMA2');
  return chain.reverse().map(({ id, properties }) => {
    const filter = FILTERS[id];
    if (!filter)
      throw needs({ 6: 'the filter for IA-64', 11: 'the filter for RISC-V' }[id] ?? `filter ${id}`);
    if (id !== DELTA && littleEndian(properties)) throw needs('a filter with a start offset');
    return (block) => filter(block, properties);
  });
}

function decodeStream(input: Input, output: Output): void {
  const start = input.position;
  const skipPadding = (): unknown => input.take((start - input.position) & 3);
  if (input.take(6).some((byte, i) => byte !== MAGIC[i])) throw new Error('no xz stream starts here');
  const flags = input.take(2);
  verify(input, CRC32, flags, 'the stream header');
  let blocks = 0;
  for (; input.peek(1)[0]; blocks++) {
    const chain = readBlockHeader(input);
    const blockStart = output.size;
    try {
      decodeLzma2(input, output);
    } finally {
      for (const undo of chain) output.bytes.set(undo(output.since(blockStart)), blockStart);
    }
    skipPadding();
    verify(input, flags[1]! & 15, output.since(blockStart), 'a block');
  }
  // The index and the footer, which add nothing to the content.
  input.take(1);
  if (readNumber(input) !== blocks) throw new Error('the index does not list the blocks');
  for (let i = 0; i < 2 * blocks; i++) readNumber(input);
  skipPadding();
  if (String.fromCharCode(...input.take(16).subarray(14)) !== 'YZ') throw new Error('the footer is missing');
}

/** Zeros between two streams belong to the data. Those after the last are left. */
function findNextStream(input: Input): boolean {
  let padding = 0;
  const ahead = input.startsWith([0, 0, 0, 0]) ? input.peek(LONGEST_PADDING + 6) : input.peek(6);
  while (ahead[padding] === 0) padding++;
  if (padding % 4 !== 0 || MAGIC.some((byte, i) => ahead[padding + i] !== byte)) return false;
  input.take(padding);
  return true;
}

function decodeXz(input: Input, output: Output): void {
  do decodeStream(input, output);
  while (findNextStream(input));
}

export default (async () => {
  hashers.set(CRC32, await createCRC32());
  hashers.set(CRC64, await createCRC64());
  hashers.set(SHA256, await createSHA256());
  return { xz: toUnpack(decodeXz), lzma: toUnpack(decodeLzma), lzma2: toUnpack(decodeLzma2) };
}) satisfies StartCodecs;
