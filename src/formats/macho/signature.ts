import { flags, hex, hexBytes, named, next, opaque, position, uint } from '../common/fields.js';
import { bitsOf, coded, enumOf, hexOf, nameOf } from '../common/names.js';
import { showRegions, type Part } from '../common/parts.js';
import { numberAt } from '../common/peek.js';
import { link } from '../common/pointers.js';
import { records } from '../common/records.js';
import { stringAt } from '../common/string-tables.js';
import { fitting } from '../common/tables.js';

const MOST_BLOBS = 64;
const LONGEST_TEXT = 0x10000;
const BLOBS = {
  0xfade0b01: 'CMS signature',
  0xfade0c01: 'Requirements',
  0xfade0c02: 'Code directory',
  0xfade0cc0: 'Embedded signature',
  0xfade7171: 'Entitlements',
  0xfade7172: 'DER entitlements',
};
const SLOTS = enumOf(`CODEDIRECTORY INFO REQUIREMENTS RESOURCEDIR APPLICATION ENTITLEMENTS 7:DER_ENTITLEMENTS
  0x1000:ALTERNATE_CODEDIRECTORY 0x10000:SIGNATURE`);
const SIGNING_FLAGS = bitsOf(
  '1:ADHOC 8:HARD KILL CHECK_EXPIRATION RESTRICT ENFORCEMENT REQUIRE_LV 16:RUNTIME LINKER_SIGNED',
);

function showCodeDirectory(start: number, end: number): void {
  const version = hex('Version', 4);
  flags('Flags', 4, SIGNING_FLAGS);
  const hashes = start + link(hex('Hashes offset', 4), start);
  const identifier = stringAt(start + numberAt(position(), 4), end);
  link(hex('Identifier offset', 4, identifier), start);
  const [special, pages] = [uint('Special slots', 4), uint('Code slots', 4)];
  uint('Signed size', 4);
  const size = uint('Hash size', 1);
  named('Hash type', 1, { 1: 'SHA-1', 2: 'SHA-256', 3: 'SHA-256, cut', 4: 'SHA-384' });
  uint('Platform', 1);
  uint('Page size', 1, 'As a power of two');
  if (version >= 0x20200) {
    opaque('Reserved', 4);
    link(hex('Scatter offset', 4), start);
    const team = numberAt(position(), 4);
    link(hex('Team offset', 4, team > 0 ? stringAt(start + team, end) : ''), start);
  }
  // The hashes of the special slots are numbered backwards from the first page's.
  const parse = (index: number): RowSummary => {
    read(size);
    const name = index < special ? nameOf(SLOTS, special - index) : `Page ${index - special}`;
    return { name, value: hexBytes(getBytes(), '').toLowerCase() };
  };
  const offset = Math.max(start, hashes - special * size);
  showRegions(
    [{ name: 'Hashes', offset, size: (special + pages) * size, records: { size, parse } }],
    end,
    'Data',
  );
}

function showBlob(end: number): void {
  const start = position();
  const kind = nameOf(BLOBS, coded('Magic', 4, BLOBS));
  uint('Size', 4);
  if (kind === 'Code directory') return showCodeDirectory(start, end);
  const size = end - position();
  if (size <= 0 || !/CMS|ntitlements/.test(kind)) return opaque('Data', size);
  read(size);
  if (kind === 'Entitlements' && size <= LONGEST_TEXT) addTextBox(getText());
  else addEmbeddedFile(kind);
}

/** A signature is big-endian, whatever the rest of the file is. */
export function showCodeSignature(end: number): void {
  setEndianness('big');
  const base = position();
  if (coded('Magic', 4, BLOBS) !== 0xfade0cc0) return warn('This is not the start of a signature');
  uint('Size', 4);
  const count = uint('Blob count', 4);
  if (count > MOST_BLOBS) return warn('No signature has so many parts');
  const blobs = Array.from({ length: fitting(position(), count, 8) }, (_, index): Part => {
    const offset = base + numberAt(position() + index * 8 + 4, 4);
    const name = nameOf(BLOBS, numberAt(offset, 4));
    const value = name === 'Code directory' ? stringAt(offset + numberAt(offset + 20, 4), end) : undefined;
    return { name, value, offset, size: Math.max(8, numberAt(offset + 4, 4)), parse: showBlob };
  });
  const parse = (): RowSummary => ({ name: nameOf(SLOTS, next(4)), value: hexOf(link(next(4), base)) });
  records('Index', Math.min(end, position() + count * 8), { size: 8, parse });
  showRegions(blobs, end, 'Padding');
}
