// An unsynchronised ID3 tag has a zero after each 0xFF that a player could take for audio. These read past it.
import { hexBytes, position } from '../common/fields.js';
import { readTerminated, selectedText, textRow } from '../common/strings.js';

const LONGEST_STRING = 32768;

/** Selects `count` bytes and the zeros stuffed between them, up to `end`. */
export function readStuffed(count: number, end: number, stuffed: boolean): void {
  const room = Math.max(0, end - position());
  if (!stuffed) return read(Math.min(count, room));
  const bytes = getBytesAt(position(), Math.min(2 * count, room));
  let size = 0;
  for (let i = 0; i < count && size < bytes.length; i++)
    size += bytes[size] === 0xff && bytes[size + 1] === 0 ? 2 : 1;
  read(size);
}

export const unstuffed = (bytes: number[], stuffed: boolean): number[] =>
  bytes.filter((byte, i) => !(stuffed && byte === 0 && bytes[i - 1] === 0xff));

/** Each value in a frame may start with a byte order mark, and all have the same order. */
function fromUtf16(bytes: number[], bigEndian: boolean): string {
  const mark = hexBytes(bytes.slice(0, 2), '');
  const isBig = mark === 'FEFF' || (bigEndian && mark !== 'FFFE');
  const whole = bytes.slice(0, bytes.length - (bytes.length % 2));
  return getText(isBig ? 'utf-16be' : 'utf-16le', whole).replaceAll('\ufeff', '');
}

/** Reads and shows a string in one of ID3's four encodings: up to its NUL, or if it is the `last`, up to `end`. */
export function id3String(
  name: string,
  { end, stuffed }: { end: number; stuffed: boolean },
  encoding = 0,
  last = false,
): string {
  const room = Math.max(0, end - position());
  const width = encoding === 1 || encoding === 2 ? 2 : 1;
  let value;
  if (width === 1 && !stuffed) {
    if (last) read(room);
    else readTerminated(end);
    value = selectedText(encoding === 3 ? 'utf-8' : undefined);
  } else {
    const bytes = unstuffed(getBytesAt(position(), Math.min(room, LONGEST_STRING)), stuffed);
    const stop = last
      ? -1
      : bytes.findIndex((byte, i) => i % width === 0 && byte === 0 && bytes[i + width - 1] === 0);
    if (stop < 0) read(room);
    else readStuffed((bytes.length = stop + width), end, stuffed);
    if (width === 2)
      value = fromUtf16(bytes, encoding === 2) + (stop < 0 && room > LONGEST_STRING ? '…' : '');
    else value = selectedText(encoding === 3 ? 'utf-8' : undefined).replaceAll('ÿ\0', 'ÿ');
  }
  // Version 2.4 puts a NUL between several values.
  const values = value.split('\0').filter((part) => part);
  return textRow(name, values.join(' / '));
}
