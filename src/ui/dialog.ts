import { html, nothing, render } from 'lit';
import type { Translator } from '../translations/translator.js';
import { adoptStyles } from './base.styles.js';
import { withText } from './controls.js';
import { overlayStyles } from './overlay.styles.js';

export interface DialogOptions {
  title: string;
  body?: unknown;
  /** Without it the dialog only has Close. */
  confirm?: string;
  input?: { label: string; value?: string };
  /** Further controls, which stay while a problem takes the place of `body`. */
  fields?: unknown;
  /** Says what the input's text would do. It may throw for text that is not finished. */
  preview?: (text: string) => string;
  /** Gets the input's text. What it throws or rejects with is shown, and keeps the dialog open. */
  onConfirm?: (text: string) => unknown;
}

/** Chromium gives a text field the focus back without its caret, and what is typed then goes nowhere. */
function restoreCaret({ activeElement }: ShadowRoot): void {
  const focused = activeElement as HTMLElement | null;
  if (focused?.shadowRoot) return restoreCaret(focused.shadowRoot);
  focused?.blur();
  return focused?.focus({ preventScroll: true });
}

/** A modal dialog. Resolves with whether it was confirmed. */
export function showDialog(
  root: ShadowRoot,
  t: Translator,
  { title, body, confirm, input, fields, preview, onConfirm }: DialogOptions,
): Promise<boolean> {
  adoptStyles(root, overlayStyles);
  const dialog = Object.assign(document.createElement('dialog'), { ariaLabel: title });
  dialog.part.add('dialog');
  let text = input?.value ?? '';
  const previewed = (): string => {
    try {
      return preview!(text);
    } catch (error) {
      // Half-typed text is not yet wrong, but a number that is out of range is worth a word.
      return error instanceof RangeError ? t.error(error) : '';
    }
  };
  return new Promise((resolve) => {
    const close = (confirmed: boolean): void => {
      dialog.close();
      dialog.remove();
      restoreCaret(root);
      resolve(confirmed);
    };
    let confirming = false;
    const onSubmit = async (event: Event): Promise<void> => {
      event.preventDefault();
      if (confirming) return;
      try {
        const result = onConfirm?.(text);
        confirming = result instanceof Promise;
        if (confirming) await result;
        close(true);
      } catch (error) {
        confirming = false;
        show(t.error(error));
      }
    };
    const show = (problem?: string): void => {
      const field = html`
        <input
          aria-label=${input?.label}
          .value=${input?.value ?? ''}
          spellcheck="false"
          autocomplete="off"
          autofocus
          @input=${withText((typed) => ((text = typed), show()))}
        />
        ${preview && !problem ? html`<output>${previewed()}</output>` : nothing}
      `;
      const content = html`
        <form @submit=${onSubmit}>
          <h2>${title}</h2>
          ${input ? field : nothing} ${fields}
          ${problem ? html`<p class="problem" role="alert">${problem}</p>` : body}
          <div class="buttons">
            <button type="button" @click=${() => close(false)}>${t(confirm ? 'cancel' : 'close')}</button>
            ${confirm ? html`<button class="primary">${confirm}</button>` : nothing}
          </div>
        </form>
      `;
      render(content, dialog);
    };
    show();
    dialog.addEventListener('close', () => dialog.isConnected && close(false));
    root.querySelector('.frame')!.append(dialog);
    dialog.showModal();
    if (input) dialog.querySelector('input')!.select();
  });
}

/** Asks before what the user has made is lost. */
export const confirmDiscard = (
  root: ShadowRoot,
  t: Translator,
  what: 'edits' | 'bookmarks' | 'both',
  name = t('untitled'),
): Promise<boolean> =>
  showDialog(root, t, {
    title: t(`discard.${what}`),
    body: html`<p>${t(`unsaved.${what}`, { name })}</p>`,
    confirm: t('discard'),
  });
