// Protocol Buffers without a schema. A field has a number and one of six wire types, and the rest is guessed.
import { attempt, section } from '../common/damage.js';
import { select } from '../common/fields.js';
import { DEEPEST_ITEM, preview, showMembers, showSequence } from '../common/item-rows.js';
import { enter, fromZigzag, isFinished, nextItem, stepOver, varintAt, varintSize } from '../common/items.js';
import type { Item, Members, Place, Scalar } from '../common/items.js';
import { numberAt } from '../common/peek.js';
import { BYTES, constant, FLOAT, SIGNED, TEXT, UNSIGNED } from '../common/scalars.js';

const WIRE_TYPES = ['varint', 'fixed64', 'length-delimited', 'group', 'end of group', 'fixed32'];
const HIGHEST_FIELD = 2 ** 29 - 1;
/** A guess looks at no more than this. */
const SAMPLE_SIZE = 512;

type Reading = [type: string, content: Item['content']];

const VARINT: Scalar = {
  get: () => BigInt.asIntN(64, getLeb128Value()),
  show(_start, size) {
    // A varint of one byte is a plain number, which can be edited.
    addRow('As unsigned', size === 1 ? getDecimalValue() : getLeb128Value(), 'uint32, uint64, bool or enum');
    addRow('As signed', BigInt.asIntN(64, getLeb128Value()), 'int32 or int64');
    addRow('As zigzag', fromZigzag(getLeb128Value()), 'sint32 or sint64');
  },
};

/** Integers and other bytes seldom make a float of an everyday size. */
const isEveryday = (value: number): boolean => Math.abs(value) > 1e-9 && Math.abs(value) < 1e12;

const FIXED: Scalar = {
  get: (start, size) => (isEveryday(getFloatNumberValue()) ? FLOAT : SIGNED).get(start, size),
  show(start, size) {
    addRow('As unsigned', UNSIGNED.get(start, size), `fixed${size * 8}`);
    addRow('As signed', SIGNED.get(start, size), `sfixed${size * 8}`);
    addRow('As a float', getFloatNumberValue(), size === 4 ? 'float' : 'double');
  },
};

/** A size of 0 stands for varints. */
const packed = (size: number): Members => ({
  brackets: '[]',
  read: ({ offset }) => ({
    offset,
    start: offset,
    size: size || varintSize(offset),
    type: WIRE_TYPES[size === 0 ? 0 : size === 8 ? 1 : 5]!,
    content: size ? FIXED : VARINT,
    showHead() {},
  }),
});

const MESSAGE: Members = { read: readField, brackets: '{}' };

/** The first fields, if they are well formed and have numbers that people would give. */
function sampleFields(start: number, size: number): Item[] | undefined {
  const place = enter({ offset: start, start, size, type: '', content: MESSAGE }, Infinity);
  const fields: Item[] = [];
  return attempt(() => {
    while (!isFinished(place) && place.offset < start + SAMPLE_SIZE && fields.length < 32) {
      const field = nextItem(place);
      if (Number(field.name) > 100_000) return undefined;
      stepOver(place, field, SAMPLE_SIZE);
      fields.push(field);
    }
    return fields;
  });
}

