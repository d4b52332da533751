import { EditableSource } from '../../editing/editable-source.js';
import type { ByteRange, SourceChange } from '../../sources/byte-source.js';
import { cacheFor } from '../../sources/page-cache.js';
import { encodeText } from '../../text/encode.js';
import { formatSize } from '../../text/numbers.js';
import { parseHex } from '../../text/parse-hex.js';
import { BeforeEditEvent, EditEvent, type Column, type EditIntent } from '../shared/events.js';
import { BYTES_TYPE, COPY_LIMIT, lastCopy, textEncodingOf } from './copy.js';
import { revealCursor, type View } from './view.js';

/** How long further input waits for a host that cancelled an edit to apply it. After that it counts as refused. */
const HOST_PATIENCE_MS = 400;

/** Where the cursor was before an edit, and is after it. It is kept with the edit in the history. */
class Places {
  constructor(
    readonly before: { cursor: number; range: ByteRange | null; column: Column },
    readonly after: number | ByteRange,
  ) {}
}

type Done = Promise<void> | undefined;

/** What holds the view's edits. The first call lays it over the source. */
export function editsOf({ editing, grid }: View): EditableSource {
  if (!editing.edits) {
    editing.edits = new EditableSource(grid.bytes.source!);
    editing.onWrap();
  }
  return editing.edits;
}

/** Turns input into edits. Each is announced first, so that a host can refuse it or apply it to its own store. */
export class Editor {
  /** True if the host's latest cancel was a refusal. Input does not wait for such a host. */
  #hostRefuses = false;

  constructor(readonly view: View) {}

  type(text: string): Done {
    const { caret, host } = this.view;
    if (caret.column === 'text') return this.write(encodeText(text, textEncodingOf(host)));
    // An IME gives full-width digits.
    const digits = text.normalize('NFKC').replace(/\s/g, '');
    const other = /[^\da-f]/iu.exec(digits);
    if (other) throw new Error(`“${other[0]}” is not a hex digit. Tab goes to the text column.`);
    const all = (caret.digit?.toString(16) ?? '') + digits;
    const pairs = all.match(/../g) ?? [];
    const showOddDigit = (): void => {
      caret.digit = all.length % 2 ? parseInt(all.at(-1)!, 16) : undefined;
      caret.onChange();
      revealCursor(this.view);
    };
    caret.digit = undefined;
    const done =
      pairs.length > 0 ? this.write(Uint8Array.from(pairs, (pair) => parseInt(pair, 16))) : undefined;
    return done ? done.then(showOddDigit) : void showOddDigit();
  }

  paste(data: Record<string, string | undefined>): Done {
    const { caret, host } = this.view;
    const text = data['text/plain'] ?? '';
    const own = data[BYTES_TYPE];
    // The system's clipboard may change line ends.
    const sameAsCopied = (): boolean => lastCopy.text?.replaceAll('\r', '') === text.replaceAll('\r', '');
    if (own) return this.write(parseHex(own));
    if (lastCopy.bytes && sameAsCopied()) return this.write(lastCopy.bytes);
    if (text === '') throw new Error('The clipboard holds no text.');
    if (text.length > COPY_LIMIT) throw new Error(`Pasting is limited to ${formatSize(COPY_LIMIT)} of text.`);
    return this.write(caret.column === 'hex' ? parseHex(text) : encodeText(text, textEncodingOf(host)));
  }

  /** In place of the selection, or else at the cursor. */
  write(bytes: Uint8Array): Done {
    const { caret, grid } = this.view;
    const overwritten = caret.inserting ? 0 : Math.min(bytes.length, grid.size - caret.cursor);
    const range = caret.spans ? caret.selection! : { offset: caret.cursor, length: overwritten };
    return this.apply({ type: 'replace', range: { ...range }, bytes }, range.offset + bytes.length);
  }

  /** The selection, or else the byte at the cursor (0) or before it (−1). */
  delete(side: 0 | -1): Done {
    const { caret, grid } = this.view;
    if (caret.digit !== undefined) {
      caret.digit = undefined;
      return void caret.onChange();
    }
    const range = caret.spans ? caret.selection! : { offset: caret.cursor + side, length: 1 };
    return range.offset >= 0 && range.offset < grid.size ? this.remove(range) : undefined;
  }

  remove(range: ByteRange): Done {
    return this.apply({ type: 'replace', range: { ...range }, bytes: new Uint8Array() }, range.offset);
  }

  /** `after` is where the cursor goes, or what is selected, once the edit is made. */
  apply(intent: EditIntent, after?: number | ByteRange): Done {
    const { host, caret, grid } = this.view;
    const before = {
      cursor: caret.cursor,
      range: caret.spans ? caret.selection : null,
      column: caret.column,
    };
    let hostChange: SourceChange | undefined;
    let onHostChange: (() => void) | undefined;
    const unsubscribe = cacheFor(grid.bytes.source!).subscribe((change) => {
      hostChange = change;
      onHostChange?.();
    });
    const followHost = (): void => {
      unsubscribe();
      if (hostChange) this.#moveTo(after ?? hostChange.offset);
    };
    if (host.dispatchEvent(new BeforeEditEvent(intent, caret.column))) {
      unsubscribe();
      return void this.#applyHere(intent, new Places(before, after ?? caret.cursor));
    }
    if (hostChange || !grid.bytes.source?.subscribe) return void followHost();
    const answered = new Promise<void>((resolve) => {
      onHostChange = resolve;
      setTimeout(resolve, HOST_PATIENCE_MS);
    }).then(() => {
      this.#hostRefuses = !hostChange;
      followHost();
    });
    return this.#hostRefuses ? undefined : answered;
  }

  #applyHere(intent: EditIntent, places: Places): void {
    const { host, editing, caret } = this.view;
    let change: SourceChange | undefined;
    if (intent.type === 'undo' || intent.type === 'redo') {
      const step = editing.edits?.[intent.type]();
      if (!step) return;
      const tag = step.tag instanceof Places ? step.tag : undefined;
      change = step.change;
      caret.column = tag?.before.column ?? caret.column;
      this.#moveTo(
        (intent.type === 'undo' ? (tag?.before.range ?? tag?.before.cursor) : tag?.after) ?? change.offset,
      );
    } else {
      const edits = editsOf(this.view);
      const options = { tag: places };
      const unsubscribe = edits.subscribe((announced) => (change = announced));
      try {
        if (intent.type === 'replace-all') edits.replaceAll(intent.ranges, intent.bytes, options);
        else if (intent.repeatTo === undefined) edits.replace(intent.range, intent.bytes, options);
        else edits.fill(intent.range, intent.bytes, options);
      } finally {
        unsubscribe();
      }
      this.#moveTo(places.after);
    }
    if (change) host.dispatchEvent(new EditEvent(intent, change));
  }

  #moveTo(place: number | ByteRange): void {
    if (typeof place === 'number') this.view.caret.moveTo(place);
    else this.view.caret.select(place);
    revealCursor(this.view);
  }
}
