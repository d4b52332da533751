// Makes a script as people write it acceptable to SES. This is for compatibility; safety comes from SES alone.
import { parse, tokTypes, type Comment, type Program, type Token } from 'acorn';
import { instrumentEdits } from './instrument.js';
import { overrideEdits } from './overrides.js';
import { ScriptSyntaxError, SOURCE_URL, type Rewritten } from './rewritten.js';
import { sloppyModeEdits, strictName } from './sloppy-mode.js';
import { positionAt, SourceEdits } from './source-edits.js';
import { isFunction, isVariable, namesAssignedBy, namesDeclaredBy, walk } from './syntax-tree.js';

const LEFT_TO_THE_ENGINE = ['undefined', 'NaN', 'Infinity', 'arguments'];

/** Without `provided`, every global that the script uses is taken to exist, as the types of a built-in format ensure. */
export function rewrite(text: string, provided?: readonly string[]): Rewritten {
  const source = text.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');
  const tokens: Token[] = [];
  const comments: Comment[] = [];
  const program = parseScript(source, tokens, comments);

  const mentioned = new Set<string>();
  const declared = new Set<string>();
  const assigned = new Set<string>();
  let hasAsync = false;
  walk(program, (node, ancestors) => {
    if (node.type === 'Identifier' && isVariable(node, ancestors.at(-1)!)) mentioned.add(node.name);
    for (const name of namesDeclaredBy(node)) declared.add(name);
    for (const name of namesAssignedBy(node)) assigned.add(name);
    hasAsync ||= isFunction(node) && node.async;
    if (node.type === 'WithStatement' || node.type === 'ImportExpression') {
      const keyword = node.type === 'WithStatement' ? 'with' : 'import()';
      throw new ScriptSyntaxError(
        `\`${keyword}\` is not available in a script`,
        positionAt(source, node.start),
      );
    }
  });
  const names = [...mentioned].filter((name) => !LEFT_TO_THE_ENGINE.includes(name));
  let hooks = '$$';
  while (names.some((name) => name.startsWith(hooks))) hooks += '_';

  // Parameters, not properties of the compartment's global: a call through those takes 170 times as long.
  const parameters = [hooks, ...names.map((name) => strictName(name, hooks))];
  const edits = new SourceEdits(source);
  const undeclared = [...(provided ?? names), ...LEFT_TO_THE_ENGINE].filter((name) => !declared.has(name));
  const visitors = [
    // A built-in script is strict code already, and these edits slow each assignment.
    ...(provided ? [overrideEdits(edits, hooks)] : []),
    instrumentEdits(edits, hooks, { provided: new Set(undeclared), declared, assigned, strict: !provided }),
    sloppyModeEdits(edits, hooks),
  ];
  walk(program, (node, ancestors) => {
    const leaves = visitors.map((visit) => visit(node, ancestors)).reverse();
    return () => leaves.forEach((leave) => leave?.());
  });
  defuse(edits, tokens, comments);
  edits.insert(0, `(function(${parameters.join()}){(function(){`, true);
  edits.insert(source.length, `\n}).call(${hooks}.self())})\n//# sourceURL=${SOURCE_URL}`);
  return { code: edits.apply(), names, edits, hasAsync };
}

function parseScript(source: string, onToken: Token[], onComment: Comment[]): Program {
  try {
    const options = { locations: true, allowReturnOutsideFunction: true, onToken, onComment };
    return parse(source, { ecmaVersion: 'latest', ...options });
  } catch (error) {
    const { message, pos = 0 } = error as SyntaxError & { pos?: number };
    throw new ScriptSyntaxError(message.replace(/ \(\d+:\d+\)$/, ''), positionAt(source, pos));
  }
}

/** SES refuses HTML comment marks and `import(` wherever they stand, so they are spelt another way. */
function defuse(edits: SourceEdits, tokens: Token[], comments: Comment[]): void {
  for (const comment of comments) edits.replace(comment, comment.value.includes('\n') ? '\n' : ' ');
  for (const token of tokens as (Token & { value: unknown })[]) {
    const text = edits.source.slice(token.start, token.end);
    if (token.type === tokTypes.incDec && edits.source[token.end] === '>') {
      edits.insert(token.end, ' ');
    } else if ([tokTypes.string, tokTypes.template, tokTypes.regexp, tokTypes._import].includes(token.type)) {
      // Written afresh, a string loses the octal escapes that strict mode forbids.
      const strict = token.type === tokTypes.string && /\\\d/.test(text) ? JSON.stringify(token.value) : text;
      const defused = strict
        .replaceAll('-->', '--\\u003e')
        .replaceAll('<!--', '<!\\u002d-')
        .replace(/import(?=\s*(\(|\/[/*]))/g, 'imp\\u006frt');
      if (defused !== text) edits.replace(token, defused);
    } else if (text === 'import') {
      edits.replace(token, 'imp\\u006frt');
    }
  }
}
