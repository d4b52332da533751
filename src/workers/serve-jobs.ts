/** `format` is `parse` for built-in formats alone. */
export type JobName = 'format' | 'parse' | 'inflate' | 'decode' | 'regex' | 'hash' | 'kaitai' | 'identify';

/** Runs in a worker. Its first message names the job, which takes over `onmessage`. */
export function serveJobs(jobs: Partial<Record<JobName, () => void>>): void {
  onmessage = ({ data: job }: MessageEvent<JobName>) => {
    try {
      jobs[job]?.();
      postMessage({});
    } catch (error) {
      postMessage({ failure: (error as Error).message });
    }
  };
}
