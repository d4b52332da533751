import { phrase } from '../../translations/translator.js';
import { sourceError, type SourceError } from '../source-error.js';
import { unlessAborted } from '../unless-aborted.js';
import { Answer } from './answer.js';
import { Fault, NoAnswer } from './fault.js';
import type { HttpSourceOptions } from './options.js';

const LONGEST_WAIT = 30_000;
const LONGEST_TIMER = 2 ** 31 - 1;

interface Question extends Pick<RequestInit, 'method' | 'mode'> {
  /** As in a Range header: `0-99`. */
  range?: string;
}

/**
 * The requests of all sources that have no answer yet. Over HTTP/1.1 a browser holds a request back while six others
 * go to its origin, so it has not stalled for as long as those receive anything.
 */
const unanswered = new Set<{ origin: string; restartTimer(): void }>();

/** Requests for one URL, with time-outs and retries. */
export class HttpClient {
  readonly #headers: Headers;

  constructor(
    readonly url: string,
    readonly options: HttpSourceOptions,
  ) {
    this.#headers = new Headers(options.headers);
  }

  /** Repeats an attempt while its faults may pass, and turns the last one into a SourceError. */
  async retrying<T>(
    signal: AbortSignal | undefined,
    attempt: (lastFault: Fault | undefined, isLast: boolean) => Promise<T>,
  ): Promise<T> {
    const { retries = 3, retryDelay = 500 } = this.options;
    let lastFault: Fault | undefined;
    for (let failures = 0; ; failures++) {
      try {
        return await attempt(lastFault, failures >= retries);
      } catch (fault) {
        signal?.throwIfAborted();
        if (!(fault instanceof Fault)) throw fault;
        const { retryAfter } = (lastFault = fault);
        if (retryAfter === undefined || failures >= retries) throw failure(this.url, fault);
        if (retryAfter > LONGEST_WAIT) {
          fault.reason = phrase('http.wait', {
            reason: fault.reason,
            seconds: `${Math.ceil(retryAfter / 1000)}`,
          });
          throw failure(this.url, fault);
        }
        const wait = Math.max(retryAfter, Math.min(retryDelay * 2 ** failures, LONGEST_WAIT));
        await unlessAborted(new Promise((resolve) => setTimeout(resolve, wait)), signal);
      }
    }
  }

  /** One request. It ends when `use` does, so the rest of a body that is not wanted is not sent. */
  async request<T>(
    { range, ...init }: Question,
    signal: AbortSignal | undefined,
    use: (answer: Answer) => T | Promise<T>,
  ): Promise<T> {
    signal?.throwIfAborted();
    const { credentials, stallTimeout = 15_000 } = this.options;
    const headers = new Headers(this.#headers);
    if (range) headers.set('Range', `bytes=${range}`);
    const controller = new AbortController();
    let timer: ReturnType<typeof setTimeout> | undefined;
    const restartTimer = () => {
      clearTimeout(timer);
      const stalled = () => controller.abort(new Fault('unavailable', phrase('http.stalled')));
      timer = setTimeout(stalled, Math.min(stallTimeout, LONGEST_TIMER));
    };
    const { origin } = new URL(this.url);
    const waiting = { origin, restartTimer };
    const onData = () => {
      restartTimer();
      for (const other of unanswered) if (other.origin === origin) other.restartTimer();
    };
    const exchange = async () => {
      restartTimer();
      unanswered.add(waiting);
      const response = await this.fetch({ ...init, headers, credentials, signal: controller.signal });
      controller.signal.throwIfAborted();
      unanswered.delete(waiting);
      onData();
      return use(new Answer(response, onData));
    };
    try {
      // An application's own `fetch` may ignore the signal.
      return await unlessAborted(unlessAborted(exchange(), controller.signal), signal);
    } finally {
      unanswered.delete(waiting);
      clearTimeout(timer);
      controller.abort();
    }
  }

  async fetch(init: RequestInit): Promise<Response> {
    const { fetch = globalThis.fetch } = this.options;
    try {
      // The browser's cache mishandles parallel ranges.
      return await fetch(this.url, { ...init, cache: 'no-store' });
    } catch (cause) {
      throw new NoAnswer(cause);
    }
  }
}

export function failure(url: string, { code, reason, cause }: Fault): SourceError {
  const shown = url.length > 200 ? `${url.slice(0, 200)}…` : url;
  return sourceError(code, phrase('cannotRead', { url: shown, reason }), { cause });
}
