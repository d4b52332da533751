import { attempt, guarded } from '../common/damage.js';
import { byteCount, counted, named, next, nextAt, opaque, select, uint } from '../common/fields.js';
import { rest, showPart, showParts, type Part } from '../common/parts.js';
import { pointInto } from '../common/pointers.js';
import { records } from '../common/records.js';
import { cellOf, PAGE_TYPES, treePage, type Database, type TreePage } from './btree.js';
import { cellPart, linkPage, treePageSummary } from './cells.js';
import type { PageMap } from './schema.js';
import type { Layout } from './sql.js';

/** The page that holds this offset is kept for file locks. */
const LOCK_OFFSET = 2 ** 30;
const POINTER_KINDS = [
  'Unused',
  'Root page',
  'Free page',
  'First overflow page',
  'Overflow page',
  'Child page',
];

/** Makes the latest row point to an offset in the page from `start` to `end`, and gives it back. */
function linkInPage(start: number, end: number, stored: number): number {
  if (stored > 0) pointInto({ offset: start, size: end - start }, stored);
  return stored;
}

/** The chain of freed cells. What they held is often still there. */
function addFreeblocks(parts: Part[], start: number, first: number, end: number): void {
  for (let link = first, least = 0; link !== 0;) {
    if (link < least || start + link + 4 > end) throw `A freeblock cannot be at ${link} in this page`;
    const offset = start + link;
    const [following, size] = [nextAt(offset, 2), next(2)];
    if (size < 4 || offset + size > end) throw `The freeblock at ${link} cannot have ${size} bytes`;
    const parse = (): void => {
      linkInPage(start, end, uint('Next freeblock', 2));
      uint('Size', 2);
      opaque('Old content', size - 4);
    };
    parts.push({ name: 'Freeblock', offset, size, value: byteCount(size), parse });
    [link, least] = [following, link + size];
  }
}

function showCells(db: Database, page: TreePage, start: number, layout?: Layout): void {
  const parts: Part[] = [];
  for (let index = 0; index < page.cellCount; index++) {
    guarded(() => parts.push(cellPart(db, cellOf(db, page, index), index, layout)));
  }
  guarded(() => addFreeblocks(parts, page.start, nextAt(page.header + 1, 2), page.end));
  setOffset(Math.min(start, getFileSize()));
  showParts(parts, page.end, ({ size }) => (size < 4 ? 'Fragment' : 'Unallocated'));
}

function showTreePage(db: Database, number: number, layout?: Layout): void {
  const page = treePage(db, number);
  const { start, header, pointers, cellCount, end } = page;
  showPart({
    name: 'Page header',
    offset: header,
    size: pointers - header,
    value: PAGE_TYPES[page.type],
    parse() {
      named('Type', 1, PAGE_TYPES);
      linkInPage(start, end, uint('First freeblock', 2));
      uint('Cell count', 2);
      linkInPage(start, end, uint('Content start', 2, '0 means 65,536'));
      uint('Fragmented bytes', 1);
      if (!page.isLeaf) linkPage(db, uint('Right child', 4, 'The page with the highest keys'));
    },
  });
  records('Cell pointers', end, {
    count: cellCount,
    size: 2,
    parse: () => ({
      value: linkInPage(start, end, next(2)),
    }),
  });
  const offset = pointers + 2 * cellCount;
  // Closed, so that scrolling through the pages stays cheap.
  const parse = (): void => showCells(db, page, offset, layout);
  showPart({ name: 'Cells', offset, size: end - offset, value: counted(cellCount, 'cell'), parse });
}

function showOverflowPage(db: Database, end: number, size: number): void {
  linkPage(db, uint('Next page', 4, '0 on the last'));
  opaque('Payload', size);
  rest('Unused', end);
}

function showTrunkPage(db: Database, end: number): void {
  linkPage(db, uint('Next trunk page', 4, '0 on the last'));
  records('Free pages', end, {
    count: uint('Count', 4),
    size: 4,
    parse: () => ({ value: linkPage(db, next(4)) }),
  });
  rest('Unused', end);
}

function showPointerMap(db: Database, number: number, end: number): void {
  const count = Math.min(Math.floor(db.usableSize / 5), db.pageCount - number);
  records('Entries', end, {
    count,
    size: 5,
    parse: (index) => {
      const [kind, parent] = [next(1), linkPage(db, next(4))];
      const value = POINTER_KINDS[kind] ?? `Unknown (${kind})`;
      return { name: `Page ${number + 1 + index}`, value, description: parent ? `From page ${parent}` : '' };
    },
  });
  rest('Unused', end);
}

/** With auto-vacuum, page 2 describes the pages that follow it, up to the next such page. */
function isPointerMap({ hasPointerMaps, usableSize, pageSize }: Database, number: number): boolean {
  const due = number - ((number - 2) % (Math.floor(usableSize / 5) + 1));
  return hasPointerMaps && number >= 2 && number === ((due - 1) * pageSize === LOCK_OFFSET ? due + 1 : due);
}

function contentOf(db: Database, number: number, map: PageMap): [summary: string, show: () => void] {
  const start = (number - 1) * db.pageSize;
  const end = start + db.usableSize;
  const use = map.uses.get(number);
  const asBytes = (): void => rest('Content', end);
  if (start === LOCK_OFFSET) return ['Lock-byte page', asBytes];
  if (isPointerMap(db, number)) return ['Pointer map', () => showPointerMap(db, number, end)];
  if (use?.kind === 'overflow') return ['Overflow', () => showOverflowPage(db, end, use.size!)];
  if (use?.kind === 'trunk') return ['Freelist trunk', () => showTrunkPage(db, end)];
  if (use?.kind === 'free') return ['Free', asBytes];
  const page = attempt(() => treePage(db, number));
  if (page || use)
    return [page ? treePageSummary(page) : 'Damaged', () => showTreePage(db, number, use?.owner?.layout)];
  return [map.complete ? 'Unused' : 'Overflow or free', asBytes];
}

export function showPage(db: Database, number: number, map: PageMap): RowSummary {
  const start = (number - 1) * db.pageSize;
  const [value, show] = contentOf(db, number, map);
  if (value === 'Damaged') warn('A b-tree refers to this page, but it has no valid header');
  setOffset(start);
  guarded(show);
  select(start + db.usableSize, 0);
  rest('Reserved', start + db.pageSize, 'Kept by an extension');
  return { name: `Page ${number}`, value, description: map.uses.get(number)?.owner?.name };
}
