import { fromModifiedUtf8 } from '../common/java-text.js';
import { int, named, next, position, uint } from '../common/fields.js';
import { enumOf } from '../common/names.js';
import { at, numberAt } from '../common/peek.js';

const TAGS = enumOf(`1:Utf8 3:Integer Float Long Double Class String Fieldref Methodref InterfaceMethodref
  NameAndType 15:MethodHandle MethodType Dynamic InvokeDynamic Module Package`);
const HANDLE_KINDS = enumOf(
  `1:getField getStatic putField putStatic invokeVirtual invokeStatic invokeSpecial
  newInvokeSpecial invokeInterface`,
  'REF_',
);
const SIZES: Record<string, number> = {
  Long: 8,
  Double: 8,
  MethodHandle: 3,
  Class: 2,
  String: 2,
  MethodType: 2,
  Module: 2,
  Package: 2,
};
const LONGEST_TEXT = 2048;

export interface Constant {
  tag: string;
  offset: number;
  size: number;
}

/** The constants by their indexes. There is none at 0, nor after a long or a double. */
export type Pool = (Constant | undefined)[];

/** Finds the constants that start at the cursor, and leaves it after the last sound one. */
export function readPool(count: number): { pool: Pool; warning?: string } {
  const pool: Pool = [undefined];
  while (pool.length < count) {
    const offset = position();
    const tag = TAGS[numberAt(offset, 1)];
    if (!tag && !endOfFile())
      return { pool, warning: `Constant #${pool.length} has the unknown tag ${numberAt(offset, 1)}` };
    const size = tag === 'Utf8' ? 3 + numberAt(offset + 1, 2) : 1 + (SIZES[tag ?? ''] ?? 4);
    if (!tag || size > getRemainingSize())
      return { pool, warning: `The file ends in constant #${pool.length}` };
    skip(size);
    pool.push({ tag, offset, size });
    if (tag === 'Long' || tag === 'Double') pool.push(undefined);
  }
  return { pool };
}

/** Java's UTF-8 encodes each UTF-16 unit by itself, and NUL in two bytes. */
function readModifiedUtf8(size: number): string {
  read(Math.min(size, LONGEST_TEXT * 3));
  const text = fromModifiedUtf8(getStringValue());
  return text.length > LONGEST_TEXT || size > LONGEST_TEXT * 3 ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}

/** A constant as text, with those that it refers to spelt out. */
export function constantText(pool: Pool, index: number, depth = 0): string {
  const constant = pool[index];
  // Sound references go no deeper than from a handle to a member to its name and type to their text.
  if (!constant || depth > 3) return `#${index}`;
  const { tag, offset, size } = constant;
  const inner = (): string => constantText(pool, next(2), depth + 1);
  return at(offset + 1, () => {
    if (tag === 'Utf8') return readModifiedUtf8(next(2));
    if (tag === 'NameAndType') return `${inner()}:${inner()}`;
    if (tag === 'MethodHandle') return `${HANDLE_KINDS[next(1)] ?? 'Unknown'} ${inner()}`;
    if (tag.endsWith('ref')) return `${inner()}.${inner()}`;
    if (tag.endsWith('Dynamic')) return `#${next(2)}:${inner()}`;
    if (size === 3) return inner();
    read(size - 1);
    return String(tag === 'Float' || tag === 'Double' ? getFloatNumberValue() : getSignedBigIntValue());
  });
}

/** Shows an index into the pool as what it stands for, and gives that. */
export function reference(pool: Pool, name: string): string {
  const index = numberAt(position(), 2);
  const value = index === 0 ? 'None' : constantText(pool, index);
  read(2);
  addRow(name, value, index === 0 ? '' : `#${index}`);
  const constant = pool[index];
  if (constant) pointTo(constant.offset, constant.size);
  else if (index > 0) warn('There is no such constant');
  return value;
}

function showConstant(pool: Pool, { tag, size }: Constant, value: string): void {
  named('Tag', 1, TAGS);
  if (tag === 'Utf8') {
    read(uint('Length', 2));
    addRow('Text', value);
  } else if (tag === 'Integer' || tag === 'Long') int('Value', size - 1);
  else if (tag === 'Float' || tag === 'Double') {
    read(size - 1);
    addRow('Value', getFloatNumberValue());
  } else if (size === 3) reference(pool, 'Text');
  else if (tag === 'MethodHandle') {
    named('Kind', 1, HANDLE_KINDS);
    reference(pool, 'Member');
  } else {
    if (tag.endsWith('Dynamic')) uint('Bootstrap method', 2);
    else reference(pool, tag === 'NameAndType' ? 'Name' : 'Class');
    reference(pool, tag === 'NameAndType' ? 'Descriptor' : 'Name and type');
  }
}

export function showPool(pool: Pool): void {
  uint('Count', 2, 'One more than the last index');
  pool.forEach((constant, index) => {
    if (!constant) return;
    const value = constantText(pool, index);
    setOffset(constant.offset);
    read(constant.size);
    addRow(`#${index}`, value, constant.tag);
    addDetails(() => showConstant(pool, constant, value));
  });
}
