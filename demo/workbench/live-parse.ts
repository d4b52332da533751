import type { BinaryInspector, ByteSource, StructView } from '../../src/index.js';
import type { ParserScript, ScriptError } from '../../src/runtime/script.js';
import { toSource } from '../../src/sources/to-source.js';
import type { Draft } from './drafts.js';
import { FileTypeCheck } from './file-type-check.js';
import { importOf } from './imports.js';
import type { Entry } from './output.js';

/** Keystrokes that follow one another this closely cause one parse. */
const TYPING_PAUSE_MS = 250;

export type Verdict = 'accepted' | 'declined' | 'failed' | 'other-format';

/** Has the inspector parse with a script, and gathers what that script's latest parse reported. */
export class LiveParse {
  entries: Entry[] = [];
  /** What `registerFileType` makes of the file. Absent until there is a file. */
  verdict?: Verdict;
  readonly #check = new FileTypeCheck();
  #script?: ParserScript;
  #imports: Draft['imports'];
  #pause?: ReturnType<typeof setTimeout>;
  #frame = 0;

  constructor(
    readonly inspector: BinaryInspector,
    readonly onChange: () => void,
    signal: AbortSignal,
  ) {
    const options = { signal };
    const on = <T extends keyof HTMLElementEventMap>(
      type: T,
      listener: (event: HTMLElementEventMap[T], table: StructView) => void,
    ): void => {
      const forOuterFile = (event: HTMLElementEventMap[T]): void => {
        const table = event.composedPath()[0] as StructView;
        // The table of an embedded file has no format forced on it.
        if (table.format) listener(event, table);
      };
      inspector.addEventListener(type, forOuterFile, options);
    };
    on('parse-error', ({ error }) => this.#add(this.#entryOf(error)));
    on('parser-log', ({ message, line }) => this.#add({ kind: 'log', message, line }));
    on('parse-complete', ({ format }, { source }) => void this.#complete(format, toSource(source!)));
    on('parse-start', () => (this.entries = []));
    signal.addEventListener('abort', () => {
      clearTimeout(this.#pause);
      cancelAnimationFrame(this.#frame);
      this.#check.dispose();
    });
  }

  /** True while the editor is ahead of the inspector, whose lines and columns then no longer fit. */
  get behind(): boolean {
    return this.#pause !== undefined;
  }

  runSoon(draft: Draft): void {
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => this.run(draft), TYPING_PAUSE_MS);
  }

  run(draft: Draft): void {
    const { name, script, imports } = draft;
    clearTimeout(this.#pause);
    this.#pause = undefined;
    if (name === this.#script?.name && script === this.#script.script && imports === this.#imports)
      return this.#changed();
    this.#check.cancel();
    this.entries = [];
    this.#script = { name, script, imports: (path) => importOf(draft, path) };
    this.#imports = imports;
    Object.assign(this.inspector, { parsers: [this.#script], format: name });
  }

  /** The line of an imported description is not one of the editor's. */
  #entryOf(error: ScriptError): Entry {
    const { script, line, message, offset } = error;
    if (!line || script === this.#script?.name) return { kind: 'error', ...error };
    return { kind: 'error', message: `${script}, line ${line}: ${message}`, offset };
  }

  #add(entry: Entry): void {
    this.entries.push(entry);
    this.#changed();
  }

  async #complete(format: string | null, source: ByteSource): Promise<void> {
    const script = this.#script;
    this.#changed();
    if (!script || format !== script.name) {
      this.#check.cancel();
      this.verdict = 'other-format';
      return;
    }
    const answer = await this.#check.run(script, source);
    if (answer === undefined) return;
    if (typeof answer === 'boolean') this.verdict = answer ? 'accepted' : 'declined';
    else if (answer === 'broken') this.verdict = 'failed';
    else {
      this.verdict = 'failed';
      // A syntax error, for one, has already stopped the parse too.
      const known = this.entries.some(
        ({ line, message }) => line === answer.line && message === answer.message,
      );
      if (!known) this.entries.push({ kind: 'error', ...answer });
    }
    this.#changed();
  }

  #changed(): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(this.onChange);
  }
}
