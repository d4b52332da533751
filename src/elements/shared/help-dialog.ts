import { html } from 'lit';
import { describeBinding } from '../../keyboard/keymap.js';
import { showDialog } from './dialog.js';

const asWords = (command: string): string =>
  command[0]!.toUpperCase() + command.slice(1).replaceAll('-', ' ');

/** Those that are there for Apple's keyboards would only be noise on others. */
const keysToShow = (keys: string[]): string[] =>
  keys.map((key) => describeBinding(key)).filter((key, i) => i === 0 || !key.includes('Meta+'));

export function showHelp(host: Element, bindings: Map<string, string[]>): void {
  const entries = [...bindings]
    .filter(([, keys]) => keys.length > 0)
    .map(
      ([command, keys]) => html`
        <div>
          <dt>${asWords(command)}</dt>
          <dd>${keysToShow(keys).map((key) => html`<kbd>${key}</kbd> `)}</dd>
        </div>
      `,
    );
  const body = html`<section class="bindings" tabindex="0" aria-label="Bindings">
    <dl>${entries}</dl>
  </section>`;
  void showDialog(host, { title: 'Keyboard shortcuts', body });
}
