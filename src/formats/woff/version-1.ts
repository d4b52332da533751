// WOFF 1 packs each table of a font by itself, with zlib, unless that saves nothing.
import { sumOfWords, tagAt } from '../font/directory.js';
import { TABLE_NAMES } from '../font/names.js';
import { verify } from '../common/damage.js';
import { byteCount, counted, hex, position, select, text, uint } from '../common/fields.js';
import { LARGEST_CHECKED } from '../common/members.js';
import type { Part } from '../common/parts.js';
import { numberAt, peek } from '../common/peek.js';
import { link } from '../common/pointers.js';
import { alignUp, fitting } from '../common/tables.js';
import { LARGEST_NAMES, problemOf, type Content } from './tables.js';

const ENTRY_SIZE = 20;

interface Table {
  tag: string;
  entry: number;
  offset: number;
  size: number;
  fullSize: number;
}

function tableAt(entry: number): Table {
  const [offset, size, fullSize] = [numberAt(entry + 4, 4), numberAt(entry + 8, 4), numberAt(entry + 12, 4)];
  return { tag: tagAt(entry), entry, offset, size, fullSize };
}

const isPacked = ({ size, fullSize }: Table): boolean => size < fullSize;

const unpack = (table: Table): Decompressed =>
  peek(table.offset, table.size, () =>
    isPacked(table)
      ? getDecompressed('zlib', { maxSize: table.fullSize })
      : { bytes: getBytes(), compressedSize: table.size },
  );

const isWithin = ({ size, fullSize }: Table, most: number): boolean => Math.max(size, fullSize) <= most;

function showEntry(table: Table): void {
  text('Tag', 4);
  link(uint('Offset', 4), 0, table.size);
  uint('Packed length', 4);
  const unpacked = isWithin(table, LARGEST_CHECKED) ? unpack(table) : undefined;
  const problem = unpacked && problemOf(unpacked, table.fullSize);
  uint('Length', 4);
  if (problem) warn(problem);
  const stored = hex('Checksum', 4, unpacked && !problem ? '' : 'Not verified');
  if (!unpacked || problem) return;
  // In `head`, the field that depends on the checksum counts as 0.
  verify(stored, sumOfWords(table.tag === 'head' ? unpacked.bytes.fill(0, 8, 12) : unpacked.bytes));
}

function showDirectory(tables: Table[]): void {
  for (const table of tables) {
    read(ENTRY_SIZE);
    addRow(table.tag, byteCount(table.fullSize));
    link(table.offset, 0, table.size);
    addDetails(() => showEntry(table));
  }
}

function tablePart(table: Table): Part {
  const { tag, offset, size } = table;
  const show = (problem?: string): void => {
    addEmbeddedFile(tag, isPacked(table) ? 'zlib' : 'stored', TABLE_NAMES[tag]);
    if (isPacked(table)) setRowValue(`${byteCount(table.fullSize)}, packed to ${byteCount(size)}`);
    if (problem) warn(problem);
  };
  return { name: tag, offset, size, show };
}

const big = (number: number, size: number): number[] =>
  [24, 16, 8, 0].slice(-size).map((shift) => (number >>> shift) & 0xff);

/** The font that was packed. Its tables keep their order, so that its checksum is right again. */
function fontFile(tables: Table[]): FilePart[] {
  const places = new Map<Table, number[]>();
  let offset = 12 + 16 * tables.length;
  const data = [...tables]
    .sort((a, b) => a.offset - b.offset)
    .flatMap((table) => {
      const { bytes } = unpack(table);
      places.set(table, [...big(offset, 4), ...big(bytes.length, 4)]);
      offset += alignUp(bytes.length, 4);
      return [bytes, [0, 0, 0].slice(0, -bytes.length & 3)];
    });
  const selector = Math.floor(Math.log2(tables.length));
  const search = [tables.length, 16 << selector, selector, 16 * tables.length - (16 << selector)];
  const entries = tables.map((table) => [
    ...getBytesAt(table.entry, 4),
    ...getBytesAt(table.entry + 16, 4),
    ...places.get(table)!,
  ]);
  return [getBytesAt(4, 4), ...search.map((number) => big(number, 2)), ...entries, ...data];
}

export function version1(count: number): Content {
  const start = position();
  const tables: Table[] = [];
  // A wrong count shows itself where the tags stop being text.
  for (let entry = start; tables.length < fitting(start, count, ENTRY_SIZE); entry += ENTRY_SIZE) {
    if (!/^[ -~]{4}$/.test(tagAt(entry))) break;
    tables.push(tableAt(entry));
  }
  const directory: Part = {
    name: 'Table directory',
    offset: start,
    size: tables.length * ENTRY_SIZE,
    value: counted(count, 'table'),
    warning: tables.length < count ? `Only ${tables.length} of its ${count} entries can be read` : undefined,
    parse: () => showDirectory(tables),
  };
  const names = tables.find((table) => table.tag === 'name' && isWithin(table, LARGEST_NAMES));
  const fileName = tagAt(4) === 'OTTO' ? 'font.otf' : 'font.ttf';
  const showFont = (): void => {
    select(0, Math.max(...tables.map(({ offset, size }) => offset + size)));
    addEmbeddedFile(fileName, () => fontFile(tables), 'The whole font');
    setRowValue(byteCount(tables.reduce((sum, { fullSize }) => sum + 16 + alignUp(fullSize, 4), 12)));
  };
  return {
    parts: [directory, ...tables.map(tablePart)],
    names: names && unpack(names).bytes,
    showFont: tables.length > 0 ? showFont : undefined,
  };
}
