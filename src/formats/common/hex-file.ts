// The rows of Intel HEX and S-records: the memory that the file describes, and then its lines.
import { SIGNATURE_SIZE } from '../signatures.js';
import { damage, verify } from './damage.js';
import { byteCount, position, selectBetween, shortened, text } from './fields.js';
import { addressText, lineAt, startsWithRecord, type Dialect, type Line, type Loader } from './hex-lines.js';
import { MIB } from './members.js';
import { showMemory } from './memory-image.js';
import { charactersOf, recognise } from './recognise.js';
import { walk } from './walk.js';

const READ_AT_ONCE = 2 * MIB;
/** Room for the records of 16 MiB of flash. Much more would near a script's time limit. */
const LARGEST_READ = 48 * MIB;

const checksumOffset = ({ fields, record }: Line): number =>
  fields.reduce((offset, [, size]) => offset + 2 * size, record!.offset + record!.startCode.length + 2);

function verifyChecksum(line: Line): void {
  const { stored, computed } = line.record!;
  const digits = [...convertToHexString(computed, 2)].map((digit) => digit.charCodeAt(0));
  verify(stored, computed, 2, () => offerFix(digits, checksumOffset(line)));
}

function showFields(line: Line): void {
  setOffset(line.record!.offset);
  text('Start code', line.record!.startCode.length);
  for (const [name, size] of [['Count', 1] as const, ...line.fields, ['Checksum', 1] as const]) {
    read(2 * size);
    const digits = getStringValue().toUpperCase();
    if (name === 'Count') addRow(name, Number.parseInt(digits, 16));
    else if (size > 0) addRow(name, name === 'Data' ? digits.replace(/..\B/g, '$& ') : `0x${digits}`);
  }
  verifyChecksum(line);
}

function showLine(dialect: Dialect, loader: Loader): void {
  const line = lineAt(position(), dialect, loader);
  const { data, record } = line;
  selectBetween(line.offset, line.end);
  const value = data ? `${byteCount(data.bytes.length)} at ${addressText(data.address)}` : line.value;
  addRow(line.name, shortened(value ?? line.entry ?? '', 200));
  if (line.problem) warn(line.problem);
  else if (record?.stored !== record?.computed) verifyChecksum(line);
  if (record) addDetails(() => showFields(line));
  if (line.end === getFileSize() && !loader.mayEnd) damage('The file is cut short: it has no end record');
}

function showFile(dialect: Dialect): void {
  const size = getFileSize();
  if (size === 0) return damage('The file is empty');
  if (size <= READ_AT_ONCE) showMemory(dialect);
  else {
    read();
    const isTooLarge = size > LARGEST_READ;
    addRow(
      'Ranges and images',
      isTooLarge ? 'Not read: the file is over 48 MiB' : 'Open to read every record',
    );
    if (!isTooLarge) addDetails(() => showMemory(dialect));
  }
  selectBetween(0, size);
  addRow('Records', byteCount(size));
  addDetails(() => void walk(size, { base: 0, dataRecords: 0 }, (loader) => showLine(dialect, loader)), true);
}

export function registerHexFile(signature: RegExp, dialect: Dialect): void {
  recognise(signature, (file) => startsWithRecord(dialect, charactersOf(file, 0, SIGNATURE_SIZE)));
  registerParser(() => showFile(dialect));
}
