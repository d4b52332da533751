import { section } from '../common/damage.js';
import { byteCount, counted, position } from '../common/fields.js';

export const MIB = 1024 * 1024;
/** No more than about this is read, or unpacked, to verify a checksum. */
export const LARGEST_CHECKED = 64 * MIB;
const ENCODINGS = ['cp437', 'windows-1252', 'ibm866', 'windows-1251', 'shift_jis', 'gbk', 'big5', 'euc-kr'];

/** The bytes at an offset, one character each, cut at the end of the file. The cursor stays where it is. */
export function charactersAt(offset: number, size: number): string {
  if (offset < 0 || offset >= getFileSize()) return '';
  const back = position();
  select(offset, offset + size);
  const characters = getStringValue();
  setOffset(back);
  return characters;
}

/** Selects from `start` to `end`, or to the end of the file if that comes first. */
export function select(start: number, end: number): void {
  setOffset(Math.min(start, getFileSize()));
  read(Math.max(0, Math.min(end - start, getRemainingSize())));
}

export function warnIfPastEnd(end: number): void {
  const missing = end - getFileSize();
  if (missing > 0) warn(`The file is cut short: this needs ${counted(missing, 'more byte')}`);
}

/** The selection as UTF-8. If it is not, the archive does not say what it is, and the user gets to choose. */
export function getName(usualEncoding: string): string {
  const name = getText('utf-8');
  return name.includes('\ufffd')
    ? getText(getParameter('Encoding of names', usualEncoding, ENCODINGS))
    : name;
}

export const baseName = (path: string): string =>
  path.split(/[/\\]/).findLast((part) => part !== '') ?? 'Data';

/** A Unix mode as `ls -l` shows it. */
export function unixMode(mode: number): string {
  const letters = [...'rwxrwxrwx'].map((letter, i) => (mode & (0o400 >> i) ? letter : '-'));
  [...'sst'].forEach((letter, i) => {
    if (mode & (0o4000 >> i)) letters[3 * i + 2] = letters[3 * i + 2] === 'x' ? letter : letter.toUpperCase();
  });
  return letters.join('');
}

/**
 * Unpacks the deflate stream at `start`, or gives undefined if that would take too much. It tries ever longer
 * parts of it, since the size that an archive states may be wrong and one byte can stand for a thousand.
 */
export function inflateWithin(
  start: number,
  end: number,
  { packed = LARGEST_CHECKED, unpacked = LARGEST_CHECKED } = {},
): Decompressed | undefined {
  const size = Math.min(end, getFileSize()) - start;
  for (let part = Math.min(size, 16 * 1024); ;) {
    select(start, start + part);
    const result = getDecompressed('deflate');
    if (!result.error || result.compressedSize < part || part === size) return result;
    const longer = Math.min(size, part * 4);
    if (longer > packed || (result.bytes.length * longer) / part > unpacked) return undefined;
    part = longer;
  }
}

/**
 * Calls `step` for one member after another, until the cursor is at `end`; it gives about how many bytes it had to
 * read. Without an index each member has to be visited, so after a while the rest goes into a closed section, which
 * gets further when it is opened.
 */
export function walk(end: number, step: () => number, budget = 8 * MIB): void {
  for (let spent = 0; position() < end; spent += step()) {
    if (spent <= budget) continue;
    const size = end - position();
    read(size);
    addRow('More members', byteCount(size), 'Open to read on');
    return section(() => walk(end, step, Math.min(4 * budget, 128 * MIB)));
  }
}

/** What it costs to step over a member: most of a large one is skipped, not read. */
export const costOfSkipping = (size: number): number => Math.min(size, MIB / 2);
