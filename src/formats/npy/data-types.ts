// NumPy's data types, from the `descr` of a header: a text such as '<f4', or a list of fields.
import { inByteOrder, select, shortened, withoutPadding } from '../common/fields.js';
import type { Scalar } from '../common/items.js';
import { peek } from '../common/peek.js';
import { BOOLEAN, BYTES, derived, exactTime, FLOAT, SIGNED, UNSIGNED } from '../common/scalars.js';
import { indexText, PLAIN_TYPES, shapeText, valueCount, type TensorType } from '../common/tensor-values.js';

export interface DataType {
  name: string;
  size: number;
  order: 'little' | 'big';
  /** A value as text. */
  get: (offset: number) => string;
  /** Adds the rows that a value opens to. */
  show: (offset: number) => void;
  /** Set for plain numbers, which can be charted. */
  tensorType?: TensorType;
  /** It holds Python objects, so the array is a pickle. */
  pickled?: boolean;
}

const DEEPEST_TYPE = 32;
const LONGEST_VALUE = 200;
const NOT_A_TIME = -(2n ** 63n);
/** The seconds in a unit of time, and the decimal places of that number. */
const UNITS: Record<string, [bigint, number]> = {
  W: [604_800n, 0],
  D: [86_400n, 0],
  h: [3600n, 0],
  m: [60n, 0],
  ...Object.fromEntries(['s', 'ms', 'us', 'ns', 'ps', 'fs', 'as'].map((unit, i) => [unit, [1n, 3 * i]])),
};

export const isShape = (shape: unknown): shape is number[] =>
  Array.isArray(shape) &&
  shape.length <= 64 &&
  shape.every((size) => Number.isSafeInteger(size) && size >= 0);

function timeIn(unit: string, isDate: boolean): Scalar {
  const [, multiple, base = ''] = /^(\d*)(.*)/.exec(unit)!;
  const get = (): string => {
    if (getSignedBigIntValue() === NOT_A_TIME) return 'NaT';
    const count = getSignedBigIntValue() * BigInt(multiple || 1);
    if (!isDate || !base) return `${count} ${base}`.trim();
    if (base === 'Y') return String(1970n + count);
    const month = ((count % 12n) + 12n) % 12n;
    if (base === 'M') return `${1970n + (count - month) / 12n}-${String(month + 1n).padStart(2, '0')}`;
    const [seconds, places] = UNITS[base] ?? [1n, 0];
    // NumPy's times have no zone.
    return exactTime(count * seconds, places).replace(seconds > 3600 ? ' 00:00:00 UTC' : ' UTC', '');
  };
  return derived(SIGNED, get, isDate ? `${unit} since 1970` : unit);
}

const characters = (width: number): Scalar => ({
  get(start, size) {
    const codes = peek(start, Math.min(size, 4 * LONGEST_VALUE * width), () => getData(width));
    const text = String.fromCodePoint(...codes.map((code) => (code > 0x10ffff ? 0xfffd : code)));
    return JSON.stringify(shortened(withoutPadding(text), LONGEST_VALUE));
  },
});

const COMPLEX: Scalar = {
  get(start, size) {
    const part = (offset: number): string =>
      String(peek(offset, size / 2, () => FLOAT.get(offset, size / 2)));
    return `${part(start)}+${part(start + size / 2)}j`.replace('+-', '-');
  },
  show: (start, size) =>
    ['Real', 'Imaginary'].forEach((name, half) => {
      select(start + (half * size) / 2, size / 2);
      addRow(name, getFloatNumberValue());
    }),
};

function kindOf(kind: string, size: number, unit: string): [string, Scalar] {
  const bits = size * 8;
  if (kind === 'b' && size === 1) return ['bool', BOOLEAN];
  if (kind === 'i' && size <= 16) return [`int${bits}`, SIGNED];
  if (kind === 'u' && size <= 16) return [`uint${bits}`, UNSIGNED];
  // A long double is laid out as the machine that wrote it does, and the file does not say which that was.
  if (kind === 'f') return [`float${bits}`, [2, 4, 8].includes(size) ? FLOAT : BYTES];
  if (kind === 'c') return [`complex${bits}`, [8, 16].includes(size) ? COMPLEX : BYTES];
  if (/m/i.test(kind) && size === 8)
    return [`${kind === 'M' ? 'datetime' : 'timedelta'}64${unit && `[${unit}]`}`, timeIn(unit, kind === 'M')];
  if (kind === 'U') return [`U${size / 4}`, characters(4)];
  return [kind === 'O' ? 'object' : kind + size, kind === 'S' ? characters(1) : BYTES];
}

