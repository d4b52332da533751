import { hex, next, position, uint } from '../common/fields.js';
import { address, hexOf, nameOf } from '../common/names.js';
import { numberAt, peek } from '../common/peek.js';
import { pointInto } from '../common/pointers.js';
import type { Records } from '../common/records.js';
import { stringField, stringIn } from '../common/string-tables.js';
import { libraryOf, linkAddress, type Image, type Section } from './image.js';
import { RELOCATION_TYPES, STABS, SYMBOL_TYPES } from './names.js';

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

/** Whether the value is an address: for a symbol in a section, or a debug entry of a function or a variable. */
const hasAddress = (type: number): boolean => (type & 0xee) === 0x0e || [0x24, 0x26, 0x28].includes(type);

export function symbolRecords(image: Image): Records {
  function parse(index: number): RowSummary {
    const start = position();
    const section = image.sections[numberAt(start + 5, 1) - 1];
    const pointToContent = (): void => {
      if (section?.size && hasAddress(numberAt(start + 4, 1)))
        linkAddress(image, peek(start + 8, image.word, getBigIntValue));
    };
    pointToContent();
    const name = stringField('Name', 4, image.strings) || `[${index}]`;
    const type = next(1);
    addRow('Type', `${describeType(type)} (${hexOf(type)})`);
    const home = section?.name;
    uint('Section', 1, home);
    const ordinal = hex('Description', 2) >> 8;
    const isCommon = numberAt(position(), image.word) > 0;
    const value = address('Value', image.word);
    pointToContent();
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
    // Until it is first called, a lazy pointer leads to the code that binds it. The others are for the loader to fill.
    if (section.type === 'S_LAZY_SYMBOL_POINTERS' && getNumberValue() > 0)
      linkAddress(image, getBigIntValue());
    return { name, value: isPointer ? getHex0xValue() : '' };
  }
  return { size, parse };
}

/** The addresses of a section's relocations count from that section. */
export function relocationRecords(image: Image, section?: Section): Records {
  const types = RELOCATION_TYPES[image.cpu] ?? {};
  function parse(): RowSummary {
    const [first, info] = [numberAt(position(), 4), numberAt(position() + 4, 4)];
    const isScattered = first >= 0x80000000;
    const type = isScattered ? (first >> 24) & 15 : image.bigEndian ? info & 15 : info >>> 28;
    hex('Address', 4);
    // The second of a pair has a part of a value here.
    if (!types[type]?.endsWith('PAIR')) pointInto(section, isScattered ? first & 0xffffff : first);
    hex('Information', 4);
    if (isScattered) {
      return {
        name: hexOf(first & 0xffffff),
        value: hexOf(info),
        description: `${nameOf(types, type)}, scattered`,
      };
    }
    // These are C bit fields, which follow the byte order.
    const [target, isExternal] = image.bigEndian
      ? [info >>> 8, info & 0x10]
      : [info & 0xffffff, info & 0x8000000];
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
