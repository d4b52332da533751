import { cutShort, section } from '../common/damage.js';
import { byteCount, dump, opaque, position, select } from '../common/fields.js';
import { peek } from '../common/peek.js';

/** A row whose place is known from a table or a header, and so may lie outside a damaged file. */
export interface Part {
  name: string;
  offset: number;
  size: number;
  value?: unknown;
  description?: string;
  /** Marks the row. */
  problem?: string;
  /** Where the row points. */
  target?: { offset: number; size: number };
  details?: () => void;
  opened?: boolean;
}

/** Text that is cut before it is read, since a damaged length can be huge. */
export function textAt(offset: number, size: number, encoding = 'utf-8', most = 1000): string {
  const value = peek(offset, Math.min(size, most), () => getText(encoding));
  // The cut may fall inside a character.
  return size > most ? `${value.replace(/\ufffd$/, '')}…` : value;
}

export function showPart(part: Part): void {
  const { name, offset, size, value, description, problem, target, details, opened } = part;
  const missing = size > 0 ? offset + size - getFileSize() : 0;
  select(offset, size);
  addRow(name, value, description);
  if (target) pointTo(target.offset, target.size);
  if (problem) warn(problem);
  else if (missing >= size && size > 0) warn(`It starts at offset ${offset}, past the end of the file`);
  else if (missing > 0) warn(cutShort(missing));
  if (details && missing < Math.max(size, 1)) section(details, opened);
}

/** Shows parts in file order, with a row for each gap between `start` and `end`. */
export function showParts(
  parts: Part[],
  start: number,
  end: number,
  gapName: (size: number) => string,
): void {
  let covered = start;
  const showGap = (until: number): void => {
    const size = Math.min(until, end, getFileSize()) - covered;
    if (size <= 0) return;
    const offset = covered;
    // The bytes are left unread: on a remote file, each gap would cost a request.
    const details = size > 16 ? (): void => dump(offset, size) : undefined;
    showPart({ name: gapName(size), offset, size, value: byteCount(size), details });
  };
  for (const part of [...parts].sort((a, b) => a.offset - b.offset)) {
    showGap(part.offset);
    const overlaps = part.size > 0 && part.offset < covered;
    showPart(overlaps ? { ...part, problem: part.problem ?? 'It overlaps what comes before it' } : part);
    covered = Math.max(covered, part.offset + part.size);
  }
  showGap(end);
}

/** Shows what lies between the cursor and `end` as bytes. */
export function rest(name: string, end: number, description?: string): void {
  opaque(name, Math.min(end, getFileSize()) - position(), description);
}
