import { section } from '../common/damage.js';
import { byteCount, counted, hexBytes, opaque, position } from '../common/fields.js';

/** A row whose place is known from a table or a header, and so may lie outside a damaged file. */
export interface Part {
  name: string;
  offset: number;
  size: number;
  value?: unknown;
  description?: string;
  /** Marks the row. */
  problem?: string;
  details?: () => void;
  opened?: boolean;
}

/** Selects as much of a range as the file has. */
export function select(offset: number, size: number): void {
  setOffset(Math.min(offset, getFileSize()));
  read(Math.max(0, Math.min(size, getRemainingSize())));
}

export function numberAt(offset: number, size: number): number {
  setOffset(offset);
  read(size);
  return getNumberValue();
}

export function bytesAt(offset: number, size: number): Uint8Array {
  select(offset, size);
  return getBytes();
}

/** Text that is cut before it is read, since a damaged length can be huge. */
export function textAt(offset: number, size: number, encoding = 'utf-8', most = 1000): string {
  select(offset, Math.min(size, most));
  const value = getText(encoding);
  // The cut may fall inside a character.
  return size > most ? `${value.replace(/\ufffd$/, '')}…` : value;
}

export function hexAt(offset: number, size: number, most = 16): string {
  return hexBytes(bytesAt(offset, Math.min(size, most))) + (size > most ? ' …' : '');
}

export function shortened(value: string, most: number): string {
  return value.length > most ? `${value.slice(0, most).replace(/[\ud800-\udbff]$/, '')}…` : value;
}

export function showPart({ name, offset, size, value, description, problem, details, opened }: Part): void {
  const missing = size > 0 ? offset + size - getFileSize() : 0;
  select(offset, size);
  addRow(name, value, description);
  if (problem) warn(problem);
  else if (missing >= size && size > 0) warn(`It starts at offset ${offset}, past the end of the file`);
  else if (missing > 0) warn(`The file ends ${counted(missing, 'byte')} before the end of this`);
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
    const details = (): void => dump(offset, size);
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

export function dump(offset: number, size: number): void {
  select(offset, size);
  addMemDump();
}

/** Shows what lies between the cursor and `end` as bytes. */
export function rest(name: string, end: number, description?: string): void {
  opaque(name, Math.min(end, getFileSize()) - position(), description);
}

/** `addRecords` for as many of the records as there is room for before `end`. */
export function records(
  name: string,
  count: number,
  size: number,
  end: number,
  parse: (index: number) => RowSummary | void,
  opened = false,
): void {
  const room = Math.max(0, Math.floor((Math.min(end, getFileSize()) - position()) / size));
  addRecords(name, Math.min(count, room), size, parse, opened);
  if (count > room) warn(`There is room for only ${room} of the ${counted(count, 'record')}`);
}

/** What `parse` gives, or nothing where it meets damage. For summaries: the damage is marked where it lies. */
export function attempt<T>(parse: () => T): T | undefined {
  try {
    return parse();
  } catch (thrown) {
    if (typeof thrown !== 'string' && (thrown as { name: string }).name !== 'RangeError') throw thrown;
    return undefined;
  }
}
