import { html } from 'lit';
import { describeBinding } from '../../keyboard/keymap.js';
import { showDialog } from './dialog.js';

const asWords = (command: string): string =>
  command[0]!.toUpperCase() + command.slice(1).replaceAll('-', ' ');

export function showHelp(host: Element, bindings: Map<string, string[]>): void {
  const entries = [...bindings]
    .filter(([, keys]) => keys.length > 0)
    .map(
      ([command, keys]) => html`
        <div>
          <dt>${asWords(command)}</dt>
          <dd>${keys.map((key) => html`<kbd>${describeBinding(key)}</kbd> `)}</dd>
        </div>
      `,
    );
  const body = html`<section class="bindings" tabindex="0" aria-label="Bindings">
    <dl>${entries}</dl>
  </section>`;
  void showDialog(host, { title: 'Keyboard shortcuts', body });
}
