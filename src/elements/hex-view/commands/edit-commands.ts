import type { ByteRange } from '../../../sources/byte-source.js';
import type { Editor, EditResult } from '../../../state/editor.js';
import type { ViewState } from '../../../state/view-state.js';
import type { OffsetNotation } from '../../../text/offset-notation.js';
import { readClipboard, writeClipboard } from '../../../ui/clipboard.js';
import type { BuiltInCommand } from '../../shared/command-records.js';
import type { Notices } from '../../shared/notices.js';
import { COPY_FORMATS, COPY_LIMIT, copyRange, pastedBytes, type CopyFormat } from '../input/copying.js';

/** Makes an edit in its turn, and shows why it failed. Gives false if there was nothing to do. */
export type MakeEdit = (work: (editor: Editor) => EditResult) => boolean;

export interface EditTools {
  state: ViewState;
  editor: Editor;
  edit: MakeEdit;
  notices: Notices;
  root(): ShadowRoot;
  notation(): OffsetNotation;
  encoding(): string;
  saveSelection(): void;
}

/** Resolves with whether the range was copied. */
async function copy(range: ByteRange, format: CopyFormat, tools: EditTools): Promise<boolean> {
  const { state, notices } = tools;
  const { t } = notices;
  notices.clear('action');
  if (range.length > COPY_LIMIT) {
    const message = t('copyLimit', { limit: t.size(COPY_LIMIT), size: t.size(range.length) });
    notices.show('action', { message, action: { label: t('saveSelection'), run: tools.saveSelection } });
    return false;
  }
  await copyRange(state.now.document!, range, {
    format,
    notation: tools.notation(),
    encoding: tools.encoding(),
  });
  return true;
}

export function copyCommands(tools: EditTools): BuiltInCommand[] {
  const { state, notices } = tools;
  const copying = (format?: CopyFormat): Pick<BuiltInCommand, 'enabled' | 'run'> => ({
    enabled: () => state.now.selection !== null,
    run: () => notices.track(copy(state.now.selection!, format ?? state.now.column, tools)),
  });
  return [
    { id: 'copy', keys: 'mod+c', ...copying() },
    ...COPY_FORMATS.map((format): BuiltInCommand => ({ id: `copy-as-${format}`, ...copying(format) })),
    {
      id: 'copy-offset',
      run: () =>
        notices.track(
          writeClipboard(tools.notation().short(state.now.selection?.offset ?? state.now.cursor)),
        ),
    },
  ];
}

export function editCommands(tools: EditTools): BuiltInCommand[] {
  const { state, editor, edit, notices } = tools;
  const editable = (): boolean => state.now.editable;
  const withSelection = (): boolean => editable() && state.now.selection !== null;
  const travel = (type: 'undo' | 'redo', keys: string[]): BuiltInCommand => ({
    id: type,
    keys,
    scope: 'outside-fields',
    enabled: () => editor.mayTravel(type),
    run: () => edit(() => editor.apply({ type })),
  });
  return [
    travel('undo', ['mod+z']),
    travel('redo', ['mod+y', 'mod+shift+z']),
    {
      id: 'cut',
      keys: 'mod+x',
      enabled: withSelection,
      run() {
        const { selection, column } = state.now;
        const cut = async (): Promise<unknown> =>
          (await copy(selection!, column, tools)) && editor.remove(selection!);
        return edit(() => !editor.mayResize(-selection!.length, cut) || cut());
      },
    },
    {
      id: 'paste',
      keys: 'mod+v',
      enabled: editable,
      // The browser's own paste needs no permission, and has all types.
      leavesKey: ({ key, code, ctrlKey, metaKey }) =>
        (ctrlKey || metaKey) && (key.toLowerCase() === 'v' || code === 'KeyV'),
      run: () =>
        edit(async () => {
          const data = { 'text/plain': await readClipboard() };
          return editor.write(pastedBytes(data, state.now.column, tools.encoding()));
        }),
    },
    { id: 'delete', keys: 'delete', enabled: editable, run: () => edit(() => editor.delete(0)) },
    { id: 'delete-backward', keys: 'backspace', enabled: editable, run: () => edit(() => editor.delete(-1)) },
    {
      id: 'toggle-insert',
      keys: 'insert',
      enabled: () => editable() && state.now.sizeChanges !== 'never',
      whyDisabled: () => (editable() ? notices.t('sizeIsFixed') : undefined),
      run: () => editor.toggleInsert(),
    },
  ];
}
