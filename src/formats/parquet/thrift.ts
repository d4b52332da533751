// Thrift's compact protocol, in which Parquet writes its metadata.
import { scalarOf } from '../common/item-rows.js';
import { enter, fromZigzag, isFinished, nextItem, stepOver, varintAt, varintSize } from '../common/items.js';
import type { Item, Members, Place, Scalar } from '../common/items.js';
import { enumOf } from '../common/names.js';
import { numberAt } from '../common/peek.js';
import { BYTES, constant, FLOAT, SIGNED, TEXT, UUID } from '../common/scalars.js';
import { textAt } from '../common/strings.js';
import { ENUMS, STRUCTURES } from './structures.js';

const WIRE_TYPES = enumOf('1:bool bool i8 i16 i32 i64 double binary list set map struct uuid');
const FIXED: Record<string, [number, Scalar]> = { i8: [1, SIGNED], double: [8, FLOAT], uuid: [16, UUID] };
/** More than any real schema or row group has. Zeros make empty structures, so a damaged count could go far. */
const LONGEST_LIST = 200_000;

/** How to read the values of each column, and of the one that a structure is about. */
export interface Context {
  columns: Scalar[];
  column?: Scalar;
}

export interface ThriftItem extends Item {
  /** Its type in `STRUCTURES`, unless it is unknown there or stored as another. */
  declared?: string;
  id?: number;
}

const INTEGER: Scalar = { get: () => fromZigzag(getLeb128Value()) };

function integerAt(offset: number, size: number): number {
  const zigzag = varintAt(offset, size);
  return zigzag % 2 ? -(zigzag + 1) / 2 : zigzag / 2;
}

function fits(declared: string, wire: string): boolean {
  if (wire === 'list' || wire === 'struct')
    return wire === 'list' ? declared.endsWith('[]') : STRUCTURES.has(declared);
  if (wire === 'binary') return declared === 'string' || declared === 'bytes' || declared === 'value';
  return wire[0] === 'i'
    ? declared === 'integer' || declared === 'offset' || declared in ENUMS
    : declared === wire;
}

function fieldsOf(structure: string, context: Context): Members {
  const read = ({ offset, previous }: Place): ThriftItem => {
    const head = numberAt(offset, 1);
    if (head === 0)
      return { offset, start: offset + 1, size: 0, type: '', content: constant(''), closes: true };
    // The id is a step from the one before, or else follows in full.
    const idSize = head >> 4 ? 0 : varintSize(offset + 1);
    const id = idSize ? integerAt(offset + 1, idSize) : ((previous as ThriftItem)?.id ?? 0) + (head >> 4);
    const [name = `Field ${id}`, declared] = STRUCTURES.get(structure)?.get(id) ?? [];
    const item = itemAt(offset + 1 + idSize, head & 15, declared, context);
    // A field has its truth value in its type.
    if (item.type === 'bool') Object.assign(item, { size: 0, content: constant((head & 15) === 1) });
    return Object.assign(item, { offset, id, name });
  };
  return { read, brackets: '{}' };
}

function collectionAt(offset: number, isMap: boolean, declared: string | undefined, context: Context) {
  const head = numberAt(offset, 1);
  const countOffset = isMap ? offset : offset + 1;
  const countSize = isMap || head >> 4 === 15 ? varintSize(countOffset) : 0;
  const count = countSize ? varintAt(countOffset, countSize) : head >> 4;
  const types = isMap ? numberAt(offset + countSize, 1) : head;
  const read = ({ offset, index }: Place): Item => {
    const inner = declared === 'ColumnChunk' ? { ...context, column: context.columns[index] } : context;
    return itemAt(offset, isMap && index % 2 === 0 ? types >> 4 : types & 15, declared, inner);
  };
  const start = countOffset + countSize + (isMap && count > 0 ? 1 : 0);
  return { start, content: { read, count, keyed: isMap, brackets: isMap ? '{}' : '[]' } };
}

function itemAt(offset: number, code: number, expected: string | undefined, context: Context): ThriftItem {
  const type = WIRE_TYPES[code];
  if (!type) throw `Thrift has no type ${code}`;
  const declared = expected !== undefined && fits(expected, type) ? expected : undefined;
  const item: ThriftItem = { offset, start: offset, type, declared, content: INTEGER };
  if (type === 'struct') {
    item.type = declared === 'Empty' ? '' : (declared ?? type);
    item.content = fieldsOf(item.type, context);
  } else if (type === 'list' || type === 'set' || type === 'map') {
    Object.assign(item, collectionAt(offset, type === 'map', declared?.slice(0, -2), context));
  } else if (type === 'binary') {
    item.start += varintSize(offset);
    item.size = varintAt(offset, item.start - offset);
    item.content = declared === 'string' ? TEXT : (declared === 'value' && context.column) || BYTES;
    // Statistics open to their bytes, where a number can be edited.
    if (declared === 'value') item.showHead = () => {};
  } else if (type === 'bool') {
    [item.size, item.content] = [1, { get: () => getNumberValue() === 1 }];
  } else if (type in FIXED) {
    [item.size, item.content] = FIXED[type]!;
  } else {
    const size = (item.size = varintSize(offset));
    const names = ENUMS[declared ?? ''];
    if (names) item.content = { get: () => names[integerAt(offset, size)] ?? integerAt(offset, size) };
    if (declared === 'offset')
      item.annotate = () => pointTo(Math.min(integerAt(offset, size) || -1, getFileSize()));
  }
  return item;
}

export const structureAt = (offset: number, structure: string, context: Context): ThriftItem =>
  itemAt(offset, 12, structure, context);

/** The members of a structure or list, up to the first that `visit` turns down. That one is not read through. */
export function visitMembers(item: Item, limit: number, visit: (member: ThriftItem) => boolean | void): void {
  for (const place = enter(item, limit); !isFinished(place);) {
    const member = nextItem(place);
    if (member.closes || visit(member) === false) return;
    stepOver(place, member);
  }
}

/** Reads an item to its end, into objects, arrays and values. Unknown fields are left out. */
export function decode<T>(item: ThriftItem, limit: number): { value: T; end: number } {
  const { declared = '', start, size, type } = item;
  if (size !== undefined) {
    const end = start + size;
    if (end > limit) throw 'A value runs past the end of the metadata';
    if (declared === 'string') return { value: textAt(start, size) as T, end };
    const isNumber = declared === 'integer' || declared === 'offset';
    const value = isNumber && type !== 'i8' ? integerAt(start, size) : scalarOf(item);
    return { value: (type === 'bool' ? value === 'true' : isNumber ? Number(value) : value) as T, end };
  }
  const place = enter(item, limit);
  const entries: [string, unknown][] = [];
  while (!isFinished(place)) {
    if (place.index > LONGEST_LIST) throw `Only ${LONGEST_LIST} entries of a list are read`;
    const member: ThriftItem = nextItem(place);
    if (member.declared) {
      const { value, end } = decode(member, limit);
      entries.push([member.name!, value]);
      place.offset = end;
    } else stepOver(place, member);
  }
  const value = type === 'list' ? entries.map((entry) => entry[1]) : Object.fromEntries(entries);
  return { value: value as T, end: place.offset };
}
