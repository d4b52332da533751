import type { ByteSource } from '../../sources/byte-source.js';
import { quoted } from '../../text/hex-digits.js';
import { ask } from '../../workers/ask.js';
import { startWorker } from '../../workers/start-worker.js';
import { rangeToScan, scan, type ScanOptions } from '../scan.js';
import { withoutSurplus } from '../search/chunks.js';
import type { HashAlgorithm, HashAnswer, HashRequest, WholeBytes } from './hash-job.js';

export const HASH_LABELS: Record<HashAlgorithm, string> = {
  crc32: 'CRC-32',
  md5: 'MD5',
  sha1: 'SHA-1',
  sha256: 'SHA-256',
  sha512: 'SHA-512',
};

const CHUNK_SIZE = 4 * 1024 * 1024;
/** `crypto.subtle` is the quicker, but needs all of the bytes in memory. */
const LARGEST_WHOLE = 256 * 1024 * 1024;

/** Nothing where `crypto.subtle` is missing, as on plain http, or the memory is. */
function roomForWhole(length: number): Uint8Array<ArrayBuffer> | undefined {
  try {
    return globalThis.crypto?.subtle && length <= LARGEST_WHOLE ? new Uint8Array(length) : undefined;
  } catch {
    return undefined;
  }
}

function algorithmNamed(name: string): HashAlgorithm {
  const id = String(name)
    .toLowerCase()
    .replace(/[\s_-]/g, '');
  if (Object.hasOwn(HASH_LABELS, id)) return id as HashAlgorithm;
  throw new RangeError(
    `There is no hash called ${quoted(String(name))}. The hashes are ${Object.keys(HASH_LABELS).join(', ')}.`,
  );
}

/** Several hashes from one reading of the bytes. */
export async function hashAll(
  source: ByteSource,
  names: string[],
  { range, signal, onProgress }: ScanOptions = {},
): Promise<string[]> {
  const algorithms = names.map(algorithmNamed);
  rangeToScan(source, range);
  const worker = await startWorker('hash', signal);
  const send = async (request: HashRequest): Promise<string[]> => {
    const { digests = [], failure } = await ask<HashAnswer>(worker, request, signal);
    if (failure) throw new Error(failure);
    return digests;
  };
  try {
    // The size may have changed while the worker started.
    const { offset: start, length } = rangeToScan(source, range);
    const shas = algorithms.filter((algorithm) => algorithm.startsWith('sha'));
    const whole = shas.length > 0 ? roomForWhole(length) : undefined;
    const streamed = algorithms.filter((algorithm) => !whole || !shas.includes(algorithm));
    for await (const { offset, bytes } of scan(source, {
      range,
      signal,
      onProgress,
      chunkSize: CHUNK_SIZE,
    })) {
      whole?.set(bytes, offset - start);
      if (streamed.length > 0) await send({ algorithms: streamed, chunk: withoutSurplus(bytes) });
    }
    if (whole) {
      const message: WholeBytes = { whole: whole.buffer, names: shas.map((sha) => HASH_LABELS[sha]) };
      // It goes to the worker because Chromium digests on the thread that asks.
      worker.postMessage(message, [whole.buffer]);
    }
    const digests = await send({ algorithms: streamed });
    return algorithms.map((algorithm) => digests[[...streamed, ...shas].indexOf(algorithm)]!);
  } finally {
    worker.terminate();
  }
}
