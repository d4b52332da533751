import { randomBytes } from 'node:crypto';
import { medians } from '../lab.mjs';

const ROWS = 1_000_000;

export async function* parsing(lab) {
  const { url } = await lab.scratch('rows.bin', randomBytes(ROWS * 4));
  const withRows = (rows, use) => () =>
    lab.withPage('parsing', async (page) => {
      await page.call('prepare', rows);
      return use(page);
    });
  const { bare, memory, http, longest, perRow } = await medians(5, {
    bare: withRows(ROWS, ({ call }) => call('bareLoop')),
    memory: withRows(ROWS, ({ call }) => call('fromMemory')),
    http: withRows(ROWS, ({ call }) => call('overHttp', url)),
    longest: withRows(ROWS, ({ call, longestTask }) => longestTask(() => call('inTable'))),
    perRow: withRows(ROWS, async ({ call, heap }) => {
      const before = await heap();
      await call('fromMemory');
      return ((await heap()).all - before.all) / ROWS;
    }),
  });
  const { tenfold } = await medians(3, { tenfold: withRows(10 * ROWS, ({ call }) => call('fromMemory')) });
  yield {
    work: 'A script that makes 1,000,000 rows',
    value: memory,
    unit: 'ms',
    beside: 'a bare DataView loop',
    baseline: bare,
    most: 4,
  };
  yield { work: 'Memory for each of them', value: perRow, unit: 'bytes', most: 120 };
  yield { work: 'The longest main-thread task meanwhile', value: longest, unit: 'ms', most: 50 };
  yield {
    work: '10,000,000 rows',
    value: tenfold,
    unit: 'ms',
    beside: '1,000,000',
    baseline: memory,
    most: 12,
  };
  yield {
    work: '1,000,000 rows over loopback HTTP',
    value: http,
    unit: 'ms',
    beside: 'over memory',
    baseline: memory,
    most: 3,
  };
}
