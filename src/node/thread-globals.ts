// Runs first in a worker thread, and gives it the globals that the jobs know from a browser's worker.
import { CANVAS_METHODS } from '../runtime/api/canvas-methods.js';
import type { ByteRange } from '../sources/byte-source.js';
import type { OpenFile } from '../workers/host.js';
import { stampOf } from './stamp.js';

/** `require`, under a name that the bundler leaves alone. */
declare const builtIn: <Module>(name: string) => Module;

const port = builtIn<typeof import('node:worker_threads')>('node:worker_threads').parentPort!;
const { fstatSync, readSync } = builtIn<typeof import('node:fs')>('node:fs');

type Listener = ((event: object) => void) | null;
const handlers = globalThis as unknown as Record<'onmessage' | 'onunhandledrejection', Listener>;

function readOpenFile(
  { descriptor, stamp }: OpenFile,
  { offset, length }: ByteRange,
): Uint8Array | undefined {
  const bytes = new Uint8Array(length);
  const size = readSync(descriptor, bytes, 0, length, offset);
  return stampOf(fstatSync(descriptor)) === stamp ? bytes.subarray(0, size) : undefined;
}

const RESULTS: Record<string, (...values: number[]) => unknown> = {
  getImageData: (_x, _y, width = 0, height = 0) => ({ data: new Uint8ClampedArray(width * height * 4) }),
  getLineDash: () => [],
  isPointInPath: () => false,
  isPointInStroke: () => false,
  measureText: () => new Proxy({}, { get: () => 0 }),
};

/** It keeps its size and its properties, and draws nothing. */
class BlankCanvas {
  constructor(
    public width: number,
    public height: number,
  ) {}

  getContext(): object {
    const properties: Record<string, unknown> = { canvas: this, ...RESULTS };
    for (const kind of ['Linear', 'Radial', 'Conic'])
      properties[`create${kind}Gradient`] = () => ({ addColorStop: () => undefined });
    for (const method of [...CANVAS_METHODS, 'putImageData']) properties[method] ??= () => undefined;
    return properties;
  }
}

Object.assign(globalThis, {
  self: globalThis,
  onmessage: null,
  onunhandledrejection: null,
  postMessage: (message: unknown, options?: { transfer?: ArrayBuffer[] }) =>
    port.postMessage(message, options?.transfer ?? []),
  reportError: (error: unknown) =>
    setImmediate(() => {
      throw error;
    }),
  readOpenFile,
  OffscreenCanvas: BlankCanvas,
  ImageData: class {},
});

port.on('message', (data: unknown) => handlers.onmessage?.({ data }));
process.on('unhandledRejection', (reason) => {
  if (!handlers.onunhandledrejection) throw reason;
  handlers.onunhandledrejection({ reason, preventDefault: () => undefined });
});
