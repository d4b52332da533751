import { EditableSource } from '../editing/editable-source.js';
import { BlobSource } from '../sources/blob-source.js';
import type { ByteSource } from '../sources/byte-source.js';
import { MemorySource } from '../sources/memory-source.js';
import { cacheFor } from '../sources/page-cache.js';
import { toError } from '../sources/source-error.js';
import { host } from '../workers/host.js';
import { borrowWorker, returnWorker } from '../workers/idle-workers.js';
import type { Limits } from '../workers/settings.js';
import { preloadWorker } from '../workers/start-worker.js';
import { fetchCodec } from './codecs/fetch-codec.js';
import type { Done, FileInfo, FromWorker, Missing, Output, Request, Supply, ToWorker } from './protocol.js';
import { isJavaScript, type ParserScript } from './script.js';

/** A run stops itself at its time limit. It gets this much longer before its worker is taken to hang. */
const GRACE_MS = 1500;
const LONGEST_TIMEOUT = 2 ** 31 - 1;
/** Making a Blob of a file with many edits copies much of it, which a parse that reads little is spared. */
const MISSES_BEFORE_BLOB = 4;

/** `lost` says that the worker is gone, and why. */
export type Outcome = Omit<Done, 'type'> & { lost?: 'hung' | 'stopped' | Error; readError?: Error };

/** An EditableSource over a Blob, which can give its bytes as slices of that. */
const isEditedBlob = (source: ByteSource): source is EditableSource =>
  source instanceof EditableSource && source.original instanceof BlobSource;

function describeFile(source: ByteSource, path: string): FileInfo {
  const { size } = source;
  // Node has no way to read a Blob without waiting.
  const blob = source instanceof BlobSource ? source.blob : undefined;
  const local = host.openFileOf ? host.openFileOf(source) : blob;
  // FileReaderSync takes about 1.5 ms a call, and a copy of memory next to nothing: both want large pages.
  if (local || isEditedBlob(source)) return { size, path, local, pageSize: 1 << 18 };
  return { size, path, pageSize: source instanceof MemorySource ? 1 << 23 : cacheFor(source).pageSize };
}

type ParseJobName = 'format' | 'parse';

/** Perhaps one whose text is still on its way. */
type ExpectedScript = Omit<ParserScript, 'script'> & { script?: string };

/** Only a user's JavaScript needs the larger worker, which has a parser for that. */
export const parseJobFor = (scripts: readonly ExpectedScript[]): ParseJobName =>
  scripts.some((each) => isJavaScript({ ...each, script: String(each.script) })) ? 'parse' : 'format';

/** For while a file is being opened: fetches the code of the worker that will parse it. */
export const preloadParseWorker = (scripts: readonly ExpectedScript[]): void =>
  preloadWorker(parseJobFor(scripts));

/** The page's end of a parse worker: starts it when needed, feeds it bytes, and ends it if it hangs. */
export class ParseWorker {
  #worker?: Worker;
  #starting?: Promise<Worker>;
  #life = new AbortController();
  #misses = 0;
  #worn = false;
  #watchdog?: ReturnType<typeof setTimeout>;

  constructor(
    readonly source: ByteSource,
    readonly path: string,
    readonly limits: Limits,
    readonly job: ParseJobName,
  ) {}

  get running(): boolean {
    return this.#worker !== undefined;
  }

  /** Starts the worker ahead of the first request, which reports it if that fails. */
  prepare(): void {
    this.#started().catch(() => undefined);
  }

