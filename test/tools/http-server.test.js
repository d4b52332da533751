import { expect } from 'chai';
import { until } from '../support/async.js';
import { pattern, randomBytes, toHex } from '../support/bytes.js';
import { projectUrl, serve } from '../support/http.js';

const get = (url, range) => fetch(url, { cache: 'no-store', headers: { range } });
const bytesOf = async (response) => new Uint8Array(await response.arrayBuffer());

describe('the test server', () => {
  for (const sameOrigin of [false, true]) {
    it(`serves ranges of a sparse terabyte from ${sameOrigin ? 'the same' : 'another'} origin`, async () => {
      const size = 2 ** 40;
      const file = await serve({ size, parts: [{ offset: size - 3, bytes: [1, 2] }] }, { sameOrigin });
      const response = await get(file.url, `bytes=${size - 4}-`);
      expect(response.type).to.equal(sameOrigin ? 'basic' : 'cors');
      expect(toHex(await bytesOf(response))).to.equal('00010200');
      expect((await file.stats()).sent).to.equal(4);
    });
  }

  it('serves megabytes of given bytes', async () => {
    const bytes = randomBytes(3e6, 1);
    const served = await bytesOf(await fetch((await serve({ bytes })).url));
    expect(served).to.have.length(bytes.length);
    expect(served.every((byte, i) => byte === bytes[i])).to.equal(true);
  });

  it('holds an answer until it is released', async () => {
    const file = await serve({ size: 100, pattern: true });
    await file.hold();
    const response = get(file.url, 'bytes=5-9');
    expect((await until(async () => (await file.stats()).requests[0])).status).to.equal(null);
    await file.release();
    expect(await bytesOf(await response)).to.deep.equal(pattern(5, 5));
  });

  it('serves a script that another origin can import', async () => {
    const file = await serve({ bytes: 'export default "é";' }, { name: 'a.js' });
    expect((await import(file.url)).default).to.equal('é');
  });
});

describe('static files', () => {
  const url = projectUrl('LICENSE');

  it('are served in ranges', async () => {
    const text = await (await fetch(url)).text();
    const answers = [
      ['bytes=2-5', 206, text.slice(2, 6)],
      ['bytes=9-', 206, text.slice(9)],
      ['bytes=9-999999', 206, text.slice(9)],
      ['bytes=999999-', 416, ''],
    ];
    for (const [range, status, body] of answers) {
      const response = await get(url, range);
      expect([response.status, await response.text()], range).to.deep.equal([status, body]);
    }
  });

  it("are served by the demo server's middleware, which heeds If-Range", async () => {
    const size = (await bytesOf(await fetch('/LICENSE'))).length;
    const { headers } = await get('/LICENSE', 'bytes=-3');
    expect(headers.get('Content-Range')).to.equal(`bytes ${size - 3}-${size - 1}/${size}`);
    const statusIf = async (condition) =>
      (await fetch('/LICENSE', { cache: 'no-store', headers: { Range: 'bytes=0-1', 'If-Range': condition } }))
        .status;
    expect(await statusIf(headers.get('ETag'))).to.equal(206);
    expect(await statusIf(headers.get('Last-Modified'))).to.equal(206);
    expect(await statusIf('"old"')).to.equal(200);
  });

  it('leave out hidden files, folders and whatever is outside the root', async () => {
    for (const path of ['.gitignore', 'src', 'src%2F..%2FLICENSE', '%zz']) {
      expect((await fetch(projectUrl(path))).status, path).to.equal(404);
    }
  });
});
