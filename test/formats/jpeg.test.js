import { expect } from 'chai';
import { expectForeignBytesMarked, inspectIntact } from './checks.js';
import { indexOf, join, little, patched } from './edits.js';
import {
  all,
  expectDamageHandled,
  find,
  fixture,
  flatten,
  inspect,
  number,
  value,
  warnings,
  witness,
} from './harness.js';
import { expectCameraTags } from './image-checks.js';

const witnessed = await witness('jpeg');
const load = (name) => fixture(`jpeg/${name}`);

describe('JPEG', () => {
  for (const [name, { tags, scans, firstTable }] of Object.entries(witnessed)) {
    it(`finds in ${name} the frame that exiftool does, and the scans and table that djpeg does`, async () => {
      const result = await inspectIntact(await load(name), 'jpeg');
      const frame = find(result, `SOF${tags.EncodingProcess}`);
      expect(['Width', 'Height', 'Components', 'Precision'].map((field) => number(frame, field))).to.eql([
        tags.ImageWidth,
        tags.ImageHeight,
        tags.ColorComponents,
        tags.BitsPerSample,
      ]);
      expect(all(result, 'Scan data')).to.have.length(scans);
      const table = find(result, 'DQT', 'Table 0', 'Divisors').children[0].text;
      expect(table.trim().split(/\s+/).map(Number)).to.eql(firstTable);
    });

    it(`shows what it can of a damaged ${name}`, async () =>
      expectDamageHandled('jpeg', await load(name), { rounds: 8, seed: name.length }));
  }

  for (const [name, summary] of Object.entries({
    'camera.jpg': '53 × 35, baseline, 4:2:0',
    'progressive.jpg': '53 × 35, progressive, 4:2:2',
    'restarts.jpg': '53 × 35, baseline, grey',
    'arithmetic.jpg': '53 × 35, extended, arithmetic, 4:4:4',
  })) {
    it(`sums up ${name}, with the quality that ImageMagick finds`, async () => {
      const result = await inspect(await load(name));
      expect(value(result, /^SOF/)).to.equal(summary);
      expect(value(result, 'DQT', 'Table 0')).to.equal(`quality ${witnessed[name].quality}`);
    });
  }

  for (const name of ['camera.jpg', 'progressive.jpg']) {
    it(`reads Exif in the byte order ${witnessed[name].tags.ExifByteOrder}`, async () =>
      expectCameraTags(await inspect(await load(name)), witnessed[name].tags));
  }

  it('shows the thumbnail, the profile, XMP and the comment', async () => {
    const result = await inspect(await load('camera.jpg'));
    const { tags } = witnessed['camera.jpg'];
    expect(find(result, 'Thumbnail')).to.include({
      offset: tags.ThumbnailOffset,
      size: tags.ThumbnailLength,
      compression: 'stored',
    });
    expect(value(result, 'APP2', 'desc')).to.equal(tags.ProfileDescription);
    expect(flatten(find(result, 'XML'))[0].text).to.include(tags.Title);
    expect(find(result, 'APP13', 'IPTC').size).to.be.above(12);
    expect(value(result, 'COM')).to.equal(tags.Comment);
  });

  it('counts restart markers, and marks one that is out of order', async () => {
    const bytes = await load('restarts.jpg');
    // 7 × 5 blocks, with a marker after every second.
    expect(value(await inspect(bytes), 'Scan data')).to.include('17 restarts');
    const at = indexOf(bytes, '\xff\xd2');
    expect(warnings(await inspect(patched(bytes, at, '\xff\xd5')))).to.eql([
      `The restart marker at offset ${at} is out of order`,
    ]);
  });

  it('finds a marker across the border of two reads', async () => {
    const bytes = await load('ffmpeg.jpg');
    const { offset } = find(await inspect(bytes), 'Scan data');
    for (const size of [16_383, 16_384]) {
      const result = await inspectIntact(
        join(bytes.slice(0, offset), Array(size).fill(1), '\xff\xd9'),
        'jpeg',
      );
      expect(find(result, 'Scan data').size).to.equal(size);
    }
  });

  it('goes on after stray bytes between segments', async () => {
    const bytes = await load('restarts.jpg');
    const result = await inspect(join(bytes.slice(0, 20), 'stray', bytes.slice(20)));
    expect(warnings(result)).to.eql(['A marker should start here']);
    expect(result.rows.at(-1).name).to.equal('EOI');
  });

  it('keeps damage in Exif inside its segment', async () => {
    const bytes = await load('camera.jpg');
    const result = await inspect(patched(bytes, indexOf(bytes, 'II*') + 4, little(60_000, 4)));
    expect(warnings(result)).to.eql(['IFD0 should be at offset 60000, which is outside the data']);
    expect(number(result, 'SOF0', 'Width')).to.equal(53);
  });

  it('marks bytes of another kind', () => expectForeignBytesMarked('jpeg'));
});
