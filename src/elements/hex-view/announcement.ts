import { countOf } from '../../text/numbers.js';
import type { View } from './view.js';

/** What a screen reader says of the cursor; nothing until its byte is loaded. The rows themselves are hidden from it. */
export function announcement({ host, grid, caret }: View): string {
  const { cursor, selection, spans, digit } = caret;
  const place = `at ${grid.layout.label(cursor)}`;
  if (digit !== undefined) return `First digit ${digit.toString(16)} ${place}`;
  if (cursor >= grid.size) return `End of file ${place}`;
  const byte = grid.bytes.byteAt(cursor);
  if (byte === null) return '';
  const text = grid.text.glyphs ? grid.text.glyphs.get(cursor)?.text : grid.text.table[byte];
  return [
    `${byte.toString(16).padStart(2, '0')}${text?.trim() ? `, “${text}”,` : ''} ${place}`,
    spans && `${countOf(selection!.length, 'byte')} selected`,
    host.editable && `${caret.column} column, ${caret.inserting ? 'insert' : 'overwrite'}`,
  ]
    .filter(Boolean)
    .join('. ');
}
