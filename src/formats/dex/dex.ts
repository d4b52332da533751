// DEX: a header, tables of fixed entries, and the data that those point to. A map lists all of these sections.
import { adler32 } from '../common/adler32.js';
import { guarded, section, verify, warnIfPastEnd } from '../common/damage.js';
import { counted, dump, hex, next, position, text, uint } from '../common/fields.js';
import { LARGEST_CHECKED, MIB } from '../common/members.js';
import { hexOf } from '../common/names.js';
import { rest, showParts, type Part } from '../common/parts.js';
import { charactersAt, numberAt, peek } from '../common/peek.js';
import { hasSignature, recognise } from '../common/recognise.js';
import { records } from '../common/records.js';
import { fitting } from '../common/tables.js';
import { identifier, list } from '../common/values.js';
import { DEX } from '../signatures.js';
import { showClass, typeListField } from './classes.js';
import {
  KINDS,
  linkChecked,
  offsetField,
  readable,
  reference,
  spelt,
  stringData,
  tableOf,
  type Kind,
} from './ids.js';

const FIRST_DATA_TYPE = 7;
const MAP_TYPE = 0x1000;
/** By their type in the map. The first tables are in the order of `KINDS`. */
const SECTIONS: Record<number, string> = {
  ...[
    'Header',
    'Strings',
    'Types',
    'Prototypes',
    'Fields',
    'Methods',
    'Classes',
    'Call sites',
    'Method handles',
  ],
  [MAP_TYPE]: 'Map',
  0x1001: 'Type lists',
  0x1002: 'Lists of annotation sets',
  0x1003: 'Annotation sets',
  0x2000: 'Class data',
  0x2001: 'Code',
  0x2002: 'String data',
  0x2003: 'Debug info',
  0x2004: 'Annotations',
  0x2005: 'Encoded arrays',
  0x2006: 'Annotation directories',
  0xf000: 'Hidden API flags',
};
const MOST_SECTIONS = 64;
const CHECKED_FROM = 12;
const CHECKED_AT_ONCE = MIB;

const sectionName = (type: number): string => SECTIONS[type] ?? `Section ${hexOf(type)}`;
const fileSize = (): number => numberAt(32, 4);
/** Version 41 lets a file hold several DEX files, and has two more fields. */
const headerSize = (): number => (charactersAt(4, 3) >= '041' ? 120 : 112);

function checksumRow(name: string): void {
  const computed = adler32(peek(CHECKED_FROM, fileSize() - CHECKED_FROM, getBytes));
  verify(hex(name, 4, 'Of all that follows it'), computed);
}

function showChecksum(): void {
  if (fileSize() > Math.min(getFileSize(), LARGEST_CHECKED))
    hex('Checksum', 4, 'Not verified: too large, or cut off');
  else if (fileSize() <= CHECKED_AT_ONCE) checksumRow('Checksum');
  else {
    hex('Checksum', 4, 'Open to verify');
    section(() => checksumRow('Adler-32'));
  }
}

function showHeader(): void {
  read(4);
  addRow('Magic', 'dex\\n');
  text('Version', 4);
  showChecksum();
  identifier('SHA-1', 20, 'Not verified');
  warnIfPastEnd(uint('File size', 4));
  if (uint('Header size', 4) !== headerSize()) warn(`It must be ${headerSize()}`);
  if (hex('Byte order', 4) !== 0x12345678) warn('It must be 0x12345678. Big-endian files are not decoded');
  offsetField('Link offset', '', uint('Link size', 4));
  offsetField('Map offset');
  KINDS.forEach((kind, i) => {
    const count = uint(`Number of ${sectionName(i + 1).toLowerCase()}`, 4);
    offsetField(`${sectionName(i + 1)} offset`, '', count * tableOf(kind).entrySize);
  });
  offsetField('Data offset', '', uint('Data size', 4));
  if (headerSize() > position()) for (const name of ['Container size', 'Header offset']) uint(name, 4);
}

function showMemberId(kind: Kind): void {
  reference('Class', 2, 'type');
  reference(kind === 'field' ? 'Type' : 'Prototype', 2, kind === 'field' ? 'type' : 'prototype');
  reference('Name', 4, 'string');
}

function showEntry(kind: Kind, index: number): RowSummary {
  if (kind === 'class') return showClass();
  const value = kind === 'string' ? spelt(kind, index) : readable(kind, index);
  if (kind === 'string') {
    const { size } = stringData(numberAt(position(), 4));
    linkChecked(next(4), size);
  } else if (kind === 'type') reference('Descriptor', 4, 'string');
  else if (kind === 'prototype') {
    reference('Short form', 4, 'string');
    reference('Return type', 4, 'type');
    typeListField('Parameters offset');
  } else showMemberId(kind);
  return { value };
}

function tablePart(kind: Kind, index: number): Part {
  const { count, offset, entrySize } = tableOf(kind);
  const parse = (entry: number): RowSummary => showEntry(kind, entry);
  return {
    name: sectionName(index + 1),
    offset,
    size: count * entrySize,
    records: { size: entrySize, parse },
  };
}

function showMap(end: number): void {
  const parse = (): RowSummary => {
    const name = sectionName(hex('Type', 2));
    uint('Unused', 2);
    const value = counted(uint('Count', 4), 'item');
    offsetField('Offset');
    return { name, value };
  };
  records('Sections', end, { count: uint('Count', 4), size: 12, parse }, true);
}

/** The map has no sizes, so a section of data reaches to the next. */
function mappedParts(): Part[] {
  const map = numberAt(52, 4);
  if (map === 0) return [];
  const count = numberAt(map, 4);
  const items = Array.from({ length: fitting(map + 4, Math.min(count, MOST_SECTIONS), 12) }, (_, i) => {
    const item = map + 4 + 12 * i;
    return { type: numberAt(item, 2), count: numberAt(item + 4, 4), offset: numberAt(item + 8, 4) };
  });
  const starts = [...items.map(({ offset }) => offset), map, fileSize()];
  const data = items
    .filter(({ type }) => type >= FIRST_DATA_TYPE && type !== MAP_TYPE)
    .map(({ type, count, offset }): Part => {
      const size = Math.min(2 ** 32, ...starts.filter((start) => start > offset)) - offset;
      return {
        name: sectionName(type),
        offset,
        size,
        value: counted(count, 'item'),
        parse: () => dump(offset, size),
      };
    });
  return [
    ...data,
    { name: 'Map', offset: map, size: 4 + 12 * count, value: counted(count, 'section'), parse: showMap },
  ];
}

function showFile(): void {
  if (!hasSignature(DEX)) throw 'A DEX file starts with “dex”, a line feed and a version';
  const value = list(
    `DEX ${charactersAt(4, 3)}`,
    counted(tableOf('class').count, 'class', 'classes'),
    counted(tableOf('method').count, 'method reference'),
  );
  const header: Part = {
    name: 'Header',
    offset: 0,
    size: headerSize(),
    value,
    parse: showHeader,
    opened: true,
  };
  showParts(
    [header, ...KINDS.map(tablePart).filter(({ size }) => size > 0), ...mappedParts()],
    getFileSize(),
  );
}

recognise(DEX);

registerParser(() => {
  if (!guarded(showFile)) rest('Unknown', getFileSize());
});
