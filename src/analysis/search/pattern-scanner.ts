// One byte of the pattern, the anchor, is looked for in eight bytes of the data at a time, and the whole pattern is
// compared only where that is found. Each chunk chooses the anchor that is rarest in a sample of it, so that
// 01 00 00 00 is as quick to search for in zeros as in random bytes.
import type { ByteRange } from '../../sources/byte-source.js';
import type { ScanChunk } from './chunks.js';
import type { Pattern } from './pattern.js';

/** A byte with `value` under `mask`, which each match has between `nearest` and `furthest` from its start. */
interface Anchor {
  value: number;
  mask: number;
  nearest: number;
  furthest: number;
}

const SAMPLES = 512;
/** These bound the matches and the comparisons between two chances to pause. */
const LONGEST_SLICE = 16 * 1024;
const MOST_COMPARISONS = 1024 * 1024;

/** The first index from `from` at which the anchor is, or `to`. */
function findAnchor(view: DataView, from: number, to: number, value: number, mask: number): number {
  const ones = 0x01010101;
  const values = Math.imul(value, ones);
  const masks = Math.imul(mask, ones);
  let index = from;
  for (const last = to - 8; index <= last; index += 8) {
    const a = (view.getInt32(index, true) & masks) ^ values;
    const b = (view.getInt32(index + 4, true) & masks) ^ values;
    // Subtracting one sets the clear high bit of a zero byte, and of no byte before the first such.
    const zerosOfA = (a - ones) & ~a & (ones << 7);
    const zerosOfB = (b - ones) & ~b & (ones << 7);
    if ((zerosOfA | zerosOfB) === 0) continue;
    const zeros = zerosOfA || zerosOfB;
    return index + (zerosOfA ? 3 : 7) - (Math.clz32(zeros & ~(zeros - 1)) >> 3);
  }
  while (index < to && (view.getUint8(index) & mask) !== value) index++;
  return index;
}

function isAt(bytes: Uint8Array, index: number, spelling: Uint8Array, mask?: Uint8Array): boolean {
  if (index + spelling.length > bytes.length) return false;
  for (let i = 0; i < spelling.length; i++) {
    if (((bytes[index + i] ?? 0) & (mask?.[i] ?? 0xff)) !== spelling[i]) return false;
  }
  return true;
}

export class PatternScanner {
  /** The length of the longest match. */
  readonly longest: number;
  readonly #pattern: Pattern;
  readonly #anchors: Anchor[];

  constructor(pattern: Pattern) {
    const anchors = new Map<number, Anchor>();
    let [nearest, furthest] = [0, 0];
    for (const { spellings, mask: own } of pattern) {
      const lengths = spellings.map(({ length }) => length);
      const shortest = Math.min(...lengths);
      for (let index = 0; index < shortest; index++) {
        const first = spellings[0]?.[index] ?? 0;
        const mask = spellings.reduce(
          (same, bytes) => same & ~(first ^ (bytes[index] ?? 0)),
          own?.[index] ?? 0xff,
        );
        const value = first & mask;
        const key = mask * 256 + value;
        if (!anchors.has(key))
          anchors.set(key, { value, mask, nearest: nearest + index, furthest: furthest + index });
      }
      nearest += shortest;
      furthest += Math.max(...lengths);
    }
    this.longest = furthest;
    this.#pattern = pattern;
    this.#anchors = [...anchors.values()];
  }

  /** Gives the matches of a chunk slice by slice, also where a slice has none. */
  *scan({ offset, bytes, from, to }: ScanChunk, backwards: boolean): Generator<ByteRange[]> {
    const anchor = this.#rarestAnchor(bytes);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const step = Math.min(LONGEST_SLICE, Math.ceil(MOST_COMPARISONS / this.longest));
    for (let done = 0; done < to - from; done += step) {
      const start = backwards ? Math.max(from, to - done - step) : from + done;
      const end = backwards ? to - done : Math.min(to, start + step);
      const matches = this.#matches(bytes, view, start, end, anchor, offset);
      yield backwards ? matches.reverse() : matches;
    }
  }

  #matches(bytes: Uint8Array, view: DataView, from: number, to: number, anchor: Anchor, offset: number) {
    const { value, mask, nearest, furthest } = anchor;
    const end = Math.min(bytes.length, to + furthest);
    const matches: ByteRange[] = [];
    for (let start = from; start < to;) {
      const found = findAnchor(view, start + nearest, end, value, mask);
      if (found >= end) break;
      for (start = Math.max(start, found - furthest); start <= found - nearest && start < to; start++) {
        const length = this.#lengthAt(bytes, start);
        if (length > 0) matches.push({ offset: offset + start, length });
      }
    }
    return matches;
  }

  /** Of the match at an index, or 0. */
  #lengthAt(bytes: Uint8Array, start: number): number {
    let index = start;
    units: for (const { spellings, mask } of this.#pattern) {
      for (const spelling of spellings) {
        if (!isAt(bytes, index, spelling, mask)) continue;
        index += spelling.length;
        continue units;
      }
      return 0;
    }
    return index - start;
  }

  #rarestAnchor(bytes: Uint8Array): Anchor {
    // Every value counts once more than it is seen, so that an anchor with fewer bits is the last choice.
    const counts = new Uint32Array(256).fill(1);
    // An odd step does not fall in with fields of 2, 4 or 8 bytes.
    for (let index = 0; index < bytes.length; index += Math.floor(bytes.length / SAMPLES) | 1) {
      const byte = bytes[index] ?? 0;
      counts[byte] = (counts[byte] ?? 0) + 1;
    }
    const costs = this.#anchors.map(({ value, mask, nearest, furthest }) => {
      const hits = counts.reduce((sum, count, byte) => ((byte & mask) === value ? sum + count : sum), 0);
      return hits * (furthest - nearest + 1);
    });
    return this.#anchors[costs.indexOf(Math.min(...costs))] as Anchor;
  }
}
