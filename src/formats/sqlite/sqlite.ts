// SQLite: pages of one size. Page 1 starts with the header, and is the root of the table that lists all others.
import { attempt, guarded } from '../common/damage.js';
import { byteCount, counted, int, named, next, opaque, shortened, text, uint } from '../common/fields.js';
import { rest, showPart } from '../common/parts.js';
import { hasSignature, recognise } from '../common/recognise.js';
import { SQLITE } from '../signatures.js';
import { pageStart, placeOfPage, treePage, type Database } from './btree.js';
import { showTree } from './cells.js';
import { showPage } from './pages.js';
import { mapPages, readSchema, type PageMap, type Schema, type SchemaEntry } from './schema.js';

const HEADER_SIZE = 100;
const JOURNAL_MODES = { 1: 'Rollback journal', 2: 'WAL' };
const ENCODINGS: Record<number, string> = { 0: 'Not set', 1: 'UTF-8', 2: 'UTF-16le', 3: 'UTF-16be' };
const APPLICATIONS: Record<number, string> = {
  0x0f055111: 'Fossil repository',
  0x47504b47: 'GeoPackage',
  0x4d504258: 'MBTiles',
};

/** `statedPages` is 0 if the header does not say. */
function showHeaderFields(): Database & { statedPages: number } {
  text('Magic', 16);
  if (!hasSignature(SQLITE)) throw 'This is not an SQLite database, or it is encrypted';
  const stored = next(2);
  const pageSize = stored === 1 ? 65_536 : stored;
  addRow('Page size', stored, stored === 1 ? 'Means 65,536' : '');
  if (pageSize < 512 || pageSize & (pageSize - 1)) throw 'The page size must be a power of two from 512 up';
  named('Write version', 1, JOURNAL_MODES);
  named('Read version', 1, JOURNAL_MODES);
  const usableSize = pageSize - uint('Reserved bytes', 1, 'At the end of each page');
  if (usableSize < 480) throw 'The reserved bytes must leave 480 of each page';
  for (const [name, value] of Object.entries({ Maximum: 64, Minimum: 32, Leaf: 32 })) {
    if (uint(`${name} fraction`, 1, 'Of a page, for a payload') !== value) warn(`It must be ${value}`);
  }
  const changes = uint('Change counter', 4);
  const pages = uint('Page count', 4);
  const pageField = (name: string, description?: string): number => {
    const number = uint(name, 4, description);
    if (number > 0) pointTo((number - 1) * pageSize, pageSize);
    return number;
  };
  const firstTrunk = pageField('First freelist page');
  uint('Free page count', 4);
  uint('Schema cookie', 4, 'Counts changes to the schema');
  uint('Schema format', 4);
  int('Default cache size', 4);
  const hasPointerMaps = pageField('Largest root page', '0 without auto-vacuum') !== 0;
  const encoding = ['utf-16le', 'utf-16be'][named('Text encoding', 4, ENCODINGS) - 2] ?? 'utf-8';
  int('User version', 4);
  uint('Incremental vacuum', 4);
  read(4);
  addRow('Application ID', getHex0xValue(), APPLICATIONS[getNumberValue()]);
  opaque('Reserved', 20);
  // Versions before 3.7.0 change a file without keeping its page count, or this field, up to date.
  const statedPages =
    uint('Version valid for', 4, 'The change counter of the last write') === changes ? pages : 0;
  const version = next(4);
  addRow('SQLite version', [1e6, 1e3, 1].map((unit) => Math.floor(version / unit) % 1000).join('.'));
  const pageCount = Math.min(statedPages || Infinity, Math.ceil(getFileSize() / pageSize));
  return { pageSize, usableSize, pageCount, encoding, firstTrunk, hasPointerMaps, statedPages };
}

function showSchemaEntry(db: Database, { type, name, table, root, sql, layout, cell }: SchemaEntry): void {
  const columns = root !== 0 && layout.names.length > 0 ? ` (${layout.names.join(', ')})` : '';
  showPart({
    name: shortened(name, 200),
    offset: cell.offset,
    size: cell.size,
    value: shortened(type + (table === name ? '' : ` on ${table}`) + columns, 200),
    target: placeOfPage(db, root),
    parse() {
      if (sql) addTextBox(sql, 40);
      if (root === 0) return;
      const parse = (): void => showTree(db, root, layout);
      const offset = pageStart(db, root);
      showPart({ name: 'Rows', offset, size: db.pageSize, value: `From root page ${root}`, parse });
    },
  });
}

function schemaSummary({ entries }: Schema): string {
  const kinds = Object.entries({ table: 'tables', index: 'indexes', view: 'views', trigger: 'triggers' });
  const counts = kinds.flatMap(([kind, plural]) => {
    const { length } = entries.filter(({ type }) => type === kind);
    return length > 0 ? counted(length, kind, plural) : [];
  });
  return counts.join(', ') || 'Empty';
}

/** The pages of a large schema lie all over the file, and are not worth a request each before it is opened. */
function hasSmallSchema(db: Database): boolean {
  const root = treePage(db, 1);
  return root.isLeaf || (root.cellCount < 8 && treePage(db, root.rightChild!).isLeaf);
}

function parseSqlite(): void {
  setEndianness('big');
  let db!: ReturnType<typeof showHeaderFields>;
  readRowWithDetails('Header', () => {
    db = showHeaderFields();
    const pages = counted(db.statedPages || db.pageCount, 'page');
    return { value: `${pages} of ${byteCount(db.pageSize)}, ${db.encoding.toUpperCase()}` };
  });

  let schema: Schema | undefined;
  let map: PageMap | undefined;
  const getSchema = (): Schema => (schema ??= readSchema(db));
  const getMap = (): PageMap => (map ??= mapPages(db, getSchema()));

  // The schema is a view of the table whose root is the rest of page 1.
  showPart({
    name: 'Schema',
    offset: HEADER_SIZE,
    size: Math.min(db.pageSize, getFileSize()) - HEADER_SIZE,
    opened: attempt(() => hasSmallSchema(db)),
    parse() {
      const { entries, intact } = getSchema();
      setRowValue(schemaSummary(getSchema()));
      if (!intact) warn('Part of the schema cannot be read: see the pages of sqlite_schema, from page 1');
      for (const entry of entries) showSchemaEntry(db, entry);
    },
  });

  const whole = Math.min(db.pageCount, Math.floor(getFileSize() / db.pageSize));
  setOffset(0);
  addRecords('Pages', whole, db.pageSize, (index) => showPage(db, index + 1, getMap()));
  setRowValue(counted(whole, 'page'));
  if (whole < db.statedPages) warn(`The file has only ${whole} of its ${counted(db.statedPages, 'page')}`);
  if (whole === db.pageCount) return rest('Trailing data', getFileSize());
  const parse = (): void => void showPage(db, whole + 1, getMap());
  showPart({ name: `Page ${whole + 1}`, offset: whole * db.pageSize, size: db.pageSize, parse });
}

recognise(SQLITE);

registerParser(() => void guarded(parseSqlite));
