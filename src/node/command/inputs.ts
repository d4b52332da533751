// The files that the command line names.
import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { basename, dirname, resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { filePathOf } from '../../runtime/file-path.js';
import { ParseSession } from '../../runtime/parse-session.js';
import type { ParserScript } from '../../runtime/script.js';
import type { ByteSource } from '../../sources/byte-source.js';
import { HttpSource } from '../../sources/http-source.js';
import { MemorySource } from '../../sources/memory-source.js';
import { formatSize } from '../../text/numbers.js';
import { decodeTextFile, LARGEST_SCRIPT } from '../../text/script-text.js';
import { english } from '../../translations/translator.js';
import { FileSource } from '../file-source.js';
import { tell, withProgress } from './output.js';

const LARGEST_STREAM = 2 ** 31;
/** Nobody's page is held up here, and the user can interrupt. */
const LIMITS = { time: 120_000, rows: 100_000_000, outputBytes: 2 ** 34 };

export interface Choice {
  /** The paths of scripts and descriptions. */
  parsers: string[];
  format?: string;
  importRoot?: string;
}

async function readWhole(stream: Readable, name: string): Promise<ByteSource> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Buffer>) {
    if ((size += chunk.length) >= LARGEST_STREAM)
      throw new Error('A pipe may give 2 GiB at most. Save it to a file first.');
    chunks.push(chunk);
  }
  // A Buffer's slice() would share its memory, which a source's reads must not.
  const bytes = new Uint8Array(size);
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
  return new MemorySource(bytes, { name });
}

/** A server that has no ranges sends the whole file first. */
async function openUrl(url: string): Promise<ByteSource> {
  let loaded = 0;
  const opening = HttpSource.open(url, { onProgress: (progress) => (loaded = progress.loaded) });
  return withProgress(opening, () => `${url}: ${formatSize(loaded)}`).catch((error: Error) => {
    // Unlike a browser, Node tells why a connection failed, such as for an unknown name or a bad certificate.
    const { cause } = (error.cause ?? {}) as { cause?: NodeJS.ErrnoException };
    const reason = cause?.message || cause?.code;
    throw reason ? new Error(`${error.message} The cause: ${reason.trim()}`, { cause: error }) : error;
  });
}

export async function openInput(name: string): Promise<ByteSource> {
  if (name === '-') return readWhole(process.stdin, 'stdin');
  if (/^https?:\/\//i.test(name)) return openUrl(name);
  const isPipe = (await stat(name).catch(() => undefined))?.isFIFO();
  return isPipe ? readWhole(createReadStream(name), basename(name)) : FileSource.open(name);
}

async function readText(path: string): Promise<string> {
  const source = await FileSource.open(path);
  source.close();
  if (source.size > LARGEST_SCRIPT)
    throw new Error(`${path} is larger than the limit of 8 MiB for a parser.`);
  const { text, warning } = decodeTextFile(await readFile(path));
  if (warning) tell(`${path}: ${warning(english)}`);
  return text;
}

/** `onImport` hears of each file that a description asks for, with its text if it is there. */
export function readParsers(
  { parsers, importRoot }: Choice,
  onImport?: (file: string, path: string, text?: string) => void,
): Promise<ParserScript[]> {
  return Promise.all(
    parsers.map(async (name) => ({
      name,
      script: await readText(name),
      async imports(path: string, { absolute }: { absolute: boolean }) {
        const folder = dirname(name);
        // Kaitai's library keeps each description one folder below its root.
        const folders = !absolute ? [folder] : importRoot ? [importRoot] : [resolve(folder, '..'), folder];
        const files = folders.map((each) => resolve(each, `${path}.ksy`));
        for (const file of files) {
          const text = await readText(file).catch(() => undefined);
          onImport?.(file, path, text);
          if (text !== undefined) return text;
        }
        throw new Error(
          `There is no readable ${files.join(' or ')}.${absolute ? ' --import-root names the folder of absolute imports.' : ''}`,
        );
      },
    })),
  );
}

/** One parser is used whatever it says of the file. Several are asked in turn. */
export const formatOf = ({ parsers, format }: Choice): string | undefined =>
  format ?? (parsers.length === 1 ? parsers[0] : undefined);

export const rowsSoFar =
  (name: string, { store }: ParseSession) =>
  (): string =>
    `${name}: ${store.rowCount} rows`;

/** Runs the top-level pass, lends the session, and cleans up. */
export async function withSession<T>(
  name: string,
  choice: Choice,
  use: (session: ParseSession) => Promise<T>,
): Promise<T> {
  const scripts = await readParsers(choice);
  const source = await openInput(name);
  const session = new ParseSession(source, {
    scripts,
    format: formatOf(choice),
    path: filePathOf(source),
    limits: LIMITS,
  });
  try {
    await withProgress(session.started, rowsSoFar(name, session));
    if (session.readError) throw session.readError;
    return await use(session);
  } finally {
    session.dispose();
    if (source instanceof FileSource) source.close();
  }
}
