import type { DecodedValue, DecoderConfig } from './decoder.js';
import { ask } from '../workers/ask.js';
import { settings } from '../workers/settings.js';
import { startWorker } from '../workers/start-worker.js';

/** A window is a few hundred bytes: a decoder that needs longer than this is stuck. */
const TIME_LIMIT = 2000;

export interface DecodeRequest {
  script: string;
  data: Uint8Array;
  config: DecoderConfig;
  limits: typeof settings.limits;
}

export type DecodeAnswer = { values: DecodedValue[] } | { message: string; line?: number };

/** Runs a decoder script in the sandbox, one window at a time. */
export class ScriptDecoder {
  #worker?: Worker;
  #life = new AbortController();
  #queue: Promise<unknown> = Promise.resolve();
  #latest?: Uint8Array;

  constructor(readonly source: { name: string; script: string }) {
    if (typeof source.script !== 'string')
      throw new TypeError('A decoder must be a function or { name, script }.');
  }

  /** A window that another has followed before its turn came is out of view, and is not decoded. */
  readonly decode = (data: Uint8Array, config: DecoderConfig): Promise<DecodedValue[]> => {
    const { signal } = this.#life;
    this.#latest = data;
    const values = this.#queue.then(() => (this.#latest === data ? this.#run(data, config, signal) : []));
    this.#queue = values.catch(() => undefined);
    return values;
  };

  release(): void {
    this.#life.abort();
    this.#life = new AbortController();
    this.#endWorker();
  }

  async #run(data: Uint8Array, config: DecoderConfig, signal: AbortSignal): Promise<DecodedValue[]> {
    const { name, script } = this.source;
    const limits = { ...settings.limits, time: Math.min(TIME_LIMIT, settings.limits.time) };
    const worker = (this.#worker ??= await startWorker('decode', signal));
    const stuck = AbortSignal.timeout(limits.time + 1500);
    const request: DecodeRequest = { script, data, config, limits };
    const answer = await ask<DecodeAnswer>(worker, request, AbortSignal.any([signal, stuck])).catch(
      (error: unknown) => {
        this.#endWorker();
        throw stuck.aborted
          ? new Error(`${name} gave no answer within the time limit of ${limits.time} ms.`)
          : error;
      },
    );
    if ('values' in answer) return answer.values;
    throw new Error(`${name}${answer.line ? `, line ${answer.line}` : ''}: ${answer.message}`);
  }

  #endWorker(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }
}
