/** Sends a message to a worker, and gives its next one. */
export async function ask<Answer>(worker: Worker, message: unknown, signal?: AbortSignal): Promise<Answer> {
  signal?.throwIfAborted();
  const answered = new AbortController();
  const options = { signal: answered.signal };
  try {
    return await new Promise<Answer>((resolve, reject) => {
      signal?.addEventListener('abort', () => reject(signal.reason as Error), options);
      worker.addEventListener('message', ({ data }: MessageEvent<Answer>) => resolve(data), options);
      worker.addEventListener(
        'error',
        (event) => {
          event.preventDefault();
          reject(new Error(`The worker failed: ${event.message}`));
        },
        options,
      );
      worker.postMessage(message);
    });
  } finally {
    answered.abort();
  }
}
