import { html } from 'lit';
import { rangeEnd, type ByteRange } from '../../../sources/byte-source.js';
import type { ViewState } from '../../../state/view-state.js';
import { hexOf } from '../../../text/numbers.js';
import { showDialog } from '../../../ui/dialog.js';
import type { BuiltInCommand } from '../../shared/command-records.js';
import type { Notices } from '../../shared/notices.js';

export interface SaveTools {
  state: ViewState;
  notices: Notices;
  root(): ShadowRoot;
  /** Called after every attempt, since one that fails may leave the bytes unsaved. `name` tells of a success. */
  onEnd(name?: string, range?: ByteRange): void;
}

async function save(
  { state, notices, root, onEnd }: SaveTools,
  askWhere: boolean,
  range?: ByteRange,
): Promise<void> {
  const { t } = notices;
  const document = state.now.document!;
  const whole = document.name || 'data.bin';
  const name = range
    ? `${whole.replace(/\.[^.]*$/, '')}-${hexOf(range.offset)}-${hexOf(rangeEnd(range) - 1)}.bin`
    : whole;
  const controller = new AbortController();
  const action = { label: t('cancel'), run: () => controller.abort() };
  try {
    const saved = await document.save({
      askWhere,
      range,
      name,
      signal: controller.signal,
      confirmOverwrite: (name) =>
        showDialog(root(), t, {
          title: t('overwriteTitle'),
          body: html`<p>${t('changedOnDisk', { name })}</p>`,
          confirm: t('overwriteFile'),
        }),
      onProgress: ({ loaded, total }) =>
        notices.show('save', { message: t('saving', { name }), progress: loaded / (total || 1), action }),
    });
    notices.clear('save');
    onEnd(saved?.name, range);
  } catch (error) {
    notices.show('save', { message: t.error(error), error: (error as Error).name !== 'AbortError' });
    onEnd();
  }
}

export function saveCommands(tools: SaveTools): BuiltInCommand[] {
  const { state, notices } = tools;
  const idle = (): boolean => state.now.document?.saving === false;
  // While a save runs, its keys do nothing, and do not go on to the browser either.
  const start = (askWhere: boolean, range?: ByteRange): void =>
    void (idle() && notices.track(save(tools, askWhere, range)));
  return [
    {
      id: 'save',
      keys: 'mod+s',
      // In a view that is only read, Ctrl+S stays the page's.
      leavesKey: () => !state.now.editable && !state.now.document?.edits.modified,
      run: () => start(false),
    },
    { id: 'save-as', keys: 'mod+shift+s', run: () => start(true) },
    {
      id: 'save-selection',
      enabled: () => state.now.selection !== null,
      run: () => start(true, { ...state.now.selection! }),
    },
  ];
}
