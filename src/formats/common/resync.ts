import { unreadable } from './blocks.js';
import { opaque, position } from './fields.js';
import { peek } from './peek.js';

/** How far the next frame is looked for after bytes that are none. */
const LONGEST_GAP = 256 * 1024;

/** How the frames, pages or packets of a stream are told from other bytes. */
export interface Sync {
  byte: number;
  /** Where that byte is in a frame. */
  lead?: number;
  startsAt: (offset: number) => boolean;
}

/** The offset of the first frame that starts within reach of `from`, or else `end`. */
export function findSync(from: number, end: number, { byte, lead = 0, startsAt }: Sync): number {
  // Most gaps are short, and looking further than needed may fetch another page.
  for (let at = from, step = 4096; at < Math.min(end, from + LONGEST_GAP); at += step, step *= 2) {
    const bytes = peek(at + lead, Math.min(step, end - at - lead), getBytes);
    for (let index = bytes.indexOf(byte); index >= 0; index = bytes.indexOf(byte, index + 1))
      if (startsAt(at + index)) return at + index;
  }
  return end;
}

/** Shows the bytes up to the next frame. Zeros are padding, and anything else is marked. */
export function skipToSync(end: number, sync: Sync, message: string): void {
  const size = findSync(position() + 1, end, sync) - position();
  if (size <= LONGEST_GAP && peek(position(), size, getBytes).every((byte) => byte === 0))
    opaque('Padding', size);
  else unreadable(position() + size, message);
}
