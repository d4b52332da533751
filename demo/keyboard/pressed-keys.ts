import { html, render } from 'lit';
import { INSPECTOR_KEYMAP } from '../../src/elements/binary-inspector/keymap.js';
import { HEX_KEYMAP } from '../../src/elements/hex-view/keymap.js';
import { STRUCT_KEYMAP } from '../../src/elements/struct-view/keymap.js';
import { handleKeyboard, type BinaryInspector } from '../../src/index.js';
import { resolveKeymap } from '../../src/keyboard/keymap.js';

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
    const isIn = (tag: string): boolean =>
      event.composedPath().some((node) => (node as Element).localName === tag);
    const ofView = isIn('hex-view') ? HEX_KEYMAP : isIn('struct-view') ? STRUCT_KEYMAP : {};
    const keymap = resolveKeymap({ ...INSPECTOR_KEYMAP, ...ofView }, inspector.keymap);
    const tails = sequence.map((_, i) => sequence.slice(i));
    const bound = tails.find((tail) => keymap.commandFor(tail.join(' ')));
    const command = bound && keymap.commandFor(bound.join(' '));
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
