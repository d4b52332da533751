import { filePathOf } from '../../src/runtime/file-path.js';
import { ParseWorker, type SpareWorker } from '../../src/runtime/parse-worker.js';
import { isJavaScript, type ParserScript, type ScriptError } from '../../src/runtime/script.js';
import { EditableSource, type ByteSource } from '../../src/index.js';
import { cacheFor } from '../../src/sources/page-cache.js';
import { limitsWith } from '../../src/workers/settings.js';

/** As much as the inspector reads to choose a format. */
const HEAD_SIZE = 4096;

/** Asks a script's `registerFileType` about a file, which the inspector does not do for a format that is forced. */
export class FileTypeCheck {
  readonly #spare: SpareWorker = {};
  #running?: ParseWorker;
  #compiling?: AbortController;

  /** Gives undefined if it was cancelled, also by a later check, and 'broken' for a description with a mistake. */
  async run(script: ParserScript, source: ByteSource): Promise<boolean | 'broken' | ScriptError | undefined> {
    this.cancel();
    const path = filePathOf(source instanceof EditableSource ? source.original : source);
    if (!isJavaScript(script)) return this.#askDescription(script, source, path);
    const worker = (this.#running = new ParseWorker(source, path, limitsWith(), 'parse', this.#spare));
    const { accepted, error, lost, readError } = await worker.request({
      type: 'detect',
      script: { name: script.name, script: script.script },
    });
    if (worker !== this.#running) return undefined;
    this.#running = undefined;
    worker.release();
    const failure = readError ?? lost;
    if (!failure) return error ?? accepted === true;
    return { script: script.name, message: failure instanceof Error ? failure.message : 'It did not end.' };
  }

  cancel(): void {
    this.#compiling?.abort();
    this.#running?.stop();
    this.#running = undefined;
  }

  dispose(): void {
    this.cancel();
    this.#spare.worker?.terminate();
  }

  /** A description has no `registerFileType`: its leading `contents` decide. */
  async #askDescription(
    script: ParserScript,
    source: ByteSource,
    path: string,
  ): Promise<boolean | 'broken' | undefined> {
    const { signal } = (this.#compiling = new AbortController());
    try {
      const { programsOf, rank } = await import('../../src/kaitai/index.js');
      const programs = await programsOf([script], [script], signal);
      const head = await cacheFor(source).read(0, HEAD_SIZE, { signal });
      signal.throwIfAborted();
      return programs[0]!.mistakes.length === 0
        ? rank(programs, head, source.size, path).before.length > 0
        : 'broken';
    } catch {
      // The parse has met the same failure, and reported it.
      return signal.aborted ? undefined : 'broken';
    }
  }
}
