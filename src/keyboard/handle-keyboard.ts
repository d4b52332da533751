import { strokeOf } from './event-stroke.js';
import { completeLayout, type KeyboardLayout } from './layout.js';
import { MAX_SEQUENCE } from './normalize.js';
import { spellStroke } from './stroke.js';

export interface KeyboardOptions {
  element: EventTarget;
  /**
   * Is offered each binding that a key press may complete, longest first (`g g`, then `g`), until it returns
   * true to consume the event. `sequence` lists the recent strokes. All are spelt as by `normalize`.
   */
  onKey: (key: string, sequence: readonly string[], event: KeyboardEvent) => boolean | void;
  /** The longest pause within a sequence, in milliseconds. The default is 250. */
  delay?: number;
  layout?: Partial<KeyboardLayout>;
  /** Listen before the element's descendants do. */
  capture?: boolean;
}

/** Recognises key combinations and sequences. Returns the function that stops it. */
export function handleKeyboard({
  element,
  onKey,
  delay = 250,
  layout,
  capture,
}: KeyboardOptions): () => void {
  const complete = completeLayout(layout);
  let sequence: string[] = [];
  let unconsumed = 0;
  let lastTime = 0;

  const listener = (event: KeyboardEvent) => {
    const stroke = strokeOf(event, complete);
    if (!stroke) return;
    // A key that is held down is not a sequence.
    if (event.repeat || event.timeStamp - lastTime >= delay) sequence = [];
    lastTime = event.timeStamp;
    sequence = [...sequence, spellStroke(stroke, complete)].slice(-MAX_SEQUENCE);
    unconsumed = Math.min(unconsumed + 1, sequence.length);

    for (let count = unconsumed; count > 0; count--) {
      if (onKey(sequence.slice(-count).join(' '), sequence, event) !== true) continue;
      event.preventDefault();
      event.stopPropagation();
      unconsumed = 0;
      // A single stroke stays in the list, so that a keymap can bind both `up` and `up up down`.
      if (count > 1) sequence = [];
      return;
    }
  };

  element.addEventListener('keydown', listener as EventListener, { capture });
  return () => element.removeEventListener('keydown', listener as EventListener, { capture });
}
