import type { Expression, Field, Switch } from '../program.js';
import { itemAt, memberOf } from './members.js';
import { calculate, compare, holds } from './operators.js';
import { Space } from './stream.js';
import {
  asBoolean,
  asInt,
  bytesInMemory,
  Enum,
  Float,
  List,
  Slot,
  textOf,
  type Bytes,
  type Struct,
  type Value,
} from './values.js';

/** What `_index` and `_` stand for. */
export interface Turn {
  index: number;
  item?: Value;
}

const NO_ARGUMENTS: Value[] = [];
const NOWHERE = new Space(new Uint8Array());
const COMPUTED: Field = { id: '', doc: '', line: 0, checks: [] };
/** Switches and `contents` compare with the same bytes again and again. */
const literals = new Map<Expression, Bytes>();

function listOf(values: Value[]): List {
  const list = new List(NOWHERE, 0);
  for (const value of values) list.add(Object.assign(new Slot(COMPUTED, NOWHERE, 0), { value }));
  return list;
}

export const evaluateAll = (expressions: Expression[], self: Struct, turn?: Turn): Value[] =>
  expressions.length === 0 ? NO_ARGUMENTS : expressions.map((each) => evaluate(each, self, turn));

function bytesOf(expression: Expression, items: Expression[], self: Struct, turn?: Turn): Bytes {
  const bytes = bytesInMemory(Uint8Array.from(evaluateAll(items, self, turn), (byte) => Number(asInt(byte))));
  if (items.every(({ op }) => op === 'constant')) literals.set(expression, bytes);
  return bytes;
}

export function evaluate(expression: Expression, self: Struct, turn?: Turn): Value {
  switch (expression.op) {
    case 'member': {
      const of = expression.of.op === 'self' ? self : evaluate(expression.of, self, turn);
      const args = evaluateAll(expression.args, self, turn);
      return memberOf(of, expression.name, args, expression.afterCast ? 'value' : 'description');
    }
    case 'constant':
      return expression.value;
    case 'float':
      return new Float(expression.value);
    case 'enum':
      return new Enum(expression.type, expression.value);
    case 'bytes':
      return literals.get(expression) ?? bytesOf(expression, expression.items, self, turn);
    case 'array':
      return listOf(evaluateAll(expression.items, self, turn));
    case 'text':
      return evaluateAll(expression.items, self, turn).map(textOf).join('');
    case 'self':
      return self;
    case '_':
      return turn?.item;
    case '_index':
      return turn?.index;
    case 'cast':
      return evaluate(expression.of, self, turn);
    case 'not':
      return !asBoolean(evaluate(expression.of, self, turn));
    case 'negate':
      return calculate('*', evaluate(expression.of, self, turn), -1);
    case 'invert':
      return calculate('^', evaluate(expression.of, self, turn), -1);
    case 'choose':
      return evaluate(
        asBoolean(evaluate(expression.test, self, turn)) ? expression.yes : expression.no,
        self,
        turn,
      );
    case 'and':
      return (
        asBoolean(evaluate(expression.left, self, turn)) && asBoolean(evaluate(expression.right, self, turn))
      );
    case 'or':
      return (
        asBoolean(evaluate(expression.left, self, turn)) || asBoolean(evaluate(expression.right, self, turn))
      );
    case 'at':
      return itemAt(evaluate(expression.left, self, turn), asInt(evaluate(expression.right, self, turn)));
    case '==':
    case '!=':
    case '<':
    case '<=':
    case '>':
    case '>=':
      return holds(
        expression.op,
        evaluate(expression.left, self, turn),
        evaluate(expression.right, self, turn),
      );
    default:
      return calculate(
        expression.op,
        evaluate(expression.left, self, turn),
        evaluate(expression.right, self, turn),
      );
  }
}

export function choose<T>({ on, cases, otherwise }: Switch<T>, self: Struct, turn?: Turn): T | undefined {
  const value = evaluate(on, self, turn);
  for (const { match, result } of cases) if (compare(value, evaluate(match, self, turn)) === 0) return result;
  return otherwise;
}
