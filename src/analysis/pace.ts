import { nextTask } from '../sources/next-task.js';

/** Milliseconds of work after which the page gets a turn. */
export const TIME_SLICE = 8;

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
