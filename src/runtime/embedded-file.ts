import { BlobSource } from '../sources/blob-source.js';
import type { ByteRange, ByteSource } from '../sources/byte-source.js';
import { isCodec, type Compression } from '../sources/compression.js';
import { JoinedSource } from '../sources/joined-source.js';
import { MemorySource } from '../sources/memory-source.js';
import { readExactly } from '../sources/read-exactly.js';
import { SliceSource } from '../sources/slice-source.js';
import { SourceError } from '../sources/source-error.js';
import { ask } from '../workers/ask.js';
import { settings } from '../workers/settings.js';
import { startWorker } from '../workers/start-worker.js';
import { fetchCodec } from './codecs/fetch-codec.js';
import { resolveAddress, type FieldAddress } from './field-address.js';
import type { InflateAnswer, InflateRequest } from './job/inflate-job.js';
import { limitMessage } from './limit-message.js';
import type { ParseSession } from './parse-session.js';

const CHUNK = 1024 * 1024;

export interface EmbeddedFile {
  name: string;
  range: ByteRange;
  compression: Compression;
  /** For a file that the script makes: its row. */
  madeAt?: FieldAddress;
}

/** Asks the script for the file. Its parts that are ranges are read only as they are wanted. */
export async function openMadeFile(
  session: ParseSession,
  name: string,
  address: FieldAddress,
): Promise<{ source: ByteSource }> {
  const id = await resolveAddress(session, address);
  const content = id === undefined ? undefined : session.store.content(id);
  if (content?.kind !== 'file' || !content.made)
    throw new RangeError(`The structure has no embedded file ${name}.`);
  const parts = await session.makeFile(id!);
  const sources = parts.map((part) =>
    part instanceof Uint8Array
      ? new MemorySource(part, { name })
      : new SliceSource(session.source, part, name),
  );
  return { source: sources.length === 1 ? sources[0]! : new JoinedSource(sources, name) };
}

/** The file as a source. If it is damaged, that is the part before the damage, and `problem` says so. */
export async function openEmbeddedFile(
  outer: ByteSource,
  { name, range, compression }: EmbeddedFile,
  { signal, onProgress }: { signal?: AbortSignal; onProgress?: (loaded: number) => void } = {},
): Promise<{ source: ByteSource; problem?: string }> {
  if (compression === 'stored' && outer instanceof BlobSource) {
    return {
      source: new BlobSource(new File([outer.blob.slice(range.offset, range.offset + range.length)], name)),
    };
  }
  const stored = new SliceSource(outer, range, name);
  if (compression === 'stored') return { source: stored };

  const { limits } = settings;
  const codec = isCodec(compression) ? await fetchCodec(compression) : undefined;
  const worker = await startWorker('inflate', signal);
  try {
    for (let offset = 0; ; offset += CHUNK) {
      const chunk = offset < stored.size ? await readExactly(stored, offset, CHUNK, { signal }) : undefined;
      const request: InflateRequest = {
        compression,
        packedSize: stored.size,
        limit: limits.decompressedBytes,
        codec: offset === 0 ? codec : undefined,
        chunk: chunk?.slice(),
      };
      const answer = await ask<InflateAnswer>(worker, request, signal);
      if (answer.state === 'too-large') {
        throw new SourceError('too-large', `${name}: ${limitMessage('decompressedBytes', limits)}`);
      }
      if (answer.state === 'done') {
        return { source: new BlobSource(new File([answer.blob], name)), problem: answer.error };
      }
      onProgress?.(Math.min(stored.size, offset + CHUNK));
    }
  } finally {
    worker.terminate();
  }
}
