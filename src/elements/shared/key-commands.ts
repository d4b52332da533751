import type { ReactiveController, ReactiveElement } from 'lit';
import { handleKeyboard } from '../../keyboard/handle-keyboard.js';
import type { ResolvedKeymap } from '../../keyboard/keymap.js';

/** Returns false where it has nothing to do, and the key then goes on to the page. */
export type Command = (event?: KeyboardEvent) => unknown;

/** These work wherever the focus is within an element. The others need it in the bytes or the table. */
const ANYWHERE =
  /^(help|open|save|save-as|find|find-next|find-previous|replace|go-to|toggle-edit|next-pane|back)$/;

/** True for a key that is meant as text. `data-typing` tells what the hex view is taking at the moment. */
function isTyping(event: KeyboardEvent, target: HTMLElement): boolean {
  const character = [...event.key].length === 1 && !event.metaKey && event.ctrlKey === event.altKey;
  if (!character) return false;
  const { typing } = target.dataset;
  if (typing === undefined) return target.matches('input, textarea, select, [contenteditable]');
  return typing === 'text' || (typing === 'hex' && /[\da-f]/i.test(event.key));
}

/** Runs the commands of an element for the keys that its keymap binds. */
export class KeyCommands implements ReactiveController {
  keymap?: ResolvedKeymap;
  #dispose?: () => void;

  constructor(
    readonly host: ReactiveElement,
    readonly run: (command: string, event: KeyboardEvent) => boolean,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    this.#dispose = handleKeyboard({
      element: this.host,
      delay: 600,
      onKey: (key, sequence, event) => {
        const command = this.keymap?.commandFor(key, sequence);
        const path = event.composedPath() as HTMLElement[];
        const target = path[0]!;
        const inOverlay = path
          .slice(0, path.indexOf(this.host))
          .some((node) => node.matches?.('dialog, [popover]'));
        if (!command || inOverlay || event.defaultPrevented || isTyping(event, target)) return false;
        return ('commands' in target.dataset || ANYWHERE.test(command)) && this.run(command, event);
      },
    });
  }

  hostDisconnected(): void {
    this.#dispose?.();
  }
}
