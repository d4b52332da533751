import { translatable } from '../translations/translator.js';

/** Puts text on the clipboard, with further types where the browser takes them. Works on plain-http pages too. */
export async function writeClipboard(text: string, types: Record<string, string> = {}): Promise<void> {
  let written = false;
  const onCopy = (event: ClipboardEvent): void => {
    for (const [type, data] of Object.entries({ 'text/plain': text, ...types }))
      event.clipboardData?.setData(type, data);
    event.preventDefault();
    event.stopImmediatePropagation();
    written = true;
  };
  // Only a copy event can write types of our own, and `navigator.clipboard` needs a secure context.
  window.addEventListener('copy', onCopy, true);
  document.execCommand('copy');
  window.removeEventListener('copy', onCopy, true);
  if (written) return;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    throw translatable(Error, 'copyRefused');
  }
}

export async function readClipboard(): Promise<string> {
  try {
    return await navigator.clipboard.readText();
  } catch {
    throw translatable(Error, 'pasteRefused');
  }
}
