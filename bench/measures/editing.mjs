import assert from 'node:assert/strict';
import { gibibyteFile } from '../gibibyte.mjs';
import { medians } from '../lab.mjs';

const KEYS = 60;
const MATCHES = 1_000_000;
const BOOKMARKS = 200;
const RECORD = 'a needle in hay\n';

const longestTaskOf = (work, value) => ({
  work: `The longest task of ${work}`,
  value,
  unit: 'ms',
  most: 100,
});

async function* keystroke(lab) {
  const { path } = await gibibyteFile(lab);
  const keystrokeAfter = (edits) => () =>
    lab.withPage('editing', async ({ page, call, mainThreadTime }) => {
      const type = async () => {
        for (let i = 0; i < KEYS; i++) {
          await page.keyboard.press('x');
          await call('drawn');
        }
      };
      await page.setInputFiles('input', path);
      await call('prepare', edits);
      await type();
      return (await mainThreadTime(type)) / KEYS;
    });
  const { fresh, edited } = await medians(3, { fresh: keystrokeAfter(0), edited: keystrokeAfter(100_000) });
  yield {
    work: 'A keystroke at the start of 1 GiB after 100,000 edits',
    value: edited,
    unit: 'ms',
    beside: 'a fresh 1 KiB',
    baseline: fresh,
    most: 2,
  };
}

async function* replaceAll(lab) {
  const { path } = await lab.scratch('needles.bin', RECORD.repeat(MATCHES));
  const [query, replacement] = ['needle', 'pin'];
  const once = () =>
    lab.withPage('editing', async ({ page, call, longestTask }) => {
      await page.setInputFiles('input', path);
      const before = await call('inspectWithBookmarks', BOOKMARKS);
      const scaled = (offset) => offset + (offset / RECORD.length) * (replacement.length - query.length);
      const after = { size: scaled(before.size), bookmarked: scaled(before.bookmarked) };
      await call('run', 'replace');
      await page.getByLabel('Find as').selectOption('text');
      await page.getByLabel('Replace with').fill(replacement);
      const button = await page.getByRole('button', { name: 'Replace all' }).elementHandle();
      await page.locator('.query').focus();
      const replace = await longestTask(async () => {
        await page.keyboard.insertText(query);
        await button.click();
        assert.deepEqual(await call('settled'), after);
      });
      const travel = await longestTask(async () => {
        assert.deepEqual(await call('run', 'undo'), before);
        assert.deepEqual(await call('run', 'redo'), after);
      });
      return { replace, travel };
    });
  const { replace, travel } = (await medians(3, { once })).once;
  yield longestTaskOf('replacing a million matches, with 200 bookmarks', replace);
  yield longestTaskOf('undoing and redoing that', travel);
}

async function* blobOfEdits(lab) {
  const { path } = await gibibyteFile(lab);
  const over = (inMemory) => () =>
    lab.withPage('editing', async ({ page, call, longestTask }) => {
      await page.setInputFiles('input', path);
      await call('inspectEdited', 100_000, inMemory);
      return longestTask(() => call('toBlob'));
    });
  const { file, memory } = await medians(3, { file: over(false), memory: over(true) });
  yield longestTaskOf('`toBlob()` after 100,000 edits of a 256 MiB File', file);
  yield longestTaskOf('the same over an ArrayBuffer', memory);
}

export async function* editing(lab) {
  yield* keystroke(lab);
  yield* replaceAll(lab);
  yield* blobOfEdits(lab);
}
