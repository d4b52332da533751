// The schema, which is stored as a flat list in which each group counts its children, and the values of its columns.
import { section } from '../common/damage.js';
import { inByteOrder, selectBetween } from '../common/fields.js';
import { DEEPEST_ITEM, showMembers, TOO_DEEP } from '../common/item-rows.js';
import { enter, isFinished, nextItem, type Item, type Scalar } from '../common/items.js';
import { charactersAt, numberAt, peek } from '../common/peek.js';
import {
  BOOLEAN,
  BYTES,
  derived,
  exactTime,
  FLOAT,
  scaled,
  SIGNED,
  TEXT,
  UNSIGNED,
  UUID,
} from '../common/scalars.js';
import { list } from '../common/values.js';
import type { Annotation, SchemaElement, Statistics } from './structures.js';
import { decode } from './thrift.js';

const PLACES: Record<string, number> = { MILLIS: 3, MICROS: 6, NANOS: 9 };
const JULIAN_DAY_OF_1970 = 2_440_588n;
const SECONDS_IN_A_DAY = 86_400n;

export interface Node {
  element: SchemaElement;
  item: Item;
  /** Of the element and all under it. */
  end: number;
  children: Node[];
}

export function readSchema(schema: Item, limit: number): { root: Node; leaves: Node[] } {
  const place = enter(schema, limit);
  const leaves: Node[] = [];
  const readNode = (depth: number): Node => {
    if (isFinished(place)) throw 'The schema has fewer elements than its groups count';
    if (depth > DEEPEST_ITEM) throw TOO_DEEP;
    const item = nextItem(place);
    if (item.type !== 'SchemaElement') throw 'The schema is not a list of elements';
    const { value: element, end } = decode<SchemaElement>(item, limit);
    place.offset = end;
    const node: Node = { element, item, end, children: [] };
    while (node.children.length < (element.num_children ?? 0)) node.children.push(readNode(depth + 1));
    node.end = place.offset;
    if (depth > 0 && node.children.length === 0 && element.type) leaves.push(node);
    return node;
  };
  return { root: readNode(0), leaves };
}

/** Older writers have only a converted type, which stands for a logical one. */
function logicalTypeOf(element: SchemaElement): [string, Annotation] {
  const logical = Object.entries(element.logicalType ?? {})[0];
  if (logical) return logical;
  const converted = element.converted_type ?? '';
  const [kind = '', detail = ''] = converted.split('_');
  if (detail in PLACES) return [kind, { unit: { [detail]: {} }, isAdjustedToUTC: true }];
  if (kind.endsWith('INT')) return ['INTEGER', { bitWidth: Number(detail), isSigned: kind === 'INT' }];
  return [converted === 'UTF8' ? 'STRING' : converted, element];
}

const unitOf = ({ unit = {} }: Annotation): string => Object.keys(unit)[0] ?? '';

/** As in `INT64, TIMESTAMP(MICROS, UTC)`. */
export function typeText(element: SchemaElement): string {
  const [name, annotation] = logicalTypeOf(element);
  const { precision, scale = 0, bitWidth, isSigned, isAdjustedToUTC } = annotation;
  const details =
    (name === 'DECIMAL' && `${precision}, ${scale}`) ||
    (name === 'INTEGER' && `${bitWidth}, ${isSigned ? 'signed' : 'unsigned'}`) ||
    (name.startsWith('TIME') && `${unitOf(annotation)}, ${isAdjustedToUTC ? 'UTC' : 'local'}`);
  const { type = 'group', type_length: length } = element;
  return list(type.startsWith('FIXED') ? `${type}(${length})` : type, details ? `${name}(${details})` : name);
}

const INT96: Scalar = {
  get(start) {
    const days = BigInt(numberAt(start + 8, 4)) - JULIAN_DAY_OF_1970;
    return exactTime(days * SECONDS_IN_A_DAY * 10n ** 9n + peek(start, 8, getSignedBigIntValue), 9);
  },
};

/** Older writers do not say that a column is text. */
const TEXT_OR_BYTES: Scalar = {
  ...BYTES,
  get: (start, size) =>
    (/^[ -~]+$/.test(charactersAt(start, Math.min(size, 200))) ? TEXT : BYTES).get(start, size),
};

function readingOf(element: SchemaElement): [Scalar, ...sizes: number[]] {
  const [name, annotation] = logicalTypeOf(element);
  const { type } = element;
  const unit = unitOf(annotation);
  const time = (): string => exactTime(getSignedBigIntValue(), PLACES[unit] ?? 0);
  const decimal = (): string => scaled(getSignedBigIntValue(), annotation.scale ?? 0);
  if (type === 'BOOLEAN') return [BOOLEAN, 1];
  if (type === 'INT96') return [INT96, 12];
  if (type === 'FLOAT' || type === 'DOUBLE' || name === 'FLOAT16') return [FLOAT, 2, 4, 8];
  if (type !== 'INT32' && type !== 'INT64') {
    if (name === 'DECIMAL')
      return [{ get: (start, size) => (size > 64 ? BYTES.get(start, size) : inByteOrder('big', decimal)) }];
    return name === 'UUID' ? [UUID, 16] : [['STRING', 'ENUM', 'JSON'].includes(name) ? TEXT : TEXT_OR_BYTES];
  }
  const meanings: Record<string, () => string> = {
    DECIMAL: decimal,
    DATE: () => exactTime(getSignedBigIntValue() * SECONDS_IN_A_DAY, 0).replace(' 00:00:00 UTC', ''),
    TIME: () => time().replace(/^1970-01-01 | UTC$/g, ''),
    TIMESTAMP: () => (annotation.isAdjustedToUTC ? time() : time().replace(' UTC', '')),
  };
  const plain = annotation.isSigned === false ? UNSIGNED : SIGNED;
  return [meanings[name] ? derived(SIGNED, meanings[name], unit) : plain, 4, 8];
}

/** Reads a value of a column. Bytes of the wrong size, such as the empty bounds of a page of nulls, stay bytes. */
export function valuesOf({ element }: Node): Scalar {
  const [scalar, ...sizes] = readingOf(element);
  const forSize = (size: number): Scalar => (sizes.length === 0 || sizes.includes(size) ? scalar : BYTES);
  return {
    get: (start, size) => forSize(size).get(start, size),
    show(start, size) {
      const { get, show } = forSize(size);
      if (show) show(start, size);
      else addRow('Value', get(start, size));
    },
  };
}

export function statisticsText({
  min,
  max,
  min_value = min,
  max_value = max,
  null_count,
}: Statistics = {}): string {
  const hasRange = min_value !== undefined && max_value !== undefined;
  return list(hasRange && `${min_value} to ${max_value}`, null_count && `${null_count} null`);
}

export function showChildren({ children }: Node, opened: boolean): void {
  for (const node of children) {
    const { element, item, end } = node;
    selectBetween(item.offset, end);
    addRow(element.name, typeText(element), element.repetition_type?.toLowerCase());
    if (node.children.length > 0) section(() => showChildren(node, opened), opened);
    else section(() => showMembers(enter(item, end), 1));
  }
}
