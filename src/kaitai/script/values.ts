import { countOf } from '../../text/numbers.js';
import type { EnumType, Field, Int, Item, StructType } from '../program.js';
import { fail, Failure } from './failure.js';
import { inFile, Space, Stream, type Span } from './stream.js';

/** `undefined` is a field that is not there. */
export type Value = Int | boolean | string | Float | Enum | Bytes | List | Struct | Stream | undefined;

/** Kept apart from integers, which divide differently. */
export class Float {
  value: number;
  constructor(value: number) {
    this.value = value;
  }
}

export class Enum {
  type: EnumType;
  value: Int;
  constructor(type: EnumType, value: Int) {
    this.type = type;
    this.value = value;
  }
}

/** They are fetched only when an expression looks at them. */
export class Bytes implements Span {
  space: Space;
  start: number;
  end: number;

  constructor(space: Space, start: number, end: number) {
    this.space = space;
    this.start = start;
    this.end = end;
  }

  get all(): Uint8Array {
    return this.space.slice(this.start, this.end);
  }
}

export const bytesInMemory = (bytes: Uint8Array, origin?: Span): Bytes =>
  new Bytes(new Space(bytes, origin), 0, bytes.length);

/** One field, or one item of an array: where it is, and its value or the way to it. */
export class Slot {
  field: Field;
  space: Space;
  start: number;
  end: number;
  /** What it was read as. An array and a computed value have none. */
  item?: Item;
  bigEndian = false;
  value: Value;
  /** A struct or an array that it stopped halfway is the value all the same. */
  failure?: Failure;
  /** The reading that was put off. */
  later?: () => void;
  /** The bytes after `process`. */
  processed?: () => Bytes;
  busy = false;

  constructor(field: Field, space: Space, start: number) {
    this.field = field;
    this.space = space;
    this.start = this.end = start;
  }

  /** Keeps a failure. Anything else that is thrown, such as a limit of the sandbox, is passed on. */
  keep(thrown: unknown): void {
    if (!(thrown instanceof Failure)) throw thrown;
    this.failure = thrown.at(this.field, this.offset);
  }

  get offset(): number {
    return Math.floor(inFile(this)?.start ?? 0);
  }

  attempt(work: () => void): void {
    this.busy = true;
    try {
      work();
    } catch (thrown) {
      this.keep(thrown);
    } finally {
      this.busy = false;
    }
  }

  finish(): this {
    const { later } = this;
    if (!later) return this;
    this.later = undefined;
    this.attempt(later);
    return this;
  }

  get(): Value {
    const { value, failure, item, busy } = this.finish();
    if (failure && !(value instanceof Struct || value instanceof List)) throw failure;
    if (busy && value === undefined) fail('description', `\`${this.field.id}\` depends on itself.`);
    return item?.kind === 'bytes' && item.note ? fail('value', item.note) : value;
  }
}

/** An array that was read. One that was computed is a list with no `readItem` or `readMore`. */
export class List implements Span {
  space: Space;
  start: number;
  end: number;
  /** Of the items so far. */
  length = 0;
  /** The first `spaced` items lie `stride` bytes apart. */
  spaced = 0;
  stride = 0;
  /** Reads an item that is not kept. */
  readItem?: (index: number) => Slot;
  /** Reads on, in a long array that has to be read in order. */
  readMore?: () => void;
  failure?: Failure;
  #read?: Map<number, Slot>;
  /** The items after those, or only where each starts. */
  #rest: (Slot | number)[] = [];

  constructor(space: Space, start: number) {
    this.space = space;
    this.start = this.end = start;
  }

  add(item: Slot | number): void {
    this.#rest.push(item);
    this.length++;
  }

  replaceLast(item: Slot): void {
    this.#rest.splice(-1, 1, item);
  }

