/** True for Ctrl or ⌘ with a letter, also on a keyboard whose letters are not Latin. */
export const isShortcut = (event: KeyboardEvent, letter: string): boolean =>
  (event.ctrlKey || event.metaKey) &&
  !event.altKey &&
  !event.shiftKey &&
  (/^[a-z]$/i.test(event.key)
    ? event.key.toLowerCase() === letter
    : event.code === `Key${letter.toUpperCase()}`);

export const isInTextField = (event: Event): boolean =>
  (event.composedPath()[0] as Element).matches(':read-write, textarea, input[readonly]');

/** A listener for keys. Outside a text field, the browser's Select all would mark the whole interface. */
export function stopSelectAll(event: KeyboardEvent): void {
  if (isShortcut(event, 'a') && !isInTextField(event)) event.preventDefault();
}
