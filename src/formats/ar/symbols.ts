// The index of a static library: for each symbol, the offset of the member that defines it.
import { need } from '../common/damage.js';
import { byteCount, counted, inByteOrder, next, position, uint } from '../common/fields.js';
import { LARGEST_CHECKED } from '../common/members.js';
import { showPart } from '../common/parts.js';
import { numberAt, peek } from '../common/peek.js';
import { records } from '../common/records.js';
import { showStrings, stringIn } from '../common/string-tables.js';
import { once, type Span } from '../common/tables.js';
import { memberAt, type Member } from './header.js';

export interface SymbolTable {
  count: number;
  parse: (longNames?: Span) => void;
}

/** Adds a row for the selection that leads to a member, and gives that member's name. */
function memberRow(offset: number, longNames?: Span): string {
  addRow('Member', getDecimalValue());
  pointTo(offset);
  const member = memberAt(offset, longNames);
  if (!member) warn('No member starts there');
  return member?.name ?? '';
}

function namesRow(end: number): void {
  const size = end - position();
  if (size > 0)
    showPart({ name: 'Names', offset: position(), size, value: byteCount(size), parse: showStrings });
}

/** A count, an entry for each symbol, and their names in the same order. */
function symbolsInOrder(end: number, countSize: number, size: number, entry: () => string): void {
  const count = uint('Count', countSize);
  need(count * size, end);
  const start = position() + count * size;
  const names = once(() => peek(start, Math.min(end - start, LARGEST_CHECKED), getText).split('\0', count));
  records('Symbols', end, { size, count, parse: (i) => ({ value: entry(), name: names()[i] }) }, true);
  namesRow(end);
}

function gnu({ offset, size }: Span, width: number): SymbolTable {
  return {
    count: inByteOrder('big', () => numberAt(offset, width)),
    parse: (longNames) =>
      inByteOrder('big', () =>
        symbolsInOrder(offset + size, width, width, () => memberRow(next(width), longNames)),
      ),
  };
}

/** Microsoft's second table lists the members once, and its sorted symbols count into that list from 1. */
function microsoft({ offset, size }: Span): SymbolTable {
  const count = numberAt(offset, 4);
  return {
    count: numberAt(offset + 4 + 4 * count, 4),
    parse(longNames) {
      uint('Member count', 4);
      records('Members', offset + size, {
        size: 4,
        count,
        parse: () => ({ value: memberRow(next(4), longNames) }),
      });
      symbolsInOrder(offset + size, 4, 2, () => memberRow(numberAt(offset + 4 * next(2), 4), longNames));
    },
  };
}

/** BSD writes in the byte order of the target, and does not say which that is. */
function bsd({ offset, size }: Span, width: number): SymbolTable {
  const order = numberAt(offset, width) > size ? 'big' : 'little';
  const length = inByteOrder(order, () => numberAt(offset, width));
  const count = Math.floor(length / width / 2);
  const names = { offset: offset + 2 * width + length, size: size - 2 * width - length };
  const fields = (longNames?: Span): void => {
    need(uint('Size of symbols', width) + width, offset + size);
    const parse = (): RowSummary => ({
      name: stringIn(names, uint('Name offset', width)),
      value: memberRow(next(width), longNames),
    });
    records('Symbols', offset + size, { size: 2 * width, count, parse }, true);
    uint('Size of names', width);
    namesRow(offset + size);
  };
  return { count, parse: (longNames) => inByteOrder(order, () => fields(longNames)) };
}

export function symbolTableOf({ start, name, data }: Member): SymbolTable | undefined {
  if (name === '/') return start === 8 ? gnu(data, 4) : microsoft(data);
  if (name === '/SYM64/') return gnu(data, 8);
  return /^__\.SYMDEF(_64)?( SORTED)?$/.test(name) ? bsd(data, name.includes('64') ? 8 : 4) : undefined;
}

export const symbolCount = ({ count }: SymbolTable): string => counted(count, 'symbol');
