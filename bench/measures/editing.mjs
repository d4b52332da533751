import { gibibyteFile } from '../gibibyte.mjs';
import { medians } from '../lab.mjs';

const KEYS = 60;

export async function* editing(lab) {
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
