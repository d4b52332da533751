// WOFF 2 packs all tables in one Brotli stream. It may first transform glyf, loca and hmtx, so that they pack better.
import { TABLE_NAMES } from '../font/names.js';
import { attempt } from '../common/damage.js';
import { byteCount, counted, next, position, select, selectBetween, text } from '../common/fields.js';
import { LARGEST_CHECKED, MIB } from '../common/members.js';
import type { Part } from '../common/parts.js';
import { charactersAt, numberAt, peek } from '../common/peek.js';
import { list } from '../common/values.js';
import { LARGEST_NAMES, problemOf, type Content } from './tables.js';

/** The tags that an entry can give by number. */
const KNOWN_TAGS =
  `cmap head hhea hmtx maxp name OS/2 post cvt fpgm glyf loca prep CFF VORG EBDT EBLC gasp hdmx kern
  LTSH PCLT VDMX vhea vmtx BASE GDEF GPOS GSUB EBSC JSTF MATH CBDT CBLC COLR CPAL SVG sbix acnt avar bdat bloc bsln cvar
  fdsc feat fmtx fvar gvar hsty just lcar mort morx opbd prop trak Zapf Silf Glat Gloc Feat Sill`
    .split(/\s+/)
    .map((tag) => tag.padEnd(4));
const UNPACKED_AT_ONCE = MIB;

/** `offset` and `size` are those in the unpacked stream. */
interface Table {
  tag: string;
  offset: number;
  size: number;
  isTransformed: boolean;
}

/** Reads one field of an entry, with a row or without. */
type Field = (name: string, read: () => number) => number;

const quietly: Field = (_, read) => read();
const withRow: Field = (name, read) => {
  const [start, value] = [position(), read()];
  selectBetween(start, position());
  addRow(name, value);
  return value;
};

function base128(): number {
  for (let value = 0, i = 0; i < 5; i++) {
    const byte = next(1);
    value = value * 128 + (byte & 0x7f);
    if (value === 0 && byte === 0x80) throw 'A length must not start with a zero';
    if (byte < 0x80) return value;
  }
  throw 'A length takes more than 5 bytes';
}

/** The specification's 255UInt16. */
function shortNumber(): number {
  const code = next(1);
  return code === 253 ? next(2) : code > 253 ? next(1) + (code === 255 ? 253 : 506) : code;
}

function readEntry(field: Field, offset: number): Table {
  const flags = field('Flags', () => next(1));
  const known = KNOWN_TAGS[flags & 63];
  const tag = known ?? charactersAt(position(), 4);
  if (!known && field === withRow) text('Tag', 4);
  else if (!known) skip(4);
  // Transform 0 is none, except for these two, where none is 3.
  const isTransformed = flags >> 6 !== (tag === 'glyf' || tag === 'loca' ? 3 : 0);
  const fullSize = field('Length', base128);
  return {
    tag,
    offset,
    isTransformed,
    size: isTransformed ? field('Transformed length', base128) : fullSize,
  };
}

function showDirectory(count: number): void {
  for (let i = 0; i < count; i++) {
    readRowWithDetails('Table', () => {
      const { tag, size, isTransformed } = readEntry(withRow, 0);
      return { name: tag, value: list(byteCount(size), isTransformed && 'transformed') };
    });
  }
}

/** A collection says which of the tables each of its fonts has. Gives the number of fonts. */
function readCollection(field: Field): number {
  field('Version', () => next(4));
  const fonts = field('Font count', shortNumber);
  for (let font = 0; font < fonts; font++) {
    const count = field(`Font ${font}: table count`, shortNumber);
    field(`Font ${font}: flavour`, () => next(4));
    for (let i = 0; i < count; i++) field(`Font ${font}: table`, shortNumber);
  }
  return fonts;
}

export function version2(count: number): Content {
  const start = position();
  const tables: Table[] = [];
  let total = 0;
  const isWhole = attempt(() => {
    for (; tables.length < count; total += tables.at(-1)!.size) tables.push(readEntry(quietly, total));
    return true;
  });
  const parts: Part[] = [
    {
      name: 'Table directory',
      offset: start,
      size: position() - start,
      value: counted(count, 'table'),
      warning: isWhole ? undefined : `Only ${tables.length} of its ${count} entries can be read`,
      parse: () => showDirectory(count),
    },
  ];
  if (!isWhole) return { parts };
  if (charactersAt(4, 4) === 'ttcf') {
    const offset = position();
    const value = counted(readCollection(quietly), 'font');
    parts.push({
      name: 'Collection',
      offset,
      size: position() - offset,
      value,
      parse: () => readCollection(withRow),
    });
  }
  const [offset, size] = [position(), numberAt(20, 4)];
  const unpack = (maxSize: number): Decompressed =>
    peek(offset, size, () => getDecompressed('brotli', { maxSize }));
  const bytesOf = (table: Table): Uint8Array =>
    unpack(table.offset + table.size).bytes.subarray(table.offset);
  const parse = (): void => {
    const problem = Math.max(size, total) <= LARGEST_CHECKED && problemOf(unpack(total), total);
    if (problem) warn(problem);
    for (const table of tables) {
      select(offset, size);
      const description = list(TABLE_NAMES[table.tag], table.isTransformed && 'as transformed');
      addEmbeddedFile(table.tag, () => bytesOf(table), description);
      setRowValue(byteCount(table.size));
    }
  };
  const value = `${byteCount(total)}, packed to ${byteCount(size)}`;
  const opened = size <= UNPACKED_AT_ONCE && total <= 8 * UNPACKED_AT_ONCE;
  parts.push({ name: 'Tables', offset, size, value, description: 'Brotli', parse, opened });
  const names = tables.find((table) => table.tag === 'name' && table.size <= LARGEST_NAMES);
  return { parts, names: opened && names ? bytesOf(names) : undefined };
}
