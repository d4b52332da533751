import { settings } from './settings.js';

/** The jobs of src/worker.ts. One bundle serves them all, so that a page has one file to host. */
export type JobName = 'parse' | 'inflate' | 'decode' | 'regex' | 'hash';

interface UrlPolicy {
  createScriptURL(url: string): string;
}
declare const trustedTypes: { createPolicy(name: string, rules: UrlPolicy): UrlPolicy } | undefined;

let policy: UrlPolicy | undefined;
let blobUrl: string | undefined;

/** Resolves with a worker that is ready for the messages of a job. The caller terminates it. */
export async function startWorker(job: JobName, signal?: AbortSignal): Promise<Worker> {
  const url = settings.workerUrl ?? (await bundledWorkerUrl());
  signal?.throwIfAborted();
  const started = new AbortController();
  let worker: Worker | undefined;
  try {
    return await new Promise<Worker>((resolve, reject) => {
      const fail = (cause: string): void => reject(new Error(`The worker could not start: ${cause}`));
      const options = { signal: started.signal };
      signal?.addEventListener('abort', () => reject(signal.reason as Error), options);
      try {
        worker = new Worker(trusted(url), { name: `binary-inspector ${job}` });
      } catch (error) {
        return fail(`${(error as Error).message} ${advice(url)}`);
      }
      const created = worker;
      created.addEventListener('error', () => fail(advice(url)), options);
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

async function bundledWorkerUrl(): Promise<string> {
  const { default: text } = await import('../worker.ts?worker');
  return (blobUrl ??= URL.createObjectURL(new Blob([text], { type: 'text/javascript' })));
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
  return url === blobUrl
    ? "The page's Content-Security-Policy must allow blob: in worker-src, or the page must host " +
        `dist/worker.js and name it in configure({ workerUrl }). ${policyName}`
    : `${url} must be a copy of dist/worker.js, on the page's origin and allowed by worker-src. ${policyName}`;
}
