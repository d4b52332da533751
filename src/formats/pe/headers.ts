import { section, verify } from '../common/damage.js';
import {
  byteCount,
  counted,
  flags,
  hex,
  named,
  next,
  opaque,
  position,
  text,
  uint,
  unixTime,
} from '../common/fields.js';
import { coded, hexOf } from '../common/names.js';
import type { Part } from '../common/parts.js';
import { at, numberAt } from '../common/peek.js';
import { link, pointInto } from '../common/pointers.js';
import { records } from '../common/records.js';
import { directoryOf, offsetOf, rvaField, sectionOf, type Pe } from './image.js';
import { DIRECTORIES, DLL_FLAGS, FILE_FLAGS, MACHINES, SECTION_FLAGS, SUBSYSTEMS } from './names.js';

const MOST_SUMMED = 64 * 2 ** 20;

export function showTimestamp(): void {
  const seconds = next(4);
  // Reproducible builds put a hash here, so the number matters as well as the date.
  addRow('Timestamp', seconds === 0 ? 'None' : unixTime(seconds), '', `Hex: ${String(getHex0xValue())}`);
}

export function showVersion(name: string, partSize = 2): void {
  read(2 * partSize);
  addRow(name, getData(partSize).join('.'));
}

export function showDosHeader(): void {
  text('Magic', 2);
  for (const name of ['Bytes in last page', 'Page count', 'Relocation count', 'Header paragraphs'])
    uint(name, 2);
  for (const name of ['Least extra paragraphs', 'Most extra paragraphs']) uint(name, 2);
  for (const name of ['SS', 'SP', 'Checksum', 'IP', 'CS']) hex(name, 2);
  const [relocations, size] = [hex('Relocations offset', 2), numberAt(6, 2) * 4];
  if (size > 0) link(relocations, 0, size);
  hex('Overlay number', 2);
  opaque('Reserved', 32);
  link(hex('PE header offset', 4));
}

/** Microsoft's linker lists the tools that made the objects, masked with a key, between `DanS` and `Rich`. */
export function richHeader(pe: Pe): Part[] {
  const words = at(0, () => {
    read(Math.min(pe.header, 4096));
    return getData(4);
  });
  const last = words.lastIndexOf(0x68636952);
  const key = words[last + 1] ?? 0;
  const first = words.findIndex((word) => (word ^ key) === 0x536e6144);
  if (first < 16 || last < first + 4) return [];
  const parseTool = (): RowSummary => {
    const [id, count] = [(next(4) ^ key) >>> 0, (next(4) ^ key) >>> 0];
    return {
      name: `Product ${id >>> 16}`,
      value: `Build ${id & 0xffff}`,
      description: counted(count, 'object'),
    };
  };
  const parse = (end: number): void => {
    read(16);
    addRow('Start', 'DanS', 'Masked with the key');
    records('Tools', end - 8, { size: 8, parse: parseTool }, true);
    text('End', 4);
    hex('Key', 4);
  };
  return [{ name: 'Rich header', offset: first * 4, size: (last + 2 - first) * 4, parse }];
}

export function showFileHeader(): void {
  text('Signature', 4);
  coded('Machine', 2, MACHINES);
  uint('Section count', 2);
  showTimestamp();
  link(hex('Symbols offset', 4), 0, numberAt(position(), 4) * 18);
  uint('Symbol count', 4);
  uint('Optional header size', 2);
  flags('Characteristics', 2, FILE_FLAGS);
}

/** The ones' complement sum of the file's 16-bit words, without the checksum itself, plus the file's size. */
function checksumOfFile(field: number): number {
  let sum = 0;
  for (let start = 0; start < getFileSize(); start += 2 ** 20) {
    setOffset(start);
    read(Math.min(2 ** 20, getRemainingSize()));
    const bytes = getBytes().fill(0, Math.max(0, field - start), Math.max(0, field + 4 - start));
    for (let i = 0; i < bytes.length; i += 2) sum += bytes[i]! + (bytes[i + 1] ?? 0) * 256;
  }
  return ((sum - 1) % 0xffff) + 1 + getFileSize();
}

