import type { Program } from '../program.js';
import { compile, failedProgram } from './compile.js';
import type { ImportAnswer, ImportRequest } from './imports.js';

/** The page sends a description, and then the answers to each list of imports that the worker asks for. */
export type CompileRequest = { text: string } | { answers: ImportAnswer[] };
export type CompileAnswer = { program: Program } | { imports: ImportRequest[] };

export function startCompileJob(): void {
  const answer = (message: CompileAnswer): void => postMessage(message);
  let onAnswers: (answers: ImportAnswer[]) => void;
  const load = (imports: ImportRequest[]): Promise<ImportAnswer[]> => {
    answer({ imports });
    return new Promise((resolve) => (onAnswers = resolve));
  };
  onmessage = ({ data }: MessageEvent<CompileRequest>) => {
    if ('answers' in data) return onAnswers(data.answers);
    return void compile(data.text, load)
      .then((program) => answer({ program }))
      .catch((error: unknown) => answer({ program: failedProgram(error) }));
  };
}
