import { expect } from 'chai';
import { join } from './edits.js';
import { fixture, inspect, value, warnings, witness } from './harness.js';
import { testHexFormat } from './hex-checks.js';
import { filesByName } from './embedded-files.js';

const witnessed = await witness('intel-hex');

function record(type, address, data) {
  const bytes = [data.length, address >> 8, address & 255, type, ...data];
  bytes.push(-bytes.reduce((sum, byte) => sum + byte) & 255);
  return `:${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}\n`;
}
const END = record(1, 0, []);

describe('Intel HEX', () => {
  testHexFormat('intel-hex', witnessed, 'linear.hex');

  it('sums a file up with either kind of start address', async () => {
    const summary = async (name) => value(await inspect(await fixture(`intel-hex/${name}`)), 'Memory');
    expect(await summary('linear.hex')).to.equal('179 bytes in 3 ranges, start at 0x08000101');
    expect(await summary('segments.hex')).to.equal('45 bytes in 2 ranges, start at 1000:0004');
  });

  it('spends nothing on the gap between the ends of 4 GiB', async () => {
    const bytes = join(record(0, 0, [1]), record(4, 0, [255, 255]), record(0, 0xffff, [2]), END);
    expect(Object.values(await filesByName(bytes)).map((image) => [...image])).to.eql([[1], [2]]);
  });

  it('lets the later record win, whatever the order of addresses', async () => {
    const bytes = join(record(0, 6, [9]), record(0, 2, [1, 2, 3]), record(0, 1, [7, 8]), END);
    expect([...Object.values(await filesByName(bytes))[0]]).to.eql([7, 8, 2, 3, 0xff, 9]);
  });

  it('marks an unknown type, a wrong count and a missing end', async () => {
    const result = await inspect(join(record(0, 0, [1]), record(9, 0, []), record(4, 0, [1])));
    expect(warnings(result).slice(1)).to.eql([
      'There is no record of this type',
      'Its count must be 2',
      'The file is cut short: it has no end record',
    ]);
  });

  it('does not take other hex after a colon for a record', async () => {
    expect((await inspect(join(':1234560042 is the code\n'))).format).to.equal(null);
  });
});
