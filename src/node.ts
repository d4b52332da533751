// The entry point for Node. It has no elements, and so no Lit.
import { threadSettings, useThreads } from './node/thread.js';
import { configure as configureLimits, type Limits } from './workers/settings.js';

useThreads();

export { hash, type HashOptions } from './analysis/hash/hash.js';
export type { HashAlgorithm } from './analysis/hash/hash-job.js';
export type { SearchOptions, SearchQuery } from './analysis/search/request.js';
export { search } from './analysis/search/search.js';
export { EditableSource } from './editing/editable-source.js';
export { FileSource } from './node/file-source.js';
export type { Field } from './runtime/field.js';
export { identify, type Identity } from './runtime/identify/identify.js';
export { parse, type ParseOptions, type ParseResult } from './runtime/parse.js';
export type { ParseJSON, RowJSON } from './runtime/rows-json.js';
export type { ParameterValue, ScriptError } from './runtime/script.js';
export { BlobSource } from './sources/blob-source.js';
export type { ByteInput, ByteRange, ByteSource, ReadOptions, SourceChange } from './sources/byte-source.js';
export { HttpSource, type DownloadProgress, type HttpSourceOptions } from './sources/http-source.js';
export { MemorySource } from './sources/memory-source.js';
export { SourceError, type SourceErrorCode } from './sources/source-error.js';
export type { Limits };

const LEAST_HEAP = 32 * 1024 * 1024;

/** Sets options for the whole process. `heapLimit` is the memory for one script's objects and strings, in bytes. */
export function configure({
  limits,
  heapLimit = threadSettings.heapLimit,
}: {
  limits?: Partial<Limits>;
  heapLimit?: number;
}): void {
  if (!(Number.isFinite(heapLimit) && heapLimit >= LEAST_HEAP))
    throw new RangeError(`heapLimit must be a number of bytes, of at least 32 MiB; got ${heapLimit}.`);
  configureLimits({ limits });
  threadSettings.heapLimit = heapLimit;
}
