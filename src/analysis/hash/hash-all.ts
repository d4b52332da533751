import type { ByteSource } from '../../sources/byte-source.js';
import { quoted } from '../../text/hex-digits.js';
import { ask } from '../../workers/ask.js';
import { startWorker } from '../../workers/start-worker.js';
import { rangeToScan, scan, type ScanOptions } from '../scan.js';
import type { HashAlgorithm, HashAnswer, HashRequest } from './hash-job.js';

export const HASH_LABELS: Record<HashAlgorithm, string> = {
  crc32: 'CRC-32',
  md5: 'MD5',
  sha1: 'SHA-1',
  sha256: 'SHA-256',
  sha512: 'SHA-512',
};

const CHUNK_SIZE = 4 * 1024 * 1024;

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
    await send({ algorithms });
    for await (const { bytes } of scan(source, { range, signal, onProgress, chunkSize: CHUNK_SIZE })) {
      // A message takes the whole buffer behind a view.
      await send({ chunk: bytes.length < bytes.buffer.byteLength ? bytes.slice() : bytes });
    }
    return await send({});
  } finally {
    worker.terminate();
  }
}
