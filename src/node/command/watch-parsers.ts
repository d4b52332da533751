import { watchFile } from 'node:fs';
import { programsOf } from '../../kaitai/programs.js';
import { isJavaScript, type ParserScript } from '../../runtime/script.js';
import { readParsers, type Choice } from './inputs.js';
import { tell } from './output.js';

/** Looking at the path, and not the file, also notices an editor that saves by renaming. */
const POLL = { interval: 200 };

/** Gives the parsers as plain data, with all that they import, now and after each change of one of those files. */
export async function watchParsers(
  choice: Choice,
  onChange: (parsers: ParserScript[]) => void,
): Promise<void> {
  const watched = new Set<string>();
  let latest = Promise.resolve();
  function readAgain(): void {
    latest = latest.then(read).catch((error: Error) => tell(error.message));
  }

  function watch(file: string): void {
    if (!watched.has(file)) watchFile(file, POLL, readAgain);
    watched.add(file);
  }

  async function read(): Promise<void> {
    const imports: Record<string, string> = {};
    const parsers = await readParsers(choice, (file, path, text) => {
      watch(file);
      if (text !== undefined) imports[path] = text;
    });
    // Compiling is what finds the imports.
    const descriptions = parsers.filter((parser) => !isJavaScript(parser));
    await programsOf(descriptions, descriptions, new AbortController().signal);
    onChange(parsers.map(({ name, script }) => ({ name, script, imports })));
  }

  await read();
  choice.parsers.forEach(watch);
}
