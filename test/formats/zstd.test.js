import { expect } from 'chai';
import { inspectRemote, warningsAfter } from './checks.js';
import { join, little } from './edits.js';
import { all, find, fixture, inspect, value, warnings } from './harness.js';
import { itUnpacks } from './packed-checks.js';

const MAGIC = '\x28\xb5\x2f\xfd';

describe('Zstandard', () => {
  itUnpacks('zstd', {
    plain: 'plain.zst',
    names: { 'a.csv.zst': 'a.csv', 'B.TZST': 'B.tar' },
    compare(result, { frames, skippable, checksum }) {
      expect(all(result, 'Frame header')).to.have.length(frames);
      expect(all(result, 'Skippable frame')).to.have.length(skippable);
      if (checksum) expect(Number(value(result, 'Checksum'))).to.equal(parseInt(checksum, 16));
    },
  });

  it('marks a wrong checksum', async () => {
    const bytes = await fixture('zstd/plain.zst');
    expect(await warningsAfter('zstd', bytes, bytes.length - 2, [1, 2])).to.include(
      'checksum does not match',
    );
  });

  it('says that a frame needs a dictionary, and does not call that damage', async () => {
    const result = await inspect(join(MAGIC, [0x21, 7, 1], little(9, 3), 'a'));
    expect(value(result, 'Frame header')).to.equal('1 byte of content, dictionary 7');
    expect(find(result, 'Unpacked').description).to.include('needs a dictionary');
    expect(warnings(result)).to.eql([]);
  });

  it('reads only the headers of the first blocks of a remote file of 5 GiB', async () => {
    const blocks = Array.from({ length: 40 }, (_, i) => ({
      offset: 6 + i * 131_075,
      bytes: little(2 ** 20, 3),
    }));
    const parts = [{ offset: 0, bytes: join(MAGIC, [0, 0x58]) }, ...blocks];
    const { result, sent } = await inspectRemote({ size: 5 * 2 ** 30, parts });
    expect([value(result, 'Unpacked'), result.rows.at(-1).name]).to.eql(['Open to check', 'More blocks']);
    expect(sent).to.be.below(4 * 2 ** 20);
  });
});
