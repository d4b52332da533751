import { next, withoutPadding } from '../common/fields.js';
import { nameOf } from '../common/names.js';
import { at, numberAt } from '../common/peek.js';
import { stringAt } from '../common/string-tables.js';
import { offsetOfAddress, type Mapping, type Span } from '../common/tables.js';
import { COMMANDS, CPU_SUBTYPES, CPU_TYPES, SECTION_TYPES } from './names.js';

export interface Command extends Span {
  type: string;
}

export interface Section extends Span {
  name: string;
  type: string;
  flags: number;
  relocations: Span;
  /** For stubs and pointers to symbols: where they start among the indirect symbols, and the size of a stub. */
  firstIndirect: number;
  stubSize: number;
}

export interface Segment extends Mapping {
  name: string;
  sections: Section[];
}

/** One Mach-O file, alone or inside a universal one. The offsets here count from the start of the whole file. */
export interface Image {
  base: number;
  /** The size of an address: 4 or 8. */
  word: number;
  bigEndian: boolean;
  cpu: string;
  commandArea: Span;
  commands: Command[];
  /** Why the list of commands ends early. */
  warning?: string;
  segments: Segment[];
  sections: Section[];
  libraries: string[];
  symbols: Span;
  strings: Span;
  indirectSymbols: Span;
}

const MOST_COMMANDS = 100_000;

export const sectionSize = (word: number): number => (word === 8 ? 80 : 68);
export const segmentWord = ({ type }: Command): number => (type === 'LC_SEGMENT_64' ? 8 : 4);
export const isSegment = ({ type }: Command): boolean => type === 'LC_SEGMENT' || type === 'LC_SEGMENT_64';

/** `arm64e`, `x86_64`. */
export function architectureOf(type: number, subtype: number): string {
  const cpu = nameOf(CPU_TYPES, type);
  const variant = CPU_SUBTYPES[cpu]?.[subtype & 0xffffff] ?? '';
  return /^[a-z]/.test(variant) ? variant : cpu;
}

/** The string of a command, whose first field says where in the command that is. */
export const stringOf = ({ offset, size }: Command): string =>
  stringAt(offset + numberAt(offset + 8, 4), offset + size);

/** The table that an offset and a count, one after the other, describe. */
export const spanAt = (base: number, field: number, entrySize = 1): Span => ({
  offset: base + numberAt(field, 4),
  size: numberAt(field + 4, 4) * entrySize,
});

function readName(): string {
  read(16);
  return withoutPadding(getText());
}

export function readSection(base: number, word: number): Section {
  const [name, segment] = [readName(), readName()];
  skip(word);
  const [size, offset] = [next(word), next(4), next(4)];
  const relocations = { offset: base + next(4), size: next(4) * 8 };
  const [flags, firstIndirect, stubSize] = [next(4), next(4), next(4)];
  const type = nameOf(SECTION_TYPES, flags & 0xff);
  // Debug files list the program's sections without their content, at offset 0.
  const hasContent = offset > 0 && !type.endsWith('ZEROFILL');
  return {
    name: `${segment},${name}`,
    type,
    flags,
    offset: base + offset,
    size: hasContent ? size : 0,
    relocations,
    firstIndirect,
    stubSize,
  };
}

function readSegment(base: number, command: Command): Segment[] {
  const word = segmentWord(command);
  const headerSize = 40 + 4 * word;
  if (command.size < headerSize) return [];
  return at(command.offset + 8, () => {
    const name = readName();
    read(word);
    const address = getBigIntValue();
    skip(word);
    const [offset, size] = [next(word), next(word)];
    skip(8);
    const length = Math.min(next(4), Math.floor((command.size - headerSize) / sectionSize(word)));
    const sections = Array.from({ length }, (_, index) =>
      at(command.offset + headerSize + index * sectionSize(word), () => readSection(base, word)),
    );
    return [{ name, address, offset: base + offset, size, sections }];
  });
}

function readCommands(area: Span, count: number, limit: number): { commands: Command[]; warning?: string } {
  const commands: Command[] = [];
  const end = Math.min(area.offset + area.size, limit);
  for (let offset = area.offset; commands.length < count;) {
    const size = numberAt(offset + 4, 4);
    if (commands.length === MOST_COMMANDS)
      return { commands, warning: `Only ${MOST_COMMANDS} commands are listed` };
    if (offset + 8 > end)
      return { commands, warning: `There is room for ${commands.length} of ${count} commands` };
    if (size < 8 || offset + size > end) {
      return {
        commands,
        warning: `Command ${commands.length} claims ${size} bytes, with ${end - offset} left`,
      };
    }
    commands.push({ type: nameOf(COMMANDS, numberAt(offset, 4)), offset, size });
    offset += size;
  }
  return { commands };
}

/** Reads the header and the load commands, without rows. */
export function readImage(base: number, limit: number, word: number, bigEndian: boolean): Image {
  const commandArea = { offset: base + 24 + word, size: numberAt(base + 20, 4) };
  const { commands, warning } = readCommands(commandArea, numberAt(base + 16, 4), limit);
  const segments = commands.filter(isSegment).flatMap((command) => readSegment(base, command));
  const tableOf = (type: string, field: number, entrySize: number): Span => {
    const command = commands.find((each) => each.type === type && each.size >= field + 8);
    return command ? spanAt(base, command.offset + field, entrySize) : { offset: 0, size: 0 };
  };
  return {
    base,
    word,
    bigEndian,
    cpu: nameOf(CPU_TYPES, numberAt(base + 4, 4)),
    commandArea,
    commands,
    warning,
    segments,
    sections: segments.flatMap(({ sections }) => sections),
    libraries: commands.filter(({ type }) => /(LOAD|REEXPORT).*_DYLIB$/.test(type)).map(stringOf),
    symbols: tableOf('LC_SYMTAB', 8, 8 + word),
    strings: tableOf('LC_SYMTAB', 16, 1),
    indirectSymbols: tableOf('LC_DYSYMTAB', 56, 4),
  };
}

/** Makes the latest row point to what is loaded at an address. */
export function linkAddress({ segments }: Image, address: bigint): void {
  pointTo(offsetOfAddress(segments, address));
}

/** Libraries are numbered from 1, in the order of their load commands. */
export function libraryOf({ libraries }: Image, ordinal: number): string {
  const special = ['this image', 'main executable', 'any library', 'any weak definition'][-ordinal];
  return libraries[ordinal - 1]?.replace(/.*\//, '') ?? special ?? `library ${ordinal}`;
}
