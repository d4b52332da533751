import { expect } from 'chai';
import fc from 'fast-check';
import { CACHE_LIMIT, cacheFor } from '../../src/sources/page-cache.ts';
import { nextTask, rejection } from '../support/async.js';
import { manualSource, pattern, patternSource } from '../support/bytes.js';

describe('the page cache', () => {
  it('is shared by all readers of a source', async () => {
    const source = patternSource(1e6);
    await cacheFor(source).read(10, 10);
    expect(await cacheFor(source).read(100, 5)).to.deep.equal(pattern(5, 100));
    expect(source.reads).to.have.length(1);
  });

  it('merges reads of the same pages, and reads a run of pages at once', async () => {
    const source = patternSource(1e6);
    const cache = cacheFor(source);
    const results = await Promise.all([cache.read(0, 40_000), cache.read(20_000, 10), cache.read(5, 5)]);
    expect(results).to.deep.equal([pattern(40_000), pattern(10, 20_000), pattern(5, 5)]);
    expect(source.reads).to.have.length(1);
  });

  it('aborts a read only when its last reader has gone', async () => {
    const source = manualSource(1e6);
    const controllers = [new AbortController(), new AbortController()];
    const reads = controllers.map(({ signal }) => rejection(cacheFor(source).read(0, 10, { signal })));
    controllers[0].abort();
    await nextTask();
    expect(source.reads[0].signal.aborted).to.equal(false);
    controllers[1].abort();
    await nextTask();
    expect(source.reads[0].signal.aborted).to.equal(true);
    expect((await Promise.all(reads)).map((error) => error.name)).to.deep.equal(['AbortError', 'AbortError']);
  });

  it('drops the least recently used pages at its limit', async () => {
    const step = 512 * 1024;
    const cache = cacheFor({ size: 2 ** 40, read: async (_, length) => new Uint8Array(length) });
    for (let offset = 0; offset <= CACHE_LIMIT; offset += step) {
      await cache.read(offset, step);
      cache.peek(0, 1);
    }
    expect(cache.peek(0, 1)).to.have.length(1);
    expect(cache.peek(step / 2, 1)).to.equal(undefined);
    expect(cache.peek(CACHE_LIMIT, 1)).to.have.length(1);
  });

  it('does not remember a failure', async () => {
    const source = manualSource(100);
    const failed = rejection(cacheFor(source).read(0, 10));
    source.reads[0].reject(new Error('offline'));
    expect((await failed).message).to.equal('offline');
    const again = cacheFor(source).read(0, 10);
    source.reads[1].resolve();
    expect(await again).to.deep.equal(pattern(10));
  });

  it('reads again when the source changes under a read', async () => {
    let announce;
    const source = manualSource(4, { subscribe: (listener) => ((announce = listener), () => {}) });
    cacheFor(source).subscribe(() => {});
    const read = cacheFor(source).read(0, 4);
    announce({ offset: 0, removed: 1, inserted: 1 });
    source.reads[0].resolve(Uint8Array.of(1, 1, 1, 1));
    await nextTask();
    source.reads[1].resolve(Uint8Array.of(2, 1, 1, 1));
    expect([...(await read)]).to.deep.equal([2, 1, 1, 1]);
  });

  it('asks a source that answers short for the rest, and names one that runs dry', async () => {
    const short = { size: 100, read: async (offset, length) => pattern(Math.min(length, 7), offset) };
    expect(await cacheFor(short).read(3, 90)).to.deep.equal(pattern(90, 3));
    const dry = { size: 100, read: async () => new Uint8Array() };
    expect((await rejection(cacheFor(dry).read(0, 1))).message).to.contain('no bytes at offset 0');
  });

  it('gives the same bytes as the source for any reads, up to 2^53 − 1', async () => {
    const reads = fc.array(fc.tuple(fc.nat(300), fc.nat(80)), { maxLength: 12 });
    const sizes = fc.constantFrom(300, 2 ** 32 + 150, Number.MAX_SAFE_INTEGER);
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 1, max: 64 }), sizes, reads, async (pageSize, size, list) => {
        const cache = cacheFor(patternSource(size, { pageSize }));
        await Promise.all(
          list.map(async ([back, length]) => {
            const expected = pattern(Math.min(length, back), size - back);
            expect(await cache.read(size - back, length)).to.deep.equal(expected);
            expect(cache.peek(size - back, length)).to.deep.equal(expected);
          }),
        );
      }),
      { seed: 1, numRuns: 150 },
    );
  });
});
