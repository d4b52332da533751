// TrueType and OpenType: a directory of tagged tables. A collection has several directories, which share tables.
import { attempt, guarded, offerNumber, verify } from '../common/damage.js';
import { byteCount, counted, hex, next, nextAt, position, select, text, uint } from '../common/fields.js';
import { rest, showParts, type Part } from '../common/parts.js';
import { peek } from '../common/peek.js';
import { link } from '../common/pointers.js';
import { recognise } from '../common/recognise.js';
import { records } from '../common/records.js';
import { FONT } from '../signatures.js';
import {
  fieldOf,
  glyphCount,
  KINDS,
  sumOfWords,
  tableAt,
  tagAt,
  type Font,
  type Table,
} from './directory.js';
import {
  showGasp,
  showHead,
  showMaxp,
  showMetrics,
  showMetricsHeader,
  showOs2,
  showPost,
} from './metrics.js';
import { TABLE_NAMES } from './names.js';
import { showCff, showGlyphs, showLoca } from './outlines.js';
import { fontName, layoutTags, showCmap, showLayout, showNames, showVariations } from './text.js';

const LARGEST_VERIFIED_TABLE = 64 * 1024 * 1024;
const MOST_TABLES = 256;
const MOST_FONTS = 256;

const DECODERS = new Map<string, (table: Table, font: Font) => void>(
  Object.entries({
    'CFF ': showCff,
    cmap: showCmap,
    fvar: showVariations,
    gasp: showGasp,
    glyf: showGlyphs,
    GPOS: showLayout,
    GSUB: showLayout,
    head: showHead,
    hhea: showMetricsHeader,
    hmtx: showMetrics,
    loca: showLoca,
    maxp: showMaxp,
    name: showNames,
    'OS/2': showOs2,
    post: showPost,
    vhea: showMetricsHeader,
    vmtx: showMetrics,
  }),
);

function tableSummary(table: Table, font: Font): string | undefined {
  const field = (at: number): number => fieldOf(font, table.tag, at);
  const signed = (at: number): number => (field(at) << 16) >> 16;
  switch (table.tag) {
    case 'head':
      return `${field(18)} units per em`;
    case 'hhea':
      return `Ascender ${signed(4)}, descender ${signed(6)}`;
    case 'maxp':
      return counted(glyphCount(font), 'glyph');
    case 'OS/2':
      return `Weight ${field(4)}`;
    case 'name':
      return fontName(font, 4) ?? fontName(font, 1);
    case 'cmap':
      return counted(field(2), 'encoding');
    case 'fvar':
      return `${counted(field(8), 'axis', 'axes')}, ${counted(field(12), 'instance')}`;
    case 'GSUB':
    case 'GPOS':
      return layoutTags(table, 6);
    default:
      return undefined;
  }
}

/** In `head`, the field that depends on the checksum counts as 0. A collection ignores that field, and may count it. */
function checksumOf({ tag, offset, size, checksum }: Table): number {
  const bytes = peek(offset, size, getBytes);
  const sum = sumOfWords(bytes);
  if (tag !== 'head' || (sum === checksum && tagAt(0) === 'ttcf')) return sum;
  return sumOfWords(bytes.fill(0, 8, 12));
}

const isVerifiable = ({ size, end }: Table): boolean =>
  size <= LARGEST_VERIFIED_TABLE && end <= getFileSize();

function showTableRecord(record: number): void {
  const table = tableAt(record);
  const verifiable = isVerifiable(table);
  const computed = verifiable ? checksumOf(table) : 0;
  setOffset(record);
  text('Tag', 4);
  hex('Checksum', 4, verifiable ? '' : 'Not verified: too large, or cut off');
  if (verifiable) verify(table.checksum, computed);
  link(uint('Offset', 4), 0, table.size);
  uint('Length', 4);
}

function readFont(offset: number): { font: Font; directory: Part } {
  const kind = KINDS[tagAt(offset)];
  setOffset(Math.min(offset, getFileSize()));
  if (!kind) throw `There is no TrueType or OpenType font at offset ${offset}`;
  const stated = nextAt(offset + 4, 2);
  // A wrong count shows itself where the tags stop being text.
  const tables: Table[] = [];
  for (let at = offset + 12; tables.length < Math.min(stated, MOST_TABLES); at += 16) {
    if (at + 16 > getFileSize() || !/^[ -~]{4}$/.test(tagAt(at))) break;
    tables.push(tableAt(at));
  }
  const font = new Map(tables.map((table) => [table.tag, table]));
  const directory: Part = {
    name: 'Table directory',
    offset,
    size: 12 + 16 * tables.length,
    value: [fontName(font, 4) ?? fontName(font, 1) ?? [], kind].flat().join(', '),
    warning:
      tables.length < stated ? `Only ${tables.length} of its ${stated} records can be read` : undefined,
    parse() {
      hex('Version', 4, kind);
      for (const name of ['Table count', 'Search range', 'Entry selector', 'Range shift']) uint(name, 2);
      for (const table of tables) {
        const record = position();
        read(16);
        addRow(table.tag, `${byteCount(table.size)} at ${table.offset}`);
        link(table.offset, 0, table.size);
        addDetails(() => showTableRecord(record));
      }
    },
  };
  return { font, directory };
}

function tablePart(table: Table, font: Font): Part {
  const { tag, offset, size, end } = table;
  return {
    name: tag,
    offset,
    size,
    value: attempt(() => tableSummary(table, font)) || byteCount(size),
    description: TABLE_NAMES[tag],
    parse() {
      const computed = isVerifiable(table) ? checksumOf(table) : table.checksum;
      if (computed !== table.checksum) {
        warn('Its checksum is not the one in the table directory');
        offerNumber(computed, 4, table.record + 4);
      }
      select(offset, 0);
      DECODERS.get(tag)?.(table, font);
      if (position() > end) throw `The table has ${size} bytes, too few for its fields`;
      rest('Data', end);
    },
  };
}

function collectionHeader(): { header: Part; offsets: number[] } {
  const [version, count] = [nextAt(4, 2), nextAt(8, 4)];
  if (count > MOST_FONTS) throw `A collection of ${count} fonts is more than the ${MOST_FONTS} that are read`;
  read(count * 4);
  const offsets = getData(4);
  const parse = (): void => {
    text('Tag', 4);
    hex('Version', 4);
    records('Directory offsets', getFileSize(), {
      count: uint('Font count', 4),
      size: 4,
      parse: () => ({
        value: link(next(4)),
      }),
    });
    if (version < 2) return;
    text('Signature tag', 4);
    const length = uint('Signature length', 4);
    link(uint('Signature offset', 4), 0, length);
  };
  const size = 12 + count * 4 + (version < 2 ? 0 : 12);
  return {
    header: { name: 'Collection', offset: 0, size, value: counted(count, 'font'), parse, opened: true },
    offsets,
  };
}

function parseFont(): void {
  setEndianness('big');
  const collection = tagAt(0) === 'ttcf' ? collectionHeader() : undefined;
  const parts = collection ? [collection.header] : [];
  const shown = new Map<string, Part>();
  for (const offset of collection?.offsets ?? [0]) {
    guarded(() => {
      const { font, directory } = readFont(offset);
      parts.push(directory);
      for (const table of font.values()) {
        const key = `${table.tag} ${table.offset}`;
        if (!shown.has(key)) shown.set(key, tablePart(table, font));
      }
    });
  }
  setOffset(0);
  showParts([...parts, ...shown.values()], getFileSize(), ({ size }) =>
    size < 4 ? 'Padding' : 'Unused bytes',
  );
}

recognise(FONT);

registerParser(() => void guarded(parseFont));
