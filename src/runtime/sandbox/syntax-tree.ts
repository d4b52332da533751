import type { AnyNode, Function as FunctionNode, Identifier, Pattern } from 'acorn';

/** Gets a node and its ancestors, nearest last. What it returns is called after the node's children. */
export type Visitor = (node: AnyNode, ancestors: AnyNode[]) => (() => void) | void;

const isNode = (value: unknown): value is AnyNode => typeof (value as AnyNode | null)?.type === 'string';

export function walk(node: AnyNode, visit: Visitor, ancestors: AnyNode[] = []): void {
  const leave = visit(node, ancestors);
  ancestors.push(node);
  for (const child of Object.values(node).flat()) if (isNode(child)) walk(child, visit, ancestors);
  ancestors.pop();
  leave?.();
}

export const isFunction = (node: AnyNode): node is AnyNode & FunctionNode => 'params' in node;

/** False for the name of a property or a label. */
export function isVariable(node: Identifier, parent: AnyNode): boolean {
  if ('label' in parent || parent.type === 'MetaProperty') return false;
  if ('computed' in parent && !parent.computed)
    return node !== ('key' in parent ? parent.key : parent.property);
  return true;
}

export function namesIn(pattern: Pattern | null | undefined): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn);
    case 'ObjectPattern':
      return pattern.properties.flatMap((p) => namesIn(p.type === 'Property' ? p.value : p));
    case 'AssignmentPattern':
      return namesIn(pattern.left);
    case 'RestElement':
      return namesIn(pattern.argument);
    default:
      return [];
  }
}

export function namesDeclaredBy(node: AnyNode): string[] {
  if (isFunction(node)) return [node.id, ...node.params].flatMap(namesIn);
  if (node.type === 'CatchClause') return namesIn(node.param);
  return 'id' in node ? namesIn(node.id) : [];
}

export function namesAssignedBy(node: AnyNode): string[] {
  if (node.type === 'UpdateExpression')
    return node.argument.type === 'Identifier' ? [node.argument.name] : [];
  const assigns =
    node.type === 'AssignmentExpression' || node.type === 'ForInStatement' || node.type === 'ForOfStatement';
  return assigns && node.left.type !== 'VariableDeclaration' ? namesIn(node.left) : [];
}

export function isStrict(ancestors: AnyNode[]): boolean {
  return ancestors.some((node) => {
    if (node.type === 'ClassBody') return true;
    const body = node.type === 'Program' || node.type === 'BlockStatement' ? node.body : [];
    return body[0]?.type === 'ExpressionStatement' && body[0].directive === 'use strict';
  });
}
