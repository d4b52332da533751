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

/** A directory that will lie at `offset`, and then its values. An entry is a tag, a type, a count and bytes. */
function directoryAt(offset, entries) {
  const values = [];
  const fields = entries.map(([tag, type, count, bytes]) => {
    const place = little(offset + 6 + 12 * entries.length + values.length, 4);
    if (bytes.length > 4) values.push(...bytes);
    const field = bytes.length > 4 ? place : join(bytes, [0, 0, 0, 0]).slice(0, 4);
    return join(little(tag, 2), little(type, 2), little(count, 4), field);
  });
  return join(little(entries.length, 2), ...fields, little(0, 4), values);
}

const tiffWith = (...entries) => join('II*\0', little(8, 4), directoryAt(8, entries));
const long = (tag, field) => [tag, 4, 1, little(field, 4)];
const fractions = (tag, ...terms) => [tag, 5, terms.length / 2, terms.flatMap((term) => little(term, 4))];
const gpsWith = (...entries) => join(tiffWith(long(34853, 26)), directoryAt(26, entries));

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

  it('reads only the text tags of Windows as UTF-16', async () => {
    const result = await inspectIntact(
      tiffWith(fractions(286, 3, 2), [40091, 1, 6, join('H\0i\0\0\0')]),
      'tiff',
    );
    expect(value(result, 'XPosition')).to.equal('1.5');
    expect(value(result, 'XPTitle')).to.equal('Hi');
  });

  it('shows a fraction over 0 as undefined, wherever it stands', async () => {
    const bytes = gpsWith(
      fractions(2, 0, 0, 0, 0, 0, 0),
      fractions(4, 48, 1, 30, 1, 0, 0),
      fractions(6, 5, 0),
      fractions(13, 0, 1),
      fractions(99, ...Array(18).fill(0)),
    );
    const result = await inspectIntact(bytes, 'tiff');
    expect(
      find(result, 'GPS IFD')
        .children.slice(1, -1)
        .map((row) => row.value),
    ).to.eql([
      'undefined, undefined, undefined',
      '48, 30, undefined',
      'undefined',
      '0',
      '9 values: undefined, undefined, undefined…',
    ]);
    expect(find(result, 'GPS IFD values', 'Tag 0x0063').children[8].value).to.equal('undefined');
  });

  it('keeps the digits of a position that is given in degrees alone', async () => {
    const result = await inspect(gpsWith(fractions(4, 151_215_297, 1_000_000, 0, 1, 0, 1)));
    expect(value(result, 'GPSLongitude')).to.equal('151.215297°');
  });

  it('does not give the codes for an unknown and an infinite distance in metres', async () => {
    const distance = async (metres) =>
      value(await inspect(tiffWith(fractions(37382, metres, 1))), 'SubjectDistance');
    expect([await distance(0), await distance(2 ** 32 - 1), await distance(3)]).to.eql([
      'Unknown',
      'Infinity',
      '3 m',
    ]);
  });

  it('parts the strings of one value with spaces', async () => {
    expect(value(await inspect(tiffWith([33432, 2, 9, join('Ann\0Bob\0\0')])), 'Copyright')).to.equal(
      'Ann Bob',
    );
  });

  it('marks a pointer of the wrong type, and finds its directory', async () => {
    const exif = directoryAt(26, [long(40962, 640)]);
    const result = await inspect(tiffWith([34665, 2, exif.length, exif]));
    expect(result.rows.map((row) => row.name)).to.eql(['TIFF header', 'IFD0', 'Exif IFD']);
    expect(find(result, 'IFD0').warning).to.equal('ExifIFD: A pointer cannot have the type ASCII');
    expect(value(result, 'Exif IFD', 'PixelXDimension')).to.equal('640');
  });

  it('does not call the image itself a thumbnail in the old JPEG compression', async () => {
    const directory = tiffWith(long(259, 6), long(273, 76), long(279, 2), long(513, 74), long(514, 2));
    const result = await inspectIntact(join(directory, '\xff\xd8\xff\xd9'), 'tiff');
    expect(find(result, 'JPEG stream')).to.include({ offset: 74, size: 2 });
  });

  it('marks bytes of another kind', () => expectForeignBytesMarked('tiff'));
});
