// Many formats are tables that point at one another. They collect what is pointed at as parts, and list those in order.
import { cutShort, section } from './damage.js';
import { byteCount, dump, opaque, position, selectBetween } from './fields.js';
import { hexOf } from './names.js';
import { records, type Records } from './records.js';
import type { Span } from './tables.js';

/** A row whose place is known from a table or a header, and so may lie outside a damaged file. */
export interface Part extends Span {
  name: string;
  /** Its size by default. */
  value?: unknown;
  description?: string;
  warning?: string;
  /** Where the row points. */
  target?: Span;
  opened?: boolean;
  /** Decodes what the file has of it, when it is opened. Without this, `records` and a value, it is a dump. */
  parse?: (end: number) => void;
  records?: Records;
  /** Adds the row for the selected part, in place of all the above. It gets what is wrong with the part's place. */
  show?: (problem: string | undefined) => void;
}

function problemOf({ offset, size }: Span, limit: number, overlapped?: Part): string | undefined {
  const holder = limit === getFileSize() ? 'the file' : 'the part that holds it';
  if (size <= 0) return undefined;
  if (offset >= limit) return `It starts at ${hexOf(offset)}, past the end of ${holder}`;
  if (offset + size > getFileSize()) return cutShort(offset + size - getFileSize());
  if (offset + size > limit) return `The part that holds it has ${limit - offset} of its ${size} bytes`;
  return overlapped && `It overlaps ${overlapped.name}`;
}

export function showPart(part: Part, limit = getFileSize(), overlapped?: Part): void {
  const { name, offset, size, value, target, opened } = part;
  const [start, end] = [Math.min(offset, limit), Math.min(offset + size, limit)];
  const parse = part.parse ?? (value === undefined ? () => dump(start, end - start) : undefined);
  selectBetween(start, end);
  if (part.show) return part.show(problemOf(part, limit, overlapped));
  if (part.records && end > start) {
    setOffset(start);
    records(name, end, part.records, opened);
    if (value) setRowValue(value);
  } else {
    addRow(name, value ?? byteCount(size), part.description);
    if (parse && (end > start || (size === 0 && part.parse))) section(() => parse(end), opened);
  }
  if (target) pointTo(target.offset, target.size);
  const problems = [part.warning, problemOf(part, limit, overlapped)].filter((problem) => problem);
  if (problems.length > 0) warn(problems.join('. '));
  if (part.records) opaque('Incomplete entry', end - position());
}

/** Whether a gap is what it takes to reach a multiple of some power of two. */
function isPadding({ offset, size }: Span): boolean {
  const alignment = 2 ** Math.ceil(Math.log2(size + 1));
  return alignment <= 0x200000 && (offset + size) % alignment === 0;
}

/** A name for each gap, or what gives one. `isLast` is for the gap after all parts. */
export type GapName = string | ((gap: Span, isLast: boolean) => string | Pick<Part, 'name' | 'description'>);

export const usualGapName = (gap: Span, isLast: boolean): string =>
  isLast ? 'Trailing data' : isPadding(gap) ? 'Padding' : 'Gap';

/** Shows parts between the cursor and `limit` in the order of the file, with a row for each gap. */
export function showParts(parts: Part[], limit: number, gapName: GapName = usualGapName): void {
  limit = Math.min(limit, getFileSize());
  let covered = position();
  let furthest: Part | undefined;
  const showGap = (until: number, isLast: boolean): void => {
    const gap = { offset: covered, size: Math.min(until, limit) - covered };
    if (gap.size <= 0) return;
    const named = typeof gapName === 'string' ? gapName : gapName(gap, isLast);
    // Its bytes are left unread: on a remote file, each gap would cost a request.
    const value = gap.size <= 16 ? byteCount(gap.size) : undefined;
    showPart({ ...gap, value, ...(typeof named === 'string' ? { name: named } : named) });
  };
  for (const part of [...parts].sort((a, b) => a.offset - b.offset)) {
    showGap(part.offset, false);
    showPart(part, limit, part.offset < covered ? furthest : undefined);
    const end = Math.min(part.offset + part.size, limit);
    if (end > covered) [covered, furthest] = [end, part];
  }
  showGap(limit, true);
  setOffset(limit);
}

/** As `showParts`, for tables that say where each thing would be, whether the file has it or not. Each gets a dump. */
export function showRegions(regions: Part[], limit: number, gapName?: GapName): void {
  const present = regions.filter(({ size }) => size > 0);
  const dumpOf =
    ({ offset }: Part) =>
    (end: number) =>
      dump(offset, end - offset);
  showParts(
    present.map((region) => ({ ...region, parse: region.parse ?? dumpOf(region) })),
    limit,
    gapName,
  );
}

/** Shows what lies between the cursor and `end` as bytes. */
export function rest(name: string, end: number, description?: string): void {
  opaque(name, Math.min(end, getFileSize()) - position(), description);
}
