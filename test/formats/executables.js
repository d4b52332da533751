import { expect } from 'chai';
import { HttpSource } from '../../src/sources/http-source.ts';
import { fromText, randomBytes } from '../support/bytes.js';
import { serve } from '../support/http.js';
import { expectDamageHandled, find, fixture, flatten, inspect, warnings } from './harness.js';

export const valueOf = (row, ...names) => find(row, ...names).value;

/** The number in a row: `12`, `0x0C` or `NAME (12)`. */
export const numberOf = (row, ...names) => Number(valueOf(row, ...names).replace(/.*\((\w+)\)$/, '$1'));

/** The name in a value such as `NAME (12)`. */
export const labelOf = (row, ...names) => valueOf(row, ...names).replace(/ \(\w+\)$/, '');

export const rowsNamed = (result, pattern) => flatten(result).filter((row) => pattern.test(row.name));

/** A copy of the bytes, changed through a DataView. */
export function changed(bytes, change) {
  const copy = bytes.slice();
  change(new DataView(copy.buffer));
  return copy;
}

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

  it('marks bytes of another kind when it is forced on them', async () => {
    for (const bytes of [new Uint8Array(0), fromText('Some text.\n'), randomBytes(2000, 1)]) {
      const result = await inspect(bytes, { format });
      expect(result.error).to.equal(undefined);
      expect(warnings(result)[0]).to.match(/^Not an? /);
    }
  });
}

/** The top level of a sparse remote file, with what it took to fetch it. */
export async function inspectRemote(size, parts) {
  const file = await serve({ size, parts });
  const { rows } = await inspect(await HttpSource.open(file.url), { deep: false });
  const { requests, sent } = await file.stats();
  return { rows, requests: requests.length, sent };
}
