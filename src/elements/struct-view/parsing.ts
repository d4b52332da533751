import { FORMATS } from '../../formats/index.js';
import { filePathOf } from '../../runtime/file-path.js';
import { ParseSession } from '../../runtime/parse-session.js';
import type { SpareWorker } from '../../runtime/parse-worker.js';
import type { ScriptError } from '../../runtime/script.js';
import type { ByteSource } from '../../sources/byte-source.js';
import { cacheFor } from '../../sources/page-cache.js';
import { ElementEvent } from '../shared/events.js';
import { ParseCompleteEvent, ParseErrorEvent, ParserLogEvent } from '../shared/parse-events.js';
import type { ScriptInput } from '../shared/script-inputs.js';
import type { Host } from './host.js';
import { loadScripts, type LoadedScripts } from './load-scripts.js';
import type { FormatInfo } from './struct-view.js';

/** Keystrokes that follow one another this closely cause one parse. */
const EDIT_PAUSE_MS = 120;

/** While changes keep coming, a parse is left to finish at least this often. */
const LONGEST_STALE_MS = 1000;

const rivalsMessage = (used: string, rivals: string[]): string =>
  `${new Intl.ListFormat('en').format([used, ...rivals])} accept this file. ${used} is used, as it comes first.`;

export interface ParsingDelegate {
  /** Shows a parse from its start, or none. */
  show(session: ParseSession | undefined): void;
  /** Shows a finished parse in place of the last, as that was left. */
  replace(session: ParseSession, signal: AbortSignal): Promise<void>;
  changed(): void;
}

/** Keeps one parse going for the element's source, scripts, format and parameters, and fires its events. */
export class Parsing {
  /** The latest. While it repeats an earlier parse, the table still shows that one. */
  session?: ParseSession;
  /** Until the top-level pass has ended and is shown. */
  running?: Promise<void>;
  /** Of scripts that could not be fetched. */
  failures: ScriptError[] = [];
  #source?: ByteSource;
  /** The source before any edits were laid over it. */
  #file?: ByteSource;
  #inputs: readonly ScriptInput[] = [];
  #options = '';
  #scripts?: LoadedScripts;
  #controller?: AbortController;
  #unsubscribe?: () => void;
  #suspended = false;
  /** When the first change came that no finished parse has seen. */
  #staleSince?: number;
  #overtaken = false;
  #advice = '';
  readonly #spare: SpareWorker = {};

  constructor(
    readonly host: Host,
    readonly delegate: ParsingDelegate,
  ) {}

  get formats(): FormatInfo[] {
    const own = this.#inputs.map(({ name }) => ({ name, label: name }));
    return [...own, ...FORMATS.map(({ id, label }) => ({ name: id, label }))];
  }

  update(source: ByteSource | undefined, inputs: readonly ScriptInput[]): void {
    const { format, parameters } = this.host.element;
    const options = JSON.stringify([format || '', parameters ?? {}]);
    const same = source === this.#source && inputs === this.#inputs && options === this.#options;
    if (same && !this.#suspended) return;
    // The first edit lays an EditableSource over the file.
    const sameFile =
      source !== undefined &&
      (source === this.#source || ('original' in source && source.original === this.#source));
    if (inputs !== this.#inputs) this.#scripts = undefined;
    if (source !== this.#source || this.#suspended) {
      this.#unsubscribe?.();
      this.#unsubscribe = source && cacheFor(source).subscribe(() => this.#onChange());
    }
    if (!sameFile) this.#file = source;
    [this.#source, this.#inputs, this.#options, this.#suspended] = [source, inputs, options, false];
    this.#start(sameFile);
  }

  reload(): void {
    this.#scripts = undefined;
    this.#start(true);
  }

  cancel(): void {
    this.session?.cancel();
  }

  /** Leaves no worker, request or listener. The next `update` parses again. */
  suspend(): void {
    this.#suspended = true;
    this.#stop();
    this.#unsubscribe?.();
    this.#unsubscribe = undefined;
    this.#spare.worker?.terminate();
    this.#spare.worker = undefined;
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
      this.delegate.show(undefined);
    }
    if (!this.#source) return;
    this.running = this.#run(this.#source, keepView, delay, signal);
    this.host.track(this.running);
    this.delegate.changed();
  }

  async #run(source: ByteSource, keepView: boolean, delay: number, signal: AbortSignal): Promise<void> {
    const { element, notices } = this.host;
    // Either way, `source-load` is fired first.
    await (delay > 0 ? new Promise((resolve) => setTimeout(resolve, delay)) : element.updateComplete);
    if (signal.aborted) return;
    const fresh = !this.#scripts;
    const loaded = await (this.#scripts ?? loadScripts(this.#inputs, signal));
    if (signal.aborted) return;
    this.#scripts = loaded;
    this.failures = loaded.failures;
    notices.clear('read');
    for (const failure of fresh ? loaded.failures : []) element.dispatchEvent(new ParseErrorEvent(failure));
    if (signal.aborted) return;

    element.dispatchEvent(new ElementEvent('parse-start'));
    if (signal.aborted) return;
    const report = this.#reporter();
    const session: ParseSession = new ParseSession(source, {
      scripts: loaded.scripts,
      format: element.format || undefined,
      path: filePathOf(this.#file ?? source),
      parameters: new Map(Object.entries(element.parameters ?? {})),
      spare: this.#spare,
      onChange: () => report(session),
    });
    this.session = session;
    if (!keepView) this.delegate.show(session);
    await session.started;
    if (keepView && !signal.aborted) await this.delegate.replace(session, signal);
    if (signal.aborted) return;
    this.running = this.#staleSince = undefined;
    this.delegate.changed();
    const { choice, store, rivals } = session;
    this.#advise([...loaded.warnings, ...(rivals.length > 0 ? [rivalsMessage(choice!.name, rivals)] : [])]);
    element.dispatchEvent(new ParseCompleteEvent(choice?.name ?? null, store.rowCount, store.errors[0]));
    if (this.#overtaken && !signal.aborted) this.#onChange();
  }

  /** A notice that was dismissed does not come back with each edit. */
  #advise(messages: string[]): void {
    const message = messages.join(' ');
    if (message === this.#advice) return;
    this.#advice = message;
    if (message) this.host.notices.show('scripts', { message });
    else this.host.notices.clear('scripts');
  }

  /** Fires an event for each error and log line that is new since the last call. */
  #reporter(): (session: ParseSession) => void {
    const { element } = this.host;
    let [skipped, errors, logs] = [0, 0, 0];
    let readError: Error | undefined;
    return (session) => {
      const { store, choice } = session;
      while (skipped < session.skipped.length)
        element.dispatchEvent(new ParseErrorEvent(session.skipped[skipped++]!));
      while (logs < session.logs.length) {
        const { line, message } = session.logs[logs++]!;
        element.dispatchEvent(new ParserLogEvent(choice!.name, line, message));
      }
      while (errors < store.errors.length)
        element.dispatchEvent(new ParseErrorEvent(store.errors[errors++]!));
      if (session.readError !== readError)
        this.host.reportReadError((readError = session.readError!), () => this.#start(true));
      this.delegate.changed();
    };
  }
}
