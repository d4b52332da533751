// Making a string of bytes costs far more than running a regex over it. But a match has to hold the regex's literal,
// and neither it nor a look-around can cross a byte that no part of the regex matches. So only the stretches from one
// such byte to the next that hold the literal need to be a string, and they can be laid end to end.
import type { ByteRegex } from './byte-regex.js';
import { PatternScanner } from './pattern-scanner.js';
import type { Pattern } from './pattern.js';
import { textOf } from './regex-text.js';

const ATOM = /\[(?:\\.|[^\\\]])*\]|\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|0(?!\d)|[dDsSwWfnrtv\W])|[^\\()|^$]/;
const BRACKET = /\(\?(?:<?[=!]|:|<\w+>)|\((?!\?)|\)/;
const QUANTIFIER = /(?:[*+?]|\{\d+,?\d*\})\??/;
/** The rest, such as a back-reference or a group with flags, is `unknown`. */
const TERM = new RegExp(
  `(?:(?<atom>${ATOM.source})|(?<bracket>${BRACKET.source})|[|^$]|\\\\[bB])(?<times>${QUANTIFIER.source})?|(?<unknown>.)`,
  'gs',
);

const BYTES = Uint8Array.from({ length: 256 }, (_, byte) => byte);
/** A letter in either case. */
const MOST_SPELLINGS = 2;
/** More would not make it rarer, only slower to compare. */
const LONGEST_LITERAL = 8;
/** Of one chunk. With more, picking them out would cost about what it saves. */
const MOST_KEPT = 256 * 1024;

/** Picks out the bytes that decide what a regex matches. */
export class Sieve {
  /** Nothing unless the regex is sure to need a literal. */
  static of({ parts, flags }: ByteRegex): Sieve | undefined {
    // With this flag, classes nest and can hold strings.
    if (flags.includes('v')) return undefined;
    const characters = textOf(BYTES);
    const matchable = new Uint8Array(256);
    let [longest, literal]: [Pattern, Pattern] = [[], []];
    let depth = 0;
    for (const { 0: term, groups } of parts.join('').matchAll(TERM)) {
      const { atom, bracket, times, unknown } = groups!;
      if (unknown || (term === '|' && depth === 0)) return undefined;
      if (bracket) depth += bracket === ')' ? -1 : 1;
      const bytes = atom
        ? Array.from(characters.matchAll(new RegExp(atom, flags)), ({ index }) => index)
        : [];
      for (const byte of bytes) matchable[byte] = 1;
      const isRequired = depth === 0 && !/^([*?]|\{0)/.test(times ?? '');
      const isLiteral = isRequired && bytes.length > 0 && bytes.length <= MOST_SPELLINGS;
      if (isLiteral) literal.push({ spellings: bytes.map((byte) => Uint8Array.of(byte)) });
      if (literal.length > longest.length) longest = literal;
      if (!isLiteral || times) literal = [];
    }
    if (longest.length === 0) return undefined;
    return new Sieve(new PatternScanner(longest.slice(0, LONGEST_LITERAL)), matchable);
  }

  private constructor(
    readonly literal: PatternScanner,
    readonly matchable: Uint8Array,
  ) {}

  /** The indexes of the bytes to keep, in order; or nothing if they are too many. */
  sift(bytes: Uint8Array): number[] | undefined {
    const { literal, matchable } = this;
    const kept: number[] = [];
    let end = 0;
    for (const found of literal.scan({ offset: 0, bytes, from: 0, to: bytes.length }, false)) {
      for (const { offset } of found) {
        if (offset < end) continue;
        // The byte on either side stays, to part the stretches and for `\b`, `^` and `$` to see.
        let [first, last] = [offset, offset];
        while (first > end && matchable[bytes[first]!]) first--;
        while (last < bytes.length - 1 && matchable[bytes[last]!]) last++;
        end = last + 1;
        if (kept.length + end - first > MOST_KEPT) return undefined;
        while (first < end) kept.push(first++);
      }
    }
    return kept;
  }
}
