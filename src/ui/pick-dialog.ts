import { html, nothing, render } from 'lit';
import type { Translator } from '../translations/translator.js';
import { showDialog } from './dialog.js';

export interface Pickable {
  id: string;
  label: string;
  group: string;
  /** Shown beside the label, and searched too. */
  tags: string[];
  enabled?: boolean;
  /** Why it is disabled. */
  reason?: string;
}

/** Lists things by group, under a filter. Resolves with the id of the one that the user chose, if any. */
export async function pickFrom(
  root: ShadowRoot,
  t: Translator,
  entries: Pickable[],
  { title, filter, noMatch }: Record<'title' | 'filter' | 'noMatch', string>,
): Promise<string | undefined> {
  const list = Object.assign(document.createElement('div'), { className: 'bindings' });
  let chosen: string | undefined;
  const matching = (typed: string): Pickable[] => {
    const words = typed.toLowerCase().split(/\s+/);
    return entries.filter((entry) => {
      const text = [entry.label, entry.id, entry.group, ...entry.tags].join(' ').toLowerCase();
      return words.every((word) => text.includes(word));
    });
  };
  const renderEntry = (entry: Pickable) => html`
    <button
      type="submit"
      title=${entry.reason ?? nothing}
      ?disabled=${entry.enabled === false}
      @click=${() => (chosen = entry.id)}
    >
      <span class="grow">${entry.label}</span>
      <span>${entry.tags.map((tag) => html`<kbd>${tag}</kbd> `)}</span>
    </button>
  `;
  const show = (typed: string): void => {
    // “pe” is also in “JPEG”, and Enter takes the first.
    const isExact = ({ id }: Pickable): number => Number(id === typed.trim().toLowerCase());
    const found = matching(typed).sort((a, b) => isExact(b) - isExact(a));
    const groups = [...new Set(found.map(({ group }) => group))].map(
      (heading) => html`
        <div role="group" aria-label=${heading}>
          <h3>${heading}</h3>
          ${found.filter(({ group }) => group === heading).map(renderEntry)}
        </div>
      `,
    );
    const none = html`<p class="muted" role="status">${noMatch}</p>`;
    render(found.length > 0 ? html`<div class="columns">${groups}</div>` : none, list);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, target, currentTarget, isComposing } = event;
    const stops = [...(currentTarget as Element).querySelectorAll<HTMLElement>('input, button:enabled')];
    const step = { ArrowDown: 1, ArrowUp: -1 }[key];
    const inFilter = target === stops[0];
    if (isComposing || (!step && !(key === 'Enter' && inFilter))) return;
    event.preventDefault();
    if (step) stops[stops.indexOf(target as HTMLElement) + step]?.focus();
    else if ((target as HTMLInputElement).value.trim()) stops[1]?.click();
  };
  const body = html`
    <div class="help" @keydown=${onKeyDown}>
      <input
        aria-label=${filter}
        placeholder=${filter}
        spellcheck="false"
        autocomplete="off"
        autofocus
        @input=${({ target }: Event) => show((target as HTMLInputElement).value)}
      />
      ${list}
    </div>
  `;
  show('');
  await showDialog(root, t, { title, body });
  return chosen;
}
