// Finds what the API declares about a place in a script.
import { syntaxTree } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';
import api, { type Declaration } from '../runtime/parser-api.d.ts?model';

export type { Declaration };
export type SyntaxNode = ReturnType<typeof syntaxTree>['topNode'];

export const FUNCTIONS = api.groups.flatMap((group) => group.functions);

const textOf = (state: EditorState, node?: SyntaxNode | null): string =>
  node ? state.sliceDoc(node.from, node.to) : '';

const membersOfType = (name?: string): Declaration[] =>
  api.types.find((type) => type.name === name)?.members ?? [];

/** The nearest earlier declaration of the name. Scopes are ignored, which is near enough for help. */
function definitionOf(state: EditorState, use: SyntaxNode): SyntaxNode | undefined {
  const name = textOf(state, use);
  let found: SyntaxNode | undefined;
  syntaxTree(state).iterate({
    to: use.from,
    enter({ name: kind, node }) {
      if (kind === 'VariableDefinition' && textOf(state, node) === name) found = node;
    },
  });
  return found;
}

function isFileData(state: EditorState, definition: SyntaxNode): boolean {
  const list = definition.parent;
  if (list?.name !== 'ParamList' || list.getChildren('VariableDefinition')[2]?.from !== definition.from)
    return false;
  return textOf(state, list.parent?.parent?.prevSibling) === 'registerFileType';
}

/** The members of an expression, where its value comes from the API. */
export function membersOf(state: EditorState, node?: SyntaxNode | null): Declaration[] {
  if (node?.name === 'CallExpression') return membersOfType(declarationOf(state, node.firstChild)?.type);
  const definition = node?.name === 'VariableName' ? definitionOf(state, node) : undefined;
  if (!definition) return [];
  if (isFileData(state, definition)) return membersOfType('FileData');
  const value = definition.nextSibling?.name === 'Equals' ? definition.nextSibling.nextSibling : null;
  // In `const a = a.b()` the value would lead back here without end.
  return value && value.to <= node!.from ? membersOf(state, value) : [];
}

/** Of a name, of a property's name, or of `a.b` as a whole. */
export function declarationOf(state: EditorState, node?: SyntaxNode | null): Declaration | undefined {
  if (node?.name === 'MemberExpression') return declarationOf(state, node.getChild('PropertyName'));
  const named = ({ name }: Declaration): boolean => name === textOf(state, node);
  if (node?.name === 'VariableName') return FUNCTIONS.find(named);
  return node?.name === 'PropertyName' ? membersOf(state, node.parent?.firstChild).find(named) : undefined;
}

export interface Call {
  declaration: Declaration;
  start: number;
  /** The index of the argument that the cursor is in. */
  argument: number;
}

/** The innermost call of the API around the cursor. The body of a callback does not count as inside it. */
export function callAtCursor(state: EditorState): Call | undefined {
  const { head } = state.selection.main;
  let node: SyntaxNode | null = syntaxTree(state).resolveInner(head, -1);
  for (; node && node.name !== 'Block'; node = node.parent) {
    if (node.name !== 'ArgList' || (head === node.to && node.lastChild?.name === ')')) continue;
    const declaration = declarationOf(state, node.prevSibling);
    const argument = node.getChildren(',').filter((comma) => comma.to <= head).length;
    if (declaration) return { declaration, start: node.parent!.from, argument };
  }
  return undefined;
}
