import { readYaml, type Yaml } from './yaml-tree.js';

const MOST_IMPORTS = 500;

export interface ImportRequest {
  path: string;
  /** Whether the path counts from the root of the library, and not from the folder of the main description. */
  absolute: boolean;
}

export type ImportAnswer = { text: string } | { problem: string };

export type LoadImports = (requests: ImportRequest[]) => Promise<ImportAnswer[]>;

/** A path is only ever folders and a name, since it may become part of a URL. */
function resolve(entry: Yaml, importer: ImportRequest): ImportRequest {
  const written = entry.text.replace(/\.ksy$/i, '');
  if (!/^\/?[\w.-]+(\/[\w.-]+)*$/.test(written))
    entry.fail(`\`${written}\` cannot be imported. Write a path such as \`../common/riff\`.`);
  const fromRoot = written.startsWith('/');
  const absolute = fromRoot || importer.absolute;
  const parts = fromRoot ? [] : importer.path.split('/').slice(0, -1);
  for (const part of written.split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '' && part !== '.') parts.push(part);
  }
  if (/^\.*$/.test(parts.at(-1) ?? '') || (absolute && parts[0] === '..'))
    entry.fail(`\`${written}\` cannot be imported: it names no description in the library.`);
  return { path: parts.join('/'), absolute };
}

export const idOf = (root: Yaml): string | undefined => root.get('meta')?.get('id')?.text;

/** The main description, and then all that it imports. */
export async function readWithImports(text: string, load: LoadImports): Promise<Yaml[]> {
  const main = readYaml(text, undefined);
  const files = [{ root: main, request: { path: idOf(main) ?? '', absolute: false } }];
  const asked = new Set([files[0]!.request.path]);
  for (const importer of files) {
    const wanted = (importer.root.get('meta')?.get('imports')?.oneOrMore ?? [])
      .filter((entry) => entry.text !== '')
      .map((entry) => ({ entry, request: resolve(entry, importer.request) }))
      .filter(({ request }) => !asked.has(request.path) && asked.add(request.path));
    if (asked.size > MOST_IMPORTS + 1)
      wanted[0]!.entry.fail(`A description may import ${MOST_IMPORTS} others at most.`);
    const answers = wanted.length > 0 ? await load(wanted.map(({ request }) => request)) : [];
    wanted.forEach(({ entry, request }, index) => {
      const answer = answers[index]!;
      if ('problem' in answer) return entry.fail(`\`${entry.text}\` cannot be imported. ${answer.problem}`);
      return files.push({ root: readYaml(answer.text, `${request.path}.ksy`), request });
    });
  }
  return files.map(({ root }) => root);
}