function showChecksum(): void {
  const field = position();
  const stored = hex('Checksum', 4);
  if (stored === 0) return setRowValue('None');
  section(() => {
    const computed = getFileSize() <= MOST_SUMMED ? at(0, () => checksumOfFile(field)) : undefined;
    if (computed === undefined) return addRow('Not verified', `The file is over ${byteCount(MOST_SUMMED)}`);
    hex('Whole file', 4);
    verify(stored, computed);
  });
}

export function showOptionalHeader(pe: Pe): void {
  const magic = coded('Magic', 2, { 0x10b: 'PE32', 0x20b: 'PE32+' });
  if (magic !== 0x10b && magic !== 0x20b) warn('Neither PE32 nor PE32+; read as PE32');
  showVersion('Linker version', 1);
  for (const name of ['Code size', 'Data size', 'Uninitialised data size']) uint(name, 4);
  rvaField(pe, 'Entry point');
  rvaField(pe, 'Base of code');
  if (pe.word === 4) rvaField(pe, 'Base of data');
  hex('Image base', pe.word);
  uint('Section alignment', 4);
  uint('File alignment', 4);
  for (const name of ['OS version', 'Image version', 'Subsystem version']) showVersion(name);
  uint('Win32 version', 4, 'Reserved');
  uint('Image size', 4);
  uint('Headers size', 4);
  showChecksum();
  named('Subsystem', 2, SUBSYSTEMS);
  flags('DLL characteristics', 2, DLL_FLAGS);
  for (const name of ['Stack reserve', 'Stack commit', 'Heap reserve', 'Heap commit']) uint(name, pe.word);
  hex('Loader flags', 4);
  const count = uint('Directory count', 4);
  if (count > DIRECTORIES.length) warn(`There are only ${DIRECTORIES.length} kinds of directory`);
}

export function showDirectoryEntry(pe: Pe, index: number): RowSummary {
  const name = DIRECTORIES[index];
  const isLoaded = name !== 'Certificates';
  const size = numberAt(position() + 4, 4);
  pointInto(name && directoryOf(pe, name), 0, size);
  const rva = isLoaded ? rvaField(pe, 'Address', size) : link(hex('Offset', 4), 0, size);
  if (isLoaded && rva > 0 && offsetOf(pe, rva) < 0) warn('No section of the file holds this address');
  uint('Size', 4);
  if (rva === 0) return { name, value: 'None' };
  return {
    name,
    value: `${byteCount(size)} at ${hexOf(rva)}`,
    description: isLoaded ? sectionOf(pe, rva)?.name : '',
  };
}

export const accessOf = (bits: number): string =>
  (bits & SECTION_FLAGS.READ! ? 'r' : '-') +
  (bits & SECTION_FLAGS.WRITE! ? 'w' : '-') +
  (bits & SECTION_FLAGS.EXECUTE! ? 'x' : '-');

export function showSectionHeader(pe: Pe, index: number): RowSummary {
  const start = position();
  const pointToContent = (): void => pointInto(pe.sections[index], 0, Infinity);
  pointToContent();
  const name = text('Name', 8, 'utf-8');
  if (/^\/\d+$/.test(name)) pointInto(pe.strings, Number(name.slice(1)));
  const size = uint('Virtual size', 4);
  const rva = hex('Virtual address', 4);
  pointToContent();
  uint('File size', 4);
  hex('Offset', 4);
  pointToContent();
  link(hex('Relocations offset', 4), 0, numberAt(start + 32, 2) * 10);
  link(hex('Line numbers offset', 4), 0, numberAt(start + 34, 2) * 6);
  uint('Relocation count', 2);
  uint('Line number count', 2);
  flags('Characteristics', 4, SECTION_FLAGS);
  return {
    name: pe.sections[index]?.name,
    value: `${accessOf(numberAt(start + 36, 4))} ${byteCount(size)} at ${hexOf(rva)}`,
  };
}
