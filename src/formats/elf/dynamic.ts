import { byteCount, flags, hex, next, position, uint } from '../common/fields.js';
import { bitsOf, coded, hexOf, nameOf, type Names } from '../common/names.js';
import { showRegions, type Part } from '../common/parts.js';
import { numberAt } from '../common/peek.js';
import { link } from '../common/pointers.js';
import { records, type Records } from '../common/records.js';
import { stringField, stringIn } from '../common/string-tables.js';
import { fitting, offsetOfAddress, once, type Span } from '../common/tables.js';
import { codeAddress, linkAddress, type Elf, type Section } from './headers.js';
import { DYNAMIC_FLAGS, DYNAMIC_TAGS, MACHINE_DYNAMIC_TAGS } from './names.js';
import { symbolName } from './symbols.js';

const MOST_SEARCHED = 4096;
const ADDRESS_TAGS =
  /(GOT|HASH|TAB|SHNDX|^DT_REL[AR]?|JMPREL|ARRAY|TLSDESC_PLT|VER(SYM|DEF|NEED)|RLD_MAP|GLINK|OPD)$/;
const VERSION_FLAGS = bitsOf('BASE WEAK INFO');

export function dynamicValue({ word }: Elf, table: Span, wanted: string): number | undefined {
  const count = fitting(table.offset, Math.min(MOST_SEARCHED, table.size / (2 * word)), 2 * word);
  for (let index = 0; index < count; index++) {
    const offset = table.offset + index * 2 * word;
    const tag = numberAt(offset, word);
    if (tag === 0) break;
    if (DYNAMIC_TAGS[tag] === wanted) return numberAt(offset + word, word);
  }
  return undefined;
}

/** As the loader finds them, which works without section headers. */
function loadedStrings(elf: Elf, table: Span): Span | undefined {
  const offset = offsetOfAddress(elf.loads, BigInt(dynamicValue(elf, table, 'DT_STRTAB') ?? -1));
  return offset < 0 ? undefined : { offset, size: dynamicValue(elf, table, 'DT_STRSZ') ?? 0 };
}

export function dynamicRecords(elf: Elf, table: Span, linkedStrings?: Span): Records {
  const { word } = elf;
  const tags = { ...DYNAMIC_TAGS, ...MACHINE_DYNAMIC_TAGS[elf.machine] };
  const strings = once(() => linkedStrings ?? loadedStrings(elf, table));
  function parse(): RowSummary {
    const name = nameOf(tags, coded('Tag', word, tags));
    if (/NEEDED|SONAME|PATH|AUDIT|CONFIG|AUXILIARY|FILTER/.test(name)) {
      return { name, value: stringField('Value', word, strings()) };
    }
    const number = next(word);
    let value: unknown = hexOf(getBigIntValue());
    if (DYNAMIC_FLAGS[name]) value = getFlagsValue(DYNAMIC_FLAGS[name]);
    else if (name === 'DT_PLTREL') value = getEnumValue(DYNAMIC_TAGS);
    else if (/(SZ|ENT|NUM|COUNT)$/.test(name)) value = number;
    addRow('Value', value);
    if (/INIT$|FINI$/.test(name)) linkAddress(elf, codeAddress(elf, getBigIntValue()));
    else if (ADDRESS_TAGS.test(name)) linkAddress(elf, getBigIntValue());
    return { name, value };
  }
  return { size: 2 * word, parse };
}

/** The offsets of the entries of a list in which each says how far away the next is. */
function chain(first: number, size: number, end: number, most: number): number[] {
  const offsets = [];
  for (let offset = first; offset + size <= end && offsets.length < most;) {
    offsets.push(offset);
    const step = numberAt(offset + size - 4, 4);
    if (step < size) break;
    offset += step;
  }
  return offsets;
}

interface VersionEntry extends Part {
  /** The number by which symbols refer to it. */
  index?: number;
}

