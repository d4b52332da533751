import { guarded } from '../common/damage.js';
import {
  byteCount,
  counted,
  flags,
  hex,
  hexBytes,
  named,
  next,
  opaque,
  position,
  text,
  uint,
  unixTime,
} from '../common/fields.js';
import { address, coded, hexOf, nameOf } from '../common/names.js';
import { at, numberAt } from '../common/peek.js';
import { link, pointInto } from '../common/pointers.js';
import { records } from '../common/records.js';
import { showStrings } from '../common/string-tables.js';
import {
  isSegment,
  readSection,
  sectionSize,
  segmentWord,
  stringOf,
  type Command,
  type Image,
} from './image.js';
import {
  COMMANDS,
  CPU_SUBTYPES,
  CPU_TYPES,
  DYLD_TABLES,
  FILE_FLAGS,
  FILE_TYPES,
  LINKEDIT_TABLES,
  PLATFORMS,
  PROTECTIONS,
  SECTION_ATTRIBUTES,
  SECTION_TYPES,
  SEGMENT_FLAGS,
  TOOLS,
} from './names.js';

export function showCpu(bigEndian: boolean): void {
  const cpu = nameOf(CPU_TYPES, coded('CPU type', 4, CPU_TYPES));
  if (bigEndian) hex('CPU capabilities', 1);
  named('CPU subtype', 3, CPU_SUBTYPES[cpu] ?? {});
  if (!bigEndian) hex('CPU capabilities', 1);
}

export function showHeader({ word, bigEndian }: Image): void {
  hex('Magic', 4, `${word * 8}-bit, ${bigEndian ? 'big' : 'little'}-endian`);
  showCpu(bigEndian);
  named('File type', 4, FILE_TYPES);
  uint('Command count', 4);
  uint('Commands size', 4);
  flags('Flags', 4, FILE_FLAGS);
  if (word === 8) hex('Reserved', 4);
}

function showVersion(name: string): string {
  const packed = next(4);
  const version = [packed >>> 16, (packed >> 8) & 0xff, packed & 0xff].join('.');
  addRow(name, version);
  return version;
}

/** Shows the offset of a table whose number of entries comes next, and gives it. */
function tableOffset({ base }: Image, name: string, entrySize = 1): number {
  const offset = hex(name, 4);
  const size = numberAt(position(), 4) * entrySize;
  return size > 0 ? link(offset, base, size) : offset;
}

function showSectionHeader(image: Image, word: number): RowSummary {
  const { bigEndian } = image;
  const content = at(position(), () => readSection(image.base, word));
  const pointToContent = (): void => pointInto(content, 0, Infinity);
  pointToContent();
  const name = text('Name', 16, 'utf-8');
  text('Segment', 16, 'utf-8');
  const start = address('Address', word);
  pointToContent();
  const size = uint('Size', word);
  hex('Offset', 4);
  pointToContent();
  uint('Alignment', 4, 'As a power of two');
  tableOffset(image, 'Relocations offset', 8);
  uint('Relocation count', 4);
  if (bigEndian) flags('Attributes', 3, SECTION_ATTRIBUTES);
  named('Type', 1, SECTION_TYPES);
  if (!bigEndian) flags('Attributes', 3, SECTION_ATTRIBUTES);
  uint('Reserved 1', 4, 'First indirect symbol');
  uint('Reserved 2', 4, 'Size of a stub');
  if (word === 8) uint('Reserved 3', 4);
  return { name, value: `${byteCount(size)} at ${start}` };
}

function showSegment(image: Image, word: number, end: number): string {
  const name = text('Name', 16, 'utf-8');
  const [offset, fileSize] = [numberAt(position() + 2 * word, word), numberAt(position() + 3 * word, word)];
  const pointToContent = (): void => pointInto({ offset: image.base + offset, size: fileSize }, 0, fileSize);
  address('Address', word);
  pointToContent();
  const size = uint('Memory size', word);
  hex('Offset', word);
  pointToContent();
  uint('File size', word);
  flags('Maximum protection', 4, PROTECTIONS);
  const protection = flags('Initial protection', 4, PROTECTIONS);
  const count = uint('Section count', 4);
  const needed = position() + 4 + count * sectionSize(word);
  if (needed > end) warn('The command has no room for so many sections');
  flags('Flags', 4, SEGMENT_FLAGS);
  const parse = (): RowSummary => showSectionHeader(image, word);
  if (count > 0) records('Sections', Math.min(end, needed), { size: sectionSize(word), parse }, true);
  const access = [...'rwx'].map((letter, bit) => (protection & (1 << bit) ? letter : '-')).join('');
  return `${name} ${access} ${byteCount(size)}`.trim();
}

