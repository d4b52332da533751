// The header: where the packed streams are, which coders make a block of them, and which files a block is cut into.
// The specification calls a block a folder.
import { hexBytes } from '../common/fields.js';
import type { Span } from '../common/tables.js';
import { MOST_ITEMS, type Reader } from './reader.js';

export const START_SIZE = 32;
export const ID = {
  Header: 1,
  'Archive properties': 2,
  'Additional streams': 3,
  Streams: 4,
  Files: 5,
  'Packed streams': 6,
  Blocks: 7,
  'Files in blocks': 8,
  Sizes: 9,
  CRCs: 10,
  Coders: 11,
  'Unpacked sizes': 12,
  Counts: 13,
  'Without data': 14,
  'Empty files': 15,
  Deletions: 16,
  Names: 17,
  Created: 18,
  Accessed: 19,
  Modified: 20,
  Attributes: 21,
  Comment: 22,
  'Packed header': 23,
  'Start positions': 24,
  Padding: 25,
};
const MOST_CODERS = 64;

export interface Coder {
  id: string;
  properties: Uint8Array;
}

export interface Block {
  number: number;
  coders: Coder[];
  packed: Span;
  size: number;
  crc?: number;
  streams: Stream[];
}

/** The data of one file, within what its block unpacks to. */
export interface Stream extends Span {
  block: Block;
  crc?: number;
}

export interface Member {
  name: string;
  stream?: Stream;
  isFolder: boolean;
  isDeletion?: boolean;
  /** By the IDs of their properties: times and attributes. */
  values: Record<number, number | undefined>;
}

const unknown = (id: number): never => {
  throw `The header has property ${id} where it does not belong`;
};

/** Coders have inputs and outputs, which pairs bind together. The other inputs are packed streams, and the one other output is the block. */
function readCoders(reader: Reader): { coders: Coder[]; packedCount: number; outputs: boolean[] } {
  let [inputCount, outputCount] = [0, 0];
  const coders = reader.list(reader.count(MOST_CODERS), () => {
    const flags = reader.fixed(1);
    const id = hexBytes(reader.take(flags & 15), '');
    inputCount += flags & 0x10 ? reader.count(MOST_CODERS) : 1;
    outputCount += flags & 0x10 ? reader.count(1) : 1;
    return { id, properties: reader.take(flags & 0x20 ? reader.number() : 0) };
  });
  const packedCount = inputCount - outputCount + 1;
  if (outputCount === 0 || packedCount < 1) throw 'A block has no input or no output';
  const bound = reader.list(outputCount - 1, () => [reader.number(), reader.number()][1]);
  if (packedCount > 1) reader.list(packedCount, () => reader.number());
  return { coders, packedCount, outputs: reader.list(outputCount, (i) => !bound.includes(i)) };
}

function readBlocks(reader: Reader, start: number, packedSizes: number[]): Block[] {
  let [blocks, outputs]: [Block[], boolean[][]] = [[], []];
  reader.properties((id) => {
    if (id === ID.Coders) {
      const count = reader.count();
      let used = 0;
      reader.inline();
      outputs = [];
      blocks = reader.list(count, (i) => {
        const { coders, packedCount, outputs: own } = readCoders(reader);
        const size = packedSizes.slice(used, (used += packedCount)).reduce((sum, each) => sum + each, 0);
        if (used > packedSizes.length) throw 'The blocks need more packed streams than there are';
        outputs.push(own);
        start += size;
        return { number: i + 1, coders, packed: { offset: start - size, size }, size: 0, streams: [] };
      });
    } else if (id === ID['Unpacked sizes']) {
      blocks.forEach(
        (block, i) => (block.size = outputs[i]!.map(() => reader.number())[outputs[i]!.indexOf(true)] ?? 0),
      );
    } else if (id === ID.CRCs) reader.crcs(blocks.length).forEach((crc, i) => (blocks[i]!.crc = crc));
    else unknown(id);
  });
  return blocks;
}

/** The size of a block's last file is what is left. */
function cut(block: Block, count: number, nextSize: () => number): void {
  block.streams = [];
  for (let i = 0, offset = 0; i < count; i++) {
    const size = i < count - 1 ? nextSize() : block.size - offset;
    if (offset + size > block.size) throw `The files of block ${block.number} are larger than it is`;
    block.streams.push({ block, offset, size, crc: count === 1 ? block.crc : undefined });
    offset += size;
  }
}

