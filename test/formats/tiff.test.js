import { expect } from 'chai';
import { embeddedIn } from './archive-checks.js';
import { expectForeignBytesMarked, inspectIntact, inspectRemote } from './checks.js';
import { join, little, patched } from './edits.js';
import {
  all,
  expectDamageHandled,
  find,
  fixture,
  inspect,
  number,
  value,
  warnings,
  witness,
} from './harness.js';
import { expectCameraTags } from './image-checks.js';

const witnessed = await witness('tiff');
const load = (name) => fixture(`tiff/${name}`);
const [STRIP_OFFSETS, TILE_OFFSETS] = [273, 324];

describe('TIFF', () => {
  for (const [name, { tags, directories }] of Object.entries(witnessed)) {
    it(`finds in ${name} the directories, entries and data that tiffdump does`, async () => {
      const result = await inspectIntact(await load(name), 'tiff');
      expect(all(result, /^IFD\d+$/).map((row) => row.offset)).to.have.members(
        directories.map((each) => each.offset),
      );
      expect(value(result, 'IFD0')).to.include(`${tags.ImageWidth} × ${tags.ImageHeight}`);
      for (const [i, { entries }] of directories.entries()) {
        const rows = find(result, `IFD${i}`).children.slice(1, -1);
        const described = (row) => [
          number(row, 'Tag'),
          value(row, 'Type').split(' ')[0],
          number(row, 'Count'),
        ];
        expect(rows.map(described)).to.eql(entries.map((entry) => entry.slice(0, 3)));
        for (const [j, [, type, count, values]] of entries.entries()) {
          if (count > 8 || !/SHORT|LONG/.test(type)) continue;
          expect(
            rows[j].value
              .replace(/[^,]*\((\d+)\)/g, '$1')
              .split(',')
              .map(Number),
          ).to.eql(values.split(' ').map(Number));
        }
        const offsets = entries.find(([tag]) => tag === STRIP_OFFSETS || tag === TILE_OFFSETS)[3];
        expect(
          find(result, `IFD${i} data`)
            .children.map((row) => row.offset)
            .join(' '),
        ).to.equal(offsets);
      }
    });

    it(`shows what it can of a damaged ${name}`, async () =>
      expectDamageHandled('tiff', await load(name), { rounds: 6, seed: name.length }));
  }

  it('follows the pointers to Exif and GPS data, and shows the profile', async () => {
    const result = await inspect(await load('camera.tif'));
    const { tags } = witnessed['camera.tif'];
    expectCameraTags(result, tags);
    expect(value(result, 'desc')).to.equal(tags.ProfileDescription);
    expect(embeddedIn(find(result, 'IFD0 data')).compression).to.equal('zlib');
  });

  it('marks a chain of directories that is a circle', async () => {
    const bytes = await load('pages.tif');
    const intact = await inspect(bytes);
    const circle = patched(
      bytes,
      find(intact, 'IFD2', 'Next IFD').offset,
      little(find(intact, 'IFD1').offset, 4),
    );
    expect(warnings(await inspect(circle))).to.eql([
      'The next directory is IFD1 again: the chain is a circle',
    ]);
  });

  it('marks a directory whose strip is outside the file', async () => {
    const bytes = await load('pages.tif');
    const { offset } = find(await inspect(bytes), 'IFD1', 'StripOffsets', 'Value');
    const result = await inspect(patched(bytes, offset, little(1_000_000, 4)), { deep: false });
    expect(find(result, 'IFD1').warning).to.equal('The data ends before the end of strip 0');
  });

  it('lists a hundred directories, and more if the user asks', async () => {
    const directory = (i) =>
      join([1, 0, 0, 1, 3, 0], little(1, 4), little(i, 4), little(i < 149 ? 26 + 18 * i : 0, 4));
    const bytes = join('II*\0', little(8, 4), ...Array.from({ length: 150 }, (_, i) => directory(i)));
    const lastRows = async (parameters) =>
      (await inspect(bytes, { parameters, deep: false })).rows.slice(-2).map((row) => row.name);
    expect(await lastRows({})).to.eql(['IFD99', 'Not listed']);
    expect(await lastRows({ 'Directories to list': 500 })).to.eql(['IFD148', 'IFD149']);
  });

  it('reads only the header and the directory of a remote BigTIFF of 6 GiB', async () => {
    const size = 6 * 2 ** 30;
    const entries = [
      [256, 65_536],
      [257, 98_304],
      [258, 8],
      [262, 1],
      [273, 16],
      [279, size],
    ];
    const directory = join(
      little(entries.length, 8),
      ...entries.map(([tag, field]) => join(little(tag, 2), [16, 0], little(1, 8), little(field, 8))),
      little(0, 8),
    );
    const parts = [
      { offset: 0, bytes: join('II+\0', [8, 0, 0, 0], little(16 + size, 8)) },
      { offset: 16 + size, bytes: directory },
    ];
    const { result, sent, requests } = await inspectRemote(
      { size: 16 + size + directory.length, parts },
      { deep: true },
    );
    expect(value(result, 'IFD0')).to.equal('65536 × 98304, 8-bit BlackIsZero, Uncompressed');
    expect(value(result, 'IFD0 data')).to.equal('1 strip, 6 GiB');
    expect(sent).to.be.below(200_000);
    expect(requests).to.be.at.most(3);
  });

  it('marks bytes of another kind', () => expectForeignBytesMarked('tiff'));
});
