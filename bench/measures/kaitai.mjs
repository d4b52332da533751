import { randomInt } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { compile } from '../../test/kaitai/witness/compiler.mjs';
import { medians } from '../lab.mjs';

const RECORDS = 200_000;

/** As records.ksy describes it. */
function record() {
  const kind = randomInt(2);
  const noise = (length, least = 0, limit = 256) => Array.from({ length }, () => randomInt(least, limit));
  const name = noise(randomInt(1, 16), 0x61, 0x7b);
  return Buffer.from([kind, ...noise(4), name.length, ...name, ...noise(kind ? 4 : 2)]);
}

export async function* kaitai(lab) {
  const description = await readFile('bench/records.ksy', 'utf8');
  const compiled = await compile(description);
  const { url } = await lab.scratch('records.bin', Buffer.concat(Array.from({ length: RECORDS }, record)));
  const timeOf = (name) => () =>
    lab.withPage('kaitai', async ({ call }) => {
      await call('prepare', { url, description, compiled, records: RECORDS });
      return call(name);
    });
  const { witness, fields } = await medians(5, {
    witness: timeOf('readByWitness'),
    fields: timeOf('readFields'),
  });
  const beside = { unit: 'ms', beside: "Kaitai's parser in debug mode", baseline: witness };
  yield { work: 'A Kaitai description that reads 1,000,000 fields', value: fields, ...beside, most: 2 };
  const { rows } = await medians(3, { rows: timeOf('makeRows') });
  yield { work: 'The same with a row for each, as JSON', value: rows, ...beside };
}
