import type { ViewState } from '../../../state/view-state.js';
import type { Translator } from '../../../translations/translator.js';
import type { BuiltInCommand } from '../../shared/command-records.js';
import type { FindBar } from '../find/find-bar.js';
import { showGoTo } from '../input/dialogs.js';
import type { Grid } from '../render/grid.js';

export interface SearchTools {
  state: ViewState;
  grid: Grid;
  findBar: FindBar;
  root(): ShadowRoot;
  t: Translator;
  focus(): void;
  /** The cursor is about to leave for a place that may be far away. */
  beforeJump(): void;
}

/** Find and Go to. They open their fields within the key press, so that what is typed next goes there. */
export function searchCommands(tools: SearchTools): BuiltInCommand[] {
  const { state, grid, findBar, root, t, focus } = tools;
  let lastInput = '';
  const goTo = (): Promise<boolean> =>
    showGoTo(root(), t, {
      text: lastInput,
      from: () => ({ cursor: state.now.cursor, size: grid.size, notation: grid.layout.notation }),
      onGo({ offset, length }, text) {
        lastInput = text;
        tools.beforeJump();
        state.dispatch(
          length === undefined ? { type: 'move', offset } : { type: 'select', range: { offset, length } },
        );
        grid.reveal(state.now.cursor, state.now.column, true);
      },
    });
  return [
    { id: 'find', keys: 'mod+f', run: () => findBar.open(false) },
    { id: 'find-next', keys: 'f3', run: () => findBar.step(false) },
    { id: 'find-previous', keys: 'shift+f3', run: () => findBar.step(true) },
    { id: 'replace', keys: 'ctrl+h', enabled: () => state.now.editable, run: () => findBar.open(true) },
    { id: 'close-find', enabled: () => findBar.isOpen, run: () => findBar.close() },
    { id: 'go-to', keys: 'mod+g', run: () => void goTo().then((went) => went && focus()) },
  ];
}
