import { offerNumber, section, verify, warnIfPastEnd } from '../common/damage.js';
import { byteCount, counted, hex, opaque, position, selectBetween, uint } from '../common/fields.js';
import { baseName, largestChecked, MIB, unpackWithin } from '../common/members.js';
import { at, charactersAt, numberAt } from '../common/peek.js';
import type { Header } from './header-type.js';
import { headerFields, LOCAL, modifiedOf, readHeader, summaryOf } from './headers.js';
import { FLAGS, METHODS } from './names.js';

type Packing = 'stored' | CompressionMethod;

export const DESCRIPTOR = 'PK\x07\x08';
const PACKINGS: Record<number, Packing> = {
  0: 'stored',
  8: 'deflate',
  12: 'bzip2',
  14: 'lzma',
  20: 'zstd',
  93: 'zstd',
  95: 'xz',
};
const FIELD_NAMES = {
  name: 'name',
  method: 'method',
  crc: 'CRC',
  compressedSize: 'compressed size',
  size: 'size',
};

const packingOf = (header: Header): Packing | undefined =>
  header.flags & FLAGS.Encrypted ? undefined : PACKINGS[header.method];

const costOf = (header: Header): number => Math.max(header.size, header.compressedSize);

/** ZIP has a version, a length and the properties before LZMA, where a .lzma file has the properties and the size. */
function unpackLzma(header: Header, start: number, maxSize?: number): Decompressed {
  // Four bytes of the local header make the room for that.
  selectBetween(start - 4, start + Math.max(9, header.compressedSize));
  const bytes = getBytes().copyWithin(0, 8, 13);
  const hasEndMarker = header.flags & 2;
  for (let i = 0; i < 8; i++) bytes[5 + i] = hasEndMarker ? 0xff : header.size / 256 ** i;
  return getDecompressed('lzma', { bytes, maxSize });
}

/** The CRC of the data at `start`, or a message if it does not unpack to the size that the header states. */
function crcOfData(header: Header, start: number): number | string {
  const end = start + header.compressedSize;
  const packing = packingOf(header)!;
  let unpacked: Decompressed | undefined;
  if (packing === 'lzma') unpacked = unpackLzma(header, start, header.size);
  else if (packing !== 'stored') unpacked = unpackWithin(packing, start, end, { unpacked: header.size });
  const size = unpacked?.bytes.length ?? end - start;
  if (packing !== 'stored' && (!unpacked || unpacked.cut))
    return `The data has more than its ${counted(header.size, 'byte')}`;
  if (unpacked?.error) return unpacked.error;
  if (size !== header.size) return `The data has ${counted(size, 'byte')}, not ${header.size}`;
  selectBetween(start, end);
  return getCrc32(unpacked?.bytes);
}

/** Adds a row that says whether the data has the size and the CRC that the header states. */
function checkData(header: Header, start: number, end: number): void {
  const crc = crcOfData(header, start);
  setOffset(end);
  addRow('Checksum', `0x${convertToHexString(header.crc, 8)}`);
  if (typeof crc === 'string') warn(crc);
  else verify(header.crc, crc, 8, () => offerNumber(crc, 4, header.crcOffset));
}

/** Where the second copy of a member's CRC differs from the first, the data tells whether it is the wrong one. */
function offerCrcOfCopy(header: Header, dataStart: number, offset: number): void {
  const stored = numberAt(offset, 4);
  const packing = packingOf(header);
  if (stored === header.crc || !packing || costOf(header) > largestChecked(packing)) return;
  if (dataStart + header.compressedSize > getFileSize()) return;
  const crc = at(dataStart, () => crcOfData(header, dataStart));
  if (typeof crc === 'number' && crc !== stored) offerNumber(crc, 4, offset);
}

function data(header: Header, start: number): void {
  const end = start + header.compressedSize;
  const isEncrypted = header.flags & FLAGS.Encrypted;
  const packing = packingOf(header);
  selectBetween(start, end);
  if (packing === 'lzma')
    addEmbeddedFile(baseName(header.name), () => unpackLzma(header, start).bytes, 'Packed with LZMA');
  else if (packing) addEmbeddedFile(baseName(header.name), packing);
  else if (isEncrypted) addRow('Encrypted data', byteCount(header.compressedSize));
  else
    addEmbeddedFile(
      'Compressed data',
      'stored',
      `Still packed with ${METHODS[header.method] ?? 'its method'}`,
    );
  warnIfPastEnd(end);
  if (!packing || end > getFileSize()) return;

  const [cost, most] = [costOf(header), largestChecked(packing)];
  if (cost <= MIB) return checkData(header, start, end);
  setOffset(end);
  addRow('Checksum', cost > most ? `Not checked: over ${byteCount(most)}` : 'Open to check');
  if (cost <= most) section(() => checkData(header, start, end));
}

/** A writer that cannot go back puts the CRC and the sizes after the data. */
function descriptor(header: Header, local: Header, end: number): void {
  const isSigned = charactersAt(position(), 4) === DESCRIPTOR;
  const room = end - position() - (isSigned ? 8 : 4);
  const sizesAt = end - room;
  const agrees = (width: number): boolean =>
    numberAt(sizesAt, width) === header.compressedSize && numberAt(sizesAt + width, width) === header.size;
  // Not every writer announces sizes of eight bytes with a ZIP64 field, and not every such field means them.
  const widths = room >= 16 ? [8, 4] : [4];
  const width = widths.find(agrees) ?? (local.wideFields || room === 16 ? widths[0]! : 4);
  if (room < 2 * width) throw 'There is no room for the data descriptor';
  if (isSigned) hex('Signature', 4);
  const found = [hex('CRC-32', 4), uint('Compressed size', width), uint('Size', width)];
  if (found.join() !== [header.crc, header.compressedSize, header.size].join()) {
    warn('These values are not those of the central directory');
    offerCrcOfCopy(header, local.end, sizesAt - 4);
  }
}

function memberFields(header: Header, start: number, end: number): void {
  const local = readHeader(start, LOCAL);
  setOffset(start);
  if (!local) throw 'There is no whole local header here';
  const hasDescriptor = local.flags & FLAGS['Data descriptor'];
  selectBetween(start, local.end);
  addRow('Local header', byteCount(local.end - start));
  section(() => headerFields(local));
  const sums = hasDescriptor ? [] : (['crc', 'compressedSize', 'size'] as const);
  // A Unicode path need not be in both headers.
  const names = local.plainName === header.name || local.name === header.plainName ? [] : (['name'] as const);
  const key = ([...names, 'method', ...sums] as const).find((each) => local[each] !== header[each]);
  if (key)
    warn(`It has the ${FIELD_NAMES[key]} ${local[key]} where the central directory has ${header[key]}`);
  if (key === 'crc') offerCrcOfCopy(header, local.end, local.crcOffset);

  if (header.compressedSize > 0 || header.size > 0) data(header, local.end);
  const dataEnd = local.end + header.compressedSize;
  if (dataEnd > end) return;
  setOffset(dataEnd);
  if (hasDescriptor) readRowWithDetails('Data descriptor', () => descriptor(header, local, end));
  opaque('Unreferenced', end - position());
}

/** Adds the row of the member that lies from `start` to `end`. Nothing is read until it is opened. */
export function memberRow(header: Header, start: number, end: number): void {
  selectBetween(start, end);
  addRow(header.name, summaryOf(header), modifiedOf(header));
  if (start + 30 + header.compressedSize > end) warn('Its data overlaps what follows');
  warnIfPastEnd(end);
  section(() => memberFields(header, start, Math.min(end, getFileSize())));
}
