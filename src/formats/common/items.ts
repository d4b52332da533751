// CBOR, MessagePack, BSON, Protocol Buffers and Thrift are trees of items, each a head and then its content.
// A format says how to read one head. This steps through the items, and item-rows.ts shows them.
import { cutShort } from './damage.js';
import { counted } from './fields.js';

/** Content that is a single value. `get` and `show` are called with it selected. */
export interface Scalar {
  get: (start: number, size: number) => unknown;
  /** Adds its rows, where one row with the value will not do. */
  show?: (start: number, size: number) => void;
  /** Marks the latest row if the value is not valid. */
  check?: (start: number, size: number) => void;
}

/** Content that is more items. Without a count, they go on to the size of their parent, or to an item that `closes`. */
export interface Members {
  /** Reads the head at `place.offset`, or throws a message. */
  read: (place: Place) => Item;
  count?: number;
  /** Keys and values take turns, and `count` is that of the pairs. */
  keyed?: boolean;
  /** What goes around a preview of them: two characters for a collection, or two texts for a wrapper. */
  brackets: string | [string, string];
  /** In place of the preview. */
  summary?: () => string | undefined;
}

export interface Item {
  offset: number;
  /** Where the head ends and the content starts. */
  start: number;
  /** Of the content. Unknown for members that have to be read to find their end. */
  size?: number;
  type: string;
  name?: string;
  content: Scalar | Members;
  /** Adds the rows of the head. */
  showHead?: () => void;
  /** Adds rows after those of the head and of a scalar. */
  showMore?: () => void;
  /** Points or marks the item's row. */
  annotate?: () => void;
  closes?: boolean;
}

/** How far the members of an item have been read. A copy can go on from there later. */
export interface Place {
  parent: Item;
  members: Members;
  offset: number;
  end: number;
  index: number;
  count: number;
  previous?: Item;
}

/** How many heads are read to find the end of one item, or to list the members of one. */
export const MOST_EFFORT = 400_000;
/** Moving on to another page of the file may take a request, so it counts as many heads. */
const PAGE_EFFORT = 2000;
const PAGE_SIZE = 65536;

let effort = 0;
export const effortSoFar = (): number => effort;

export const hasMembers = (content: Item['content']): content is Members => 'read' in content;

export function enter(parent: Item, limit: number): Place {
  const members = parent.content as Members;
  const count = (members.count ?? Infinity) * (members.keyed ? 2 : 1);
  const end = Math.min(limit, parent.start + (parent.size ?? Infinity));
  return { parent, members, offset: parent.start, end, index: 0, count };
}

export const isFinished = ({ parent, offset, end, index, count, previous }: Place): boolean =>
  index >= count || previous?.closes === true || (parent.size !== undefined && offset >= end);

export function requireRoom(end: number, limit: number): void {
  if (end <= limit) return;
  if (limit === getFileSize()) throw cutShort(end - limit);
  throw `This needs ${counted(end - limit, 'more byte')} than its parent has`;
}

/** Reads the next head. For an item without a size, the caller has to move `place.offset` on to its end. */
export function nextItem(place: Place): Item {
  requireRoom(place.offset + 1, place.end);
  const item = place.members.read(place);
  requireRoom(item.start, place.end);
  place.index++;
  place.previous = item;
  place.offset = item.start + (item.size ?? 0);
  effort += Math.floor(item.offset / PAGE_SIZE) === Math.floor(place.offset / PAGE_SIZE) ? 1 : PAGE_EFFORT;
  return item;
}

/** Where an item ends, or nothing if that takes too much effort. It does not recurse, so any depth will do. */
export function endOf(item: Item, limit: number, most = MOST_EFFORT): number | undefined {
  let end = item.start + (item.size ?? 0);
  const open = item.size === undefined ? [enter(item, limit)] : [];
  for (const last = effort + most; open.length > 0;) {
    const place = open[open.length - 1]!;
    place.offset = end;
    if (isFinished(place)) open.pop();
    else if (effort > last) return undefined;
    else {
      const member = nextItem(place);
      end = place.offset;
      if (member.size === undefined) open.push(enter(member, limit));
    }
  }
  requireRoom(end, limit);
  return end;
}

/** Moves past the item that `nextItem` gave. */
export function stepOver(place: Place, item: Item, most?: number): void {
  const end = endOf(item, place.end, most);
  if (end === undefined) throw `This ${item.type} is too large to step over`;
  place.offset = end;
}

/** The number of bytes in the LEB128 number at an offset. One that the file cuts off reaches a byte past its end. */
export function varintSize(offset: number): number {
  const bytes = getBytesAt(Math.min(offset, getFileSize()), 10);
  const size = bytes.findIndex((byte) => byte < 0x80) + 1 || bytes.length + 1;
  if (size > 10) throw 'A number is longer than 10 bytes';
  return size;
}

/** Such a number as a size, count or key, which need not be exact past 2^53. */
export const varintAt = (offset: number, size: number): number =>
  getBytesAt(Math.min(offset, getFileSize()), size).reduceRight((sum, byte) => sum * 128 + (byte & 0x7f), 0);

export const fromZigzag = (value: bigint): bigint => (value >> 1n) ^ -(value & 1n);
