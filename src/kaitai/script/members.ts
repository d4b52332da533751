// The fields of a struct, and the methods of all other values.
import { countOf } from '../../text/numbers.js';
import { hintFor } from '../hint.js';
import type { Int } from '../program.js';
import { fail, type Blame } from './failure.js';
import { checkedInt, compare } from './operators.js';
import { Stream } from './stream.js';
import {
  asInt,
  asText,
  Bytes,
  Enum,
  Float,
  isInt,
  kindOf,
  List,
  Struct,
  wrongType,
  type Value,
} from './values.js';

export function decode(bytes: Bytes, encoding: string): string {
  const { all } = bytes;
  try {
    return getText(encoding, all);
  } catch (thrown) {
    // An unknown encoding. A limit of the sandbox has no message.
    const { message } = thrown as { message?: string };
    if (message) fail('description', message);
    throw thrown;
  }
}

function parseInteger(text: string, radix: number): Int {
  const [, sign, digits = ''] = /^\s*([+-]?)([\da-z]+)\s*$/i.exec(text) ?? [];
  const values = [...digits].map((digit) => Number.parseInt(digit, radix));
  if (values.length === 0 || values.some(Number.isNaN))
    fail('value', `“${text.slice(0, 40)}” is no number in base ${radix}.`);
  let total: Int = 0;
  for (const digit of values)
    total = checkedInt(BigInt(total) * BigInt(radix) + BigInt(sign === '-' ? -digit : digit));
  return total;
}

const sizeOf = (items: Bytes | List, beyond?: Int): number =>
  items instanceof List ? items.size(beyond) : items.end - items.start;

export function itemAt(items: Value, index: Int): Value {
  if (!(items instanceof Bytes || items instanceof List)) return wrongType(items, 'an array');
  if (index < 0 || index >= sizeOf(items, index))
    fail('value', `There is no [${index}] among ${countOf(sizeOf(items), 'item')}.`);
  const at = Number(index);
  return items instanceof List
    ? items.slot(at).get()
    : items.space.slice(items.start + at, items.start + at + 1)[0];
}

function extreme(items: Bytes | List, sign: number): Value {
  let best = itemAt(items, 0);
  for (let i = 1; i < sizeOf(items); i++)
    if (compare(itemAt(items, i), best) * sign > 0) best = itemAt(items, i);
  return best;
}

function positionOf(stream: Stream): number {
  stream.unfinished?.();
  return stream.at;
}

type Methods<T> = Record<string, (value: T, args: Value[]) => Value>;

const OF_ARRAYS: Methods<Bytes | List> = {
  size: (items) => sizeOf(items),
  length: (items) => sizeOf(items),
  first: (items) => itemAt(items, 0),
  last: (items) => itemAt(items, Math.max(0, sizeOf(items) - 1)),
  min: (items) => extreme(items, -1),
  max: (items) => extreme(items, 1),
};
const OF_BYTES: Methods<Bytes> = {
  ...OF_ARRAYS,
  to_s: (bytes, [encoding]) => decode(bytes, asText(encoding ?? 'UTF-8')),
};
const OF_STRINGS: Methods<string> = {
  length: (text) => [...text].length,
  reverse: (text) => [...text].reverse().join(''),
  substring: (text, [from, to]) =>
    [...text].slice(Math.max(0, Number(asInt(from))), Math.max(0, Number(asInt(to)))).join(''),
  to_i: (text, [radix]) => parseInteger(text, Number(asInt(radix ?? 10))),
};
const OF_STREAMS: Methods<Stream> = {
  size: (stream) => stream.end - stream.start,
  pos: (stream) => Math.ceil(positionOf(stream)) - stream.start,
  eof: (stream) => positionOf(stream) >= stream.end,
};
const OF_INTEGERS: Methods<Int> = { to_s: (value) => String(value), to_i: (value) => value };
const OF_FLOATS: Methods<Float> = {
  to_i: ({ value }) =>
    Number.isFinite(value) ? checkedInt(BigInt(Math.trunc(value))) : fail('value', `${value} is no integer.`),
};
const OF_ENUMS: Methods<Enum> = { to_i: ({ value }) => value };
const OF_BOOLEANS: Methods<boolean> = { to_i: (value) => Number(value) };

function methodsOf(value: Value): Methods<never> {
  if (typeof value === 'string') return OF_STRINGS;
  if (isInt(value)) return OF_INTEGERS;
  if (value instanceof Stream) return OF_STREAMS;
  if (value instanceof Bytes) return OF_BYTES;
  if (value instanceof List) return OF_ARRAYS;
  return value instanceof Float ? OF_FLOATS : value instanceof Enum ? OF_ENUMS : OF_BOOLEANS;
}

/** `blame` is who is at fault if there is no such member. */
export function memberOf(value: Value, name: string, args: Value[], blame: Blame): Value {
  let known: string[];
  if (value instanceof Struct) {
    const index = value.type.indexes.get(name);
    if (index !== undefined) {
      const slot = value.slot(index);
      if (!slot && value.failure) throw value.failure;
      return slot?.get();
    }
    if (name === '_io') return value.io;
    if (name === '_root') return value.root;
    if (name === '_parent') return value.parent;
    known = [...value.type.indexes.keys()];
  } else {
    if (value === undefined) fail('value', `This takes \`${name}\` from a field that is not there.`);
    const methods = methodsOf(value);
    if (Object.hasOwn(methods, name)) return methods[name]!(value as never, args);
    known = Object.keys(methods);
  }
  return fail(blame, `There is no \`${name}\` in ${kindOf(value)}.${hintFor(name, known)}`);
}
