import type { ByteInput, ByteRange } from '../../sources/byte-source.js';
import { toSource } from '../../sources/to-source.js';
import type { SearchOptions, SearchQuery } from './request.js';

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
