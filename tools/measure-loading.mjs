// What a first visit to a page with a script tag fetches, and in how many round trips in a row.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createSecureServer } from 'node:http2';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { findFile, sendFile } from './ranges.mjs';

/** Above these, CI fails. */
export const LOADING_LIMITS = { trips: 4, hexViewBytes: 60_000, kaitaiBytes: 60_000 };

/** A page that has asked for nothing new for this long is taken to wait for its answers. */
const QUIET_MS = 1000;

/** For each tag: its attributes, and what resolves once the page is of use. */
const VISITS = {
  'binary-inspector': {
    attributes: '',
    use: (page) => page.getByRole('gridcell', { name: 'Width' }).first().waitFor(),
  },
  'hex-view': {
    attributes: 'editable',
    async use(page) {
      await page.locator('[part=bytes] .high', { hasText: '89' }).first().waitFor();
      await page.locator('hex-view').evaluate((view) => view.focus());
      await page.keyboard.type('aa');
      await page.waitForFunction('document.querySelector("hex-view").modified');
    },
  },
};

/** Browsers speak HTTP/2 only over TLS. The result holds both the key and its certificate. */
const selfSigned = () =>
  execFileSync('openssl', 'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout -'.split(' '), {
    stdio: 'pipe',
  });

/** Serves `html`, and the package and the samples beside it. Those wait in `held`, as functions that answer them. */
async function startServer(html, root) {
  const pem = selfSigned();
  const held = [];
  const server = createSecureServer({ key: pem, cert: pem }, (request, response) => {
    const { url } = request;
    if (url === '/') return response.writeHead(200, { 'Content-Type': 'text/html' }).end(html);
    return held.push(async () => {
      const file = await findFile(url.startsWith('/samples/') ? 'demo' : root, url);
      if (!file) throw new Error(`The page asked for ${url}, which does not exist.`);
      if (!url.endsWith('.js')) return sendFile(request, response, file).then(() => ({ url, code: 0 }));
      const body = gzipSync(await readFile(file.name), { level: 9 });
      response.writeHead(200, { 'Content-Type': 'text/javascript', 'Content-Encoding': 'gzip' }).end(body);
      return { url, code: body.length };
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { server, held, url: `https://127.0.0.1:${server.address().port}/` };
}

/**
 * Opens a PNG in an element, with a Playwright browser and the package at `root`. The server answers nothing until the
 * page has gone quiet, and then all at once: that is one trip. `bytes` is the gzipped code, without the PNG.
 */
export async function measureLoading(browser, tag, root = '.') {
  const { attributes, use } = VISITS[tag];
  const html = `<!doctype html><link rel="icon" href="data:,"><script type="module" src="/dist/cdn/${tag}.js"></script>
    <${tag} ${attributes} src="/samples/gradient.png"></${tag}>`;
  const { server, held, url } = await startServer(html, root);
  const page = await browser.newPage({ ignoreHTTPSErrors: true });
  try {
    page.setDefaultTimeout(120_000);
    await page.goto(url, { waitUntil: 'commit' });
    const used = use(page).then(() => true);
    const trips = [];
    for (let seen = 0; !(await Promise.race([used, sleep(QUIET_MS)])); seen = held.length) {
      if (seen > 0 && seen === held.length)
        trips.push(await Promise.all(held.splice(0).map((answer) => answer())));
    }
    const requests = trips.flat();
    return {
      trips: trips.map((trip) => trip.map(({ url }) => url)),
      requests: requests.length,
      bytes: requests.reduce((sum, { code }) => sum + code, 0),
    };
  } finally {
    await page.close();
    server.close();
  }
}
