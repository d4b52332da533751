// Mach-O: the programs, libraries and objects of macOS and iOS, alone or several in one universal (fat) file.
import { damage } from '../common/damage.js';
import { byteCount, counted, hex, opaque, position, uint } from '../common/fields.js';
import { showRegions, type Part } from '../common/parts.js';
import { numberAt } from '../common/peek.js';
import { link } from '../common/pointers.js';
import { recognise } from '../common/recognise.js';
import { records } from '../common/records.js';
import { showStrings } from '../common/string-tables.js';
import { fitting } from '../common/tables.js';
import { MACHO } from '../signatures.js';
import { showCommands, showCpu, showHeader } from './commands.js';
import { showChainedFixups, showExports, showFunctionStarts, showOpcodes } from './dyld.js';
import { architectureOf, readImage, spanAt, type Command, type Image, type Section } from './image.js';
import { DYLD_TABLES, LINKEDIT_TABLES } from './names.js';
import { showCodeSignature } from './signature.js';
import { indirectRecords, relocationRecords, stubRecords, symbolRecords } from './symbols.js';

/** A Java class has the magic of a universal file, and then a version of 45 or more where this has a count. */
const MOST_ARCHITECTURES = 44;
/** In a universal file up to this size, the first architecture is shown without a click. */
const OPENED_AT_ONCE = 2 ** 20;
const THIN_MAGICS = [0xfeedface, 0xfeedfacf, 0xcefaedfe, 0xcffaedfe];
const FAT_MAGICS = [0xcafebabe, 0xcafebabf];
const KINDS: Record<number, string> = {
  1: 'object',
  2: 'executable',
  4: 'core dump',
  6: 'library',
  7: 'dynamic linker',
  8: 'bundle',
  10: 'debug symbols',
  11: 'kernel extension',
};

function decoderOf(image: Image, table: string): Part['parse'] {
  if (table === 'Exports') return (end) => showExports(image, end);
  if (table === 'Function starts') return (end) => showFunctionStarts(image, end);
  if (table === 'Chained fixups') return (end) => showChainedFixups(image, end);
  if (table === 'Code signature') return showCodeSignature;
  return DYLD_TABLES.includes(table) ? (end) => showOpcodes(image, table === 'Rebases', end) : undefined;
}

function tableRegions(image: Image, { type, offset, size }: Command): Part[] {
  const regionAt = (name: string, field: number, entrySize = 1): Part[] =>
    field + 8 > size
      ? []
      : [{ name, ...spanAt(image.base, offset + field, entrySize), parse: decoderOf(image, name) }];
  if (type.startsWith('LC_DYLD_INFO'))
    return DYLD_TABLES.flatMap((name, index) => regionAt(name, 8 + index * 8));
  if (type === 'LC_DYSYMTAB') {
    const tables = [...regionAt('External relocations', 64, 8), ...regionAt('Local relocations', 72, 8)];
    return tables.map((table) => ({ ...table, records: relocationRecords(image) }));
  }
  return LINKEDIT_TABLES[type] ? regionAt(LINKEDIT_TABLES[type], 8) : [];
}

function sectionRegions(image: Image, section: Section): Part[] {
  const { name, offset, size, type, flags, relocations } = section;
  const parse = type === 'S_CSTRING_LITERALS' ? showStrings : undefined;
  const description = flags & 0x80000400 ? 'Code' : parse ? 'Strings' : '';
  return [
    { name, offset, size, description, parse, records: stubRecords(image, section) },
    { name: `Relocations of ${name}`, ...relocations, records: relocationRecords(image, section) },
  ];
}

