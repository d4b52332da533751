// What is released stays. With RECORD_SURFACE=1, all that the package has now is first added to released/surface.txt.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { readEntries, readManifest, readTypes } from './released/declared.mjs';
import { BUNDLE, observeElement, observeSandbox, SANDBOX_TOPICS } from './released/observed.mjs';
import { Surface } from './released/surface.mjs';
import { eventually, launch, Tab } from './support/browser.mjs';
import { PNG_URL, PNG_WIDTH } from './support/features.mjs';
import { scriptTag, serve } from './support/server.mjs';

const TAGS = ['hex-view', 'struct-view', 'binary-inspector'];
/** Alt+Left still leaves an embedded file, but it first retraces the jumps within it. */
const SUCCESSORS = new Map([['back=alt+left', 'go-back=alt+left']]);
const pathOf = (name) => `test/integration/released/${name}`;
const readJson = (name) => JSON.parse(readFileSync(pathOf(name), 'utf8'));

describe('all that was released', () => {
  let browser, server;
  before(async () => {
    [browser, server] = [await launch(), await serve()];
    await browser.defaultBrowserContext().setDownloadBehavior({ policy: 'deny' });
  });
  after(() => Promise.all([browser?.close(), server?.close()]));

  const released = Surface.read();

  /** `read` gives today's surface, which has to hold each released fact of the topics that match. */
  function itIsStill(where, topics, read) {
    it(`is still ${where}`, async () => {
      const today = await read();
      if (process.env.RECORD_SURFACE) released.merge(today).write();
      const checked = [...released.keys()].filter((topic) => topics.test(topic));
      const gone = checked.flatMap((topic) =>
        released
          .of(topic)
          .flatMap((fact) =>
            today.get(topic)?.has(SUCCESSORS.get(fact) ?? fact) ? [] : `${topic}: ${fact}`,
          ),
      );
      assert.notEqual(checked.length, 0);
      assert.deepEqual(gone, []);
    });
  }

  itIsStill('an entry of the package, with its values', /^entries$|^entry .* values$/, readEntries);
  itIsStill('in the types', /^entry .* types$|^(type|event|parser) /, readTypes);
  itIsStill(
    'in custom-elements.json',
    /^<.*> (?!commands|default keys|other defaults|cancelable)/,
    readManifest,
  );
  itIsStill('on the real elements and their events', /^<|^event /, async () => {
    const surface = new Surface();
    for (const tag of TAGS) surface.merge(await observeElement(browser, server, tag, released));
    return surface;
  });
  itIsStill('in the real sandbox', SANDBOX_TOPICS, () => observeSandbox(browser, server, released));

  async function openInspector(test) {
    const body = `${scriptTag(BUNDLE)}<binary-inspector src="${PNG_URL}" style="height: 95vh"></binary-inspector>`;
    const tab = await Tab.open(browser, server.page(body));
    test.after(() => tab.page.close());
    await tab.seesField(PNG_WIDTH);
    return tab;
  }

  it('opens a bookmark file of version 1', async (test) => {
    const tab = await openInspector(test);
    await tab.click('[role=tab]', 'Bookmarks');
    const [picker] = await Promise.all([tab.page.waitForFileChooser(), tab.click('button', 'Import')]);
    await picker.accept([pathOf('bookmarks-1.json')]);
    const { bookmarks } = readJson('bookmarks-1.json');
    await eventually(async () =>
      assert.deepEqual(await tab.inspector(({ bookmarks }) => bookmarks), bookmarks),
    );
    for (const { name } of bookmarks) await tab.find('[part=panel] bdi', name);
    assert.deepEqual(tab.problems, []);
  });

  it("opens the workbench's draft of version 1, and an earlier one", async (test) => {
    const storage = readJson('workbench-storage-1.json');
    const key = 'binary-inspector.workbench.draft';
    const earlierKey = Object.keys(storage).find((other) => other !== key);
    const tab = await openInspector(test);
    await tab.inspector(async (inspector, storage) => {
      Object.assign(localStorage, storage);
      inspector.extensions = [(await import('/package/dist/cdn/workbench.js')).workbench];
    }, storage);

    async function seesDraft(text, field) {
      const draft = JSON.parse(text);
      await tab.seesField(field);
      assert.deepEqual(await tab.texts('#name'), [draft.name]);
      const lines = await tab.page.evaluate(() =>
        globalThis.visible('.cm-line').map((line) => line.textContent),
      );
      assert.equal(lines.join('\n'), draft.script);
      // The workbench has stored it again, with the name of the file that is open now.
      const stored = JSON.parse(await tab.page.evaluate((key) => localStorage.getItem(key), key));
      assert.deepEqual([stored.name, stored.script, stored.edited], [draft.name, draft.script, draft.edited]);
    }

    await tab.click('[role=tab]', 'Write a parser');
    await seesDraft(storage[key], /Größe 13\b/);
    await (await tab.find('#start')).select(earlierKey);
    await tab.click('button', 'Load');
    await seesDraft(storage[earlierKey], /First 137/);
    assert.deepEqual(tab.problems, []);
  });
});