function showString(command: Command, isLibrary: boolean): string {
  link(uint('Name offset', 4), command.offset);
  if (isLibrary) {
    addRow('Timestamp', unixTime(next(4)));
    showVersion('Current version');
    showVersion('Compatible version');
  }
  const name = stringOf(command);
  read(Math.max(0, command.offset + command.size - position()));
  addRow('Name', name);
  return name;
}

function showBuildVersion(end: number): string {
  const platform = nameOf(PLATFORMS, named('Platform', 4, PLATFORMS));
  const summary = `${platform} ${showVersion('Minimum OS')}, SDK ${showVersion('SDK')}`;
  const parse = (): RowSummary => ({
    name: nameOf(TOOLS, named('Tool', 4, TOOLS)),
    value: showVersion('Version'),
  });
  if (uint('Tool count', 4) > 0) records('Tools', end, { size: 8, parse }, true);
  return summary;
}

function showDynamicSymbols(image: Image): string {
  const counts = ['local', 'defined', 'undefined'].map((kind) => {
    uint(`First ${kind}`, 4, 'Symbol index');
    return `${uint(`Count of ${kind}`, 4)} ${kind}`;
  });
  const entrySizes = {
    Contents: 8,
    Modules: 48 + image.word,
    References: 4,
    Indirect: 4,
    'Ext. reloc.': 8,
    'Local reloc.': 8,
  };
  for (const [table, entrySize] of Object.entries(entrySizes)) {
    tableOffset(image, `${table} offset`, entrySize);
    uint(`${table} count`, 4);
  }
  return counts.join(', ');
}

/** Shows the fields after the type and the size, and gives a summary. */
function showFields(image: Image, command: Command): string {
  const { type } = command;
  const end = command.offset + command.size;
  if (isSegment(command)) return showSegment(image, segmentWord(command), end);
  if (/^LC_(?!PREBOUND).*_DYLIB$/.test(type)) return showString(command, true);
  if (/DYLINKER|RPATH|ENVIRONMENT|LC_SUB_/.test(type)) return showString(command, false);
  if (type.startsWith('LC_VERSION_MIN')) return `${showVersion('Minimum OS')}, SDK ${showVersion('SDK')}`;
  if (LINKEDIT_TABLES[type]) {
    const offset = tableOffset(image, 'Data offset');
    return `${byteCount(uint('Data size', 4))} at ${hexOf(offset)}`;
  }
  switch (type) {
    case 'LC_SYMTAB': {
      tableOffset(image, 'Symbols offset', 8 + image.word);
      const count = uint('Symbol count', 4);
      tableOffset(image, 'Strings offset');
      uint('Strings size', 4);
      return counted(count, 'symbol');
    }
    case 'LC_DYSYMTAB':
      return showDynamicSymbols(image);
    case 'LC_DYLD_INFO':
    case 'LC_DYLD_INFO_ONLY':
      return DYLD_TABLES.filter((table) => {
        tableOffset(image, `${table} offset`);
        return uint(`${table} size`, 4) > 0;
      }).join(', ');
    case 'LC_UUID': {
      read(16);
      const uuid = hexBytes(getBytes(), '').replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
      addRow('UUID', uuid);
      return uuid;
    }
    case 'LC_MAIN': {
      const entry = address('Entry offset', 8);
      link(getNumberValue(), image.base);
      uint('Stack size', 8);
      return `Entry at ${entry}`;
    }
    case 'LC_BUILD_VERSION':
      return showBuildVersion(end);
    case 'LC_SOURCE_VERSION': {
      read(8);
      const packed = getBigIntValue();
      const version = [packed >> 40n, ...[30n, 20n, 10n, 0n].map((shift) => (packed >> shift) & 1023n)].join(
        '.',
      );
      addRow('Version', version);
      return version;
    }
    case 'LC_ENCRYPTION_INFO':
    case 'LC_ENCRYPTION_INFO_64':
      tableOffset(image, 'Data offset');
      uint('Data size', 4);
      return uint('Encryption system', 4) === 0 ? 'Not encrypted' : 'Encrypted';
    case 'LC_LINKER_OPTION': {
      const count = uint('String count', 4);
      showStrings(end);
      return counted(count, 'string');
    }
    default:
      return byteCount(command.size);
  }
}

export function showCommands(image: Image, end: number): void {
  for (const command of image.commands) {
    const commandEnd = command.offset + command.size;
    setOffset(command.offset);
    readRowWithDetails(command.type, () => {
      let value = '';
      guarded(() => {
        coded('Command', 4, COMMANDS);
        uint('Command size', 4);
        value = showFields(image, command);
        if (position() > commandEnd) warn('The command is too short to hold this field');
        opaque('Data', commandEnd - position());
      });
      setOffset(commandEnd);
      return { value };
    });
  }
  opaque('Unused', end - position());
}
