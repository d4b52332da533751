import { cutShort, guarded, section } from '../common/damage.js';
import { byteCount, counted, dump, opaque, position } from '../common/fields.js';
import { hexOf } from './names.js';
import { readString, type Span } from './tables.js';

/**
 * An executable is a set of tables that point at each other. A format collects what they point at as regions, and
 * `showRegions` lists these in the order of the file.
 */
export interface Region extends Span {
  name: string;
  value?: string;
  description?: string;
  warning?: string;
  opened?: boolean;
  /** Decodes the region, or what the file has of it. Without this and `records`, it is a dump. */
  parse?: (end: number) => void;
  records?: Records;
}

export interface Records {
  size: number;
  parse: (index: number) => RowSummary | void;
}

/** `addRecords` for as many records as there is room for before `end`. */
export function showRecords(name: string, end: number, { size, parse }: Records, opened = false): number {
  const count = Math.max(0, Math.floor((end - position()) / size));
  const parseRecord = (index: number): RowSummary | void => {
    let summary: RowSummary | void = undefined;
    guarded(() => void (summary = parse(index)));
    return summary;
  };
  addRecords(name, count, size, parseRecord, opened);
  setRowValue(counted(count, 'entry', 'entries'));
  return count;
}

function showRegion(region: Region, limit: number, overlapped?: Region): void {
  const { name, size, records, parse } = region;
  const start = Math.min(region.offset, limit);
  const end = Math.min(region.offset + size, limit);
  const problems = region.warning ? [region.warning] : [];
  const holder = limit === getFileSize() ? 'the file' : 'the part that holds it';
  if (region.offset >= limit) problems.push(`Starts at ${hexOf(region.offset)}, past the end of ${holder}`);
  else if (region.offset + size > getFileSize())
    problems.push(cutShort(region.offset + size - getFileSize()));
  else if (end - start < size)
    problems.push(`The part that holds it has ${end - start} of its ${size} bytes`);
  else if (overlapped) problems.push(`Overlaps ${overlapped.name}`);

  setOffset(start);
  if (records && end > start) {
    showRecords(name, end, records, region.opened);
    if (region.value) setRowValue(region.value);
  } else {
    read(end - start);
    addRow(name, region.value ?? byteCount(size), region.description);
    if (end > start) section(() => (parse ? parse(end) : dump(start, end - start)), region.opened);
  }
  if (problems.length > 0) warn(problems.join('. '));
  if (records) opaque('Incomplete entry', end - position());
}

/** Whether the bytes from `start` to `end` are what it takes to reach a multiple of some power of two. */
function isPadding(start: number, end: number): boolean {
  const alignment = 2 ** Math.ceil(Math.log2(end - start + 1));
  return alignment <= 0x200000 && end % alignment === 0;
}

/** Shows regions between the cursor and `limit`, and what lies between and after them. */
export function showRegions(regions: Region[], limit: number, gapName?: string, tailName = gapName): void {
  let covered = position();
  let furthest: Region | undefined;
  for (const region of regions.filter(({ size }) => size > 0).sort((a, b) => a.offset - b.offset)) {
    const start = Math.min(region.offset, limit);
    setOffset(covered);
    opaque(gapName ?? (isPadding(covered, start) ? 'Padding' : 'Gap'), start - covered);
    showRegion(region, limit, start < covered ? furthest : undefined);
    const end = Math.min(region.offset + region.size, limit);
    if (end > covered) [covered, furthest] = [end, region];
  }
  setOffset(covered);
  opaque(tailName ?? 'Trailing data', limit - covered);
}

const STRINGS_PER_PART = 0x10000;

/** NUL-terminated strings, named by their offsets from `base`. A large table comes in parts that load on demand. */
export function showStrings(end: number, base = position()): void {
  const start = position();
  if (end - start <= STRINGS_PER_PART) return listStrings(base, end, end);
  const step = STRINGS_PER_PART * Math.ceil((end - start) / STRINGS_PER_PART / 4096);
  for (let from = start; from < end; from += step) {
    const to = Math.min(end, from + step);
    read(to - from);
    addRow(`From ${hexOf(from - base)}`, byteCount(to - from));
    section(() => {
      // A string that began in the part before is listed there.
      if (from > start) {
        skip(-1);
        readString(end);
        skip(1);
      }
      listStrings(base, to, end);
    });
  }
}

function listStrings(base: number, stop: number, end: number): void {
  while (position() < stop) {
    const start = position();
    readString(end);
    const value = getText();
    // The row takes in the NULs that end and pad the string.
    const length = position() - start;
    read(Math.min(256, end - position()));
    const next = getBytes().findIndex((byte) => byte !== 0);
    const size = next < 0 ? position() - start : length + next;
    setOffset(start);
    read(size);
    addRow(hexOf(start - base), value);
  }
}
