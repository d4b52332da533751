import type { Snapshot } from '../../../state/view-state.js';
import type { Translator } from '../../../translations/translator.js';
import type { Grid } from './grid.js';

/** What a screen reader says of the cursor; nothing until its byte is loaded. The rows themselves are hidden from it. */
export function announcement(now: Snapshot, grid: Grid, t: Translator): string {
  const { cursor, span, digit, editable, column, inserting } = now;
  const offset = grid.layout.notation.short(cursor);
  if (digit !== undefined) return t('spoken.digit', { digit: digit.toString(16), offset });
  if (cursor >= grid.size) return t('spoken.end', { offset });
  const value = grid.bytes.byteAt(cursor);
  if (value === null) return '';
  const byte = value.toString(16).padStart(2, '0');
  const text = grid.text.glyphs ? grid.text.glyphs.get(cursor)?.text : grid.text.table[value];
  return [
    text?.trim() ? t('spoken.byteWithText', { byte, text, offset }) : t('spoken.byte', { byte, offset }),
    span && t('bytesSelected', { count: span.length }),
    editable && t(`spoken.${column}.${inserting ? 'insert' : 'overwrite'}`),
  ]
    .filter(Boolean)
    .join('. ');
}
