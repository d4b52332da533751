import { BlobSource } from './blob-source.js';
import type { ByteInput, ByteSource } from './byte-source.js';
import { MemorySource } from './memory-source.js';

// Views that are given the same File share one source, and with it one cache.
const blobSources = new WeakMap<Blob, BlobSource>();

// Unlike `instanceof`, this holds for objects from another frame.
const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

export function toSource(input: ByteInput): ByteSource {
  const tag = tagOf(input);
  if (ArrayBuffer.isView(input) || tag.endsWith('ArrayBuffer')) return new MemorySource(input as ArrayBuffer);
  if (tag === 'Blob' || tag === 'File') {
    const blob = input as Blob;
    const source = blobSources.get(blob) ?? new BlobSource(blob);
    blobSources.set(blob, source);
    return source;
  }
  const source = input as Partial<ByteSource> | null | undefined;
  if (typeof source?.read !== 'function') {
    const hint = tag === 'String' || tag === 'URL' ? ' A URL goes in src, or to HttpSource.open().' : '';
    throw new TypeError(
      `A source must be a Blob, an ArrayBuffer, a typed array or an object with size and read(); got ${tag}.${hint}`,
    );
  }
  if (!Number.isSafeInteger(source.size) || (source.size ?? 0) < 0) {
    throw new TypeError(
      `The size of a source must be a whole number from 0 to 2^53 − 1; got ${source.size}.`,
    );
  }
  return source as ByteSource;
}
