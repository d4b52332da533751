// The tables of a DEX file refer to one another by index. This finds their entries, and spells them out.
import { position, shortened, uint } from '../common/fields.js';
import { fromModifiedUtf8, readableType } from '../common/java-text.js';
import { numberAt, peek } from '../common/peek.js';
import { link } from '../common/pointers.js';
import { lengthToNul } from '../common/strings.js';

/** Where the header has the count and the offset of each table, and the size of an entry. */
const TABLES = {
  string: [56, 4],
  type: [64, 4],
  prototype: [72, 12],
  field: [80, 8],
  method: [88, 8],
  class: [96, 32],
} as const;
export type Kind = keyof typeof TABLES;
export const KINDS = Object.keys(TABLES) as Kind[];

const NO_INDEX = 0xffffffff;
const LONGEST_STRING = 4096;
const MOST_TYPES_SPELT = 255;

export function tableOf(kind: Kind): { count: number; offset: number; entrySize: number } {
  const [field, entrySize] = TABLES[kind];
  return { count: numberAt(field, 4), offset: numberAt(field + 4, 4), entrySize };
}

/** Where an entry is, or -1. */
function entryAt(kind: Kind, index: number): number {
  const { count, offset, entrySize } = tableOf(kind);
  const entry = offset + index * entrySize;
  return index < count && entry + entrySize <= getFileSize() ? entry : -1;
}

/** A string is its length in UTF-16 units, its text, and a NUL. */
export function stringData(offset: number): { text: string; size: number } {
  const start = offset + getBytesAt(offset, 5).findIndex((byte) => byte < 0x80) + 1;
  const length = lengthToNul(start, LONGEST_STRING);
  const text = fromModifiedUtf8(peek(start, length < 0 ? LONGEST_STRING : length, getStringValue));
  return length < 0 ? { text: `${text}…`, size: 0 } : { text, size: start + length + 1 - offset };
}

const short = (kind: Kind, index: number): string => shortened(spelt(kind, index), 400);

/** The descriptors in a list of types. Offset 0 is the empty list. */
export function typeList(offset: number): string[] {
  const length = offset && Math.min(numberAt(offset, 4), MOST_TYPES_SPELT);
  return Array.from({ length }, (_, i) => short('type', numberAt(offset + 4 + 2 * i, 2)));
}

/** `Ljava/lang/String;` as `java.lang.String`. */
export const className = (descriptor: string): string =>
  /^L(.*);$/s.exec(descriptor)?.[1]!.replaceAll('/', '.') ?? readableType(descriptor);

export interface Member {
  owner: string;
  name: string;
  type: string;
}

export function memberOf(kind: 'field' | 'method', index: number): Member {
  const entry = entryAt(kind, index);
  if (entry < 0) return { owner: '?', name: '?', type: '?' };
  const type = numberAt(entry + 2, 2);
  return {
    owner: className(short('type', numberAt(entry, 2))),
    name: short('string', numberAt(entry + 4, 4)),
    type: kind === 'field' ? readableType(short('type', type)) : short('prototype', type),
  };
}

/** An entry as text. A type stays a descriptor. */
export function spelt(kind: Kind, index: number): string {
  const entry = entryAt(kind, index);
  if (entry < 0) return '?';
  const first = numberAt(entry, 4);
  if (kind === 'string') return stringData(first).text;
  if (kind === 'type') return spelt('string', first);
  if (kind === 'class') return className(short('type', first));
  if (kind === 'prototype')
    return readableType(
      `(${typeList(numberAt(entry + 8, 4)).join('')})${short('type', numberAt(entry + 4, 4))}`,
    );
  const { owner, name, type } = memberOf(kind, index);
  return `${owner}.${name}${kind === 'field' ? ': ' : ''}${type}`;
}

export const readable = (kind: Kind, index: number): string =>
  kind === 'type' ? className(short(kind, index)) : short(kind, index);

/** Makes the latest row point to an entry, or marks it. */
export function pointToEntry(kind: Kind, index: number): void {
  const entry = entryAt(kind, index);
  if (entry < 0) warn(`There is no ${kind} ${index}`);
  else pointTo(entry, TABLES[kind][1]);
}

/** Shows an index with what it stands for, and gives that. */
export function reference(name: string, size: number, kind: Kind): string {
  const index = numberAt(position(), size);
  const text = index === NO_INDEX ? '' : readable(kind, index);
  uint(name, size, index === NO_INDEX ? 'None' : text);
  if (index !== NO_INDEX) pointToEntry(kind, index);
  return text;
}

/** Points the latest row to an offset of which 0 is none, or marks it. */
export function linkChecked(offset: number, size = 0): number {
  if (offset >= getFileSize()) warn('This is past the end of the file');
  return link(offset, 0, size);
}

export const offsetField = (name: string, description?: string, size = 0): number =>
  linkChecked(uint(name, 4, description), size);

export function nextLeb(): number {
  readLeb128();
  return Number(getLeb128Value());
}
