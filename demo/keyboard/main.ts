import { html, render } from 'lit';
import '../../src/index.js';
import type { Keymap } from '../../src/index.js';
import { renderTable, type Rebind, type TableState } from './command-table.js';
import { commandsUnder } from './commands.js';
import { showPressedKeys } from './pressed-keys.js';

const LIKE_VIM: Keymap = {
  'cursor-left': ['left', 'h'],
  'cursor-down': ['down', 'j'],
  'cursor-up': ['up', 'k'],
  'cursor-right': ['right', 'l'],
  'cursor-file-start': 'g g',
  'cursor-file-end': 'shift+g',
  'field-next': ['down', 'j'],
  'field-previous': ['up', 'k'],
  'go-to': ':',
  'next-pane': ['f6', 'g t'],
};

const inspector = document.querySelector('binary-inspector')!;
const json = document.querySelector<HTMLTextAreaElement>('#json')!;
const filter = document.querySelector<HTMLInputElement>('#filter')!;
const find = (selector: string): HTMLElement => document.querySelector<HTMLElement>(selector)!;

/** The text in the JSON box is the one truth: the table and the inspector both follow it. */
function overrides(): Keymap | undefined {
  try {
    const parsed: unknown = JSON.parse(json.value.trim() || 'null') ?? {};
    return typeof parsed === 'object' && !Array.isArray(parsed) ? (parsed as Keymap) : undefined;
  } catch {
    // `commandsUnder` has the message.
    return undefined;
  }
}

/** One command a line. */
function write(keymap: Keymap, draft?: TableState['draft']): void {
  const spell = (value: unknown): string =>
    Array.isArray(value) ? `[${value.map(spell).join(', ')}]` : JSON.stringify(value);
  const lines = Object.entries(keymap)
    .filter(([, bindings]) => bindings !== undefined)
    .map(([command, bindings]) => `  ${spell(command)}: ${spell(bindings)}`);
  json.value = lines.length > 0 ? `{\n${lines.join(',\n')}\n}` : '';
  update(draft);
}

const rebind: Rebind = (command, bindings, text) =>
  write({ ...overrides(), [command]: bindings! }, text === undefined ? undefined : { command, text });

function update(draft?: TableState['draft']): void {
  const resolved = commandsUnder(inspector, (inspector.keymap = json.value));
  const { problems } = resolved;
  json.ariaInvalid = String(problems.length > 0);
  render(
    renderTable({ overrides: overrides(), resolved, filter: filter.value, draft }, rebind),
    find('#table'),
  );
  render(
    problems.map((problem) => html`<p>${problem}</p>`),
    find('#problems'),
  );
}

json.addEventListener('input', () => update());
filter.addEventListener('input', () => update());
find('#example').addEventListener('click', () => write(LIKE_VIM));
find('#reset').addEventListener('click', () => write({}));
showPressedKeys(inspector, find('#pressed'));
update();
