// The page's side of the compiler, which runs in a worker.
import { ask } from '../workers/ask.js';
import { borrowWorker, returnWorker } from '../workers/idle-workers.js';
import type { CompileAnswer, CompileRequest } from './compiler/compile-job.js';
import type { ImportAnswer, ImportRequest } from './compiler/imports.js';
import type { Program } from './program.js';

export interface Description {
  name: string;
  script: string;
  imports?: KaitaiImports;
}

/**
 * The descriptions that a Kaitai description imports, by path. A path has no `.ksy` and no leading slash. `absolute`
 * says that it counts from the root of the library, and not from the folder of the main description.
 */
export type KaitaiImports =
  | Readonly<Record<string, string>>
  | ((path: string, options: { absolute: boolean }) => string | undefined | Promise<string | undefined>);

const LONGEST_TEXT = 8 * 1024 * 1024;
const TOO_LONG = 'A description may have 8 MiB of text at most.';

/** Each edit of the bytes parses again, with the same descriptions. */
const compiled = new WeakMap<Description, { program: Program; others: readonly Description[] }>();

const fileNameOf = (path: string): string => path.replace(/^.*[/\\]|\.ksy([?#].*)?$/gi, '').toLowerCase();

async function textOf(
  { path, absolute }: ImportRequest,
  { imports }: Description,
  others: readonly Description[],
): Promise<ImportAnswer> {
  const among = others.find(({ name }) => fileNameOf(name) === fileNameOf(path))?.script;
  let problem = `Add the file ${path}.ksy.`;
  let text: unknown;
  try {
    text =
      typeof imports === 'function'
        ? await imports(path, { absolute })
        : imports && Object.hasOwn(imports, path) && imports[path];
  } catch (error) {
    problem = error instanceof Error ? error.message : String(error);
  }
  if (typeof text !== 'string') text = among;
  return typeof text !== 'string'
    ? { problem }
    : text.length > LONGEST_TEXT
      ? { problem: TOO_LONG }
      : { text };
}

const isSame = (a: readonly Description[], b: readonly Description[]): boolean =>
  a.length === b.length && a.every((description, index) => description === b[index]);

/** The program of each wanted description. An import that one cannot supply is looked for among `all`, by file name. */
export async function programsOf(
  wanted: readonly Description[],
  all: readonly Description[],
  signal: AbortSignal,
): Promise<Program[]> {
  const programs: Program[] = [];
  let worker: Worker | undefined;
  try {
    for (const description of wanted) {
      const known = compiled.get(description);
      if (known && isSame(known.others, all)) {
        programs.push(known.program);
        continue;
      }
      if (description.script.length > LONGEST_TEXT) throw new RangeError(`${description.name}: ${TOO_LONG}`);
      worker ??= await borrowWorker('kaitai', signal);
      let answer = await ask<CompileAnswer>(
        worker,
        { text: description.script } satisfies CompileRequest,
        signal,
      );
      while ('imports' in answer) {
        const answers = await Promise.all(
          answer.imports.map((request) =>
            textOf(
              request,
              description,
              all.filter((other) => other !== description),
            ),
          ),
        );
        answer = await ask<CompileAnswer>(worker, { answers } satisfies CompileRequest, signal);
      }
      // A failed import is tried again next time.
      if (answer.program.main) compiled.set(description, { program: answer.program, others: all });
      programs.push(answer.program);
    }
  } catch (error) {
    worker?.terminate();
    throw error;
  }
  if (worker) returnWorker(worker);
  return programs;
}
