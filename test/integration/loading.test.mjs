import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { chromium } from 'playwright';
import { BROWSER_FLAGS } from '../../tools/find-browser.mjs';
import { LOADING_LIMITS, measureLoading } from '../../tools/measure-loading.mjs';
import { eventually, launch, Tab } from './support/browser.mjs';
import { PNG_START, PNG_URL, PNG_WIDTH } from './support/features.mjs';
import { installed } from './support/projects.mjs';
import { scriptTag, serve } from './support/server.mjs';

describe('a first visit over HTTP/2', () => {
  let browser, inspector, view;
  before(async () => {
    browser = await chromium.launch({ executablePath: process.env.CHROME_PATH, args: BROWSER_FLAGS });
    inspector = await measureLoading(browser, 'binary-inspector', installed);
    view = await measureLoading(browser, 'hex-view', installed);
  });
  after(() => browser?.close());

  it(`shows the structure of a PNG after at most ${LOADING_LIMITS.trips} round trips`, () =>
    assert.ok(inspector.trips.length <= LOADING_LIMITS.trips, JSON.stringify(inspector.trips)));

  it('edits in <hex-view> with nothing but its script and the file', () =>
    assert.deepEqual(view.trips, [['/dist/cdn/hex-view.js'], [PNG_URL]]));

  it(`edits in <hex-view> after at most ${LOADING_LIMITS.hexViewBytes} bytes of gzipped JavaScript`, () =>
    assert.ok(view.bytes <= LOADING_LIMITS.hexViewBytes, `It takes ${view.bytes}.`));
});

describe('a page with the script tag of the inspector', () => {
  let browser;
  before(async () => (browser = await launch()));
  after(() => browser?.close());

  /** `chunks` gives the names of those that the page has asked for, without their hashes. */
  async function open(test, body) {
    const server = await serve();
    const tab = await Tab.open(
      browser,
      server.page(scriptTag('/package/dist/cdn/binary-inspector.js') + body),
    );
    test.after(() => tab.page.close().finally(server.close));
    const chunks = () => server.requested.flatMap((path) => /chunks\/(.*)-.{8}\.js/.exec(path)?.[1] ?? []);
    return { tab, chunks, requested: server.requested };
  }

  it('fetches no worker for a <hex-view>, or for elements with no source', async (test) => {
    const { tab, chunks } = await open(
      test,
      `<hex-view src="${PNG_URL}"></hex-view><binary-inspector></binary-inspector><struct-view></struct-view>`,
    );
    await tab.seesBytes(PNG_START);
    await tab.settled();
    assert.deepEqual(chunks(), []);
  });

  for (const tag of ['binary-inspector', 'struct-view']) {
    it(`fetches the worker while <${tag}> waits for the first bytes`, async (test) => {
      const { chunks } = await open(test, `<${tag} src="/unanswered.bin"></${tag}>`);
      await eventually(() => assert.deepEqual(chunks(), ['formats']));
    });
  }

  it("fetches the worker for a user's scripts only once there is one", async (test) => {
    const { tab, chunks } = await open(test, `<binary-inspector src="${PNG_URL}"></binary-inspector>`);
    await tab.seesField(PNG_WIDTH);
    assert.deepEqual(chunks(), ['formats', 'png']);
    const script = 'registerParser(() => { read(1); addRow("First", getNumberValue()); });';
    await tab.inspector((inspector, script) => void (inspector.parsers = [{ name: 'a.js', script }]), script);
    await tab.seesField(/First 137/);
    assert.deepEqual(chunks(), ['formats', 'png', 'scripts']);
  });

  it(`fetches at most ${LOADING_LIMITS.kaitaiBytes} bytes of gzipped JavaScript for a Kaitai description`, async (test) => {
    const { tab, requested } = await open(test, `<binary-inspector src="${PNG_URL}"></binary-inspector>`);
    await tab.seesField(PNG_WIDTH);
    const before = requested.length;
    const script = 'seq: [{ id: first, type: u1 }]';
    await tab.inspector(
      (inspector, script) => void (inspector.parsers = [{ name: 'a.ksy', script }]),
      script,
    );
    await tab.seesField(/first 137/);
    const files = requested.slice(before).filter((path) => path.endsWith('.js'));
    const sizes = files.map(
      (path) => gzipSync(readFileSync(path.replace('/package', installed)), { level: 9 }).length,
    );
    const bytes = sizes.reduce((sum, size) => sum + size);
    assert.ok(bytes <= LOADING_LIMITS.kaitaiBytes, `It takes ${bytes}: ${files.join()}`);
  });
});