function simpleType(descr: string): DataType {
  const [, mark, kind, count, unit = ''] =
    /^([<>|=]?)([biufcmMSUVO])(\d{0,10})(?:\[(\w{1,12})\])?$/.exec(descr) ?? [];
  if (!kind) throw `There is no data type ${shortened(descr, 40)}`;
  const size = Number(count) * (kind === 'U' ? 4 : 1);
  const order = mark === '>' ? 'big' : 'little';
  const [name, { get, show }] = kindOf(kind, size, unit);
  const selected = <T>(offset: number, use: () => T): T =>
    inByteOrder(order, () => {
      select(offset, size);
      return use();
    });
  return {
    name: order === 'big' ? `big-endian ${name}` : name,
    size,
    order,
    get: (offset) => String(selected(offset, () => get(offset, size))),
    show: (offset) =>
      selected(offset, () => (show ? show(offset, size) : addRow('Value', get(offset, size)))),
    tensorType: PLAIN_TYPES.find((type) => type.name === kind.toUpperCase() + size * 8),
    pickled: kind === 'O',
  };
}

/** Adds a row for the values of an array, which are read as they come into view. */
export function showArray(
  type: DataType,
  offset: number,
  count: number,
  shape: number[],
  fortran = false,
): void {
  const nameOf = (index: number): string =>
    fortran
      ? `[${indexText(index, shape.toReversed()).slice(1, -1).split(', ').reverse().join(', ')}]`
      : indexText(index, shape);
  const showValue = (index: number): RowSummary => {
    type.show(offset + index * type.size);
    return { name: nameOf(index), value: type.get(offset + index * type.size) };
  };
  setOffset(offset);
  if (type.size > 0) addRecords('Values', count, type.size, showValue, true);
}

/** The first few of some values, with commas between them. */
function listed(count: number, get: (index: number) => string): string {
  let text = '';
  for (let index = 0; index < count && text.length <= LONGEST_VALUE; index++)
    text += (index > 0 ? ', ' : '') + get(index);
  return shortened(text, LONGEST_VALUE);
}

function arrayType(type: DataType, shape: number[]): DataType {
  const count = valueCount(shape);
  return {
    ...type,
    name: `${type.name}[${shapeText(shape)}]`,
    size: type.size && type.size * count,
    get: (offset) => `[${listed(count, (index) => type.get(offset + index * type.size))}]`,
    show: (offset) => showArray(type, offset, count, shape),
  };
}

function structuredType(descr: unknown[], depth: number): DataType {
  let size = 0;
  const fields = descr.map((field) => {
    const [label, inner, shape] = Array.isArray(field) ? (field as unknown[]) : [];
    // A field can have a title before its name. One with no name is padding.
    const name = shortened(String(Array.isArray(label) ? label[1] : label), LONGEST_VALUE);
    const element = dataType(inner, depth + 1);
    const type = isShape(shape) ? arrayType(element, shape) : element;
    size += type.size;
    return { name, type, place: size - type.size };
  });
  const named = fields.filter(({ name }) => name);
  return {
    name: `{${listed(named.length, (index) => `${named[index]!.name}: ${named[index]!.type.name}`)}}`,
    size,
    order: 'little',
    get: (offset) =>
      `(${listed(named.length, (index) => named[index]!.type.get(offset + named[index]!.place))})`,
    show(offset) {
      for (const { name, type, place } of fields) {
        const value = type.get(offset + place);
        select(offset + place, type.size);
        addRow(name || 'Padding', value, type.name);
        if (name && type.size > 0) addDetails(() => type.show(offset + place));
      }
    },
    pickled: fields.some(({ type }) => type.pickled),
  };
}

export function dataType(descr: unknown, depth = 0): DataType {
  if (depth > DEEPEST_TYPE) throw `Only ${DEEPEST_TYPE} levels of types are read`;
  if (Array.isArray(descr)) return structuredType(descr, depth);
  if (typeof descr !== 'string') throw 'A data type is missing';
  return simpleType(descr);
}
