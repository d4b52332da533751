import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { eventually, launch, Tab } from './support/browser.mjs';
import { findRegex, itHasEveryFeature, PNG_URL, PNG_WIDTH } from './support/features.mjs';
import { scriptTag, serve, TEBIBYTE } from './support/server.mjs';

for (const name of ['Chromium', 'Firefox']) {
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
  });
}
