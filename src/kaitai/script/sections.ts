// Lays slots out as rows and sections.
import type { Field, Place, StructType } from '../program.js';
import type { Failure } from './failure.js';
import { addFieldRow, select, valueText } from './field-rows.js';
import { GROUP_SIZE } from './lists.js';
import { inFile, type Space, type Span } from './stream.js';
import { Bytes, List, Struct, textOf, type Slot } from './values.js';

/** What a row takes from the sections that lead to it. */
export interface Trail {
  /** Of the main description, and in the file, for a row that has none of its own. */
  line: number;
  offset: number;
  /** The types whose instances were followed on the way. */
  followed: StructType[];
}

/** This deep, what instances share is shown once, circle or not, since each level multiplies the rows. */
const MOST_FOLLOWED = 4;

/** Where instances have led so far, by what they found there: a type, or the field of an array. */
const targets = new Map<StructType | Field, Map<string, true>>();

const keyOf = ({ origin }: Space): string => (origin ? `${keyOf(origin.space)}${origin.start}/` : '');

/** Whether an instance that may be part of a circle leads to what another has led to. Going on would never end. */
function isRepeat(
  { field, item, value }: Slot,
  { space, start }: Span,
  owner: StructType,
  { followed }: Trail,
): boolean {
  const found = item?.kind === 'struct' ? item.type : value instanceof Struct ? value.type : field;
  const known = targets.get(found) ?? new Map<string, true>();
  const key = keyOf(space) + start;
  const isKnown = known.has(key);
  targets.set(found, known.set(key, true));
  return isKnown && (followed.length >= MOST_FOLLOWED || followed.includes(owner));
}

/** The places that have been shown with an error. */
export const raised = new Map<Place, true>();

export function raise({ message, place, offset }: Failure): never {
  raised.set(place!, true);
  setPlace(place!, 0);
  setOffset(Math.min(offset, getFileSize()));
  throw message;
}

const isSection = ({ item, field, later, value }: Slot): boolean =>
  value instanceof Struct ||
  value instanceof List ||
  (later !== undefined && (item ? item.kind === 'struct' : !!field.repeat));

/** Whether the failure happened in one of the slot's own rows, and is shown there. */
const failsInside = ({ value, failure }: Slot): boolean =>
  failure !== undefined && (value instanceof Struct || value instanceof List) && value.failure === failure;

/** Throws the slot's failure, unless that belongs inside its section. `instanceOf` is the type that has an instance. */
export function showSlot(slot: Slot, name: string, doc: string, outer: Trail, instanceOf?: StructType): void {
  const { field, value, failure, later } = slot;
  const line = field.file === undefined && field.line ? field.line : outer.line;
  const isComputed =
    !slot.item && (value instanceof Struct || value instanceof List || value instanceof Bytes);
  const span = isComputed && inFile(value) ? value : slot;
  const hasSection = isSection(slot);
  if (value !== undefined || later) {
    setPlace(field.line ? field : { line }, line);
    const repeats = instanceOf && hasSection && isRepeat(slot, span, instanceOf, outer);
    addFieldRow(
      slot,
      name,
      repeats ? `Shown elsewhere in the table. ${doc}`.trim() : doc,
      span,
      outer.offset,
    );
    const offset = getOffset();
    if (repeats || (instanceOf && field.pos)) pointTo(offset, getFileSize() - getRemainingSize() - offset);
    const trail = { line, offset, followed: instanceOf ? [...outer.followed, instanceOf] : outer.followed };
    if (hasSection && !repeats)
      addDetails(() => showContent(slot, trail, later !== undefined), failsInside(slot));
  }
  if (failure && !failsInside(slot)) raise(failure);
}

/** `wasPutOff` says that the row was made before its slot was read. */
function showContent(slot: Slot, trail: Trail, wasPutOff: boolean): void {
  setPlace(slot.field.line ? slot.field : trail, trail.line);
  const { value, failure } = slot.finish();
  if (wasPutOff) {
    const { start = 0, end = 0 } = inFile(slot) ?? {};
    if (end > start) setSectionSize(Math.ceil(end) - Math.floor(start));
    setRowValue(valueText(slot));
  }
  if (value instanceof Struct) showStruct(value, trail);
  else if (value instanceof List) showList(value, 0, trail);
  if (wasPutOff && failure && !failsInside(slot)) raise(failure);
}

function showStruct(struct: Struct, trail: Trail): void {
  const { seqStart, seqEnd } = struct.type;
  for (const slot of struct.slots.slice(seqStart, seqEnd))
    if (slot) showSlot(slot, slot.field.id, slot.field.doc, trail);
  if (!struct.failure) showInstances(struct, trail);
}

/** Instances stand alone, so one that fails does not hide the next. */
export function showInstances(struct: Struct, trail: Trail): void {
  const { fields, seqEnd } = struct.type;
  for (let index = seqEnd; index < fields.length; index++) {
    const slot = struct.slot(index)!;
    const { field, failure } = slot;
    if (!failure || failsInside(slot)) {
      showSlot(slot, field.id, field.doc, trail, struct.type);
      continue;
    }
    setPlace(field, field.file === undefined ? field.line : trail.line);
    select(slot, trail.offset);
    addRow(field.id, textOf(slot.value), field.doc);
    const { file = 'the description', line } = failure.place!;
    if (failure.blame === 'value' || (field.value && failure.blame === 'file'))
      warn(`${failure.message} See line ${line} of ${file}.`);
    else addDetails(() => raise(failure), true);
  }
}

function addGroup(list: List, name: string, from: number, to: number, trail: Trail): void {
  const start = from < list.length ? list.startOf(from) : list.slot(from - 1).end;
  setPlace(trail, trail.line);
  select({ space: list.space, start, end: to < list.length ? list.startOf(to) : list.end }, trail.offset);
  addRow(name);
}

/** The items from an index on, and a last group for those that have not been read. */
function showList(list: List, from: number, trail: Trail): void {
  const to = list.length;
  showItems(list, from, to, trail, list.readMore !== undefined);
  if (!list.readMore) return;
  addGroup(list, `[${to}…]`, to, Infinity, trail);
  addDetails(() => {
    if (list.length === to) list.readMore?.();
    showList(list, to, trail);
  });
}

function showItems(list: List, from: number, to: number, trail: Trail, inGroups = false): void {
  let step = inGroups ? GROUP_SIZE : 1;
  while (to - from > step * GROUP_SIZE) step *= GROUP_SIZE;
  for (let first = from; first < to; first += step) {
    const end = Math.min(to, first + step);
    if (step === 1) {
      showSlot(list.slot(first), `[${first}]`, '', trail);
      continue;
    }
    addGroup(list, `[${first}…${end - 1}]`, first, end, trail);
    addDetails(() => showItems(list, first, end, trail), end === list.length && list.failure !== undefined);
  }
}
