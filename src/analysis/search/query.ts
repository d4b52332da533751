import { encodeNumber } from '../../text/encode-number.js';
import { sizePhrase, translatable } from '../../translations/translator.js';
import { byteRegex, type ByteRegex } from './byte-regex.js';
import { exactly, hexPattern, textPattern, type Pattern } from './pattern.js';
import type { SearchQuery } from './request.js';

/** The most bytes in a pattern, and in a regex match that is sure to be whole. */
export const LONGEST_MATCH = 64 * 1024;

const KINDS = ['hex', 'text', 'regex', 'number'] as const;

type AnyQuery = Partial<Record<(typeof KINDS)[number], unknown>> & {
  encoding?: string;
  ignoreCase?: boolean;
  type?: string;
  endianness?: 'little' | 'big';
};

const tooLong = () => translatable(RangeError, 'queryLimit', { limit: sizePhrase(LONGEST_MATCH) });

function limited(pattern: Pattern): Pattern {
  const length = pattern.reduce((sum, { spellings }) => sum + (spellings[0]?.length ?? 0), 0);
  if (length > LONGEST_MATCH) throw tooLong();
  return pattern;
}

export function compileQuery(query: SearchQuery): Pattern | ByteRegex {
  const fields = (query ?? {}) as AnyQuery;
  const [kind, second] = KINDS.filter((name) => fields[name] !== undefined);
  if (!kind || second) {
    throw new TypeError(
      "A query needs exactly one of hex, text, regex and number, as in { hex: 'ff ?? 00' }.",
    );
  }
  const { [kind]: value, encoding, ignoreCase, type, endianness } = fields;
  if (kind === 'number') {
    if (!type)
      throw new TypeError("A search for a number needs a type, as in { number: 1000, type: 'u32le' }.");
    return exactly(encodeNumber(value as number, type, endianness));
  }
  // Unlike `instanceof`, this holds for a regex from another frame.
  if (kind === 'regex' && Object.prototype.toString.call(value) === '[object RegExp]') {
    return byteRegex(value as RegExp, ignoreCase);
  }
  if (typeof value !== 'string')
    throw new TypeError(`The ${kind} of a query must be a string; got ${typeof value}.`);
  if (value === '') throw translatable(SyntaxError, 'enterQuery');
  // Hex takes several characters a byte.
  if (value.length > LONGEST_MATCH * (kind === 'text' ? 1 : 16)) throw tooLong();
  if (kind === 'regex') return byteRegex(value, ignoreCase);
  return limited(kind === 'hex' ? hexPattern(value) : textPattern(value, encoding, ignoreCase));
}

/** Throws at once the error that a search for the query would. Its message is fit to show. */
export function checkQuery(query: SearchQuery): void {
  compileQuery(query);
}
