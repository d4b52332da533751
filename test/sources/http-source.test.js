import { expect } from 'chai';
import fc from 'fast-check';
import { HttpSource } from '../../src/sources/http-source.ts';
import { cacheFor } from '../../src/sources/page-cache.ts';
import { SliceSource } from '../../src/sources/slice-source.ts';
import { rejection, until } from '../support/async.js';
import { fromText, pattern } from '../support/bytes.js';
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

describeOnBothOrigins('an HTTP source', (servePattern) => {
  it('opens with one bounded GET, whose bytes it keeps, although HEAD is refused', async () => {
    const file = await servePattern({ head: false });
    const source = await open(file);
    await expectPattern(source, 0, PAGE);
    expect(source).to.include({ size: SIZE, name: 'file.bin', url: file.url, remote: true });
    expect((await requestsOf(file)).map(({ method, range }) => [method, range])).to.deep.equal([
      ['GET', 'bytes=0-65535'],
    ]);
  });

  it('reads to the last of 2^53 − 1 bytes, with no conditional header or suffix range', async () => {
    const size = Number.MAX_SAFE_INTEGER;
    const file = await servePattern({ size });
    const source = await open(file);
    expect(source.size).to.equal(size);
    await expectPattern(source, 2 ** 40 - 5, 10);
    await expectPattern(source, size - 5, 10);
    expect((await file.stats()).sent).to.be.at.most(4 * PAGE);
    for (const { headers } of await requestsOf(file)) {
      expect(headers.range).to.match(/^bytes=\d+-\d+$/);
      expect(Object.keys(headers).filter((name) => name.startsWith('if-'))).to.deep.equal([]);
    }
  });

  it("bypasses the browser's cache", async () => {
    const file = await servePattern({ size: 10, headers: { 'Cache-Control': 'max-age=3600' } });
    await (await fetch(file.url)).arrayBuffer();
    await file.set({ size: 20, pattern: true });
    expect((await open(file)).size).to.equal(20);
  });

  it('merges concurrent reads, in the cache that views share', async () => {
    const file = await servePattern();
    const source = await open(file);
    await Promise.all([expectPattern(source, FAR, 10), expectPattern(cacheFor(source), FAR + 99, 10)]);
    expect(cacheFor(source).peek(FAR, 4)).to.deep.equal(pattern(4, FAR));
    expect(await requestsOf(file)).to.have.length(2);
  });

  it('aborts a stale read, and answers the next with its own bytes', async () => {
    const file = await servePattern();
    const source = await open(file);
    const controller = new AbortController();
    await file.hold();
    const stale = rejection(source.read(FAR, 10, { signal: controller.signal }));
    await until(async () => (await requestsOf(file))[1]);
    controller.abort();
    const fresh = expectPattern(source, 3 * PAGE, 10);
    await until(async () => (await requestsOf(file))[1].aborted);
    await file.release();
    await fresh;
    expect((await stale).name).to.equal('AbortError');
    expect(await requestsOf(file)).to.have.length(3);
  });

  it('aborts the opening, also in the middle of a download', async () => {
    const file = await servePattern({ ranges: false, stall: 1000 });
    const controller = new AbortController();
    const onProgress = ({ loaded }) => loaded && controller.abort();
    expect((await rejection(open(file, { signal: controller.signal, onProgress }))).name).to.equal(
      'AbortError',
    );
    await until(async () => (await requestsOf(file))[0].aborted);
    expect(await requestsOf(file)).to.have.length(1);
  });

  it('reads on after the signal of the opening is aborted', async () => {
    const controller = new AbortController();
    const source = await open(await servePattern(), { signal: controller.signal });
    controller.abort();
    await expectPattern(source, FAR, 10);
  });

  for (const strictEnd of [false, true]) {
    it(`holds an empty or tiny file whole, where a range past the end gets ${strictEnd ? 416 : 206}`, async () => {
      for (const size of [0, 1, 40, PAGE]) {
        const source = await open(await servePattern({ size, strictEnd }));
        expect(source).to.include({ size, remote: false });
        await expectPattern(source, 0, PAGE + 1);
      }
    });
  }

  it('asks for the rest of a range that comes short', async () => {
    const file = await servePattern({ longestRange: 40_000 });
    await expectPattern(await open(file), 0, 10);
    expect((await requestsOf(file)).at(-1).range).to.equal('bytes=40000-65535');
  });

  it('follows a redirect afresh for each read, since its target may expire', async () => {
    const [first, second] = [await servePattern(), await servePattern()];
    const file = await servePattern({ name: 'latest.zip', redirect: first.url });
    const source = await open(file);
    await first.set({ status: 403 });
    await file.set({ redirect: second.url });
    await expectPattern(source, FAR, 10);
    expect(source).to.include({ url: file.url, name: 'latest.zip' });
  });
});

