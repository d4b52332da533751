import { expect } from 'chai';
import { join } from './edits.js';
import { find, fixture, inspect, value, witness } from './harness.js';
import { testHexFormat, textOf } from './hex-checks.js';

const witnessed = await witness('srec');
const load = (name) => fixture(`srec/${name}`);

describe('S-record', () => {
  testHexFormat('srec', witnessed, 'firmware.s37');

  it('sums each file up with the header and the start address that SRecord finds', async () => {
    for (const [name, { header, entry }] of Object.entries(witnessed)) {
      const [first, , start] = value(await inspect(await load(name)), 'Memory').split(/, (?:start at )?/);
      expect([first, start && Number(start)]).to.eql([header, entry]);
    }
  });

  it('marks the count of a file that has lost a line', async () => {
    const result = await inspect(join(textOf(await load('firmware.s37')).replace(/S3.*\n/, '')));
    expect(find(result, 'Record count').warning).to.equal('It follows 11 data records');
  });

  it('does not take a serial number for a record', async () => {
    expect((await inspect(join('S1234567890\nS1234567891\n'))).format).to.equal(null);
  });
});
