import { COPY_FORMATS } from '../../text/copy-formats.js';
import type { KeyCommands } from '../shared/key-commands.js';
import { showMenu, type MenuItem, type Point } from '../shared/menu.js';
import type { View } from './view.js';

export function showContextMenu({ host, caret }: View, keys: KeyCommands, at: Point): void {
  const { selection } = caret;
  const item = (label: string, command: string, enabled = true): MenuItem => ({
    label,
    binding: keys.bindingOf(command),
    disabled: !enabled,
    run: () => host.runCommand(command),
  });
  const selected = selection !== null;
  showMenu(host, at, [
    COPY_FORMATS.map(({ id, label }) => ({
      ...item(
        `Copy as ${/^(hex|text|dump)$/.test(id) ? label.toLowerCase() : label}`,
        `copy-as-${id}`,
        selected,
      ),
      ...(id === caret.column && { binding: keys.bindingOf('copy') }),
    })),
    host.editable
      ? [
          item('Cut', 'cut', selected),
          item('Paste', 'paste'),
          item('Delete', 'delete', selected),
          item('Fill…', 'fill', selected),
        ]
      : [],
    host.editable ? [item('Undo', 'undo'), item('Redo', 'redo')] : [],
    [item('Select all', 'select-all'), item('Find…', 'find'), item('Go to…', 'go-to')],
    [item('Save selection…', 'save-selection', selected), item('Keyboard shortcuts', 'help')],
  ]);
}