  async request(request: Request, onOutput?: (output: Output) => void): Promise<Outcome> {
    const { signal } = this.#life;
    const answered = new AbortController();
    try {
      const worker = this.#worker ?? (await this.#started());
      signal.throwIfAborted();
      return await new Promise<Outcome>((resolve) => {
        const options = { signal: answered.signal };
        const lose = (lost: Outcome['lost']): void => {
          resolve({ lost, cutShort: true });
          this.stop();
        };
        const expectWordWithin = (time: number): void => {
          clearTimeout(this.#watchdog);
          const delay = Math.min(Math.max(0, time) + GRACE_MS, LONGEST_TIMEOUT);
          // A second turn lets messages through that a busy page had left waiting.
          this.#watchdog = setTimeout(() => (this.#watchdog = setTimeout(() => lose('hung'), 50)), delay);
        };
        const send = (message: ToWorker, transfer: Transferable[] = []): void => {
          if (signal.aborted) return;
          worker.postMessage(message, transfer);
          expectWordWithin(this.limits.time);
        };
        let readError: Error | undefined;
        const onMessage = ({ data }: MessageEvent<FromWorker>): void => {
          if (data.type === 'done') {
            this.#worn = data.worn ?? false;
            return resolve({ ...data, readError });
          }
          if (data.type === 'output') {
            expectWordWithin(data.timeLeft);
            return onOutput?.(data);
          }
          clearTimeout(this.#watchdog);
          return void this.#supply(data, signal).then(
            (supply) => send(supply, supply.bytes && [supply.bytes.buffer]),
            (error: unknown) => {
              readError = toError(error);
              send({ type: 'bytes' });
            },
          );
        };
        const onError = (event: ErrorEvent): void => {
          event.preventDefault();
          lose(new Error(`The worker failed: ${event.message}`));
        };
        worker.addEventListener('message', onMessage, options);
        worker.addEventListener('error', onError, options);
        signal.addEventListener('abort', () => resolve({ lost: 'stopped', cutShort: true }), options);
        send(request);
      });
    } catch (error) {
      // The next request tries again.
      if (!signal.aborted) this.#starting = undefined;
      return { lost: signal.aborted ? 'stopped' : toError(error), cutShort: true };
    } finally {
      answered.abort();
      clearTimeout(this.#watchdog);
    }
  }

  /** Ends the worker and its reads. The next request starts another. */
  stop(): void {
    this.#worker?.terminate();
    this.#worker = this.#starting = undefined;
    this.#life.abort();
    this.#life = new AbortController();
  }

  /** As `stop`, for a worker that is between requests, and so may serve another parse. */
  release(): void {
    if (this.#worker && !this.#worn) {
      this.#worker.postMessage({ type: 'forget' } satisfies ToWorker);
      returnWorker(this.#worker);
      this.#worker = undefined;
    }
    this.stop();
  }

  #started(): Promise<Worker> {
    return (this.#starting ??= this.#start(this.#life.signal));
  }

  async #start(signal: AbortSignal): Promise<Worker> {
    const worker = await borrowWorker(this.job, signal);
    if (signal.aborted) worker.terminate();
    else this.#worker = worker;
    const message: ToWorker = {
      type: 'file',
      file: describeFile(this.source, this.path),
      limits: this.limits,
    };
    worker.postMessage(message);
    return worker;
  }

  async #supply(missing: Missing, signal: AbortSignal): Promise<Supply> {
    if ('codec' in missing) return { type: 'bytes', codec: await fetchCodec(missing.codec) };
    const { source } = this;
    const bytes = await this.#read(missing.offset, missing.length, signal);
    if (++this.#misses !== MISSES_BEFORE_BLOB || !isEditedBlob(source) || host.openFileOf)
      return { type: 'bytes', bytes };
    // If the browser has no room for it, the parse goes on page by page.
    const blob = await source.toBlob().catch(() => undefined);
    // A save over the file spoils the Blob, and the worker then asks again.
    if (blob) this.#misses = 0;
    return { type: 'bytes', bytes, blob };
  }

  /** The result is the caller's own, so it can be transferred. */
  async #read(offset: number, length: number, signal: AbortSignal): Promise<Uint8Array> {
    if (this.source instanceof MemorySource) return this.source.read(offset, length);
    return (await cacheFor(this.source).read(offset, length, { signal })).slice();
  }
}
