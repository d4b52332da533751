// xz: streams, each a header, blocks, an index of the blocks and a footer. Only the index says where the blocks are.
import { lazyBlock } from '../common/blocks.js';
import { attempt, damage, section } from '../common/damage.js';
import { byteCount, counted, hex, named, opaque, position, selectBetween, text } from '../common/fields.js';
import { registerPackedFile, trailingData } from '../common/packed-file.js';
import { charactersAt, numberAt, peek } from '../common/peek.js';
import { hasSignature, recognise } from '../common/recognise.js';
import { alignUp } from '../common/tables.js';
import { shown } from '../common/values.js';
import { walk } from '../common/walk.js';
import { XZ } from '../signatures.js';
import { blockFields, blockHeader, CHECKS, chunks, crcRow, nextNumber, number } from './blocks.js';

/** Of a stream's header, and of its footer. */
const EDGE = 12;
const LONGEST_TRAILER = 65536;
const MOST_STREAMS = 1000;
const MOST_BLOCKS = 200_000;

interface Stream {
  start: number;
  index: number;
  recordsEnd: number;
  footer: number;
  blocks: { offset: number; unpadded: number; content: number }[];
}

/** The stream that has its footer here, if its index leads back to a header. */
function streamWithFooter(footer: number, mostBlocks: number): Stream | undefined {
  const index = footer - 4 * numberAt(footer + 4, 4) - 4;
  if (index < EDGE || numberAt(index, 1) !== 0) return undefined;
  setOffset(index + 1);
  const count = nextNumber();
  if (count > Math.min(mostBlocks, (footer - index) / 2)) return undefined;
  const blocks = Array.from({ length: count }, () => ({
    offset: 0,
    unpadded: nextNumber(),
    content: nextNumber(),
  }));
  const first = blocks.reduceRight((end, block) => (block.offset = end - alignUp(block.unpadded, 4)), index);
  const recordsEnd = position();
  const isSound = first >= EDGE && recordsEnd <= footer - 4 && blocks.every(({ unpadded }) => unpadded > 0);
  return isSound && hasSignature(XZ, first - EDGE)
    ? { start: first - EDGE, index, recordsEnd, footer, blocks }
    : undefined;
}

/** The last stream that ends at `end`, or not far before it. */
function streamBefore(end: number, mostBlocks: number): Stream | undefined {
  const from = Math.max(0, end - LONGEST_TRAILER);
  const tail = peek(from, end - from, getStringValue);
  for (let at = tail.length, tries = 0; tries < 16 && (at = tail.lastIndexOf('YZ', at - 1)) >= 10; tries++) {
    const stream = attempt(() => streamWithFooter(from + at - 10, mostBlocks));
    if (stream) return stream;
  }
  return undefined;
}

function findStreams(): Stream[] {
  const streams: Stream[] = [];
  for (let blocksLeft = MOST_BLOCKS; streams.length < MOST_STREAMS;) {
    const stream = streamBefore(streams[0]?.start ?? getFileSize(), blocksLeft);
    if (!stream) break;
    streams.unshift(stream);
    blocksLeft -= stream.blocks.length;
  }
  return streams;
}

function streamFlags(): number {
  if (hex('Reserved', 1) !== 0) warn('It must be 0');
  return named('Check', 1, CHECKS);
}

function header(): RowSummary {
  opaque('Signature', 6);
  const check = streamFlags();
  crcRow(position() - 2);
  return { value: `Check: ${CHECKS[check] ?? check}` };
}

function indexFields({ index, recordsEnd, footer, blocks }: Stream): void {
  hex('Indicator', 1);
  number('Blocks');
  walk(recordsEnd, { i: 0 }, (state) => {
    const { offset, unpadded, content } = blocks[state.i++]!;
    readRowWithDetails('Record', () => {
      number('Unpadded size');
      number('Uncompressed size');
      return { value: `${byteCount(unpadded)}, ${byteCount(content)} of content` };
    });
    pointTo(offset, alignUp(unpadded, 4));
  });
  opaque('Padding', footer - 4 - position());
  crcRow(index);
}

function footerFields({ start, index, footer }: Stream): void {
  crcRow(footer + 4, 6);
  shown('Size of the index', 4, (words) => byteCount(4 * words + 4));
  pointTo(index, footer - index);
  streamFlags();
  if (numberAt(footer + 8, 2) !== numberAt(start + 6, 2)) warn('The header has other flags');
  text('Signature', 2);
}

function streamRows(stream: Stream): void {
  const { start, index, footer, blocks } = stream;
  const check = numberAt(start + 7, 1) & 15;
  readRowWithDetails('Stream header', header);
  const block = (state: { i: number }): number => {
    const { unpadded, content } = blocks[state.i++]!;
    const size = alignUp(unpadded, 4);
    const value = `${byteCount(size)}, ${byteCount(content)} of content`;
    lazyBlock({ name: 'Block', size, limit: index, opened: blocks.length === 1 && start === 0 }, value, () =>
      blockFields(unpadded, check),
    );
    // Nothing is read, but each row takes its time.
    return 8192;
  };
  walk(index, { i: 0 }, block, 'More blocks');
  selectBetween(index, footer);
  const content = blocks.reduce((sum, each) => sum + each.content, 0);
  addRow('Index', `${counted(blocks.length, 'block')}, ${byteCount(content)} of content`);
  section(() => indexFields(stream));
  readRowWithDetails('Stream footer', () => footerFields(stream));
}

/** Without an index, all that can be found is the first block. */
function streamWithoutIndex(end: number, isOverLimit: boolean): void {
  readRowWithDetails('Stream header', header);
  if (isOverLimit) return opaque('Streams', end - position(), 'Only the last 1,000 are listed');
  damage('No index and footer lead back to this header');
  if (numberAt(position(), 1) === 0) return opaque('Unknown', end - position());
  readRowWithDetails('Block header', blockHeader);
  chunks(end);
}

function parse(): void {
  const streams = findStreams();
  setOffset(0);
  if (streams[0]?.start !== 0)
    streamWithoutIndex(streams[0]?.start ?? getFileSize(), streams.length === MOST_STREAMS);
  for (const stream of streams) {
    const gap = stream.start - position();
    opaque(/[^\0]/.test(charactersAt(position(), Math.max(0, gap))) ? 'Unknown' : 'Stream padding', gap);
    setOffset(stream.start);
    streamRows(stream);
  }
  trailingData();
}

recognise(XZ);

registerPackedFile({
  method: 'xz',
  signature: XZ,
  suffix: /\.(t)?xz$/i,
  expected: 'An xz file starts with FD 37 7A 58 5A 00',
  parse,
});
