// SES runs strict code only. These edits keep the meaning of what sloppy mode allows beyond that.
import type { AnyNode, FunctionDeclaration, Identifier } from 'acorn';
import type { SourceEdits } from './source-edits.js';
import { isFunction, isStrict, isVariable, namesIn, type Visitor } from './syntax-tree.js';

const RESERVED = /^(eval|implements|interface|let|package|private|protected|public|static|yield)$/;

/** The name that a variable has in the rewritten script. `hooks` is a prefix that no name in it has. */
export const strictName = (name: string, hooks: string): string =>
  RESERVED.test(name) ? hooks + name : name;

export function sloppyModeEdits(edits: SourceEdits, hooks: string): Visitor {
  let serial = 0;
  const renamed = new Set<Identifier>();
  /** Of two equal names, sloppy mode lets the last win. */
  const retireDuplicates = (names: Identifier[]): void => {
    for (const [i, name] of names.entries()) {
      if (!names.slice(i + 1).some((later) => later.name === name.name)) continue;
      edits.replace(name, `${hooks}unused${serial++}`);
      renamed.add(name);
    }
  };

  return (node, ancestors) => {
    const parent = ancestors.at(-1)!;
    if (isFunction(node)) retireDuplicates(node.params.filter((param) => param.type === 'Identifier'));
    switch (node.type) {
      case 'BlockStatement':
        return retireDuplicates(
          node.body.flatMap((child) => (child.type === 'FunctionDeclaration' ? child.id : [])),
        );
      case 'Identifier': {
        const name = strictName(node.name, hooks);
        if (name === node.name || renamed.has(node) || !isVariable(node, parent)) return undefined;
        const shorthand = ancestors.findLast(
          (a) => a.type === 'Property' && a.shorthand && a.start === node.start,
        );
        return edits.replace(node, shorthand ? `${node.name}:${name}` : name);
      }
      case 'Literal':
        if (typeof node.value === 'number' && /^0\d/.test(node.raw!)) edits.replace(node, ` ${node.value} `);
        return undefined;
      case 'UnaryExpression':
        if (node.operator === 'delete' && node.argument.type === 'Identifier') {
          edits.replace({ start: node.start, end: node.start + 'delete'.length }, 'void ');
        }
        return undefined;
      case 'ThisExpression':
        return isStrict(ancestors) ? undefined : edits.replace(node, `${hooks}.self(this)`);
      case 'FunctionDeclaration': {
        const scope = hoistingScope(node as FunctionDeclaration, ancestors);
        const alone = parent.type === 'IfStatement';
        if (alone) edits.insert(node.start, '{');
        const name = strictName(node.id!.name, hooks);
        const setter = `${hooks}hoist${serial++}`;
        if (scope)
          edits.insert(scope.start, `var ${name};const ${setter}=(${hooks})=>{${name}=${hooks}};`, true);
        return () => edits.insert(node.end, (scope ? `${setter}(${name});` : '') + (alone ? '}' : ''));
      }
      default:
        return undefined;
    }
  };
}

/** A function declared in a block is also a `var` of the function around it, unless that name is taken. */
function hoistingScope(node: FunctionDeclaration, ancestors: AnyNode[]): { start: number } | undefined {
  const index = ancestors.findLastIndex(isFunction);
  const owner = ancestors[index];
  const blocks = ancestors.slice(index + 1);
  if (blocks.length === 1 || node.generator || node.async || isStrict(ancestors)) return undefined;
  const taken = owner && isFunction(owner) ? owner.params.flatMap(namesIn) : [];
  for (const statement of blocks.flatMap(statementsOf)) {
    if (statement?.type === 'ClassDeclaration') taken.push(...namesIn(statement.id));
    if (statement?.type === 'VariableDeclaration' && statement.kind !== 'var') {
      taken.push(...statement.declarations.flatMap(({ id }) => namesIn(id)));
    }
  }
  return taken.includes(node.id.name) ? undefined : { start: owner ? blocks[0]!.start + 1 : 0 };
}

function statementsOf(node: AnyNode): (AnyNode | null | undefined)[] {
  if (node.type === 'Program' || node.type === 'BlockStatement') return node.body;
  if (node.type === 'SwitchStatement') return node.cases.flatMap((branch) => branch.consequent);
  if (node.type === 'ForStatement') return [node.init];
  return node.type === 'ForInStatement' || node.type === 'ForOfStatement' ? [node.left] : [];
}