describe('an HTTP source', () => {
  it('gives the bytes of the file for any reads from any usable server', async () => {
    const settings = fc.record(
      {
        ranges: fc.boolean(),
        head: fc.boolean(),
        strictEnd: fc.boolean(),
        contentLength: fc.boolean(),
        expose: fc.constant([]),
        longestRange: fc.integer({ min: 30_000, max: 100_000 }),
        gzip: fc.constantFrom('always', 'accepted', 'each'),
      },
      { requiredKeys: [] },
    );
    const sizes = fc.oneof(fc.nat(3), fc.integer({ min: PAGE - 1, max: PAGE + 1 }), fc.nat(5 * PAGE));
    const reads = fc.array(fc.tuple(fc.nat(5 * PAGE), fc.nat(2 * PAGE)), { maxLength: 3 });
    const property = fc.asyncProperty(sizes, settings, reads, async (size, server, ranges) => {
      const source = await open(await serve({ size, pattern: true }, server));
      expect(source.size).to.equal(size);
      await Promise.all([[0, size], ...ranges].map((range) => expectPattern(source, ...range)));
    });
    await fc.assert(property, { seed: 206, numRuns: 50 });
  });

  it('takes its name from the path, decoded as far as it can be', async () => {
    const names = {
      'caf%C3%A9%20au%20lait.PNG?v=1#top': 'café au lait.PNG',
      '100%%20sure%E9.bin': '100% sure%E9.bin',
      'folder/': undefined,
    };
    for (const [name, expected] of Object.entries(names)) {
      const source = await open(await serve({ bytes: 'x' }, { name }));
      expect([source.name, cacheFor(source).name]).to.deep.equal([expected, expected]);
    }
  });

  it('resolves a relative URL, and takes a URL object', async () => {
    const file = await serve({ bytes: 'x' }, { sameOrigin: true });
    for (const url of [` ${new URL(file.url).pathname}\n`, new URL(file.url)]) {
      expect((await HttpSource.open(url)).url).to.equal(file.url);
    }
  });

  it('refuses a URL that cannot be fetched, without a request', async () => {
    const causes = [
      ['', /not a valid URL/],
      ['http://', /not a valid URL/],
      ['file:///photo.png', /kind of URL/],
      ['C:\\photo.png', /kind of URL/],
      [`http://me:secret@${location.host}/a`, /Authorization header/],
    ];
    for (const [url, cause] of causes) {
      const error = await rejection(
        HttpSource.open(url, { fetch: () => expect.fail('A request was made.') }),
      );
      expect(error.code, url).to.equal('refused');
      expect(error.message).to.match(cause).and.not.include('secret');
    }
  });

  it('refuses an option that is not a usable number', async () => {
    for (const options of [{ size: '12' }, { retries: -1 }, { downloadLimit: NaN }]) {
      const error = await rejection(HttpSource.open('/a', options));
      expect(error).to.be.instanceOf(TypeError);
      expect(error.message).to.include(Object.keys(options)[0]);
    }
  });

  it('opens a data: URL, and keeps a broken one short in the message', async () => {
    const source = await HttpSource.open('data:;base64,YS9i');
    expect(source).to.include({ size: 3, name: undefined, remote: false });
    expect(await source.read(0, 9)).to.deep.equal(fromText('a/b'));
    const error = await rejection(HttpSource.open(`data:;base64,${'!'.repeat(9999)}`));
    expect(error.message)
      .to.match(/malformed/)
      .and.have.length.below(300);
  });

  it('opens a blob: URL past the download limit, and reads on once it is revoked', async () => {
    const url = URL.createObjectURL(new Blob([pattern(SIZE)]));
    const source = await HttpSource.open(url, { downloadLimit: 10 });
    URL.revokeObjectURL(url);
    expect(source).to.include({ size: SIZE, remote: false });
    await expectPattern(source, FAR, 10);
    await expectFailure(HttpSource.open(url), { url }, 'refused', /revoked/);
  });

  it('sends the given headers and credentials through the given fetch', async () => {
    const file = await serve({ size: SIZE, pattern: true });
    const modes = [];
    const source = await open(file, {
      headers: { Authorization: 'Bearer test' },
      credentials: 'include',
      fetch: (url, init) => (modes.push(init.credentials), fetch(url, init)),
    });
    await expectPattern(source, FAR, 10);
    const gets = (await requestsOf(file)).filter(({ method }) => method === 'GET');
    expect(gets.map(({ headers }) => headers.authorization)).to.deep.equal(['Bearer test', 'Bearer test']);
    expect(modes).to.deep.equal(['include', 'include']);
  });

  it('is remote through its cache and its slices', async () => {
    const source = await open(await serve({ size: SIZE, pattern: true }));
    expect(cacheFor(source).remote).to.equal(true);
    expect(new SliceSource(source, { offset: 1, length: 2 }).remote).to.equal(true);
  });
});
