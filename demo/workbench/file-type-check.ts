import { filePathOf } from '../../src/runtime/file-path.js';
import { ParseWorker, type SpareWorker } from '../../src/runtime/parse-worker.js';
import type { ParserScript, ScriptError } from '../../src/runtime/script.js';
import { EditableSource, type ByteSource } from '../../src/index.js';
import { limitsWith } from '../../src/workers/settings.js';

/** Asks a script's `registerFileType` about a file, which the inspector does not do for a format that is forced. */
export class FileTypeCheck {
  readonly #spare: SpareWorker = {};
  #running?: ParseWorker;

  /** Gives undefined if it was cancelled, also by a later check. */
  async run(script: ParserScript, source: ByteSource): Promise<boolean | ScriptError | undefined> {
    this.cancel();
    const path = filePathOf(source instanceof EditableSource ? source.original : source);
    const worker = (this.#running = new ParseWorker(source, path, limitsWith(), 'parse', this.#spare));
    const { accepted, error, lost, readError } = await worker.request({ type: 'detect', script });
    if (worker !== this.#running) return undefined;
    this.#running = undefined;
    worker.release();
    const failure = readError ?? lost;
    if (!failure) return error ?? accepted === true;
    return { script: script.name, message: failure instanceof Error ? failure.message : 'It did not end.' };
  }

  cancel(): void {
    this.#running?.stop();
    this.#running = undefined;
  }

  dispose(): void {
    this.cancel();
    this.#spare.worker?.terminate();
  }
}
