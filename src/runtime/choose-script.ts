import type { Format } from '../formats/format.js';
import { FORMATS } from '../formats/index.js';
import { SIGNATURE_SIZE, ZIP_END } from '../formats/signatures.js';
import type { ByteSource } from '../sources/byte-source.js';
import { cacheFor } from '../sources/page-cache.js';
import { toError } from '../sources/source-error.js';
import { latin1 } from '../text/latin1.js';
import type { RunnableScript } from './protocol.js';
import { isJavaScript, type ParserScript } from './script.js';

/** ZIP's last record, with the longest comment that it can have. */
const TAIL_SIZE = 22 + 0xffff;

/** A user's script or a built-in format, which may not be fetched yet. */
export interface Choice {
  name: string;
  /** What to call it on screen. */
  label: string;
  load(): RunnableScript | Promise<RunnableScript>;
}

const ofFormat = (format: Format): Choice => ({
  name: format.id,
  label: format.label,
  load: async () => ({ name: format.id, rewritten: (await format.load()).rewritten }),
});

const ofScript = ({ name, script }: ParserScript): Choice => ({
  name,
  label: name,
  load: () => ({ name, script }),
});

const descriptionsAmong = (scripts: readonly ParserScript[]): ParserScript[] =>
  scripts.filter((script) => !isJavaScript(script));

const ofDescription = (
  script: ParserScript,
  scripts: readonly ParserScript[],
  signal: AbortSignal,
): Choice => ({
  name: script.name,
  label: script.name,
  async load() {
    const { programsOf, rewritten } = await import('../kaitai/index.js');
    const [description] = await programsOf([script], descriptionsAmong(scripts), signal);
    return { name: script.name, rewritten, description };
  },
});

/** The user's script or the built-in format of that name. */
export function scriptNamed(name: string, scripts: readonly ParserScript[], signal: AbortSignal): Choice {
  const own = scripts.find((script) => script.name === name);
  if (own) return isJavaScript(own) ? ofScript(own) : ofDescription(own, scripts, signal);
  const wanted = name.trim().toLowerCase();
  const format = FORMATS.find(({ id, label }) => id === wanted || label.toLowerCase() === wanted);
  if (format) return ofFormat(format);
  const names = [...scripts.map((script) => script.name), ...FORMATS.map(({ id }) => id)];
  throw new Error(`There is no format called “${name}”. The formats are ${names.join(', ')}.`);
}

interface CandidateOptions {
  path: string;
  signal: AbortSignal;
  onReadError: (error: Error) => void;
  /** False leaves out the built-in formats, and descriptions that do not claim the file. */
  fallsBack: boolean;
}

/** The scripts worth asking about a file, best first. */
export async function* candidates(
  source: ByteSource,
  scripts: readonly ParserScript[],
  { path, signal, onReadError, fallsBack }: CandidateOptions,
): AsyncGenerator<Choice> {
  // Descriptions are weighed against one another, and take their turn where the first of them stands.
  const descriptions = descriptionsAmong(scripts);
  const turn = descriptions[0] ? scripts.indexOf(descriptions[0]) : scripts.length;
  yield* scripts.slice(0, turn).map(ofScript);
  const { size } = source;
  const read = (offset: number, length: number): Promise<Uint8Array> =>
    cacheFor(source)
      .read(offset, length, { signal })
      .catch((error: unknown) => {
        if (!signal.aborted) onReadError(toError(error));
        throw error;
      });
  const head = await read(0, SIGNATURE_SIZE);
  const kaitai = descriptions[0] && (await import('../kaitai/index.js'));
  const ranking = kaitai?.rank(await kaitai.programsOf(descriptions, descriptions, signal), head, size, path);
  const ofIndex = (index: number): Choice => ofDescription(descriptions[index]!, scripts, signal);
  yield* ranking?.before.map(ofIndex) ?? [];
  yield* scripts.slice(turn).filter(isJavaScript).map(ofScript);
  if (!fallsBack) return;
  const textAt = async (offset: number, length: number): Promise<string> =>
    offset < size ? latin1(await read(offset, length)) : '';
  const start = latin1(head);
  async function* matching(weakOnes: boolean): AsyncGenerator<Choice> {
    for (const format of FORMATS) {
      const { signatures, at, weak = false } = format;
      if (weak !== weakOnes || signatures.length === 0) continue;
      const text = at ? await textAt(at, SIGNATURE_SIZE) : start;
      if (signatures.every((signature) => signature.test(text))) yield ofFormat(format);
    }
  }
  yield* matching(false);
  if (ZIP_END.test(await textAt(Math.max(0, size - TAIL_SIZE), TAIL_SIZE)))
    yield scriptNamed('zip', [], signal);
  yield* matching(true);
  yield* ranking?.after.map(ofIndex) ?? [];
}
