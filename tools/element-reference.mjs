// Writes custom-elements.json from the JSDoc in src/elements, and docs/elements.md from that.
// With `--check` it writes nothing, and fails if either is stale.
import { readFile, writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { ts } from '@custom-elements-manifest/analyzer';
import { cli } from '@custom-elements-manifest/analyzer/cli.js';
import { format, resolveConfig } from 'prettier';
import { declarationOf } from '../custom-elements-manifest.config.mjs';

const COMMAND = 'node tools/element-reference.mjs';
const PAGE = 'docs/elements.md';

const code = (text) => (text ? `\`${text}\`` : '');
/** Null and undefined both unset an optional property. */
const typeText = ({ text }) =>
  text
    .replace(' | null | undefined', '')
    .replace('(string & {})', 'string')
    .replace(/^\((\(.*)\)$/, '$1');

function table(title, columns, rows) {
  const line = (cells) =>
    `| ${cells.map((cell) => cell.replace(/\s+/g, ' ').replaceAll('|', '\\|')).join(' | ')} |`;
  return rows.length === 0 ? [] : [title, [columns, columns.map(() => '---'), ...rows].map(line).join('\n')];
}

function signatureOf({ name, parameters, return: result }) {
  const list = parameters.map(({ name, optional, type }) => `${name}${optional ? '?' : ''}: ${type.text}`);
  return `${name}(${list.join(', ')})${result.type.text === 'void' ? '' : `: ${result.type.text}`}`;
}

function describeElement({ tagName, name, description, members, events, slots, cssParts }) {
  const fields = members.filter(({ kind }) => kind === 'field');
  const named = (list) => list.map(({ name, description }) => [code(name), description]);
  return [
    `## \`<${tagName}>\``,
    `${description} Its class is \`${name}\`.`,
    table(
      '### Properties',
      ['Property', 'Attribute', 'Type', 'Default', 'Meaning'],
      fields
        .filter(({ readonly }) => !readonly)
        .map((field) => [
          ...[field.name, field.attribute, typeText(field.type), field.default].map(code),
          field.description,
        ]),
    ),
    table(
      '### Read-only properties',
      ['Property', 'Type', 'Meaning'],
      fields
        .filter(({ readonly }) => readonly)
        .map(({ name, type, description }) => [code(name), code(type.text), description]),
    ),
    table(
      '### Methods',
      ['Method', 'Meaning'],
      members
        .filter(({ kind }) => kind === 'method')
        .map((method) => [code(signatureOf(method)), method.description]),
    ),
    table(
      '### Events',
      ['Event', 'Class', 'When'],
      events.map(({ name, type, description }) => [
        code(name),
        `[${code(type.text)}](#event-fields)`,
        description,
      ]),
    ),
    table('### Slots', ['Slot', 'Meaning'], named(slots)),
    table('### Parts', ['Part', 'Meaning'], named(cssParts)),
  ];
}

const isType = (node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);

/** The interfaces and types that some text names, and those that they name in turn. */
function typesIn(text, found = new Map()) {
  for (const name of text.replace(/\/\*.*?\*\//gs, '').match(/\b[A-Z]\w+/g) ?? []) {
    const node = !found.has(name) && declarationOf(name, isType);
    if (!node) continue;
    found.set(
      name,
      node
        .getFullText()
        .trim()
        .replace(/^export /m, ''),
    );
    typesIn(node.getText(), found);
  }
  return found;
}

async function buildPage({ modules }) {
  const declarations = modules.flatMap((module) => module.declarations);
  const elements = declarations.filter(({ tagName }) => tagName);
  const classes = new Map(declarations.filter(({ tagName }) => !tagName).map((each) => [each.name, each]));
  const members = declarations.flatMap((each) => each.members);
  const types = typesIn(members.map((each) => each.type?.text ?? signatureOf(each)).join(' '));
  const sections = [
    `<!-- Made by \`${COMMAND}\` from the JSDoc in src/elements. -->`,
    '# Element reference',
    `${elements.map(({ tagName }) => `[\`<${tagName}>\`](#${tagName})`).join(' · ')} · [Event fields](#event-fields) · [Custom properties](#custom-properties) · [Types](#types)`,
    'Editors and other tools find the same in `custom-elements.json`.',
    elements.map(describeElement),
    table(
      '## Event fields\n\nEvents bubble and are composed. Their fields are on the event itself, not in `detail`.',
      ['Class', 'Fields', 'Notes'],
      [...classes.keys()].sort().map((name) => {
        const { members, description } = classes.get(name);
        return [
          code(name),
          members.map(({ name, type }) => code(`${name}: ${type.text}`)).join(', '),
          description,
        ];
      }),
    ),
    table(
      '## Custom properties\n\nThe three elements share these. The default colours are those of the [themes](theming.md) `light` and `dark`.',
      ['Property', 'Default', 'Meaning'],
      elements[0].cssProperties.map((each) => [code(each.name), code(each.default), each.description]),
    ),
    '## Types',
    `\`\`\`ts\n${[...types.keys()]
      .sort()
      .map((name) => types.get(name))
      .join('\n\n')}\n\`\`\``,
  ];
  return format(sections.flat(Infinity).join('\n\n'), { ...(await resolveConfig(PAGE)), filepath: PAGE });
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const options = process.argv.slice(2);
if (options.some((option) => option !== '--check')) {
  console.error(`Usage: ${COMMAND} [--check]`);
  process.exit(2);
}
const manifest = await cli({ argv: ['analyze', '--quiet'], cwd: process.cwd(), noWrite: true });
const files = {
  'custom-elements.json': `${JSON.stringify(manifest, null, 2)}\n`,
  [PAGE]: await buildPage(manifest),
};
for (const [file, text] of Object.entries(files)) {
  if (options.length === 0) await writeFile(file, text);
  else if (text !== (await readFile(file, 'utf8').catch(() => ''))) {
    console.error(`${file} is stale. Run: ${COMMAND}`);
    process.exitCode = 1;
  }
}
