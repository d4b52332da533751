// An unsynchronised ID3 tag has a zero after each 0xFF that a player could take for audio. These read past it.
import { position } from '../common/fields.js';
import { bytesAt, readTerminated, selectedText, textRow } from './values.js';

const LONGEST_STRING = 32768;

/** Selects `count` bytes and the zeros stuffed between them, up to `end`. */
export function readStuffed(count: number, end: number, stuffed: boolean): void {
  const room = Math.max(0, end - position());
  if (!stuffed) return read(Math.min(count, room));
  const bytes = bytesAt(position(), Math.min(2 * count, room));
  let size = 0;
  for (let i = 0; i < count && size < bytes.length; i++)
    size += bytes[size] === 0xff && bytes[size + 1] === 0 ? 2 : 1;
  read(size);
}

export const unstuffed = (bytes: Uint8Array, stuffed: boolean): number[] =>
  [...bytes].filter((byte, i) => !(stuffed && byte === 0 && bytes[i - 1] === 0xff));

function fromUtf16(bytes: number[], bigEndian: boolean): string {
  let text = '';
  for (let i = 0; i + 1 < bytes.length; i += 2) {
    const unit = bigEndian ? bytes[i]! * 256 + bytes[i + 1]! : bytes[i + 1]! * 256 + bytes[i]!;
    if (unit === 0xfffe) bigEndian = !bigEndian;
    else if (unit !== 0xfeff) text += String.fromCharCode(unit);
  }
  return text;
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
    const bytes = unstuffed(bytesAt(position(), Math.min(room, LONGEST_STRING)), stuffed);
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
