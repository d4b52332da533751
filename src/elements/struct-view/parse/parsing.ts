import type { ScriptInput } from '../../../extensions/extension.js';
import { FORMATS } from '../../../formats/index.js';
import { filePathOf } from '../../../runtime/file-path.js';
import { nameContent, type Naming } from '../../../runtime/identify/name-content.js';
import { ParseSession } from '../../../runtime/parse-session.js';
import type { ParameterValue, ParserScript, ScriptError } from '../../../runtime/script.js';
import type { ByteDocument } from '../../../state/document.js';
import { holdIdleWorkers } from '../../../workers/idle-workers.js';
import { ElementEvent } from '../../shared/events.js';
import type { Notices } from '../../shared/notices.js';
import {
  ParseCompleteEvent,
  ParseErrorEvent,
  ParserLogEvent,
  type FormatInfo,
} from '../../shared/parse-events.js';
import { loadScripts, type LoadedScripts } from './load-scripts.js';

/** Keystrokes that follow one another this closely cause one parse. */
const EDIT_PAUSE_MS = 120;

/** While changes keep coming, a parse is left to finish at least this often. */
const LONGEST_STALE_MS = 1000;

export interface ParsingOptions {
  format?: string | null;
  importRoot?: string | null;
  parameters?: Readonly<Record<string, ParameterValue>> | null;
}

export interface ParsingHooks {
  options(): ParsingOptions;
  fire(event: Event): void;
  /** Resolves once the element has fired `source-load`. */
  ready(): Promise<unknown>;
  /** The bytes have changed, and will be parsed again. */
  onEdit(): void;
  onReadError(error: Error, retry: () => void): void;
  /** Shows a parse from its start, or none. */
  show(session: ParseSession | undefined): void;
  /** Shows a finished parse in place of the last, as that was left. */
  replace(session: ParseSession, signal: AbortSignal): Promise<void>;
  changed(): void;
}

/** Keeps one parse going for a document, and the element's scripts, format and parameters, and fires its events. */
export class Parsing {
  /** The latest. While it repeats an earlier parse, the table still shows that one. */
  session?: ParseSession;
  /** Until the top-level pass has ended and is shown. */
  running?: Promise<void>;
  /** Of scripts that could not be fetched. */
  failures: ScriptError[] = [];
  /** What the file is, where no format has accepted it. */
  naming?: Naming;
  #document?: ByteDocument;
  /** What scripts get as the file's path. */
  #path = '';
  #inputs: readonly ScriptInput[] = [];
  #options = '';
  #importRoot = '';
  #scripts?: LoadedScripts;
  #importing = new AbortController();
  #controller?: AbortController;
  #unsubscribe?: () => void;
  #suspended = false;
  /** When the first change came that no finished parse has seen. */
  #staleSince?: number;
  #overtaken = false;
  #advice = '';

  constructor(
    readonly notices: Notices,
    readonly hooks: ParsingHooks,
  ) {}

  get formats(): FormatInfo[] {
    const own = this.#inputs.map(({ name }) => ({ name, label: name }));
    return [...own, ...FORMATS.map(({ id, label }) => ({ name: id, label }))];
  }

  /** Those that could be loaded. */
  get scripts(): readonly ParserScript[] {
    return this.#scripts?.scripts ?? [];
  }

