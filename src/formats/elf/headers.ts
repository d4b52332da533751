import { byteCount, flags, hex, hexBytes, named, next, opaque, position, uint } from '../common/fields.js';
import { address, coded, nameOf, type Names } from '../common/names.js';
import { at, numberAt } from '../common/peek.js';
import { link, pointInto } from '../common/pointers.js';
import { stringField, stringIn } from '../common/string-tables.js';
import { fitting, offsetOfAddress, type Mapping, type Span } from '../common/tables.js';
import {
  FILE_TYPES,
  MACHINE_FLAGS,
  MACHINE_SECTION_TYPES,
  MACHINE_SEGMENT_TYPES,
  MACHINES,
  OS_ABIS,
  SECTION_FLAGS,
  SECTION_TYPES,
  SEGMENT_FLAGS,
  SEGMENT_TYPES,
  SOLARIS_SECTION_TYPES,
} from './names.js';

export interface Table {
  offset: number;
  count: number;
  entrySize: number;
  /** Why the entries cannot be read. */
  warning?: string;
}

export interface Segment extends Mapping {
  type: string;
  access: string;
  alignment: number;
}

export interface Section extends Mapping {
  name: string;
  type: string;
  flags: number;
  link: number;
  info: number;
  alignment: number;
}

/** What the decoders need to know of the file. */
export interface Elf {
  /** The size of an address: 4 or 8. */
  word: number;
  bigEndian: boolean;
  type: number;
  machine: string;
  segmentTypes: Names;
  sectionTypes: Names;
  segmentTable: Table;
  sectionTable: Table;
  segments: Segment[];
  /** The segments that map addresses to bytes of this file. */
  loads: Segment[];
  sections: Section[];
  sectionNames?: Span;
  /** The sections that hold the section indexes of symbols, where 16 bits are too few. */
  largeIndexes: Section[];
  /** Split off from a program, whose headers it keeps without the content that they describe. */
  isDebugFile: boolean;
}

/** Entries past this many are listed in their table, but what they point at is not. */
export const MOST_ENTRIES = 200_000;

function tableOf(offset: number, count: number, entrySize: number, leastSize: number): Table {
  if (offset === 0) return { offset, count: 0, entrySize: leastSize };
  if (entrySize >= leastSize) return { offset, count, entrySize };
  const warning = `The header gives an entry ${entrySize} bytes; read as ${leastSize}, the least that it can have`;
  return { offset, count, entrySize: leastSize, warning };
}

function entriesOf<T>({ offset, count, entrySize }: Table, readEntry: () => T): T[] {
  const length = Math.min(MOST_ENTRIES, fitting(offset, count, entrySize));
  return Array.from({ length }, (_, index) => at(offset + index * entrySize, readEntry));
}

const accessOf = (bits: number): string => [...'rwx'].map((c, i) => (bits & (4 >> i) ? c : '-')).join('');

function nextAddress(word: number): bigint {
  read(word);
  return getBigIntValue();
}

function readSegment(word: number, types: Names): Segment {
  const type = nameOf(types, next(4));
  // The flags moved to the front in 64-bit files, to keep the addresses aligned.
  const early = word === 8 ? next(4) : 0;
  const [offset, address] = [next(word), nextAddress(word), next(word)];
  const [size] = [next(word), next(word)];
  return {
    type,
    offset,
    address,
    size,
    access: accessOf(word === 8 ? early : next(4)),
    alignment: next(word),
  };
}

function readSection(word: number, types: Names): Omit<Section, 'name'> & { nameOffset: number } {
  const [nameOffset, type, flags, address] = [next(4), nameOf(types, next(4)), next(word), nextAddress(word)];
  const [offset, size, linked, info] = [next(word), next(word), next(4), next(4)];
  return { nameOffset, type, flags, address, offset, size, link: linked, info, alignment: next(word) };
}

function lacksLoadedContent(sections: Section[]): boolean {
  const loaded = sections.filter(({ flags }) => flags & SECTION_FLAGS.ALLOC!);
  return (
    loaded.some(({ type, flags }) => type === 'SHT_NOBITS' && flags & SECTION_FLAGS.EXECINSTR!) &&
    loaded.every(({ type }) => type === 'SHT_NOBITS' || type === 'SHT_NOTE')
  );
}

