import { rangeEnd, type ByteRange, type ByteSource } from '../../sources/byte-source.js';
import { nextTask } from '../../sources/next-task.js';
import { sourceError } from '../../sources/source-error.js';
import { phrase } from '../../translations/translator.js';
import { TIME_SLICE } from '../pace.js';
import { readChunks } from './chunks.js';
import { PatternScanner } from './pattern-scanner.js';
import { compileQuery, LONGEST_MATCH } from './query.js';
import { RegexScanner } from './regex-scanner.js';
import type { SearchOptions, SearchQuery } from './request.js';

export interface BatchOptions extends SearchOptions {
  /** The most bytes to scan from one read. */
  chunkSize?: number;
  /** The longest regex match that is sure to be whole. */
  longestMatch?: number;
}

const LARGEST_CHUNK = 4 * 1024 * 1024;

function rangeToSearch(size: number, { offset, length }: ByteRange = { offset: 0, length: size }): ByteRange {
  if (
    !Number.isInteger(offset) ||
    offset < 0 ||
    !(Number.isInteger(length) || length === Infinity) ||
    length < 0
  ) {
    throw new RangeError(
      `Cannot search ${length} bytes at offset ${offset}: both must be whole and not negative.`,
    );
  }
  return { offset, length: Math.max(0, Math.min(length, size - offset)) };
}

/** Like `search`, but gives the matches in arrays, none of them empty: a promise for each of millions is slow. */
export async function* searchBatches(
  source: ByteSource,
  query: SearchQuery,
  options: BatchOptions = {},
): AsyncGenerator<ByteRange[], void, undefined> {
  const { backwards = false, onProgress, chunkSize = LARGEST_CHUNK, longestMatch = LONGEST_MATCH } = options;
  const compiled = compileQuery(query);
  const { size } = source;
  const range = rangeToSearch(size, options.range ?? undefined);
  const stopped = new AbortController();
  const signal = AbortSignal.any([stopped.signal, options.signal ?? stopped.signal]);
  signal.throwIfAborted();

  const scanner = Array.isArray(compiled)
    ? new PatternScanner(compiled)
    : new RegexScanner(compiled, { range, size, longest: longestMatch, signal });
  // A regex also sees the bytes around a match, and one more, so that an anchor is never at the edge.
  const margins =
    scanner instanceof PatternScanner
      ? { before: 0, after: scanner.longest - 1, end: rangeEnd(range) }
      : { before: longestMatch * (backwards ? 2 : 1) + 1, after: longestMatch, end: size };

  const unsubscribe = source.subscribe?.((change) => {
    // An overwrite moves nothing, and neither does a file that grows. A host may not say what it changed.
    const moves = change ? (change.parts ?? [change]) : [];
    if (!moves.some(({ offset, removed, inserted }) => removed !== inserted && offset < rangeEnd(range)))
      return;
    stopped.abort(sourceError('changed', phrase('changedInSearch')));
  });
  signal.addEventListener('abort', () => unsubscribe?.());

  try {
    let loaded = 0;
    let pauseAt = performance.now() + TIME_SLICE;
    for await (const chunk of readChunks(
      source,
      { range, backwards, largest: chunkSize, ...margins },
      signal,
    )) {
      for (const matches of await scanner.scan(chunk, backwards)) {
        signal.throwIfAborted();
        if (matches.length > 0) yield matches;
        if (performance.now() < pauseAt) continue;
        await nextTask();
        pauseAt = performance.now() + TIME_SLICE;
      }
      signal.throwIfAborted();
      onProgress?.({ loaded: (loaded += chunk.to - chunk.from), total: range.length });
    }
  } finally {
    stopped.abort();
  }
}
