// The worker that a page can host, which serves every job. Other pages fetch the one of worker-entries/ that they need.
import { startHashJob } from './analysis/hash/hash-job.js';
import { startRegexJob } from './analysis/search/regex-job.js';
import { startCompileJob } from './kaitai/compiler/compile-job.js';
import { startIdentifyJob } from './runtime/identify/identify-job.js';
import { startDecodeJob } from './runtime/job/decode-job.js';
import { startInflateJob } from './runtime/job/inflate-job.js';
import { startParseJob } from './runtime/job/parse-job.js';
import { rewrite } from './runtime/sandbox/rewrite.js';
import { serveJobs, type JobName } from './workers/serve-jobs.js';

serveJobs({
  format: startParseJob,
  parse: () => startParseJob(rewrite),
  decode: startDecodeJob,
  inflate: startInflateJob,
  regex: startRegexJob,
  hash: startHashJob,
  identify: startIdentifyJob,
  kaitai: startCompileJob,
} satisfies Record<JobName, unknown>);
