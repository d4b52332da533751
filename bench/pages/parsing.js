import { loadPackage, randomBytes, ROW_SCRIPT, show, timed } from './common.js';

const { parse, HttpSource } = await loadPackage();
const kept = [];
let bytes;

/** Also loads the code that a first parse would. */
export async function prepare(rows) {
  bytes = randomBytes(rows * 4);
  (await parse(bytes.subarray(0, 4), { script: ROW_SCRIPT })).dispose();
}

async function parseAll(source) {
  const result = await parse(source, { script: ROW_SCRIPT, timeLimit: 120_000, limits: { rows: Infinity } });
  if (result.rowCount !== bytes.length / 4) throw new Error(`The parse made ${result.rowCount} rows.`);
  kept.push(result);
}

export const fromMemory = () => timed(() => parseAll(bytes));

export const overHttp = (url) => timed(async () => parseAll(await HttpSource.open(url)));

/** The same rows, with all that `toJSON()` gives of one. */
export const bareLoop = () =>
  timed(() => {
    const view = new DataView(bytes.buffer);
    const rows = [];
    for (let offset = 0; offset < bytes.length; offset += 4) {
      const value = view.getUint32(offset, true);
      const hover = `Hex: 0x${value.toString(16).toUpperCase().padStart(8, '0')}`;
      rows.push({
        name: 'v',
        value: String(value),
        description: 'a value',
        hover,
        offset,
        relativeOffset: offset,
        size: 4,
        bitOffset: 0,
        bitSize: 0,
      });
    }
    kept.push(rows);
  });

/** The longest that the page went without a turn, while a table showed the rows as they came. */
export async function longestTask() {
  let [longest, last] = [0, performance.now()];
  const timer = setInterval(() => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  });
  await show('struct-view', { source: bytes, parsers: [{ name: 'rows', script: ROW_SCRIPT }] }).settled();
  clearInterval(timer);
  return longest;
}
