import { expect } from 'chai';
import { expectForeignBytesMarked, inspectIntact, warningsAfter } from './checks.js';
import { little, patched } from './edits.js';
import { expectDamageHandled, find, inspect, value, witness } from './harness.js';
import { expectListing, image } from './listing-checks.js';

const witnessed = await witness('fat');
const load = (bits) => image(`fat/fat${bits}.img.gz`, witnessed[`fat${bits}.img.gz`].size);

describe('FAT', () => {
  for (const bits of [12, 16, 32]) {
    it(`lists and opens in FAT${bits} what 7-Zip does`, async () => {
      const bytes = await load(bits);
      const result = await inspectIntact(bytes, 'fat', { overlaps: true });
      const root = find(result, 'Root directory');
      expect(value(result, 'Boot sector')).to.include(`FAT${bits}, BUNDLE`);
      await expectListing(bytes, root.children, witnessed[`fat${bits}.img.gz`].files, 'Root directory');
      expect(find(root, 'squares.csv', 'squares.csv').description).to.equal('In 2 pieces');
      expect(value(root, 'A deleted file.txt')).to.equal('Deleted, 30 bytes');
    });
  }

  for (const [what, next, warning] of [
    ['ends early', 0xffff, 'ends 432 bytes early'],
    ['leads to a free cluster', 0, 'a free cluster'],
    ['leads to a bad cluster', 0xfff7, 'a bad cluster'],
    ['leaves the volume', 0xf000, 'which the volume does not have'],
    ['runs in a circle', 2, 'in a circle'],
  ]) {
    it(`marks a chain that ${what}`, async () => {
      const bytes = await load(16);
      const { offset } = find(await inspect(bytes, { deep: false }), 'Allocation table 1');
      expect(await warningsAfter('fat', bytes, offset + 2 * 2, little(next, 2))).to.include(warning);
    });
  }

  it('marks a folder that holds itself', async () => {
    const bytes = await load(12);
    const notes = find(await inspect(bytes), 'notes');
    const cluster = Number(value(notes, 'First cluster'));
    const { offset } = find(notes, /^long-folder/, 'First cluster');
    expect(await warningsAfter('fat', bytes, offset, little(cluster, 2))).to.equal(
      'Another entry leads to this folder too',
    );
  });

  it('goes by the short name where the long one belongs to another', async () => {
    const bytes = await load(12);
    const { offset } = find(await inspect(bytes), 'größe ☀.txt', 'Short name');
    const result = await inspect(patched(bytes, offset, 'RENAMED '));
    expect(find(result, 'RENAMED.TXT').warning).to.include('another short name');
  });

  it('shows what it can of a damaged volume', async () =>
    expectDamageHandled('fat', await load(12), { rounds: 10 }));

  it('marks bytes of another kind', () => expectForeignBytesMarked('fat'));
});
