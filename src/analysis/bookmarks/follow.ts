import { rangeEnd, sameRange, type ByteRange, type SourceChange } from '../../sources/byte-source.js';
import type { Bookmark } from './bookmark.js';
import { stepsOf, type Span } from './part-tree.js';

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

/** Whether a span moves a range just as its parts would: it is clear of both ends, or it leaves no byte. */
function actsAsOne({ offset, removed, inserted }: Span, range: ByteRange): boolean {
  const isClearOf = (at: number): boolean => at < offset || at > offset + removed;
  return inserted === 0 || (isClearOf(range.offset) && isClearOf(rangeEnd(range)));
}

const movedByStep = (range: ByteRange, step: Span | SourceChange): ByteRange =>
  'steps' in step && !actsAsOne(step, range) ? step.steps.reduce(movedByStep, range) : moved(range, step);

/** Where a range lies after a change. Unlike a bookmark, it does not get back bytes that an undo restores. */
export const movedBy = (range: ByteRange, change: SourceChange): ByteRange =>
  stepsOf(change).reduce(movedByStep, range);

const undoes = ({ offset, removed, inserted }: SourceChange, range: ByteRange, loss: Loss): boolean =>
  loss.opposite.offset === offset &&
  loss.opposite.removed === removed &&
  loss.opposite.inserted === inserted &&
  sameRange(loss.after, range);

function follow(bookmark: Bookmark, change: SourceChange): Bookmark {
  let range: ByteRange = { offset: bookmark.offset, length: bookmark.length };
  let loss = losses.get(bookmark);
  const take = (step: Span | SourceChange): void => {
    const { offset, removed, inserted } = step;
    if (offset > rangeEnd(range)) return;
    const isSpan = 'steps' in step;
    // Only a span that left no byte can have been a loss.
    if (loss && (!isSpan || removed === 0) && undoes(step, range, loss)) {
      range = loss.before;
      loss = loss.earlier;
    } else if (isSpan && !actsAsOne(step, range)) step.steps.forEach(take);
    else if (Math.abs(inserted - removed) > 0) {
      const after = moved(range, step);
      const opposite = { offset, removed: inserted, inserted: removed };
      // Delete, pressed twice: the first undo must not pass for the second.
      const mistakable = loss && undoes(opposite, after, loss);
      if (mistakable || !sameRange(moved(after, opposite), range))
        loss = { opposite, before: range, after, earlier: loss };
      range = after;
    }
  };
  stepsOf(change).forEach(take);
  const result = sameRange(range, bookmark) ? bookmark : { ...bookmark, ...range };
  losses.set(result, loss);
  return result;
}

/** The bookmarks after a change to their source: the same array if none has moved. An undo puts each back. */
export function followChange(bookmarks: readonly Bookmark[], change: SourceChange): readonly Bookmark[] {
  const followed = bookmarks.map((bookmark) => follow(bookmark, change));
  return followed.every((bookmark, i) => bookmark === bookmarks[i]) ? bookmarks : followed;
}

/** A copy with another name or colour, which an undo still puts back. */
export function restyled(bookmark: Bookmark, style: Partial<Pick<Bookmark, 'name' | 'color'>>): Bookmark {
  const copy = { ...bookmark, ...style };
  losses.set(copy, losses.get(bookmark));
  return copy;
}
