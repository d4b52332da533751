import { expect } from 'chai';
import { rejection, until } from '../support/async.js';
import { randomBytes } from '../support/bytes.js';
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

const TIB = 2 ** 40;

/** Chromium rejects a compressed answer to a ranged request. Firefox decodes what it can, as this does. */
async function decodingFetch(url, init) {
  const response = await fetch(url, { ...init, headers: {} });
  if (!init.headers.has('Range')) return response;
  const length = Number(response.headers.get('Content-Length'));
  const sent = Math.min(length, PAGE);
  const decoded = (await response.arrayBuffer()).slice(0, length > PAGE ? PAGE - 30 : undefined);
  const headers = { 'Content-Range': `bytes 0-${sent - 1}/${length}`, 'Content-Length': sent };
  return new Response(decoded, { status: 206, headers });
}

describeOnBothOrigins('a server that ignores Range', (servePattern) => {
  for (const contentLength of [true, false]) {
    const told = `${contentLength ? 'with' : 'without'} Content-Length`;

    it(`is downloaded from once, with progress, ${told}`, async () => {
      const file = await servePattern({ ranges: false, contentLength });
      const progress = [];
      const source = await open(file, { downloadLimit: SIZE, onProgress: (step) => progress.push(step) });
      await expectPattern(source, 0, SIZE);
      const total = contentLength ? SIZE : undefined;
      expect([progress[0], progress.at(-1)]).to.deep.equal([
        { loaded: 0, total },
        { loaded: SIZE, total },
      ]);
      expect(source).to.include({ size: SIZE, remote: false });
      expect(await requestsOf(file)).to.have.length(1);
    });

    it(`is cut off past the limit, ${told}`, async () => {
      const file = await servePattern({ size: TIB, ranges: false, contentLength });
      const opening = open(file, contentLength ? {} : { downloadLimit: 1000 });
      await expectFailure(
        opening,
        file,
        'too-large',
        contentLength ? /256 MiB.*ignores range/ : /1000 bytes.*ignores range/,
      );
      await until(async () => (await requestsOf(file))[0].aborted);
      expect(await requestsOf(file)).to.have.length(1);
    });

    it(`never has a cut download taken for the file, ${told}`, async () => {
      const file = await servePattern({ ranges: false, contentLength, cutAfter: 5000 });
      await expectFailure(open(file), file, 'unavailable', /cut short/);
    });
  }

  it('is downloaded from once when it starts to do so later', async () => {
    const file = await servePattern();
    let downloads = 0;
    const source = await open(file, { onProgress: ({ loaded }) => loaded || downloads++ });
    await file.set({ ranges: false });
    await Promise.all([2, 5, 8].map((page) => expectPattern(source, page * PAGE, 10)));
    await file.set({ status: 404 });
    await expectPattern(source, 0, SIZE);
    expect([source.remote, downloads]).to.deep.equal([false, 1]);
  });

  it('serves the other readers when the read that began a download is aborted', async () => {
    const file = await servePattern();
    const source = await open(file);
    const controller = new AbortController();
    await file.set({ ranges: false });
    await file.set({ stall: 1000, times: 1 });
    const first = rejection(source.read(FAR, 1, { signal: controller.signal }));
    await until(async () => (await requestsOf(file))[1]?.sent);
    const second = expectPattern(source, 2 * PAGE, 10);
    controller.abort();
    await second;
    expect((await first).name).to.equal('AbortError');
  });

  it('is asked again when it does so later for a file past the limit', async () => {
    const file = await servePattern({ size: TIB });
    const source = await open(file);
    await file.set({ ranges: false, times: 1 });
    await expectPattern(source, FAR, 10);
    await file.set({ ranges: false });
    await expectFailure(source.read(2 * FAR, 1), file, 'too-large', /stopped answering range/);
  });
});

