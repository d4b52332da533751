import { byteCount, named, namedBits, next, position, uint } from '../common/fields.js';
import { address, hexOf, nameOf } from '../common/names.js';
import { numberAt, peek } from '../common/peek.js';
import { pointInto } from '../common/pointers.js';
import type { Records } from '../common/records.js';
import { stringField, stringIn } from '../common/string-tables.js';
import { codeAddress, linkAddress, storedPart, type Elf, type Section } from './headers.js';
import {
  RELOCATION_TYPES,
  SPECIAL_SECTIONS,
  SYMBOL_BINDINGS,
  SYMBOL_TYPES,
  SYMBOL_VISIBILITIES,
} from './names.js';

const [STT_FUNC, STT_SECTION, STT_TLS] = [2, 3, 6];
const ET_REL = 1;
const [SHN_LORESERVE, SHN_XINDEX] = [0xff00, 0xffff];
const symbolSize = ({ word }: Elf): number => (word === 8 ? 24 : 16);

/** A symbol's section. An index that is too large for the symbol is in a table of its own. */
function sectionOfSymbol(
  { sections, largeIndexes }: Elf,
  table: Section,
  symbol: number,
  stored: number,
): Section | undefined {
  if (stored > 0 && stored < SHN_LORESERVE) return sections[stored];
  const indexes = stored === SHN_XINDEX && largeIndexes.find(({ link }) => sections[link] === table);
  return indexes ? sections[numberAt(indexes.offset + symbol * 4, 4)] : undefined;
}

const homeOf = (elf: Elf, table: Section, symbol: number, stored: number): string | undefined =>
  sectionOfSymbol(elf, table, symbol, stored)?.name ?? SPECIAL_SECTIONS[stored];

/** What the symbol at the cursor stands for, in the terms of `pointInto`. */
function placeOfSymbol(elf: Elf, table: Section, index: number): Parameters<typeof pointInto> {
  const { word } = elf;
  const [valueAt, infoAt] = word === 8 ? [position() + 8, position() + 4] : [position() + 4, position() + 12];
  const home = storedPart(sectionOfSymbol(elf, table, index, numberAt(infoAt + 2, 2)));
  if (!home) return [undefined, 0];
  const type = numberAt(infoAt, 1) & 15;
  let value = peek(valueAt, word, getBigIntValue);
  if (type === STT_FUNC) value = codeAddress(elf, value);
  // In an object the value counts from the section. Elsewhere it is an address, or counts from the thread's data.
  if (elf.type !== ET_REL) {
    if (type === STT_TLS) value += elf.segments.find((each) => each.type === 'PT_TLS')?.address ?? 0n;
    value -= home.address;
  }
  return [home, Number(value), numberAt(valueAt + word, word)];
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

  function parse(index: number): RowSummary {
    const place = placeOfSymbol(elf, table, index);
    const showExtent = (): [string, number] => {
      const value = address('Value', word);
      pointInto(...place);
      return [value, uint('Size', word)];
    };
    pointInto(...place);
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
    if (elf.type === ET_REL) pointInto(storedPart(elf.sections[table.info]), getNumberValue());
    else linkAddress(elf, getBigIntValue());
    const [symbol, type] = showInfo();
    let addend = 0n;
    if (hasAddend) {
      read(word);
      addend = getSignedBigIntValue();
      addRow('Addend', getSignedDecimalValue());
      if (types[type]?.endsWith('RELATIVE')) linkAddress(elf, getBigIntValue());
    }
    const shift = addend === 0n ? '' : addend < 0n ? ` - ${hexOf(-addend)}` : ` + ${hexOf(addend)}`;
    const value = symbol ? symbol + shift : hasAddend ? hexOf(addend) : '';
    return { name, value, description: types[type] ?? `Type ${type}` };
  }
  return { size: word * (hasAddend ? 3 : 2), parse };
}

/** An even word is an address; an odd one marks which of the words after the last are relocated too. */
export function packedRelocationRecords(elf: Elf): Records {
  const { word } = elf;
  return {
    size: word,
    parse() {
      read(word);
      const isBitmap = getBigIntValue() & 1n;
      if (!isBitmap) linkAddress(elf, getBigIntValue());
      return { value: getHex0xValue(), description: isBitmap ? 'Bitmap' : 'Address' };
    },
  };
}
