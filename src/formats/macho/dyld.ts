import { hex, named, next, opaque, position, uint } from '../common/fields.js';
import { enumOf, hexOf } from '../common/names.js';
import { showRegions, type Part } from '../common/parts.js';
import { at, numberAt } from '../common/peek.js';
import { link, pointInto } from '../common/pointers.js';
import { readString, showStrings, stringAt } from '../common/string-tables.js';
import { addRowSince } from '../common/tables.js';
import { libraryOf, linkAddress, type Image } from './image.js';

const MOST_ROWS = 500_000;
const LONGEST_NAME = 0x10000;

function nextLeb(): bigint {
  readLeb128();
  return getLeb128Value();
}

function nextString(end: number): string {
  readString(end);
  const value = getText();
  if (next(1) !== 0) throw 'A name has no end';
  return value;
}

const textAddress = ({ segments }: Image): bigint =>
  segments.find(({ name }) => name === '__TEXT')?.address ?? 0n;

/** Each number is the distance from the function before. */
export function showFunctionStarts(image: Image, end: number): void {
  let address = textAddress(image);
  for (let index = 0; index < MOST_ROWS && position() < end && numberAt(position(), 1) > 0; index++) {
    address += nextLeb();
    addRow(`[${index}]`, hexOf(address));
    linkAddress(image, address);
  }
  opaque(numberAt(position(), 1) > 0 ? 'Not listed' : 'Padding', end - position());
}

/** The exports are a trie: a name is the labels on the way to its node. Only nodes that end a name get a row. */
export function showExports(image: Image, end: number): void {
  const root = position();
  const pending: [offset: number, name: string][] = [[root, '']];
  const seen = new Map<number, true>();
  for (let node = pending.pop(); node; node = pending.pop()) {
    const [offset, name] = node;
    if (offset >= end) throw 'A branch of the trie leads outside it';
    if (seen.has(offset)) throw 'A branch of the trie leads back to a node that is already listed';
    if (seen.size >= MOST_ROWS || name.length > LONGEST_NAME)
      throw 'The trie is too large to list any further';
    seen.set(offset, true);
    setOffset(offset);
    const size = Number(nextLeb());
    const branches = position() + size;
    if (branches >= end) throw 'A node of the trie is larger than the trie';
    if (size > 0) {
      const kind = Number(nextLeb() & 0xffn);
      const target = nextLeb();
      const base = (kind & 3) === 2 ? 0n : textAddress(image);
      const value = kind & 8 ? `From ${libraryOf(image, Number(target))}` : hexOf(base + target);
      setOffset(branches);
      addRowSince(offset, name, value, kind & 4 ? 'Weak' : ['', 'Thread-local', 'Absolute'][kind & 3]);
      if (!(kind & 8) && (kind & 3) !== 2) linkAddress(image, base + target);
    }
    setOffset(branches);
    const children = Array.from({ length: next(1) }, (): [number, string] => {
      const label = nextString(end);
      return [root + Number(nextLeb()), name + label];
    });
    pending.push(...children.reverse());
  }
}

const REBASE_OPCODES = enumOf(`DONE SET_TYPE_IMM SET_SEGMENT_AND_OFFSET_ULEB ADD_ADDR_ULEB ADD_ADDR_IMM_SCALED
  DO_REBASE_IMM_TIMES DO_REBASE_ULEB_TIMES DO_REBASE_ADD_ADDR_ULEB DO_REBASE_ULEB_TIMES_SKIPPING_ULEB`);
const BIND_OPCODES = enumOf(`DONE SET_DYLIB_ORDINAL_IMM SET_DYLIB_ORDINAL_ULEB SET_DYLIB_SPECIAL_IMM
  SET_SYMBOL_TRAILING_FLAGS_IMM SET_TYPE_IMM SET_ADDEND_SLEB SET_SEGMENT_AND_OFFSET_ULEB ADD_ADDR_ULEB DO_BIND
  DO_BIND_ADD_ADDR_ULEB DO_BIND_ADD_ADDR_IMM_SCALED DO_BIND_ULEB_TIMES_SKIPPING_ULEB THREADED`);

