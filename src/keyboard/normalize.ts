import { completeLayout, type KeyboardLayout } from './layout.js';
import { keyName, spellStroke, type Stroke } from './stroke.js';

export const MAX_SEQUENCE = 16;

const STROKE = /((?:(?:ctrl|control|alt|opt|option|shift|meta|cmd|command|win|super|mod)\s*[+-]\s*)*)(\S+)/gi;

export function parseBinding(binding: string, layout: KeyboardLayout): Stroke[] {
  const refuse = (cause: string) =>
    new SyntaxError(
      `${JSON.stringify(binding)} is not a key binding: ${cause}. Examples: "mod+f", "shift+pageup", "g g".`,
    );
  if (typeof binding !== 'string') throw refuse('it is not text');
  const matches = [
    ...binding
      .normalize()
      .replace(/\b(page|arrow)\s+/gi, '$1')
      .matchAll(STROKE),
  ];
  if (matches.length === 0) throw refuse('it is empty');
  if (matches.length > MAX_SEQUENCE) throw refuse(`it has more than ${MAX_SEQUENCE} keys`);
  return matches.map(([, modifiers = '', name = '']) => {
    const key = keyName(name);
    if (!key) throw refuse(`"${name}" is not a key`);
    const has = (names: RegExp) => names.test(modifiers);
    const stroke = {
      key,
      ctrlKey: has(/ctrl|control/i),
      altKey: has(/alt|opt/i),
      shiftKey: has(/shift/i),
      metaKey: has(/meta|cmd|command|win|super/i),
    };
    stroke[layout.modKey] ||= has(/mod/i);
    return stroke;
  });
}

/** Spells a binding as `handleKeyboard` reports it. Throws a SyntaxError if it is not one. */
export function normalize(binding: string, layout?: Partial<KeyboardLayout>): string {
  const complete = completeLayout(layout);
  return parseBinding(binding, complete)
    .map((stroke) => spellStroke(stroke, complete))
    .join(' ');
}
