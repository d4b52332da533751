import { offerNumber, section, verify, warnIfPastEnd } from '../common/damage.js';
import { byteCount, counted, hex, opaque, position, selectBetween, uint } from '../common/fields.js';
import { baseName, inflateWithin, LARGEST_CHECKED, MIB } from '../common/members.js';
import { at, charactersAt, numberAt } from '../common/peek.js';
import type { Header } from './header-type.js';
import { headerFields, LOCAL, modifiedOf, readHeader, summaryOf } from './headers.js';
import { FLAGS, METHODS } from './names.js';

export const DESCRIPTOR = 'PK\x07\x08';
const PACKINGS: Record<number, 'stored' | 'deflate'> = { 0: 'stored', 8: 'deflate' };
const FIELD_NAMES = {
  name: 'name',
  method: 'method',
  crc: 'CRC',
  compressedSize: 'compressed size',
  size: 'size',
};
const TOO_LARGE = 'Not checked: over 64 MiB';

const packingOf = (header: Header): 'stored' | 'deflate' | undefined =>
  header.flags & FLAGS.Encrypted ? undefined : PACKINGS[header.method];

const costOf = (header: Header): number => Math.max(header.size, header.compressedSize);

/** The CRC of the data at `start`, or a message if it does not unpack to the size that the header states. */
function crcOfData(header: Header, start: number): number | string {
  const end = start + header.compressedSize;
  const isStored = header.method === 0;
  const unpacked = isStored ? undefined : inflateWithin(start, end, { unpacked: header.size });
  const size = unpacked?.bytes.length ?? end - start;
  if (!isStored && !unpacked) return `The data has more than its ${counted(header.size, 'byte')}`;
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
  if (stored === header.crc || !packingOf(header) || costOf(header) > LARGEST_CHECKED) return;
  if (dataStart + header.compressedSize > getFileSize()) return;
  const crc = at(dataStart, () => crcOfData(header, dataStart));
  if (typeof crc === 'number' && crc !== stored) offerNumber(crc, 4, offset);
}

function data(header: Header, start: number): void {
  const end = start + header.compressedSize;
  const isEncrypted = header.flags & FLAGS.Encrypted;
  const packing = packingOf(header);
  selectBetween(start, end);
  if (packing) addEmbeddedFile(baseName(header.name), packing);
  else if (isEncrypted) addRow('Encrypted data', byteCount(header.compressedSize));
  else
    addEmbeddedFile(
      'Compressed data',
      'stored',
      `Still packed with ${METHODS[header.method] ?? 'its method'}`,
    );
  warnIfPastEnd(end);
  if (!packing || end > getFileSize()) return;

  const cost = costOf(header);
  if (cost <= MIB) return checkData(header, start, end);
  setOffset(end);
  addRow('Checksum', cost > LARGEST_CHECKED ? TOO_LARGE : 'Open to check');
  if (cost <= LARGEST_CHECKED) section(() => checkData(header, start, end));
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
