import type { ByteRange, ByteSource } from '../../sources/byte-source.js';
import { scan, type ScanOptions } from '../scan.js';
import type { ScanChunk } from '../search/chunks.js';
import {
  countCharacters,
  measureAscii,
  measureUtf16,
  measureUtf8,
  skipNoise,
  type Measure,
} from './characters.js';

export type StringEncoding = 'ascii' | 'utf-8' | 'utf-16le' | 'utf-16be';

export interface FoundString extends ByteRange {
  encoding: StringEncoding;
  /** At most its first `LONGEST_TEXT` characters. */
  text: string;
}

export interface StringOptions extends ScanOptions {
  /** `any` and `utf-16` find UTF-16 in the common alphabets; a named byte order finds all scripts, at even offsets. */
  encoding?: StringEncoding | 'utf-16' | 'any';
  /** In characters. */
  minLength?: number;
  /** Only strings that hold this, in any letter case. */
  filter?: string;
  chunkSize?: number;
}

export const LONGEST_TEXT = 256;
export const LONGEST_MINIMUM = 256;
/** A string's encoding is settled by its first characters, of up to 4 bytes each. */
const LOOK_AHEAD = 4 * (LONGEST_MINIMUM + 1);

interface Reading {
  encoding: StringEncoding;
  measure: Measure;
  decoder: TextDecoder;
}

const reading = (encoding: StringEncoding, measure: Measure): Reading => ({
  encoding,
  measure,
  decoder: new TextDecoder(encoding),
});

/** A string whose end is not yet known. `tail` is the text that a match of the filter could begin in. */
interface OpenString {
  reading: Reading;
  found: FoundString;
  matches: boolean;
  tail: string;
}

/** The last letter of a Greek word has a lower case of its own. */
const folded = (text: string): string => text.toLowerCase().replaceAll('ς', 'σ');

class StringScanner {
  readonly #narrow?: Reading;
  /** Both byte orders, or the one that was named. */
  readonly #wide: Reading[] = [];
  readonly #least: number;
  readonly #filter: string;
  #open?: OpenString;
  /** A character that starts in one chunk may end in the next. */
  #next = 0;

  constructor({ encoding = 'any', minLength = 4, filter = '' }: StringOptions) {
    if (!Number.isInteger(minLength) || minLength < 1 || minLength > LONGEST_MINIMUM)
      throw new RangeError(`The minimum length must be a whole number from 1 to ${LONGEST_MINIMUM}.`);
    this.#least = minLength;
    this.#filter = folded(filter);
    if (encoding === 'ascii') this.#narrow = reading('ascii', measureAscii);
    if (encoding === 'any' || encoding === 'utf-8') this.#narrow = reading('utf-8', measureUtf8);
    for (const order of ['utf-16le', 'utf-16be'] as const) {
      if (['any', 'utf-16', order].includes(encoding))
        this.#wide.push(reading(order, measureUtf16(order === 'utf-16le', encoding === order)));
    }
  }

  /** The strings that end in a chunk. */
  scan({ offset, bytes, to }: ScanChunk): FoundString[] {
    const ended: FoundString[] = [];
    let index = Math.max(0, this.#next - offset);
    while (index < to) {
      if (!this.#open) index = this.#findStart(bytes, index, to, offset);
      const open = this.#open;
      if (!open) break;
      const { measure } = open.reading;
      const start = index;
      for (let length; index < to && (length = measure(bytes, index)) > 0;) index += length;
      const goesOn = measure(bytes, index) > 0;
      // Most strings are too short to hold the filter, and are not worth decoding.
      if (goesOn || open.found.length + index - start >= this.#filter.length)
        this.#extend(open, bytes.subarray(start, index));
      if (goesOn) break;
      if (open.matches) ended.push(open.found);
      this.#open = undefined;
    }
    this.#next = offset + index;
    return ended;
  }

  /** Opens the next string, and gives its index; or else `to`. */
  #findStart(bytes: Uint8Array, index: number, to: number, offset: number): number {
    const [narrow, least] = [this.#narrow, this.#least];
    const skips = least >= 4 && this.#wide.length !== 1;
    for (; index < to; index++) {
      if (skips && (index = skipNoise(bytes, index, to)) === to) break;
      if (bytes[index] === 0 && bytes[index + 1] === 0) continue;
      const isNarrow = narrow && countCharacters(narrow.measure, bytes, index, least) === least;
      // With a minimum of one, the first byte of a UTF-16 string is a string too.
      const chosen =
        isNarrow && least > 1 ? narrow : this.#wideAt(bytes, index, offset, isNarrow ? 2 : least);
      const reading = chosen ?? (isNarrow ? narrow : undefined);
      if (!reading) continue;
      const encoding = reading === narrow ? 'ascii' : reading.encoding;
      const found = { offset: offset + index, length: 0, encoding, text: '' };
      this.#open = { reading, found, matches: this.#filter === '', tail: '' };
      break;
    }
    return index;
  }

  #wideAt(bytes: Uint8Array, index: number, offset: number, least: number): Reading | undefined {
    const wide = this.#wide;
    for (let order = 0; order < wide.length; order++) {
      const { measure } = wide[order]!;
      if (countCharacters(measure, bytes, index, least) < least) continue;
      const isEven = (offset + index) % 2 === 0;
      if (wide.length === 1) return isEven ? wide[order] : undefined;
      // Latin text in one byte order is also text in the other, a byte later. The longer wins, or else the aligned.
      const own = countCharacters(measure, bytes, index, LONGEST_MINIMUM);
      const rival = countCharacters(wide[1 - order]!.measure, bytes, index + 1, LONGEST_MINIMUM);
      if (own > rival || (own === rival && isEven)) return wide[order];
    }
    return undefined;
  }

  #extend(open: OpenString, bytes: Uint8Array): void {
    const { found, reading } = open;
    const text = reading.decoder.decode(bytes);
    found.length += bytes.length;
    if (found.encoding === 'ascii' && text.length < bytes.length) found.encoding = 'utf-8';
    if (!open.matches) {
      const searched = open.tail + folded(text);
      open.matches = searched.includes(this.#filter);
      open.tail = searched.slice(-this.#filter.length);
    }
    const whole = found.text + text;
    // Joined anew, since a slice would keep all of a long string in memory.
    found.text =
      whole.length > LONGEST_TEXT
        ? [...whole.slice(0, 2 * LONGEST_TEXT)].slice(0, LONGEST_TEXT).join('')
        : whole;
  }
}

/** The runs of printable characters in a source, in order and in batches. No two overlap. */
export async function* findStrings(
  source: ByteSource,
  options: StringOptions = {},
): AsyncGenerator<FoundString[], void, undefined> {
  const scanner = new StringScanner(options);
  for await (const chunk of scan(source, { chunkSize: 256 * 1024, ...options, lookAhead: LOOK_AHEAD })) {
    const found = scanner.scan(chunk);
    if (found.length > 0) yield found;
  }
}
