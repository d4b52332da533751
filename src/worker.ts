// The one worker bundle. Its first message names the job, which takes over `onmessage`.
import { startDecodeJob } from './runtime/job/decode-job.js';
import { startHashJob } from './analysis/hash/hash-job.js';
import { startRegexJob } from './analysis/search/regex-job.js';
import { startInflateJob } from './runtime/job/inflate-job.js';
import { startParseJob } from './runtime/job/parse-job.js';
import type { JobName } from './workers/start-worker.js';

const jobs: Partial<Record<JobName, () => void>> = {
  parse: startParseJob,
  inflate: startInflateJob,
  regex: startRegexJob,
  hash: startHashJob,
  decode: startDecodeJob,
};

onmessage = ({ data: job }: MessageEvent<JobName>) => {
  try {
    jobs[job]?.();
    postMessage({});
  } catch (error) {
    postMessage({ failure: (error as Error).message });
  }
};
