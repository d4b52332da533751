import { attempt, guarded } from '../common/damage.js';
import { counted, dump, shortened, uint } from '../common/fields.js';
import { showPart, type Part } from '../common/parts.js';
import { pointInto } from '../common/pointers.js';
import { cellOf, PAGE_TYPES, pageStart, payloadOf, placeOfPage, treePage } from './btree.js';
import type { Cell, Database, TreePage, Varint } from './btree.js';
import { columnsOf, valueOf } from './record.js';
import type { Layout } from './sql.js';

/** An open cell follows its overflow pages for this many bytes. */
const LONGEST_PAYLOAD = 64 * 1024;
/** SQLite's own limit. */
const DEEPEST_TREE = 20;

/** Makes the latest row point to a page, and gives its number back. */
export function linkPage(db: Database, number: number): number {
  pointInto(placeOfPage(db, number), 0, db.pageSize);
  return number;
}

function showVarint(name: string, { offset, size, value }: Varint, base = 0, description?: string): void {
  showPart({ name, offset: base + offset, size, value, description });
}

function recordSummary(db: Database, cell: Cell, layout?: Layout): string {
  const payload = payloadOf(db, cell, 0);
  const values = columnsOf(payload).columns.map((column, index) =>
    column.kind === 'NULL' && index === layout?.rowidColumn
      ? cell.rowid?.value
      : valueOf(payload, column, db.encoding, 60),
  );
  return shortened(values.join(', '), 200);
}

function showRecord(db: Database, cell: Cell, layout?: Layout): void {
  const { localOffset: base, localSize } = cell;
  const payload = attempt(() => payloadOf(db, cell, LONGEST_PAYLOAD)) ?? payloadOf(db, cell, 0);
  const { headerSize, columns } = columnsOf(payload);
  const nameOf = (index: number): string => layout?.names[index] ?? `Column ${index}`;
  showPart({
    name: 'Record header',
    offset: base,
    size: Math.min(Number(headerSize.value), localSize),
    value: counted(columns.length, 'column'),
    parse() {
      showVarint('Header size', headerSize, base);
      columns.forEach(({ serialType, kind, size }, index) => {
        const description = `${kind}, ${counted(size, 'byte')}`;
        if (serialType.offset < localSize) showVarint(nameOf(index), serialType, base, description);
      });
    },
  });
  columns.forEach((column, index) => {
    const start = Math.min(column.offset, localSize);
    const size = Math.min(column.size, localSize - start);
    const value = valueOf(payload, column, db.encoding, LONGEST_PAYLOAD);
    const part: Part = { name: nameOf(index), offset: base + start, size, value: shortened(value, 200) };
    if (column.kind === 'NULL' && index === layout?.rowidColumn) part.description = 'The rowid holds it';
    else part.description = column.kind + (size < column.size ? ', overflows' : '');
    if (column.offset + column.size > cell.payloadSize!.value) part.warning = 'It ends after its record';
    if (index === layout?.pageColumn) part.target = placeOfPage(db, Number(value));
    if (value.length > 200) part.parse = () => addTextBox(value);
    if (column.kind === 'BLOB' && size > 16) part.parse = () => dump(part.offset, size);
    showPart(part);
  });
}

function showCell(db: Database, cell: Cell, layout?: Layout): void {
  if (cell.leftChild !== undefined) linkPage(db, uint('Left child', 4, 'The page with keys up to this one'));
  if (cell.payloadSize) showVarint('Payload size', cell.payloadSize);
  if (cell.rowid) showVarint('Rowid', cell.rowid);
  if (cell.payloadSize) guarded(() => showRecord(db, cell, layout));
  if (cell.overflowPage === undefined) return;
  setOffset(cell.localOffset + cell.localSize);
  linkPage(db, uint('Overflow page', 4, 'Where the payload goes on'));
  payloadOf(db, cell, LONGEST_PAYLOAD);
}

export function cellPart(db: Database, cell: Cell, index: number, layout?: Layout): Part {
  const { offset, size, rowid, leftChild, payloadSize } = cell;
  return {
    name: rowid && payloadSize ? `Row ${rowid.value}` : `Cell ${index}`,
    offset,
    size,
    value: payloadSize ? attempt(() => recordSummary(db, cell, layout)) : `rowid ≤ ${rowid!.value}`,
    description: leftChild === undefined ? '' : `Page ${leftChild}`,
    parse: () => showCell(db, cell, layout),
  };
}

export const treePageSummary = ({ type, cellCount }: TreePage): string =>
  `${PAGE_TYPES[type]}, ${counted(cellCount, 'cell')}`;

/** The content of a page in key order. A child page is read only when it is opened. */
export function showTree(db: Database, number: number, layout: Layout, ancestors: number[] = []): void {
  if (ancestors.includes(number)) throw `The b-tree goes in a circle at page ${number}`;
  if (ancestors.length >= DEEPEST_TREE) throw `The b-tree is more than ${DEEPEST_TREE} pages deep`;
  const page = treePage(db, number);
  const showChild = (child: number, value: unknown): void => {
    const parse = (): void => showTree(db, child, layout, [...ancestors, number]);
    showPart({ name: `Page ${child}`, offset: pageStart(db, child), size: db.pageSize, value, parse });
  };
  for (let index = 0; index < page.cellCount; index++) {
    guarded(() => {
      const cell = cellOf(db, page, index);
      const part = cellPart(db, cell, index, layout);
      if (!page.isLeaf) showChild(cell.leftChild!, page.isTable ? part.value : 'Lower keys');
      if (cell.payloadSize) showPart(part);
    });
  }
  if (!page.isLeaf) showChild(page.rightChild!, 'The highest keys');
}