/** What the bytes of a length-delimited field can be, with the likeliest first. */
function readingsOf(start: number, size: number): Reading[] {
  if (size === 0) return [['empty', constant('""')]];
  const fields = sampleFields(start, size);
  if (start + size > getFileSize())
    return [fields || size > SAMPLE_SIZE ? ['message', MESSAGE] : ['bytes', BYTES]];
  const isPart = size > SAMPLE_SIZE;
  select(start, Math.min(size, SAMPLE_SIZE));
  const [bytes, text] = [getStringValue(), getText().slice(0, isPart ? -1 : undefined)];
  const isText = !/(?![\t\n\r])[\p{Cc}\ufffd]/u.test(text);
  // Short words often pass for numeric fields, while a message of strings alone can pass for text.
  const isStrings = fields?.every((field) => numberAt(field.offset, 1) % 8 === 2);
  const areFloats = (width: number): boolean => {
    const values = size % width === 0 ? getData(width, 0, 'f') : [];
    return values.some(isEveryday) && values.every((value) => value === 0 || isEveryday(value));
  };
  // Of 32 bits or else negative, and with no needless last byte.
  // eslint-disable-next-line no-control-regex -- these are bytes
  const afterVarints = bytes.replace(/[\0-\x7f]|[\x80-\xff]{1,4}[\x01-\x7f]|[\x80-\xff]{9}\x01/gy, '');
  const readings: [boolean | undefined, ...Reading][] = [
    [fields && (!isText || isStrings), 'message', MESSAGE],
    [isText, 'text', TEXT],
    [fields && isText && !isStrings, 'message', MESSAGE],
    [areFloats(8), 'packed doubles', packed(8)],
    [areFloats(4), 'packed floats', packed(4)],
    [
      afterVarints.length < (isPart ? 10 : 1) && numberAt(start + size - 1, 1) < 0x80,
      'packed varints',
      packed(0),
    ],
    [true, 'bytes', BYTES],
  ];
  return readings.flatMap(([fits, type, content]) => (fits ? [[type, content]] : []));
}

/** A length-delimited field. It is guessed at only when it is shown, so that stepping over one is quick. */
class Delimited implements Item {
  offset: number;
  name: string;
  start: number;
  size: number;
  #keyEnd: number;
  #readings?: Reading[];

  constructor(offset: number, keyEnd: number, name: string) {
    const lengthSize = varintSize(keyEnd);
    this.offset = offset;
    this.name = name;
    this.start = keyEnd + lengthSize;
    this.size = varintAt(keyEnd, lengthSize);
    this.#keyEnd = keyEnd;
  }

  get readings(): Reading[] {
    return (this.#readings ??= readingsOf(this.start, this.size));
  }

  get type(): string {
    return this.readings[0]![0];
  }

  get content(): Item['content'] {
    return this.readings[0]![1];
  }

  showHead(): void {
    showKey(this.#keyEnd - this.offset);
    read(this.start - this.#keyEnd);
    addRow('Length', getLeb128Value());
  }

  showMore(): void {
    const { start, size } = this;
    for (const [type, content] of this.readings.slice(1)) {
      const other = { offset: start, start, size, type, content };
      const value = preview(other, start + size);
      select(start, size);
      if (content === BYTES && size > 16) addEmbeddedFile('As bytes');
      else addRow(`As ${type}`, value);
      // Its depth is not known here, so it gets only the last few levels.
      if (content === MESSAGE) section(() => showMembers(enter(other, start + size), DEEPEST_ITEM - 8));
    }
  }
}

function showKey(size: number): void {
  read(size);
  const key = getLeb128Value();
  addRow('Key', key, `Field ${key / 8n}, ${WIRE_TYPES[Number(key % 8n)]}`);
}

function readField({ offset, parent }: Place): Item {
  const keySize = varintSize(offset);
  const key = varintAt(offset, keySize);
  const [number, wireType, start] = [Math.floor(key / 8), key % 8, offset + keySize];
  const [name, type] = [String(number), WIRE_TYPES[wireType]];
  if (number < 1 || number > HIGHEST_FIELD) throw `No field can have the number ${number}`;
  if (!type) throw `There is no wire type ${wireType}`;
  if (type === 'length-delimited') return new Delimited(offset, start, name);
  const field = { offset, start, name, type, showHead: () => showKey(keySize) };
  if (type === 'group') return { ...field, content: MESSAGE };
  if (type === 'varint') return { ...field, size: varintSize(start), content: VARINT };
  if (type !== 'end of group') return { ...field, size: type === 'fixed32' ? 4 : 8, content: FIXED };
  if (parent.size !== undefined || parent.name !== name) throw `Group ${number} ends, but has not begun`;
  return { ...field, size: 0, content: constant(''), closes: true };
}

registerParser(() => showSequence(readField));
