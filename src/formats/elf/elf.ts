// ELF: the executables, libraries, objects and core dumps of Linux and most other Unix systems.
import { damage } from '../common/damage.js';
import { byteCount, flags, named, next, opaque, position, uint } from '../common/fields.js';
import { nameOf } from '../common/names.js';
import { showRegions, type Part } from '../common/parts.js';
import { numberAt } from '../common/peek.js';
import { hasSignature, recognise } from '../common/recognise.js';
import { records, type Records } from '../common/records.js';
import { showStrings, stringAt } from '../common/string-tables.js';
import type { Span } from '../common/tables.js';
import { ELF } from '../signatures.js';
import {
  dynamicRecords,
  dynamicValue,
  showHashTable,
  showVersions,
  versionFinder,
  versionRecords,
} from './dynamic.js';
import {
  codeAddress,
  linkAddress,
  MOST_ENTRIES,
  readElf,
  showHeader,
  showProgramHeader,
  showSectionHeader,
  type Elf,
  type Section,
  type Segment,
  type Table,
} from './headers.js';
import { DYNAMIC_FLAGS, SECTION_FLAGS } from './names.js';
import { showNotes } from './notes.js';
import { packedRelocationRecords, relocationRecords, symbolRecords } from './symbols.js';

type Content = Pick<Part, 'value' | 'parse' | 'records'>;

const interpreter = ({ offset, size }: Span): Content => ({
  value: stringAt(offset, offset + size),
  parse: showStrings,
});

function showCompressed({ word }: Elf, name: string, end: number): void {
  const method = named('Compression', 4, { 1: 'zlib', 2: 'Zstandard' });
  if (word === 8) uint('Reserved', 4);
  uint('Uncompressed size', word);
  uint('Alignment', word);
  if (method !== 1 || position() >= end) return opaque('Compressed data', end - position());
  read(end - position());
  addEmbeddedFile(name, 'zlib');
}

function showGroup({ sections }: Elf, end: number): void {
  flags('Flags', 4, { COMDAT: 1 });
  records('Members', end, { size: 4, parse: () => ({ value: sections[next(4)]?.name ?? 'Unknown' }) }, true);
}

function addressRecords(elf: Elf): Records {
  const { word } = elf;
  const parse = (): RowSummary => {
    read(word);
    linkAddress(elf, codeAddress(elf, getBigIntValue()));
    return { value: getHex0xValue() };
  };
  return { size: word, parse };
}

function contentOf(elf: Elf, section: Section, versionOf: (symbol: number) => string): Content {
  const { name, type } = section;
  if (section.flags & SECTION_FLAGS.COMPRESSED!) return { parse: (end) => showCompressed(elf, name, end) };
  switch (type) {
    case 'SHT_SYMTAB':
    case 'SHT_SUNW_LDYNSYM':
      return { records: symbolRecords(elf, section) };
    case 'SHT_DYNSYM':
      return { records: symbolRecords(elf, section, versionOf) };
    case 'SHT_REL':
    case 'SHT_RELA':
      return { records: relocationRecords(elf, section) };
    case 'SHT_RELR':
      return { records: packedRelocationRecords(elf) };
    case 'SHT_DYNAMIC':
      return { records: dynamicRecords(elf, section, elf.sections[section.link]) };
    case 'SHT_GNU_versym':
      return { records: versionRecords(elf, section, versionOf) };
    case 'SHT_INIT_ARRAY':
    case 'SHT_FINI_ARRAY':
    case 'SHT_PREINIT_ARRAY':
      return { records: addressRecords(elf) };
    case 'SHT_GNU_verneed':
    case 'SHT_GNU_verdef':
      return { parse: (end) => showVersions(elf, section, end) };
    case 'SHT_HASH':
    case 'SHT_GNU_HASH':
      return { parse: (end) => showHashTable(elf, type === 'SHT_GNU_HASH', end) };
    case 'SHT_NOTE':
      // Microchip's tools give this type to any section that is not loaded, such as those of DWARF.
      if (elf.machine === 'dsPIC') return {};
      return { parse: (end) => showNotes(elf, section.alignment, end) };
    case 'SHT_GROUP':
      return { parse: (end) => showGroup(elf, end) };
    default:
      if (name === '.interp') return interpreter(section);
      return type === 'SHT_STRTAB' || section.flags & SECTION_FLAGS.STRINGS! ? { parse: showStrings } : {};
  }
}

function sectionRegions(elf: Elf): Part[] {
  const versionOf = versionFinder(elf);
  return elf.sections
    .filter(({ type }) => type !== 'SHT_NULL' && type !== 'SHT_NOBITS')
    .map((section) => {
      const { name, offset, size, type, flags } = section;
      const isLoaded = type === 'SHT_PROGBITS' && flags & SECTION_FLAGS.ALLOC!;
      let description = isLoaded ? 'Read-only data' : type;
      if (isLoaded && flags & SECTION_FLAGS.WRITE!) description = 'Data';
      if (isLoaded && flags & SECTION_FLAGS.EXECINSTR!) description = 'Code';
      return { name, offset, size, description, ...contentOf(elf, section, versionOf) };
    });
}

