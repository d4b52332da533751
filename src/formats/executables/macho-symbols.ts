import { hex, next, position, uint } from '../common/fields.js';
import { numberAt } from '../common/peek.js';
import { libraryOf, type Image, type Section } from './macho-image.js';
import { RELOCATION_TYPES, STABS, SYMBOL_TYPES } from './macho-names.js';
import { address, hexOf, nameOf } from './names.js';
import { stringField, stringIn } from './tables.js';
import type { Records } from './regions.js';

function symbolName({ symbols, strings, word }: Image, index: number): string {
  const entry = index * (8 + word);
  return entry < symbols.size ? stringIn(strings, numberAt(symbols.offset + entry, 4)) : `No symbol ${index}`;
}

function indirectName(image: Image, index: number): string {
  if (index * 4 >= image.indirectSymbols.size) return `[${index}]`;
  const symbol = numberAt(image.indirectSymbols.offset + index * 4, 4);
  if (symbol < 0x40000000) return symbolName(image, symbol);
  return symbol >= 0x80000000 ? 'Local' : 'Absolute';
}

function describeType(type: number): string {
  if (type & 0xe0) return `Debug ${nameOf(STABS, type)}`;
  return nameOf(SYMBOL_TYPES, type & 0x0e) + (type & 0x10 ? ' | PEXT' : '') + (type & 1 ? ' | EXT' : '');
}

export function symbolRecords(image: Image): Records {
  function parse(index: number): RowSummary {
    const name = stringField('Name', 4, image.strings) || `[${index}]`;
    const type = next(1);
    addRow('Type', `${describeType(type)} (${hexOf(type)})`);
    const home = image.sections[numberAt(position(), 1) - 1]?.name;
    uint('Section', 1, home);
    const ordinal = hex('Description', 2) >> 8;
    const isCommon = numberAt(position(), image.word) > 0;
    const value = address('Value', image.word);
    if ((type & 0xee) !== 0 || isCommon)
      return { name, value, description: describeType(type) + (home ? `, ${home}` : '') };
    const library = ordinal === 0xfe ? -2 : ordinal === 0xff ? -1 : ordinal;
    return { name, value: 'Undefined', description: ordinal > 0 ? `From ${libraryOf(image, library)}` : '' };
  }
  return { size: 8 + image.word, parse };
}

export function indirectRecords(image: Image): Records {
  return { size: 4, parse: (index) => ({ name: indirectName(image, index), value: hexOf(next(4)) }) };
}

/** Stubs and pointers to symbols are named by the indirect symbols, in the same order. */
export function stubRecords(image: Image, section: Section): Records | undefined {
  const isPointer = section.type.endsWith('SYMBOL_POINTERS');
  const size = isPointer ? image.word : section.stubSize;
  if (!isPointer && (section.type !== 'S_SYMBOL_STUBS' || size === 0)) return undefined;
  function parse(index: number): RowSummary {
    const name = indirectName(image, section.firstIndirect + index);
    read(size);
    return { name, value: isPointer ? getHex0xValue() : '' };
  }
  return { size, parse };
}

export function relocationRecords(image: Image): Records {
  const types = RELOCATION_TYPES[image.cpu] ?? {};
  function parse(): RowSummary {
    const [first, info] = [hex('Address', 4), hex('Information', 4)];
    if (first >= 0x80000000) {
      return {
        name: hexOf(first & 0xffffff),
        value: hexOf(info),
        description: `${nameOf(types, (first >> 24) & 15)}, scattered`,
      };
    }
    // These are C bit fields, which follow the byte order.
    const [target, isExternal, type] = image.bigEndian
      ? [info >>> 8, info & 0x10, info & 15]
      : [info & 0xffffff, info & 0x8000000, info >>> 28];
    const description = types[type] ?? `Type ${type}`;
    if (description.endsWith('ADDEND'))
      return { name: hexOf(first), value: hexOf((target << 8) >> 8), description };
    return {
      name: hexOf(first),
      value: isExternal ? symbolName(image, target) : image.sections[target - 1]?.name,
      description,
    };
  }
  return { size: 8, parse };
}
