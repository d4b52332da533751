// The b-trees of an SQLite file as data. Nothing here makes a row.
import { next, nextAt } from '../common/fields.js';

export const FILE_HEADER_SIZE = 100;
export const PAGE_TYPES: Record<number, string> = {
  2: 'Index interior',
  5: 'Table interior',
  10: 'Index leaf',
  13: 'Table leaf',
};

export interface Database {
  pageSize: number;
  /** The page size less the bytes that an extension keeps at the end of each page. */
  usableSize: number;
  /** The pages that the file has at least a part of. */
  pageCount: number;
  encoding: string;
  firstTrunk: number;
  hasPointerMaps: boolean;
}

export interface TreePage {
  number: number;
  type: number;
  isLeaf: boolean;
  isTable: boolean;
  /** Offsets in the file: of the page, its header, its cell pointers and the end of its usable part. */
  start: number;
  header: number;
  pointers: number;
  end: number;
  cellCount: number;
  rightChild?: number;
}

export interface Varint {
  offset: number;
  size: number;
  value: bigint;
}

export interface Cell {
  offset: number;
  size: number;
  leftChild?: number;
  payloadSize?: Varint;
  rowid?: Varint;
  /** The part of the payload that is on this page. */
  localOffset: number;
  localSize: number;
  overflowPage?: number;
}

export function pageStart({ pageSize, pageCount }: Database, number: number): number {
  if (number < 1 || number > pageCount) throw `There is no page ${number}: the file has ${pageCount}`;
  return (number - 1) * pageSize;
}

/** Where a page is, if the file has it. */
export function placeOfPage(db: Database, number: number): { offset: number; size: number } | undefined {
  return number >= 1 && number <= db.pageCount
    ? { offset: pageStart(db, number), size: db.pageSize }
    : undefined;
}

/** Seven bits a byte, highest first, except that a ninth byte gives all eight. */
export function varintIn(bytes: ArrayLike<number>, offset: number): Varint {
  let value = 0n;
  for (let size = 1; ; size++) {
    const byte = bytes[offset + size - 1];
    if (byte === undefined) throw 'A number is cut off';
    value = size === 9 ? (value << 8n) | BigInt(byte) : (value << 7n) | BigInt(byte & 0x7f);
    if (size === 9 || byte < 0x80) return { offset, size, value: BigInt.asIntN(64, value) };
  }
}

export function treePage(db: Database, number: number): TreePage {
  const start = pageStart(db, number);
  const header = number === 1 ? FILE_HEADER_SIZE : start;
  const type = nextAt(header, 1);
  if (!PAGE_TYPES[type]) throw `Page ${number} should be a b-tree page, but its type is ${type}`;
  const isLeaf = type >= 10;
  const [pointers, end] = [header + (isLeaf ? 8 : 12), start + db.usableSize];
  const cellCount = nextAt(header + 3, 2);
  // A cell takes four bytes at least, and its pointer two.
  if (pointers + cellCount * 6 > end) throw `Page ${number} has no room for its ${cellCount} cells`;
  const rightChild = isLeaf ? undefined : nextAt(header + 8, 4);
  return {
    number,
    type,
    isLeaf,
    isTable: type % 8 === 5,
    start,
    header,
    pointers,
    end,
    cellCount,
    rightChild,
  };
}

/** How much of a payload stays on its page, so that an index page holds four cells at least. */
function localSizeOf({ usableSize }: Database, isTable: boolean, total: number): number {
  const most = isTable ? usableSize - 35 : Math.floor(((usableSize - 12) * 64) / 255) - 23;
  if (total <= most) return total;
  const least = Math.floor(((usableSize - 12) * 32) / 255) - 23;
  const fillingLastPage = least + ((total - least) % (usableSize - 4));
  return fillingLastPage <= most ? fillingLastPage : least;
}

export function cellOf(db: Database, page: TreePage, index: number): Cell {
  const offset = page.start + nextAt(page.pointers + 2 * index, 2);
  const outside = `Cell ${index} lies outside the cell area of page ${page.number}`;
  if (offset < page.pointers + 2 * page.cellCount || offset >= page.end) throw outside;
  const leftChild = page.isLeaf ? undefined : nextAt(offset, 4);
  const bytes = getBytesAt(offset, 22);
  let at = page.isLeaf ? 0 : 4;
  const nextVarint = (): Varint => {
    const varint = varintIn(bytes, at);
    at += varint.size;
    return { ...varint, offset: offset + varint.offset };
  };
  const payloadSize = page.isLeaf || !page.isTable ? nextVarint() : undefined;
  const rowid = page.isTable ? nextVarint() : undefined;
  const total = Number(payloadSize?.value ?? 0);
  if (total < 0 || total >= 2 ** 31) throw `Cell ${index} cannot have a payload of ${total} bytes`;
  const localSize = localSizeOf(db, page.isTable, total);
  const size = at + localSize + (localSize < total ? 4 : 0);
  if (offset + size > page.end) throw outside;
  const overflowPage = localSize < total ? nextAt(offset + size - 4, 4) : undefined;
  return { offset, size, leftChild, payloadSize, rowid, localOffset: offset + at, localSize, overflowPage };
}

/** The pages that hold the rest of a cell's first `most` bytes, each with how many it holds. */
export function overflowOf(db: Database, cell: Cell, most = Infinity): Map<number, number> {
  const pages = new Map<number, number>();
  let left = Math.min(most, Number(cell.payloadSize?.value ?? 0)) - cell.localSize;
  for (let number = cell.overflowPage ?? 0; left > 0; left -= db.usableSize - 4) {
    if (number === 0) throw `The overflow pages end ${left} bytes too early`;
    if (pages.has(number)) throw `The overflow pages go in a circle at page ${number}`;
    setOffset(pageStart(db, number));
    pages.set(number, Math.min(left, db.usableSize - 4));
    number = next(4);
  }
  return pages;
}

export function payloadOf(db: Database, cell: Cell, most: number): number[] {
  const pieces = [getBytesAt(cell.localOffset, cell.localSize)];
  for (const [number, size] of overflowOf(db, cell, most))
    pieces.push(getBytesAt(pageStart(db, number) + 4, size));
  return pieces.flat();
}
