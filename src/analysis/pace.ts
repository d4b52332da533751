/** Milliseconds of work after which the page gets a turn. */
const TIME_SLICE = 8;

/** Gives the function that long work awaits between its steps. It rejects once the signal is aborted. */
export function pacer(signal?: AbortSignal): () => Promise<void> {
  let pauseAt = performance.now() + TIME_SLICE;
  return async () => {
    if (performance.now() >= pauseAt) {
      // Unlike a timer, a message is not held back in a hidden tab.
      const channel = new MessageChannel();
      await new Promise((resolve) => {
        channel.port1.onmessage = resolve;
        channel.port2.postMessage(0);
      });
      channel.port1.close();
      pauseAt = performance.now() + TIME_SLICE;
    }
    signal?.throwIfAborted();
  };
}
