// The objects of a binary property list. Each starts with a marker: a type, and a size or a count.
import { attempt } from '../common/damage.js';
import { counted } from '../common/fields.js';
import { scalarOf } from '../common/item-rows.js';
import type { Item, Scalar } from '../common/items.js';
import { numberAt } from '../common/peek.js';
import { BYTES, constant, derived, exactTime, FLOAT, SIGNED, textIn, UNSIGNED } from '../common/scalars.js';

export const HEADER_SIZE = 8;
const SECONDS_TO_2001 = 978_307_200n;

function getDate(): string {
  const seconds = getFloatNumberValue();
  if (!(Math.abs(seconds) < 1e13)) return `${seconds} (no date)`;
  return exactTime(BigInt(seconds.toFixed(6).replace('.', '')) + SECONDS_TO_2001 * 1_000_000n, 6);
}

const DATE = derived({ get: () => getFloatNumberValue() }, getDate, 'Seconds since 2001');
const CONSTANTS: Record<number, string> = { 0: 'null', 8: 'false', 9: 'true', 15: 'fill' };
/** By the high half of the marker: the type, and the bytes that each unit of the length stands for. */
const STRINGS: Record<number, [string, number, Scalar]> = {
  4: ['data', 1, BYTES],
  5: ['string', 1, textIn('latin1')],
  6: ['string', 2, textIn('utf-16be')],
  7: ['string', 1, textIn('utf-8')],
};
const CONTAINERS: Record<number, string> = { 10: 'array', 11: 'ordered set', 12: 'set', 13: 'dictionary' };

interface Trailer {
  offsetSize: number;
  referenceSize: number;
  count: number;
  table: number;
}

export interface PlistObject extends Item {
  size: number;
  /** Of a container. */
  count?: number;
}

export const trailer: Trailer = { offsetSize: 0, referenceSize: 0, count: 0, table: 0 };

export function objectAt(offset: number): PlistObject {
  const marker = numberAt(offset, 1);
  const [kind, low] = [marker >> 4, marker & 15];
  const plain = (type: string, size: number, content: Scalar, start = offset + 1): PlistObject => ({
    offset,
    start,
    size,
    type,
    content,
  });
  if (CONSTANTS[marker]) return plain(marker >> 1 === 4 ? 'boolean' : '', 0, constant(CONSTANTS[marker]));
  if (kind === 1 && low <= 4) return plain('integer', 2 ** low, low < 3 ? UNSIGNED : SIGNED);
  if (marker === 0x22 || marker === 0x23) return plain('real', 2 ** low, FLOAT);
  if (marker === 0x33) return plain('date', 8, DATE);
  if (kind === 8) return plain('UID', low + 1, UNSIGNED);

  const [string, container] = [STRINGS[kind], CONTAINERS[kind]];
  if (!string && !container) throw `No object starts with 0x${convertToHexString(marker, 2)}`;
  // A length from 15 up follows as an integer.
  const lengthMarker = numberAt(offset + 1, 1);
  if (low === 15 && lengthMarker >> 2 !== 4) throw 'The length of this object is not an integer';
  const width = low === 15 ? 2 ** (lengthMarker & 3) : 0;
  const [start, count] = width ? [offset + 2 + width, numberAt(offset + 2, width)] : [offset + 1, low];
  if (string) return plain(string[0], count * string[1], string[2], start);
  const size = count * trailer.referenceSize * (container === 'dictionary' ? 2 : 1);
  return { ...plain(container!, size, constant(counted(count, 'entry', 'entries')), start), count };
}

export function objectOf(index: number): PlistObject {
  const { count, table, offsetSize } = trailer;
  if (index >= count) throw `There is no object ${index} among ${count}`;
  const offset = numberAt(table + index * offsetSize, offsetSize);
  if (offset < HEADER_SIZE || offset >= table) throw `Object ${index} lies outside the objects, at ${offset}`;
  const object = objectAt(offset);
  if (object.start + object.size > table) throw `Object ${index} runs past the end of the objects`;
  return object;
}

export const valueOf = (index: number): string | undefined => attempt(() => scalarOf(objectOf(index)));
