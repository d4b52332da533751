import { expect } from 'chai';
import { randomBytes } from '../support/bytes.js';
import { expectForeignBytesMarked, inspectIntact, warningsAfter } from './checks.js';
import { join, little, patched } from './edits.js';
import { all, expectDamageHandled, find, fixture, inspect, value, witness } from './harness.js';
import { expectPreviewAsDecoded } from './image-checks.js';
import { filesByName } from './embedded-files.js';

const witnessed = await witness('ico');
const load = (name) => fixture(`ico/${name}`);

async function pixelsOf(bytes) {
  const image = await createImageBitmap(new Blob([bytes]));
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  return [...new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer)];
}

describe('ICO and CUR', () => {
  for (const [name, images] of Object.entries(witnessed)) {
    it(`finds in ${name} the images that icotool does`, async () => {
      const result = await inspectIntact(await load(name), 'ico', { overlaps: true });
      const rows = result.rows.filter((row) => /^image/i.test(row.name));
      expect(rows.map((row) => row.value.replace('PNG', '32-bit'))).to.eql(
        images.map((image) => `${image.width} × ${image.height}, ${image['bit-depth']}-bit`),
      );
      expect(all(result, 'Offset').map(({ target }) => target)).to.eql(
        rows.map(({ offset, size }) => ({ offset, length: size })),
      );
    });

    if (images.length === 1)
      it(`draws ${name} as the browser does`, async () => expectPreviewAsDecoded(await load(name)));
  }

  it('sums up an icon, and a cursor with its hotspot', async () => {
    expect(value(await inspect(await load('several.ico')), 'Header')).to.equal(
      'Icon with 2 images, 16 × 16, 300 × 300',
    );
    const [{ 'hotspot-x': x, 'hotspot-y': y }] = witnessed['pointer.cur'];
    expect(value(await inspect(await load('pointer.cur')), '[0]')).to.equal(`13 × 13, hotspot at ${x}, ${y}`);
  });

  it('goes by the mask where alpha is 0 throughout', async () => {
    const bytes = await load('alpha.ico');
    const { offset, size } = find(await inspect(bytes), 'Pixels');
    for (let i = 3; i < size; i += 4) bytes[offset + i] = 0;
    await expectPreviewAsDecoded(bytes);
  });

  it('opens each image as a file', async () => {
    const files = Object.values(await filesByName(await load('several.ico')));
    await inspectIntact(files[0], 'bmp');
    await inspectIntact(files[1], 'png');
  });

  it('makes a BMP with the pixels that the icon shows', async () => {
    const bytes = await load('pointer.cur');
    const [icon, bmp] = await Promise.all([bytes, ...Object.values(await filesByName(bytes))].map(pixelsOf));
    expect(bmp.map((pixel, i) => icon[i] && pixel)).to.eql(icon);
  });

  it('marks an image that has no room for its pixels', async () => {
    expect(await warningsAfter('ico', await load('rgb.ico'), 26, little(1e9, 4))).to.include(
      'there is room for',
    );
  });

  it('takes no other bytes after its signature for an icon', async () => {
    for (const bytes of [new Uint8Array(600), randomBytes(600, 1), join('text '.repeat(100))])
      expect((await inspect(patched(bytes, 0, [0, 0, 1, 0, 1, 0]))).format).to.equal(null);
  });

  it('shows what it can of a damaged file', async () =>
    expectDamageHandled('ico', await load('pointer.cur'), { rounds: 10 }));

  it('marks bytes of another kind', () => expectForeignBytesMarked('ico'));
});
