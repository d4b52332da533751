import { expect } from 'chai';
import { warningsAfter } from './checks.js';
import { all, fixture } from './harness.js';
import { itUnpacks } from './packed-checks.js';

describe('bzip2', () => {
  itUnpacks('bzip2', {
    plain: 'plain.bz2',
    mended: [-3],
    names: { 'a.csv.bz2': 'a.csv', 'b.tbz2': 'b.tar' },
    compare(result, { crcBits }) {
      const crcs = all(result, 'Block').flatMap((block) => all(block, 'CRC'));
      expect(crcs.map((row) => row.offset * 8 + row.bitOffset)).to.eql(crcBits);
    },
  });

  it('marks a wrong CRC of a block, and of the stream', async () => {
    const bytes = await fixture('bzip2/plain.bz2');
    expect(await warningsAfter('bzip2', bytes, 10, [1, 2])).to.include('Bad block CRC');
    expect(await warningsAfter('bzip2', bytes, bytes.length - 3, [1, 2])).to.include('Wrong checksum');
  });
});
