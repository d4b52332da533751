import { expect } from 'chai';
import { rejection, until } from '../support/async.js';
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

/** The waits of a second or more that an action asks for. They are skipped; its stall timer is left alone. */
async function waitsOf(action) {
  const { setTimeout } = window;
  const waits = [];
  window.setTimeout = (callback, delay) => {
    const isWait = delay >= 1000 && delay <= 30_000;
    if (isWait) waits.push(delay);
    return setTimeout(callback, isWait ? 0 : delay);
  };
  try {
    await action({ retryDelay: 1000, stallTimeout: Infinity });
  } finally {
    window.setTimeout = setTimeout;
  }
  return waits;
}

describeOnBothOrigins('a passing fault', (servePattern) => {
  const faults = {
    'another offset': [{ shift: 1 }, /offset \d+ where \d+ was asked/],
    'a cut body': [{ cutAfter: 100 }, /cut short/],
    'a body that ends early as if it were whole': [{ endAfter: 100 }, /cut short/],
    'a dropped connection': [{ drop: true }, /connection failed/],
    'status 503': [{ status: 503 }, /HTTP 503/],
    'status 429': [{ status: 429 }, /too many requests \(HTTP 429\)/],
  };
  for (const [title, [fault, cause]] of Object.entries(faults)) {
    it(`such as ${title} is retried`, async () => {
      for (const times of [1, 2, 3]) {
        const file = await servePattern({ size: 2 ** 40, ...fault, times });
        const source = await open(file);
        await expectPattern(source, 0, PAGE);
        await file.set({ ...fault, times });
        await expectPattern(source, FAR, PAGE);
      }
    });

    it(`such as ${title} is an error once it outlasts the retries, and a later read works`, async () => {
      const file = await servePattern();
      const source = await open(file, { retries: 2 });
      await file.set({ ...fault, times: 3 });
      await expectFailure(source.read(FAR, 1), file, 'unavailable', cause);
      expect(await requestsOf(file)).to.have.length(4);
      await expectPattern(source, FAR, 10);
      await file.set(fault);
      await expectFailure(open(file), file, 'unavailable', cause);
    });
  }

  for (const stall of [true, 100]) {
    it(`such as silence ${stall === true ? 'before' : 'within'} the answer ends the request`, async () => {
      const file = await servePattern({ stall });
      let requests = 0;
      const options = { retries: 1, stallTimeout: 100, fetch: (...args) => (requests++, fetch(...args)) };
      await expectFailure(open(file, options), file, 'unavailable', /stopped answering/);
      expect(requests).to.equal(2);
      await until(async () => (await requestsOf(file)).every(({ aborted }) => aborted));
    });
  }

  it('such as a body longer than its range is never shown as data', async () => {
    const file = await servePattern();
    const source = await open(file);
    await file.set({ surplus: 7 });
    await expectFailure(source.read(FAR, 1), file, 'unavailable', /wrong length/);
    await expectPattern(await open(file), FAR, 10);
  });

  it('is waited out for twice as long each time, within a bound', async () => {
    const file = await servePattern({ status: 503, times: 7 });
    const waits = await waitsOf((options) => open(file, { ...options, retries: 7 }));
    expect(waits).to.deep.equal([1000, 2000, 4000, 8000, 16_000, 30_000, 30_000]);
  });

  it('is waited out as Retry-After asks, in seconds or by date', async () => {
    const waitFor = async (value) => {
      const file = await servePattern({ status: 429, headers: { 'Retry-After': value }, times: 1 });
      return waitsOf((options) => open(file, options));
    };
    expect(await waitFor('7')).to.deep.equal([7000]);
    for (const value of ['0', 'soon', 'Wed, 01 Jan 2020 00:00:00 GMT']) {
      expect(await waitFor(value)).to.deep.equal([1000]);
    }
    const { now } = Date;
    Date.now = () => Date.UTC(2020, 0, 1);
    try {
      expect(await waitFor('Wed, 01 Jan 2020 00:00:09 GMT')).to.deep.equal([9000]);
    } finally {
      Date.now = now;
    }
  });

  it('is an error at once where Retry-After asks for too long', async () => {
    const file = await servePattern({ status: 503, headers: { 'Retry-After': '3600' } });
    await expectFailure(open(file), file, 'unavailable', /asks to wait 3600 s/);
    expect(await requestsOf(file)).to.have.length(1);
  });

  it('is not waited out after an abort', async () => {
    const file = await servePattern({ status: 503 });
    const controller = new AbortController();
    const opening = rejection(open(file, { retryDelay: 30_000, signal: controller.signal }));
    await until(async () => (await requestsOf(file))[0]?.status);
    controller.abort();
    expect((await opening).name).to.equal('AbortError');
    expect(await requestsOf(file)).to.have.length(1);
  });
});

describeOnBothOrigins('a refusal', (servePattern) => {
  for (const [status, cause] of [
    [401, /authorization.*401/],
    [403, /forbidden.*403/],
    [404, /not found.*404/],
  ]) {
    it(`with status ${status} names the URL and the cause, and is not retried`, async () => {
      const file = await servePattern();
      const source = await open(file);
      await file.set({ status });
      await expectFailure(source.read(FAR, 1), file, 'refused', cause);
      await expectFailure(open(file), file, 'refused', cause);
      expect(await requestsOf(file)).to.have.length(3);
    });
  }
});

