// Tells, among files that a user brings together, the descriptions from what they import.
import { languageOf, type ParserScript } from './script.js';

/** `imports:`, and then a list in brackets or the lines of one with dashes. */
const IMPORT_LIST = /\bimports["']?\s*:\s*(\[[^\]]*|(?:[-#].*\s*)+)/;

/** The name of the file for an import's path. */
export const importedFile = (path: string): string => `${path.split('/').at(-1)}.ksy`;

/** The names of the files that a description imports, in lower case. It is a guess, which spares the page a YAML parser. */
function importsOf(script: ParserScript): string[] {
  const list = languageOf(script) === 'kaitai' ? (IMPORT_LIST.exec(script.script)?.[1] ?? '') : '';
  const paths = list.replace(/#.*/g, '').match(/[\w./][\w./-]*/g) ?? [];
  return paths.map((path) => importedFile(path).toLowerCase());
}

/** Those of the `added` scripts that are not there merely because another, added or `present`, imports them. */
export function mainScripts<Script extends ParserScript>(
  added: readonly Script[],
  present: readonly ParserScript[],
): Script[] {
  const kept = present.filter(({ name }) => !added.some((script) => script.name === name));
  const notImportedBy = (importers: readonly ParserScript[]): Script[] => {
    const imported = new Set(importers.flatMap(importsOf));
    return added.filter(({ name }) => !imported.has(name.toLowerCase()));
  };
  const mains = notImportedBy([...added, ...kept]);
  // Descriptions may import one another in a circle.
  return mains.length > 0 ? mains : notImportedBy(kept).slice(0, 1);
}
