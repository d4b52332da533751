import type { ParserScript, ScriptError } from '../../../runtime/script.js';
import { toError } from '../../../sources/source-error.js';
import { formatSize } from '../../../text/numbers.js';
import { decodeTextFile } from '../../../text/script-text.js';
import type { ScriptInput } from '../../../extensions/extension.js';

const LARGEST_SCRIPT = 8 * 1024 * 1024;
const TIME_LIMIT = 30_000;

export interface LoadedScripts {
  scripts: ParserScript[];
  failures: ScriptError[];
  /** About scripts whose text may be garbled. */
  warnings: string[];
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
      loaded.failures.push({ script: name, message: toError(result.reason).message });
    } else {
      const { text, warning } = result.value;
      loaded.scripts.push({ name, script: text });
      if (warning) loaded.warnings.push(`${name}: ${warning}`);
    }
  });
  return loaded;
}

async function textOf(input: ScriptInput, signal: AbortSignal): Promise<{ text: string; warning?: string }> {
  if ('script' in input && typeof input.script === 'string') return { text: input.script };
  if (!('url' in input))
    throw new TypeError('A parser must be { name, script } with the text of the script, or { name, url }.');
  const fail = (cause: string): Error => new Error(`Could not load ${input.url}: ${cause}.`);
  const options = {
    cache: 'no-cache',
    signal: AbortSignal.any([signal, AbortSignal.timeout(TIME_LIMIT)]),
  } as const;
  const response = await fetch(input.url, options).catch(() => {
    throw fail('the server could not be reached, or does not allow this origin (CORS)');
  });
  if (!response.ok) throw fail(`the server answered ${response.status}`);
  const parts: BlobPart[] = [];
  const reader = response.body?.getReader();
  for (let size = 0, part; (part = await reader?.read()) && !part.done; parts.push(part.value)) {
    if ((size += part.value.length) <= LARGEST_SCRIPT) continue;
    void reader!.cancel();
    throw fail(`it is larger than the limit of ${formatSize(LARGEST_SCRIPT)}`);
  }
  const decoded = decodeTextFile(new Uint8Array(await new Blob(parts).arrayBuffer()));
  if (/^\s*<(!doctype|html)/i.test(decoded.text)) throw fail('the server sent a web page, not a script');
  return decoded;
}
