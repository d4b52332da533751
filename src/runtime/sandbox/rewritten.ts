// What rewrite.ts makes, apart from it so that the worker for built-in formats needs no JavaScript parser.
import type { Position, SourceEdits } from './source-edits.js';

export const SOURCE_URL = 'sandboxed-script.js';

export class ScriptSyntaxError extends SyntaxError {
  constructor(
    message: string,
    readonly position: Position,
  ) {
    super(message);
  }
}

export interface Rewritten {
  /** An expression: a function that takes the hooks and then a value for each of `names`, and runs the script. */
  code: string;
  /** Every variable that the script mentions. Those that it does not declare are its globals. */
  names: string[];
  hasAsync: boolean;
  /** Absent for a built-in format, whose code is minified but stands on the lines of its readable text. */
  edits?: SourceEdits;
}

/** Throws a ScriptSyntaxError. */
export type Rewrite = (text: string, globalNames: readonly string[]) => Rewritten;
