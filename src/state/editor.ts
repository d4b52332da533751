import type { ByteRange, SourceChange } from '../sources/byte-source.js';
import { encodeForView } from '../text/view-encoding.js';
import { translatable } from '../translations/translator.js';
import type { Action, Column, ViewState } from './view-state.js';

/** With `repeatTo`, the bytes are a pattern that is repeated to that length. */
export type EditIntent =
  | { type: 'replace'; range: ByteRange; bytes: Uint8Array; repeatTo?: number }
  | { type: 'replace-all'; ranges: ByteRange[]; bytes: Uint8Array }
  | { type: 'undo' }
  | { type: 'redo' };

/** False where there was nothing to do, and a promise while a host has yet to apply the edit. */
export type EditResult = boolean | Promise<unknown>;

export interface EditorHooks {
  /** Gives false if the host refuses the edit, or applies it to a store of its own. */
  beforeEdit(intent: EditIntent, column: Column): boolean;
  afterEdit(intent: EditIntent, change: SourceChange): void;
  /** An edit has moved the cursor, which should be in view. */
  revealCursor(): void;
  /** Asks the user whether the size may change, and calls `onAgreed` if so. */
  askToResize(growth: number, onAgreed: () => EditResult): void;
}

/** An offset for the cursor, or a range to select. */
type Place = number | ByteRange;

/** How long further input waits for a host that cancelled an edit to apply it. After that it counts as refused. */
const HOST_PATIENCE_MS = 400;

/** Where the cursor was before an edit, and is after it. It is kept with the edit in the history. */
class Places {
  constructor(
    readonly before: Place,
    readonly after: Place,
    readonly column: Column,
  ) {}
}

const goTo = (place: Place): Action =>
  typeof place === 'number' ? { type: 'move', offset: place } : { type: 'select', range: place };

/** By how many bytes an edit would change the size. */
export function growthOf(intent: EditIntent): number {
  if (intent.type === 'replace') return (intent.repeatTo ?? intent.bytes.length) - intent.range.length;
  if (intent.type !== 'replace-all') return 0;
  return intent.ranges.reduce((sum, { length }) => sum + intent.bytes.length - length, 0);
}

/** Turns input into edits of the state's document. Call it only while there is one. */
export class Editor {
  /** True once the host has cancelled an edit. It may then keep a history that the document knows nothing of. */
  #hostHasCancelled = false;
  /** True if the host's latest cancel was a refusal. Input does not wait for such a host. */
  #hostRefuses = false;

  constructor(
    readonly state: ViewState,
    readonly hooks: EditorHooks,
  ) {}

  /** Whether an undo or a redo may have something to do, in the document's history or in a host's. */
  mayTravel(direction: 'undo' | 'redo'): boolean {
    const { document, editable } = this.state.now;
    if (!document || !editable) return false;
    const { edits, origin } = document;
    const hostMayOwnHistory = this.#hostHasCancelled || (origin !== edits && origin.subscribe !== undefined);
    return hostMayOwnHistory || (direction === 'undo' ? edits.canUndo : edits.canRedo);
  }

  /**
   * Whether the user may change the size now. Where they have to be asked first this gives false, and `retry` is called
   * once they have agreed. Throws where the size is fixed.
   */
  mayResize(growth: number, retry: () => EditResult): boolean {
    const { document, sizeChanges, inserting } = this.state.now;
    if (growth === 0 || sizeChanges === 'allow') return true;
    if (sizeChanges === 'never') throw translatable(Error, 'sizeIsFixed');
    if (inserting || document!.resizable) return true;
    const { revision } = document!;
    this.hooks.askToResize(growth, () => {
      document!.resizable = true;
      if (this.state.now.document?.revision !== revision) throw translatable(Error, 'changedMeanwhile');
      return retry();
    });
    return false;
  }

  /** Choosing insert mode is consent to changes of the size. */
  toggleInsert(): void {
    this.state.now.document!.resizable = true;
    this.state.dispatch({ type: 'mode', inserting: !this.state.now.inserting });
  }