describeOnBothOrigins('a server that compresses', (servePattern) => {
  const servers = {
    'the file, and sends ranges of that': { gzip: 'always' },
    'the file, and ignores Range': { gzip: 'always', ranges: false },
    'each range': { gzip: 'each' },
    'and hides that it does': { gzip: 'always', expose: ['Content-Range'] },
  };
  for (const [title, settings] of Object.entries(servers)) {
    it(`${title}, gives the decoded bytes`, async () => {
      const source = await open(await servePattern(settings));
      expect(source.size).to.equal(SIZE);
      await expectPattern(source, 0, SIZE);
    });
  }

  for (const ranges of [true, false]) {
    it(`only later, and ${ranges ? 'sends ranges of that' : 'ignores Range'}, is downloaded from`, async () => {
      const file = await servePattern();
      const source = await open(file);
      await file.set({ gzip: 'always', ranges, etag: '"v1-gzip"' });
      await expectPattern(source, FAR, 10);
      expect(source.remote).to.equal(false);
    });
  }

  it('only where that is accepted, is read in ranges', async () => {
    const source = await open(await servePattern({ gzip: 'accepted', expose: [] }));
    expect(source).to.include({ size: SIZE, remote: true });
    await expectPattern(source, FAR, 10);
  });

  it('is found out by its lengths in a browser that decodes a part', async () => {
    for (const bytes of [new Uint8Array(200_000), randomBytes(200_000, 3)]) {
      const source = await open(await servePattern({ bytes, gzip: 'always' }), { fetch: decodingFetch });
      expect(source.size).to.equal(bytes.length);
      expect(await source.read(199_000, 2000)).to.deep.equal(bytes.slice(199_000));
    }
  });

  it('has the limit applied to the decoded bytes, and no total below them reported', async () => {
    const file = await servePattern({ gzip: 'always', expose: [] });
    await expectFailure(open(file, { downloadLimit: SIZE - 1 }), file, 'too-large', /compresses/);
    let last;
    await open(file, { onProgress: (progress) => (last = progress) });
    expect(last).to.deep.equal({ loaded: SIZE, total: undefined });
  });
});

describe('a server that hides Content-Range from another origin', () => {
  const hiding = (size, settings) => serve({ size, pattern: true }, { expose: [], ...settings });
  const methodsOf = async (file) => (await requestsOf(file)).map(({ method }) => method);

  it('tells the size through HEAD, with no preflight', async () => {
    const file = await hiding(TIB);
    const source = await open(file);
    expect(source).to.include({ size: TIB, remote: true });
    expect(await methodsOf(file)).to.deep.equal(['GET', 'HEAD', 'GET']);
    await expectPattern(source, TIB - 5, 10);
  });

  it('needs no HEAD where the size is given', async () => {
    const file = await hiding(TIB, { head: false });
    await expectPattern(await open(file, { size: TIB }), TIB - 5, 10);
    expect(await methodsOf(file)).to.deep.equal(['GET', 'GET', 'GET']);
  });

  it('is downloaded from where it refuses HEAD too', async () => {
    const source = await open(await hiding(SIZE, { head: false }));
    expect(source).to.include({ size: SIZE, remote: false });
    await expectPattern(source, FAR, 10);
  });

  it('is told which header to expose where nothing else works', async () => {
    const file = await hiding(TIB, { head: false });
    await expectFailure(open(file), file, 'too-large', /Content-Range.*Access-Control-Expose-Headers/);
    await expectFailure(open(file, { size: TIB - 1 }), file, 'too-large', /size that was given is wrong/);
  });

  it('never has a wrong size believed', async () => {
    for (const file of [
      await hiding(SIZE),
      await hiding(SIZE, { head: false }),
      await hiding(SIZE, { expose: null }),
    ]) {
      for (const size of [0, 0.5, SIZE - 1, SIZE + 1])
        expect((await open(file, { size })).size).to.equal(SIZE);
    }
  });

  it('does not have a short first range taken for the whole file', async () => {
    expect((await open(await hiding(SIZE, { longestRange: 1000 }))).size).to.equal(SIZE);
  });
});
