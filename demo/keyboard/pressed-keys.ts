import { html, render } from 'lit';
import { handleKeyboard, type BinaryInspector } from '../../src/index.js';
import type { Area } from '../../src/state/commands.js';
import { commandsUnder } from './commands.js';

/** As long as the elements wait for the next stroke of a sequence. */
const DELAY = 600;
const MOST_ENTRIES = 30;

/** Lists what `handleKeyboard` makes of the keys that are pressed in the inspector. It consumes none. */
export function showPressedKeys(inspector: BinaryInspector, list: HTMLElement): void {
  let entries: { strokes: string[]; command?: string }[] = [];
  let lastEvent: KeyboardEvent | undefined;
  let stop = listen();

  function listen(): () => void {
    return handleKeyboard({ element: inspector, capture: true, delay: DELAY, onKey });
  }

  function onKey(_: string, sequence: readonly string[], event: KeyboardEvent): void {
    // The first offer of a press has the whole sequence.
    if (event === lastEvent) return;
    lastEvent = event;
    const area = (event.composedPath()[0] as HTMLElement).dataset.commands as Area | undefined;
    const commands = commandsUnder(inspector);
    const commandFor = (strokes: readonly string[]) =>
      commands.boundTo(strokes.join(' '), [], area || undefined)?.id;
    const tails = sequence.map((_, i) => sequence.slice(i));
    const bound = tails.find(commandFor);
    const command = bound && commandFor(bound);
    // A sequence that is still growing keeps to one line.
    const grows = sequence.length > 1 && !entries[0]?.command && (!bound || bound.length > 1);
    const unbound = [...(grows ? entries[0]!.strokes : []), sequence.at(-1)!].slice(-sequence.length);
    entries = [{ strokes: bound ?? unbound, command }, ...entries.slice(Number(grows), MOST_ENTRIES)];
    show();
    if (!bound || bound.length === 1) return;
    // The inspector consumes the sequence and starts afresh.
    stop();
    stop = listen();
  }

  function show(): void {
    const items = entries.map(
      ({ strokes, command }) =>
        html`<li>
          <span>${strokes.map((stroke) => html`<kbd>${stroke}</kbd> `)}</span>
          ${command ? html`<code>${command}</code>` : 'not bound'}
        </li>`,
    );
    render(items.length > 0 ? items : html`<li>Click in the inspector, and press some keys.</li>`, list);
  }

  show();
}
