import { loadParser } from '../../test/kaitai/witness/parser.js';
import { loadPackage, timed } from './common.js';

const { parse } = await loadPackage();
let bytes, options, witness, records;

/** Also loads the code that a first parse would. */
export async function prepare(sample) {
  bytes = new Uint8Array(await (await fetch(sample.url)).arrayBuffer());
  options = { script: sample.description, language: 'kaitai', timeLimit: 120_000 };
  witness = loadParser(sample.compiled);
  records = sample.records;
  (await parse(new Uint8Array(), options)).dispose();
}

function check(count) {
  if (count !== records) throw new Error(`The parse read ${count} records of ${records}.`);
}

export const readByWitness = () =>
  timed(() => {
    const log = witness.open(bytes);
    log._read();
    check(log.recordCount);
  });

/** The top-level pass shows `record_count`, so it has read every field. */
export const readFields = () => timed(() => parse(bytes, options));

export async function makeRows() {
  let json;
  const time = await timed(async () => (json = await (await parse(bytes, options)).toJSON()));
  const countIn = ({ name, children = [] }) =>
    name === 'reading' ? 1 : children.reduce((sum, child) => sum + countIn(child), 0);
  check(countIn(json.rows[0]));
  check(Number(json.rows[1].value));
  return time;
}