function segmentContent(elf: Elf, segment: Segment): Content | undefined {
  if (segment.type === 'PT_INTERP') return interpreter(segment);
  if (segment.type === 'PT_DYNAMIC') return { records: dynamicRecords(elf, segment) };
  if (segment.type === 'PT_NOTE') return { parse: (end) => showNotes(elf, segment.alignment, end) };
  return undefined;
}

/** For a file without section headers: a core dump, a stripped program, or one whose end is lost. */
function segmentRegions(elf: Elf, headersEnd: number): Part[] {
  let decoded = elf.segments.flatMap((segment): Part[] => {
    const content = segmentContent(elf, segment);
    return content ? [{ name: segment.type, offset: segment.offset, size: segment.size, ...content }] : [];
  });
  const loads = elf.segments.filter(({ type }) => type === 'PT_LOAD');
  const regions = loads.map((load): Part => {
    // The first segment usually takes in the headers, which have rows of their own.
    const offset = load.offset === 0 ? headersEnd : load.offset;
    const end = load.offset + load.size;
    const inner = decoded.filter((each) => each.offset >= offset && each.offset + each.size <= end);
    if (inner.length > 0) decoded = decoded.filter((each) => !inner.includes(each));
    return {
      name: 'PT_LOAD',
      offset,
      size: end - offset,
      value: `${load.access} ${byteCount(load.size)}`,
      description: inner.map(({ name }) => name).join(', '),
      parse: inner.length > 0 ? (limit) => showRegions(inner, limit, 'Data') : undefined,
    };
  });
  return [...regions, ...decoded];
}

function tableRegion(name: string, table: Table, parse: Records['parse']): Part {
  const { offset, count, entrySize } = table;
  const tooMany = count > MOST_ENTRIES ? `Only the first ${MOST_ENTRIES} entries are followed` : undefined;
  return {
    name,
    offset,
    size: count * entrySize,
    warning: table.warning ?? tooMany,
    records: { size: entrySize, parse },
  };
}

/** A library and a position-independent executable have the same type, and either may name an interpreter. */
function dynamicKindOf(elf: Elf): string {
  const dynamic = elf.segments.find(({ type }) => type === 'PT_DYNAMIC');
  if (!dynamic || dynamic.offset + dynamic.size > getFileSize()) return 'executable or shared object';
  const isPie = (dynamicValue(elf, dynamic, 'DT_FLAGS_1') ?? 0) & DYNAMIC_FLAGS.DT_FLAGS_1!.PIE!;
  if (!elf.segments.some(({ type }) => type === 'PT_INTERP')) return isPie ? 'executable' : 'shared object';
  // Older linkers set no flag, but give only an executable the entry that debuggers use.
  return isPie || dynamicValue(elf, dynamic, 'DT_DEBUG') !== undefined
    ? 'dynamic executable'
    : 'shared object';
}

function kindOf(elf: Elf): string {
  if (elf.isDebugFile) return 'debug symbols';
  return elf.type === 3
    ? dynamicKindOf(elf)
    : nameOf({ 1: 'object', 2: 'executable', 4: 'core dump' }, elf.type);
}

recognise(ELF);

registerParser(() => {
  setEndianness('big');
  const [wordClass, order] = [numberAt(4, 1), numberAt(5, 1)];
  if (!hasSignature(ELF)) {
    damage('Not an ELF file: it does not start with 7F 45 4C 46');
    return opaque('Data', getFileSize());
  }
  setEndianness(order === 2 ? 'big' : 'little');
  const elf = readElf(wordClass === 1 ? 4 : 8, order === 2);
  const isSound = [wordClass, order].every((value) => value === 1 || value === 2);
  const header: Part = {
    name: 'ELF header',
    offset: 0,
    size: 40 + 3 * elf.word,
    value: `${elf.word * 8}-bit ${elf.machine} ${kindOf(elf)}`,
    warning: isSound ? undefined : 'The class and the byte order must each be 1 or 2',
    opened: true,
    parse: () => showHeader(elf),
  };
  const segments = tableRegion('Program headers', elf.segmentTable, () => showProgramHeader(elf));
  const sections = tableRegion('Section headers', elf.sectionTable, (index) => showSectionHeader(elf, index));
  const headersEnd = header.size + (segments.offset === header.size ? segments.size : 0);
  const hasSections = elf.type !== 4 && elf.sections.length > 1;
  const content = hasSections ? sectionRegions(elf) : segmentRegions(elf, headersEnd);
  showRegions([header, segments, sections, ...content], getFileSize());
});
