import { expect } from 'chai';
import { expectForeignBytesMarked, inspectIntact, inspectRemote } from './checks.js';
import { join, little, patched } from './edits.js';
import { expectDamageHandled, find, fixture, inspect, number, value, witness } from './harness.js';
import { expectPreviewAsDecoded } from './image-checks.js';

const witnessed = await witness('bmp');
const load = (name) => fixture(`bmp/${name}`);

describe('BMP', () => {
  for (const [name, tags] of Object.entries(witnessed)) {
    it(`finds in ${name} the header that exiftool does`, async () => {
      const result = await inspectIntact(await load(name), 'bmp');
      expect(
        ['Header size', 'Width', 'Height', 'Bits per pixel'].map((field) => number(result, field)),
      ).to.eql([tags.BMPVersion, tags.ImageWidth, tags.ImageHeight, tags.BitDepth]);
      if (tags.BMPVersion < 40) return;
      expect(value(result, 'Compression')).to.include(`(${tags.Compression})`);
      expect(find(result, 'Pixels').size).to.equal(tags.ImageLength);
      expect(number(result, 'X resolution')).to.equal(tags.PixelsPerMeterX);
    });

    if (name !== 'rle.bmp')
      it(`draws ${name} as the browser does`, async () => expectPreviewAsDecoded(await load(name)));

    it(`shows what it can of a damaged ${name}`, async () =>
      expectDamageHandled('bmp', await load(name), { rounds: 5, seed: name.length }));
  }

  it('draws an image whose top row comes first', async () =>
    expectPreviewAsDecoded(patched(await load('rgb.bmp'), 22, little(2 ** 32 - 13, 4))));

  it('shows an embedded profile', async () => {
    const result = await inspect(await load('profile.bmp'));
    expect(value(result, 'ICC profile', 'desc')).to.equal(witnessed['profile.bmp'].ProfileDescription);
  });

  it('shows the rows that a cut file still has', async () => {
    const result = await inspect((await load('rgb.bmp')).slice(0, 54 + 5 * 64 + 10));
    expect(find(result, 'Pixels').warning).to.equal('The file is cut short: this needs 502 more bytes');
    expect(value(result, 'Rows')).to.equal('5 rows of 64 bytes');
  });

  it('reads only the headers of a remote image of 3 GB', async () => {
    const bytes = patched(await load('rgb.bmp'), 18, join(little(32_000, 4), little(32_000, 4)));
    const { result, sent } = await inspectRemote({
      size: 54 + 3 * 32_000 ** 2,
      parts: [{ offset: 0, bytes }],
    });
    expect(value(result, 'Pixels')).to.equal('2.9 GiB');
    expect(sent).to.be.below(200_000);
  });

  it('does not take text that starts with BM for an image', async () => {
    expect((await inspect(join('BMI is weight over height squared.\n'))).format).to.equal(null);
  });

  it('marks bytes of another kind', () => expectForeignBytesMarked('bmp'));
});
