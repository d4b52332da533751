import { Flag } from '../../runtime/field-batch.js';
import { showMenu, type MenuItem, type Point } from '../shared/menu.js';
import { canEdit } from './row-template.js';
import type { Table } from './table.js';

const itemFor =
  ({ host }: Table) =>
  (label: string, command: string, enabled = true): MenuItem => ({
    label,
    binding: host.bindingOf(command),
    disabled: !enabled,
    run: () => host.element.runCommand(command),
  });

function copyItems(table: Table): MenuItem[] {
  const item = itemFor(table);
  const id = table.listing?.activeId;
  return [
    item('Copy value', 'copy-value', id !== undefined),
    item('Copy row', 'copy-row', id !== undefined),
    item('Copy subtree', 'copy-subtree', id !== undefined && table.listing!.store.has(id, Flag.Section)),
  ];
}

export function showFieldMenu(table: Table, at: Point): void {
  const item = itemFor(table);
  const id = table.listing?.activeId;
  if (id === undefined) return;
  const kind = table.listing!.store.content(id)?.kind;
  showMenu(table.host.element, at, [
    kind === 'file' ? [item('Open as a file', 'field-activate')] : [],
    canEdit(table, id) ? [item('Edit value', 'field-edit')] : [],
    kind === 'chart' || kind === 'canvas' ? table.blocks.pictureItems(id) : copyItems(table),
    [item('Expand all', 'expand-all'), item('Collapse all', 'collapse-all')],
  ]);
}

export function showTableMenu(table: Table, at: Point): void {
  const item = itemFor(table);
  const hasRows = table.scroller.lines > 0;
  showMenu(table.host.element, at, [
    [{ ...item('Offsets in hex', 'toggle-hex-offsets'), checked: table.host.element.offsetFormat === 'hex' }],
    copyItems(table),
    [item('Export as JSON', 'export-json', hasRows), item('Export as CSV', 'export-csv', hasRows)],
  ]);
}
