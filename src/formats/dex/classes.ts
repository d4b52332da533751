// A class, with the members and the code that it points to.
import { need, section } from '../common/damage.js';
import { counted, flags, opaque, position, selectBetween, uint } from '../common/fields.js';
import { bitsOf, hexOf, namesOfBits } from '../common/names.js';
import { numberAt } from '../common/peek.js';
import { records } from '../common/records.js';
import { list } from '../common/values.js';
import { walk } from '../common/walk.js';
import {
  className,
  linkChecked,
  memberOf,
  nextLeb,
  offsetField,
  pointToEntry,
  readable,
  reference,
  typeList,
} from './ids.js';
import { addressText, showInstruction } from './instructions.js';

const VISIBILITY = 'public private protected static final';
const CLASS_FLAGS = bitsOf(`${VISIBILITY} 9:interface abstract 12:synthetic annotation enum`);
const MEMBER_FLAGS = {
  field: bitsOf(`${VISIBILITY} 6:volatile transient 12:synthetic 14:enum`),
  method: bitsOf(`${VISIBILITY} synchronized bridge varargs native 10:abstract strict synthetic
    16:constructor declared-synchronized`),
};
const MEMBER_LISTS = [
  ['Static field', 'field'],
  ['Instance field', 'field'],
  ['Direct method', 'method'],
  ['Virtual method', 'method'],
] as const;

function leb(name: string, description?: string): number {
  const value = nextLeb();
  addRow(name, value, description);
  return value;
}

/** A handler counts its types. Unless that count is positive, it also catches everything else. */
function showHandler(code: number): void {
  readLeb128();
  const count = Number(getSignedLeb128Value());
  addRow('Type count', count, count > 0 ? '' : 'And one for any other');
  need(2 * Math.abs(count), getFileSize());
  for (let i = 0; i < Math.abs(count) + (count > 0 ? 0 : 1); i++) {
    const start = position();
    const type = i < Math.abs(count) ? readable('type', nextLeb()) : 'Any';
    const address = nextLeb();
    selectBetween(start, position());
    addRow(type, addressText(address));
    pointTo(code + 2 * address);
  }
}

function showTries(count: number, code: number): void {
  opaque('Padding', position() % 4 && 2);
  const handlers = position() + 8 * count;
  const parse = (): RowSummary => {
    const start = uint('Start', 4);
    pointTo(code + 2 * start);
    const end = start + uint('Length', 2);
    const handler = handlers + uint('Handler offset', 2);
    pointTo(handler);
    section(() => {
      setOffset(handler);
      showHandler(code);
    });
    return { value: `${addressText(start)} to ${addressText(end)}` };
  };
  records('Try blocks', getFileSize(), { count, size: 8, parse });
}

function showCode(offset: number): void {
  setOffset(offset);
  for (const name of ['Registers', 'Incoming words', 'Outgoing words']) uint(name, 2);
  const tries = uint('Try count', 2);
  offsetField('Debug info offset');
  const size = 2 * uint('Length', 4, 'In units of 16 bits');
  const start = position();
  need(size, getFileSize());
  read(size);
  addRow('Instructions', counted(size, 'byte'));
  section(() => void walk(start + size, {}, () => showInstruction(start, start + size)), true);
  if (tries > 0) showTries(tries, start);
}

/** Each member has its index as the difference from the one before. Gives the index. */
function showMember(kind: 'field' | 'method', previous: number): number {
  const start = position();
  const [index, access] = [previous + nextLeb(), nextLeb()];
  const code = kind === 'method' ? nextLeb() : 0;
  const { name, type } = memberOf(kind, index);
  selectBetween(start, position());
  addRow(name, type, namesOfBits(MEMBER_FLAGS[kind], access).join(' '));
  if (code) linkChecked(code, 16 + 2 * numberAt(code + 12, 4));
  section(() => {
    leb('Index step', `To ${kind} ${index}`);
    pointToEntry(kind, index);
    addRow('Access', hexOf(nextLeb()));
    if (kind === 'method' && linkChecked(leb('Code offset'))) showCode(code);
  });
  return index;
}

function showMembers(offset: number): void {
  setOffset(offset);
  const counts = MEMBER_LISTS.map(([name]) => leb(`${name} count`));
  MEMBER_LISTS.forEach(([name, kind], which) => {
    const count = counts[which]!;
    if (count === 0) return;
    need(2 * count, getFileSize());
    const parse = (): RowSummary => {
      for (let i = 0, index = 0; i < count; i++) index = showMember(kind, index);
      return { value: counted(count, kind) };
    };
    readRowWithDetails(`${name}s`, parse, true);
  });
}

export function typeListField(name: string): string {
  const offset = numberAt(position(), 4);
  const types = typeList(offset).map(className).join(', ');
  offsetField(name, types, 4 + 2 * numberAt(offset, 4));
  return types;
}

export function showClass(): RowSummary {
  const name = reference('Class', 4, 'type');
  const access = flags('Access', 4, CLASS_FLAGS);
  const parent = reference('Superclass', 4, 'type');
  const interfaces = typeListField('Interfaces offset');
  reference('Source file', 4, 'string');
  offsetField('Annotations offset');
  const members = offsetField('Members offset');
  if (members) section(() => showMembers(members), true);
  offsetField('Static values offset');
  const value = list(
    namesOfBits(CLASS_FLAGS, access).join(' '),
    parent && parent !== 'java.lang.Object' && `extends ${parent}`,
    interfaces && `implements ${interfaces}`,
  );
  return { name, value };
}
