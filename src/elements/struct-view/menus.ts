import { Flag } from '../../runtime/field-batch.js';
import type { CommandSet } from '../../state/commands.js';
import type { Translator } from '../../translations/translator.js';
import type { MenuItem } from '../../ui/menu.js';
import { menuItems } from '../shared/command-records.js';
import type { Rows } from './rows/rows.js';

function copyItems(commands: CommandSet, { listing }: Rows): MenuItem[] {
  const isSection = listing?.activeId !== undefined && listing.store.has(listing.activeId, Flag.Section);
  const subtree = { ...menuItems(commands, 'copy-subtree')[0]!, disabled: !isSection };
  return [...menuItems(commands, 'copy-value', 'copy-row'), subtree];
}

/** The ⋯ menu. `added` has the ids of the extensions' commands. */
export function tableMenu(
  commands: CommandSet,
  rows: Rows,
  options: { offsetFormat: string; styledDescriptions: boolean },
  added: readonly string[],
): MenuItem[][] {
  const items = (...ids: string[]) => menuItems(commands, ...ids);
  return [
    [
      { ...items('toggle-hex-offsets')[0]!, checked: options.offsetFormat === 'hex' },
      { ...items('toggle-styled-descriptions')[0]!, checked: options.styledDescriptions },
    ],
    items('load-parser'),
    copyItems(commands, rows),
    items('export-json', 'export-csv'),
    items(...added),
  ];
}

/** The context menu of the chosen row, or nothing if no row is chosen. */
export function fieldMenu(
  commands: CommandSet,
  t: Translator,
  rows: Rows,
  blocks: { pictureItems(id: number): MenuItem[] },
): MenuItem[][] | undefined {
  const items = (...ids: string[]) => menuItems(commands, ...ids);
  const id = rows.listing?.activeId;
  if (id === undefined) return undefined;
  const kind = rows.listing!.store.content(id)?.kind;
  return [
    kind === 'file' ? [{ ...items('field-activate')[0]!, label: t('openAsFile') }] : [],
    items('field-follow', 'field-edit', 'field-fix').filter(({ disabled }) => !disabled),
    kind === 'chart' || kind === 'canvas' ? blocks.pictureItems(id) : copyItems(commands, rows),
    items('expand-all', 'collapse-all'),
  ];
}
