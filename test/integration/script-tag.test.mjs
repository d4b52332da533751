import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { after, before, describe, it } from 'node:test';
import { BROWSERS, eventually, launch, Tab } from './support/browser.mjs';
import { findRegex, itHasEveryFeature, PNG_URL, PNG_WIDTH } from './support/features.mjs';
import { scriptTag, serve, TEBIBYTE } from './support/server.mjs';

for (const name of BROWSERS) {
  describe(`${name}, with a script tag and a file on another origin`, () => {
    let browser, server;
    before(async () => ([browser, server] = [await launch(name), await serve()]));
    after(() => Promise.all([browser?.close(), server?.close()]));

    const bundle = (file) => server.otherOrigin(`/package/dist/cdn/${file}`);
    const open = (scripts = [bundle('binary-inspector.js')], file = PNG_URL) =>
      Tab.open(
        browser,
        server.page(
          `${scripts.map(scriptTag).join('')}<binary-inspector src="${server.otherOrigin(file)}"></binary-inspector>`,
        ),
      );

    itHasEveryFeature(open);

    it('shows the chunks of a PNG, and its width and height', async (test) => {
      const tab = await open();
      test.after(() => tab.page.close());
      const { width, height } = await tab.page.evaluate(async (url) => {
        const { width, height } = await createImageBitmap(await (await fetch(url)).blob());
        return { width, height };
      }, PNG_URL);
      for (const field of ['IHDR', 'gAMA', 'tEXt', 'IDAT', `Width ${width}`, `Height ${height}`])
        await tab.seesField(new RegExp(`\\b${field}\\b`));
    });

    it('gains no global, and its built-ins are not frozen', async () => {
      const globalsOf = async (tab) => {
        await tab.settled();
        return tab.page
          .evaluate(() => ({
            keys: [globalThis, Symbol].map((holder) => Reflect.ownKeys(holder).map(String).sort()),
            frozen: [Object.prototype, Array.prototype, Promise].filter(Object.isFrozen).length,
          }))
          .finally(() => tab.page.close());
      };
      const { keys } = await globalsOf(await Tab.open(browser, server.page('')));
      assert.deepEqual(await globalsOf(await open()), { keys, frozen: 0 });
    });

    it('gets <hex-view> without the other elements', async (test) => {
      const tag = `<hex-view src="${server.otherOrigin(PNG_URL)}"></hex-view>`;
      const tab = await Tab.open(browser, server.page(scriptTag(bundle('hex-view.js')) + tag));
      test.after(() => tab.page.close());
      await tab.seesBytes(/89 50 4e 47/);
      assert.equal(await tab.page.evaluate(() => !customElements.get('struct-view')), true);
    });

    it('keeps the rows of bytes in their places when it is zoomed', async (test) => {
      const tag = `<hex-view src="/tebibyte.bin" style="zoom: 1.1; --bi-line-height: 19px; height: 600px"></hex-view>`;
      const tab = await Tab.open(browser, server.page(scriptTag(bundle('hex-view.js')) + tag));
      test.after(() => tab.page.close());
      await tab.seesBytes(/000100 /);
      const drifts = () => {
        const row = globalThis.visible('[part=header]')[0].getBoundingClientRect().height;
        return globalThis
          .visible('.block > .zero')
          .map((text) => text.getBoundingClientRect().height - row * text.textContent.match(/\n/g).length);
      };
      await eventually(async () =>
        assert.ok(Math.max(...(await tab.page.evaluate(drifts)).map(Math.abs)) < 1),
      );
    });

    it('reaches the last byte of 1 TiB by key and by wheel', async () => {
      const tab = await open(undefined, '/tebibyte.bin');
      const end = () => tab.inspector(({ visibleRange }) => visibleRange.offset + visibleRange.length);
      const lastBytes = [16, 15, 14].map((back) => ((TEBIBYTE - back) % 251).toString(16).padStart(2, '0'));
      const lastRow = new RegExp(`fffffffff0 ${lastBytes.join(' ')}`);
      await tab.settled();
      await tab.click('[part=bytes]');
      await tab.press('Control+End');
      await tab.seesBytes(lastRow);
      assert.equal(await end(), TEBIBYTE);

      await (await tab.find('[part=bytes]')).hover();
      await tab.page.mouse.wheel({ deltaY: -300 });
      await eventually(async () => assert.ok((await end()) < TEBIBYTE));
      assert.ok((await end()) > TEBIBYTE - 2000, 'The wheel moves by rows, and not by a share of the file.');
      await eventually(async () => {
        await tab.page.mouse.wheel({ deltaY: 300 });
        assert.equal(await end(), TEBIBYTE);
      });
      await tab.seesBytes(lastRow);
      assert.deepEqual(tab.problems, []);
      await tab.page.close();
    });

    const pairs = {
      'it is loaded twice': () => [
        bundle('binary-inspector.js'),
        server.url('/package/dist/cdn/binary-inspector.js'),
      ],
      'its URL has a query': () => [bundle('binary-inspector.js?v=2')],
      'its URL redirects': () => [server.otherOrigin('/moved/package/dist/cdn/binary-inspector.js')],
      'hex-view.js comes first': () => [bundle('hex-view.js'), bundle('binary-inspector.js')],
      'hex-view.js comes second': () => [bundle('binary-inspector.js'), bundle('hex-view.js')],
    };
    for (const [setting, scripts] of Object.entries(pairs)) {
      it(`parses and searches where ${setting}`, async () => {
        const tab = await open(scripts());
        await tab.seesField(PNG_WIDTH);
        await findRegex(tab);
        assert.deepEqual(tab.problems, []);
        await tab.page.close();
      });
    }

    it('gives the chunks the settings of the copy that loads them, whatever its URL', async (test) => {
      const entry = '/package/dist/cdn/binary-inspector.js';
      const tab = await Tab.open(browser, server.page(''));
      test.after(() => tab.page.close());
      const answers = await tab.page.evaluate(
        async (urls) => {
          const copies = await Promise.all(urls.map((url) => import(url)));
          copies.slice(1).forEach((copy, i) => copy.configure({ workerUrl: `/missing-${i}.js` }));
          const hashed = copies.map((copy) => copy.hash(new TextEncoder().encode('abc'), 'md5'));
          return Promise.all(hashed.map((digest) => digest.catch(({ message }) => message)));
        },
        [entry, `${entry}?v=2`, `/moved${entry}`],
      );
      assert.equal(answers[0], createHash('md5').update('abc').digest('hex'));
      assert.match(answers[1], /missing-0\.js must be a copy/);
      assert.match(answers[2], /missing-1\.js must be a copy/);
    });
  });
}
