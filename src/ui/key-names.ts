import { describeBinding } from '../keyboard/keymap.js';
import { en } from '../translations/en.js';
import type { PlainKey, Translator } from '../translations/translator.js';

/** A binding with the names that keyboards of the language have on their keys: `Strg+Pos1` for `Ctrl+Home`. */
export const describeKeys = (t: Translator, binding: string): string =>
  describeBinding(binding).replace(/\w+/g, (name) =>
    `key.${name}` in en ? t(`key.${name}` as PlainKey) : name,
  );
