import type { ByteRange } from '../../sources/byte-source.js';
import type { Limits } from '../../workers/settings.js';
import { withCallHints } from '../api/arguments.js';
import { canvasApi, Canvases } from '../api/canvas.js';
import { Cursor, cursorApi } from '../api/cursor.js';
import { dataApi } from '../api/data-getters.js';
import { DescriptionHost } from '../api/description.js';
import { displayApi } from '../api/display.js';
import { Fields } from '../api/fields.js';
import { Log, logApi } from '../api/log.js';
import { MadeFiles } from '../api/made-files.js';
import { numberApi } from '../api/number-getters.js';
import { Registration } from '../api/registration.js';
import { rowApi } from '../api/rows.js';
import { Sections, type Work } from '../api/sections.js';
import { settingsApi } from '../api/settings.js';
import type { Done, FileInfo, Program, Step, Task } from '../protocol.js';
import { createBuiltins, replayedClock } from '../sandbox/builtins.js';
import { SandboxedScript } from '../sandbox/compartment.js';
import { Guard, HALTED } from '../sandbox/guard.js';
import type { Rewrite } from '../sandbox/rewritten.js';
import type { ScriptError } from '../script.js';
import type { FilePages } from './file-pages.js';
import { Outbox } from './outbox.js';

export interface RunInput {
  file: FileInfo;
  pages: FilePages;
  limits: Limits;
  /** Absent in the worker for built-in formats, which come rewritten. */
  rewrite?: Rewrite;
}

const AFTER_AWAIT = 'A parser cannot wait, so it ends at `await`. Leave out `async` and `await`.';

const compiled = new WeakMap<Program, SandboxedScript>();

/** One life of a script, from its first line. A replay is a new Run. */
export class Run {
  readonly guard: Guard;
  readonly outbox: Outbox;
  readonly #program: Program;
  readonly #rewrite?: Rewrite;
  readonly #cursor: Cursor;
  readonly #sections: Sections;
  readonly #files: MadeFiles;
  readonly #description?: DescriptionHost;
  readonly #canvases: Canvases;
  readonly #registration: Registration;
  readonly #log: Log;
  readonly #globals: Record<string, unknown>;
  /** Whether the latest step came to its end with no halt. */
  #finished = false;

  constructor({ file, pages, limits, rewrite }: RunInput, program: Program) {
    const guard = (this.guard = new Guard(limits));
    const cursor = (this.#cursor = new Cursor(pages, guard));
    const outbox = (this.outbox = new Outbox(guard, () => cursor.offset));
    const fields = new Fields(cursor, outbox, guard);
    const clock = replayedClock(program.clock, (reading) => outbox.aside({ type: 'clock', reading }));
    this.#program = program;
    this.#rewrite = rewrite;
    this.#sections = new Sections(fields, (thrown) => this.#describe(thrown));
    this.#files = new MadeFiles(fields);
    const description = 'description' in program.script && program.script.description;
    if (description) this.#description = new DescriptionHost(description, fields);
    this.#canvases = new Canvases(fields);
    this.#registration = new Registration(file, cursor);
    const log = (this.#log = new Log(outbox, guard));
    const api = withCallHints({
      ...this.#registration.api(),
      ...cursorApi(cursor),
      ...numberApi(cursor),
      ...dataApi(cursor, log),
      ...rowApi(fields, this.#sections, this.#files),
      ...displayApi(fields, log),
      ...canvasApi(this.#canvases),
      ...settingsApi(fields, program.parameters),
      ...logApi(log),
    });
    this.#globals = { ...createBuiltins(program.seed, clock), ...api, ...this.#description?.api() };
  }

  get hasAsync(): boolean {
    return compiled.get(this.#program)?.hasAsync ?? false;
  }

  /** The error for the first of the things that `async` functions threw in the latest step. */
  errorOfRejections(reasons: unknown[]): ScriptError | undefined {
    // An `async` function passes a halt on as a rejection. With none in the step, the halt met it after an `await`.
    const own = reasons.filter((reason) => this.#finished || reason !== HALTED);
    return own.length === 0 ? undefined : this.#describe(own[0] === HALTED ? AFTER_AWAIT : own[0]);
  }

  /** Asks the script whether the file is one of its own. */
  detect(): Done {
    let accepted = false;
    this.guard.begin();
    this.outbox.begin({ task: { type: 'main' }, firstId: 0 }, Infinity);
    const outcome = this.#outcomeOf(() => {
      accepted =
        !this.#compile().mentions('registerFileType') || this.#registration.detect(() => this.#main());
    });
    this.#end();
    return { ...outcome, accepted };
  }

  /** `alreadySent` is Infinity for a step that an earlier run finished. */
  *perform(step: Step, alreadySent: number): Generator<ByteRange, Done> {
    const { guard, outbox } = this;
    // A replay repeats what fitted in the limit once, so a slower second time must not change it.
    const timed = alreadySent !== Infinity;
    guard.begin(timed);
    outbox.begin(step, alreadySent);
    const work = this.#work(step.task);
    let outcome: Done = { type: 'done' };
    while (!guard.halt) {
      let wanted: ByteRange | undefined;
      outcome = this.#outcomeOf(() => (wanted = work.next().value ?? undefined));
      if (!wanted || guard.halt) break;
      guard.close();
      yield wanted;
      guard.begin(timed);
    }
    if (guard.halt?.reason !== 'miss') this.#canvases.send();
    if (timed) outbox.flush();
    this.#end();
    return outcome;
  }

  #end(): void {
    this.#finished = !this.guard.halt;
    // Whatever the script left in the microtask queue can make no output.
    this.guard.close();
  }

  *#work(task: Task): Work {
    if (task.type === 'main') this.#main();
    else if (task.type === 'file') this.#files.make(task.field);
    else if (task.type === 'sections') yield* this.#sections.open(task.fields, task.deep);
    else yield* this.#sections.openRecords(task.field, task.blocks, task.deep);
  }

  #compile(): SandboxedScript {
    const { script } = this.#program;
    const sandboxed =
      compiled.get(this.#program) ??
      new SandboxedScript(
        'rewritten' in script ? script.rewritten : this.#rewrite!(script.script, Object.keys(this.#globals)),
      );
    compiled.set(this.#program, sandboxed);
    return sandboxed;
  }

  #main(): void {
    const script = this.guard.untimed(() => this.#compile());
    const names = Object.keys(this.#globals);
    const hooks = this.guard.createHooks(names, (name, line) => this.#log.unsetName(name, line, names));
    script.run(hooks, this.#globals);
  }

  #outcomeOf(part: () => void): Done {
    let error: ScriptError | undefined;
    try {
      part();
    } catch (thrown) {
      if (!this.guard.halt) error = this.#describe(thrown);
    }
    const reason = this.guard.halt?.reason;
    if (reason === 'limit') error = this.#describe(undefined);
    const unreadable = reason === 'miss';
    return { type: 'done', error, unreadable, cutShort: unreadable || error?.limit === 'time' };
  }

  #describe(thrown: unknown): ScriptError {
    const script = compiled.get(this.#program);
    const offset = script && this.#cursor.nextByte;
    const error = { ...this.guard.describe(script, thrown), script: this.#program.script.name, offset };
    return this.#description?.blame(error) ?? error;
  }
}