function readOperands(image: Image, opcode: string, immediate: number, end: number): string {
  if (opcode.includes('SYMBOL')) return nextString(end);
  if (opcode.includes('SPECIAL')) return libraryOf(image, immediate && immediate - 16);
  if (opcode.includes('ORDINAL'))
    return libraryOf(image, opcode.endsWith('IMM') ? immediate : Number(nextLeb()));
  if (opcode.includes('SEGMENT'))
    return `${image.segments[immediate]?.name ?? immediate} + ${hexOf(nextLeb())}`;
  if (opcode === 'THREADED') return immediate === 0 ? `Table of ${nextLeb()}` : 'Apply';
  if (opcode.includes('SLEB')) {
    readLeb128();
    return String(getSignedLeb128Value());
  }
  // The other names say how many numbers follow.
  const numbers = (opcode.match(/ULEB/g) ?? []).map(() => hexOf(BigInt.asIntN(64, nextLeb())));
  return opcode.includes('IMM') ? String(immediate) : numbers.join(', ');
}

/** Rebases and bindings are programs for the loader, with an opcode and a small operand in each first byte. */
export function showOpcodes(image: Image, isRebase: boolean, end: number): void {
  for (let count = 0; position() < end && count < MOST_ROWS; count++) {
    const start = position();
    const byte = next(1);
    const opcode = (isRebase ? REBASE_OPCODES : BIND_OPCODES)[byte >> 4];
    if (!opcode) throw `There is no opcode ${hexOf(byte & 0xf0)}`;
    const value = readOperands(image, opcode, byte & 15, end);
    while (byte === 0 && position() < end && numberAt(position(), 1) === 0) skip(1);
    addRowSince(start, opcode, value);
    if (opcode.includes('SEGMENT')) pointInto(image.segments[byte & 15], Number(at(start + 1, nextLeb)));
  }
  opaque('Not listed', end - position());
}

export function showChainedFixups(image: Image, end: number): void {
  const base = position();
  const offsetField = (name: string): number => link(hex(name, 4), base);
  uint('Version', 4);
  const [starts, imports, names] = [
    offsetField('Starts offset'),
    offsetField('Imports offset'),
    offsetField('Names offset'),
  ];
  const count = uint('Import count', 4);
  const format = named('Import format', 4, { 1: 'Plain', 2: 'With addend', 3: 'With 64-bit addend' });
  const isCompressed = named('Names format', 4, { 0: 'Plain', 1: 'zlib' }) !== 0;
  const size = [0, 4, 8, 16][format] ?? 0;

  function parse(index: number): RowSummary {
    const [low, high] = [numberAt(position(), 4), numberAt(position() + 4, 4)];
    // The highest ordinals are negative, and stand for no particular library.
    const [bits, nameOffset] = format === 3 ? [16, high] : [8, low >>> 9];
    const ordinal = low % 2 ** bits;
    if (!isCompressed) pointInto({ offset: base, size: end - base }, names + nameOffset);
    return {
      name: isCompressed ? `[${index}]` : stringAt(base + names + nameOffset, end),
      value: libraryOf(image, ordinal > 2 ** bits - 16 ? ordinal - 2 ** bits : ordinal),
      description: (low >>> bits) & 1 ? 'Weak' : '',
    };
  }
  const regions: Part[] = [
    { name: 'Chain starts', offset: base + starts, size: imports - starts },
    { name: 'Imports', offset: base + imports, size: count * size, opened: true, records: { size, parse } },
    {
      name: 'Names',
      offset: base + names,
      size: end - base - names,
      parse: isCompressed ? undefined : showStrings,
    },
  ];
  showRegions(regions, end, 'Padding');
}
