/// <reference types="node" />
import { Worker as NodeWorker, type Transferable } from 'node:worker_threads';
import { formatSize } from '../text/numbers.js';
import { host } from '../workers/host.js';
import { openFiles } from './file-source.js';
import globals from './thread-globals.ts?worker';

const MIB = 1024 * 1024;

export const threadSettings = { heapLimit: 1024 * MIB };

type Listener = (event: object) => void;

/** A worker thread, with as much of a browser's Worker as the jobs use. It keeps the process alive only while it is listened to. */
class Thread {
  readonly #worker: NodeWorker;
  // Not an EventTarget: Node 20's forgets to remove a listener on its signal once the garbage collector has run.
  readonly #listeners = new Set<{ type: string; listener: Listener }>();

  constructor(code: string) {
    const { heapLimit } = threadSettings;
    this.#worker = new NodeWorker(`"use strict";const builtIn=require;${globals};${code}`, {
      eval: true,
      env: {},
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: Math.ceil(heapLimit / MIB) },
    });
    this.#worker.on('message', (data: unknown) => this.#tell('message', { data }));
    this.#worker.on('error', (error: NodeJS.ErrnoException) => {
      const isFull = error.code === 'ERR_WORKER_OUT_OF_MEMORY';
      const message = isFull
        ? `it reached the memory limit of ${formatSize(heapLimit)} (heapLimit).`
        : error.message;
      this.#tell('error', { message, preventDefault: () => undefined });
    });
  }

  addEventListener(type: string, listener: Listener, { signal }: { signal: AbortSignal }): void {
    const entry = { type, listener };
    this.#listeners.add(entry);
    this.#worker.ref();
    signal.addEventListener('abort', () => {
      this.#listeners.delete(entry);
      if (this.#listeners.size === 0) this.#worker.unref();
    });
  }

  postMessage(message: unknown, transfer?: Transferable[]): void {
    this.#worker.postMessage(message, transfer);
  }

  terminate(): void {
    this.#listeners.clear();
    void this.#worker.terminate();
  }

  #tell(type: string, event: object): void {
    for (const entry of [...this.#listeners]) if (entry.type === type) entry.listener(event);
  }
}

export function useThreads(): void {
  host.createWorker = (code) => new Thread(code) as unknown as Worker;
  host.heapLimit = () => threadSettings.heapLimit;
  host.openFileOf = (source) => openFiles.get(source);
}
