import assert from 'node:assert/strict';
import { after, afterEach, before, beforeEach, describe, it } from 'node:test';
import { eventually, launch, Tab } from './support/browser.mjs';
import { PNG_START, PNG_URL, PNG_WIDTH } from './support/features.mjs';
import { serve } from './support/server.mjs';

describe('the inspector as a guest in a page', () => {
  let browser, server, tab, page;
  before(async () => ([browser, server] = [await launch(), await serve()]));
  after(() => Promise.all([browser?.close(), server?.close()]));
  beforeEach(async () => {
    tab = await Tab.open(browser, server.page('<main></main><aside></aside>'));
    page = tab.page;
  });
  afterEach(async () => {
    await page.close();
    assert.deepEqual(tab.problems, []);
  });

  const define = () =>
    page.evaluate(async () => void (await import('/package/dist/cdn/binary-inspector.js')));
  const add = (properties) =>
    page.$eval(
      'main',
      (main, properties) =>
        main.append(Object.assign(document.createElement('binary-inspector'), properties)),
      properties,
    );
  const nothingIsLeft = () =>
    eventually(() => assert.deepEqual([page.workers().length, server.unanswered.size], [0, 0]), 20_000);

  it('shows ten files in ten inspectors, each with its own selection', async () => {
    const files =
      'gradient.png dusk.jpg sunset.gif dusk.bmp bundle.zip bundle.tar hello.elf hello.wasm chime.flac planets.sqlite';
    await define();
    for (const file of files.split(' ')) await add({ src: `/samples/${file}` });
    await tab.click('[role=gridcell]', 'Width');
    const shown = await page.$$eval('binary-inspector', (all) =>
      all.map((inspector) => ({
        format: inspector.activeFormat.name,
        hasRows: globalThis.visible('[part~=field]', inspector.shadowRoot).length > 0,
        selected: inspector.selection !== null,
      })),
    );
    const formats = 'png jpeg gif bmp zip tar elf wasm flac sqlite'.split(' ');
    assert.deepEqual(
      shown,
      formats.map((format, i) => ({ format, hasRows: true, selected: i === 0 })),
    );
  });

  it('keeps its worker, edits and place when it is moved', async () => {
    await define();
    await add({ src: PNG_URL, editable: true });
    await tab.seesField(PNG_WIDTH);
    await tab.inspector((inspector) => {
      inspector.replace({ offset: 160, length: 2 }, Uint8Array.of(0xc0, 0xde));
      inspector.selection = { offset: 160, length: 2 };
      inspector.scrollToByte(160);
    });
    const state = async () => {
      await tab.settled();
      return tab.inspector(({ selection, topOffset, modified }) => ({ selection, topOffset, modified }));
    };
    const before = await state();
    const parses = await tab.inspector(async (inspector) => {
      let count = 0;
      inspector.addEventListener('parse-complete', () => count++);
      document.querySelector('aside').append(inspector);
      await inspector.settled();
      return count;
    });
    assert.equal(parses, 0);
    assert.deepEqual(await state(), before);
    await tab.seesBytes(/000000a0 c0 de/);
  });

  it('works again when it is put back after its worker has ended', async () => {
    await define();
    await add({ src: PNG_URL });
    await tab.seesField(PNG_WIDTH);
    const inspector = await page.$('binary-inspector');
    await inspector.evaluate((element) => element.remove());
    await nothingIsLeft();
    await inspector.evaluate((element) => document.body.append(element));
    await tab.click('[role=gridcell]', 'Width');
    assert.deepEqual(await tab.inspector(({ selection }) => selection), { offset: 16, length: 4 });
  });

  it('takes the properties that were set before it was defined', async () => {
    const script = 'registerParser(() => { read(1); addRow("First", getNumberValue()); });';
    const selection = { offset: 1, length: 3 };
    await add({ parsers: [{ name: 'a.js', script }], format: 'a.js', bytesPerRow: 8, selection });
    await tab.inspector(
      async (inspector, url) => void (inspector.source = await (await fetch(url)).blob()),
      PNG_URL,
    );
    await define();
    await tab.seesField(/First 137/);
    await tab.seesBytes(PNG_START);
    await tab.seesBytes(/00000008 00 00 00 0d/);
    await tab.sees('[part=statusbar]', /3 bytes selected/);
    assert.deepEqual(await tab.inspector(({ selection }) => selection), selection);
  });

  it('ends its requests and its worker when it is removed in the middle of a parse', async () => {
    const script = 'registerParser(() => { setOffset(2 ** 30); read(1); addRow("Far", getNumberValue()); });';
    await define();
    await add({
      src: '/stalled.bin',
      parsers: [{ name: 'a.js', script }],
      format: 'a.js',
      topOffset: 2 ** 35,
    });
    const stalled = () => [...server.unanswered].filter(({ req }) => req.url === '/stalled.bin');
    await eventually(() => assert.ok(stalled().length >= 2 && page.workers().length > 0));
    await tab.inspector((inspector) => inspector.remove());
    await nothingIsLeft();
  });

  it('leaves no worker, request, node, listener or memory after 200 mounts', async () => {
    // One in five is left to finish. The others are removed at each stage of their start.
    const mount = (count) =>
      page.evaluate(
        async (count, src) => {
          const stages = [undefined, 'source-load', 'viewport-change', 'parse-complete'];
          for (let i = 0; i < count; i++) {
            const inspector = Object.assign(document.createElement('binary-inspector'), { src });
            const stage = stages[i % 5];
            document.body.append(inspector);
            if (stage) await new Promise((resolve) => inspector.addEventListener(stage, resolve));
            if (i % 5 === 4) await inspector.settled();
            inspector.remove();
          }
        },
        count,
        PNG_URL,
      );
    const session = await page.createCDPSession();
    const measure = async () => {
      await nothingIsLeft();
      await session.send('HeapProfiler.collectGarbage');
      const { Nodes, JSEventListeners, JSHeapUsedSize } = await page.metrics();
      return { nodes: Nodes, listeners: JSEventListeners, heap: JSHeapUsedSize };
    };
    await define();
    // Loading and compiling code takes memory once.
    await mount(25);
    const before = await measure();
    await mount(200);
    await eventually(async () => {
      const now = await measure();
      const seen = JSON.stringify({ before, now });
      assert.ok(now.nodes <= before.nodes && now.listeners <= before.listeners, seen);
      assert.ok(now.heap - before.heap < 2 ** 20, seen);
    }, 10_000);
  });
});
