// What the workbench needs for the imports of a Kaitai description.
import { html, nothing, render } from 'lit';
import { importedFile, mainScripts } from '../../src/elements/struct-view/parse/loaded-parsers.js';
import type { ParserScript } from '../../src/runtime/script.js';
import type { Draft } from './drafts.js';

export const isDescriptionFile = ({ name }: File): boolean => /\.ksy$/i.test(name);

const scriptsOf = ({ imports = {} }: Draft): ParserScript[] =>
  Object.entries(imports).map(([name, script]) => ({ name, script }));

/** The draft and its imports, each as a file. */
export const filesOf = (draft: Draft): ParserScript[] => [draft, ...scriptsOf(draft)];

/** Files have no folders here, so the last part of an import's path finds it. */
export function importOf(draft: Draft, path: string): string {
  const file = importedFile(path);
  const found = filesOf(draft).findLast(({ name }) => name.toLowerCase() === file.toLowerCase());
  if (!found) throw new Error(`${file} is missing. Drop that file here, or add it with Open script.`);
  return found.script;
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

export function renderImports(
  draft: Draft,
  list: HTMLElement,
  onChange: (imports: Draft['imports']) => void,
): void {
  const entries = Object.entries(draft.imports ?? {});
  const items = entries.map(([name]) => {
    const remove = (): void => onChange(Object.fromEntries(entries.filter(([other]) => other !== name)));
    return html`<span
      ><bdi>${name}</bdi><button aria-label="Remove ${name}" @click=${remove}>×</button></span
    >`;
  });
  list.hidden = items.length === 0;
  render(list.hidden ? nothing : html`Imports ${items}`, list);
}
