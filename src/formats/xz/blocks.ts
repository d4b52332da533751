import { lazyBlock, payload } from '../common/blocks.js';
import { section, verify } from '../common/damage.js';
import { byteCount, hex, opaque, position } from '../common/fields.js';
import { enumOf, nameOf } from '../common/names.js';
import { numberAt, peek } from '../common/peek.js';
import { identifier, list, shown } from '../common/values.js';
import { walk } from '../common/walk.js';

export const CHECKS = enumOf('None CRC-32 4:CRC-64 10:SHA-256');
const FILTERS = enumOf('3:Delta x86 PowerPC IA-64 ARM ARM-Thumb SPARC ARM64 RISC-V 33:LZMA2');
const [DELTA, LZMA2] = [3, 33];
const RESETS = ['', 'new state', 'new properties', 'new dictionary'];

export const checkSize = (kind: number): number => kind && 4 << Math.floor((kind - 1) / 3);

export function nextNumber(): number {
  readLeb128();
  return Number(getLeb128Value());
}

export function number(name: string, description?: string): number {
  const value = nextNumber();
  addRow(name, value, description);
  return value;
}

/** Shows the CRC at the cursor, of the bytes from `start` up to it unless a size is given. */
export function crcRow(start: number, size = position() - start): void {
  const back = position();
  const computed = peek(start, size, getCrc32);
  setOffset(back);
  verify(hex('CRC-32', 4), computed);
}

const dictionary = (byte: number): string => byteCount((2 + (byte & 1)) * 2 ** (11 + (byte >> 1)));

function filter(): string {
  const id = nextNumber();
  const name = nameOf(FILTERS, id);
  addRow('Filter', name);
  const size = number('Size of the properties');
  if (id === LZMA2 && size === 1)
    return `${name} with a dictionary of ${dictionary(shown('Dictionary', 1, dictionary))}`;
  if (id === DELTA && size === 1) shown('Distance', 1, (less) => String(less + 1));
  else opaque('Properties', size);
  return name;
}

export function blockHeader(): RowSummary {
  const start = position();
  const end = start + 4 * shown('Size', 1, (words) => byteCount(4 * words + 4));
  const flags = hex('Flags', 1);
  if (flags & 0x40) number('Compressed size');
  if (flags & 0x80) number('Uncompressed size');
  const filters = Array.from({ length: (flags & 3) + 1 }, filter);
  if (position() > end) throw 'The filters run past the end of the header';
  opaque('Padding', end - position());
  crcRow(start);
  return { value: list(...filters) };
}

function chunk(limit: number): void {
  const [control = 0, a = 0, b = 0, c = 0, d = 0] = getBytesAt(position(), 5);
  if (control === 0) return void hex('End', 1);
  if (control > 2 && control < 0x80) throw 'This is not an LZMA2 chunk';
  const isStored = control <= 2;
  const content = (isStored ? 0 : (control & 31) << 16) + (a << 8) + b + 1;
  const headerSize = isStored ? 3 : control < 0xc0 ? 5 : 6;
  const size = headerSize + (isStored ? content : (c << 8) + d + 1);
  const description = RESETS[control === 1 ? 3 : (control >> 5) & 3];
  lazyBlock(
    { name: 'Chunk', size, limit, description },
    `${isStored ? 'Stored' : 'LZMA'}, ${byteCount(content)} of content`,
    (end) => {
      opaque('Control and sizes', Math.min(5, headerSize));
      if (headerSize === 6)
        shown('Properties', 1, (p) => `lc ${p % 9}, lp ${Math.floor(p / 9) % 5}, pb ${Math.floor(p / 45)}`);
      payload(end);
    },
  );
}

export function chunks(end: number): void {
  if (end <= position()) throw 'The block has no room for data';
  read(end - position());
  addRow('Data', byteCount(end - getOffset()));
  section(() => void walk(end, {}, () => chunk(end), 'More chunks'));
}

/** `unpadded` is the size of its header, data and check, as the index gives it. */
export function blockFields(unpadded: number, check: number): void {
  const end = position() + unpadded - checkSize(check);
  if (numberAt(position(), 1) === 0) throw 'The index lists a block here, and there is none';
  readRowWithDetails('Header', blockHeader, true);
  chunks(end);
  opaque('Padding', -unpadded & 3);
  const name = CHECKS[check] ?? 'Check';
  if (checkSize(check) > 8) identifier(name, checkSize(check), 'Of the content');
  else if (check) hex(name, checkSize(check), 'Of the content');
}
