// Anchors are places that both sides have exactly once. They are chosen by content, so an insertion of any length
// leaves them the same, and they cut a comparison into stretches that are each about the same bytes.
import { rangeEnd, type ByteRange } from '../../sources/byte-source.js';
import type { BlockReader } from './block-reader.js';

export interface Anchor {
  left: number;
  right: number;
}

/** The rolling hash forgets a byte after this many more. */
const WINDOW = 32;
const ANCHORS_WANTED = 65_536;
const MOST_ANCHORS = 4 * ANCHORS_WANTED;
const REPEATED = -1;

const GEAR = Int32Array.from({ length: 256 }, (_, byte) => {
  const mixed = Math.imul(byte + 1, 0x9e3779b1);
  const again = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
  return again ^ (again >>> 13);
});

/** 53 bits of the window that ends at an index. A collision costs only a worse cut, never a wrong result. */
function keyOf(bytes: Uint8Array, last: number): number {
  let [low, high] = [0, 0];
  for (let i = last - WINDOW + 1; i <= last; i++) {
    low = Math.imul(low ^ bytes[i]!, 0x01000193) + 1;
    high = Math.imul(high + GEAR[bytes[i]!]!, 0x2c1b3c6d) ^ (high >>> 15);
  }
  return (high >>> 11) * 2 ** 32 + (low >>> 0);
}

function addPlaces(places: Map<number, number>, bytes: Uint8Array, offset: number, rarity: number): void {
  let hash = 0;
  for (let i = 0; i < bytes.length; i++) {
    const before = hash;
    hash = ((hash << 1) + GEAR[bytes[i]!]!) | 0;
    // In a run of one value the hash stands still.
    if (hash >>> rarity !== 0 || hash === before || i < WINDOW) continue;
    const key = keyOf(bytes, i);
    if (places.has(key)) places.set(key, REPEATED);
    else if (places.size < MOST_ANCHORS) places.set(key, offset + i - WINDOW / 2);
  }
}

/** The offsets of one side's candidates, in order, by their content. `longest` is the longer side's length. */
export async function placesIn(
  reader: BlockReader,
  range: ByteRange,
  longest: number,
  step: (length: number) => Promise<void>,
): Promise<Map<number, number>> {
  const places = new Map<number, number>();
  const rarity = Math.max(0, 32 - Math.ceil(Math.log2(Math.max(16, longest / ANCHORS_WANTED))));
  for (let offset = range.offset; offset + WINDOW < rangeEnd(range);) {
    const bytes = await reader.view(offset, rangeEnd(range));
    addPlaces(places, bytes, offset, rarity);
    offset += Math.max(1, bytes.length - WINDOW);
    await step(bytes.length - WINDOW);
  }
  return places;
}

/** The longest chain of shared places that is in order on both sides, found by patience sorting. */
export function chainOf(left: Map<number, number>, right: Map<number, number>): Anchor[] {
  type Link = Anchor & { previous?: Link };
  const ends: Link[] = [];
  for (const [key, offset] of left) {
    const twin = right.get(key) ?? REPEATED;
    if (offset === REPEATED || twin === REPEATED) continue;
    let low = 0;
    for (let high = ends.length; low < high;) {
      const middle = (low + high) >> 1;
      if (ends[middle]!.right < twin) low = middle + 1;
      else high = middle;
    }
    ends[low] = { left: offset, right: twin, previous: ends[low - 1] };
  }
  const chain: Anchor[] = [];
  for (let link = ends.at(-1); link; link = link.previous) chain.push(link);
  return chain.reverse();
}
