import type { Expression, Field, Mistake, Program, SummaryPart } from '../program.js';
import { isRereadable, strideOf } from './arrays.js';
import { Definition, type Attempt } from './definitions.js';
import { compileField, compileSwitch, expressionAt } from './fields.js';
import { idOf, readWithImports, type LoadImports } from './imports.js';
import type { Context } from './names.js';
import { Sizes } from './sizes.js';
import { MistakeError, type Yaml } from './yaml-tree.js';

/** A program that only says what is wrong. */
export const failedProgram = (error: unknown): Program => ({
  mistakes: [
    error instanceof MistakeError
      ? error.mistake
      : { line: 1, message: `The description cannot be compiled: ${(error as Error).message}` },
  ],
  signature: [],
  extensions: [],
  imported: [],
});

/** The first line that has text. */
const firstLine = (doc: Yaml | undefined): string =>
  typeof doc?.content === 'string' ? doc.content.trim().split('\n')[0]!.trim() : '';

/** The Web IDE's `{field.path:option,option=value}`. Nothing checks these names there, so a wrong one shows as `?`. */
function representation(text: string): SummaryPart[] {
  return text.split(/{(.*?)}/).map((part, index) => {
    if (index % 2 === 0) return part;
    const [path = '', options = ''] = part.split(/:(.*)/);
    const names = path
      .trim()
      .split('.')
      .filter((name) => name !== 'this');
    return {
      value: names.reduce<Expression>((of, name) => ({ op: 'member', of, name, args: [] }), { op: 'self' }),
      options: new Map(options.split(',').map((option) => option.split('=') as [string, string])),
    };
  });
}

function compileFiles(roots: Yaml[]): Program {
  const mistakes: Mistake[] = [];
  const attemptFor =
    (field?: Field): Attempt =>
    (step) => {
      try {
        step();
      } catch (error) {
        if (!(error instanceof MistakeError)) throw error;
        const mistake = { ...error.mistake, message: (field ? `\`${field.id}\`: ` : '') + error.message };
        if (field) field.mistake ??= mistake;
        mistakes.push(mistake);
      }
    };
  const attempt = attemptFor();

  const globals = new Map<string, Definition>();
  for (const root of roots) {
    if (!root.isMap) root.fail('This is not a Kaitai description, which has keys such as `meta` and `seq`.');
    const id = idOf(root) ?? /([^/]*)\.ksy$/.exec(root.place.file ?? '')?.[1] ?? 'main';
    // Two paths may lead to one description.
    if (!globals.has(id)) globals.set(id, new Definition(id, root, globals, attempt));
  }
  const [main, ...imported] = [...globals.values()] as [Definition, ...Definition[]];
  const definitions = [main, ...imported].flatMap((top) => top.withNested);
  const fieldIds = new Set(definitions.flatMap(({ type }) => [...type.indexes.keys()]));
  const sizes = new Sizes();
  const userOfSize = new Map<Expression, Field | undefined>();
  const noteSizesOf = (field?: Field): void => {
    for (const size of sizes.waiting) if (!userOfSize.has(size)) userOfSize.set(size, field);
  };

  for (const definition of definitions) definition.noteAsParent();
  for (const definition of definitions) {
    const context: Context = { definition, sizes, fieldIds };
    const { type, node } = definition;
    definition.fields.forEach(({ id, node }, index) => {
      const field: Field = { ...(node.key ?? node).place, id, doc: firstLine(node.get('doc')), checks: [] };
      const role = index < type.seqStart ? 'parameter' : index < type.seqEnd ? 'seq' : 'instance';
      type.fields.push(field);
      attemptFor(field)(() => compileField(field, role, node, context));
      noteSizesOf(field);
    });
    attempt(() => {
      const endian = node.get('meta')?.get('endian');
      const [toString, template] = [node.get('to-string'), node.get('-webide-representation')];
      if (endian?.isMap)
        type.bigEndian = compileSwitch(endian, context, (order) => order.choice(['le', 'be']) === 'be');
      if (toString) type.summary = [{ value: expressionAt(toString, context), options: new Map() }];
      else if (typeof template?.content === 'string') type.summary = representation(template.content);
    });
    noteSizesOf();
  }
  for (const [size, field] of userOfSize) attemptFor(field)(() => void sizes.constantOf(size));
  for (const field of definitions.flatMap(({ type }) => type.fields))
    if (field.repeat)
      attemptFor(field)(() =>
        Object.assign(field, { stride: strideOf(field, sizes), rereadable: isRereadable(field) }),
      );

  for (const { type } of definitions) attempt(() => (type.bits = sizes.ofType(type)));

  let signature: Program['signature'] = [];
  attempt(() => (signature = sizes.signatureOf(main.type)));
  const extensions = main.node.get('meta')?.get('file-extension')?.oneOrMore ?? [];
  return {
    main: main.type,
    mistakes,
    signature,
    extensions: extensions.map(({ text }) => text.toLowerCase().replace(/^\./, '')),
    id: main.type.name,
    imported: imported.map(({ type }) => type.name),
  };
}

/** Rejects for a mistake that leaves nothing to run. The others are in the program. */
export const compile = async (text: string, load: LoadImports): Promise<Program> =>
  compileFiles(await readWithImports(text, load));
