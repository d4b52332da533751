export interface TextHooks {
  type(text: string): void;
  deleteBackward(): void;
  /** Gets the clipboard's texts by their types. */
  paste(data: Record<string, string>): void;
}

/** Reports what is typed or pasted into the hidden field that takes the keyboard for a view. */
export function takeTextFrom(input: HTMLTextAreaElement, hooks: TextHooks): void {
  const takeText = (): void => {
    const { value } = input;
    input.value = '';
    if (value) hooks.type(value);
  };
  // Not key events, which say nothing useful for dead keys, IMEs and on-screen keyboards.
  input.addEventListener('input', (event) => {
    event.stopPropagation();
    if (!event.isComposing) takeText();
  });
  input.addEventListener('compositionend', takeText);
  input.addEventListener('beforeinput', (event) => {
    if (event.inputType.startsWith('history')) event.preventDefault();
    if (event.inputType === 'deleteContentBackward' && !event.isComposing) hooks.deleteBackward();
  });
  input.addEventListener('paste', (event) => {
    const data = event.clipboardData!;
    event.preventDefault();
    // The event's data is gone once it has been dispatched.
    hooks.paste(Object.fromEntries(data.types.map((type) => [type, data.getData(type)])));
  });
}

/** Gives a function that tells whether the last key in an element, apart from Tab and Shift, was Escape. */
export function watchEscape(element: HTMLElement): () => boolean {
  let escaped = false;
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    escaped = key === 'Escape' || (escaped && (key === 'Tab' || key === 'Shift'));
  };
  element.addEventListener('keydown', onKeyDown, true);
  element.addEventListener('focusout', () => (escaped = false));
  return () => escaped;
}
