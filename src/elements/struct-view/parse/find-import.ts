import { importedFile } from '../../../runtime/main-scripts.js';
import type { KaitaiImports, ParserScript } from '../../../runtime/script.js';
import { translatable, withTranslation } from '../../../translations/translator.js';

/** Where the imports of one Kaitai description may be. */
export interface ImportPlaces {
  /** Those that the program gave with it. */
  given?: KaitaiImports;
  /** Its own URL, if it has one. */
  url?: string;
  /** The element's `import-root`. */
  root?: string | null;
  /** The element's other scripts. */
  others: readonly ParserScript[];
  fetchText(url: string): Promise<string>;
}

export async function findImport(path: string, absolute: boolean, places: ImportPlaces): Promise<string> {
  const { given = {}, url, root, others } = places;
  const own =
    typeof given === 'function' ? await given(path, { absolute }) : Object.hasOwn(given, path) && given[path];
  if (typeof own === 'string') return own;

  const file = importedFile(path);
  const beside = others.find(({ name }) => name.toLowerCase() === file.toLowerCase())?.script;
  // What the user loaded together belongs together, whatever the page's library has under that name.
  if (beside !== undefined && !url) return beside;

  const failures: unknown[] = [];
  for (const folder of foldersFor(absolute, places)) {
    try {
      return await places.fetchText(new URL(`./${path}.ksy`, folder).href);
    } catch (error) {
      failures.push(error);
    }
  }
  if (beside !== undefined) return beside;
  if (failures.length === 0) throw translatable(Error, 'import.missing', { file });
  throw withTranslation((t) => {
    const advice = !url
      ? t('import.missing', { file })
      : absolute && t(root ? 'import.checkRoot' : 'import.setRoot');
    return [...failures.map(t.error), advice].filter(Boolean).join(' ');
  }, Error);
}

function foldersFor(absolute: boolean, { url, root }: ImportPlaces): string[] {
  if (absolute && root) {
    if (!URL.canParse(root, document.baseURI)) throw translatable(Error, 'import.checkRoot');
    const folder = new URL(root, document.baseURI);
    folder.pathname = folder.pathname.replace(/\/?$/, '/');
    return [folder.href];
  }
  // A data: or blob: URL is in no folder.
  if (!url || !URL.canParse('.', url)) return [];
  // Kaitai's library keeps each description one folder below its root.
  return [...new Set((absolute ? ['..', '.'] : ['.']).map((folder) => new URL(folder, url).href))];
}
