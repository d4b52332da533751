// Calls into the guard, put where a script could run away or go wrong. They give good stops and good messages;
// a script that dodged them would still be confined by SES and ended by the page's watchdog.
import type { AnyNode, Identifier } from 'acorn';
import { strictName } from './sloppy-mode.js';
import type { SourceEdits } from './source-edits.js';
import { isStrict, isVariable, type Visitor } from './syntax-tree.js';

export interface ScriptNames {
  /** Names that the sandbox provides and that the script does not declare itself. */
  provided: Set<string>;
  declared: Set<string>;
  assigned: Set<string>;
  /** Whether the script was written as strict code, though it does not say so. */
  strict: boolean;
}

const MAKES_OUTPUT = /^(add[A-Z]|(readRowWithDetails|warn|dbgLog|getData)$)/;

/** As in `.filter(Boolean)`, which would fail with no word of which name has no value. */
const isMissingCallback = (node: Identifier, parent: AnyNode): boolean =>
  /^(Boolean|parseInt|parseFloat|isNaN|isFinite)$/.test(node.name) &&
  parent.type === 'CallExpression' &&
  parent.callee.type === 'MemberExpression' &&
  parent.arguments[0] === node;

export function instrumentEdits(edits: SourceEdits, hooks: string, names: ScriptNames): Visitor {
  const wrap = edits.wrap.bind(edits);

  const visitChild: Visitor = (node, ancestors) => {
    const parent = ancestors.at(-1);
    if (/^(For|While|DoWhile)/.test(parent?.type ?? '') && 'body' in parent! && parent.body === node) {
      return wrap(node, `{${hooks}.tick();`, '}');
    }
    // The calls that are inserted must not become what `new` applies to.
    if (parent?.type === 'NewExpression' && parent.callee === node) return wrap(node, '(', ')');
    // In sloppy mode, setting a property of a string or a number does nothing. Strict mode would throw.
    const assignment = ancestors.at(-2);
    const assignsProperty =
      assignment?.type === 'AssignmentExpression' &&
      assignment.operator === '=' &&
      assignment.left === parent;
    if (
      assignsProperty &&
      node.type === 'Identifier' &&
      parent.type === 'MemberExpression' &&
      parent.object === node &&
      !names.strict &&
      !isStrict(ancestors)
    ) {
      return wrap(node, ` ${hooks}.settable(`, ')');
    }
    if (parent?.type !== 'ThrowStatement') return undefined;
    const { line, column } = parent.loc!.start;
    return wrap(node, ` ${hooks}.thrown(${line},${column + 1},(`, '))');
  };

  /** Reports the read of a name that nothing in the script gives a value. `typeof` asks on purpose. */
  const watchRead = (node: Identifier, parent: AnyNode): (() => void) | undefined => {
    const { name } = node;
    if (names.assigned.has(name) || names.provided.has(name)) return undefined;
    if (parent.type === 'UnaryExpression' && parent.operator === 'typeof') return undefined;
    const shorthand = parent.type === 'Property' && parent.shorthand;
    if (shorthand && strictName(name, hooks) !== name) return undefined;
    const call = ` ${hooks}.unset(${JSON.stringify(name)},${node.loc!.start.line},`;
    return wrap(node, shorthand ? `${name}:${call}` : call, ')');
  };

  const visitNode: Visitor = (node, ancestors) => {
    const parent = ancestors.at(-1)!;
    if (node.type === 'Identifier' && isVariable(node, parent)) {
      const called = 'callee' in parent && parent.callee === node;
      const used =
        called ||
        isMissingCallback(node, parent) ||
        (parent.type === 'MemberExpression' && parent.object === node);
      if (names.declared.has(node.name) || ('optional' in parent && parent.optional && used))
        return undefined;
      if (!used) return watchRead(node, parent);
      if (!names.provided.has(node.name))
        return wrap(node, `${hooks}.known(`, `,${JSON.stringify(node.name)})`);
      if (called && MAKES_OUTPUT.test(node.name))
        return wrap(node, `${hooks}.at(${node.loc!.start.line},`, ')');
    } else if (node.type === 'CallExpression' && !node.optional) {
      const { callee } = node;
      const ownFunction = callee.type === 'Identifier' && !names.provided.has(callee.name);
      const ownMethod = callee.type === 'MemberExpression' && callee.object.type === 'ThisExpression';
      if (ownFunction || (ownMethod && !callee.optional))
        return wrap(node, ` ${hooks}.leave(${hooks}.enter(),`, ')');
    } else if (node.type === 'TryStatement' && node.handler) {
      // The calls that an exception cut short never reach their `leave`.
      edits.insert(node.handler.body.start + 1, `${hooks}.leave(${hooks}depth);`);
      return wrap(node, `{const ${hooks}depth=${hooks}.depth();`, '}');
    }
    return undefined;
  };

  return (node, ancestors) => {
    const leaveChild = visitChild(node, ancestors);
    const leaveNode = visitNode(node, ancestors);
    return () => {
      leaveNode?.();
      leaveChild?.();
    };
  };
}