function readCuts(reader: Reader, blocks: Block[]): void {
  let counts = blocks.map(() => 1);
  const cutAll = (nextSize: () => number): void =>
    blocks.forEach((block, i) => cut(block, counts[i]!, nextSize));
  reader.properties((id) => {
    if (id === ID.Counts) {
      let total = 0;
      counts = blocks.map(() => {
        const count = reader.count(MOST_ITEMS - total);
        total += count;
        return count;
      });
      if (counts.every((count) => count < 2)) cutAll(() => 0);
    } else if (id === ID.Sizes) cutAll(() => reader.number());
    else if (id === ID.CRCs) {
      const lacking = blocks.flatMap(({ streams }) => streams).filter(({ crc }) => crc === undefined);
      reader.crcs(lacking.length).forEach((crc, i) => (lacking[i]!.crc = crc));
    } else unknown(id);
  });
}

export function readStreams(reader: Reader): Block[] {
  let [start, packedSizes, blocks]: [number, number[], Block[]] = [START_SIZE, [], []];
  reader.properties((id) => {
    if (id === ID['Packed streams']) {
      start = START_SIZE + reader.number();
      const count = reader.count();
      reader.properties((inner) => {
        if (inner === ID.Sizes) packedSizes = reader.list(count, () => reader.number());
        else if (inner === ID.CRCs) reader.crcs(count);
        else unknown(inner);
      });
    } else if (id === ID.Blocks) {
      blocks = readBlocks(reader, start, packedSizes);
      for (const block of blocks) cut(block, 1, () => 0);
    } else if (id === ID['Files in blocks']) readCuts(reader, blocks);
    else unknown(id);
  });
  return blocks;
}

function readMembers(reader: Reader, streams: Stream[]): Member[] {
  const members = reader.list(reader.count(), (): Member => ({ name: '', isFolder: false, values: {} }));
  let withoutData: Member[] = [];
  const chosen = (among: Member[], bits: boolean[]): Member[] => among.filter((_, i) => bits[i]);
  reader.properties((id) => {
    const end = reader.number() + reader.offset;
    if (id === ID['Without data']) {
      withoutData = chosen(members, reader.bits(members.length));
      for (const member of withoutData) member.isFolder = true;
    } else if (id === ID['Empty files']) {
      for (const member of chosen(withoutData, reader.bits(withoutData.length))) member.values[id] = 1;
    } else if (id === ID.Deletions) {
      for (const member of chosen(withoutData, reader.bits(withoutData.length))) member.isDeletion = true;
    } else if (id === ID.Names && end > reader.offset) {
      reader.inline();
      const names = getText('utf-16le', reader.take(end - reader.offset)).split('\0', members.length);
      names.forEach((name, i) => (members[i]!.name = name.slice(0, 0x8000)));
    } else if (id >= ID.Created && id <= ID.Attributes) {
      const having = chosen(members, reader.present(members.length));
      reader.inline();
      for (const member of having) member.values[id] = reader.fixed(id === ID.Attributes ? 4 : 8);
    }
    if (reader.offset > end) throw `Property ${id} of the header is larger than it says`;
    reader.take(end - reader.offset);
  });
  const withData = members.filter(({ isFolder }) => !isFolder);
  if (withData.length !== streams.length)
    throw `The header has ${withData.length} files with data, and data for ${streams.length}`;
  withData.forEach((member, i) => (member.stream = streams[i]));
  for (const member of withoutData) member.isFolder = !member.values[ID['Empty files']];
  return members;
}

export function readHeader(reader: Reader): { blocks: Block[]; members: Member[] } {
  let [blocks, members]: [Block[], Member[]] = [[], []];
  if (reader.number() !== ID.Header) throw 'No header is where the start of the file says';
  reader.properties((id) => {
    if (id === ID['Archive properties']) reader.properties(() => reader.take(reader.number()));
    else if (id === ID['Additional streams']) readStreams(reader);
    else if (id === ID.Streams) blocks = readStreams(reader);
    else if (id === ID.Files)
      members = readMembers(
        reader,
        blocks.flatMap(({ streams }) => streams),
      );
    else unknown(id);
  });
  return { blocks, members };
}
