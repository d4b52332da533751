// Writes docs/parser-api.md from parser-api.d.ts and the prose and examples in parser-reference.md.
// With `--check` it writes nothing, and fails if the page is stale.
import { readFile, writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { DECLARATIONS, readParserApi } from './parser-api-model.mjs';

const TEMPLATE = 'tools/parser-reference.md';
const PAGE = 'docs/parser-api.md';

const describeFunction = ({ name, signature, doc }) => `### ${name}\n\n\`${signature}\`\n\n${doc}`;

const describeType = ({ name, doc, text }) => `### ${name}\n\n${doc}\n\n\`\`\`ts\n${text}\n\`\`\``;

async function buildPage() {
  const { groups, types } = await readParserApi();
  const sections = groups.map(({ title, functions }) => [title, functions.map(describeFunction)]);
  const linkTo = ({ name }) => `[\`${name}\`](#${name.toLowerCase()})`;
  const index = groups.map(({ title, functions }) => `- **${title}**: ${functions.map(linkTo).join(', ')}`);
  let page = await readFile(TEMPLATE, 'utf8');
  for (const [title, parts] of [
    ...sections,
    ['Types', types.map(describeType)],
    ['Index', [index.join('\n')]],
  ]) {
    const mark = `<!-- ${title} -->`;
    if (!page.includes(mark)) throw new Error(`${TEMPLATE} has no ${mark} to say where that group goes.`);
    page = page.replace(mark, () => parts.join('\n\n'));
  }
  const notice = `<!-- Made by \`node tools/parser-reference.mjs\` from ${DECLARATIONS} and ${TEMPLATE}. -->`;
  return format(`${notice}\n\n${page}`, { ...(await resolveConfig(PAGE)), filepath: PAGE });
}

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const options = process.argv.slice(2);
if (options.some((option) => option !== '--check')) {
  console.error('Usage: node tools/parser-reference.mjs [--check]');
  process.exit(2);
}
const page = await buildPage();
if (options.length === 0) await writeFile(PAGE, page);
else if (page !== (await readFile(PAGE, 'utf8').catch(() => ''))) {
  console.error(`${PAGE} is stale. Run: node tools/parser-reference.mjs`);
  process.exitCode = 1;
}
