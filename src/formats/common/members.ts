import { selectBetween } from './fields.js';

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
