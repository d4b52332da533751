import { hex, next, position, withoutPadding } from '../common/fields.js';
import { nameOf } from '../common/names.js';
import { at, numberAt, peek } from '../common/peek.js';
import { stringAt, stringIn } from '../common/string-tables.js';
import { fitting, type Span } from '../common/tables.js';
import { DIRECTORIES, MACHINES } from './names.js';

export interface Section extends Span {
  name: string;
  rva: number;
  flags: number;
}

export type DirectoryName = (typeof DIRECTORIES)[number];

/** What the decoders need to know of the file. An RVA is an address relative to where the image is loaded. */
export interface Pe {
  /** The size of an address: 4 or 8. */
  word: number;
  machine: string;
  header: number;
  optionalHeader: Span;
  directoryTable: Span;
  sectionTable: Span;
  symbols: Span;
  strings: Span;
  sections: Section[];
}

function readSection(strings: Span): Section {
  read(8);
  const short = withoutPadding(getText());
  // A long name is written as its offset in the string table.
  const name = (/^\/\d+$/.test(short) && stringIn(strings, Number(short.slice(1)))) || short;
  skip(4);
  const [rva, size, offset] = [next(4), next(4), next(4)];
  skip(12);
  return { name, rva, size: offset > 0 ? size : 0, offset, flags: next(4) };
}

/** Reads the headers, without rows. */
export function readPe(header: number): Pe {
  const optional = header + 24;
  const optionalSize = numberAt(header + 20, 2);
  const word = numberAt(optional, 2) === 0x20b ? 8 : 4;
  const fixedSize = 80 + 4 * word;
  const directoryCount = Math.min(DIRECTORIES.length, numberAt(optional + fixedSize - 4, 4));
  const symbolsAt = numberAt(header + 12, 4);
  const symbols = { offset: symbolsAt, size: symbolsAt && numberAt(header + 16, 4) * 18 };
  const stringsAt = symbols.offset + symbols.size;
  const strings = { offset: stringsAt, size: symbolsAt && Math.max(4, numberAt(stringsAt, 4)) };
  const sectionCount = numberAt(header + 6, 2);
  const sectionTable = { offset: optional + optionalSize, size: sectionCount * 40 };
  return {
    word,
    machine: nameOf(MACHINES, numberAt(header + 4, 2)),
    header,
    optionalHeader: { offset: optional, size: fixedSize },
    directoryTable: { offset: optional + fixedSize, size: directoryCount * 8 },
    sectionTable,
    symbols,
    strings,
    sections: Array.from({ length: fitting(sectionTable.offset, sectionCount, 40) }, (_, index) =>
      at(sectionTable.offset + index * 40, () => readSection(strings)),
    ),
  };
}

export const sectionOf = ({ sections }: Pe, rva: number): Section | undefined =>
  sections.find((section) => rva >= section.rva && rva < section.rva + section.size);

/** Where an RVA is in the file, or -1. The headers are loaded as they are. */
export function offsetOf(pe: Pe, rva: number): number {
  const section = sectionOf(pe, rva);
  if (section) return section.offset + rva - section.rva;
  return rva > 0 && rva < numberAt(pe.optionalHeader.offset + 60, 4) ? rva : -1;
}

export const stringAtRva = (pe: Pe, rva: number): string => stringAt(offsetOf(pe, rva));

export function directoryOf(pe: Pe, name: DirectoryName): (Span & { rva: number }) | undefined {
  const entry = DIRECTORIES.indexOf(name) * 8;
  if (entry >= pe.directoryTable.size) return undefined;
  const rva = numberAt(pe.directoryTable.offset + entry, 4);
  // Certificates are not loaded, so their entry holds an offset in the file.
  const offset = name === 'Certificates' ? rva : offsetOf(pe, rva);
  return offset > 0 ? { rva, offset, size: numberAt(pe.directoryTable.offset + entry + 4, 4) } : undefined;
}

/** Makes the latest row point to what is loaded at an RVA, and gives that back. */
export function linkRva(pe: Pe, rva: number, size = 0): number {
  if (rva > 0) pointTo(offsetOf(pe, rva), size);
  return rva;
}

/** Shows a whole address, which holds for an image that is loaded at the base that it asks for. */
export function addressField(pe: Pe, name: string): void {
  if (hex(name, pe.word) === 0) return;
  const address = getBigIntValue();
  linkRva(pe, Number(address - peek(pe.optionalHeader.offset + 32 - pe.word, pe.word, getBigIntValue)));
}

/** Shows an RVA with the section that it lies in, and gives it. */
export function rvaField(pe: Pe, name: string, size = 0): number {
  const rva = next(4);
  addRow(name, getHex0xValue(), sectionOf(pe, rva)?.name);
  return linkRva(pe, rva, size);
}

/** Shows the RVA of a string with that string, and gives the string. */
export function nameField(pe: Pe, name: string): string {
  const [value, rva] = [stringAtRva(pe, numberAt(position(), 4)), next(4)];
  addRow(name, getHex0xValue(), value);
  linkRva(pe, rva);
  if (rva > 0 && offsetOf(pe, rva) < 0) warn('No section of the file holds this address');
  return value;
}
