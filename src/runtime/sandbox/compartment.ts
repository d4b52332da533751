import 'ses';
import { ScriptSyntaxError, SOURCE_URL, type Rewritten } from './rewritten.js';
import type { Position } from './source-edits.js';

declare const getStackString: (error: unknown) => string;

/** Freezes the built-ins of this worker. It must never run in a page, whose own code it would break. */
export function lockWorkerDown(): void {
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval -- only to learn whether SES will be able to
    new Function('');
  } catch {
    throw new Error(
      "The page's Content-Security-Policy must allow 'unsafe-eval' in script-src, or the page must host " +
        'dist/worker.js, serve it without that policy, and name it in configure({ workerUrl }).',
    );
  }
  // The script's frame has to be among those that an error keeps.
  Object.assign(Error, { stackTraceLimit: 50 });
  lockdown({
    // Lets scripts give their own objects a `toString` or a `name`.
    overrideTaming: 'severe',
    localeTaming: 'unsafe',
    stackFiltering: 'verbose',
    consoleTaming: 'unsafe',
    errorTrapping: 'none',
    unhandledRejectionTrapping: 'none',
    reporting: 'none',
  });
}

const FRAME = new RegExp(`${SOURCE_URL}:(\\d+):(\\d+)`);

function positionInCode(error: Error & Partial<Position>): Position | undefined {
  const frame = FRAME.exec(getStackString(error) || String(error.stack));
  if (frame) return { line: +frame[1]!, column: +frame[2]! };
  // WebKit's stacks have no places in evaluated code. An error that was made there has its own, and no URL.
  const { line, column } = error;
  return typeof line === 'number' && typeof column === 'number' && !('sourceURL' in error)
    ? { line, column }
    : undefined;
}

/** The columns of minified code say nothing about its readable text. */
const startOfLine = ({ line }: Position): Position => ({ line, column: 1 });

/** A script that is ready to run any number of times, each with nothing left from the last. */
export class SandboxedScript {
  readonly #rewritten: Rewritten;

  constructor(rewritten: Rewritten) {
    this.#rewritten = rewritten;
  }

  get hasAsync(): boolean {
    return this.#rewritten.hasAsync;
  }

  mentions(name: string): boolean {
    return this.#rewritten.names.includes(name);
  }

  run(hooks: object, globals: Record<string, unknown>): void {
    const compartment = new Compartment();
    const { globalThis: global } = compartment;
    for (const key of Reflect.ownKeys(global)) Reflect.deleteProperty(global, key);
    const { code, names } = this.#rewritten;
    // `eval` is renamed and undefined, so the check for it could only refuse innocent strings.
    const main = compartment.evaluate(code, { __rejectSomeDirectEvalExpressions__: false }) as (
      ...values: unknown[]
    ) => void;
    main(hooks, ...names.map((name) => (Object.hasOwn(globals, name) ? globals[name] : undefined)));
  }

  /** Takes the place that the rewriter noted of a `throw`. */
  positionOfThrow(noted: Position): Position {
    return this.#rewritten.edits ? noted : startOfLine(noted);
  }

  /** The place in the script's own text at which an error was made. */
  positionOf(error: unknown): Position | undefined {
    if (error instanceof ScriptSyntaxError) return error.position;
    const position = error instanceof Error ? positionInCode(error) : undefined;
    return position && (this.#rewritten.edits?.originalPosition(position) ?? startOfLine(position));
  }
}
