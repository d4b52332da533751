import type { InspectorContext, ScriptInput } from '../extensions/extension.js';
import type { ScriptError } from '../runtime/script.js';
import type { Draft } from './drafts.js';
import { importOf } from './imports.js';

/** Keystrokes that follow one another this closely cause one parse. */
const TYPING_PAUSE_MS = 250;

export type Verdict = 'accepted' | 'declined' | 'failed' | 'other-format';

/** `line` and `column` are the editor's. */
export type Problem = Pick<ScriptError, 'message' | 'line' | 'column' | 'offset'>;

/** For as long as the panel is open: has the inspector parse with the draft, and gathers the errors of the latest parse. */
export class LiveParse {
  #errors: ScriptError[] = [];
  /** Whether the script accepts the file, or why it could not tell. */
  #answer?: boolean | ScriptError;
  #question?: Promise<boolean | ScriptError>;
  /** False once a parse has ended: the next may be about other bytes, and needs an answer of its own. */
  #askedForThisParse = false;
  #script?: ScriptInput;
  #edited = false;
  #otherFormat = true;
  #pause?: ReturnType<typeof setTimeout>;

  constructor(
    readonly context: InspectorContext,
    readonly onChange: () => void,
  ) {
    const { element, signal } = context;
    const onError = ({ error }: HTMLElementEventMap['parse-error']): void => {
      this.#errors.push(error);
      onChange();
    };
    element.addEventListener('parse-start', () => (this.#errors = []), { signal });
    element.addEventListener('parse-error', onError, { signal });
    element.addEventListener('parse-complete', ({ format }) => this.#complete(format), { signal });
    signal.addEventListener('abort', () => {
      clearTimeout(this.#pause);
      // The user's work goes on serving the file behind other panels. A mere template should not stay.
      if (!this.#edited) void context.tryParser(null);
    });
  }

  get problems(): Problem[] {
    if (this.#otherFormat) return [];
    const [errors, answer] = [this.#errors, this.#answer];
    // A syntax error, for one, stops both the parse and the question.
    const isNews =
      typeof answer === 'object' &&
      !errors.some(({ line, message }) => line === answer.line && message === answer.message);
    return (isNews ? [...errors, answer] : errors).map(({ script, line, column, message, offset }) =>
      !line || script === this.#script?.name
        ? { message, line, column, offset }
        : { message: `${script}, line ${line}: ${message}`, offset },
    );
  }

  /** Absent until it is known. */
  get verdict(): Verdict | undefined {
    if (this.#otherFormat) return 'other-format';
    if (this.problems.length > 0) return 'failed';
    if (this.#askedForThisParse || this.#answer === undefined) return undefined;
    return this.#answer ? 'accepted' : 'declined';
  }

  /** True while the editor is ahead of the inspector, whose lines and columns then no longer fit. */
  get behind(): boolean {
    return this.#pause !== undefined;
  }

  runSoon(draft: Draft): void {
    this.#edited = draft.edited;
    clearTimeout(this.#pause);
    this.#pause = setTimeout(() => this.run(draft), TYPING_PAUSE_MS);
  }

  run(draft: Draft): void {
    if (this.context.signal.aborted) return;
    clearTimeout(this.#pause);
    this.#pause = undefined;
    this.#edited = draft.edited;
    this.#errors = [];
    this.#otherFormat = false;
    this.#askedForThisParse = true;
    const imports: ScriptInput['imports'] = async (path, options) =>
      importOf(draft, path) ?? this.#importOfOriginal(draft.name, path, options);
    // With a new function for its imports it counts as another script, and is parsed even if the text is the same.
    this.#script = { name: draft.name, script: draft.script, imports };
    this.#ask(this.#script);
  }

  /** A copy of one of the page's descriptions imports what that one does. */
  async #importOfOriginal(
    name: string,
    path: string,
    options: { absolute: boolean },
  ): Promise<string | undefined> {
    const original = await this.context.formats.find((format) => format.name === name)?.load();
    return typeof original?.imports === 'function' ? original.imports(path, options) : undefined;
  }

  #complete(format: string | null): void {
    const script = this.#script;
    // An error outside the script, such as an import that cannot be fetched, leaves the parse without a format.
    this.#otherFormat = !script || (format !== script.name && !this.#askedForThisParse);
    if (script && !this.#otherFormat && !this.#askedForThisParse) this.#ask(script);
    this.#askedForThisParse = false;
    this.onChange();
  }

  #ask(script: ScriptInput): void {
    this.#answer = undefined;
    const question = (this.#question = this.context.tryParser(script).catch((error: ScriptError) => error));
    const take = (answer: boolean | ScriptError): void => {
      if (question !== this.#question) return;
      this.#answer = answer;
      this.onChange();
    };
    this.context.waitFor(question.then(take));
  }
}
