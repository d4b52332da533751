import { handleKeyboard } from '../../keyboard/handle-keyboard.js';
import type { Area, CommandSet } from '../../state/commands.js';

/** The longest pause between the strokes of a sequence, in milliseconds. */
const SEQUENCE_DELAY = 600;

/** True for a key that is meant as text. `data-typing` tells what the hex view is taking at the moment. */
function isTyping(event: KeyboardEvent, target: HTMLElement): boolean {
  const character = [...event.key].length === 1 && !event.metaKey && event.ctrlKey === event.altKey;
  if (!character) return false;
  const { typing } = target.dataset;
  if (typing === undefined) return target.matches('input, textarea, select, [contenteditable]');
  return typing === 'text' || (typing === 'hex' && /[\da-f]/i.test(event.key));
}

/**
 * Runs the commands that keys are bound to, until the returned function is called. `data-commands` names the area that
 * a focused part belongs to. On a text field, also when it is empty, it says that the field has nothing to undo.
 * `explain` gives true if it has told the user why a command cannot run.
 */
export function runCommandsOnKeys(
  element: HTMLElement,
  commands: () => CommandSet,
  explain: (id: string) => boolean,
): () => void {
  const onKey = (key: string, sequence: readonly string[], event: KeyboardEvent): boolean => {
    const path = event.composedPath() as HTMLElement[];
    const target = path[0]!;
    const inOverlay = path
      .slice(0, path.indexOf(element))
      .some((node) => node.matches?.('dialog, [popover]'));
    if (inOverlay || event.defaultPrevented || isTyping(event, target)) return false;
    const command = commands().boundTo(key, sequence, (target.dataset.commands as Area) || undefined);
    const inField = target.matches(':read-write:not([data-commands])');
    if (!command || (command.scope === 'outside-fields' && inField) || command.leavesKey?.(event))
      return false;
    // The area of a view within this element is that view's to serve.
    const servedWithin =
      command.scope === target.dataset.commands && target.getRootNode() !== element.shadowRoot;
    return explain(command.id) || (!servedWithin && commands().run(command.id));
  };
  return handleKeyboard({ element, delay: SEQUENCE_DELAY, onKey });
}