/** Shows the Mach-O file between the cursor and `end`. */
function showImage(end: number): void {
  const base = position();
  setEndianness('big');
  const variant = THIN_MAGICS.indexOf(numberAt(base, 4));
  if (variant < 0) {
    // A universal static library holds an archive for each architecture.
    const isArchive = base > 0 && numberAt(base, 4) === 0x213c6172;
    if (!isArchive) damage('Not a Mach-O file: its first four bytes are none of the magic numbers');
    return opaque(isArchive ? 'Archive' : 'Data', end - base);
  }
  setEndianness(variant < 2 ? 'big' : 'little');
  const image = readImage(base, end, variant % 2 ? 8 : 4, variant < 2);
  const { commands, segments } = image;
  const kind = KINDS[numberAt(base + 12, 4)] ?? 'file';
  const cutSegment = segments.find(({ offset, size }) => size > 0 && offset + size > end);
  const regions: Part[] = [
    {
      name: 'Mach-O header',
      offset: base,
      size: 24 + image.word,
      value: `${architectureOf(numberAt(base + 4, 4), numberAt(base + 8, 4))} ${kind}`,
      opened: true,
      parse: () => showHeader(image),
    },
    {
      name: 'Load commands',
      ...image.commandArea,
      value: counted(commands.length, 'command'),
      warning: image.warning ?? (cutSegment && `Segment ${cutSegment.name} reaches past the end of the file`),
      parse: (limit) => showCommands(image, limit),
    },
    ...image.sections.flatMap((section) => sectionRegions(image, section)),
    // The memory in a core dump has no sections.
    ...segments
      .filter(({ name, offset, sections }) => sections.length === 0 && offset > base && name !== '__LINKEDIT')
      .map(({ name, offset, size }) => ({ name: name || 'Segment', offset, size })),
    ...commands.flatMap((command) => tableRegions(image, command)),
    { name: 'Symbols', ...image.symbols, records: symbolRecords(image) },
    { name: 'Indirect symbols', ...image.indirectSymbols, records: indirectRecords(image) },
    { name: 'Strings', ...image.strings, parse: showStrings },
  ];
  showRegions(regions, end);
}

function showSlice(name: string, end: number): void {
  const start = position();
  read(end - start);
  addEmbeddedFile(name, 'stored', 'This architecture alone');
  setOffset(start);
  showImage(end);
}

function showUniversal(word: number): void {
  const entrySize = word === 8 ? 32 : 20;
  const declared = numberAt(4, 4);
  const count = Math.min(declared, MOST_ARCHITECTURES);
  const nameAt = (entry: number): string => architectureOf(numberAt(entry, 4), numberAt(entry + 4, 4));
  const slices = Array.from({ length: fitting(8, count, entrySize) }, (_, index): Part => {
    const entry = 8 + index * entrySize;
    const [name, offset, size] = [nameAt(entry), numberAt(entry + 8, word), numberAt(entry + 8 + word, word)];
    const opened = index === 0 && getFileSize() <= OPENED_AT_ONCE;
    return { name, offset, size, opened, parse: (end) => showSlice(name, end) };
  });

  function showEntry(): RowSummary {
    const name = nameAt(position());
    showCpu(true);
    link(hex('Offset', word), 0, numberAt(position(), word));
    const size = uint('Size', word);
    uint('Alignment', 4, 'As a power of two');
    if (word === 8) hex('Reserved', 4);
    return { name, value: byteCount(size) };
  }
  function parse(end: number): void {
    hex('Magic', 4);
    uint('Count', 4);
    if (declared !== count || count === 0)
      warn(`Expected 1 to ${MOST_ARCHITECTURES}; a Java class has more here`);
    records('Architectures', end, { size: entrySize, parse: showEntry });
  }
  const value = slices.map(({ name }) => name).join(', ');
  const header = {
    name: 'Universal header',
    offset: 0,
    size: 8 + count * entrySize,
    value,
    opened: true,
    parse,
  };
  showRegions([header, ...slices], getFileSize());
}

recognise(MACHO);

registerParser(() => {
  setEndianness('big');
  const variant = FAT_MAGICS.indexOf(numberAt(0, 4));
  if (variant < 0) showImage(getFileSize());
  else showUniversal(variant === 0 ? 4 : 8);
});
