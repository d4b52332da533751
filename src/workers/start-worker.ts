import { host } from './host.js';
import type { JobName } from './serve-jobs.js';
import { settings } from './settings.js';

type Bundle = () => Promise<{ default: string }>;

const formats: Bundle = () => import('../worker-entries/formats.ts?worker');
const scripts: Bundle = () => import('../worker-entries/scripts.ts?worker');
const bytes: Bundle = () => import('../worker-entries/bytes.ts?worker');

/** For a page that hosts no worker of its own. */
const BUNDLES: Record<JobName, Bundle> = {
  format: formats,
  parse: scripts,
  decode: scripts,
  inflate: bytes,
  regex: bytes,
  hash: bytes,
  identify: () => import('../worker-entries/identify.ts?worker'),
  kaitai: () => import('../worker-entries/kaitai.ts?worker'),
};

interface UrlPolicy {
  createScriptURL(url: string): string;
}
declare const trustedTypes: { createPolicy(name: string, rules: UrlPolicy): UrlPolicy } | undefined;

let policy: UrlPolicy | undefined;
const blobUrls = new Map<Bundle, string>();

export function requireWorkers(): void {
  if (!host.createWorker && typeof Worker === 'undefined')
    throw new Error('There are no workers here. In Node, import from binary-inspector/node.');
}

/** Resolves with a worker that is ready for the messages of a job. The caller terminates it. */
export async function startWorker(job: JobName, signal?: AbortSignal): Promise<Worker> {
  requireWorkers();
  const { createWorker } = host;
  const code = createWorker && (await BUNDLES[job]()).default;
  const url = code ? '' : (settings.workerUrl ?? (await bundledWorkerUrl(BUNDLES[job])));
  signal?.throwIfAborted();
  const started = new AbortController();
  let worker: Worker | undefined;
  try {
    return await new Promise<Worker>((resolve, reject) => {
      const fail = (cause: string): void => reject(new Error(`The worker could not start: ${cause}`));
      const options = { signal: started.signal };
      signal?.addEventListener('abort', () => reject(signal.reason as Error), options);
      try {
        worker = code ? createWorker(code) : new Worker(trusted(url), { name: `binary-inspector ${job}` });
      } catch (error) {
        return fail(`${(error as Error).message} ${advice(url)}`);
      }
      const created = worker;
      created.addEventListener('error', ({ message }) => fail(code ? message : advice(url)), options);
      created.addEventListener(
        'message',
        ({ data }: MessageEvent<{ failure?: string }>) =>
          data.failure ? fail(data.failure) : resolve(created),
        options,
      );
      created.postMessage(job);
    });
  } catch (error) {
    worker?.terminate();
    throw error;
  } finally {
    started.abort();
  }
}

/** Fetches the code for a job that is about to start. A failure is left for `startWorker` to report. */
export function preloadWorker(job: JobName): void {
  if (!settings.workerUrl) BUNDLES[job]().catch(() => undefined);
}

async function bundledWorkerUrl(bundle: Bundle): Promise<string> {
  const { default: text } = await bundle();
  if (!blobUrls.has(bundle))
    blobUrls.set(bundle, URL.createObjectURL(new Blob([text], { type: 'text/javascript' })));
  return blobUrls.get(bundle)!;
}

function trusted(url: string): string {
  if (typeof trustedTypes === 'undefined') return url;
  try {
    policy ??= trustedTypes.createPolicy('binary-inspector', { createScriptURL: (text) => text });
  } catch {
    // The page allows no such policy. It may not require one either, so the plain URL gets its try.
  }
  return policy?.createScriptURL(url) ?? url;
}

function advice(url: string): string {
  const policyName = 'With Trusted Types, trusted-types must allow binary-inspector.';
  return [...blobUrls.values()].includes(url)
    ? "The page's Content-Security-Policy must allow blob: in worker-src, or the page must host " +
        `dist/worker.js and name it in configure({ workerUrl }). ${policyName}`
    : `${url} must be a copy of dist/worker.js, on the page's origin and allowed by worker-src. ${policyName}`;
}
