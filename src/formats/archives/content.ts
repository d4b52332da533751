import { section } from '../common/damage.js';
import { byteCount, position, selectBetween } from '../common/fields.js';

export const MIB = 1024 * 1024;
/** No more than about this is read, or unpacked, to verify a checksum. */
export const LARGEST_CHECKED = 64 * MIB;
const ENCODINGS = ['cp437', 'windows-1252', 'ibm866', 'windows-1251', 'shift_jis', 'gbk', 'big5', 'euc-kr'];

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

/** Unpacks the deflate stream at `start`, or gives undefined if it is longer than either limit. */
export function inflateWithin(
  start: number,
  end: number,
  { packed = LARGEST_CHECKED, unpacked = LARGEST_CHECKED } = {},
): Decompressed | undefined {
  const isPart = start + packed < Math.min(end, getFileSize());
  selectBetween(start, isPart ? start + packed : end);
  const result = getDecompressed('deflate', { maxSize: unpacked });
  const goesOn = isPart && result.error && result.compressedSize === packed;
  return result.cut || goesOn ? undefined : result;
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
