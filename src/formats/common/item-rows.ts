// The rows of a tree of items. Each covers a whole item with its key, and opens to the fields that it is made of.
import { unreadable } from './blocks.js';
import { attempt, damage, section } from './damage.js';
import { byteCount, counted, select, selectBetween, shortened } from './fields.js';
import {
  effortSoFar,
  endOf,
  enter,
  hasMembers,
  isFinished,
  MOST_EFFORT,
  nextItem,
  stepOver,
  type Item,
  type Members,
  type Place,
  type Scalar,
} from './items.js';

/** This many members get a row at once. Later ones go into closed groups of the same size. */
export const GROUP_SIZE = 1000;
export const DEEPEST_ITEM = 100;
export const TOO_DEEP = `Only ${DEEPEST_ITEM} levels are shown`;
const LONGEST_PREVIEW = 80;
const PREVIEWED_BYTES = 16384;

/** An item with its key, if it has one. */
interface Entry {
  name: string;
  key?: Item;
  item: Item;
  /** Unknown for one that is too large to measure, or damaged. */
  end?: number;
  problem?: string;
}

/** Shows what follows an item that was too large to measure, once its members have led to its end. */
type Sequel = (end: number, depth: number) => void;

function messageOf(thrown: unknown): string {
  if (typeof thrown !== 'string') throw thrown;
  return thrown;
}

/** Leaves the item's content selected. */
export function scalarOf({ start, size = 0, content }: Item): string {
  select(start, size);
  return String((content as Scalar).get(start, size));
}

/** A text without its quotes. */
export const asName = (value: string): string => value.replace(/^"(.+)"$/s, '$1');

/** A scalar, or the first members as in `{name: "Earth", moons: […]}`. `levels` of members are spelt out. */
export function preview(item: Item, limit: number, levels = 1): string {
  const { content } = item;
  if (!hasMembers(content)) return item.start + item.size! > limit ? '…' : scalarOf(item);
  const summary = attempt(() => content.summary?.());
  if (summary !== undefined) return summary;
  const place = enter(item, limit);
  const parts: string[] = [];
  const isWhole = attempt(() => {
    while (!isFinished(place)) {
      const isValue = content.keyed && place.index % 2 === 1;
      const member = nextItem(place);
      if (member.closes) break;
      if (levels <= 0 || (!isValue && parts.join(', ').length > LONGEST_PREVIEW)) return false;
      const key = isValue ? asName(parts.pop()!) : member.name;
      parts.push((key === undefined ? '' : `${key}: `) + preview(member, place.end, levels - 1));
      if (isFinished(place)) break;
      // What lies behind a large member is not worth reading for this.
      stepOver(place, member, 50);
      if (place.offset > item.start + PREVIEWED_BYTES) return isFinished(place);
    }
    return true;
  });
  const inside = shortened([...parts, ...(isWhole ? [] : ['…'])].join(', '), LONGEST_PREVIEW);
  return content.brackets[0] + inside + content.brackets[1];
}

function measured(item: Item, limit: number): Pick<Entry, 'end' | 'problem'> {
  try {
    return { end: endOf(item, limit) };
  } catch (thrown) {
    return { problem: messageOf(thrown) };
  }
}

function nextEntry(place: Place): Entry {
  const index = place.index;
  const first = nextItem(place);
  const key = place.members.keyed && !first.closes ? first : undefined;
  if (key) stepOver(place, key);
  const item = key ? nextItem(place) : first;
  const name = item.closes ? '(end)' : key ? asName(preview(key, place.end)) : (item.name ?? `[${index}]`);
  const { end, problem } = measured(item, place.end);
  place.offset = end ?? place.end;
  return { name, key, item, end, problem };
}

function showHead({ key, item }: Entry, depth: number): void {
  if (key) showEntry({ name: 'Key', item: key, end: item.offset }, item.offset, depth + 1);
  setOffset(item.offset);
  item.showHead?.();
}

/** Adds the rows of a scalar's content. */
export function showScalar({ start, size = 0, content }: Item): void {
  const { get, show } = content as Scalar;
  select(start, size);
  if (size > 0 && show) show(start, size);
  else if (size > 0) addRow('Value', get(start, size));
}

function describe({ type, size = 0, content }: Item): string {
  if (!hasMembers(content)) return size > 16 ? `${type}, ${byteCount(size)}` : type;
  const isCounted = content.count !== undefined && typeof content.brackets === 'string';
  return isCounted ? `${type}, ${counted(content.count!, 'entry', 'entries')}` : type;
}

