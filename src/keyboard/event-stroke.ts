import { defaultLayout, usKeyAt, type KeyboardLayout } from './layout.js';
import { isCharacter, keyName, type Stroke } from './stroke.js';

/** The key code of a keydown that an IME or an on-screen keyboard has taken. */
const IME_KEY_CODE = 229;

const isAscii = (key: string) => /^[!-~]$/.test(key);
const isLatin = (key: string) => /\p{Script=Latin}/u.test(key);

/** Whether the modifiers only chose a character: AltGr, Ctrl+Alt in its place, or Option on Apple. */
function modifiersTyped(event: KeyboardEvent, key: string, isApple: boolean): boolean {
  if (event.metaKey || !(isCharacter(key) || key === 'Dead')) return false;
  if (!isApple && event.getModifierState('AltGraph')) return true;
  const isOwnCharacter =
    /^[a-z\d]$/i.test(key) ||
    event.code.startsWith('Numpad') ||
    (defaultLayout.shiftMap[key] ?? key) === usKeyAt(event.code);
  if (!event.altKey || isOwnCharacter) return false;
  if (isApple) return !event.ctrlKey && isAscii(key);
  return event.ctrlKey && (isLatin(key) || !/[\p{Script=Cyrillic}\p{Script=Greek}\p{Lo}]/u.test(key));
}

/** The stroke that a keydown stands for, or `undefined` if it is a lone modifier or a part of typing. */
export function strokeOf(event: KeyboardEvent, layout: KeyboardLayout): Stroke | undefined {
  // Autofill sends a keydown that is no KeyboardEvent.
  if (!event.key || event.isComposing || event.keyCode === IME_KEY_CODE) return undefined;
  let key = layout.translate?.(event) ?? event.key;
  const { ctrlKey, altKey, metaKey, code } = event;
  // On Windows, Alt with numpad digits enters a character by its number.
  if (altKey && !ctrlKey && /^Numpad\d/.test(code) && /^\d$/.test(key)) return undefined;

  const modifiers = modifiersTyped(event, key, layout.modKey === 'metaKey')
    ? {}
    : { ctrlKey, altKey, metaKey };
  const usKey = usKeyAt(code);
  // Shortcuts go by the key's place where the layout has no ASCII there: Ctrl+Я is Ctrl+Z, but Ctrl+Ö stays.
  const goesByPlace =
    Object.values(modifiers).includes(true) &&
    (key === 'Dead' || (isCharacter(key) && !isAscii(key) && (altKey || /^Key/.test(code) || !isLatin(key))));
  if (goesByPlace) key = usKey ?? key;

  // Shift is spent on choosing a digit or a sign, as for AZERTY digits. With Cmd, macOS reports the unshifted key.
  const isSign = isCharacter(key) && key.toLowerCase() === key.toUpperCase();
  const isUnshifted = key === usKey && (goesByPlace || metaKey || !/\d/.test(key));
  const name = keyName(key);
  return name ? { ...modifiers, key: name, shiftKey: event.shiftKey && (!isSign || isUnshifted) } : undefined;
}
