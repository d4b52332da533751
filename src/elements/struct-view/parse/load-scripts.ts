import type { ScriptInput } from '../../../extensions/extension.js';
import { languageOf, type ParserScript, type ScriptError } from '../../../runtime/script.js';
import { withTranslation, type Phrase } from '../../../translations/translator.js';
import { findImport } from './find-import.js';
import { fetchScriptText, type ScriptText } from './script-text.js';

export interface LoadedScripts {
  scripts: ParserScript[];
  failures: ScriptError[];
  /** About scripts whose text may be garbled. Those about imports join them during the parse. */
  warnings: Phrase[];
}

/** Imports are fetched once a parse asks for them, and serve later parses too, so they have a signal of their own. */
interface ImportOptions {
  root?: string | null;
  signal: AbortSignal;
}

/** One that fails to load is reported, and does not hide the rest. */
export async function loadScripts(
  inputs: readonly ScriptInput[],
  signal: AbortSignal,
  importing: ImportOptions,
): Promise<LoadedScripts> {
  const results = await Promise.allSettled(inputs.map((input) => textOf(input, signal)));
  const loaded: LoadedScripts = { scripts: [], failures: [], warnings: [] };
  const accept = (name: string, { text, warning }: ScriptText): string => {
    if (warning) loaded.warnings.push((t) => `${name}: ${warning(t)}`);
    return text;
  };
  const fetched = new Map<string, Promise<string>>();
  const fetchText = (url: string): Promise<string> => {
    if (!fetched.has(url))
      fetched.set(
        url,
        fetchScriptText(url, importing.signal).then((text) => accept(url, text)),
      );
    return fetched.get(url)!;
  };

  results.forEach((result, i) => {
    const { name, language, imports: given } = inputs[i]!;
    if (result.status === 'rejected') {
      const failure = withTranslation(
        (t) => t.error(result.reason),
        (message) => ({ script: name, message }),
      );
      return void loaded.failures.push(failure);
    }
    const { url } = result.value;
    const script: ParserScript = { name, script: accept(name, result.value), language };
    if (/^[^?#]*\.ksy([?#]|$)/i.test(url ?? '')) script.language ??= 'kaitai';
    if (languageOf(script) === 'kaitai')
      script.imports = (path, { absolute }) => {
        const others = loaded.scripts.filter((other) => other !== script);
        return findImport(path, absolute, { given, url, root: importing.root, others, fetchText });
      };
    loaded.scripts.push(script);
  });
  return loaded;
}

async function textOf(input: ScriptInput, signal: AbortSignal): Promise<ScriptText> {
  if (!['javascript', 'kaitai'].includes(input.language ?? 'kaitai'))
    throw new TypeError('The language of a parser must be “javascript” or “kaitai”.');
  if ('script' in input && typeof input.script === 'string') return { text: input.script };
  if ('url' in input) return fetchScriptText(String(input.url), signal);
  throw new TypeError('A parser must be { name, script } with the text of the script, or { name, url }.');
}
