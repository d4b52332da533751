import type { ReactiveController } from 'lit';
import { handleKeyboard } from '../../keyboard/handle-keyboard.js';
import type { ResolvedKeymap } from '../../keyboard/keymap.js';
import type { Notices } from './notices.js';
import type { SourceElement } from './source-element.js';

/** Returns false where it has nothing to do, and the key then goes on to the page. */
export type Command = (event?: KeyboardEvent) => unknown;

/** These work wherever the focus is within an element. The others need it in the bytes or the table. */
const ANYWHERE =
  /^(help|open|save|save-as|find|find-next|find-previous|replace|go-to|toggle-(edit|tools)|next-pane|back|\w+-(bookmark|difference))$/;
/** And these wherever there is no typed text for them to take back. */
const HISTORY = /^(undo|redo)$/;

/** True for a key that is meant as text. `data-typing` tells what the hex view is taking at the moment. */
function isTyping(event: KeyboardEvent, target: HTMLElement): boolean {
  const character = [...event.key].length === 1 && !event.metaKey && event.ctrlKey === event.altKey;
  if (!character) return false;
  const { typing } = target.dataset;
  if (typing === undefined) return target.matches('input, textarea, select, [contenteditable]');
  return typing === 'text' || (typing === 'hex' && /[\da-f]/i.test(event.key));
}

interface Owner {
  host: SourceElement;
  notices: Notices;
  track(work: Promise<unknown>): void;
}

/** Runs the commands of an element, by name and for the keys that its keymap binds. It adds `help` to them. */
export class KeyCommands<Resolved extends ResolvedKeymap = ResolvedKeymap> implements ReactiveController {
  #given: unknown;
  #resolved?: Resolved;
  #dispose?: () => void;

  constructor(
    readonly owner: Owner,
    readonly commands: Record<string, Command>,
    readonly resolve: (given: SourceElement['keymap']) => Resolved,
  ) {
    commands.help = () =>
      owner.track(
        import('./help-dialog.js').then(({ showHelp }) => showHelp(owner.host, this.keymap().bindings)),
      );
    owner.host.addController(this);
  }

  /** Resolves the host's `keymap` if that has changed, and shows what is wrong with it. */
  keymap(): Resolved {
    const { host, notices } = this.owner;
    if (this.#resolved && this.#given === host.keymap) return this.#resolved;
    const { problems } = (this.#resolved = this.resolve((this.#given = host.keymap)));
    if (problems.length > 0) notices.fail('keymap', `Keymap: ${problems.join(' ')}`);
    else notices.clear('keymap');
    return this.#resolved;
  }

  /** The first binding of a command, to show beside it. */
  bindingOf(command: string): string | undefined {
    return this.keymap().bindings.get(command)?.[0];
  }

  run(command: string, event?: KeyboardEvent): boolean {
    return Object.hasOwn(this.commands, command) && this.commands[command]!(event) !== false;
  }

  hostUpdate(): void {
    this.keymap();
  }

  hostConnected(): void {
    const { host } = this.owner;
    this.#dispose = handleKeyboard({
      element: host,
      delay: 600,
      onKey: (key, sequence, event) => {
        const command = this.keymap().commandFor(key, sequence);
        const path = event.composedPath() as HTMLElement[];
        const target = path[0]!;
        const inOverlay = path
          .slice(0, path.indexOf(host))
          .some((node) => node.matches?.('dialog, [popover]'));
        if (!command || inOverlay || event.defaultPrevented || isTyping(event, target)) return false;
        const applies =
          'commands' in target.dataset ||
          ANYWHERE.test(command) ||
          (HISTORY.test(command) && !target.matches(':read-write'));
        return applies && this.run(command, event);
      },
    });
  }

  hostDisconnected(): void {
    this.#dispose?.();
  }
}
