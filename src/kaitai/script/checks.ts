import { evaluate, evaluateAll, type Turn } from './evaluate.js';
import { fail } from './failure.js';
import { compare } from './operators.js';
import { asBoolean, Enum, textOf, type Slot, type Struct, type Value } from './values.js';

const quoted = (value: Value): string =>
  typeof value === 'string' ? `“${value.slice(0, 100)}”` : textOf(value);

/** Applies `contents` and `valid`. */
export function check(slot: Slot, self: Struct, index: number): void {
  const item = slot.get();
  const turn: Turn = { index, item };
  const refuse = (wanted: string): never =>
    fail('file', `It is ${quoted(item)}, which is not valid: it must ${wanted}.`);
  for (const rule of item === undefined ? [] : slot.field.checks) {
    if (rule.kind === 'any-of') {
      const allowed = evaluateAll(rule.values, self, turn);
      if (!allowed.some((value) => compare(item, value) === 0))
        refuse(`${allowed.length > 1 ? 'be one of' : 'equal'} ${allowed.map(quoted).join(', ')}`);
    } else if (rule.kind === 'in-enum') {
      if (item instanceof Enum && !item.type.names.has(item.value))
        refuse(`be in the enum \`${item.type.name}\``);
    } else if (rule.kind === 'expr') {
      if (!asBoolean(evaluate(rule.value, self, turn))) refuse(`satisfy \`${rule.text}\``);
    } else {
      const bound = evaluate(rule.value, self, turn);
      if (compare(item, bound) * (rule.kind === 'min' ? -1 : 1) > 0)
        refuse(`not be ${rule.kind === 'min' ? 'less' : 'greater'} than ${quoted(bound)}`);
    }
  }
}