  #entry(index: number): Slot | number {
    return index < this.spaced ? this.start + index * this.stride : this.#rest[index - this.spaced]!;
  }

  slot(index: number): Slot {
    const entry = this.#entry(index);
    if (entry instanceof Slot) return entry;
    const known = (this.#read ??= new Map<number, Slot>());
    if (!known.has(index)) known.set(index, this.readItem!(index));
    return known.get(index)!;
  }

  startOf(index: number): number {
    const entry = this.#entry(index);
    return entry instanceof Slot ? entry.start : entry;
  }

  /** The number of items, reading on until that is above `beyond` or all are there. */
  size(beyond: Int = Infinity): number {
    while (this.readMore && this.length <= beyond) this.readMore();
    if (this.failure && this.length - 1 <= beyond) throw this.failure;
    return this.length;
  }
}

/** By length. Once SES has frozen the prototypes, filling a hole in an array is slow, so these have none. */
const NO_SLOTS: undefined[][] = [];

export class Struct implements Span {
  start: number;
  end: number;
  type: StructType;
  io: Stream;
  parent?: Struct;
  root: Struct = this;
  bigEndian?: boolean;
  /** By the index of the field. */
  slots: (Slot | undefined)[];
  /** What stopped its `seq`. */
  failure?: Failure;
  #locate: (owner: Struct, index: number) => Slot;

  /** `locate` finds an instance. */
  constructor(type: StructType, io: Stream, locate: (owner: Struct, index: number) => Slot) {
    this.start = this.end = io.at;
    this.type = type;
    this.io = io;
    this.slots = (NO_SLOTS[type.fields.length] ??= Array.from(type.fields, () => undefined)).slice();
    this.#locate = locate;
  }

  get space(): Space {
    return this.io.space;
  }

  slot(index: number): Slot | undefined {
    return this.slots[index] ?? (index >= this.type.seqEnd ? this.#locate(this, index) : undefined);
  }
}

export const isInt = (value: Value): value is Int => typeof value === 'number' || typeof value === 'bigint';

export function kindOf(value: Value): string {
  if (isInt(value)) return 'an integer';
  if (value instanceof Struct) return `a \`${value.type.name}\``;
  if (value instanceof Enum) return `the enum \`${value.type.name}\``;
  if (typeof value !== 'object') return value === undefined ? 'nothing' : `a ${typeof value}`;
  return value instanceof Float
    ? 'a float'
    : value instanceof Bytes
      ? 'bytes'
      : value instanceof List
        ? 'an array'
        : 'a stream';
}

/** For a value of the wrong type. One that is absent is no mistake of the description's: its `if` was false. */
export function wrongType(value: Value, wanted: string): never {
  if (value === undefined) fail('value', 'This needs a field that is not there.');
  const hint =
    value instanceof Enum || (typeof value === 'boolean' && wanted === 'an integer') ? ' Add `.to_i`.' : '';
  return fail('description', `This needs ${wanted}, but has ${kindOf(value)}.${hint}`);
}

export const asInt = (value: Value): Int => (isInt(value) ? value : wrongType(value, 'an integer'));
export const asText = (value: Value): string =>
  typeof value === 'string' ? value : wrongType(value, 'a string');
export const asBoolean = (value: Value): boolean =>
  typeof value === 'boolean' ? value : value !== undefined && wrongType(value, 'a boolean, such as `x != 0`');

const MOST_BYTES_SHOWN = 64;

export const fitsInRow = ({ start, end }: Span): boolean => end - start <= MOST_BYTES_SHOWN;

export const hexOf = (bytes: Uint8Array, separator: string): string =>
  Array.from(bytes, (byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(separator);

/** As the table shows it. */
export function textOf(value: Value): string {
  if (typeof value !== 'object') return String(value ?? '');
  if (value instanceof Float) return String(value.value);
  if (value instanceof Enum) return `${value.type.names.get(value.value) ?? 'Unknown'} (${value.value})`;
  if (value instanceof Struct) return value.type.name;
  if (value instanceof List) {
    const count = countOf(value.length - (value.failure ? 1 : 0), 'item');
    return value.readMore ? `More than ${count}` : count;
  }
  const size = countOf(value.end - value.start, 'byte');
  if (value instanceof Stream) return `A stream of ${size}`;
  return fitsInRow(value) ? hexOf(value.all, ' ') : size;
}
