import type { View } from './view.js';

/**
 * Opens a field whose code has to load first. What is typed meanwhile is meant for it and not for the bytes, so a
 * stand-in takes the keyboard, and hands its text and an Enter on.
 */
export async function openTypingAhead<Module>(
  { host, turns }: View,
  loading: Promise<Module>,
  open: (module: Module) => unknown,
): Promise<void> {
  const root = host.shadowRoot!;
  const standIn = Object.assign(document.createElement('input'), {
    className: 'unseen',
    ariaLabel: 'Loading',
  });
  standIn.addEventListener('keydown', ({ key }) => void (standIn.readOnly ||= key === 'Enter'));
  standIn.addEventListener('input', (event) => event.stopPropagation());
  root.querySelector('.frame')!.append(standIn);
  standIn.focus({ preventScroll: true });
  turns.dropInput();
  const module = await loading.finally(() => {
    if (root.activeElement === standIn) host.focus({ preventScroll: true });
    standIn.remove();
  });
  const opened = open(module);
  const field = root.activeElement;
  if (field instanceof HTMLInputElement && standIn.value) {
    field.value = standIn.value;
    field.dispatchEvent(new Event('input'));
    if (standIn.readOnly && field.form) field.form.requestSubmit();
    else if (standIn.readOnly) field.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter' }));
  }
  await opened;
}
