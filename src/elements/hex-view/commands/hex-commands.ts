import type { CommandRecord, CommandSet } from '../../../state/commands.js';
import type { EditQueue } from '../../../state/edit-queue.js';
import type { Snapshot } from '../../../state/view-state.js';
import type { Translator } from '../../../translations/translator.js';
import type { MenuItem, Point } from '../../../ui/menu.js';
import { commandGroup, menuItems } from '../../shared/command-records.js';
import { COPY_FORMATS } from '../input/copying.js';
import { cursorCommands, selectionCommands, type CursorTools } from './cursor-commands.js';
import { copyCommands, editCommands, type EditTools } from './edit-commands.js';
import { saveCommands, type SaveTools } from './save-commands.js';
import { searchCommands, type SearchTools } from './search-commands.js';
import { transformCommands, TRANSFORMS } from './transform-commands.js';

type HexTools = CursorTools &
  EditTools &
  SaveTools &
  SearchTools & {
    queue: EditQueue;
    justEscaped(): boolean;
    showMenu(at: Point): void;
  };

/** All commands of a hex view. Each group names the few tools that it uses. */
export function hexCommands(tools: HexTools): CommandRecord[] {
  const { t, state, queue, grid, root } = tools;
  /** For a command that depends on the cursor or the bytes, and so has to wait for an unfinished edit. */
  const inOrder = ({ enabled = () => true, run, ...record }: CommandRecord): CommandRecord => ({
    ...record,
    enabled: () => queue.held || enabled(),
    run: () => queue.take(() => enabled() && run()),
  });
  const showMenuAtCursor = (): void => {
    const { left, top } = root().querySelector('.cursor, .header')!.getBoundingClientRect();
    const box = root().host.getBoundingClientRect();
    tools.showMenu({ x: left, y: Math.min(box.bottom, Math.max(box.top, top + grid.scroller.lineHeight)) });
  };
  const records = [
    ...commandGroup(t, 'file', 'anywhere', saveCommands(tools)).map(inOrder),
    ...commandGroup(t, 'search', 'anywhere', searchCommands(tools)),
    ...commandGroup(t, 'edit', 'bytes', [...editCommands(tools), ...transformCommands(tools)]).map(inOrder),
    ...commandGroup(t, 'copy', 'bytes', copyCommands(tools)).map(inOrder),
    ...commandGroup(t, 'cursor', 'bytes', cursorCommands(tools, tools.justEscaped)).map(inOrder),
    ...commandGroup(t, 'selection', 'bytes', selectionCommands(tools)).map(inOrder),
    ...commandGroup(t, 'general', 'bytes', [
      { id: 'menu', keys: ['shift+f10', 'contextmenu'], run: showMenuAtCursor },
    ]),
  ];
  return records.map(({ enabled = () => true, ...record }) => ({
    ...record,
    enabled: () => state.now.document !== undefined && enabled(),
  }));
}

/** The groups of the context menu. `added` are the ids of an application's commands. */
export function contextMenu(
  commands: CommandSet,
  t: Translator,
  { column, editable, selection }: Snapshot,
  added: string[],
): MenuItem[][] {
  const items = (...ids: string[]): MenuItem[] => menuItems(commands, ...ids);
  const copyItems = COPY_FORMATS.flatMap((format) =>
    items(`copy-as-${format}`).map((item) =>
      format === column ? { ...item, binding: items('copy')[0]!.binding } : item,
    ),
  );
  const transform = { label: t('transform'), items: items(...TRANSFORMS), disabled: !selection };
  return [
    [...copyItems, ...items('copy-offset')],
    editable ? [...items('cut', 'paste', 'delete', 'fill', 'insert-bytes'), transform] : [],
    editable ? items('undo', 'redo') : [],
    items('select-all', 'find', 'go-to'),
    items(...added),
    items('save-selection', 'help'),
  ];
}