describeOnBothOrigins('a file that is replaced', (servePattern) => {
  const signs = {
    'its strong ETag': [{ lastModified: false }, SIZE],
    'Last-Modified': [{ etag: false }, SIZE],
    'its size': [{ etag: false, lastModified: false }, SIZE + 1],
    'a 416 for bytes that it had': [{ etag: false, lastModified: false, expose: [] }, 10],
  };
  for (const [sign, [settings, size]] of Object.entries(signs)) {
    for (const ranges of [true, false]) {
      if (!ranges && size === 10) continue;
      it(`is told by ${sign} in a ${ranges ? 'partial' : 'whole'} answer, and old and new never mix`, async () => {
        const file = await servePattern(settings);
        const source = await open(file);
        const opening = (await requestsOf(file)).length;
        await file.set({ size, ranges });
        await expectFailure(source.read(PAGE - 5, 10), file, 'changed', /the file changed/);
        // Where only a validator differs, one more request compares the bytes.
        expect(await requestsOf(file)).to.have.length(opening + (ranges && size === SIZE ? 2 : 1));
        await expectPattern(source, 0, 10);
        expect(await (await open(file)).read(0, 10)).to.deep.equal(new Uint8Array(10));
      });
    }
  }

  it('is not suspected for a weak ETag', async () => {
    const file = await servePattern({ etag: 'W/"a"' });
    const source = await open(file);
    await file.set({ etag: 'W/"b"' });
    await expectPattern(source, FAR, 10);
  });
});

describe('a CORS failure', () => {
  it('is named once it has outlasted the retries', async () => {
    const file = await serve({ size: SIZE }, { cors: false });
    await expectFailure(open(file, { retries: 0 }), file, 'refused', /CORS.*Access-Control-Allow-Origin/);
    expect((await requestsOf(file)).map(({ range }) => range)).to.deep.equal(['bytes=0-65535', null, null]);
    await expectFailure(open(file), file, 'refused', /CORS/);
  });

  it('that is only a few 503s without CORS headers is retried', async () => {
    const file = await serve({ size: SIZE, pattern: true }, { status: 503, cors: false, times: 3 });
    await expectPattern(await open(file), FAR, 10);
  });

  it('is named behind a redirect', async () => {
    const target = await serve({ size: SIZE }, { cors: false });
    const file = await serve({ size: 0 }, { sameOrigin: true, redirect: target.url });
    await expectFailure(open(file), file, 'refused', /CORS/);
  });
});

describe('an odd answer', () => {
  /** The real server's answers, with the range that is asked for or the status changed on the way. */
  const altered =
    ({ range = (asked) => asked, status }) =>
    async (url, init) => {
      const response = await fetch(url, { ...init, headers: { Range: range(init.headers.get('Range')) } });
      return new Response(response.body, { status: status ?? response.status, headers: response.headers });
    };

  it('that runs to the end of the file is cut off after the bytes that were asked for', async () => {
    const file = await serve({ size: 2 ** 40, pattern: true });
    const source = await open(file, { fetch: altered({ range: (asked) => asked.replace(/\d+$/, '') }) });
    expect(await source.read(FAR, 10)).to.deep.equal(pattern(10, FAR));
    await until(async () => (await requestsOf(file)).every(({ aborted }) => aborted));
  });

  it('that is a part with status 200 is not taken for the whole file', async () => {
    const source = await open(await serve({ size: SIZE, pattern: true }), {
      fetch: altered({ status: 200 }),
    });
    expect(source.size).to.equal(SIZE);
    await expectPattern(source, FAR, 10);
  });

  it('that is a part with status 200 and no Content-Range to see is not taken for the whole file', async () => {
    const source = await open(await serve({ size: SIZE, pattern: true }, { expose: [], partStatus: 200 }));
    expect(source.size).to.equal(SIZE);
    await expectPattern(source, FAR, 10);
  });

  it('that claims more bytes than offsets can count is refused', async () => {
    const file = await serve({ size: 2 ** 53, pattern: true });
    await expectFailure(open(file), file, 'too-large', /2\^53/);
  });

  it('that never comes from a fetch that ignores its signal is a stall', async () => {
    const file = await serve({ size: 1 });
    const options = { retries: 0, stallTimeout: 1, fetch: () => new Promise(() => {}) };
    await expectFailure(open(file, options), file, 'unavailable', /stopped answering/);
  });
});

describe('a request that waits behind our own', () => {
  it('has not stalled while those receive bytes', async () => {
    // Six downloads hold all connections for longer than the time-out, and none is ever silent for long.
    const settings = { ranges: false, pause: 100 };
    const files = await Promise.all(Array.from({ length: 10 }, () => serve({ size: 25 * PAGE }, settings)));
    const sources = await Promise.all(files.map((file) => open(file, { retries: 0, stallTimeout: 2000 })));
    expect(sources.map(({ size }) => size)).to.deep.equal(Array(10).fill(25 * PAGE));
  });
});
