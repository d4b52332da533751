import type { ByteInput } from '../sources/byte-source.js';
import { toSource } from '../sources/to-source.js';
import type { Limits } from '../workers/settings.js';
import { requireWorkers } from '../workers/start-worker.js';
import { filePathOf } from './file-path.js';
import type { ParseJSON, RowJSON } from './rows-json.js';
import type { KaitaiImports, ParameterValue, ScriptLanguage } from './script.js';

export interface ParseOptions {
  /** The text of a parser script, which is used whatever its `registerFileType` says, or of a Kaitai description. */
  script?: string;
  /** Without it, the text tells. */
  language?: ScriptLanguage;
  /** What a Kaitai description imports. */
  imports?: KaitaiImports;
  /** Without `script`: the built-in format to use, in place of the one that the content suggests. */
  format?: string;
  /** The name that the script sees, in place of the source's own. */
  fileName?: string;
  /** Values for the script's `getParameter` calls, by name. */
  parameters?: Record<string, ParameterValue>;
  /** In milliseconds; short for `limits.time`. */
  timeLimit?: number;
  limits?: Partial<Limits>;
  /** Aborting it rejects the parse, or disposes of its result. */
  signal?: AbortSignal;
}

export interface ParseResult {
  /** The rows that exist so far, at all levels. */
  readonly rowCount: number;
  /** Opens every section, and gives all rows. */
  toJSON(): Promise<ParseJSON>;
  /** The row at a path such as `IHDR/Width`, with all under it. It opens no other sections than those on the way. */
  get(path: string): Promise<RowJSON | undefined>;
  /** Gives up the worker, which is kept as long as there are sections to open. */
  dispose(): void;
}

/** Resolves when the top-level pass ends, also where the script failed. Rejects if the source cannot be read. */
export async function parse(input: ByteInput, options: ParseOptions = {}): Promise<ParseResult> {
  const { script, language, imports, signal, timeLimit } = options;
  if (script !== undefined && typeof script !== 'string') {
    throw new TypeError('`script` must be the text of a parser script.');
  }
  if (language !== undefined && language !== 'javascript' && language !== 'kaitai') {
    throw new TypeError(`\`language\` must be 'javascript' or 'kaitai'; got ${JSON.stringify(language)}.`);
  }
  requireWorkers();
  const source = toSource(input);
  const { findByPath, openEverything, ParseSession, rowsToJSON, sessionToJSON } =
    await import('./on-demand.js');
  signal?.throwIfAborted();
  const session = new ParseSession(source, {
    scripts: script === undefined ? [] : [{ name: 'script', script, language, imports }],
    format: script === undefined ? options.format : 'script',
    path: filePathOf(source, options.fileName),
    parameters: new Map(Object.entries(options.parameters ?? {})),
    limits: { ...options.limits, time: timeLimit ?? options.limits?.time },
  });
  const { store } = session;
  const dispose = (): void => {
    signal?.removeEventListener('abort', dispose);
    session.dispose();
  };
  const throwIfFailed = (): void => {
    signal?.throwIfAborted();
    if (!session.readError) return;
    dispose();
    throw session.readError;
  };
  signal?.addEventListener('abort', dispose);
  await session.started;
  throwIfFailed();

  return {
    get rowCount() {
      return store.rowCount;
    },
    async toJSON() {
      const json = await sessionToJSON(session);
      throwIfFailed();
      return json;
    },
    async get(path) {
      const found = await findByPath(session, path);
      if ('id' in found) await openEverything(session, found.id, true);
      throwIfFailed();
      return 'id' in found ? rowsToJSON(store, [found.id])[0] : undefined;
    },
    dispose,
  };
}
