// Once a prototype is frozen, JavaScript refuses `list.map = 1` too, though that would only give `list` a property of
// its own. These edits make the property first. Turning the methods into accessors, as SES can, would slow every call.
import type { SourceEdits } from './source-edits.js';
import type { Visitor } from './syntax-tree.js';

const SAMPLES: object[] = [
  [],
  /./,
  () => undefined,
  new Date(0),
  new Map(),
  new DataView(new ArrayBuffer(0)),
  new ArrayBuffer(0),
  new String(),
  new Number(),
];

export function overrideEdits(edits: SourceEdits, hooks: string): Visitor {
  return (node, ancestors) => {
    const [assignment, member] = [ancestors.at(-2), ancestors.at(-1)];
    if (assignment?.type !== 'AssignmentExpression' || assignment.operator !== '=') return undefined;
    if (member?.type !== 'MemberExpression' || assignment.left !== member) return undefined;
    const { object, property, computed } = member;
    if (object.type === 'Super') return undefined;
    if (computed) {
      // `a[k]` becomes `hold(a)[ownKey(held(), k)]`, which evaluates each once, and in order.
      const before = node === object ? `${hooks}.hold(` : `${hooks}.ownKey(${hooks}.held(),`;
      return edits.wrap(node, ` ${before}(`, '))');
    }
    if (node !== object || property.type !== 'Identifier') return undefined;
    if (!SAMPLES.some((sample) => property.name in sample)) return undefined;
    return edits.wrap(node, ` ${hooks}.owner((`, `),${JSON.stringify(property.name)})`);
  };
}

function makeOwn(target: unknown, key: string): void {
  if (Object(target) !== target) return;
  const object = target as object;
  if (!(key in object) || Object.hasOwn(object, key)) return;
  let inherited: PropertyDescriptor | undefined;
  for (let at = Reflect.getPrototypeOf(object); at && !inherited; at = Reflect.getPrototypeOf(at))
    inherited = Reflect.getOwnPropertyDescriptor(at, key);
  if (inherited?.writable !== false) return;
  Reflect.defineProperty(object, key, { ...inherited, writable: true, enumerable: true, configurable: true });
}

export function overrideHooks(): object {
  let held: unknown;
  return {
    hold: (object: unknown) => (held = object),
    held: () => held,
    ownKey(object: unknown, key: unknown) {
      if (typeof key === 'string') makeOwn(object, key);
      return key;
    },
    owner(object: unknown, key: string) {
      makeOwn(object, key);
      return object;
    },
  };
}
