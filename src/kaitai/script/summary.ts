import type { SummaryPart } from '../program.js';
import { evaluate } from './evaluate.js';
import { Failure } from './failure.js';
import { decode } from './members.js';
import { Bytes, Enum, fitsInRow, hexOf, isInt, List, Struct, textOf, type Value } from './values.js';

const DEEPEST = 8;
const MOST_ITEMS = 16;
const LONGEST = 500;

/** The booleans of a struct that are true. */
const flagsOf = (struct: Struct): string =>
  struct.type.fields
    .filter((_, index) => struct.slot(index)?.value === true)
    .map(({ id }) => id)
    .join('|');

function formatted(value: Value, options: Map<string, string>, depth: number): string {
  if (value instanceof Struct) return options.has('flags') ? flagsOf(value) : summaryOf(value, depth + 1);
  if (value instanceof Enum) return value.type.names.get(value.value) ?? String(value.value);
  if (isInt(value) && options.has('hex') && value >= 0) return `0x${value.toString(16).toUpperCase()}`;
  if (value instanceof List && depth < 2) {
    const length = Math.min(value.length, MOST_ITEMS);
    const items = Array.from({ length }, (_, index) =>
      formatted(value.slot(index).get(), options, depth + 1),
    );
    return [...items, ...(length < value.length ? ['…'] : [])].join(options.get('sep') ?? ', ');
  }
  if (value instanceof Bytes && options.has('str') && value.end - value.start <= LONGEST)
    return decode(value, 'utf-8');
  if (value instanceof Bytes && options.has('uuid') && fitsInRow(value))
    return hexOf(value.all, '').replace(/^(.{8})(.{4})(.{4})(.{4})(.{12})$/, '$1-$2-$3-$4-$5');
  return textOf(value);
}

function partText(part: SummaryPart, struct: Struct, depth: number): string {
  if (typeof part === 'string') return part;
  try {
    return formatted(evaluate(part.value, struct), part.options, depth);
  } catch (thrown) {
    if (thrown instanceof Failure) return '?';
    throw thrown;
  }
}

/** Summaries hold one another, also in circles, so all those of one row share this allowance. */
let partsLeft = 0;

/** What `to-string` or `-webide-representation` makes of a struct, or else the name of its type. */
export function summaryOf(struct: Struct, depth = 0): string {
  const { summary, name } = struct.type;
  if (depth === 0) partsLeft = LONGEST;
  if (!summary || depth > DEEPEST || (partsLeft -= summary.length) < 0) return name;
  const text = summary.map((part) => partText(part, struct, depth)).join('');
  return text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text;
}
