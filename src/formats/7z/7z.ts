// 7z: a start header that leads to the header at the end, and packed data between them. The header is mostly packed
// too, and a small one in its place then says how.
import { unreadable } from '../common/blocks.js';
import { cutShort, section, verify } from '../common/damage.js';
import { byteCount, counted, hex, hexBytes, opaque, select, uint } from '../common/fields.js';
import { LARGEST_CHECKED } from '../common/members.js';
import { showParts, type Part } from '../common/parts.js';
import { numberAt, peek } from '../common/peek.js';
import { hasSignature, recognise } from '../common/recognise.js';
import type { Span } from '../common/tables.js';
import { list, shown } from '../common/values.js';
import { SEVEN_ZIP } from '../signatures.js';
import { coderNames, isEncrypted, methodOf, unpack } from './coders.js';
import { ID, readHeader, readStreams, START_SIZE, type Block, type Member } from './header.js';
import { contentRow, listRows, memberRows } from './members.js';
import { Reader, type Property } from './reader.js';

const TOO_LARGE = `A header over ${byteCount(LARGEST_CHECKED)} is not read`;

function startFields(header: Span, crc?: number): void {
  opaque('Signature', 6);
  shown('Version', 2, (version) => `${version & 0xff}.${version >> 8}`);
  verify(hex('Start CRC-32', 4, 'Of the next three fields'), getCrc32(getBytesAt(12, 20)));
  uint('Header offset', 8);
  pointTo(header.offset, header.size);
  uint('Header size', 8);
  const stored = hex('Header CRC-32', 4);
  if (crc !== undefined) verify(stored, crc);
}

function blockRow(block: Block): void {
  const { number, coders, packed, size, streams } = block;
  select(packed.offset, packed.size);
  addRow(
    `Block ${number}`,
    list(coderNames(block).join(' '), byteCount(size)),
    counted(streams.length, 'file'),
  );
  pointTo(packed.offset, packed.size);
  section(() => {
    select(packed.offset, packed.size);
    coderNames(block).forEach((name, i) =>
      addRow('Coder', name, hexBytes(coders[i]!.properties.subarray(0, 64))),
    );
    addRow('Packed size', packed.size);
    addRow('Unpacked size', size);
  });
}

/** `place` selects a range of the header, or all of one that is packed. */
function propertyRows(
  properties: Property[],
  blocks: Block[],
  place: (start: number, end: number) => Span,
): void {
  for (const { id, start, end, inner } of properties) {
    const area = place(start, end);
    select(area.offset, area.size);
    addRow(
      Object.entries(ID).find(([, each]) => each === id)?.[0] ?? `Property ${id}`,
      byteCount(end - start),
    );
    if (id === ID.Coders) section(() => listRows(blocks, area, 'block', blockRow));
    else if (inner.length > 0) section(() => propertyRows(inner, blocks, place));
  }
}

function summaryOf(blocks: Block[], members: Member[]): string {
  const folders = members.filter(({ isFolder }) => isFolder).length;
  const coders = new Map(
    blocks.flatMap(coderNames).map((name) => [name === 'AES' ? 'encrypted' : name, true]),
  );
  return list(
    counted(members.length - folders, 'file'),
    folders && counted(folders, 'folder'),
    byteCount(blocks.reduce((sum, { size }) => sum + size, 0)),
    ...[...coders.keys()].slice(0, 8),
    blocks.some(({ streams }) => streams.length > 1) && 'solid',
  );
}

/** Adds to `parts` as it goes, so that they stay when it throws. The last is then the one that is damaged. */
function readArchive(start: Part, header: Span, parts: Part[]): void {
  let blocks: Block[] = [];
  const addHeader = (name: string, area: Span, bytes: Uint8Array, packing?: Block): Reader => {
    const reader = new Reader(bytes);
    const top = reader.found;
    const place = (from: number, to: number): Span =>
      packing ? area : { offset: area.offset + from, size: to - from };
    const parse = (): void => {
      if (packing) contentRow('header.bin', { block: packing, offset: 0, size: packing.size });
      propertyRows(top, bytes[0] === ID.Header ? blocks : headerBlocks, place);
    };
    parts.push({ name, ...area, parse, description: packing && `${byteCount(packing.size)} unpacked` });
    return reader;
  };
  let headerBlocks: Block[] = [];
  let reader = addHeader('Header', header, peek(header.offset, header.size, getBytes));
  if (reader.bytes[0] === ID['Packed header']) {
    parts.at(-1)!.description = 'Says how the real one is packed';
    reader.number();
    const [block] = (headerBlocks = readStreams(reader));
    if (!block) throw 'It names no packed header';
    const index =
      parts.push({ name: 'Packed header', ...block.packed, description: coderNames(block).join(' ') }) - 1;
    if (isEncrypted(block)) return void (start.value = 'Encrypted, with the names of its files');
    if (!methodOf(block)) throw 'Its coders are not decoded, so the files cannot be listed';
    if (block.size > LARGEST_CHECKED) throw TOO_LARGE;
    const bytes = unpack(block, block.size);
    parts.splice(index);
    reader = addHeader('Packed header', block.packed, bytes, block);
    if (block.crc !== undefined && block.crc !== getCrc32(bytes))
      parts.at(-1)!.warning = 'Its checksum is wrong';
  }
  const listing = readHeader(reader);
  blocks = listing.blocks;
  start.value = summaryOf(blocks, listing.members);
  const [first, last] = [blocks[0]?.packed, blocks.at(-1)?.packed];
  const area =
    first && last
      ? { offset: first.offset, size: last.offset + last.size - first.offset }
      : { offset: START_SIZE, size: 0 };
  const value = `${byteCount(area.size)} packed`;
  parts.unshift({
    name: 'Members',
    ...area,
    value,
    opened: true,
    parse: () => memberRows(listing.members, area),
  });
}

function sevenZip(): void {
  const header = { offset: START_SIZE + numberAt(12, 8), size: numberAt(20, 8) };
  const missing = header.offset + header.size - getFileSize();
  const crc =
    missing > 0 || header.size > LARGEST_CHECKED ? undefined : peek(header.offset, header.size, getCrc32);
  const start: Part = {
    name: 'Start header',
    offset: 0,
    size: START_SIZE,
    value: '',
    parse: () => startFields(header, crc),
  };
  const parts: Part[] = [];
  if (missing > 0) start.warning = `${cutShort(missing)}. It may be the first of several volumes`;
  else if (crc === undefined) start.warning = TOO_LARGE;
  else if (getCrc32(getBytesAt(12, 20)) !== numberAt(8, 4)) start.warning = 'Its checksum is wrong';
  else if (crc !== numberAt(28, 4)) start.warning = 'The checksum of the header is wrong';
  else if (header.size === 0) start.value = summaryOf([], []);
  try {
    if (crc !== undefined && header.size > 0) readArchive(start, header, parts);
  } catch (problem) {
    if (typeof problem !== 'string') throw problem;
    parts.at(-1)!.warning = problem;
  }
  setOffset(0);
  showParts([start, ...parts], getFileSize(), ({ offset }) =>
    offset < header.offset ? 'Packed data' : 'Trailing data',
  );
}

recognise(SEVEN_ZIP);

registerParser(() => {
  if (hasSignature(SEVEN_ZIP)) sevenZip();
  else unreadable(getFileSize(), 'The file does not start with the signature of 7z');
});
