import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { firstScreenSize, SIZE_LIMITS } from '../../tools/first-screen-size.mjs';
import { eventually, launch, Tab } from './support/browser.mjs';
import { PNG_START, PNG_URL } from './support/features.mjs';
import { installed } from './support/projects.mjs';
import { scriptTag, serve } from './support/server.mjs';

for (const [tag, limit] of Object.entries(SIZE_LIMITS)) {
  describe(`the first screen of <${tag}>`, () => {
    let browser, server;
    before(async () => ([browser, server] = [await launch(), await serve()]));
    after(() => Promise.all([browser?.close(), server?.close()]));

    /** Until `release`, no script arrives but those that are counted. */
    async function openHeldBack(test) {
      const { files } = await firstScreenSize(tag, installed);
      const tab = await Tab.open(browser, 'about:blank');
      let release;
      const released = new Promise((resolve) => (release = resolve));
      const askedEarly = [];
      test.after(() => tab.page.close());
      await tab.page.setRequestInterception(true);
      tab.page.on('request', async (request) => {
        const file = /\/package\/(.*)/.exec(request.url())?.[1];
        if (file && !files.includes(file)) {
          if (!/89/.test((await tab.texts('[part=bytes]')).join())) askedEarly.push(file);
          await released;
        }
        await request.continue();
      });
      await tab.page.goto(
        server.page(`${scriptTag(`/package/dist/cdn/${tag}.js`)}<${tag} src="${PNG_URL}"></${tag}>`),
      );
      await tab.seesBytes(PNG_START);
      return { tab, release, askedEarly };
    }

    it(`takes at most ${limit} bytes of gzipped JavaScript`, async (test) => {
      const { size } = await firstScreenSize(tag, installed);
      assert.ok(size <= limit, `It takes ${size}.`);
      assert.deepEqual((await openHeldBack(test)).askedEarly, []);
    });

    it('loses no click or key that comes before the rest has loaded', async (test) => {
      const { tab, release } = await openHeldBack(test);
      const keys = await tab.page.evaluateHandle(() => {
        const heard = [];
        addEventListener('keydown', ({ key }) => heard.push(key));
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
  });
}
