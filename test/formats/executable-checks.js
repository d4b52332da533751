import { expect } from 'chai';
import { expectForeignBytesMarked } from './checks.js';
import { expectDamageHandled, fixture, inspect, value, warnings } from './harness.js';

/** The number in a row: `12`, `0x0C` or `NAME (12)`. */
export const numberOf = (row, ...names) => Number(value(row, ...names).replace(/.*\((\w+)\)$/, '$1'));

/** The name in a value such as `NAME (12)`. */
export const labelOf = (row, ...names) => value(row, ...names).replace(/ \(\w+\)$/, '');

/** Loads the fixtures of a format, and gives the bytes and the rows of each by its name. */
export async function parsedFixtures(format, names) {
  const files = {};
  for (const name of names) {
    const bytes = await fixture(`${format}/${name}`);
    files[name] = { bytes, result: await inspect(bytes) };
  }
  return files;
}

function strays(parent) {
  const end = parent.offset + Math.max(parent.size, 1);
  return (parent.children ?? []).flatMap((row) =>
    row.offset < parent.offset || row.offset + row.size > end
      ? [`${parent.name} › ${row.name}`]
      : strays(row),
  );
}

/** What holds for every format of the group. */
export function itBehavesAsAFormat(format, files, damageOptions = () => ({})) {
  for (const [name, { bytes, result }] of Object.entries(files)) {
    it(`recognises ${name}, and covers it in order without a mark`, () => {
      expect(result.format).to.equal(format);
      expect(result.error).to.equal(undefined);
      expect(warnings(result)).to.eql([]);
      const ends = result.rows.map((row) => row.offset + row.size);
      expect([...result.rows.map((row) => row.offset), bytes.length]).to.eql([0, ...ends]);
      expect(result.rows.flatMap(strays)).to.eql([]);
    });

    it(`shows cuts and mutations of ${name} without an error`, async () => {
      await expectDamageHandled(format, bytes, { rounds: 5, seed: bytes.length, ...damageOptions(name) });
    });
  }

  it('marks bytes of another kind when it is forced on them', () =>
    expectForeignBytesMarked(format, /^Not an? /));
}
