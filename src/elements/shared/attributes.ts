import type { SizeChanges } from '../../state/view-state.js';
import { translatable } from '../../translations/translator.js';

/** A number, in decimal or with `0x`. Other text is kept, so that the element can say what is wrong with it. */
export const numberOrText = (text: string | null): number | string | null =>
  text?.trim() && !Number.isNaN(Number(text)) ? Number(text) : text;

/** One of some words, in any letter case. Anything else is the first of them. */
export const oneOf = <Word extends string>(value: unknown, ...words: [Word, ...Word[]]): Word =>
  words.find((word) => word === String(value).trim().toLowerCase()) ?? words[0];

/** Throws for a word that is none of the three. */
export function parseSizeChanges(given: string | null | undefined): SizeChanges {
  const text = String(given ?? 'allow').trim();
  const known = (['allow', 'ask', 'never'] as const).find((word) => word === text.toLowerCase());
  if (known) return known;
  throw translatable(RangeError, 'badSizeChanges', { text });
}
