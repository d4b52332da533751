import { expect } from 'chai';
import { SQUARES } from './archive-checks.js';
import { expectForeignBytesMarked, GIB, inspectIntact, inspectRemote, warningsAfter } from './checks.js';
import { big, join, little, patched } from './edits.js';
import { all, expectDamageHandled, find, inspect, value, warnings, witness } from './harness.js';
import { filesByFolder } from './embedded-files.js';
import { expectListing, expectMendable, image } from './listing-checks.js';

const SECTOR = 2048;
const witnessed = await witness('iso');
const load = (name) => image(`iso/${name}.iso.gz`, witnessed[`${name}.iso.gz`].size);
const both = (number) => join(little(number, 4), big(number, 4));
const openRoot = (result) => all(result, 'Root directory').find((row) => row.opened);

describe('ISO 9660', () => {
  for (const [name, names] of Object.entries({
    plain: 'ISO 9660',
    joliet: 'Joliet',
    'rock-ridge': 'Rock Ridge',
    zisofs: 'Rock Ridge',
    boot: 'Rock Ridge',
  })) {
    it(`lists and opens in ${name}.iso what libarchive does, by its ${names} names`, async () => {
      const bytes = await load(name);
      const root = openRoot(await inspectIntact(bytes, 'iso', { overlaps: true }));
      expect(root.value).to.equal(names);
      // Folders that lay too deep were moved there, and libarchive hides it.
      const rows = root.children.filter((row) => row.name !== 'rr_moved');
      await expectListing(bytes, rows, witnessed[`${name}.iso.gz`].files, 'Root directory');
    });
  }

  it('offers the boot images that xorriso reports', async () => {
    const bytes = await load('boot');
    const catalog = find(await inspect(bytes), 'Boot catalog');
    const images = all(catalog, 'boot.img').map(({ description, offset, size }) => ({
      platform: description.split(',')[0],
      offset,
      size,
    }));
    expect(images).to.eql(witnessed['boot.iso.gz'].boot).and.have.length(2);
    await expectMendable(bytes, catalog.offset + 28);
  });

  it('shows the root directory of a remote image of 4 GiB from under 1 MiB', async () => {
    const small = await load('boot');
    const { offset } = openRoot(await inspect(small, { deep: false }));
    const far = 3 * GIB;
    const start = patched(
      patched(small, 0x8000 + 80, both((4 * GIB) / SECTOR)),
      0x8000 + 158,
      both(far / SECTOR),
    );
    const parts = [
      { offset: 0, bytes: start },
      { offset: far, bytes: small.slice(offset, offset + SECTOR) },
    ];
    const { result, sent } = await inspectRemote({ size: 4 * GIB, parts });
    expect(value(result, 'Primary descriptor')).to.equal('BUNDLE, 4 GiB, Rock Ridge');
    expect(openRoot(result).offset).to.equal(far);
    expect(value(openRoot(result), 'squares.csv')).to.equal('944 bytes');
    expect(sent).to.be.below(2 ** 20);
  });

  it('joins the extents of a file that has several records', async () => {
    const bytes = await load('plain');
    const joined = patched(bytes, find(await inspect(bytes), 'README.TXT').offset + 25, [0x80]);
    const file = (await filesByFolder(joined))['Root directory/README.TXT'];
    expect(new TextDecoder().decode(file)).to.equal(`A small archive to look into.\n${SQUARES}`);
  });

  it('marks a folder that holds itself, and a number whose two copies differ', async () => {
    const bytes = await load('joliet');
    const root = openRoot(await inspect(bytes));
    const { offset } = find(root, 'notes');
    expect(await warningsAfter('iso', bytes, offset + 2, both(root.offset / SECTOR))).to.equal(
      'Another entry leads to this folder too',
    );
    expect(await warningsAfter('iso', bytes, offset + 6, big(7, 4))).to.equal('Its big-endian copy says 7');
  });

  it('ends a circle of continuations', async () => {
    const bytes = await load('boot');
    const { offset } = find(await inspect(bytes), 'CE');
    const circle = patched(
      bytes,
      offset + 4,
      join(both(Math.floor(offset / SECTOR)), both(offset % SECTOR), both(28)),
    );
    const result = await inspect(circle);
    expect(result.error).to.equal(undefined);
    expect(value(result, 'squares.csv')).to.equal('944 bytes');
  });

  it('marks the files that a cut image lacks', async () => {
    const bytes = await load('plain');
    const result = await inspect(bytes.slice(0, -SECTOR));
    expect(find(result, 'SQUARES.CSV').warning).to.include('cut short');
    expect(warnings(find(result, 'README.TXT'))).to.eql([]);
  });

  it('shows what it can of a damaged image', async () =>
    expectDamageHandled('iso', await load('boot'), { rounds: 8 }));

  it('marks bytes of another kind', () => expectForeignBytesMarked('iso'));
});
