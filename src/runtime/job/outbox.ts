import { ROOT, type FieldPatch } from '../field-batch.js';
import type { Note, Output, Step } from '../protocol.js';
import type { Guard } from '../sandbox/guard.js';
import { BatchBuilder, type NewField } from './batch-builder.js';

/** A step's first outputs leave one by one: they show at once, and outlive a worker that hangs in a built-in. */
const EAGER_OUTPUTS = 200;
const BATCH_BYTES = 4 * 1024 * 1024;

/** The output of one run. It counts all of it, and sends what an earlier run has not. */
export class Outbox {
  nextId = 0;
  /** Outputs of the current step. */
  count = 0;
  section = ROOT;
  readonly #guard: Guard;
  readonly #offset: () => number;
  readonly #builder = new BatchBuilder();
  #patches: FieldPatch[] = [];
  #notes: Note[] = [];
  #alreadySent = Infinity;
  #stopAt = Infinity;
  #bytes = 0;
  #bytesAtFlush = 0;

  constructor(guard: Guard, offset: () => number) {
    this.#guard = guard;
    this.#offset = offset;
    guard.onPulse = () => this.flush();
  }

  begin(step: Step, alreadySent: number): void {
    this.nextId = step.firstId;
    this.count = 0;
    this.section = ROOT;
    this.#alreadySent = alreadySent;
    this.#stopAt = step.stopAt ?? Infinity;
    if (this.#stopAt === 0) this.#guard.close();
  }

  get bytes(): number {
    return this.#bytes;
  }

  get replaying(): boolean {
    return this.#alreadySent === Infinity;
  }

  /** Counts memory that the page will have to hold. */
  spend(bytes: number): void {
    if (this.#bytes + bytes > this.#guard.limits.outputBytes) this.#guard.exceed('outputBytes');
    this.#bytes += bytes;
  }

  addField(field: NewField): number {
    this.#guard.tick();
    if (this.nextId >= this.#guard.limits.rows) this.#guard.exceed('rows');
    this.spend(field.name.length + field.value.length + field.description.length + field.hover.length);
    if (this.count >= this.#alreadySent) this.#builder.add(this.nextId, field);
    this.#advance();
    return this.nextId++;
  }

  patch(patch: FieldPatch): void {
    this.#guard.tick();
    const { id, name = '', value = '', description = '', hover = '', warning, fix } = patch;
    this.spend(name.length + value.length + description.length + hover.length + (warning?.length ?? 0));
    // Each byte of a fix is a number in an array.
    if (fix) this.spend(fix.bytes.length * 8);
    if (this.count >= this.#alreadySent) {
      if (!this.#builder.patch(patch)) this.#patches.push(patch);
      else if (warning !== undefined || fix) this.#patches.push({ id, warning, fix });
    }
    this.#advance();
  }

  note(note: Note): void {
    this.#guard.tick();
    if (this.count >= this.#alreadySent) this.#notes.push(note);
    this.#advance();
  }

  /** For what is not part of the script's sequence of outputs. */
  aside(note: Note): void {
    this.#notes.push(note);
  }

  /** Also tells the page's watchdog that the run is alive. */
  flush(): void {
    const batch = this.#builder.take();
    const output: Output = {
      type: 'output',
      batch,
      patches: this.#patches,
      notes: this.#notes,
      count: this.replaying ? 0 : this.count,
      section: this.replaying ? ROOT : this.section,
      offset: this.#offset(),
      timeLeft: this.#guard.timeLeft,
    };
    const columns = [batch?.ranges, batch?.ints, batch?.targets];
    postMessage(output, { transfer: columns.flatMap((column) => column?.buffer ?? []) });
    this.#patches = [];
    this.#notes = [];
    this.#bytesAtFlush = this.#bytes;
  }

  #advance(): void {
    // At once, since what the script did next may be the very thing that hung.
    if (++this.count >= this.#stopAt) this.#guard.stop({ reason: 'stop' });
    if (this.count <= this.#alreadySent) return;
    if (this.count <= EAGER_OUTPUTS || this.#builder.full || this.#bytes - this.#bytesAtFlush > BATCH_BYTES) {
      this.flush();
    }
  }
}
