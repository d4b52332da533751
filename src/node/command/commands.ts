// Each gives its exit code.
import { openEmbeddedFile, openMadeFile } from '../../runtime/embedded-file.js';
import { addressOf } from '../../runtime/field-address.js';
import { Flag, ROOT } from '../../runtime/field-batch.js';
import { findByPath } from '../../runtime/field-path.js';
import { nameContent } from '../../runtime/identify/name-content.js';
import { openEverything, openSections } from '../../runtime/open-sections.js';
import type { ParseSession } from '../../runtime/parse-session.js';
import type { ScriptError } from '../../runtime/script.js';
import type { ByteSource } from '../../sources/byte-source.js';
import { readExactly } from '../../sources/read-exactly.js';
import { SliceSource } from '../../sources/slice-source.js';
import { nearestName } from '../../text/nearest-name.js';
import { rowsSoFar, withSession, type Choice } from './inputs.js';
import { printable, tell, UsageError, withProgress, withProgressIfSaving, writeOut } from './output.js';
import { printRows, type Style } from './print-rows.js';

const CHUNK = 4 * 1024 * 1024;
const MOST_NAMES_LISTED = 12;

export interface Options extends Choice {
  style: Style;
  depth: number;
}

/** The line of a built-in format would mean nothing here. */
function errorText({ message, script, line }: ScriptError, { parsers }: Choice): string {
  return line && (parsers.includes(script) || script.endsWith('.ksy'))
    ? `${message} (${script}:${line})`
    : message;
}

const errorLine = (file: string, error: ScriptError, choice: Choice): string =>
  `${file}:${error.offset ?? 0}: ${errorText(error, choice)}`;

/** Why a file has no rows, if no format has taken it. */
async function whyUnparsed({ choice, store, source }: ParseSession): Promise<string | undefined> {
  if (choice || store.errors.length > 0) return undefined;
  if (source.size === 0) return 'The file is empty.';
  const { identity, text } = await nameContent(source);
  const name = identity?.name ?? (text && `${text.encoding} text`);
  return `${name ? `${name}. There is no built-in parser for it` : 'Unknown format'}. Give --parser or --format.`;
}

/** Logs and errors go to standard error, after the work. */
const reporting = (
  file: string,
  options: Options,
  work: (session: ParseSession) => Promise<void>,
): Promise<number> =>
  withSession(file, options, async (session) => {
    const errors = (): ScriptError[] => [...session.skipped, ...session.store.errors];
    try {
      const unparsed = await whyUnparsed(session);
      if (unparsed) throw new Error(`${file}: ${unparsed}`);
      await work(session);
    } finally {
      for (const { message } of session.logs) tell(message);
      for (const error of errors()) tell(printable(errorLine(file, error, options)));
    }
    return errors().length > 0 ? 1 : 0;
  });

async function find(session: ParseSession, path: string): Promise<number> {
  const found = await findByPath(session, path);
  if ('id' in found) return found.id;
  const { store } = session;
  const { parent, missing } = found;
  const names = [...new Set(store.children(parent).map((id) => store.columns.name(id)))].filter(Boolean);
  const count = store.records(parent)?.count;
  const nearest = nearestName(missing.split('/')[0]!.slice(0, 100), names, 2);
  const listed =
    names.slice(0, MOST_NAMES_LISTED).join(', ') + (names.length > MOST_NAMES_LISTED ? ', …' : '');
  const hint = count
    ? `It has [0] to [${count - 1}].`
    : nearest
      ? `Did you mean “${nearest}”?`
      : `It has ${listed || 'no rows'}.`;
  throw new Error(
    printable(
      `There is no “${missing}” in ${parent === ROOT ? 'the file' : `“${store.columns.name(parent)}”`}. ${hint}`,
    ),
  );
}

const print = (file: string, session: ParseSession, root: number, { style, depth }: Options): Promise<void> =>
  withProgressIfSaving(printRows(session, root, style, depth), rowsSoFar(file, session));

export const parse = (file: string, options: Options): Promise<number> =>
  reporting(file, options, (session) => print(file, session, ROOT, options));

export const get = (file: string, path: string, options: Options): Promise<number> =>
  reporting(file, options, async (session) => {
    const { store } = session;
    const id = await withProgress(find(session, path), rowsSoFar(file, session));
    const isValue = options.style === 'tree' && !store.has(id, Flag.Section);
    await (isValue ? writeOut(`${printable(store.columns.value(id))}\n`) : print(file, session, id, options));
  });

export async function check(files: string[], options: Options): Promise<number> {
  let status = 0;
  for (const file of files) {
    const lines = await withSession(file, options, async (session) => {
      const { store } = session;
      const unparsed = await whyUnparsed(session);
      await withProgress(openEverything(session, ROOT, true), rowsSoFar(file, session));
      const marked = [...store.problems].map((id) => store.field(id)).filter(({ warning }) => warning);
      return [
        ...(unparsed ? [`${file}:0: ${unparsed}`] : []),
        ...marked
          .sort((a, b) => a.offset - b.offset)
          .map(({ offset, name, warning }) => `${file}:${offset}: ${name && `${name}: `}${warning}`),
        ...[...session.skipped, ...store.errors].map((error) => errorLine(file, error, options)),
      ];
    }).catch((error: Error) => tell(error.message));
    // One file that cannot be read does not hide the others.
    if (lines?.length !== 0) status = 1;
    process.exitCode = status;
    await writeOut((lines ?? []).map((line) => `${printable(line)}\n`).join(''));
  }
  return status;
}

/** A member of an archive is a section with one embedded file, and stands for that. */
async function contentOf(
  session: ParseSession,
  id: number,
): Promise<{ source: ByteSource; problem?: string }> {
  const { store, source } = session;
  const isFile = (each: number): boolean => store.content(each)?.kind === 'file';
  if (!isFile(id)) await openSections(session, [id]);
  const files = isFile(id) ? [id] : store.children(id).filter(isFile);
  const content = files.length === 1 ? store.content(files[0]!) : undefined;
  if (content?.kind !== 'file') return { source: new SliceSource(source, store.columns.range(id)) };
  const [name, range] = [store.columns.name(files[0]!), store.columns.range(files[0]!)];
  return content.made
    ? openMadeFile(session, name, addressOf(store, files[0]!))
    : openEmbeddedFile(source, { name, range, compression: content.compression });
}

export function extract(file: string, path: string, options: Options): Promise<number> {
  if (process.stdout.isTTY)
    throw new UsageError('extract writes bytes, which a terminal would act on. Add “> FILE” or a pipe.');
  return reporting(file, options, async (session) => {
    const content = find(session, path).then((id) => contentOf(session, id));
    const { source, problem } = await withProgress(content, () => `${file}: opening ${path}`);
    for (let offset = 0; offset < source.size; offset += CHUNK)
      await writeOut(await readExactly(source, offset, CHUNK));
    if (problem) throw new Error(`Only the part before the damage was written. ${problem}.`);
  });
}
