import { expect } from 'chai';
import { HttpSource } from '../../src/sources/http-source.ts';
import { pattern } from '../support/bytes.js';
import { serve } from '../support/http.js';
import {
  describeOnBothOrigins,
  expectFailure,
  expectPattern,
  FAR,
  open,
  PAGE,
  requestsOf,
  SIZE,
} from './http-support.js';

describeOnBothOrigins('an unchanged file', (servePattern) => {
  it('is read with no further check while its strong ETag stays, whatever Last-Modified says', async () => {
    const file = await servePattern();
    const source = await open(file);
    await file.set({ lastModified: 'Wed, 01 Jan 2025 00:00:00 GMT' });
    await expectPattern(source, FAR, 10);
    expect(await requestsOf(file)).to.have.length(2);
  });

  it('is read where every answer has a new ETag, until its bytes do change', async () => {
    const file = await servePattern({ etag: Array.from({ length: 99 }, (_, i) => `"${i}"`) });
    const source = await open(file);
    for (const page of [2, 4, 6]) await expectPattern(source, page * PAGE, 10);
    await file.set({ size: SIZE });
    await expectFailure(source.read(FAR, 1), file, 'changed', /the file changed/);
  });

  it('is read from machines with validators of their own, each of which is checked once', async () => {
    const file = await servePattern({ etag: ['"a"', '"b"'] });
    const source = await open(file);
    await expectPattern(source, 2 * PAGE, 10);
    const { length } = await requestsOf(file);
    for (const page of [4, 6, 8]) await expectPattern(source, page * PAGE, 10);
    expect(await requestsOf(file)).to.have.length(length + 3);
  });
});

describe('another file behind the same URL', () => {
  /** It differs from the pattern only in one page. */
  const differingAt = (offset, settings) => {
    const bytes = pattern(SIZE).fill(0, offset, offset + PAGE);
    return serve({ bytes }, settings);
  };

  it('is refused behind a redirect that hides its headers', async () => {
    const file = await serve({ size: SIZE, pattern: true }, { sameOrigin: true });
    const source = await open(file);
    await file.set({ redirect: (await differingAt(FAR, { expose: [], lastModified: false })).url });
    await expectFailure(source.read(FAR, 1), file, 'changed', /hides the size/);
  });

  it('is not vouched for by an equal ETag from another place', async () => {
    const file = await serve({ size: SIZE, pattern: true });
    const source = await open(file);
    await file.set({ redirect: (await differingAt(0)).url });
    await expectFailure(source.read(FAR, 1), file, 'changed', /the file changed/);
  });

  it('is told by its end where the size was hidden all along', async () => {
    const file = await serve({ size: SIZE, pattern: true }, { expose: [] });
    const source = await open(file);
    await file.set({ size: SIZE + 1, pattern: true });
    await expectFailure(source.read(FAR, 1), file, 'changed', /the file changed/);
  });

  it('is told by a later part that was read, in a range and in a download', async () => {
    for (const ranges of [true, false]) {
      const file = await serve({ size: SIZE, pattern: true });
      const source = await open(file);
      for (const page of [2, 4, 6]) await expectPattern(source, page * PAGE, 10);
      await file.set({ bytes: pattern(SIZE).fill(0, 2 * PAGE, 3 * PAGE), ranges });
      await expectFailure(source.read(FAR, 1), file, 'changed', /the file changed/);
    }
  });

  it('that answers only once is not vouched for by the machine that answers next', async () => {
    const file = await serve({ size: SIZE, pattern: true });
    const source = await open(file);
    await file.set({ redirect: (await differingAt(FAR)).url, times: 1 });
    await expectPattern(source, FAR, 10);
  });
});

describe('a compressed file that is sent with Content-Encoding', () => {
  it('is known to be decompressed, unlike one that is only compressed in transit', async () => {
    const decompressed = async (name, bytes, settings) =>
      (await HttpSource.open((await serve({ bytes }, { name, ...settings })).url)).decompressed;
    const gzipped = Uint8Array.of(0x1f, 0x8b, 8);
    expect(await decompressed('a.tar.gz', 'a tar', { gzip: 'always' })).to.equal(true);
    expect(await decompressed('A.TGZ?v=1', 'a tar', { gzip: 'always', expose: [] })).to.equal(true);
    expect(await decompressed('a.tar.gz', gzipped, { gzip: 'always' })).to.equal(false);
    expect(await decompressed('a.tar', 'a tar', { gzip: 'always' })).to.equal(false);
    expect(await decompressed('a.tar.gz', 'misnamed', { ranges: false })).to.equal(false);
  });
});
