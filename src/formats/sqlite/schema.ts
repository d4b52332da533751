// What the schema says, and which page belongs to what.
import { attempt } from '../common/damage.js';
import { next, nextAt, select } from '../common/fields.js';
import { cellOf, overflowOf, pageStart, payloadOf, treePage } from './btree.js';
import type { Cell, Database, TreePage } from './btree.js';
import { columnsOf, valueOf } from './record.js';
import { indexLayout, tableLayout, type Layout } from './sql.js';

const LONGEST_SQL = 1024 * 1024;
/** A page does not say whose it is. Up to this size, the whole file is read to find out. */
const LARGEST_MAPPED_FILE = 8 * 1024 * 1024;

export interface Tree {
  name: string;
  root: number;
  layout: Layout;
}

export interface SchemaEntry extends Tree {
  type: string;
  table: string;
  sql: string;
  cell: Cell;
}

export interface Schema {
  entries: SchemaEntry[];
  intact: boolean;
}

export interface PageUse {
  kind: 'tree' | 'overflow' | 'trunk' | 'free';
  owner?: Tree;
  /** Of an overflow page: how many bytes of payload it holds. */
  size?: number;
}

export interface PageMap {
  uses: Map<number, PageUse>;
  /** Whether every page that is in use is listed. */
  complete: boolean;
}

const SCHEMA_TREE: Tree = {
  name: 'sqlite_schema',
  root: 1,
  layout: { names: ['type', 'name', 'tbl_name', 'rootpage', 'sql'], key: [], pageColumn: 3 },
};

/** Visits the cells of a tree, each page once and the leaves in order. Gives false if it met damage. */
function walk(
  db: Database,
  tree: Tree,
  uses: Map<number, PageUse>,
  visit: (cell: Cell, page: TreePage) => void,
): boolean {
  let intact = true;
  for (const stack = [tree.root]; stack.length > 0;) {
    const number = stack.pop()!;
    const page = uses.has(number) ? undefined : attempt(() => treePage(db, number));
    if (!uses.has(number)) uses.set(number, { kind: 'tree', owner: tree });
    if (!page) {
      intact = false;
      continue;
    }
    const children: number[] = [];
    for (let index = 0; index < page.cellCount; index++) {
      const visited = attempt(() => {
        const cell = cellOf(db, page, index);
        if (!page.isLeaf) children.push(cell.leftChild!);
        visit(cell, page);
        return true;
      });
      intact &&= visited === true;
    }
    if (!page.isLeaf) stack.push(page.rightChild!, ...children.reverse());
  }
  return intact;
}

export function readSchema(db: Database): Schema {
  const entries: SchemaEntry[] = [];
  const tables = new Map<string, Layout>();
  const intact = walk(db, SCHEMA_TREE, new Map(), (cell, page) => {
    if (!page.isLeaf) return;
    const payload = payloadOf(db, cell, LONGEST_SQL);
    const [type = '', name = '', table = '', root, sql = ''] = columnsOf(payload).columns.map((column) =>
      column.kind === 'NULL' ? '' : valueOf(payload, column, db.encoding, LONGEST_SQL),
    );
    const layout = type === 'index' ? indexLayout(sql, tables.get(table)) : tableLayout(sql);
    if (type === 'table') tables.set(name, layout);
    entries.push({ type, name, table, root: Math.trunc(Number(root)) || 0, sql, layout, cell });
  });
  return { entries, intact };
}

function mapFreelist(db: Database, uses: Map<number, PageUse>): void {
  for (let trunk = db.firstTrunk; trunk !== 0 && !uses.has(trunk);) {
    const start = pageStart(db, trunk);
    uses.set(trunk, { kind: 'trunk' });
    trunk = nextAt(start, 4);
    read(Math.min(next(4) * 4, db.usableSize - 8));
    for (const leaf of getData(4)) if (!uses.has(leaf)) uses.set(leaf, { kind: 'free' });
  }
}

export function mapPages(db: Database, schema: Schema): PageMap {
  const trees = [SCHEMA_TREE, ...schema.entries.filter(({ root }) => root !== 0)];
  const uses = new Map<number, PageUse>();
  if (getFileSize() > LARGEST_MAPPED_FILE) {
    for (const owner of trees) uses.set(owner.root, { kind: 'tree', owner });
    uses.set(db.firstTrunk, { kind: 'trunk' });
    return { uses, complete: false };
  }
  // A remote file is fetched in one go here, and not page by page as the trees are followed.
  select(0, getFileSize());
  getCrc32();
  let complete = schema.intact;
  for (const owner of trees) {
    const intact = walk(db, owner, uses, (cell) => {
      if (cell.overflowPage === undefined || uses.has(cell.overflowPage)) return;
      for (const [number, size] of overflowOf(db, cell)) {
        if (!uses.has(number)) uses.set(number, { kind: 'overflow', owner, size });
      }
    });
    complete &&= intact;
  }
  attempt(() => mapFreelist(db, uses));
  return { uses, complete };
}
