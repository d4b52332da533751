import { languageOf, type ParserScript } from '../../../runtime/script.js';
import { decodeTextFile, LARGEST_SCRIPT } from '../../../text/script-text.js';
import { phrase, sizePhrase, translatable, type Phrase } from '../../../translations/translator.js';

const TIME_LIMIT = 30_000;
const TOO_LARGE = phrase('load.limit', { limit: sizePhrase(LARGEST_SCRIPT) });

export interface ScriptText {
  text: string;
  /** About text that may be garbled. */
  warning?: Phrase;
  /** Where it was fetched from, after redirects. */
  url?: string;
}

const cannotLoad = (url: string, reason: Phrase): Error => translatable(Error, 'cannotLoad', { url, reason });

export async function fetchScriptText(url: string, signal: AbortSignal): Promise<ScriptText> {
  const unreachable = (): never => {
    throw cannotLoad(url, phrase('load.unreachable'));
  };
  const options = {
    cache: 'no-cache',
    signal: AbortSignal.any([signal, AbortSignal.timeout(TIME_LIMIT)]),
  } as const;
  const response = await fetch(url, options).catch(unreachable);
  if (!response.ok) throw cannotLoad(url, phrase('load.status', { status: response.status }));
  const parts: BlobPart[] = [];
  const reader = response.body?.getReader();
  for (
    let size = 0, part;
    (part = await reader?.read().catch(unreachable)) && !part.done;
    parts.push(part.value)
  ) {
    if ((size += part.value.length) <= LARGEST_SCRIPT) continue;
    void reader!.cancel();
    throw cannotLoad(url, TOO_LARGE);
  }
  const decoded = decodeTextFile(new Uint8Array(await new Blob(parts).arrayBuffer()));
  if (/^\s*<(!doctype|html)/i.test(decoded.text)) throw cannotLoad(url, phrase('load.webPage'));
  return { ...decoded, url: response.url };
}

async function readScriptText(file: File): Promise<ScriptText> {
  if (file.size > LARGEST_SCRIPT) throw cannotLoad(file.name, TOO_LARGE);
  return decodeTextFile(new Uint8Array(await file.arrayBuffer()));
}

/** `warning` is about text that may be garbled. */
export async function readParserFile(file: File): Promise<{ parser: ParserScript; warning?: Phrase }> {
  const { text, warning } = await readScriptText(file);
  const parser = { name: file.name, script: text };
  if (languageOf(parser) === 'javascript' && !text.includes('registerParser'))
    throw cannotLoad(file.name, phrase('load.noParser'));
  return { parser, warning };
}
