import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { BROWSERS, eventually, launch, Tab } from './support/browser.mjs';
import { itHasEveryFeature, PNG_START, PNG_URL, PNG_WIDTH } from './support/features.mjs';
import { scriptTag, serve } from './support/server.mjs';

// The policies under test are those that the manual gives.
const [STRICT, FOR_WORKER, WITHOUT_HOSTING] = Array.from(
  readFileSync('docs/csp.md', 'utf8').matchAll(/^Content-Security-Policy:([^`]+)/gm),
  ([, policy]) => policy.replace(/\s+/g, ' ').trim(),
);
const WORKER = '/package/dist/worker.js';

for (const name of BROWSERS) {
  describe(`${name}, under a Content-Security-Policy`, () => {
    let browser, server, policies;
    before(async () => {
      browser = await launch(name);
      server = await serve({
        headersFor: (path) => ({
          'Content-Security-Policy': path === WORKER ? policies.worker : policies.page,
        }),
      });
    });
    after(() => Promise.all([browser?.close(), server?.close()]));

    function open({ page = STRICT, worker = FOR_WORKER, hosted = true } = {}) {
      policies = { page, worker };
      const script = server.script(`
        import { configure } from '/package/dist/cdn/binary-inspector.js';
        ${hosted ? `configure({ workerUrl: '${WORKER}' });` : ''}
      `);
      return Tab.open(
        browser,
        server.page(`${scriptTag(script)}<binary-inspector src="${PNG_URL}"></binary-inspector>`),
      );
    }

    describe('that is strict and has Trusted Types, with the worker hosted', () => {
      before(() => assert.doesNotMatch(STRICT, /unsafe|blob:|data:/));
      itHasEveryFeature(open);
    });

    it('tells these tests of each kind of problem that a page can have', async () => {
      policies = { page: STRICT };
      const script = server.script(`
        console.error('an error');
        console.warn('a warning');
        Promise.reject(new Error('a rejection'));
        new Image().src = '/picture.png';
        throw new Error('an exception');
      `);
      const tab = await Tab.open(browser, server.page(scriptTag(script)));
      await eventually(async () => {
        await tab.settled();
        for (const problem of ['an error', 'a warning', 'a rejection', 'an exception', 'img-src blocked'])
          assert.match(tab.problems.join('\n'), new RegExp(problem));
      });
      await tab.page.close();
    });

    it('runs the workbench under the strict one, and fetches its editor only when it opens', async () => {
      const tab = await open();
      const fetched = () =>
        tab.page.evaluate(
          () =>
            performance.getEntriesByType('resource').filter(({ name }) => name.includes('workbench')).length,
        );
      await tab.inspector(async (inspector) => {
        inspector.extensions = [(await import('/package/dist/cdn/workbench.js')).workbench];
        await inspector.settled();
      });
      assert.equal(await fetched(), 1);
      await tab.inspector((inspector) => inspector.runCommand('show-workbench'));
      await tab.sees('#verdict', /accepts this file/);
      await tab.seesField(/Magic 0x474E5089/);
      assert.deepEqual(tab.problems, []);
      await tab.page.close();
    });

    it('needs no hosted worker where blob: and unsafe-eval are allowed', async () => {
      const tab = await open({ page: WITHOUT_HOSTING, hosted: false });
      await tab.seesField(PNG_WIDTH);
      assert.deepEqual(tab.problems, []);
      await tab.page.close();
    });

    const refusals = {
      'the worker is not hosted': [{ hosted: false }, /blob: in worker-src/],
      'blob: is allowed and eval is not': [
        { hosted: false, page: STRICT.replace("worker-src 'self'", 'worker-src blob:') },
        /'unsafe-eval' in script-src/,
      ],
      "the worker is served with the page's policy": [{ worker: STRICT }, /'unsafe-eval' in script-src/],
      'the Trusted Types policy is not allowed': [
        { page: STRICT.replace(' binary-inspector', '') },
        /trusted-types must allow binary-inspector/,
      ],
    };
    for (const [cause, [setting, message]] of Object.entries(refusals)) {
      it(`shows the bytes and names the directive where ${cause}`, async () => {
        const tab = await open(setting);
        await tab.seesBytes(PNG_START);
        await tab.sees('[role=alert]', message);
        await tab.page.close();
      });
    }
  });
}
