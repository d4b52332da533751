import type { ByteSource } from '../../sources/byte-source.js';
import { cacheFor } from '../../sources/page-cache.js';
import { ask } from '../../workers/ask.js';
import { borrowWorker, returnWorker } from '../../workers/idle-workers.js';
import type { IdentifyRequest, Naming } from './identify-job.js';

export type { Naming };

const START_SIZE = 16 * 1024;
/** What a ZIP archive is for shows only in its members. */
const ZIP_START_SIZE = 1024 * 1024;

/** What a file is, going by its start and by the built-in format that has accepted it, if one has. */
export async function nameContent(
  source: ByteSource,
  format?: string,
  signal?: AbortSignal,
): Promise<Naming> {
  const start = await cacheFor(source).read(0, format === 'zip' ? ZIP_START_SIZE : START_SIZE, { signal });
  const worker = await borrowWorker('identify', signal);
  try {
    const request: IdentifyRequest = { start: start.slice(), size: source.size, format };
    const naming = await ask<Naming>(worker, request, signal);
    returnWorker(worker);
    return naming;
  } catch (error) {
    worker.terminate();
    throw error;
  }
}
