import { countOf } from '../../text/numbers.js';
import { evaluate } from './evaluate.js';
import { fail } from './failure.js';
import type { Stream } from './stream.js';
import { asBoolean, asInt, List, Slot, type Struct } from './values.js';

export const GROUP_SIZE = 1000;
/** A long array that ends its stream is read in batches: this many bytes at first, and then more each time. */
const FIRST_BATCH = 1024 * 1024;
const MOST_ITEMS_IN_BATCH = 250_000;
const MOST_EMPTY_ITEMS = 100_000;

/** An item of which only the offset is kept counts as this much of a field. */
const OFFSET_WEIGHT = 1 / 16;

/** How many fields are in memory. */
export const held = { fields: 0 };

export type ReadItem = (slot: Slot, self: Struct, io: Stream, index: number) => void;

/** `endsStream` says that nothing is read from the stream after this array. */
export function readList(
  slot: Slot,
  self: Struct,
  io: Stream,
  endsStream: boolean,
  readItem: ReadItem,
): void {
  const { field } = slot;
  const repeat = field.repeat!;
  const count =
    repeat.kind === 'expr' ? Math.max(0, Number(asInt(evaluate(repeat.expression, self) ?? 0))) : Infinity;
  const list = (slot.value = new List(io.space, io.at));
  const hasMore = (): boolean => list.length < count && !(repeat.kind === 'eos' && io.at >= io.end);

  list.readItem = (index) => {
    const item = new Slot(field, io.space, list.startOf(index));
    io.revisit(item.start, () => readItem(item, self, io, index));
    return item;
  };

  const stride =
    field.stride && hasMore() && io.at % 1 === 0 ? Number(asInt(evaluate(field.stride, self) ?? 0)) : 0;
  if (stride > 0) {
    list.stride = stride;
    list.length = list.spaced = Math.max(0, Math.min(count, Math.floor((io.end - io.at) / stride)));
    io.at += list.spaced * stride;
  }

  let emptyItems = 0;
  /** Whether another may follow. */
  function readNext(): boolean {
    const index = list.length;
    const item = new Slot(field, io.space, io.at);
    const heldBefore = held.fields;
    readItem(item, self, io, index);
    // Of a long array only the offsets stay, so that a file of any size fits in memory.
    const forgets = field.rereadable && index >= GROUP_SIZE;
    list.add(forgets ? item.start : item);
    if (forgets) held.fields = heldBefore + OFFSET_WEIGHT;
    try {
      if (
        !item.failure &&
        repeat.kind === 'until' &&
        asBoolean(evaluate(repeat.expression, self, { index, item: item.get() }))
      )
        return false;
      emptyItems = item.end === item.start ? emptyItems + 1 : 0;
      if (emptyItems > MOST_EMPTY_ITEMS)
        fail('file', `It has repeated ${countOf(MOST_EMPTY_ITEMS, 'time')} without reading a byte.`);
    } catch (thrown) {
      item.keep(thrown);
    }
    list.failure = item.failure;
    if (item.failure) list.replaceLast(item);
    return !item.failure;
  }

  let resumeAt: number | undefined;
  function readBatch(): void {
    const mayPause = endsStream || repeat.kind === 'eos';
    const [first, enough] = [list.length, list.start + Math.max(FIRST_BATCH, 4 * (io.at - list.start))];
    // An item may ask for the array's size, or where the stream stands, and means so far.
    resumeAt = list.readMore = io.unfinished = undefined;
    while (hasMore() && readNext()) {
      if (!mayPause || list.length % GROUP_SIZE !== 0 || !hasMore()) continue;
      if (io.at < enough && list.length - first < MOST_ITEMS_IN_BATCH) continue;
      resumeAt = io.at;
      list.readMore = () => io.revisit(resumeAt!, readBatch);
      if (repeat.kind !== 'eos') io.unfinished = () => void (list.size(), (io.at = list.end));
      io.at = io.end;
      break;
    }
    list.end = io.at;
  }

  readBatch();
  slot.failure = list.failure;
}
