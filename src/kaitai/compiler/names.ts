// Checks the names in an expression, as far as the description tells the types. The rest is checked while reading.
import { hintFor } from '../hint.js';
import { METHODS, type Expression } from '../program.js';
import type { Definition } from './definitions.js';
import { constant, type Names } from './expression-parser.js';
import { builtInBits, type Sizes } from './sizes.js';
import type { Yaml } from './yaml-tree.js';

const OF_EVERY_TYPE = ['_parent', '_root', '_io', '_sizeof'];
const BUILT_IN = /^([usf][1248](le|be)?|b\d+|str|bytes|bool|struct|io|any)$|\[]$/;

/** What is known of an expression's value: its type or that of its items, and the field that it is. */
interface Known {
  type?: Definition;
  array?: boolean;
  field?: { owner: Definition; index: number };
}

export interface Context {
  definition: Definition;
  sizes: Sizes;
  /** The ids of all fields in the program. */
  fieldIds: ReadonlySet<string>;
  /** The field that the expression belongs to. */
  field?: Yaml;
}

function onlyOne<T>(items: Iterable<T>): T | undefined {
  const distinct = [...new Set(items)];
  return distinct.length === 1 ? distinct[0] : undefined;
}

/** `_` is the item that was just read, which only `repeat-until` and `valid` have. */
export function namesAt(at: Yaml, { definition, sizes, fieldIds, field }: Context, hasItem = false): Names {
  const known = new Map<Expression, Known>();
  const knowing = (expression: Expression, facts: Known): Expression => (
    known.set(expression, facts),
    expression
  );
  const itemOf = (array: Expression): Known => ({
    type: known.get(array)?.array ? known.get(array)?.type : undefined,
  });

  function sizeOf(bits: () => number | undefined, what: string, unit = 8): Expression {
    const fail = (): never => at.fail(`${what} has no size that is fixed in the description.`);
    return sizes.later(() => Math.ceil((bits() ?? fail()) / unit));
  }

  function member(of: Expression, name: string, args: Expression[]): Expression {
    const { type, array, field: itself } = known.get(of) ?? {};
    if (name === '_sizeof') {
      const bits = () =>
        itself ? sizes.ofField(itself.owner.type.fields[itself.index]!) : type && sizes.ofType(type.type);
      return sizeOf(bits, `\`${itself?.owner.fields[itself.index]!.id ?? type?.type.name ?? at.text}\``);
    }
    const expression: Expression = { op: 'member', of, name, args, afterCast: of.op === 'cast' };
    if (!type || array) {
      if (!fieldIds.has(name) && !METHODS.includes(name) && !OF_EVERY_TYPE.includes(name))
        at.fail(`There is no field or method \`${name}\`.${hintFor(name, [...METHODS, ...fieldIds])}`);
      return knowing(expression, ['first', 'last'].includes(name) ? itemOf(of) : {});
    }
    if (name === '_root') return knowing(expression, { type: type.scopes.at(-1) });
    if (name === '_parent') return knowing(expression, { type: type.outer && onlyOne(type.parents) });
    if (name === '_io') return expression;
    const { indexes } = type.type;
    const index =
      indexes.get(name) ??
      at.fail(`\`${type.type.name}\` has no field \`${name}\`.${hintFor(name, [...indexes.keys()])}`);
    const { node } = type.fields[index]!;
    const facts = { type: onlyOne(type.typesOf(node)), array: node.get('repeat') !== undefined };
    return knowing(expression, { ...facts, field: { owner: type, index } });
  }

  return {
    member,
    fail: (message) => at.fail(message),
    name(name) {
      if (name === '_' && !hasItem) at.fail('Only `repeat-until` and `valid` have `_`.');
      if (name === '_') return knowing({ op: name }, { type: onlyOne(definition.typesOf(field!)) });
      if (name === '_index')
        return field?.get('repeat') ? { op: name } : at.fail('Only a field with `repeat` has `_index`.');
      return member(knowing({ op: 'self' }, { type: definition }), name, []);
    },
    item: (left, right) => knowing({ op: 'at', left, right }, itemOf(left)),
    cast(of, name) {
      if (of.op === 'array' || of.op === 'bytes') return { ...of, op: name === 'bytes' ? 'bytes' : 'array' };
      if (BUILT_IN.test(name))
        return name.startsWith('f') && !name.endsWith(']')
          ? { op: '*', left: of, right: { op: 'float', value: 1 } }
          : of;
      return knowing({ op: 'cast', of }, { type: definition.typeCalled(name, at) });
    },
    sizeOf(name, unit) {
      const bits = builtInBits(name);
      if (bits) return constant(Math.ceil(bits / unit));
      const { type } = definition.typeCalled(name, at);
      return sizeOf(() => sizes.ofType(type), `\`${name}\``, unit);
    },
    enumValue(path) {
      const type = definition.enumCalled(path.slice(0, -1), at);
      const label = path.at(-1)!;
      for (const [value, name] of type.names) if (name === label) return { op: 'enum', type, value };
      return at.fail(
        `\`${type.name}\` has no value \`${label}\`.${hintFor(label, [...type.names.values()])}`,
      );
    },
  };
}
