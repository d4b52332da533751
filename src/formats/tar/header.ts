import { verify } from '../common/damage.js';
import { opaque, position, selectBetween, unixTime } from '../common/fields.js';
import { getName, unixMode } from '../common/members.js';
import { charactersAt } from '../common/peek.js';
import { lengthToNul } from '../common/strings.js';

export const BLOCK = 512;
export const TYPES: Record<string, string> = {
  '\0': 'File',
  0: 'File',
  1: 'Hard link',
  2: 'Symbolic link',
  3: 'Character device',
  4: 'Block device',
  5: 'Folder',
  6: 'FIFO',
  7: 'File',
  g: 'Global pax header',
  x: 'pax header',
  X: 'pax header',
  D: 'Folder listing',
  K: 'Long link header',
  L: 'Long name header',
  M: 'Continued file',
  S: 'Sparse file',
  V: 'Volume label',
};

export interface TarHeader {
  start: number;
  dataStart: number;
  dialect: 'ustar' | 'GNU' | 'V7';
  isIntact: boolean;
  type: string;
  name: string;
  link: string;
  mode: number;
  time: number;
  /** Of the data in the archive, and of a sparse file with its holes. */
  size: number;
  realSize?: number;
}

const [CHECKSUM_START, CHECKSUM_END] = [148, 156];
const LONGEST_SPARSE_MAP = 4096 * BLOCK;

/** Octal digits or, where the top bit is set, a binary number in two's complement. NaN if it is neither. */
function numberOf(field: string): number {
  if (field.charCodeAt(0) < 0x80) return Number(`0o0${field.replace(/^[ \0]+/, '').split(/[ \0]/)[0]}`);
  const bits = [...field].reduce((value, byte) => (value << 8n) | BigInt(byte.charCodeAt(0)), 0n);
  return Number(BigInt.asIntN(8 * field.length - 1, bits));
}

/** The sum of the bytes, with spaces for the checksum itself. Some old writers took them as signed. */
function checksumsOf(block: string): [unsigned: number, signed: number] {
  let [sum, high] = [0, 0];
  for (let i = 0; i < block.length; i++) {
    const byte = i >= CHECKSUM_START && i < CHECKSUM_END ? 32 : block.charCodeAt(i);
    sum += byte;
    high += byte >> 7;
  }
  return [sum, sum - 256 * high];
}

export const hasRightChecksum = (block: string): boolean =>
  block.length === BLOCK && checksumsOf(block).includes(numberOf(block.slice(CHECKSUM_START, CHECKSUM_END)));

/** The checksum is written as six octal digits, a NUL and a space. */
export function offerChecksum(start: number): void {
  const [sum] = checksumsOf(charactersAt(start, BLOCK));
  const field = `${sum.toString(8).padStart(6, '0')}\0 `;
  offerFix(
    [...field].map((character) => character.charCodeAt(0)),
    start + CHECKSUM_START,
  );
}

/** Text that ends at a NUL, or fills its field. */
export function textAt(offset: number, size: number): string {
  const length = lengthToNul(offset, size);
  selectBetween(offset, offset + (length < 0 ? size : length));
  return getName('windows-1252');
}

/** Reads a header without showing it, or gives undefined if the block is none. It moves the cursor. */
export function readHeader(start: number): TarHeader | undefined {
  const block = charactersAt(start, BLOCK);
  if (block.length < BLOCK) return undefined;
  const numberAt = (offset: number, size: number): number => numberOf(block.slice(offset, offset + size));
  const magic = block.slice(257, 263);
  const dialect = magic === 'ustar\0' ? 'ustar' : magic === 'ustar ' ? 'GNU' : 'V7';
  const isIntact = hasRightChecksum(block);
  const size = numberAt(124, 12);
  if (!(size >= 0) || (!isIntact && dialect === 'V7')) return undefined;

  const prefix = dialect === 'ustar' ? textAt(start + 345, 155) : '';
  const name = (prefix && `${prefix}/`) + textAt(start, 100);
  const type = block[156]!;
  let dataStart = start + BLOCK;
  // The map of a sparse file's parts can go on in further blocks, each with a flag for one more.
  let goesOn = type === 'S' && block[482] !== '\0';
  for (
    ;
    goesOn && dataStart + BLOCK <= Math.min(getFileSize(), start + LONGEST_SPARSE_MAP);
    dataStart += BLOCK
  ) {
    goesOn = charactersAt(dataStart + 504, 1) !== '\0';
  }
  return {
    start,
    dataStart,
    dialect,
    isIntact,
    type,
    name,
    link: textAt(start + 157, 100),
    mode: numberAt(100, 8),
    time: numberAt(136, 12),
    size,
    realSize: type === 'S' ? numberAt(483, 12) : undefined,
  };
}

function textField(name: string, size: number): void {
  const start = position();
  const value = textAt(start, size);
  selectBetween(start, start + size);
  addRow(name, value);
}

function numberField(name: string, size: number, wording: (value: number) => string = String): number {
  read(size);
  const value = numberOf(getStringValue());
  addRow(name, Number.isNaN(value) ? getStringValue() : wording(value));
  if (Number.isNaN(value)) warn('This is no octal number');
  return value;
}

function gnuFields(type: string): void {
  for (const name of ['Accessed', 'Changed']) numberField(name, 12, (time) => (time ? unixTime(time) : ''));
  if (type === 'M') numberField('Offset in the file', 12);
  if (type !== 'S') return;
  opaque('Unused', 17);
  addRecords('Sparse map', 4, 24, () => ({
    value: `At ${numberField('Offset', 12)}: ${numberField('Size', 12)} bytes`,
  }));
  opaque('Map goes on', 1);
  numberField('Real size', 12);
}

export function headerFields({ start, dialect, type, isIntact }: TarHeader): void {
  const block = charactersAt(start, BLOCK);
  textField('Name', 100);
  numberField('Mode', 8, (mode) => `${unixMode(mode)} (0${mode.toString(8)})`);
  numberField('User ID', 8);
  numberField('Group ID', 8);
  numberField('Size', 12);
  numberField('Modified', 12, unixTime);
  const checksum = numberField('Checksum', 8, (sum) => `0x${convertToHexString(sum, 4)}`);
  verify(checksum, isIntact ? checksum : checksumsOf(block)[0], 4, () => offerChecksum(start));
  read(1);
  addRow('Type', `${TYPES[type] ?? 'Unknown'} (${getStringValue().replace('\0', 'NUL')})`);
  textField('Link target', 100);
  if (dialect !== 'V7') {
    textField('Magic', 6);
    textField('Version', 2);
    textField('User', 32);
    textField('Group', 32);
    numberField('Device major', 8);
    numberField('Device minor', 8);
  }
  if (dialect === 'ustar') textField('Name prefix', 155);
  if (dialect === 'GNU') gnuFields(type);
  selectBetween(position(), start + BLOCK);
  addRow('Unused');
}
