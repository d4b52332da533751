import type { Format } from '../formats/format.js';
import { FORMATS } from '../formats/index.js';
import type { ByteSource } from '../sources/byte-source.js';
import { cacheFor } from '../sources/page-cache.js';
import { toError } from '../sources/source-error.js';
import type { ParserScript } from './script.js';

const HEAD_SIZE = 4096;
/** ZIP's last record, with the longest comment that it can have. */
const TAIL_SIZE = 22 + 0xffff;

export interface Choice extends ParserScript {
  /** What to call it on screen. */
  label: string;
}

const load = async ({ id, label, ...format }: Format): Promise<Choice> => ({
  name: id,
  label,
  script: (await format.load()).default,
});

const labelled = (script: ParserScript): Choice => ({
  name: script.name,
  script: script.script,
  label: script.name,
});

/** The user's script or the built-in format of that name. */
export async function scriptNamed(name: string, scripts: readonly ParserScript[]): Promise<Choice> {
  const own = scripts.find((script) => script.name === name);
  if (own) return labelled(own);
  const wanted = name.trim().toLowerCase();
  const format = FORMATS.find(({ id, label }) => id === wanted || label.toLowerCase() === wanted);
  if (format) return load(format);
  const names = [...scripts.map((script) => script.name), ...FORMATS.map(({ id }) => id)];
  throw new Error(`There is no format called “${name}”. The formats are ${names.join(', ')}.`);
}

/** The scripts worth asking about a file, best first. Each is loaded only when its turn comes. */
export async function* candidates(
  source: ByteSource,
  scripts: readonly ParserScript[],
  { signal, onReadError }: { signal: AbortSignal; onReadError: (error: Error) => void },
): AsyncGenerator<Choice> {
  yield* scripts.map(labelled);
  const { size } = source;
  const read = (offset: number, length: number): Promise<Uint8Array> =>
    cacheFor(source)
      .read(offset, length, { signal })
      .catch((error: unknown) => {
        if (!signal.aborted) onReadError(toError(error));
        throw error;
      });
  const head = await read(0, HEAD_SIZE);
  const others: Format[] = [];
  for (const format of FORMATS) {
    if (format.mayMatch({ head, size })) yield await load(format);
    else if (format.mayMatchTail) others.push(format);
  }
  for (const format of others) {
    const tail = await read(Math.max(0, size - TAIL_SIZE), TAIL_SIZE);
    if (format.mayMatchTail?.(tail)) yield await load(format);
  }
}
