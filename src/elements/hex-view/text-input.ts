import type { Editing } from './editing.js';

/** Hands what is typed or pasted to the editor. */
export function takeTextFrom(input: HTMLTextAreaElement, editing: Editing): void {
  const takeText = (): void => {
    const { value } = input;
    input.value = '';
    if (value) editing.perform((editor) => editor.type(value), true);
  };
  // Not key events, which say nothing useful for dead keys, IMEs and on-screen keyboards.
  input.addEventListener('input', (event) => {
    event.stopPropagation();
    if (!event.isComposing) takeText();
  });
  input.addEventListener('compositionend', takeText);
  input.addEventListener('beforeinput', (event) => {
    if (event.inputType.startsWith('history')) event.preventDefault();
    const deletes = event.inputType === 'deleteContentBackward' && !event.isComposing;
    if (deletes) editing.perform((editor) => editor.delete(-1), true);
  });
  input.addEventListener('paste', (event) => {
    event.preventDefault();
    // The event's data is gone once it has been dispatched.
    const data = Object.fromEntries(
      event.clipboardData!.types.map((type) => [type, event.clipboardData!.getData(type)]),
    );
    editing.perform((editor) => editor.paste(data), true);
  });
}
