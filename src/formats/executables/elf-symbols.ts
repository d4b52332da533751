import { byteCount, named, namedBits, next, position, uint } from '../common/fields.js';
import { numberAt } from '../common/peek.js';
import {
  RELOCATION_TYPES,
  SPECIAL_SECTIONS,
  SYMBOL_BINDINGS,
  SYMBOL_TYPES,
  SYMBOL_VISIBILITIES,
} from './elf-names.js';
import { address, hexOf, nameOf } from './names.js';
import { stringField, stringIn } from './tables.js';
import type { Elf, Section } from './elf-headers.js';
import type { Records } from './regions.js';

const STT_SECTION = 3;
const [SHN_LORESERVE, SHN_XINDEX] = [0xff00, 0xffff];
const symbolSize = ({ word }: Elf): number => (word === 8 ? 24 : 16);

/** The name of a symbol's section. An index that is too large for the symbol is in a table of its own. */
function homeOf(
  { sections, largeIndexes }: Elf,
  table: Section,
  symbol: number,
  stored: number,
): string | undefined {
  if (stored > 0 && stored < SHN_LORESERVE) return sections[stored]?.name;
  const indexes = stored === SHN_XINDEX && largeIndexes.find(({ link }) => sections[link] === table);
  return indexes ? sections[numberAt(indexes.offset + symbol * 4, 4)]?.name : SPECIAL_SECTIONS[stored];
}

/** The symbol of a section has no name of its own, and goes by the section's. */
export function symbolName(elf: Elf, table: Section | undefined, index: number): string {
  if (!table || (index + 1) * symbolSize(elf) > table.size) return '';
  const offset = table.offset + index * symbolSize(elf);
  const info = offset + (elf.word === 8 ? 4 : 12);
  const name = stringIn(elf.sections[table.link], numberAt(offset, 4));
  if (name || (numberAt(info, 1) & 15) !== STT_SECTION) return name;
  return homeOf(elf, table, index, numberAt(info + 2, 2)) ?? '';
}

export function symbolRecords(elf: Elf, table: Section, versionOf?: (index: number) => string): Records {
  const { word, sections } = elf;
  const showExtent = (): [string, number] => [address('Value', word), uint('Size', word)];

  function parse(index: number): RowSummary {
    stringField('Name', 4, sections[table.link]);
    const early = word === 4 ? showExtent() : undefined;
    const type = nameOf(SYMBOL_TYPES, namedBits('Type', 4, SYMBOL_TYPES));
    const binding = nameOf(SYMBOL_BINDINGS, namedBits('Binding', 4, SYMBOL_BINDINGS));
    namedBits('Visibility', 2, SYMBOL_VISIBILITIES);
    const home = next(2);
    const homeName = homeOf(elf, table, index, home);
    addRow('Section', `${homeName ?? 'Unknown'} (${home})`);
    const [value, size] = early ?? showExtent();
    return {
      name: (symbolName(elf, table, index) || `[${index}]`) + (versionOf?.(index) ?? ''),
      value: home === 0 ? 'Undefined' : size > 0 ? `${value}, ${byteCount(size)}` : value,
      description: `${binding} ${type}${home === 0 ? '' : `, ${homeName ?? home}`}`,
    };
  }
  return { size: symbolSize(elf), parse };
}

export function relocationRecords(elf: Elf, table: Section): Records {
  const { word, machine } = elf;
  const types = RELOCATION_TYPES[machine] ?? {};
  const hasAddend = table.type === 'SHT_RELA';
  const symbols = table.link > 0 ? elf.sections[table.link] : undefined;

  function showSymbol(): string {
    const width = word === 8 ? 4 : 3;
    const index = numberAt(position(), width);
    const name = symbolName(elf, symbols, index);
    uint('Symbol', width, name);
    if (symbols && index * symbolSize(elf) >= symbols.size)
      warn(`There is no such symbol in ${symbols.name}`);
    return name;
  }

  /** The symbol and the type are two parts of one number, so their order is that of the bytes. */
  function showInfo(): [string, number] {
    const typeSize = word === 8 ? 4 : 1;
    if (machine === 'MIPS' && word === 8) {
      const symbol = showSymbol();
      uint('Special symbol', 1);
      named('Third type', 1, types);
      named('Second type', 1, types);
      return [symbol, named('Type', 1, types)];
    }
    if (elf.bigEndian) return [showSymbol(), named('Type', typeSize, types)];
    const type = named('Type', typeSize, types);
    return [showSymbol(), type];
  }

  function parse(): RowSummary {
    const name = address('Offset', word);
    const [symbol, type] = showInfo();
    let addend = 0n;
    if (hasAddend) {
      read(word);
      addend = getSignedBigIntValue();
      addRow('Addend', getSignedDecimalValue());
    }
    const shift = addend === 0n ? '' : addend < 0n ? ` - ${hexOf(-addend)}` : ` + ${hexOf(addend)}`;
    const value = symbol ? symbol + shift : hasAddend ? hexOf(addend) : '';
    return { name, value, description: types[type] ?? `Type ${type}` };
  }
  return { size: word * (hasAddend ? 3 : 2), parse };
}

/** An even word is an address; an odd one marks which of the words after the last are relocated too. */
export function packedRelocationRecords({ word }: Elf): Records {
  return {
    size: word,
    parse() {
      read(word);
      return { value: getHex0xValue(), description: getBigIntValue() & 1n ? 'Bitmap' : 'Address' };
    },
  };
}
