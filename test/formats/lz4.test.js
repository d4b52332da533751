import { expect } from 'chai';
import { inspectIntact, warningsAfter } from './checks.js';
import { join, little } from './edits.js';
import { fixture, value } from './harness.js';
import { itUnpacks } from './packed-checks.js';

const FRAMES = {
  'Frame header': 'LZ4Frame',
  'Legacy frame': 'LegacyFrame',
  'Skippable frame': 'SkippableFrame',
};

describe('LZ4', () => {
  itUnpacks('lz4', {
    plain: 'plain.lz4',
    mended: [14],
    names: { 'a.csv.lz4': 'a.csv', plain: 'plain' },
    compare: ({ rows }, { frames }) => expect(rows.flatMap(({ name }) => FRAMES[name] ?? [])).to.eql(frames),
  });

  it('marks a wrong checksum of the header, a block and the content', async () => {
    const [plain, linked] = [await fixture('lz4/plain.lz4'), await fixture('lz4/linked.lz4')];
    expect(await warningsAfter('lz4', plain, 14, [~plain[14]])).to.include('Wrong checksum');
    expect(await warningsAfter('lz4', linked, linked.length - 6, [1, 2])).to.include('checksum of a block');
    expect(await warningsAfter('lz4', plain, plain.length - 2, [1, 2])).to.include('checksum of the content');
  });

  it('knows the size that follows a Linux kernel', async () => {
    for (const rest of ['', 'More of the image']) {
      const result = await inspectIntact(join(await fixture('lz4/legacy.lz4'), little(944, 4), rest), 'lz4', {
        overlaps: true,
      });
      expect(value(result, 'Content size')).to.equal('944');
    }
  });
});
