import type { ParserScript, ScriptError } from '../../../runtime/script.js';

import { decodeTextFile } from '../../../text/script-text.js';
import type { ScriptInput } from '../../../extensions/extension.js';
import {
  phrase,
  sizePhrase,
  translatable,
  withTranslation,
  type Phrase,
} from '../../../translations/translator.js';

const LARGEST_SCRIPT = 8 * 1024 * 1024;
const TIME_LIMIT = 30_000;

export interface LoadedScripts {
  scripts: ParserScript[];
  failures: ScriptError[];
  /** About scripts whose text may be garbled. */
  warnings: Phrase[];
}

/** One that fails to load is reported, and does not hide the rest. */
export async function loadScripts(
  inputs: readonly ScriptInput[],
  signal: AbortSignal,
): Promise<LoadedScripts> {
  const results = await Promise.allSettled(inputs.map((input) => textOf(input, signal)));
  const loaded: LoadedScripts = { scripts: [], failures: [], warnings: [] };
  results.forEach((result, i) => {
    const { name } = inputs[i]!;
    if (result.status === 'rejected') {
      loaded.failures.push(
        withTranslation(
          (t) => t.error(result.reason),
          (message) => ({ script: name, message }),
        ),
      );
    } else {
      const { text, warning } = result.value;
      loaded.scripts.push({ name, script: text });
      if (warning) loaded.warnings.push((t) => `${name}: ${warning(t)}`);
    }
  });
  return loaded;
}

async function textOf(input: ScriptInput, signal: AbortSignal): Promise<{ text: string; warning?: Phrase }> {
  if ('script' in input && typeof input.script === 'string') return { text: input.script };
  if (!('url' in input))
    throw new TypeError('A parser must be { name, script } with the text of the script, or { name, url }.');
  const fail = (reason: Phrase): Error =>
    translatable(Error, 'cannotLoad', { url: String(input.url), reason });
  const options = {
    cache: 'no-cache',
    signal: AbortSignal.any([signal, AbortSignal.timeout(TIME_LIMIT)]),
  } as const;
  const response = await fetch(input.url, options).catch(() => {
    throw fail(phrase('load.unreachable'));
  });
  if (!response.ok) throw fail(phrase('load.status', { status: response.status }));
  const parts: BlobPart[] = [];
  const reader = response.body?.getReader();
  for (let size = 0, part; (part = await reader?.read()) && !part.done; parts.push(part.value)) {
    if ((size += part.value.length) <= LARGEST_SCRIPT) continue;
    void reader!.cancel();
    throw fail(phrase('load.limit', { limit: sizePhrase(LARGEST_SCRIPT) }));
  }
  const decoded = decodeTextFile(new Uint8Array(await new Blob(parts).arrayBuffer()));
  if (/^\s*<(!doctype|html)/i.test(decoded.text)) throw fail(phrase('load.webPage'));
  return decoded;
}

/** The script in a file that the user chose. `warning` is about text that may be garbled. */
export async function readParserFile(file: File): Promise<{ parser: ParserScript; warning?: Phrase }> {
  const { name } = file;
  const fail = (reason: Phrase): Error => translatable(Error, 'cannotLoad', { url: name, reason });
  if (file.size > LARGEST_SCRIPT) throw fail(phrase('load.limit', { limit: sizePhrase(LARGEST_SCRIPT) }));
  const { text, warning } = decodeTextFile(new Uint8Array(await file.arrayBuffer()));
  if (!text.includes('registerParser')) throw fail(phrase('load.noParser'));
  return { parser: { name, script: text }, warning };
}