  update(document: ByteDocument | undefined, inputs: readonly ScriptInput[]): void {
    const { format, parameters } = this.hooks.options();
    const importRoot = String(this.hooks.options().importRoot ?? '').trim();
    const options = JSON.stringify([format || '', parameters ?? {}, importRoot]);
    const same = document === this.#document && inputs === this.#inputs && options === this.#options;
    if (same && !this.#suspended) return;
    // A program that links two views gives this one the other's `activeSource` after the first edit.
    const sameFile =
      document !== undefined &&
      [document.edits.original, document.origin].includes(this.#document?.origin ?? document);
    if (inputs !== this.#inputs || importRoot !== this.#importRoot) this.#forgetScripts();
    this.#importRoot = importRoot;
    if (document !== this.#document || this.#suspended) {
      this.#unsubscribe?.();
      this.#unsubscribe = document?.subscribe(() => (this.hooks.onEdit(), this.#onChange()));
    }
    if (document && !sameFile) this.#path = filePathOf(document.origin);
    [this.#document, this.#inputs, this.#options, this.#suspended] = [document, inputs, options, false];
    this.#start(sameFile);
  }

  reload(): void {
    this.#forgetScripts();
    this.#start(true);
  }

  cancel(): void {
    this.session?.cancel();
  }

  /** Leaves no request or listener, and soon no worker. The next `update` parses again. */
  suspend(): void {
    this.#suspended = true;
    // Until a script is chosen, imports may be on their way.
    if (!this.session?.choice || this.running) this.#forgetScripts();
    this.#stop();
    this.#unsubscribe?.();
    this.#unsubscribe = undefined;
    holdIdleWorkers(this, false);
  }

  #forgetScripts(): void {
    this.#scripts = undefined;
    this.#importing.abort();
    this.#importing = new AbortController();
  }

  #onChange(): void {
    this.#staleSince ??= performance.now();
    if (this.running && performance.now() - this.#staleSince > LONGEST_STALE_MS) this.#overtaken = true;
    else this.#start(true, EDIT_PAUSE_MS);
  }

  #stop(): void {
    this.#overtaken = false;
    this.#controller?.abort();
    this.session?.dispose();
    this.running = undefined;
  }

  #start(keepView: boolean, delay = 0): void {
    this.#stop();
    const { signal } = (this.#controller = new AbortController());
    keepView &&= this.session !== undefined;
    if (!keepView) {
      this.session = undefined;
      this.#advise([]);
      this.hooks.show(undefined);
    }
    holdIdleWorkers(this, this.#document !== undefined && !this.#suspended);
    if (!this.#document) return;
    this.running = this.#run(this.#document, keepView, delay, signal);
    this.notices.track(this.running);
    this.hooks.changed();
  }

  async #run(document: ByteDocument, keepView: boolean, delay: number, signal: AbortSignal): Promise<void> {
    const { notices, hooks } = this;
    // Either way, `source-load` is fired first.
    await (delay > 0 ? new Promise((resolve) => setTimeout(resolve, delay)) : hooks.ready());
    if (signal.aborted) return;
    const fresh = !this.#scripts;
    const importing = { root: this.#importRoot, signal: this.#importing.signal };
    const loaded = await (this.#scripts ?? loadScripts(this.#inputs, signal, importing));
    if (signal.aborted) return;
    this.#scripts = loaded;
    this.failures = loaded.failures;
    notices.clear('read');
    for (const failure of fresh ? loaded.failures : []) hooks.fire(new ParseErrorEvent(failure));
    if (signal.aborted) return;

    hooks.fire(new ElementEvent('parse-start'));
    if (signal.aborted) return;
    const [options, report] = [hooks.options(), this.#reporter()];
    const session: ParseSession = new ParseSession(document.current, {
      scripts: loaded.scripts,
      format: options.format || undefined,
      path: this.#path,
      parameters: new Map(Object.entries(options.parameters ?? {})),
      onChange: () => report(session),
    });
    this.session = session;
    if (!keepView) this.hooks.show(session);
    await session.started;
    const isUnknown =
      !session.choice && session.store.length === 0 && session.source.size > 0 && !signal.aborted;
    // Without a name, the file is still shown, as one of an unknown format.
    const naming = isUnknown
      ? await nameContent(session.source, undefined, signal).catch(() => undefined)
      : undefined;
    if (!signal.aborted) this.naming = naming;
    if (keepView && !signal.aborted) await this.hooks.replace(session, signal);
    if (signal.aborted) return;
    this.running = this.#staleSince = undefined;
    this.hooks.changed();
    const { choice, store, rivals } = session;
    const used = choice?.name ?? '';
    const rivalry =
      rivals.length > 0
        ? notices.t('rivalScripts', { used, scripts: notices.t.list([used, ...rivals]) })
        : [];
    this.#advise(loaded.warnings.map((warning) => warning(notices.t)).concat(rivalry));
    hooks.fire(new ParseCompleteEvent(choice?.name ?? null, store.rowCount, store.errors[0]));
    if (this.#overtaken && !signal.aborted) this.#onChange();
  }

  /** A notice that was dismissed does not come back with each edit. */
  #advise(messages: string[]): void {
    const message = messages.join(' ');
    if (message === this.#advice) return;
    this.#advice = message;
    if (message) this.notices.show('scripts', { message });
    else this.notices.clear('scripts');
  }

  /** Fires an event for each error and log line that is new since the last call. */
  #reporter(): (session: ParseSession) => void {
    const { hooks } = this;
    let [skipped, errors, logs] = [0, 0, 0];
    let readError: Error | undefined;
    return (session) => {
      const { store, choice } = session;
      while (skipped < session.skipped.length) hooks.fire(new ParseErrorEvent(session.skipped[skipped++]!));
      while (logs < session.logs.length) {
        const { line, message } = session.logs[logs++]!;
        hooks.fire(new ParserLogEvent(choice!.name, line, message));
      }
      while (errors < store.errors.length) hooks.fire(new ParseErrorEvent(store.errors[errors++]!));
      if (session.readError !== readError)
        hooks.onReadError((readError = session.readError!), () => this.#start(true));
      this.hooks.changed();
    };
  }
}
