import { expect } from 'chai';
import { expectForeignBytesMarked, inspectIntact } from './checks.js';
import { big, indexOf, join, little, patched } from './edits.js';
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

const segment = (code, ...parts) => join([0xff, code], big(join(...parts).length + 2, 2), ...parts);
const jpegWith = (...parts) => join('\xff\xd8', ...parts, '\xff\xd9');
/** A frame of 3 × 2 pixels, with the sampling factors of each component. */
const frame = (code, factors = [0x11]) =>
  segment(code, [8, 0, 2, 0, 3, factors.length], ...factors.map((factor, i) => [i + 1, factor, 0]));
const scan = (coding, data = [1]) => join(segment(0xda, [1, 1, 0], coding), data);
const IMAGE = join(frame(0xc0), scan([0, 63, 0]));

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

  it('reads the scans of JPEG-LS, where only a bit is put after 0xFF', async () => {
    const data = [0xff, 0x7f, 0xff, 0x09];
    const bytes = jpegWith(
      frame(0xf7),
      segment(0xdd, big(70_000, 4)),
      scan([0, 1, 0], data),
      scan([3, 0, 0]),
    );
    const result = await inspectIntact(bytes, 'jpeg');
    expect(all(result, /^(DRI|SOS)$/).map((row) => row.value)).to.eql([
      '70,000 MCUs',
      '1 component, lossless, interleaved by line',
      '1 component, errors up to 3, not interleaved',
    ]);
    expect(warnings(await inspect(jpegWith(frame(0xc0), scan([0, 63, 0], data))))).to.eql([
      'The bytes at offset 25 are neither data nor a marker',
    ]);
  });

  it('shows the predictor of a lossless scan', async () => {
    const result = await inspectIntact(jpegWith(frame(0xc3), scan([4, 0, 2])), 'jpeg');
    expect(value(result, 'SOS')).to.equal('1 component, predictor 4');
    expect(number(result, 'Point transform')).to.equal(2);
  });

  it('names no subsampling where the second and third components differ', async () => {
    const result = await inspect(jpegWith(frame(0xc0, [0x22, 0x11, 0x21]), scan([0, 63, 0])));
    expect(value(result, 'SOF0')).to.equal('3 × 2, baseline, 3 components');
  });

  it('takes only APP14 for the colour transform of Adobe', async () => {
    const bytes = jpegWith(
      segment(0xed, 'Adobe_CM\0\x01'),
      segment(0xee, 'Adobe', [0, 100, 0, 0, 0, 0, 1]),
      IMAGE,
    );
    const result = await inspectIntact(bytes, 'jpeg');
    expect(find(result, 'APP13').description).to.equal('Adobe_CM');
    expect(value(result, 'APP14')).to.equal('YCbCr');
  });

  it('does not mark Exif data that goes on in the next segment', async () => {
    const entry = join(big(270, 2), big(2, 2), big(8, 4), big(26, 4));
    const first = segment(0xe1, 'Exif\0\0MM\0*', big(8, 4), big(1, 2), entry, big(0, 4), 'A lo');
    const rest = segment(0xe1, 'Exif\0\0ng.\0');
    const result = await inspectIntact(jpegWith(first, rest, IMAGE), 'jpeg');
    expect(value(result, 'ImageDescription')).to.equal('In a later segment');
    expect(all(result, 'APP1').map((row) => row.description)).to.eql(['Exif', 'Exif, continued']);
    for (const alone of [first, rest]) expect(warnings(await inspect(jpegWith(alone, IMAGE)))).to.not.eql([]);
  });

  it('accepts tables that stand alone, but not a frame without a scan', async () => {
    const table = segment(0xdb, [0], Array(64).fill(1));
    await inspectIntact(jpegWith(table), 'jpeg');
    expect(warnings(await inspect(jpegWith(frame(0xc0), table)))).to.eql(['There is no scan before this']);
  });

  it('marks bytes of another kind', () => expectForeignBytesMarked('jpeg'));
});
