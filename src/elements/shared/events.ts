import type { ByteRange, ByteSource, SourceChange } from '../../sources/byte-source.js';
import type { EditIntent } from '../../state/editor.js';
import type { Column } from '../../state/view-state.js';

/** Every event of the elements bubbles and is composed. */
export class ElementEvent extends Event {
  constructor(type: string, cancelable = false) {
    super(type, { bubbles: true, composed: true, cancelable });
  }
}

export class SourceLoadEvent extends ElementEvent {
  constructor(readonly source: ByteSource) {
    super('source-load');
  }
}

export class SourceErrorEvent extends ElementEvent {
  readonly message: string;

  /** After a failed read, `retry` reads again. */
  constructor(
    readonly error: Error,
    readonly retry?: () => void,
  ) {
    super('source-error', retry !== undefined);
    this.message = error.message;
  }
}

export class SelectionChangeEvent extends ElementEvent {
  constructor(readonly selection: ByteRange | null) {
    super('selection-change');
  }
}

export class CursorChangeEvent extends ElementEvent {
  constructor(readonly offset: number) {
    super('cursor-change');
  }
}

export class ViewportChangeEvent extends ElementEvent {
  constructor(readonly range: ByteRange) {
    super('viewport-change');
  }
}

/** For a row, `offset` and `byte` are those of its first byte. `byte` is null while it is not loaded. */
export class ByteEvent extends ElementEvent {
  constructor(
    type: 'byte-click' | 'byte-hover' | 'byte-leave' | 'row-hover' | 'row-leave',
    readonly offset: number,
    readonly byte: number | null,
    readonly column: Column | 'offset',
  ) {
    super(type);
  }
}

export class BeforeEditEvent extends ElementEvent {
  constructor(
    readonly intent: EditIntent,
    readonly column: Column,
  ) {
    super('before-edit', true);
  }
}

export class EditEvent extends ElementEvent {
  constructor(
    readonly intent: EditIntent,
    readonly change: SourceChange,
  ) {
    super('edit');
  }
}

export class SaveEvent extends ElementEvent {
  /** `range` is null where the whole source was saved. */
  constructor(
    readonly name: string,
    readonly range: ByteRange | null,
  ) {
    super('save');
  }
}

export class MatchesChangeEvent extends ElementEvent {
  constructor(readonly count: number) {
    super('matches-change');
  }
}

declare global {
  interface HTMLElementEventMap {
    /** @internal Go to, Find or a key is about to take the cursor to a place that may be far away. */
    'before-jump': Event;
    'source-load': SourceLoadEvent;
    'source-error': SourceErrorEvent;
    'selection-change': SelectionChangeEvent;
    'cursor-change': CursorChangeEvent;
    'viewport-change': ViewportChangeEvent;
    'byte-click': ByteEvent;
    'byte-hover': ByteEvent;
    'byte-leave': ByteEvent;
    'row-hover': ByteEvent;
    'row-leave': ByteEvent;
    'before-edit': BeforeEditEvent;
    edit: EditEvent;
    save: SaveEvent;
    'matches-change': MatchesChangeEvent;
  }
}
