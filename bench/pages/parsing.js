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

export const bareLoop = () =>
  timed(() => {
    const view = new DataView(bytes.buffer);
    const rows = [];
    for (let offset = 0; offset < bytes.length; offset += 4) {
      const value = String(view.getUint32(offset, true));
      rows.push({ offset, size: 4, name: 'v', value, description: 'a value' });
    }
    kept.push(rows);
  });

export const inTable = () =>
  show('struct-view', { source: bytes, parsers: [{ name: 'rows', script: ROW_SCRIPT }] }).settled();
