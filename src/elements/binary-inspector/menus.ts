import { ENCODINGS } from '../../text/encodings.js';
import { below, showMenu, type MenuItem } from '../shared/menu.js';
import type { Shell } from './shell.js';
import { titleOf } from './tools/panel.js';

export function showMainMenu(shell: Shell, button: Element): void {
  const { host } = shell;
  const { all: levels, shown } = shell.levels;
  const { narrow } = shell.split;
  const open = shown.source !== undefined;
  const item = (label: string, command: string, enabled = open): MenuItem => ({
    label,
    binding: shell.bindingOf(command),
    disabled: !enabled,
    run: () => host.runCommand(command),
  });
  const edit = { ...item('Edit', 'toggle-edit', open && levels.length === 1), checked: host.editable };
  const decimal = host.offsetFormat === 'decimal';
  showMenu(host, below(button), [
    narrow
      ? [
          item('Open…', 'open', true),
          item('Find…', 'find'),
          item('Go to…', 'go-to'),
          edit,
          item('Save', 'save'),
        ]
      : [],
    [item('Save as…', 'save-as'), item('Save selection…', 'save-selection', shown.hex.selection !== null)],
    shown.hex.editable ? [item('Undo', 'undo'), item('Redo', 'redo'), item('Replace…', 'replace')] : [],
    ...toolItems(shell, item),
    [
      { label: 'Upper-case hex', checked: host.uppercase, run: () => (host.uppercase = !host.uppercase) },
      {
        label: 'Decimal offsets',
        checked: decimal,
        run: () => (host.offsetFormat = decimal ? 'hex' : 'decimal'),
      },
    ],
    [item('Keyboard shortcuts', 'help', true)],
  ]);
}

/** The panels, and those of their commands that have something to work on. */
function toolItems(
  { host, levels, tools }: Shell,
  item: (label: string, command: string, enabled?: boolean) => MenuItem,
): MenuItem[][] {
  const { panels } = tools;
  const outer = levels.shown.source !== undefined && levels.all.length === 1;
  const offer = (offered: unknown, commands: Record<string, string>): MenuItem[] =>
    offered ? Object.entries(commands).map(([command, label]) => item(label, command, outer)) : [];
  const [bookmarks, compare] = [panels.includes('bookmarks'), panels.includes('compare')];
  return [
    panels.map((name) => item(titleOf(name), `show-${name}`)),
    [
      ...offer(bookmarks, { 'add-bookmark': 'Add bookmark…', 'import-bookmarks': 'Import bookmarks…' }),
      ...offer(bookmarks && host.bookmarks.length, {
        'export-bookmarks': 'Export bookmarks',
        'next-bookmark': 'Next bookmark',
        'previous-bookmark': 'Previous bookmark',
      }),
      ...offer(compare, { 'compare-with': 'Compare with…' }),
      ...offer(compare && (host.compareSource ?? host.compareSrc), {
        'next-difference': 'Next difference',
        'previous-difference': 'Previous difference',
        'stop-comparing': 'Stop comparing',
      }),
    ],
  ];
}

export function showEncodingMenu({ host }: Shell, button: Element): void {
  const items = ENCODINGS.map(({ id, label }) => ({
    label,
    checked: !host.decoder && id === host.encoding?.toLowerCase(),
    run: () => Object.assign(host, { encoding: id, decoder: null }),
  }));
  showMenu(host, below(button), [items]);
}
