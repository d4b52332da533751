import { toInt, type Arithmetic, type Comparison, type Int } from '../program.js';
import { fail } from './failure.js';
import { asInt, asText, Bytes, Enum, Float, isInt, kindOf, List, wrongType, type Value } from './values.js';

/** Integers are exact at any size up to this, which keeps a description from filling the memory with one. */
const MOST_BITS = 1024;

/** `/` rounds down, and `%` has the sign of the divisor. */
function exactly(op: Arithmetic, a: bigint, b: bigint): bigint {
  if ((op === '/' || op === '%') && b === 0n) fail('value', 'This divides by zero.');
  if ((op === '<<' || op === '>>') && (b < 0n || b > MOST_BITS)) fail('value', `This shifts by ${b} bits.`);
  switch (op) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return (a - exactly('%', a, b)) / b;
    case '%':
      return ((a % b) + b) % b;
    case '<<':
      return a << b;
    case '>>':
      return a >> b;
    case '&':
      return a & b;
    case '|':
      return a | b;
    case '^':
      return a ^ b;
  }
}

/** The result for floats. For integers it is right whenever it is a safe integer. */
function inDoubles(op: Arithmetic, a: number, b: number): number {
  const small = (a | 0) === a && (b | 0) === b;
  switch (op) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return a / b;
    case '%':
      return a % b !== 0 && a < 0 !== b < 0 ? (a % b) + b : a % b;
    case '<<':
      return b >= 0 ? a * 2 ** b : NaN;
    case '>>':
      return b >= 0 && b < 64 ? Math.floor(a / 2 ** b) : NaN;
    case '&':
      return small ? a & b : NaN;
    case '|':
      return small ? a | b : NaN;
    case '^':
      return small ? a ^ b : NaN;
  }
}

export function checkedInt(value: bigint): Int {
  return BigInt.asIntN(MOST_BITS, value) === value
    ? toInt(value)
    : fail('value', 'This gives an integer of more than 1,024 bits.');
}

const asNumber = (value: Value): Int =>
  value instanceof Float ? value.value : isInt(value) ? value : wrongType(value, 'a number');

export function calculate(op: Arithmetic, a: Value, b: Value): Value {
  if (typeof a === 'number' && typeof b === 'number') {
    // With the remainder taken off first, the division is exact.
    const dividend = op === '/' ? a - inDoubles('%', a, b) : a;
    const result = inDoubles(op, dividend, b);
    if (Number.isSafeInteger(result) && Number.isSafeInteger(dividend)) return result + 0;
  }
  if (op === '+' && typeof a === 'string') return a + asText(b);
  if ((a instanceof Float || b instanceof Float) && '+-*/%'.includes(op))
    return new Float(inDoubles(op, Number(asNumber(a)), Number(asNumber(b))));
  // Descriptions test the bits of fields that are not there, which Kaitai's JavaScript takes as 0.
  const absent = '+-*/%'.includes(op) ? undefined : 0;
  return checkedInt(exactly(op, BigInt(asInt(a ?? absent)), BigInt(asInt(b ?? absent))));
}

const order = <T>(a: T, b: T): number => (a < b ? -1 : a > b ? 1 : a <= b ? 0 : NaN);

/** Below zero if `a` comes first, and NaN for two that differ and have no order. */
export function compare(a: Value, b: Value): number {
  if ((isInt(a) || a instanceof Float) && (isInt(b) || b instanceof Float))
    return order(asNumber(a), asNumber(b));
  if (a instanceof Enum && b instanceof Enum) return order(a.value, b.value);
  if (a instanceof Bytes && b instanceof Bytes) {
    const [aSize, bSize] = [a.end - a.start, b.end - b.start];
    const size = Math.min(aSize, bSize);
    const [left, right] = [a.space.slice(a.start, a.start + size), b.space.slice(b.start, b.start + size)];
    const index = left.findIndex((byte, i) => byte !== right[i]);
    return index < 0 ? aSize - bSize : left[index]! - right[index]!;
  }
  if (a instanceof List && b instanceof List) {
    for (let i = 0; i < Math.min(a.size(), b.size()); i++) {
      const result = compare(a.slot(i).get(), b.slot(i).get());
      if (result !== 0) return result;
    }
    return a.size() - b.size();
  }
  if (a === undefined || b === undefined) return a === b ? 0 : NaN;
  if (a.constructor !== b.constructor) {
    const hint =
      a instanceof Enum || b instanceof Enum ? ' Write an enum value as `enum::name`, or use `.to_i`.' : '';
    fail('description', `This compares ${kindOf(a)} with ${kindOf(b)}.${hint}`);
  }
  return typeof a === 'object' ? (a === b ? 0 : NaN) : order<Value>(a, b);
}

export function holds(op: Comparison, a: Value, b: Value): boolean {
  const result = typeof a === 'number' && typeof b === 'number' ? a - b : compare(a, b);
  switch (op) {
    case '==':
      return result === 0;
    case '!=':
      return result !== 0;
    case '<':
      return result < 0;
    case '<=':
      return result <= 0;
    case '>':
      return result > 0;
    case '>=':
      return result >= 0;
  }
}