  /** Hex digits in the hex column, and text in the given encoding in the other. */
  type(text: string, encoding: string): EditResult {
    const { column, digit } = this.state.now;
    if (column === 'text') return this.write(encodeForView(text, encoding));
    // An IME gives full-width digits.
    const typed = text.normalize('NFKC').replace(/\s/g, '');
    const character = /[^\da-f]/iu.exec(typed)?.[0];
    if (character) throw translatable(Error, 'notHexDigit', { character });
    const digits = (digit?.toString(16) ?? '') + typed;
    const bytes = Uint8Array.from(digits.match(/../g) ?? [], (pair) => parseInt(pair, 16));
    const showOddDigit = (): boolean => {
      this.#show({ type: 'mode', digit: digits.length % 2 ? parseInt(digits.at(-1)!, 16) : undefined });
      return true;
    };
    this.state.dispatch({ type: 'mode', digit: undefined });
    const written = bytes.length > 0 && this.write(bytes);
    return written instanceof Promise ? written.then(showOddDigit) : showOddDigit();
  }

  /** At the selection, or else at the cursor. It takes the selection's place, unless overwriting has to keep the size. */
  write(bytes: Uint8Array | Promise<Uint8Array>): EditResult {
    if (bytes instanceof Promise) return bytes.then((ready) => this.write(ready));
    const { document, cursor, span, inserting, sizeChanges } = this.state.now;
    const offset = span?.offset ?? cursor;
    const overwritten = inserting ? 0 : Math.min(bytes.length, document!.size - offset);
    const length = span && (inserting || sizeChanges === 'allow') ? span.length : overwritten;
    return this.applyForUser({ type: 'replace', range: { offset, length }, bytes }, offset + bytes.length);
  }

  /** A half-typed byte, or the selection, or else the byte at the cursor (0) or before it (−1). */
  delete(side: 0 | -1): EditResult {
    const { document, cursor, span, digit } = this.state.now;
    if (digit !== undefined) return (this.state.dispatch({ type: 'mode', digit: undefined }), true);
    const range = span ?? { offset: cursor + side, length: 1 };
    return range.offset >= 0 && range.offset < document!.size && this.remove(range);
  }

  remove(range: ByteRange): EditResult {
    return this.applyForUser({ type: 'replace', range: { ...range }, bytes: new Uint8Array() }, range.offset);
  }

  /** As `apply`, for an edit that is subject to `sizeChanges`. A question counts as something done. */
  applyForUser(intent: EditIntent, after?: Place): EditResult {
    const apply = (): EditResult => this.apply(intent, after);
    return !this.mayResize(growthOf(intent), apply) || apply();
  }

  /** Offers an edit to the host, and makes it unless that cancels it. `after` is where the cursor then goes. */
  apply(intent: EditIntent, after?: Place): EditResult {
    const { document, cursor, span, column } = this.state.now;
    let change: SourceChange | undefined;
    let onChange: (() => void) | undefined;
    const unsubscribe = document!.subscribe((announced) => {
      change = announced;
      onChange?.();
    });
    if (this.hooks.beforeEdit(intent, column)) {
      change = undefined;
      try {
        this.#applyHere(intent, new Places(span ?? cursor, after ?? cursor, column));
      } finally {
        unsubscribe();
      }
      if (change) this.hooks.afterEdit(intent, change);
      return change !== undefined;
    }

    this.#hostHasCancelled = true;
    const followHost = (): boolean => {
      unsubscribe();
      if (change) this.#show(goTo(after ?? change.offset));
      return true;
    };
    if (change || !document!.origin.subscribe) return followHost();
    const answered = new Promise<void>((resolve) => {
      onChange = resolve;
      setTimeout(resolve, HOST_PATIENCE_MS);
    }).then(() => {
      this.#hostRefuses = !change;
      followHost();
    });
    return this.#hostRefuses || answered;
  }

  #applyHere(intent: EditIntent, places: Places): void {
    const { edits } = this.state.now.document!;
    if (intent.type === 'undo' || intent.type === 'redo') {
      const step = edits[intent.type]();
      if (!step) return;
      if (!(step.tag instanceof Places)) return this.#show(goTo(step.change.offset));
      const { before, after, column } = step.tag;
      return this.#show({ type: 'mode', column }, goTo(intent.type === 'undo' ? before : after));
    }
    const options = { tag: places };
    if (intent.type === 'replace-all') edits.replaceAll(intent.ranges, intent.bytes, options);
    else if (intent.repeatTo === undefined) edits.replace(intent.range, intent.bytes, options);
    else edits.fill(intent.range, intent.bytes, { ...options, length: intent.repeatTo });
    return this.#show(goTo(places.after));
  }

  #show(...actions: Action[]): void {
    this.state.dispatch(...actions);
    this.hooks.revealCursor();
  }
}
