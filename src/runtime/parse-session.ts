import { changedOnDisk } from '../sources/blob-source.js';
import type { ByteSource } from '../sources/byte-source.js';
import { translatable, withTranslation } from '../translations/translator.js';
import { limitsWith, type Limits } from '../workers/settings.js';
import { candidates, scriptNamed, type Choice } from './choose-script.js';
import { ROOT } from './field-batch.js';
import { FieldStore } from './field-store.js';
import { limitMessage } from './limit-message.js';
import { parseJobFor, ParseWorker, type Outcome } from './parse-worker.js';
import type { Colors, FilePart, Note, Output, Pixels, Program, RunnableScript, Task } from './protocol.js';
import {
  isJavaScript,
  type Parameter,
  type ParameterValue,
  type ParserScript,
  type ScriptError,
} from './script.js';

const CANCELLED = translatable(Error, 'cancelled');

/** For a cause outside the script, whose message may have a translation. */
const stoppedBy = (cause: unknown, place: Omit<ScriptError, 'message'>): ScriptError =>
  withTranslation(
    (t) => t.error(cause),
    (message) => ({ message, ...place }),
  );

interface Loaded {
  choice: Choice;
  script: RunnableScript;
}

export interface SessionOptions {
  /** The user's scripts, which are asked before the built-in formats. */
  scripts?: readonly ParserScript[];
  /** The name of a script or a built-in format to use without asking. */
  format?: string;
  /** What scripts get as `filePath`. */
  path: string;
  parameters?: ReadonlyMap<string, ParameterValue>;
  limits?: Partial<Limits>;
  /** Stops once `choice` is known. `ask` also leaves out the built-in formats, and every other fallback. */
  only?: 'choose' | 'ask';
  /** Called after anything here has changed. */
  onChange?: () => void;
}

/** One parse of one source: the fields so far, and the way to more of them. */
export class ParseSession {
  readonly store = new FieldStore();
  /** Absent until a script is chosen, and if none accepts the file. */
  choice?: Choice;
  /** Of scripts that failed before they could say whether the file is theirs. */
  readonly skipped: ScriptError[] = [];
  /** The names of the user's scripts after the chosen one that accept the file too. */
  readonly rivals: string[] = [];
  /** Why the file could not be read. */
  readError?: Error;
  readonly logs: { message: string; line: number }[] = [];
  readonly parameters: Parameter[] = [];
  readonly pixels = new Map<number, Pixels>();
  colors: { light: Colors; dark: Colors } = { light: {}, dark: {} };
  showsHeader = false;
  /** The file offset that the running step has reached. */
  offset = 0;
  /** Resolves when the top-level pass ends. It never rejects. */
  readonly started: Promise<void>;

  readonly #options: SessionOptions;
  readonly #worker: ParseWorker;
  #program?: Program;
  #madeParts: FilePart[] = [];
  #workerHasProgram = false;
  #queue: Promise<unknown> = Promise.resolve();
  #queued = 0;
  /** Aborted by `cancel`, which drops all that was queued before it. */
  #wanted = new AbortController();
  #disposed = false;

  constructor(
    readonly source: ByteSource,
    options: SessionOptions,
  ) {
    this.#options = options;
    const job = parseJobFor(options.scripts ?? []);
    this.#worker = new ParseWorker(source, options.path, limitsWith(options.limits), job);
    this.started = this.#enqueue((signal) => this.#start(signal)).then(() => undefined);
  }

  get busy(): boolean {
    return this.#queued > 0;
  }

  async idle(): Promise<void> {
    while (this.busy) await this.#queue;
  }

