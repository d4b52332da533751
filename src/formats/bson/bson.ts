// BSON: one document, or a dump of many. A document is its size, elements of a type, a name and a value, and a zero.
import { hexBytes, named, text, uint, unixTime } from '../common/fields.js';
import { showSequence } from '../common/item-rows.js';
import type { Item, Members, Place, Scalar } from '../common/items.js';
import { enumOf } from '../common/names.js';
import { numberAt } from '../common/peek.js';
import {
  BOOLEAN,
  BYTES,
  constant,
  derived,
  exactTime,
  FLOAT,
  scaled,
  SIGNED,
  textIn,
  UUID,
} from '../common/scalars.js';
import { lengthToNul, longText, textAt } from '../common/strings.js';

const TYPES = enumOf(`1:double string document array binary undefined objectId bool date null regex dbPointer
  javascript symbol javascriptWithScope int32 timestamp int64 decimal128 127:maxKey 255:minKey`);
const SUBTYPES = enumOf(
  'generic function old-binary old-UUID UUID MD5 encrypted column sensitive vector 128:user',
);
const LONGEST_NAME = 65536;
const STRING = textIn('utf-8', 1);

const getId = (): string => hexBytes(getBytes(), '').toLowerCase();

const OBJECT_ID: Scalar = {
  get: getId,
  show: () => addRow('Value', getId(), `Made ${unixTime(Number.parseInt(getId().slice(0, 8), 16))}`),
};

const TIMESTAMP: Scalar = {
  get: (start) => `${unixTime(numberAt(start + 4, 4))}, increment ${numberAt(start, 4)}`,
  show(start) {
    setOffset(start);
    uint('Increment', 4);
    uint('Seconds', 4, 'Since 1970');
  },
};

/** IEEE 754 decimal128, with a binary coefficient. One of more than 34 digits counts as 0. */
function getDecimal128(): string {
  const bits = getBigIntValue();
  const sign = bits >> 127n ? '-' : '';
  const combination = Number(bits >> 122n) & 31;
  if (combination >= 30) return combination === 31 ? 'NaN' : `${sign}Infinity`;
  const coefficient = combination >= 24 ? 0n : bits % 2n ** 113n;
  const exponent = Number((bits >> (combination >= 24 ? 111n : 113n)) & 0x3fffn) - 6176;
  return sign + scaled(coefficient < 10n ** 34n ? coefficient : 0n, -exponent);
}

/** The types of a fixed size. Those that are not listed here or in `valueAt` have no bytes. */
const FIXED: Record<string, [number, Scalar]> = {
  double: [8, FLOAT],
  objectId: [12, OBJECT_ID],
  bool: [1, BOOLEAN],
  date: [8, derived(SIGNED, () => exactTime(getSignedBigIntValue(), 3), 'Milliseconds since 1970')],
  int32: [4, SIGNED],
  timestamp: [8, TIMESTAMP],
  int64: [8, SIGNED],
  decimal128: [16, { get: getDecimal128 }],
};

type Value = Pick<Item, 'start' | 'size' | 'content' | 'showHead' | 'annotate'>;

/** With its NUL. */
function nameSize(offset: number): number {
  const length = lengthToNul(offset, LONGEST_NAME);
  if (length < 0) throw 'The NUL that ends a name is missing';
  return length + 1;
}

function sizeAt(offset: number, least: number): number {
  const size = numberAt(offset, 4);
  // One that the file cuts off is marked as such by the caller.
  if (size < least && offset + 4 <= getFileSize()) throw `A size of ${size} is less than the least, ${least}`;
  return size;
}

function documentAt(offset: number, brackets = '{}'): Value {
  const content: Members = { read: readElement, brackets };
  return { start: offset + 4, size: sizeAt(offset, 5) - 4, content, showHead: () => uint('Size', 4) };
}

function stringAt(offset: number): Value {
  const [start, size] = [offset + 4, sizeAt(offset, 1)];
  const annotate = (): void => {
    if (numberAt(start + size - 1, 1) !== 0) warn('The NUL that ends the string is missing');
  };
  return { start, size, content: STRING, showHead: () => uint('Length', 4), annotate };
}

/** A string that is part of a head. */
function showString(name: string): void {
  longText(name, uint('Length', 4));
}

function valueAt(offset: number, type: string): Value {
  switch (type) {
    case 'document':
    case 'array':
      return documentAt(offset, type === 'array' ? '[]' : '{}');
    case 'string':
    case 'javascript':
    case 'symbol':
      return stringAt(offset);
    case 'binary': {
      const size = numberAt(offset, 4);
      const content = size === 16 && numberAt(offset + 4, 1) === 4 ? UUID : BYTES;
      return {
        start: offset + 5,
        size,
        content,
        showHead: () => [uint('Length', 4), named('Subtype', 1, SUBTYPES)],
      };
    }
    case 'regex': {
      const pattern = nameSize(offset);
      const options = nameSize(offset + pattern);
      const get = (): string => `/${textAt(offset, pattern - 1)}/${textAt(offset + pattern, options - 1)}`;
      return { start: offset, size: pattern + options, content: { get } };
    }
    case 'dbPointer': {
      const start = offset + 4 + sizeAt(offset, 1);
      return { start, size: 12, content: OBJECT_ID, showHead: () => showString('Collection') };
    }
    case 'javascriptWithScope': {
      const scope = documentAt(offset + 8 + sizeAt(offset + 4, 1));
      const size = scope.start + scope.size! - offset;
      if (size !== numberAt(offset, 4) && offset + size <= getFileSize())
        throw `The code and its scope take ${size} bytes, not ${numberAt(offset, 4)}`;
      return {
        ...scope,
        showHead: () => [uint('Size with the code', 4), showString('Code'), uint('Size', 4)],
      };
    }
  }
  const [size, content] = FIXED[type] ?? [0, constant(type)];
  return { start: offset, size, content };
}

function readElement({ offset, parent }: Place): Item {
  const code = numberAt(offset, 1);
  const isLast = offset === parent.start + parent.size! - 1;
  if (isLast !== (code === 0))
    throw isLast ? 'The zero that ends the document is missing' : 'The document ends before its size says';
  if (isLast) return { offset, start: offset + 1, size: 0, type: '', content: constant(''), closes: true };
  const type = TYPES[code];
  if (!type) throw `There is no type 0x${convertToHexString(code, 2)}`;
  const size = nameSize(offset + 1);
  const value = valueAt(offset + 1 + size, type);
  const showHead = (): void => {
    named('Type', 1, TYPES);
    text('Name', size, 'utf-8');
    value.showHead?.();
  };
  const over = value.start + value.size! - (parent.start + parent.size! - 1);
  if (over === 1) throw 'This element takes in the zero that ends the document';
  // The names in an array only count its elements.
  const name = parent.type === 'array' ? undefined : textAt(offset + 1, size - 1, 'utf-8', 200) || '""';
  return { ...value, offset, type, name, showHead };
}

registerParser(() => showSequence(({ offset }) => ({ offset, type: 'document', ...documentAt(offset) })));
