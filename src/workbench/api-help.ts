// Completion, signature help and hover help.
import {
  completeFromList,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { completionPath, javascriptLanguage, scopeCompletionSource } from '@codemirror/lang-javascript';
import { syntaxTree } from '@codemirror/language';
import { StateEffect, StateField, type Extension } from '@codemirror/state';
import { EditorView, hoverTooltip, keymap, showTooltip, type Tooltip } from '@codemirror/view';
import { createBuiltins } from '../runtime/sandbox/builtins.js';
import {
  callAtCursor,
  declarationOf,
  FUNCTIONS,
  membersOf,
  type Call,
  type Declaration,
} from './api-lookup.js';
import { make, withCode } from './dom.js';

function helpCard({ signature, parameters = [], doc }: Declaration, argument = -1): HTMLElement {
  const last = parameters.at(-1);
  const current = parameters[argument] ?? (argument >= 0 && last?.startsWith('...') ? last : '');
  const before = parameters.slice(0, parameters.indexOf(current)).join(', ');
  const at = current ? signature.indexOf(current, signature.indexOf('(') + before.length) : 0;
  const marked = [
    signature.slice(0, at),
    current && make('b', {}, current),
    signature.slice(at + current.length),
  ];
  return make(
    'div',
    { className: 'help' },
    make('code', {}, ...marked),
    doc && make('p', {}, ...withCode(doc)),
  );
}

const toCompletion = (declaration: Declaration): Completion => ({
  label: declaration.name,
  type: declaration.parameters ? 'function' : 'property',
  boost: 1,
  info: () => helpCard(declaration),
});

const completeFunction = completeFromList(FUNCTIONS.map(toCompletion));

function complete(context: CompletionContext): CompletionResult | null | Promise<CompletionResult | null> {
  const { state, pos } = context;
  const node = syntaxTree(state).resolveInner(pos, -1);
  if (node.name === 'PropertyName' || node.name === '.' || node.name === '?.') {
    const options = membersOf(state, node.parent?.firstChild).map(toCompletion);
    return { from: node.name === 'PropertyName' ? node.from : pos, options, validFor: /^\w*$/ };
  }
  return completionPath(context)?.path.length === 0 ? completeFunction(context) : null;
}

const hoverHelp = hoverTooltip(
  ({ state }, position, side): Tooltip | null => {
    const node = syntaxTree(state).resolveInner(position, side);
    const declaration = node.firstChild ? undefined : declarationOf(state, node);
    if (!declaration) return null;
    return { pos: node.from, end: node.to, above: true, create: () => ({ dom: helpCard(declaration) }) };
  },
  { hideOnChange: true },
);

const askForSignature = StateEffect.define<boolean>();

/** Typing in a call brings it up, and it stays until the cursor leaves the call. */
const signatureHelp = StateField.define<Call | undefined>({
  create: () => undefined,
  update(shown, transaction) {
    const { state, effects } = transaction;
    const asked = effects.find((effect) => effect.is(askForSignature))?.value;
    if (!(asked ?? (shown || transaction.isUserEvent('input.type')))) return undefined;
    const { head } = state.selection.main;
    const name = syntaxTree(state).resolveInner(head, 1);
    const named = asked && !name.firstChild && declarationOf(state, name);
    const call = named ? { declaration: named, start: name.from, argument: -1 } : callAtCursor(state);
    const same = call?.declaration === shown?.declaration && call?.start === shown?.start;
    return same && call?.argument === shown?.argument ? shown : call;
  },
  provide: (field) =>
    showTooltip.from(field, (call) =>
      call
        ? { pos: call.start, above: true, create: () => ({ dom: helpCard(call.declaration, call.argument) }) }
        : null,
    ),
});

function showSignature(view: EditorView, wanted: boolean): boolean {
  if (!wanted && !view.state.field(signatureHelp)) return false;
  view.dispatch({ effects: askForSignature.of(wanted) });
  return true;
}

export const apiHelp: Extension = [
  [complete, scopeCompletionSource(createBuiltins(0, Date.now))].map((autocomplete) =>
    javascriptLanguage.data.of({ autocomplete }),
  ),
  hoverHelp,
  signatureHelp,
  keymap.of([
    { key: 'Mod-Shift-Space', run: (view) => showSignature(view, true) },
    { key: 'Escape', run: (view) => showSignature(view, false) },
  ]),
  EditorView.focusChangeEffect.of((_, focusing) => (focusing ? null : askForSignature.of(false))),
];
