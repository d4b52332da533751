import type { Outbox } from '../job/outbox.js';
import { describeLimit } from '../limit-message.js';
import type { Guard } from '../sandbox/guard.js';
import { unknownNameMessage } from '../sandbox/unknown-name.js';
import { toText, type Api } from './arguments.js';

/** The lines of `dbgLog`, and hints to the script's author. A full log does not end the parse. */
export class Log {
  #lines = 0;
  readonly #hints = new Set<string>();
  readonly #unsetNames = new Set<string>();

  constructor(
    readonly outbox: Outbox,
    readonly guard: Guard,
  ) {}

  add(line: number, text: () => string): void {
    const { outbox, guard } = this;
    const most = guard.limits.logLines;
    if (this.#lines > most) return guard.tick();
    const message =
      this.#lines + 1 > most
        ? `Further lines are left out: the log is at ${describeLimit('logLines', guard.limits)}.`
        : text();
    guard.within('textLength', message.length);
    outbox.spend(message.length);
    outbox.note({ type: 'log', message, line });
    this.#lines++;
  }

  unsetName(name: string, line: number, known: readonly string[]): void {
    // Not left to `hint`, since looking for a similar name is slow.
    if (this.#unsetNames.has(name)) return;
    this.hint(`A name that is never assigned reads as undefined. ${unknownNameMessage(name, known)}`, line);
    this.#unsetNames.add(name);
  }

  /** Says a thing once, however often the script does it. */
  hint(message: string, line: number): void {
    if (this.#hints.has(message)) return;
    this.add(line, () => message);
    this.#hints.add(message);
  }
}

function logText(value: unknown): string {
  const plain =
    Array.isArray(value) || (value instanceof Object && value.toString === Object.prototype.toString);
  try {
    return plain
      ? JSON.stringify(value, (_, item: unknown) => (typeof item === 'bigint' ? `${item}` : item))
      : toText(value);
  } catch {
    // A cycle.
    return toText(value);
  }
}

export const logApi = (log: Log): Api => ({
  dbgLog: (...values) => log.add(log.guard.line, () => values.map(logText).join(' ')),
});
