import { rangeEnd, type ByteRange } from '../sources/byte-source.js';
import { clamp } from '../text/numbers.js';
import type { ByteDocument } from './document.js';

export type Column = 'hex' | 'text';

/** What becomes of a user's edit that would make the document longer or shorter. */
export type SizeChanges = 'allow' | 'ask' | 'never';

/** How typing is taken. */
export interface Mode {
  editable: boolean;
  column: Column;
  inserting: boolean;
  sizeChanges: SizeChanges;
  /** The first of two hex digits, while the second is awaited. */
  digit?: number;
}

export interface Snapshot extends Readonly<Mode> {
  /** Missing while no source is open. The cursor and the selection are then kept as they are given. */
  readonly document?: ByteDocument;
  readonly cursor: number;
  /** The end of the selection that stays while it is extended. */
  readonly anchor: number;
  /** A cursor that the user has placed selects its own byte. */
  readonly selection: ByteRange | null;
  /** The selection, where it is more than the cursor's own byte, so that typing replaces it. */
  readonly span: ByteRange | null;
}

export type Action =
  /** The cursor and the selection stay, as far as the document reaches. It is also the action for a change of size. */
  | { type: 'show'; document: ByteDocument | undefined }
  /** Leaves no document and no selection, and the cursor at the start. */
  | { type: 'reset' }
  | { type: 'move'; offset: number; extend?: boolean }
  /** The cursor goes to the start of the range. */
  | { type: 'select'; range: ByteRange | null }
  | ({ type: 'mode' } & Partial<Mode>);

const NOWHERE = { document: undefined, cursor: 0, anchor: 0, selection: null, span: null, digit: undefined };

/** The greatest offset of the cursor. Where bytes can be appended, that is after the last. */
export function lastOffset({ document, editable }: Snapshot): number {
  return document ? Math.max(0, document.size - (editable ? 0 : 1)) : Infinity;
}

function apply(before: Snapshot, action: Action): Snapshot {
  switch (action.type) {
    case 'show':
      return { ...before, document: action.document };
    case 'reset':
      return { ...before, ...NOWHERE };
    case 'mode': {
      const { editable = before.editable, column = before.column, sizeChanges = before.sizeChanges } = action;
      const inserting = (action.inserting ?? before.inserting) && sizeChanges !== 'never';
      const keepsDigit = !('digit' in action) && editable === before.editable && column === before.column;
      return {
        ...before,
        editable,
        column,
        inserting,
        sizeChanges,
        digit: keepsDigit ? before.digit : action.digit,
      };
    }
    case 'move': {
      const cursor = clamp(action.offset, 0, lastOffset(before));
      const anchor = action.extend ? before.anchor : cursor;
      const selection = { offset: Math.min(anchor, cursor), length: Math.abs(cursor - anchor) + 1 };
      return {
        ...before,
        cursor,
        anchor,
        selection,
        span: anchor === cursor ? null : selection,
        digit: undefined,
      };
    }
    case 'select': {
      const { range } = action;
      const cursor = range?.offset ?? before.cursor;
      const anchor = range ? Math.max(cursor, rangeEnd(range) - 1) : cursor;
      return { ...before, cursor, anchor, selection: range, span: range, digit: undefined };
    }
  }
}

function withinDocument(snapshot: Snapshot): Snapshot {
  const { cursor, anchor, selection: wanted, span, document } = snapshot;
  const last = lastOffset(snapshot);
  const length = wanted ? Math.min(rangeEnd(wanted), document?.size ?? Infinity) - wanted.offset : 0;
  const selection = length > 0 ? { offset: wanted!.offset, length } : null;
  return {
    ...snapshot,
    cursor: Math.min(cursor, last),
    anchor: Math.min(anchor, last),
    selection,
    span: span && selection,
  };
}

/** What a view shows, and where the user is in it. It changes only through `dispatch`. */
export class ViewState {
  #now: Snapshot = { ...NOWHERE, editable: false, column: 'hex', inserting: false, sizeChanges: 'allow' };

  /** `onChange` is called after every dispatch, also where nothing differs. */
  constructor(readonly onChange: (now: Snapshot, before: Snapshot) => void = () => {}) {}

  get now(): Snapshot {
    return this.#now;
  }

  /** Applies the actions in turn, as one change. */
  dispatch(...actions: Action[]): void {
    const before = this.#now;
    this.#now = actions.reduce((snapshot, action) => withinDocument(apply(snapshot, action)), before);
    this.onChange(this.#now, before);
  }
}
