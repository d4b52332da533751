import { rangeEnd, sameRange, type ByteRange, type SourceChange } from '../../sources/byte-source.js';
import type { Bookmark } from './bookmark.js';

/** An edit whose opposite would not bring a range back by arithmetic, such as one that deleted its first bytes. */
interface Loss {
  opposite: SourceChange;
  before: ByteRange;
  after: ByteRange;
  earlier?: Loss;
}

const losses = new WeakMap<Bookmark, Loss | undefined>();

/** A replacement overwrites as far as it can, and then inserts or deletes the rest. */
function moved(range: ByteRange, { offset, removed, inserted }: SourceChange): ByteRange {
  const pivot = offset + Math.min(removed, inserted);
  const move = (at: number): number => Math.max(pivot, at + inserted - removed);
  const start = range.offset < pivot ? range.offset : move(range.offset);
  const end = rangeEnd(range);
  // Bytes that are inserted just after it stay outside, unless they come in place of its own.
  const staysPut = end < pivot || (end === pivot && removed === 0);
  return { offset: start, length: Math.max(0, (staysPut ? end : move(end)) - start) };
}

/** Where a range lies after a change. Unlike a bookmark, it does not get back bytes that an undo restores. */
export const movedBy = (range: ByteRange, change: SourceChange): ByteRange =>
  (change.parts ?? [change]).reduce(moved, range);

const undoes = ({ offset, removed, inserted }: SourceChange, range: ByteRange, loss: Loss): boolean =>
  loss.opposite.offset === offset &&
  loss.opposite.removed === removed &&
  loss.opposite.inserted === inserted &&
  sameRange(loss.after, range);

function follow(bookmark: Bookmark, parts: SourceChange[]): Bookmark {
  let range: ByteRange = { offset: bookmark.offset, length: bookmark.length };
  let loss = losses.get(bookmark);
  for (const part of parts) {
    const { offset, removed, inserted } = part;
    if (offset > rangeEnd(range)) continue;
    if (loss && undoes(part, range, loss)) {
      range = loss.before;
      loss = loss.earlier;
      continue;
    }
    const after = moved(range, part);
    const opposite = { offset, removed: inserted, inserted: removed };
    // Delete, pressed twice: the first undo must not pass for the second.
    const mistakable = loss && undoes(opposite, after, loss);
    if (mistakable || !sameRange(moved(after, opposite), range))
      loss = { opposite, before: range, after, earlier: loss };
    range = after;
  }
  const result = sameRange(range, bookmark) ? bookmark : { ...bookmark, ...range };
  losses.set(result, loss);
  return result;
}

/** The bookmarks after a change to their source: the same array if none has moved. An undo puts each back. */
export function followChange(bookmarks: readonly Bookmark[], change: SourceChange): readonly Bookmark[] {
  const parts = (change.parts ?? [change]).filter(
    ({ removed, inserted }) => Math.abs(inserted - removed) > 0,
  );
  const followed = bookmarks.map((bookmark) => follow(bookmark, parts));
  return followed.every((bookmark, i) => bookmark === bookmarks[i]) ? bookmarks : followed;
}

/** A copy with another name or colour, which an undo still puts back. */
export function restyled(bookmark: Bookmark, style: Partial<Pick<Bookmark, 'name' | 'color'>>): Bookmark {
  const copy = { ...bookmark, ...style };
  losses.set(copy, losses.get(bookmark));
  return copy;
}
