import { ABSENT, gibibyteFile } from '../gibibyte.mjs';
import { medians } from '../lab.mjs';

export async function* searching(lab) {
  const { path } = await gibibyteFile(lab);
  const { read, find } = await lab.withPage('searching', async ({ page, call }) => {
    await page.setInputFiles('input', path);
    return medians(5, { read: () => call('read'), find: () => call('find', ABSENT) });
  });
  yield {
    work: 'Search of a 1 GiB File for an absent pattern',
    value: find,
    unit: 'ms',
    beside: 'reading it',
    baseline: read,
    most: 1.5,
  };
}
