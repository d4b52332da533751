// The worker that compiles Kaitai descriptions. It runs none, and so needs no sandbox.
import { startCompileJob } from '../kaitai/compiler/compile-job.js';
import { serveJobs } from '../workers/serve-jobs.js';

serveJobs({ kaitai: startCompileJob });
