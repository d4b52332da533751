// The worker that names a file. Only one that no format knows needs it.
import { startIdentifyJob } from '../runtime/identify/identify-job.js';
import { serveJobs } from '../workers/serve-jobs.js';

serveJobs({ identify: startIdentifyJob });