function showEntry(entry: Entry, limit: number, depth: number, opened = false, sequel?: Sequel): void {
  const { name, key, item, end = limit, problem } = entry;
  const { offset } = key ?? item;
  const value = preview(item, end, 2);
  selectBetween(offset, end);
  addRow(name, value, describe(item));
  item.annotate?.();
  if (problem) warn(problem);
  else if (!hasMembers(item.content)) item.content.check?.(item.start, item.size!);
  // A check may have moved the selection, at which a section starts.
  selectBetween(offset, end);
  if (!hasMembers(item.content)) {
    if (item.closes || !(item.showHead || key || /…"?$/.test(value))) return;
    return section(() => {
      showHead(entry, depth);
      if (!problem) showScalar(item);
      item.showMore?.();
    }, opened);
  }
  if (depth >= DEEPEST_ITEM) return warn(TOO_DEEP);
  section(() => {
    if (item.showHead && item.start > offset) {
      selectBetween(offset, item.start);
      addRow('(head)', item.type);
      section(() => {
        showHead(entry, depth + 1);
        item.showMore?.();
      });
    }
    showMembers(enter(item, end), depth + 1, sequel);
  }, opened);
}

/** Adds a closed row for the next members that are whole, and gives whether there were any. */
function showGroup(place: Place, depth: number): boolean {
  const group = { ...place };
  const step = place.members.keyed ? 2 : 1;
  const last = effortSoFar() + MOST_EFFORT;
  // The copy runs ahead, so that `place` stops before what needs a row of its own.
  const ahead = { ...place };
  attempt(() => {
    while (!isFinished(ahead) && place.index - group.index < GROUP_SIZE * step && effortSoFar() < last) {
      for (let taken = 0; taken < step; taken++) {
        const item = nextItem(ahead);
        if (item.closes) return;
        stepOver(ahead, item);
      }
      Object.assign(place, ahead);
    }
  });
  if (place.index === group.index) return false;
  group.count = place.index;
  selectBetween(group.offset, place.offset);
  const count = counted((place.index - group.index) / step, 'entry', 'entries');
  addRow(`[${group.index / step}…${place.index / step - 1}]`, count);
  section(() => showMembers(group, depth + 1));
  return true;
}

function showRest(name: string, place: Place, depth: number, sequel?: Sequel): void {
  if (isFinished(place)) return sequel?.(place.offset, depth);
  selectBetween(place.offset, place.end);
  addRow(name, `Up to ${byteCount(place.end - place.offset)}`, 'Open to read on');
  if (depth >= DEEPEST_ITEM) warn(TOO_DEEP);
  else section(() => showMembers(place, depth + 1, sequel));
}

export function showMembers(from: Place, depth = 0, sequel?: Sequel): void {
  const place = { ...from };
  const last = effortSoFar() + MOST_EFFORT;
  for (let rows = 0; !isFinished(place); rows++) {
    if (effortSoFar() > last) return showRest('More', place, depth, sequel);
    if (rows >= GROUP_SIZE && showGroup(place, depth)) continue;
    const { offset } = place;
    let entry: Entry;
    try {
      entry = nextEntry(place);
    } catch (thrown) {
      setOffset(offset);
      return unreadable(place.end, messageOf(thrown));
    }
    if (entry.end === undefined) {
      const goOn: Sequel = (end, level) =>
        showRest(`After ${entry.name}`, { ...place, offset: end }, level, sequel);
      return showEntry(entry, place.end, depth, false, entry.problem ? undefined : goOn);
    }
    const isWholeFile = depth === 0 && offset === 0 && entry.end === getFileSize();
    showEntry(entry, place.end, depth, isWholeFile);
  }
  sequel?.(place.offset, depth);
}

/** Adds the row of one item, and gives where it ends if that is known. */
export function showItem(name: string, item: Item, limit: number, opened = false): number | undefined {
  const entry = { name, item, ...measured(item, limit) };
  showEntry(entry, limit, 1, opened);
  return entry.end;
}

/** Shows a file that is one item after another. */
export function showSequence(read: Members['read']): void {
  const size = getFileSize();
  if (size === 0) return damage('The file is empty');
  showMembers(enter({ offset: 0, start: 0, size, type: 'file', content: { read, brackets: '[]' } }, size));
}
