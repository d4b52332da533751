import { expect } from 'chai';
import { fromText } from '../support/bytes.js';
import { embeddedIn, embeddedText } from './archive-checks.js';
import { coveredBy, expectForeignBytesMarked, inspectIntact } from './checks.js';
import { join, patched } from './edits.js';
import { expectDamageHandled, find, fixture, flatten, inspect, warnings, witness } from './harness.js';

const witnesses = {};
for (const format of ['zstd', 'xz', 'bzip2', 'lz4', 'zlib']) witnesses[format] = await witness(format);

/**
 * What holds for each format whose file is one compressed file. `compare` gets the rows of a fixture and what its
 * witness says. `names` gives the inner name for each outer one, and `mended` the offsets of checksums that have a fix.
 */
export function itUnpacks(format, { plain, names, compare, mended = [] }) {
  const load = (name = plain) => fixture(`${format}/${name}`);

  for (const [name, witnessed] of Object.entries(witnesses[format])) {
    it(`reads ${name} as its witness does`, async () => {
      const bytes = await load(name);
      const result = await inspectIntact(bytes, format, { overlaps: true });
      // The row of the content spans the file, so the others have to cover it without that.
      const parts = result.rows.filter((row) => row.size < bytes.length);
      expect(coveredBy({ rows: parts })).to.equal(bytes.length);
      expect(fromText(await embeddedText(bytes, result))).to.have.length(witnessed.size);
      compare(result, witnessed);
    });
  }

  for (const place of mended) {
    it(`offers to mend the checksum at ${place}`, async () => {
      const bytes = await load();
      const offset = place < 0 ? bytes.length + place : place;
      const damaged = patched(bytes, offset, [bytes[offset] ^ 1]);
      const { fix } = flatten(await inspect(damaged, { format })).find((row) => row.fix);
      expect(patched(damaged, fix.offset, fix.bytes)).to.eql(bytes);
    });
  }

  it('names the content after the file', async () => {
    for (const [outer, inner] of Object.entries(names))
      expect(embeddedIn(await inspect(await load(), { path: `/a/${outer}` })).name).to.equal(inner);
  });

  it('takes other bytes after the stream for no damage', async () => {
    const result = await inspect(join(await load(), 'Signed by nobody'));
    expect([warnings(result), find(result, 'Trailing data').size]).to.eql([[], 16]);
  });

  it('shows what it can of a damaged file', async () =>
    expectDamageHandled(format, await load(), { rounds: 10 }));

  it('marks bytes of another kind', () => expectForeignBytesMarked(format));
}
