// Reads a description's types into slots. What has a known extent is stepped over, and read when it is wanted.
import type { Field, Item, StructType } from '../program.js';
import { check } from './checks.js';
import { choose, evaluate, evaluateAll, type Turn } from './evaluate.js';
import { fail } from './failure.js';
import { processing, takeFrame, trimmed } from './frames.js';
import { held, readList } from './lists.js';
import { decode } from './members.js';
import { Stream } from './stream.js';
import {
  asBoolean,
  asInt,
  Bytes,
  Enum,
  Float,
  isInt,
  Slot,
  Struct,
  textOf,
  wrongType,
  type Value,
} from './values.js';

const withEnum = ({ enum: type }: Field, value: Value): Value =>
  type && isInt(value) ? new Enum(type, value) : value;

export function createStruct(type: StructType, io: Stream, args: Value[]): Struct {
  const struct = new Struct(type, io, locateInstance);
  for (let index = 0; index < type.seqStart; index++) {
    const field = type.fields[index]!;
    struct.slots[index] = Object.assign(new Slot(field, io.space, io.at), {
      value: withEnum(field, args[index]),
    });
  }
  return struct;
}

export function decideByteOrder(struct: Struct): void {
  const { bigEndian } = struct.type;
  if (!bigEndian) return;
  struct.bigEndian =
    choose(bigEndian, struct) ??
    fail(
      'file',
      `The byte order is undecided: \`endian\` has no case for ${textOf(evaluate(bigEndian.on, struct))}.`,
    );
}

/** Reads the field of `seq` that has this index. `ownsStream` says that nothing is read from it after the struct. */
export function readField(struct: Struct, index: number, ownsStream: boolean): Slot {
  const { io, type } = struct;
  const field = type.fields[index]!;
  const slot = new Slot(field, io.space, io.at);
  struct.slots[index] = slot;
  // Bits run on from one bit field to the next, and not into a type that follows them.
  if (io.at % 1 !== 0 && field.item?.kind === 'struct' && type.fields[index - 1]?.item?.kind === 'bits')
    slot.start = io.at = Math.ceil(io.at);
  try {
    if (isPresent(field, struct)) readContent(slot, struct, io, ownsStream && index === type.seqEnd - 1);
  } catch (thrown) {
    slot.keep(thrown);
  }
  struct.end = io.at;
  struct.failure = slot.failure;
  return slot;
}

function isPresent({ mistake, condition }: Field, self: Struct): boolean {
  if (mistake) fail('description', mistake.message);
  return !condition || asBoolean(evaluate(condition, self));
}

function readContent(slot: Slot, self: Struct, io: Stream, endsStream: boolean): void {
  if (!slot.field.repeat) return readItem(slot, self, io);
  readList(slot, self, io, endsStream, readItem);
  slot.end = io.at;
}

function readItem(slot: Slot, self: Struct, io: Stream, index?: number): void {
  const { field } = slot;
  countFields(++held.fields);
  try {
    const turn = index === undefined ? undefined : { index };
    const item = (slot.item = field.choice ? choose(field.choice, self, turn) : field.item);
    if (item) readValue(slot, item, self, io, turn);
    slot.end = Math.max(slot.start, io.at);
    if (field.checks.length > 0 && !slot.failure) check(slot, self, index ?? 0);
  } catch (thrown) {
    slot.keep(thrown);
  }
}

function readValue(slot: Slot, item: Item, self: Struct, io: Stream, turn?: Turn): void {
  if (item.kind === 'bits') {
    const bits = io.bits(item.count, item.bigEndian);
    slot.value = item.count === 1 && !slot.field.enum ? bits === 1 : withEnum(slot.field, bits);
    return;
  }
  if (item.kind === 'struct' && !item.frame)
    return readStruct(slot, item, self, evaluateAll(item.args, self, turn), io, turn);
  slot.start = Math.ceil(io.at);
  if (item.kind === 'number') {
    slot.bigEndian =
      item.bigEndian ?? self.bigEndian ?? fail('description', 'The byte order is undecided here.');
    const number = io.number(item, slot.bigEndian);
    slot.value = item.as === 'float' ? new Float(number as number) : withEnum(slot.field, number);
    return;
  }
  const { frame } = item;
  if (!frame) {
    slot.value = new Bytes(io.space, io.take(Math.max(0, io.end - slot.start)), io.at);
    io.swallowed = ` \`${slot.field.id}\` took the rest, since its type is opaque: give it a \`size\`.`;
    return;
  }
  const raw = takeFrame(frame, io, self, turn);
  if (frame.process) slot.processed = processing(raw, frame, self, turn);
  if (item.kind === 'struct') {
    const args = evaluateAll(item.args, self, turn);
    const after = io.at;
    slot.later = () => {
      const inner = new Stream(slot.processed?.() ?? trimmed(raw, frame), io, after);
      io.revisit(after, () => readStruct(slot, item, self, args, inner, turn));
    };
  } else if (item.kind === 'text') {
    slot.value = decode(slot.processed?.() ?? trimmed(raw, frame), item.encoding);
  } else if (slot.processed) {
    slot.later = () => (slot.value = slot.processed!());
  } else {
    slot.value = trimmed(raw, frame);
  }
}

function readStruct(
  slot: Slot,
  item: Extract<Item, { kind: 'struct' }>,
  self: Struct,
  args: Value[],
  io: Stream,
  turn?: Turn,
): void {
  const { type } = item;
  const struct = createStruct(type, io, args);
  const parent = item.parent ? evaluate(item.parent, self, turn) : item.parent === false ? undefined : self;
  struct.parent =
    parent === undefined || parent instanceof Struct ? parent : wrongType(parent, 'a type for its parent');
  if (!type.topLevel || type.file === self.type.file) struct.root = self.root;
  struct.bigEndian = self.bigEndian;
  decideByteOrder(struct);
  slot.value = struct;
  for (let index = type.seqStart; index < type.seqEnd && !struct.failure; index++)
    readField(struct, index, item.frame !== undefined);
  if (item.frame) struct.end = io.end;
  slot.failure = struct.failure;
}

/** Works out a value, or finds where an instance is. A type or an array there is read when it is wanted. */
function locateInstance(self: Struct, index: number): Slot {
  const field = self.type.fields[index]!;
  const slot = new Slot(field, self.space, self.start);
  self.slots[index] = slot;
  slot.attempt(() => {
    if (!isPresent(field, self)) return;
    if (field.value) return void (slot.value = withEnum(field, evaluate(field.value, self)));
    const given = field.io ? evaluate(field.io, self) : self.io;
    const io = given instanceof Stream ? given : wrongType(given, 'a stream, such as `_root._io`');
    const pos = field.pos ? asInt(evaluate(field.pos, self)) : Math.ceil(io.at) - io.start;
    if (pos < 0) fail('file', `Its position comes out as ${pos}.`);
    slot.space = io.space;
    slot.start = slot.end = io.start + Number(pos);
    const readThere = (): void => io.visit(slot.start, () => readContent(slot, self, io, false));
    const item = field.repeat ? undefined : field.choice ? choose(field.choice, self) : field.item;
    if (field.repeat ? field.stride : item?.kind !== 'struct' || item.frame) return readThere();
    slot.item = item;
    if (item?.kind === 'struct') slot.end += (item.type.bits ?? 0) / 8;
    slot.later = readThere;
  });
  return slot;
}
