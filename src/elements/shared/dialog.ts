import { html, nothing, render } from 'lit';
import { toError } from '../../sources/source-error.js';
import { adoptStyles } from './base.styles.js';
import { overlayStyles } from './overlay.styles.js';

export interface DialogOptions {
  title: string;
  body?: unknown;
  /** Without it the dialog only has Close. */
  confirm?: string;
  input?: { label: string; value?: string };
  /** Gets the input's text. What it throws is shown, and keeps the dialog open. */
  onConfirm?: (text: string) => void;
}

/** A modal dialog. Resolves with whether it was confirmed. */
export function showDialog(
  host: Element,
  { title, body, confirm, input, onConfirm }: DialogOptions,
): Promise<boolean> {
  adoptStyles(host, overlayStyles);
  const dialog = Object.assign(document.createElement('dialog'), { ariaLabel: title });
  dialog.part.add('dialog');
  return new Promise((resolve) => {
    const close = (confirmed: boolean): void => {
      dialog.close();
      dialog.remove();
      resolve(confirmed);
    };
    const onSubmit = (event: Event): void => {
      event.preventDefault();
      try {
        onConfirm?.(dialog.querySelector('input')?.value ?? '');
        close(true);
      } catch (error) {
        show(toError(error).message);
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
        />
      `;
      const content = html`
        <form @submit=${onSubmit}>
          <h2>${title}</h2>
          ${input ? field : nothing} ${problem ? html`<p class="problem" role="alert">${problem}</p>` : body}
          <div class="buttons">
            <button type="button" @click=${() => close(false)}>${confirm ? 'Cancel' : 'Close'}</button>
            ${confirm ? html`<button class="primary">${confirm}</button>` : nothing}
          </div>
        </form>
      `;
      render(content, dialog);
    };
    show();
    dialog.addEventListener('close', () => close(false));
    host.shadowRoot!.querySelector('.frame')!.append(dialog);
    dialog.showModal();
    dialog.querySelector('input')?.select();
  });
}

export const confirmDiscard = (host: Element, name = 'This file', what = 'edits'): Promise<boolean> =>
  showDialog(host, {
    title: `Discard your ${what}?`,
    body: html`<p>${name} has ${what} that are not saved.</p>`,
    confirm: 'Discard',
  });
