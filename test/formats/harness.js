import { expect } from 'chai';
import { ROOT } from '../../src/runtime/field-batch.ts';
import { openEverything, ParseSession, rowsToJSON } from '../../src/runtime/on-demand.ts';
import { descendants, openSections } from '../../src/runtime/open-sections.ts';
import { toSource } from '../../src/sources/to-source.ts';
import { seededRandom } from '../support/bytes.js';

const fixtureUrl = (path) => new URL(`./fixtures/${path}`, import.meta.url);

export async function fixture(path) {
  const response = await fetch(fixtureUrl(path));
  if (!response.ok) throw new Error(`There is no fixture ${path}.`);
  return response.bytes();
}

/** What an independent reader reported of the fixtures in a folder. */
export const witness = async (folder) =>
  JSON.parse(new TextDecoder().decode(await fixture(`${folder}/witness.json`)));

/**
 * A finished session. `deep: false` leaves the closed sections closed, and `open` names the only ones to open.
 */
export async function runSession(
  input,
  { format, path = '/file', parameters = {}, limits, deep = true, records = true, open } = {},
) {
  const options = { format, limits, path, parameters: new Map(Object.entries(parameters)) };
  const session = new ParseSession(toSource(input), options);
  await session.started;
  for (const name of open ?? []) {
    const rows = [...descendants(session.store, ROOT)].filter((id) => session.store.field(id).name === name);
    await openSections(session, rows);
  }
  if (deep && !open) await openEverything(session, ROOT, records);
  session.dispose();
  return session;
}

/** As `parse()` and `toJSON()`. */
export async function inspect(input, options) {
  const session = await runSession(input, options);
  const { store } = session;
  const error = store.errors[0] ?? session.skipped[0];
  return { format: session.choice?.name ?? null, rows: rowsToJSON(store, store.children(ROOT)), error };
}

/** Every row at every level. */
export const flatten = ({ rows, children }) =>
  (rows ?? children ?? []).flatMap((row) => [row, ...flatten(row)]);

export const warnings = (result) => flatten(result).flatMap((row) => row.warning ?? []);

/** The first row of the first name at any depth, then the first of the next name under that, and so on. */
export function find(result, ...names) {
  return names.reduce((parent, name) => {
    const row = flatten(parent).find((each) =>
      name instanceof RegExp ? name.test(each.name) : each.name === name,
    );
    if (!row) throw new Error(`There is no row ${name} in ${names.join(' › ')}.`);
    return row;
  }, result);
}

export const value = (result, ...names) => find(result, ...names).value;
export const number = (result, ...names) => parseFloat(value(result, ...names));
export const all = (result, name) =>
  flatten(result).filter((row) => (name instanceof RegExp ? name.test(row.name) : row.name === name));

/**
 * Parses seeded cuts and mutations of a file. None may make the script fail or reach a limit, and each cut must be
 * marked, unless `mayEndAt(length)` says that a file of this format can end there.
 */
export async function expectDamageHandled(
  format,
  bytes,
  { mayEndAt = () => false, rounds = 30, seed = 1 } = {},
) {
  const random = seededRandom(seed);
  // Half of the places lie near the two ends, where formats keep their structure.
  const place = () => {
    const near = Math.floor(random() * Math.min(bytes.length, 200));
    return [near, bytes.length - 1 - near][Math.floor(random() * 4)] ?? Math.floor(random() * bytes.length);
  };
  const check = async (damaged, what) => {
    const result = await inspect(damaged, { format, limits: { rows: 20_000 + bytes.length * 10 } });
    expect(result.error, `${what}: ${JSON.stringify(result.error)}`).to.equal(undefined);
    expect(result.rows, what).to.not.have.length(0);
    return result;
  };
  for (let round = 0; round < rounds; round++) {
    const length = place();
    const cut = await check(bytes.slice(0, length), `cut to ${length} bytes`);
    if (!mayEndAt(length))
      expect(warnings(cut), `the marks of a cut to ${length} bytes`).to.not.have.length(0);

    const [start, count] = [place(), 1 + Math.floor(random() * 4)];
    const value = [0, 0xff, 0x7f, 0x80][Math.floor(random() * 6)] ?? Math.floor(random() * 256);
    await check(bytes.slice().fill(value, start, start + count), `${count} bytes of ${value} at ${start}`);
  }
}
