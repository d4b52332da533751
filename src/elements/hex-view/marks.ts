import { sameRange, type ByteRange } from '../../sources/byte-source.js';
import { highlightsIn } from '../shared/highlights.js';
import type { Mark } from './mark-painter.js';
import type { View } from './view.js';

/** Everything that is drawn behind the bytes of a range, from the bottom up. */
export function marksIn(view: View, range: ByteRange, matches: ByteRange[], hover?: number): Mark[] {
  const { host, caret, editing, notices, grid } = view;
  if (!grid.bytes.source) return [];
  const highlights = notices.attempt('highlights', () => highlightsIn(host.highlights, range)) ?? [];
  const marks: Mark[] = [];
  const addHighlights = (kind: string): void => {
    for (const highlight of highlights) {
      if ((highlight.appearance ?? 'fill') === kind)
        marks.push({ range: highlight, kind, color: highlight.color });
    }
  };
  const byteAt = (offset: number): ByteRange => ({ offset, length: 1 });
  const showsCursor = host.editable || !host.hideCursor;

  addHighlights('tint');
  if (caret.selection) marks.push({ range: caret.selection, kind: 'selection' });
  addHighlights('fill');
  for (const match of matches)
    if (!sameRange(match, caret.selection)) marks.push({ range: match, kind: 'match' });
  for (const changed of editing.edits?.changedRanges(range) ?? [])
    marks.push({ range: changed, kind: 'modified' });
  addHighlights('outline');
  if (host.editable) marks.push({ range: byteAt(grid.size), kind: 'append' });
  if (hover !== undefined) marks.push({ range: byteAt(hover), kind: 'hover' });
  if (showsCursor && (grid.size > 0 || host.editable)) {
    const other = caret.column === 'hex' ? 'text' : 'hex';
    marks.push({ range: byteAt(caret.cursor), kind: 'twin', column: other });
    marks.push({
      range: byteAt(caret.cursor),
      kind: caret.inserting && host.editable ? 'cursor inserting' : 'cursor',
      column: caret.column,
    });
  }
  return marks;
}
