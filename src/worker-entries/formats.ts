// The worker for built-in formats. The first structure waits for it, so it holds nothing else.
import { startParseJob } from '../runtime/job/parse-job.js';
import { serveJobs } from '../workers/serve-jobs.js';

serveJobs({ format: startParseJob });