/** Reads the header and its two tables, without rows. */
export function readElf(word: number, bigEndian: boolean): Elf {
  const machine = MACHINES[numberAt(18, 2)] ?? `machine ${numberAt(18, 2)}`;
  const half = (index: number): number => numberAt(30 + 3 * word + 2 * index, 2);
  const sectionsAt = numberAt(24 + 2 * word, word);
  // Numbers that are too large for the header are kept in the first section header.
  const extended = (offset: number, size: number): number =>
    sectionsAt && numberAt(sectionsAt + offset, size);
  const segmentCount = half(1) === 0xffff ? extended(12 + 4 * word, 4) || 0xffff : half(1);
  const sectionCount = half(3) || extended(8 + 3 * word, word);
  const namesIndex = half(4) === 0xffff ? extended(8 + 4 * word, 4) : half(4);

  const segmentTypes = { ...SEGMENT_TYPES, ...MACHINE_SEGMENT_TYPES[machine] };
  const systemTypes = OS_ABIS[numberAt(7, 1)] === 'SOLARIS' ? SOLARIS_SECTION_TYPES : {};
  const sectionTypes = { ...SECTION_TYPES, ...systemTypes, ...MACHINE_SECTION_TYPES[machine] };
  const segmentTable = tableOf(numberAt(24 + word, word), segmentCount, half(0), 8 + 6 * word);
  const sectionTable = tableOf(sectionsAt, sectionCount, half(2), 16 + 6 * word);
  const segments = entriesOf(segmentTable, () => readSegment(word, segmentTypes));
  const unnamed = entriesOf(sectionTable, () => readSection(word, sectionTypes));
  const sectionNames = namesIndex > 0 ? unnamed[namesIndex] : undefined;
  if (namesIndex >= sectionTable.count && sectionTable.count > 0) {
    sectionTable.warning = `The header puts the names in section ${namesIndex}, which does not exist`;
  }
  const sections = unnamed.map((each, index) => ({
    ...each,
    name: stringIn(sectionNames, each.nameOffset) || `Section ${index}`,
  }));
  const type = numberAt(16, 2);
  const isDebugFile = lacksLoadedContent(sections);
  return {
    word,
    bigEndian,
    type,
    machine,
    segmentTypes,
    sectionTypes,
    segmentTable,
    sectionTable,
    segments,
    loads: isDebugFile ? [] : segments.filter((each) => each.type === 'PT_LOAD'),
    sections,
    sectionNames,
    largeIndexes: sections.filter((each) => each.type === 'SHT_SYMTAB_SHNDX'),
    isDebugFile,
  };
}

/** Makes the latest row point to what is loaded at an address. */
export function linkAddress({ loads }: Elf, address: bigint): void {
  if (address > 0n) pointTo(offsetOfAddress(loads, address));
}

/** On ARM, the lowest bit of a function's address only says that it is Thumb code. */
export const codeAddress = ({ machine }: Elf, address: bigint): bigint =>
  machine === 'ARM' ? address & ~1n : address;

/** The bytes of a section, if offsets and addresses in it lead to bytes of the file. */
export const storedPart = (section: Section | undefined): Section | undefined =>
  section && section.type !== 'SHT_NOBITS' && !(section.flags & SECTION_FLAGS.COMPRESSED!)
    ? section
    : undefined;

export function showHeader(elf: Elf): void {
  const { word, machine, segmentTable, sectionTable } = elf;
  read(4);
  addRow('Magic', hexBytes(getBytes()), '\\x7FELF');
  named('Class', 1, { 1: '32-bit', 2: '64-bit' });
  named('Byte order', 1, { 1: 'Little-endian', 2: 'Big-endian' });
  uint('Header version', 1);
  named('OS ABI', 1, OS_ABIS);
  uint('ABI version', 1);
  opaque('Padding', 7);
  named('Type', 2, FILE_TYPES);
  named('Machine', 2, MACHINES);
  uint('Version', 4);
  hex('Entry point', word);
  linkAddress(elf, codeAddress(elf, getBigIntValue()));
  link(hex('Segment table', word, 'e_phoff'), 0, segmentTable.count * segmentTable.entrySize);
  link(hex('Section table', word, 'e_shoff'), 0, sectionTable.count * sectionTable.entrySize);
  if (MACHINE_FLAGS[machine]) flags('Flags', 4, MACHINE_FLAGS[machine]);
  else hex('Flags', 4);
  uint('Header size', 2);
  uint('Segment entry', 2, 'e_phentsize');
  uint('Segment count', 2, 'e_phnum');
  uint('Section entry', 2, 'e_shentsize');
  uint('Section count', 2, 'e_shnum');
  uint('Names section', 2, 'e_shstrndx');
}

export function showProgramHeader({ word, segmentTypes, isDebugFile }: Elf): RowSummary {
  const { type, access, offset, size } = at(position(), () => readSegment(word, segmentTypes));
  const pointToContent = (): void => pointInto(isDebugFile ? undefined : { offset, size }, 0, size);
  pointToContent();
  coded('Type', 4, segmentTypes);
  if (word === 8) flags('Flags', 4, SEGMENT_FLAGS);
  hex('Offset', word);
  pointToContent();
  const start = address('Virtual address', word);
  if (start !== '0x0') pointToContent();
  hex('Physical address', word);
  uint('File size', word);
  if (!isDebugFile && size > 0 && offset + size > getFileSize())
    warn('The segment reaches past the end of the file');
  const memorySize = uint('Memory size', word);
  if (word === 4) flags('Flags', 4, SEGMENT_FLAGS);
  uint('Alignment', word);
  return { name: type, value: `${access} ${byteCount(memorySize)} at ${start}` };
}

export function showSectionHeader(elf: Elf, index: number): RowSummary {
  const { word, sectionTypes, sections } = elf;
  const content = /^SHT_(NULL|NOBITS)$/.test(sections[index]?.type ?? '') ? undefined : sections[index];
  const pointToContent = (): void => pointInto(content, 0, Infinity);
  pointToContent();
  const name = stringField('Name', 4, elf.sectionNames);
  const type = coded('Type', 4, sectionTypes);
  flags('Flags', word, SECTION_FLAGS);
  if (hex('Address', word) > 0) pointToContent();
  hex('Offset', word);
  pointToContent();
  const size = uint('Size', word);
  const linked = numberAt(position(), 4);
  uint('Link', 4, linked > 0 ? sections[linked]?.name : '');
  if (linked >= elf.sectionTable.count) warn('There is no such section');
  uint('Info', 4);
  uint('Alignment', word);
  uint('Entry size', word);
  return { name: `[${index}] ${name}`.trim(), value: `${nameOf(sectionTypes, type)}, ${byteCount(size)}` };
}
