import { expect } from 'chai';
import { randomBytes } from '../support/bytes.js';
import { join } from './edits.js';
import { inspect, value } from './harness.js';
import { itUnpacks } from './packed-checks.js';

describe('zlib', () => {
  itUnpacks('zlib', {
    plain: 'best.zlib',
    mended: [1, -1],
    names: { 'a.csv.zlib': 'a.csv', 'b.zz': 'b' },
    compare: (result, { adler }) => expect(parseInt(value(result, 'Adler-32'))).to.equal(adler),
  });

  it('takes no file for its own that only starts like a stream', async () => {
    const rests = [
      '2 + y^2 = 1\n',
      'K'.repeat(5000),
      new Uint8Array(600),
      ...[1, 2, 3, 4].map((seed) => randomBytes(900, seed)),
    ];
    for (const rest of rests) expect((await inspect(join('x^', rest))).format).to.not.equal('zlib');
  });
});
