import type { ByteRange } from '../../sources/byte-source.js';
import { quoted } from '../../text/hex-digits.js';
import { phrase, translatable, type Phrase } from '../../translations/translator.js';

/** A named, coloured range. One whose bytes were all deleted has the length 0. */
export interface Bookmark extends ByteRange {
  name: string;
  /** Any CSS colour. */
  color: string;
}

export const BOOKMARK_COLORS = ['#e5484d', '#f08c1a', '#21b573', '#3d8bfd', '#b065f0', '#14b3c7'];

const describe = (value: unknown): string | Phrase =>
  value === undefined
    ? phrase('import.nothing')
    : quoted(typeof value === 'object' ? JSON.stringify(value) : `${value as string}`);

/** A bookmark from a program or a file. The name and the colour may be left out; numbers may be text, also hex. */
export function toBookmark(given: unknown, index: number): Bookmark {
  const refuse = (
    fault: 'notObject' | 'notNumber' | 'notText' | 'tooFar',
    got?: unknown,
    name = '',
  ): never => {
    throw translatable(TypeError, `import.${fault}`, { number: `${index + 1}`, name, text: describe(got) });
  };
  if (typeof given !== 'object' || given === null) refuse('notObject', given);
  const fields = given as Record<string, unknown>;
  const number = (key: string): number => {
    const field = fields[key];
    const value =
      typeof field === 'string' && /^\s*(\d+|0x[\da-f]+)\s*$/i.test(field) ? Number(field) : field;
    return Number.isSafeInteger(value) && (value as number) >= 0
      ? (value as number)
      : refuse('notNumber', field, key);
  };
  const text = (key: string, absent: string): string => {
    const field = fields[key] ?? absent;
    return typeof field === 'string' ? field : refuse('notText', field, key);
  };
  const [offset, length] = [number('offset'), number('length')];
  if (!Number.isSafeInteger(offset + length)) refuse('tooFar');
  return { offset, length, name: text('name', ''), color: text('color', BOOKMARK_COLORS[0]!) };
}

/** All that there were, and after them those that are new. */
export function mergeBookmarks(existing: readonly Bookmark[], added: readonly Bookmark[]): Bookmark[] {
  const keyOf = ({ offset, length, name, color }: Bookmark): string =>
    JSON.stringify([offset, length, name, color]);
  const known = new Set(existing.map(keyOf));
  return [...existing, ...added.filter((each) => !known.has(keyOf(each)))];
}
