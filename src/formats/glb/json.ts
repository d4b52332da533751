// Rows for JSON that is known to be valid, with the place of each member, which `JSON.parse` does not tell.
import { DEEPEST_NESTING } from '../common/blocks.js';
import { section } from '../common/damage.js';
import { counted, selectBetween, shortened } from '../common/fields.js';
import { peek } from '../common/peek.js';
import { list } from '../common/values.js';
import { walk } from '../common/walk.js';
import { member, textOf } from './model.js';

/** Called right after the row of a member, with the keys that lead to it. */
export type Annotate = (path: string[], value: unknown) => void;

/** The offsets of the bracket that opens the first object or array in a range, of its commas, and of its end. */
function separatorsIn(start: number, end: number): number[] {
  // One character for each byte, so that an index is an offset.
  const json = peek(start, end - start, getStringValue);
  const separators = [];
  for (let [at, depth, inString] = [0, 0, false]; at < json.length; at++) {
    const character = json[at]!;
    if (inString && character === '\\') at++;
    else if (character === '"') inString = !inString;
    else if (inString) continue;
    else if (character === '{' || character === '[' ? depth++ === 0 : character === ',' && depth === 1)
      separators.push(start + at);
    else if ((character === '}' || character === ']') && --depth === 0) return [...separators, start + at];
  }
  return separators;
}

const isNested = (value: unknown): value is object =>
  typeof value === 'object' &&
  value !== null &&
  Object.values(value).some((each) => typeof each === 'object');

function brief(value: unknown): string {
  if (typeof value === 'string') return textOf(value);
  if (!isNested(value)) return shortened(JSON.stringify(value), 200);
  if (Array.isArray(value)) return counted(value.length, 'item');
  return textOf(member(value, 'name')) || shortened(list(...Object.keys(value)), 200);
}

export function showMembers(
  start: number,
  end: number,
  isArray: boolean,
  annotate: Annotate,
  path: string[] = [],
): void {
  const separators = separatorsIn(start, end);
  setOffset(separators[0]!);
  walk(separators.at(-1)!, { index: 0 }, (state) => {
    const [from, to] = [separators[state.index]! + 1, separators[state.index + 1]!];
    selectBetween(from, to);
    const source = getText();
    const entry = Object.entries(
      JSON.parse(isArray ? `[${source}]` : `{${source}}`) as Record<string, unknown>,
    )[0];
    const index = state.index++;
    if (!entry) return;
    const [key, value] = [isArray ? `${index}` : entry[0], entry[1]];
    addRow(isArray ? `[${key}]` : textOf(key), brief(value));
    annotate([...path, key], value);
    const opens = isNested(value) || (typeof value === 'object' && value !== null && !Array.isArray(value));
    if (opens && path.length < DEEPEST_NESTING)
      section(() => showMembers(from, to, Array.isArray(value), annotate, [...path, key]));
  });
}
