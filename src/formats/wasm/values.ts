import { next, position } from '../common/fields.js';
import { enumOf, hexOf } from '../common/names.js';
import { numberAt } from '../common/peek.js';
import { addRowSince } from '../common/tables.js';

const LONGEST_NAME = 4096;
const MOST_IN_SUMMARY = 32;
const VALUE_TYPES = enumOf('0x77:i16 i8 0x7b:v128 f64 f32 i64 i32');
const HEAP_TYPES = enumOf('0x69:exn array struct i31 eq any extern func none noextern nofunc noexn');

export const KINDS = enumOf('func table memory global tag');

export function leb(): number {
  readLeb128();
  return Number(getLeb128Value());
}

export function signedLeb(): bigint {
  readLeb128();
  return getSignedLeb128Value();
}

/** Adds a row for what a function reads, and gives that. */
export function shown<T extends string | number>(
  name: string,
  readValue: () => T,
  describe?: (value: T) => string,
): T {
  const start = position();
  const value = readValue();
  addRowSince(start, name, String(value), describe?.(value));
  return value;
}

/** A count or a size. Whatever it counts takes at least a byte, so it cannot exceed what is left. */
export function lengthBefore(end: number): number {
  const length = leb();
  if (position() + length > end)
    throw `A length of ${length} does not fit in the ${Math.max(0, end - position())} bytes that are left`;
  return length;
}

export function readName(end: number): string {
  const length = lengthBefore(end);
  read(Math.min(length, LONGEST_NAME));
  const name = getText();
  if (length <= LONGEST_NAME) return name;
  skip(length - LONGEST_NAME);
  return `${name}…`;
}

/** Reads a vector, and gives its first items as text. */
export function readList(end: number, readItem: () => string | number, separator = ', '): string {
  const items = [];
  const count = lengthBefore(end);
  for (let index = 0; index < count; index++) {
    const item = readItem();
    if (index <= MOST_IN_SUMMARY) items.push(index < MOST_IN_SUMMARY ? item : '…');
  }
  return items.join(separator);
}

export function readHeapType(): string {
  const code = Number(signedLeb());
  return code >= 0 ? String(code) : (HEAP_TYPES[code + 0x80] ?? 'unknown');
}

export function readValueType(): string {
  const code = next(1);
  if (code === 0x63 || code === 0x64) return `(ref ${code === 0x63 ? 'null ' : ''}${readHeapType()})`;
  if (HEAP_TYPES[code]) return `${HEAP_TYPES[code].replace(/^no(ne)?/, 'null')}ref`;
  if (!VALUE_TYPES[code]) throw `There is no value type ${hexOf(code)}`;
  return VALUE_TYPES[code];
}

export function readMutableType(): string {
  const type = readValueType();
  return next(1) & 1 ? `mut ${type}` : type;
}

/** The types of a recursion group are numbered as if they stood alone; this passes the group's start. */
export function readGroupSize(end: number): number {
  if (numberAt(position(), 1) !== 0x4e) return 1;
  skip(1);
  return lengthBefore(end);
}

export function readDefinedType(end: number): string {
  let form = next(1);
  let suffix = '';
  if (form === 0x50 || form === 0x4f) {
    const parents = readList(end, leb);
    suffix = parents ? `, subtype of ${parents}` : '';
    form = next(1);
  }
  if (form === 0x5e) return `array of ${readMutableType()}${suffix}`;
  if (form === 0x5f) return `struct { ${readList(end, readMutableType)} }${suffix}`;
  if (form !== 0x60) throw `There is no kind of type ${hexOf(form)}`;
  return `(${readList(end, readValueType)}) → ${readList(end, readValueType) || '()'}${suffix}`;
}

export function readLimits(unit: string): string {
  const bits = next(1);
  const range = bits & 1 ? `${leb()} to ${leb()} ${unit}` : `${leb()} or more ${unit}`;
  return (
    range +
    (bits & 2 ? ', shared' : '') +
    (bits & 4 ? ', 64-bit' : '') +
    (bits & 8 ? `, each of ${2 ** leb()} bytes` : '')
  );
}

export const readTableType = (): string => `${readValueType()}, ${readLimits('elements')}`;

export function readKind(): string {
  const code = next(1);
  if (!KINDS[code]) throw `There is no kind of import or export ${hexOf(code)}`;
  return KINDS[code];
}

/** The index of a type for a function or a tag; the type itself for the other kinds. */
export function readExternalType(kind: string): string | number {
  if (kind === 'table') return readTableType();
  if (kind === 'memory') return readLimits('pages');
  if (kind === 'global') return readMutableType();
  if (kind === 'tag') skip(1);
  return leb();
}
