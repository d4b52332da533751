import type { KeyboardLayout } from './layout.js';

/** One key with its modifiers. */
export interface Stroke {
  key: string;
  ctrlKey?: boolean;
  altKey?: boolean;
  shiftKey?: boolean;
  metaKey?: boolean;
}

const ALIASES = new Map(
  Object.entries({
    ' ': 'space',
    spacebar: 'space',
    escape: 'esc',
    return: 'enter',
    del: 'delete',
    ins: 'insert',
    pgup: 'pageup',
    pgdn: 'pagedown',
    menu: 'contextmenu',
    plus: '+',
    minus: '-',
  }),
);

const NAMED_KEY =
  /^(up|down|left|right|page(up|down)|home|end|enter|tab|space|esc|backspace|delete|insert|contextmenu|pause|printscreen|clear|help|f([1-9]|1\d|2[0-4]))$/;

export const isCharacter = (key: string): boolean => /^\S$/u.test(key);

/** The one spelling of a key, or `undefined` if it cannot be bound. */
export function keyName(key: string): string | undefined {
  const lower = key.toLowerCase();
  if (isCharacter(key)) return isCharacter(lower) ? lower : key;
  const name = lower.replace(/^arrow/, '');
  return ALIASES.get(name) ?? (NAMED_KEY.test(name) ? name : undefined);
}

/** The one spelling of a stroke, which events and bindings share. */
export function spellStroke(stroke: Stroke, { shiftMap }: KeyboardLayout): string {
  const unshifted = shiftMap[stroke.key];
  return [
    stroke.ctrlKey && 'ctrl',
    stroke.altKey && 'alt',
    (stroke.shiftKey || unshifted) && 'shift',
    stroke.metaKey && 'meta',
    unshifted ?? stroke.key,
  ]
    .filter(Boolean)
    .join('+');
}
