import { sameRange, type ByteRange } from '../../../sources/byte-source.js';
import type { Snapshot } from '../../../state/view-state.js';
import type { Highlight } from '../../../ui/highlights.js';
import type { Mark } from './mark-painter.js';

/** What is marked besides the selection, the cursor and the edits. */
export interface FurtherMarks {
  highlights: readonly Highlight[];
  matches: ByteRange[];
  /** The byte under the pointer. */
  hover?: number;
  hideCursor: boolean;
}

const byteAt = (offset: number): ByteRange => ({ offset, length: 1 });

/** Everything that is drawn behind the bytes of a range, from the bottom up. */
export function marksIn(range: ByteRange, now: Snapshot, further: FurtherMarks): Mark[] {
  const { document, selection, cursor, column, editable, inserting } = now;
  const { highlights, matches, hover, hideCursor } = further;
  if (!document) return [];
  const marks: Mark[] = [];
  const addHighlights = (kind: string): void => {
    for (const highlight of highlights) {
      if ((highlight.appearance ?? 'fill') === kind)
        marks.push({ range: highlight, kind, color: highlight.color });
    }
  };

  addHighlights('tint');
  if (selection) marks.push({ range: selection, kind: 'selection' });
  addHighlights('fill');
  for (const match of matches) if (!sameRange(match, selection)) marks.push({ range: match, kind: 'match' });
  for (const changed of document.edits.changedRanges(range)) marks.push({ range: changed, kind: 'modified' });
  addHighlights('outline');
  if (editable) marks.push({ range: byteAt(document.size), kind: 'append' });
  if (hover !== undefined) marks.push({ range: byteAt(hover), kind: 'hover' });
  if (editable || (!hideCursor && document.size > 0)) {
    marks.push({ range: byteAt(cursor), kind: 'twin', column: column === 'hex' ? 'text' : 'hex' });
    marks.push({
      range: byteAt(cursor),
      kind: inserting && editable ? 'cursor inserting' : 'cursor',
      column,
    });
  }
  return marks;
}
