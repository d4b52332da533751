import { next, position } from '../common/fields.js';
import { enumOf, hexOf } from '../common/names.js';
import { pointInto } from '../common/pointers.js';
import { addRowSince, alignUp } from '../common/tables.js';
import { constantText, type Pool } from './pool.js';

const forTypes = (letters: string, operations: string): string =>
  operations.replace(/\S+/g, (operation) => [...letters].map((letter) => letter + operation).join(' '));
const forSlots = (operation: string): string =>
  forTypes('ilfda', operation).replace(/\S+/g, '$&_0 $&_1 $&_2 $&_3');

/** The letters after a slash name the operands: see `readOperand`. */
const OPCODES =
  enumOf(`nop aconst_null iconst_m1 iconst_0 iconst_1 iconst_2 iconst_3 iconst_4 iconst_5 lconst_0
  lconst_1 fconst_0 fconst_1 fconst_2 dconst_0 dconst_1 bipush/s sipush/S ldc/c ldc_w/C ldc2_w/C
  ${forTypes('ilfda', 'load/u')} ${forSlots('load')} ${forTypes('ilfdabcs', 'aload')}
  ${forTypes('ilfda', 'store/u')} ${forSlots('store')} ${forTypes('ilfdabcs', 'astore')}
  pop pop2 dup dup_x1 dup_x2 dup2 dup2_x1 dup2_x2 swap ${forTypes('ilfd', 'add sub mul div rem neg')}
  ${forTypes('il', 'shl shr ushr and or xor')} iinc/us i2l i2f i2d l2i l2f l2d f2i f2l f2d d2i d2l d2f i2b i2c i2s
  lcmp fcmpl fcmpg dcmpl dcmpg ifeq/j ifne/j iflt/j ifge/j ifgt/j ifle/j if_icmpeq/j if_icmpne/j if_icmplt/j
  if_icmpge/j if_icmpgt/j if_icmple/j if_acmpeq/j if_acmpne/j goto/j jsr/j ret/u tableswitch/T lookupswitch/L
  ${forTypes('ilfda', 'return')} return getstatic/C putstatic/C getfield/C putfield/C invokevirtual/C
  invokespecial/C invokestatic/C invokeinterface/C-- invokedynamic/C-- new/C newarray/a anewarray/C arraylength
  athrow checkcast/C instanceof/C monitorenter monitorexit wide multianewarray/Cu ifnull/j ifnonnull/j goto_w/J
  jsr_w/J`);
const ARRAY_TYPES = enumOf('4:boolean char float double byte short int long');
const WIDE = 0xc4;
const MOST_CASES_SHOWN = 64;

function nextSigned(size: number): number {
  read(size);
  return getSignedNumberValue();
}

/** Shows the instructions between the cursor and `end`. Jumps are shown as offsets from the first. */
export function showBytecode(pool: Pool, end: number): void {
  const base = position();

  function readSwitch(isTable: boolean, from: number): string {
    setOffset(base + alignUp(position() - base, 4));
    const fallback = from + nextSigned(4);
    const low = isTable ? nextSigned(4) : 0;
    const count = isTable ? nextSigned(4) - low + 1 : nextSigned(4);
    const casesEnd = position() + count * (isTable ? 4 : 8);
    if (count < 0 || casesEnd > end) throw `A switch claims ${count} cases, which the code has no room for`;
    const length = Math.min(count, MOST_CASES_SHOWN);
    const cases = Array.from(
      { length },
      (_, i) => `${isTable ? low + i : nextSigned(4)}: ${from + nextSigned(4)}`,
    );
    setOffset(casesEnd);
    return [...cases, ...(count > length ? ['…'] : []), `default: ${fallback}`].join(', ');
  }

  function readOperand(letter: string, from: number, width: number): string | number {
    switch (letter) {
      case 'u':
        return next(width);
      case 's':
      case 'S':
        return nextSigned(letter === 's' ? width : 2);
      case 'c':
      case 'C':
        return constantText(pool, next(letter === 'c' ? 1 : 2));
      case 'j':
      case 'J':
        return from + nextSigned(letter === 'j' ? 2 : 4);
      case 'a':
        return ARRAY_TYPES[next(1)] ?? 'unknown';
      case 'T':
      case 'L':
        return readSwitch(letter === 'T', from);
      default:
        skip(1);
        return '';
    }
  }

  while (position() < end) {
    const start = position();
    const first = next(1);
    const opcode = first === WIDE ? next(1) : first;
    if (!OPCODES[opcode]) throw `There is no instruction ${hexOf(opcode)}`;
    const [name, letters = ''] = OPCODES[opcode].split('/');
    const operands = [...letters].map((letter) => readOperand(letter, start - base, first === WIDE ? 2 : 1));
    addRowSince(
      start,
      `${start - base}: ${name}${first === WIDE ? '_w' : ''}`,
      operands.filter((each) => each !== '').join(', '),
    );
    if (/j/i.test(letters)) pointInto({ offset: base, size: end - base }, Number(operands[0]));
    if (position() > end) warn('The operands run past the end of the code');
  }
}
