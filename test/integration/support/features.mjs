// Each feature that loads on demand or needs a worker, for the tests that try them all in some setting.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { it } from 'node:test';
import { eventually } from './browser.mjs';

export const PNG_PATH = 'demo/samples/gradient.png';
export const PNG_URL = '/samples/gradient.png';
export const PNG_START = /00000000 89 50 4e 47 0d 0a 1a 0a/;
const png = readFileSync(PNG_PATH);
export const PNG_WIDTH = new RegExp(`Width ${png.readUInt32BE(16)}\\b`);

const parseWith = (tab, ...lines) =>
  tab.inspector(
    (inspector, script) =>
      void Object.assign(inspector, { parsers: [{ name: 'a.js', script }], format: 'a.js' }),
    ['registerParser(() => {', ...lines, '});'].join('\n'),
  );

const startsWith = (tab, bytes) =>
  eventually(async () => {
    const saved = await tab.inspector(async (inspector) => [
      ...new Uint8Array(await (await inspector.toBlob()).arrayBuffer()),
    ]);
    assert.deepEqual(saved.slice(0, bytes.length), bytes);
  });

async function startEditing(tab) {
  await tab.click('[part=toggle-edit-button]');
  await tab.sees('[part=statusbar]', /OVR/);
  await tab.inspector((inspector) => inspector.focus());
  await tab.settled();
}

export async function findRegex(tab) {
  await tab.click('[part=find-button]');
  await (await tab.find('[aria-label="Find as"]')).select('regex');
  await tab.click('input[aria-label=Find]');
  await tab.page.keyboard.type('IH[A-Z]R');
  await tab.press('Enter');
  await eventually(async () =>
    assert.deepEqual(await tab.inspector((inspector) => inspector.selection), { offset: 12, length: 4 }),
  );
}

const FEATURES = {
  async 'shows the bytes and the fields of a file from a URL'(tab) {
    await tab.seesBytes(PNG_START);
    await tab.seesField(PNG_WIDTH);
    assert.equal(
      await (await tab.find('[part=toolbar]')).evaluate((bar) => getComputedStyle(bar).display),
      'flex',
    );
  },

  async 'gives the line of an error in a script, and keeps the rows before it'(tab) {
    await parseWith(tab, 'read(1);', 'addRow("First", getNumberValue());', 'null.length;');
    await tab.seesField(/First 137/);
    await tab.seesField(/line 4\b|a\.js:4\b/);
  },

  async 'runs a Kaitai description'(tab) {
    await tab.inspector(
      (inspector, script) => void (inspector.parsers = [{ name: 'a.ksy', script }]),
      'seq: [{ id: magic, type: u8be }]',
    );
    await tab.seesField(new RegExp(`magic ${png.readBigUInt64BE(0)}`));
  },

  async 'fetches the codecs that a script needs'(tab) {
    const lines = ['zstd', 'xz', 'bzip2', 'lz4', 'brotli'].map((method) => {
      const bytes = [...readFileSync(`test/formats/fixtures/codecs/squares.${method}`)];
      return `total += getDecompressed('${method}', { bytes: [${bytes}] }).bytes.length;`;
    });
    await parseWith(tab, 'let total = 0;', ...lines, 'addRow("Unpacked", total);');
    await tab.seesField(/Unpacked 4720\b/);
  },

  async 'types bytes, and takes them back'(tab) {
    await startEditing(tab);
    await tab.page.keyboard.type('c0de');
    await startsWith(tab, [0xc0, 0xde, 0x4e]);
    await tab.seesBytes(/00000000 c0 de 4e/);
    await tab.press('Control+z');
    await tab.seesBytes(/00000000 (89|c0) 50 4e/);
  },

  async 'copies and pastes bytes'(tab) {
    await startEditing(tab);
    await tab.inspector((inspector) => void (inspector.selection = { offset: 4, length: 3 }));
    await tab.press('Control+c');
    await tab.press('Control+Home');
    await tab.press('Control+v');
    await startsWith(tab, [0x0d, 0x0a, 0x1a, 0x47, 0x0d]);
  },

  'finds a regex': findRegex,

  async 'opens a menu and a dialog'(tab) {
    await tab.click('[part=toolbar] [aria-label="More actions"]');
    await tab.click('[role=menuitem]', 'shortcuts');
    await tab.sees('dialog', /Ctrl/);
  },

  async 'draws a chart'(tab) {
    await parseWith(tab, 'addChart({ series: [createSeries([1, 9, 4], "#ff0000")] });');
    const canvas = await tab.find('.chart canvas');
    const hasRed = (canvas) =>
      new Uint32Array(
        canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.buffer,
      ).some((pixel) => pixel % 2 ** 24 === 0xff);
    await eventually(async () => assert.ok(await canvas.evaluate(hasRed)));
  },

  async 'hashes the file'(tab) {
    await tab.click('[role=tab]', 'Hashes');
    await tab.sees('[part=panel]', new RegExp(createHash('sha256').update(png).digest('hex')));
  },

  async 'opens each of the other tools'(tab) {
    const tools = { Strings: /IHDR/, Values: /uint8 137/, Bookmarks: /bookmark/i, Compare: /file/i };
    for (const [name, pattern] of Object.entries(tools)) {
      await tab.click('[role=tab]', name);
      await tab.sees('[part=panel]', pattern);
    }
  },
};

/** `open` gives a tab with an inspector that shows PNG_URL. */
export function itHasEveryFeature(open) {
  for (const [name, use] of Object.entries(FEATURES)) {
    it(name, async (test) => {
      const tab = await open();
      test.after(() => tab.page.close());
      await tab.seesField(PNG_WIDTH);
      await use(tab);
      assert.deepEqual(tab.problems, []);
    });
  }
}
