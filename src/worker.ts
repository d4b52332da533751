// The one worker bundle. Its first message names the job, which takes over `onmessage`.
import type { Job } from './workers/start-worker.js';

const jobs: Partial<Record<Job, () => void>> = {};

onmessage = ({ data: job }: MessageEvent<Job>) => {
  try {
    jobs[job]?.();
    postMessage({});
  } catch (error) {
    postMessage({ failure: (error as Error).message });
  }
};
