import type { ByteInput, ByteRange } from '../../sources/byte-source.js';
import { toSource } from '../../sources/to-source.js';
import type { Endianness } from '../../text/encode-number.js';

export type SearchQuery =
  | { hex: string }
  | { text: string; encoding?: string; ignoreCase?: boolean }
  | { regex: string | RegExp; ignoreCase?: boolean }
  | { number: number | bigint | string; type: string; endianness?: Endianness };

export interface SearchOptions {
  signal?: AbortSignal;
  /** Only matches that lie wholly within this are found. */
  range?: ByteRange | null;
  /** Gives the last match first. */
  backwards?: boolean;
  onProgress?: (progress: { loaded: number; total: number }) => void;
}

/** Finds the matches of a query in order, reading no further than they are asked for. */
export async function* search(
  input: ByteInput,
  query: SearchQuery,
  options: SearchOptions = {},
): AsyncGenerator<ByteRange, void, undefined> {
  const source = toSource(input);
  const { searchBatches } = await import('./search-batches.js');
  for await (const batch of searchBatches(source, query, options)) {
    for (const range of batch) {
      options.signal?.throwIfAborted();
      yield range;
    }
  }
}