/** The entries of a section of needed or of defined versions. Each has a list of auxiliary entries. */
function versionEntries(elf: Elf, table: Section): VersionEntry[] {
  const strings = elf.sections[table.link];
  const end = Math.min(table.offset + table.size, getFileSize());
  const nameAt = (offset: number): string => stringIn(strings, numberAt(offset, 4));
  const entries: VersionEntry[] = [];
  const add = (
    name: string,
    value: string,
    offset: number,
    size: number,
    show: (start: number) => void,
    index?: number,
  ): void => {
    const parse = (): void => {
      show(offset);
      link(uint('Next', 4, 'Offset from this entry'), offset);
    };
    entries.push({ name, value, offset, size, parse, index });
  };
  const showFile = (start: number): void => {
    uint('Revision', 2);
    uint('Version count', 2);
    stringField('File', 4, strings);
    link(uint('First version', 4, 'Offset from this entry'), start);
  };
  const showNeed = (): void => {
    hex('Hash', 4);
    flags('Flags', 2, VERSION_FLAGS);
    uint('Index', 2);
    stringField('Name', 4, strings);
  };
  const showDefinition = (start: number): void => {
    uint('Revision', 2);
    flags('Flags', 2, VERSION_FLAGS);
    uint('Index', 2);
    uint('Name count', 2);
    hex('Hash', 4);
    link(uint('First name', 4, 'Offset from this entry'), start);
  };

  const isNeeded = table.type === 'SHT_GNU_verneed';
  for (const offset of chain(table.offset, isNeeded ? 16 : 20, end, MOST_SEARCHED)) {
    if (entries.length > MOST_SEARCHED) break;
    if (isNeeded) {
      add('Library', nameAt(offset + 4), offset, 16, showFile);
      for (const need of chain(offset + numberAt(offset + 8, 4), 16, end, numberAt(offset + 2, 2))) {
        add('Version', nameAt(need + 8), need, 16, showNeed, numberAt(need + 6, 2));
      }
    } else {
      const first = offset + numberAt(offset + 12, 4);
      add('Version', nameAt(first), offset, 20, showDefinition, numberAt(offset + 4, 2));
      chain(first, 8, end, numberAt(offset + 6, 2)).forEach((name, i) => {
        add(i ? 'Parent' : 'Name', nameAt(name), name, 8, () => stringField('Name', 4, strings));
      });
    }
  }
  // Two definitions may share one name entry.
  return [...new Map(entries.map((entry) => [entry.offset, entry])).values()];
}

export function showVersions(elf: Elf, table: Section, end: number): void {
  showRegions(versionEntries(elf, table), end);
}

/** Gives the suffix of a dynamic symbol: `@@V` for the default version of a definition, else `@V`. */
export function versionFinder(elf: Elf): (symbol: number) => string {
  const sectionOf = (type: string): Section | undefined => elf.sections.find((each) => each.type === type);
  const namesIn = (table: Section | undefined): Names => {
    const entries = table ? versionEntries(elf, table) : [];
    return Object.fromEntries(entries.map(({ index = 0, value = '' }) => [index, value as string]));
  };
  const indexes = sectionOf('SHT_GNU_versym');
  const defined = once(() => namesIn(sectionOf('SHT_GNU_verdef')));
  const needed = once(() => namesIn(sectionOf('SHT_GNU_verneed')));
  return (symbol) => {
    const entry = indexes && symbol * 2 < indexes.size ? numberAt(indexes.offset + symbol * 2, 2) : 0;
    const index = entry & 0x7fff;
    if (index < 2) return '';
    if (defined()[index]) return `${entry === index ? '@@' : '@'}${defined()[index]}`;
    return `@${needed()[index] ?? index}`;
  };
}

export function versionRecords(elf: Elf, table: Section, versionOf: (symbol: number) => string): Records {
  return {
    size: 2,
    parse(index) {
      const description = symbolName(elf, elf.sections[table.link], index) + versionOf(index);
      return { value: next(2), description };
    },
  };
}

export function showHashTable({ word }: Elf, isGnu: boolean, end: number): void {
  const showArray = (name: string, count: number, size: number, inHex: boolean): void => {
    const stop = position() + count * size;
    const parse = (): RowSummary => {
      read(size);
      return { value: inHex ? getHex0xValue() : getDecimalValue() };
    };
    records(name, Math.min(stop, end), { size, parse });
    if (stop > end) warn(`The section has no room for ${byteCount(count * size)}`);
  };
  const buckets = uint('Bucket count', 4);
  uint(isGnu ? 'First symbol' : 'Chain count', 4);
  if (isGnu) {
    const bloomWords = uint('Bloom filter size', 4, 'In words');
    uint('Bloom shift', 4);
    showArray('Bloom filter', bloomWords, word, true);
  }
  showArray('Buckets', buckets, 4, false);
  showArray('Chains', Math.floor((end - position()) / 4), 4, isGnu);
}
