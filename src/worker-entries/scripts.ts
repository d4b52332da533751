// The worker for a user's scripts, which need a JavaScript parser.
import { startDecodeJob } from '../runtime/job/decode-job.js';
import { startParseJob } from '../runtime/job/parse-job.js';
import { rewrite } from '../runtime/sandbox/rewrite.js';
import { serveJobs } from '../workers/serve-jobs.js';

serveJobs({ parse: () => startParseJob(rewrite), decode: startDecodeJob });
