// For the formats that are trees of values.
import { expect } from 'chai';
import { Flag, ROOT } from '../../src/runtime/field-batch.ts';
import { descendants } from '../../src/runtime/open-sections.ts';
import { fromHex } from '../support/bytes.js';
import { coveredBy } from './checks.js';
import { fixture, inspect, runSession, warnings, witness } from './harness.js';

const NUMBER = Flag.Unsigned | Flag.Signed | Flag.Float;

export const reported = await witness('serialisation');
export const load = (name) => fixture(`serialisation/${name}`);

export const membersOf = (rows) => rows.filter(({ name }) => name !== '(head)' && name !== '(end)');

/** The witness writes a time without the zeros that end its fraction. */
const trimmed = (value) => value.replace(/(\.\d*[1-9])0+ UTC/, '$1 UTC');

/** Compares a row with what a witness read: pairs of a name and a tree, a float, or text. */
export function expectTree(row, tree, path = '') {
  if (typeof tree === 'number') return expect(Number(row.value), path).to.equal(tree);
  if (typeof tree === 'string') return expect(trimmed(row.value), path).to.equal(tree);
  const members = membersOf(row.children);
  expect(
    members.map(({ name }) => name),
    path,
  ).to.eql(tree.map(([name]) => name));
  tree.forEach(([name, member], i) => expectTree(members[i], member, `${path}/${name}`));
}

/** Parses bytes that are whole in a format that has no signature. */
export async function inspectAs(format, bytes) {
  const result = await inspect(bytes, { format });
  expect(result.error).to.equal(undefined);
  expect(warnings(result)).to.eql([]);
  expect(coveredBy(result)).to.equal(bytes.length);
  return result;
}

/** Each key is bytes in hex, which get a mark that matches its value. */
export async function expectMarks(format, cases) {
  for (const [hex, mark] of Object.entries(cases)) {
    const result = await inspect(fromHex(hex.replaceAll(' ', '')), { format });
    expect(result.error, hex).to.equal(undefined);
    expect(warnings(result).join('\n'), hex).to.match(mark);
  }
}

/** The numbers that can be edited, as `value at offset+size`. */
export async function editableNumbers(format, bytes) {
  const { store } = await runSession(bytes, { format });
  const fields = [...descendants(store, ROOT)]
    .filter((id) => store.has(id, NUMBER))
    .map((id) => store.field(id));
  return fields.map(({ value, offset, size }) => `${value} at ${offset}+${size}`);
}
