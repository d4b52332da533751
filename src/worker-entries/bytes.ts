// The worker for the jobs that run no script, and so need no sandbox.
import { startHashJob } from '../analysis/hash/hash-job.js';
import { startRegexJob } from '../analysis/search/regex-job.js';
import { startInflateJob } from '../runtime/job/inflate-job.js';
import { serveJobs } from '../workers/serve-jobs.js';

serveJobs({ inflate: startInflateJob, regex: startRegexJob, hash: startHashJob });
