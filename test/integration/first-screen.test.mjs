import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { eventually, launch, Tab } from './support/browser.mjs';
import { PNG_START, PNG_URL } from './support/features.mjs';
import { scriptTag, serve } from './support/server.mjs';

for (const tag of ['hex-view', 'binary-inspector']) {
  describe(`the first screen of <${tag}>`, () => {
    let browser, server;
    before(async () => ([browser, server] = [await launch(), await serve()]));
    after(() => Promise.all([browser?.close(), server?.close()]));

    const pageWith = (attributes) =>
      server.page(
        `${scriptTag(`/package/dist/cdn/${tag}.js`)}<${tag} ${attributes} src="${PNG_URL}"></${tag}>`,
      );

    /** No script arrives but the entry, until the function that this gives is called. */
    async function holdBack(tab) {
      let release;
      const released = new Promise((resolve) => (release = resolve));
      await tab.page.setRequestInterception(true);
      tab.page.on('request', async (request) => {
        if (request.url().includes('/chunks/')) await released;
        await request.continue();
      });
      return release;
    }

    async function openHeldBack(test, attributes = '') {
      const tab = await Tab.open(browser, 'about:blank');
      test.after(() => tab.page.close());
      const release = await holdBack(tab);
      await tab.page.goto(pageWith(attributes));
      await tab.seesBytes(PNG_START);
      return { tab, release };
    }

    it('loses no click or key that comes before the rest has loaded', async (test) => {
      const { tab, release } = await openHeldBack(test);
      const keys = await tab.page.evaluateHandle(() => {
        const heard = [];
        // A key that runs a command does not bubble. None may come twice.
        addEventListener('keydown', ({ key }) => heard.push(key), { capture: true });
        return heard;
      });
      const { x, y } = await (await tab.find('[part=bytes]')).boundingBox();
      await tab.page.mouse.click(x + 95, y + 10);
      await tab.page.keyboard.press('ArrowRight');
      await tab.page.keyboard.press('q');
      release();
      await eventually(async () =>
        assert.deepEqual(await tab.page.$eval(tag, ({ selection }) => selection), { offset: 1, length: 1 }),
      );
      assert.deepEqual(await keys.jsonValue(), ['ArrowRight', 'q']);
      assert.deepEqual(tab.problems, []);
    });

    it('makes early edits in the order in which they were typed', async (test) => {
      const { tab, release } = await openHeldBack(test, 'editable size-changes="allow"');
      await tab.page.$eval(tag, (element) => element.focus());
      for (const key of 'a a ArrowRight b b c c Backspace Tab h'.split(' '))
        await tab.page.keyboard.press(key);
      release();
      await tab.seesBytes(/00000000 aa 50 bb 68 0a 1a/);
    });

    it('gives Go to what was typed while it loaded, and leaves the bytes alone', async (test) => {
      const tab = await Tab.open(browser, pageWith('editable'));
      const { keyboard } = tab.page;
      test.after(() => tab.page.close());
      await tab.seesBytes(PNG_START);
      await tab.settled();
      await tab.page.$eval(tag, (element) => element.focus());
      const release = await holdBack(tab);
      await keyboard.down('Control');
      await keyboard.press('g');
      await keyboard.up('Control');
      await keyboard.type('32\n');
      release();
      await tab.settled();
      assert.deepEqual(await tab.page.$eval(tag, ({ cursorOffset, modified }) => [cursorOffset, modified]), [
        32,
        false,
      ]);
    });
  });
}
