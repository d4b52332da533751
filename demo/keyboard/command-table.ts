import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import { describeBinding, type Keymap } from '../../src/keyboard/keymap.js';
import type { CommandSet } from '../../src/state/commands.js';

export interface TableState {
  /** Absent while the JSON is no object, which an edit in the table would overwrite. */
  overrides?: Keymap;
  resolved: CommandSet;
  filter: string;
  /** The box that is being typed in, whose text stays as it is typed. */
  draft?: { command: string; text: string };
}

/** `bindings` is undefined where the command goes back to its default. */
export type Rebind = (command: string, bindings: Keymap[string] | undefined, typed?: string) => void;

const toText = (bindings: unknown): string =>
  [bindings ?? []]
    .flat()
    .map((each) => (typeof each === 'string' ? each : JSON.stringify(each)))
    .join(' or ');

/** A comma separates too, except where it is the key. */
function fromText(text: string): Keymap[string] {
  const bindings = text.split(/\s+or(?:\s+|$)|(?<=[^\s+]),\s*/i).flatMap((each) => each.trim() || []);
  return bindings.length > 1 ? bindings : (bindings[0] ?? null);
}

export function renderTable(
  { overrides, resolved, filter, draft }: TableState,
  rebind: Rebind,
): TemplateResult {
  const defaultOf = (command: string): unknown => resolved.get(command)!.keys;
  const isChanged = (command: string): boolean => Object.hasOwn(overrides ?? {}, command);
  const textOf = (command: string): string =>
    draft?.command === command
      ? draft.text
      : toText(isChanged(command) ? overrides![command] : defaultOf(command));
  const matches = (command: string): boolean =>
    command === draft?.command ||
    `${command} ${textOf(command)}`.toLowerCase().includes(filter.trim().toLowerCase());

  function renderRow(command: string): TemplateResult {
    const onInput = ({ target }: Event): void => {
      const { value } = target as HTMLInputElement;
      const bindings = fromText(value);
      rebind(command, toText(bindings) === toText(defaultOf(command)) ? undefined : bindings, value);
    };
    const onReset = ({ target }: Event): void => {
      // The button is about to go.
      (target as Element).closest('tr')!.querySelector('input')!.focus();
      rebind(command, undefined);
    };
    const keys = resolved.keysOf(command);
    return html`
      <tr class=${isChanged(command) ? 'changed' : ''}>
        <th scope="row">${command}</th>
        <td>
          <input
            aria-label="Bindings of ${command}"
            aria-invalid=${resolved.problems.some((problem) => problem.startsWith(`${command}: `))}
            autocapitalize="off"
            autocomplete="off"
            spellcheck="false"
            ?disabled=${!overrides}
            .value=${textOf(command)}
            @input=${onInput}
          />
        </td>
        <td>
          ${isChanged(command) ? html`<button aria-label="Reset ${command}" title="Reset" @click=${onReset}>↺</button>` : nothing}
          ${keys.length > 0 ? keys.map((key) => html`<kbd>${describeBinding(key)}</kbd> `) : 'none'}
        </td>
      </tr>
    `;
  }

  const { records } = resolved;
  const groups = [...new Set(records.map(({ group }) => group))]
    .map((title) => ({
      title,
      commands: records.filter(({ id, group }) => group === title && matches(id)).map(({ id }) => id),
    }))
    .filter(({ commands }) => commands.length > 0);
  if (groups.length === 0) return html`<p>No command or binding has “${filter}”.</p>`;
  return html`${repeat(
    groups,
    ({ title }) => title,
    ({ title, commands }) => html`
      <table>
        <thead>
          <tr>
            <th scope="col">${title}</th>
            <th scope="col">Bindings</th>
            <th scope="col">In effect</th>
          </tr>
        </thead>
        <tbody>
          ${repeat(commands, (command) => command, renderRow)}
        </tbody>
      </table>
    `,
  )}`;
}
