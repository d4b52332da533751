/** Milliseconds of work after which the page gets a turn. */
export const TIME_SLICE = 8;

/** Unlike a timer, a message is not held back in a hidden tab. */
export function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}

/** Gives the function that long work awaits between its steps. It rejects once the signal is aborted. */
export function pacer(signal?: AbortSignal): () => Promise<void> {
  let pauseAt = performance.now() + TIME_SLICE;
  return async () => {
    if (performance.now() >= pauseAt) {
      await nextTask();
      pauseAt = performance.now() + TIME_SLICE;
    }
    signal?.throwIfAborted();
  };
}
