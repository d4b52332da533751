// What lets the items of an array be read late, or in any order.
import type { Expression, Field, StructType } from '../program.js';
import { constant } from './expression-parser.js';
import { frameOf, itemsOf, type Sizes } from './sizes.js';

/** The names that the expressions in a part of a program use. The types and enums that it refers to are left out. */
function namesIn(part: unknown): string[] {
  if (typeof part !== 'object' || part === null) return [];
  const expression = part as Expression;
  const inner = Object.entries(part).flatMap(([key, value]) =>
    key === 'type' || key === 'enum' ? [] : namesIn(value),
  );
  if (expression.op === 'member') inner.push(expression.name);
  if (expression.op === '_index') inner.push(expression.op);
  return inner;
}

const typesIn = (field: Field): StructType[] =>
  itemsOf(field).flatMap((item) => (item?.kind === 'struct' ? [item.type] : []));

const namesByType = new WeakMap<StructType, Set<string>>();

export function isRereadable(field: Field): boolean {
  const types = new Set(typesIn(field));
  for (const type of types) {
    if (!namesByType.has(type)) namesByType.set(type, new Set(namesIn([type.fields, type.bigEndian])));
    if (namesByType.get(type)!.has(field.id)) return false;
    for (const inner of type.fields.flatMap(typesIn)) types.add(inner);
  }
  return !namesIn(field).includes(field.id);
}

export function strideOf(field: Field, sizes: Sizes): Expression | undefined {
  // An item that is made from the one before it has to wait for that.
  if (field.repeat?.kind === 'until' || namesIn(field).includes(field.id)) return undefined;
  const bits = sizes.ofOneItem(field);
  if (bits !== undefined) return bits % 8 === 0 ? constant(bits / 8) : undefined;
  const frames = itemsOf(field).map(frameOf);
  const size = frames.every(Boolean) ? frames[0]?.size : undefined;
  return size === 'rest' || namesIn(size).some((name) => name === '_index' || name === '_io')
    ? undefined
    : size;
}
