// What the workbench needs for the imports of a Kaitai description.
import { importedFile, mainScripts } from '../runtime/main-scripts.js';
import type { ParserScript } from '../runtime/script.js';
import type { Draft } from './drafts.js';

export const isDescriptionFile = ({ name }: File): boolean => /\.ksy$/i.test(name);

const scriptsOf = ({ imports = {} }: Draft): ParserScript[] =>
  Object.entries(imports).map(([name, script]) => ({ name, script }));

/** The draft and its imports, each as a file. */
export const filesOf = (draft: Draft): ParserScript[] => [draft, ...scriptsOf(draft)];

/** Files have no folders here, so the last part of an import's path finds it. */
export function importOf(draft: Draft, path: string): string | undefined {
  const file = importedFile(path).toLowerCase();
  return filesOf(draft).findLast(({ name }) => name.toLowerCase() === file)?.script;
}

/** Of files that were opened together, the one to edit, and the rest as imports. There is none if `current` imports them all. */
export function sortOut<Opened extends Draft>(
  opened: Opened[],
  current: Draft,
): { main?: Opened; imports?: Draft['imports'] } {
  const [main] = mainScripts(opened, filesOf(current));
  const rest = opened.filter((each) => each !== main).map(({ name, script }) => [name, script] as const);
  // A new copy of the same description still needs what the last one imported.
  const kept = !main || main.name === current.name ? current.imports : undefined;
  return { main, imports: rest.length > 0 ? { ...kept, ...Object.fromEntries(rest) } : kept };
}
