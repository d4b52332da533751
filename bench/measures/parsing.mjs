import { randomBytes } from 'node:crypto';
import { medians } from '../lab.mjs';

const ROWS = 1_000_000;

/** By the function of the page that does each. */
const REPEATS = {
  scriptAgain: 'parse() of 100 rows again, with an edited script',
  descriptionAgain: 'The same with an edited Kaitai description',
  formatAgain: 'parse() of a small PNG again',
  afterScriptEdit: "The inspector's parse of 100 rows after an edit of the script",
  afterByteEdit: 'The same after an edit of a byte',
};

export async function* parsingAgain(lab) {
  for (const [name, work] of Object.entries(REPEATS)) {
    const { value, baseline } = await lab.withPage('parsing', async ({ call }) => {
      await call(name);
      return medians(11, { value: () => call(name), baseline: () => call('emptyWorker') });
    });
    yield { work, value, unit: 'ms', beside: 'starting an empty worker', baseline, most: 3 };
  }
}

export async function* parsing(lab) {
  yield* parsingAgain(lab);
  const { url } = await lab.scratch('rows.bin', randomBytes(ROWS * 4));
  const withRows = (rows, use, options) => () =>
    lab.withPage('parsing', async (page) => {
      await page.call('prepare', rows, options);
      return use(page);
    });
  const { bare, memory, again, http, longest, perRow } = await medians(5, {
    bare: withRows(ROWS, ({ call }) => call('bareLoop')),
    memory: withRows(ROWS, ({ call }) => call('fromMemory')),
    again: withRows(ROWS, ({ call }) => call('fromMemory'), { keepsWorker: true }),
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
    most: 2,
  };
  yield {
    work: 'The same in a worker that has started already',
    value: again,
    unit: 'ms',
    beside: 'a bare DataView loop',
    baseline: bare,
    most: 2,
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
