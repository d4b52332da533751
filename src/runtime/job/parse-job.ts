import { installCodec, uninstallCodecs } from '../codecs/installed.js';
import type { Done, Missing, Program, Request, RunnableScript, Step, Supply, ToWorker } from '../protocol.js';
import { lockWorkerDown } from '../sandbox/compartment.js';
import type { Rewrite } from '../sandbox/rewritten.js';
import { FilePages } from './file-pages.js';
import { PassClock } from './pass-clock.js';
import { Rejections } from './rejections.js';
import { Run, type RunInput } from './run.js';

/** A worker that is idle may be slow to collect its garbage. One that ends frees it at once. */
const MUCH_MEMORY = 16 * 1024 * 1024;
const UNREADABLE: Done = { type: 'done', unreadable: true, cutShort: true };

/** The worker's side of a parse: performs steps, and replays them all when one meets a missing page or codec. */
class ParseJob {
  onSupply?: (supply: Supply) => void;
  worn = false;
  readonly input: RunInput;
  readonly #rejections = new Rejections();
  readonly #clock: PassClock;
  #program?: Program;
  #run?: Run;

  constructor({ file, limits, rewrite }: Omit<RunInput, 'pages'>) {
    this.#clock = new PassClock(limits.time);
    this.input = { file, limits, rewrite, pages: new FilePages(file, this.#clock) };
  }

  async answer(request: Request): Promise<Done> {
    this.#clock.beginRequest();
    if (request.type === 'detect') return this.#detect(request.script);
    const program = (this.#program = request.program ?? this.#program!);
    const step = request.step;
    let sent = 0;
    for (;;) {
      const run = (this.#run ??= await this.#replay(program));
      if (!run) return UNREADABLE;
      const done = await this.#perform(run, step, sent);
      sent = Math.max(sent, run.outbox.count);
      const { halt } = run.guard;
      // A run that ran out of time before it caught up lacks sections that the page already shows.
      if (halt?.reason === 'miss' || run.outbox.count < sent) this.#run = undefined;
      if (halt?.reason === 'miss' && (await this.#fetch(halt.missing))) continue;
      program.steps.push(done.cutShort ? { ...step, stopAt: sent } : step);
      return done;
    }
  }

  async #detect(script: RunnableScript): Promise<Done> {
    const program = { script, parameters: new Map(), seed: 0, clock: [], steps: [] };
    for (;;) {
      const run = new Run(this.input, program);
      const done = await this.#conclude(run, run.detect());
      const { halt } = run.guard;
      if (halt?.reason !== 'miss' || !(await this.#fetch(halt.missing))) return done;
    }
  }

  /** A run that has been through the steps so far. Pages can be missing if another worker made those. */
  async #replay(program: Program): Promise<Run | undefined> {
    const run = new Run(this.input, program);
    for (const step of program.steps) {
      await this.#perform(run, step, Infinity);
      const { halt } = run.guard;
      if (halt?.reason === 'miss')
        return (await this.#fetch(halt.missing)) ? this.#replay(program) : undefined;
    }
    return run;
  }

  async #perform(run: Run, step: Step, alreadySent: number): Promise<Done> {
    const { pages, file, limits } = this.input;
    const work = run.perform(step, alreadySent);
    for (;;) {
      const next = work.next();
      if (next.done) return this.#conclude(run, next.value);
      // A section that no earlier run has begun.
      if (run.outbox.count >= alreadySent) this.#clock.beginPass();
      // A page's worth at most: a section over a gigabyte may only read its header.
      const length = Math.min(next.value.length, file.pageSize);
      const range = pages.missing({ offset: next.value.offset, length }, run.guard);
      if (!range || pages.held + range.length > limits.fetchedBytes) continue;
      run.outbox.flush();
      // If this fails, the section finds out for itself whether it needs the bytes.
      await this.#fetch(range);
    }
  }

  async #conclude(run: Run, done: Done): Promise<Done> {
    const memory = Math.max(this.input.pages.held, run.outbox.bytes, run.guard.largestAmount);
    this.worn ||= run.hasAsync || done.error?.limit !== undefined || memory > MUCH_MEMORY;
    if (!run.hasAsync) return done;
    const reasons = await this.#rejections.take();
    return done.error || done.unreadable ? done : { ...done, error: run.errorOfRejections(reasons) };
  }

  async #fetch(missing: Missing): Promise<boolean> {
    postMessage({ type: 'need', ...missing });
    const supply = new Promise<Supply>((resolve) => (this.onSupply = resolve));
    const { bytes, blob, codec } = await this.#clock.waitFor(supply);
    if ('codec' in missing) {
      if (codec) await this.#clock.waitFor(installCodec(codec));
      return codec !== undefined;
    }
    if (bytes) this.input.pages.add(missing.offset, bytes);
    this.input.pages.local = blob;
    return bytes !== undefined;
  }
}

/** Without `rewrite`, it runs only built-in formats. */
export function startParseJob(rewrite?: Rewrite): void {
  lockWorkerDown();
  let job: ParseJob | undefined;
  // The answer leaves in a task of its own, so a script that floods the microtask queue is seen to hang.
  const { port1: answers, port2: nextTask } = new MessageChannel();
  nextTask.onmessage = ({ data }) => postMessage(data);
  onmessage = ({ data }: MessageEvent<ToWorker>) => {
    if (data.type === 'forget') {
      job = undefined;
      uninstallCodecs();
    } else if (data.type === 'file') job = new ParseJob({ ...data, rewrite });
    else if (data.type === 'bytes') job!.onSupply?.(data);
    else job!.answer(data).then((done) => answers.postMessage({ ...done, worn: job!.worn }), reportError);
  };
}
