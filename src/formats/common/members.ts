import { selectBetween } from './fields.js';

export const MIB = 1024 * 1024;
/** No more than about this is read, or unpacked, to verify a checksum. */
export const LARGEST_CHECKED = 64 * MIB;
/** Up to these sizes, a stream is unpacked before anything is opened. */
export const UNPACKED_AT_ONCE = { packed: 262_144, unpacked: 4_194_304 };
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

type Most = Partial<typeof UNPACKED_AT_ONCE>;

/** As `LARGEST_CHECKED`, but less for the methods that would not get through that in time. */
export const largestChecked = (method: string): number =>
  /^(xz|lzma|bzip2)/.test(method) ? 16 * MIB : LARGEST_CHECKED;

/** Unpacks the stream at `start`, or gives undefined if it is longer than either limit. */
export function unpackWithin(
  method: CompressionMethod,
  start: number,
  end: number,
  { packed = largestChecked(method), unpacked = largestChecked(method) }: Most = {},
): Decompressed | undefined {
  const isPart = start + packed < Math.min(end, getFileSize());
  selectBetween(start, isPart ? start + packed : end);
  const result = getDecompressed(method, { maxSize: unpacked });
  const goesOn = isPart && result.error && result.compressedSize === packed;
  return result.cut || goesOn ? undefined : result;
}

export const inflateWithin = (start: number, end: number, most?: Most): Decompressed | undefined =>
  unpackWithin('deflate', start, end, most);
