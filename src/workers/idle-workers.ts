// Starting a worker takes far longer than a small job, so one that has finished waits here for the next.
import { host } from './host.js';
import type { JobName } from './serve-jobs.js';
import { settings } from './settings.js';
import { startWorker } from './start-worker.js';

const IDLE_MS = 1000;
/** A key in the workbench starts two jobs at once: the parse, and the question whether the script accepts the file. */
const MOST_PER_JOB = 2;

const idle = new Set<Worker>();
const kinds = new WeakMap<Worker, string>();
const holders = new Set<object>();
let timer: ReturnType<typeof setTimeout> | undefined;

/** A worker that was started under other settings is of another kind. */
const kindFor = (job: JobName): string => `${job} ${host.heapLimit?.() ?? settings.workerUrl}`;

const idleOfKind = (kind?: string): Worker[] => [...idle].filter((worker) => kinds.get(worker) === kind);

/** As `startWorker`, but takes an idle worker if there is one. The caller returns it or terminates it. */
export async function borrowWorker(job: JobName, signal?: AbortSignal): Promise<Worker> {
  signal?.throwIfAborted();
  const kind = kindFor(job);
  const worker = idleOfKind(kind).at(-1) ?? (await startWorker(job, signal));
  idle.delete(worker);
  kinds.set(worker, kind);
  return worker;
}

/** For a worker that has answered every message, and keeps nothing of its job. */
export function returnWorker(worker: Worker): void {
  if (idleOfKind(kinds.get(worker)).length < MOST_PER_JOB) idle.add(worker);
  else worker.terminate();
  restartTimer();
}

/** Idle workers stay as long as anyone holds them, as an element does for the user's next edit. */
export function holdIdleWorkers(holder: object, holds: boolean): void {
  if (holds) holders.add(holder);
  else holders.delete(holder);
  restartTimer();
}

function restartTimer(): void {
  clearTimeout(timer);
  if (holders.size > 0 || idle.size === 0) return;
  timer = setTimeout(() => {
    for (const worker of idle) worker.terminate();
    idle.clear();
  }, IDLE_MS);
  // In Node, a timer would keep the process alive.
  (timer as { unref?: () => void }).unref?.();
}
