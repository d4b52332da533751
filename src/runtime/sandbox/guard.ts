import type { Limits } from '../../workers/settings.js';
import { limitMessage } from '../limit-message.js';
import type { Missing } from '../protocol.js';
import type { ScriptError } from '../script.js';
import type { SandboxedScript } from './compartment.js';
import { overrideHooks } from './overrides.js';
import { ScriptSyntaxError } from './rewritten.js';
import type { Position } from './source-edits.js';
import { unknownNameMessage } from './unknown-name.js';

/** Why a run may not go on. */
export type Halt =
  | { reason: 'miss'; missing: Missing }
  | { reason: 'limit'; limit: keyof Limits; site: Error }
  | { reason: 'stop' };

export const HALTED = Object.freeze({});
const TICKS_PER_LOOK = 256;
const PULSE_MS = 30;
const MESSAGE_LENGTH = 2000;

/**
 * Holds one run to its limits. A halt is thrown, and stays in force: a script can catch it, but its next loop, call
 * or output throws it again.
 */
export class Guard {
  halt?: Halt;
  /** The line of the latest call that makes output. */
  line = 0;
  /** Called every few milliseconds of a run. */
  onPulse?: () => void;
  /** The most that `within` was asked about, which hints at the memory that the run has taken. */
  largestAmount = 0;
  #fuel = 0;
  #depth = 0;
  #deadline = Infinity;
  #nextPulse = 0;
  #thrown?: { value: unknown; position: Position };

  constructor(readonly limits: Limits) {}

  get timeLeft(): number {
    return Math.min(this.limits.time, this.#deadline - performance.now());
  }

  /** False while a step that has ended before is replayed. */
  get timed(): boolean {
    return this.#deadline < Infinity;
  }

  /** Starts a pass, with the whole time limit before it. */
  begin(timed = true): void {
    this.halt = undefined;
    this.#depth = 0;
    this.#deadline = timed ? performance.now() + this.limits.time : Infinity;
  }

  /** Runs something whose time is not the script's. */
  untimed<T>(wait: () => T): T {
    const start = performance.now();
    const result = wait();
    this.#deadline += performance.now() - start;
    return result;
  }

  /** Ends the pass without a throw, for callers outside the script. */
  close(halt: Halt = { reason: 'stop' }): void {
    this.halt ??= halt;
    this.#fuel = 0;
  }

  stop(halt: Halt): never {
    this.close(halt);
    // eslint-disable-next-line @typescript-eslint/only-throw-error -- an Error would cost a stack trace each time
    throw HALTED;
  }

  exceed(limit: keyof Limits): never {
    this.stop(this.halt ?? { reason: 'limit', limit, site: new Error() });
  }

  within(limit: keyof Limits, amount: number): void {
    if (amount > this.limits[limit]) this.exceed(limit);
    if (amount > this.largestAmount) this.largestAmount = amount;
  }

  tick(): void {
    if (--this.#fuel < 0) this.look();
  }

  look(): void {
    if (this.halt) this.stop(this.halt);
    this.#fuel = TICKS_PER_LOOK;
    const now = performance.now();
    if (now > this.#deadline) this.exceed('time');
    if (now < this.#nextPulse) return;
    this.#nextPulse = now + PULSE_MS;
    this.onPulse?.();
  }

  /** The functions that the rewritten script calls. `onUnset` hears of each read of a name that is never assigned. */
  createHooks(knownNames: readonly string[], onUnset?: (name: string, line: number) => void): object {
    const sloppyThis = {};
    return Object.freeze({
      ...overrideHooks(),
      unset: (name: string, line: number) => void onUnset?.(name, line),
      tick: () => this.tick(),
      depth: () => this.#depth,
      enter: () => {
        this.tick();
        if (this.#depth >= this.limits.callDepth) this.exceed('callDepth');
        return this.#depth++;
      },
      leave: (depth: number, result: unknown) => {
        this.#depth = depth;
        return result;
      },
      at: (line: number, callee: unknown) => {
        this.line = line;
        return callee;
      },
      known: (value: unknown, name: string) => {
        if (value === undefined) throw new TypeError(unknownNameMessage(name, knownNames));
        return value;
      },
      thrown: (line: number, column: number, value: unknown) => {
        this.#thrown = { value, position: { line, column } };
        return value;
      },
      settable: (value: unknown) =>
        value === undefined || typeof value === 'object' || typeof value === 'function' ? value : {},
      self: (value: unknown) => value ?? sloppyThis,
    });
  }

  /** Runs part of a script, and gives what it threw, if anything. A halt is not caught. */
  contain(part: () => void): { thrown: unknown } | undefined {
    const depth = this.#depth;
    try {
      part();
      return undefined;
    } catch (thrown) {
      if (this.halt) throw thrown;
      this.#depth = depth;
      return { thrown };
    }
  }

  /** The error for the limit that halted the pass, or else for what the script threw. */
  describe(script: SandboxedScript | undefined, thrown?: unknown): Omit<ScriptError, 'script'> {
    if (this.halt?.reason === 'limit') {
      const { limit, site } = this.halt;
      return { message: limitMessage(limit, this.limits), limit, ...script?.positionOf(site) };
    }
    if (thrown instanceof ScriptSyntaxError)
      return { message: `Syntax error: ${thrown.message}`, ...thrown.position };
    const throwSite = this.#thrown?.value === thrown ? this.#thrown?.position : undefined;
    let message = 'The script threw a value that cannot be shown.';
    let position = throwSite && script?.positionOfThrow(throwSite);
    try {
      // Either line can run the script's own code, and so throw.
      position = script?.positionOf(thrown) ?? position;
      message = String((thrown as Partial<Error> | undefined)?.message ?? thrown).slice(0, MESSAGE_LENGTH);
    } catch {
      // The message above stands.
    }
    if (/^(Maximum call stack size|too much recursion)/.test(message)) {
      return {
        message: "Stopped at the recursion limit of the browser's call stack.",
        limit: 'callDepth',
        ...position,
      };
    }
    if (/^(Invalid string length|Invalid count value|allocation size overflow|repeat count)/.test(message)) {
      return {
        message: "Stopped at the browser's limit for the length of a string.",
        limit: 'textLength',
        ...position,
      };
    }
    return { message: withoutHooks(message), ...position };
  }
}

/** Engines quote the failing expression, which is the rewritten one. */
const withoutHooks = (message: string): string =>
  message.replace(/\$\$_*\.self\(\.\.\.\)/g, 'this').replace(/\$\$_*\.\w+\(\.\.\.\)/g, '(…)');