  /** Runs the task that `plan` gives when its turn comes. Resolves with the error that ended it, if one did. */
  perform(plan: () => Task | undefined): Promise<ScriptError | 'cancelled' | undefined> {
    return this.#enqueue(async () => {
      const task = plan();
      return task && this.#step(task);
    });
  }

  /** Has the script make the content of one of its embedded files. */
  async makeFile(field: number): Promise<FilePart[]> {
    const made = await this.#enqueue(
      async () => (await this.#step({ type: 'file', field })) ?? this.#madeParts.splice(0),
    );
    if (Array.isArray(made)) return made;
    throw made === 'cancelled' ? CANCELLED : withTranslation((t) => t.error(made), Error);
  }

  /** Stops what is running, and keeps its fields. Closed sections can still be opened. */
  cancel(): void {
    this.#wanted.abort();
    this.#wanted = new AbortController();
    this.#worker.stop();
  }

  /** Gives up the worker for good. The fields stay readable. */
  dispose(): void {
    this.#disposed = true;
    if (!this.busy) this.#worker.release();
    this.cancel();
  }

  #enqueue<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T | 'cancelled'> {
    const { signal } = this.#wanted;
    this.#queued++;
    const result = this.#queue
      .then<T | 'cancelled'>(() => (signal.aborted || this.#disposed ? 'cancelled' : work(signal)))
      .finally(() => {
        const finished = this.store.pendingCount === 0 && this.store.recordArrays.length === 0;
        if (--this.#queued === 0 && finished) this.#worker.release();
        this.#changed();
      });
    this.#queue = result.catch(() => undefined);
    return result;
  }

  async #start(signal: AbortSignal): Promise<void> {
    const { scripts = [], format, parameters } = this.#options;
    try {
      const chosen = await (format
        ? this.#load(scriptNamed(format, scripts, signal))
        : this.#choose(scripts, signal));
      signal.throwIfAborted();
      if (!chosen) return;
      const { choice, script } = chosen;
      this.choice = choice;
      if (this.#options.only) return;
      const seed = Math.floor(Math.random() * 2 ** 31);
      this.#program = { script, parameters: new Map(parameters), seed, clock: [], steps: [] };
      this.#changed();
      await this.#step({ type: 'main' });
      if (!format) await this.#findRivals(script, scripts, signal);
    } catch (error) {
      this.store.addError(ROOT, stoppedBy(signal.aborted ? CANCELLED : error, { script: format ?? '' }));
    }
  }

  async #choose(scripts: readonly ParserScript[], signal: AbortSignal): Promise<Loaded | undefined> {
    const onReadError = (error: Error): void => void (this.readError = error);
    const { path, only } = this.#options;
    const options = { path, signal, onReadError, fallsBack: only !== 'ask' };
    for await (const choice of candidates(this.source, scripts, options)) {
      signal.throwIfAborted();
      const { script } = await this.#load(choice);
      signal.throwIfAborted();
      const outcome = await this.#worker.request({ type: 'detect', script });
      signal.throwIfAborted();
      const error = this.#errorOf(outcome, script.name);
      if (error && (outcome.unreadable || outcome.lost instanceof Error))
        throw withTranslation((t) => t.error(error), Error);
      if (error) this.skipped.push(error);
      else if (outcome.accepted) return { choice, script };
    }
    return undefined;
  }

  /** The worker starts while the script is on its way. */
  async #load(choice: Choice): Promise<Loaded> {
    this.#worker.prepare();
    return { choice, script: await choice.load() };
  }

  /** After the parse, so that its rows do not wait for scripts that are not used. Their errors do not matter. */
  async #findRivals(
    used: RunnableScript,
    scripts: readonly ParserScript[],
    signal: AbortSignal,
  ): Promise<void> {
    if ('rewritten' in used) return;
    const index = scripts.findIndex(({ name, script }) => name === used.name && script === used.script);
    for (const { name, script: text } of scripts.slice(index + 1).filter(isJavaScript)) {
      if (signal.aborted) return;
      const script = { name, script: text };
      this.#workerHasProgram &&= this.#worker.running;
      const { accepted, error } = await this.#worker.request({ type: 'detect', script });
      if (accepted && !error) this.rivals.push(script.name);
    }
  }

  async #step(task: Task): Promise<ScriptError | 'cancelled' | undefined> {
    const program = this.#program!;
    const step = { task, firstId: this.store.length };
    const known = this.#workerHasProgram && this.#worker.running;
    this.#workerHasProgram = true;
    let count = 0;
    let section = ROOT;
    const outcome = await this.#worker.request(
      { type: 'step', step, program: known ? undefined : program },
      (output) => {
        if (output.count >= count) ({ count, section } = output);
        this.#accept(output, program);
      },
    );
    program.steps.push(outcome.cutShort ? { ...step, stopAt: count } : step);
    const error = this.#errorOf(outcome, program.script.name);
    if (error && !this.#disposed && task.type !== 'file') {
      // A step that ended before its first section began has left nothing to mark but that section.
      const first = task.type === 'sections' ? task.fields[0]! : task.type === 'records' ? task.field : ROOT;
      this.store.addError(section === ROOT ? first : section, error);
    }
    return outcome.lost === 'stopped' ? 'cancelled' : error;
  }

  #errorOf({ error, lost, unreadable, readError }: Outcome, script: string): ScriptError | undefined {
    const place = { script, offset: this.offset };
    if (unreadable) {
      this.readError = readError ?? changedOnDisk(this.source.name);
      return stoppedBy(this.readError, place);
    }
    if (lost === 'hung')
      return { message: limitMessage('time', this.#worker.limits), limit: 'time', ...place };
    return lost ? stoppedBy(lost === 'stopped' ? CANCELLED : lost, place) : error;
  }

  #accept({ batch, patches, notes, offset }: Output, program: Program): void {
    if (batch) this.store.append(batch);
    for (const patch of patches) this.store.patch(patch);
    for (const note of notes) this.#note(note, program);
    this.offset = offset;
    this.#changed();
  }

  #note(note: Note, program: Program): void {
    const { light, dark } = this.colors;
    if (note.type === 'log') this.logs.push({ message: note.message, line: note.line });
    else if (note.type === 'header') this.showsHeader = true;
    else if (note.type === 'file') this.#madeParts = note.parts;
    else if (note.type === 'parameter') this.parameters.push(note.parameter);
    else if (note.type === 'pixels') this.#draw(note.id, note.pixels);
    else if (note.type === 'clock') program.clock.push(note.reading);
    else this.colors = { light: { ...light, ...note.light }, dark: { ...dark, ...note.dark } };
  }

  #draw(id: number, pixels: Pixels): void {
    this.pixels.set(id, pixels);
    this.store.resizeCanvas(id, pixels);
  }

  #changed(): void {
    if (!this.#disposed) this.#options.onChange?.();
  }
}
