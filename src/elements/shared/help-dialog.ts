import { html, nothing, render } from 'lit';
import type { CommandInfo } from '../../state/commands.js';
import type { Translator } from '../../translations/translator.js';
import { showDialog } from '../../ui/dialog.js';
import { describeKeys } from '../../ui/key-names.js';

/** Those that are there for Apple's keyboards would only be noise on others. */
const keysToShow = (t: Translator, { keys }: CommandInfo): string[] =>
  keys.map((key) => describeKeys(t, key)).filter((key, i) => i === 0 || !key.includes('Meta+'));

/** Lists commands by group, under a filter. Resolves with the id of the one that the user chose, if any. */
export async function showHelp(
  root: ShadowRoot,
  t: Translator,
  commands: CommandInfo[],
): Promise<string | undefined> {
  const list = Object.assign(document.createElement('div'), { className: 'bindings' });
  let chosen: string | undefined;
  const matching = (filter: string): CommandInfo[] => {
    const words = filter.toLowerCase().split(/\s+/);
    return commands.filter((command) => {
      const text = [command.label, command.id, command.group, ...keysToShow(t, command)]
        .join(' ')
        .toLowerCase();
      return words.every((word) => text.includes(word));
    });
  };
  const renderEntry = (command: CommandInfo) => html`
    <button
      type="submit"
      title=${command.reason ?? nothing}
      ?disabled=${!command.enabled}
      @click=${() => (chosen = command.id)}
    >
      <span class="grow">${command.label}</span>
      <span>${keysToShow(t, command).map((key) => html`<kbd>${key}</kbd> `)}</span>
    </button>
  `;
  const show = (filter: string): void => {
    const found = matching(filter);
    const groups = [...new Set(found.map(({ group }) => group))].map(
      (title) => html`
        <div role="group" aria-label=${title}>
          <h3>${title}</h3>
          ${found.filter(({ group }) => group === title).map(renderEntry)}
        </div>
      `,
    );
    const none = html`<p class="muted" role="status">${t('noCommandMatches')}</p>`;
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
        aria-label=${t('filterCommands')}
        placeholder=${t('filterCommands')}
        spellcheck="false"
        autocomplete="off"
        autofocus
        @input=${({ target }: Event) => show((target as HTMLInputElement).value)}
      />
      ${list}
    </div>
  `;
  show('');
  await showDialog(root, t, { title: t('command.help'), body });
  return chosen;
}
