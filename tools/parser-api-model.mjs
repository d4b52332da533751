// Reads parser-api.d.ts into the data that docs/parser-api.md and the workbench's help are both made from.
// Its shape is `ParserApi` in src/workbench/api-model.d.ts.

export const DECLARATIONS = 'src/runtime/parser-api.d.ts';

/** Undoes the line breaks and trailing commas of a long declaration. */
const oneLine = (text) => text.replace(/\s+/g, ' ').replace(/\( /g, '(').replace(/,? \)/g, ')');

export async function readParserApi() {
  const { default: ts } = await import('typescript');
  const program = ts.createProgram([DECLARATIONS], { lib: ['lib.es2023.d.ts', 'lib.dom.d.ts'], types: [] });
  const checker = program.getTypeChecker();
  const file = program.getSourceFile(DECLARATIONS);
  const isOwn = (node) => node.getSourceFile() === file;
  const docOf = (node) =>
    isOwn(node) ? oneLine(ts.getTextOfJSDocComment(node.jsDoc?.at(-1).comment) ?? '') : '';

  const describe = (node) => ({
    name: node.name.text,
    signature: oneLine(node.getText()).replace(/^declare function |;$/g, ''),
    parameters: node.parameters?.map((parameter) => oneLine(parameter.getText())),
    type: node.type && oneLine(node.type.getText()),
    doc: docOf(node),
  });

  const membersOf = (node) =>
    checker
      .getPropertiesOfType(checker.getTypeAtLocation(node.name))
      .flatMap(({ declarations }) => declarations?.[0] ?? [])
      // What a FormattedValue has from String needs no listing.
      .filter((member) => isOwn(member) || !node.heritageClauses)
      .map(describe);

  const api = { groups: [], types: [] };
  for (const node of file.statements) {
    const title = /^\/\/ # (.+)$/m.exec(node.getFullText())?.[1];
    if (title) api.groups.push({ title, functions: [] });
    if (ts.isFunctionDeclaration(node)) api.groups.at(-1).functions.push(describe(node));
    else
      api.types.push({
        name: node.name.text,
        doc: docOf(node),
        text: node.getText(),
        members: membersOf(node),
      });
  }
  return api;
}

/** Serves `import api from '…/parser-api.d.ts?model'`. */
export const serverParserApi = () => ({
  name: 'parser-api-model',
  async serve({ path, query }) {
    if (path !== `/${DECLARATIONS}` || !('model' in query)) return undefined;
    return { body: `export default ${JSON.stringify(await readParserApi())};`, type: 'js' };
  },
});
