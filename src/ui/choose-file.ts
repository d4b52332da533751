/** Shows the browser's file picker. `onChoose` is not called if the user closes it. */
export function chooseFile(
  root: ShadowRoot,
  onChoose: (...files: File[]) => void,
  accept = '',
  multiple = false,
): void {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    hidden: true,
    accept,
    multiple,
  });
  for (const type of ['change', 'cancel']) {
    input.addEventListener(type, () => {
      input.remove();
      if (input.files?.[0]) onChoose(...input.files);
    });
  }
  // Safari may collect an input that is in no document while its picker is open.
  root.querySelector('.frame')!.append(input);
  input.click();
}
