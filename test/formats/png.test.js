import { expect } from 'chai';
import { crc32 } from '../../src/text/crc32.ts';
import { compressedZeros } from './archive-checks.js';
import { expectForeignBytesMarked, inspectIntact } from './checks.js';
import { big, indexOf, join, patched } from './edits.js';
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
import { expectCameraTags, expectPreviewAsDecoded } from './image-checks.js';

const witnessed = await witness('png');
const load = (name) => fixture(`png/${name}`);

function chunk(type, data) {
  const body = join(type, data);
  return join(big(data.length, 4), body, big(crc32(body), 4));
}

describe('PNG', () => {
  for (const [name, { chunks, tags }] of Object.entries(witnessed)) {
    it(`finds in ${name} the chunks that pngcheck does, and the header that exiftool does`, async () => {
      const result = await inspectIntact(await load(name), 'png');
      expect(result.rows.slice(1).map((row) => [row.name, row.offset, row.size - 12])).to.eql(chunks);
      expect(find(result, 'IHDR').opened).to.equal(true);
      expect(number(result, 'IHDR', 'Width')).to.equal(tags.ImageWidth);
      expect(number(result, 'IHDR', 'Height')).to.equal(tags.ImageHeight);
      expect(number(result, 'IHDR', 'Bit depth')).to.equal(tags.BitDepth);
      expect(value(result, 'IHDR', 'Colour type')).to.include(`(${tags.ColorType})`);
      expect(all(result, 'CRC').filter((row) => row.value.endsWith('(correct)'))).to.have.length(
        chunks.length,
      );
    });

    it(`draws ${name} as the browser does`, async () => expectPreviewAsDecoded(await load(name)));

    it(`shows what it can of a damaged ${name}`, async () =>
      expectDamageHandled('png', await load(name), { rounds: 8, seed: name.length }));
  }

  it('draws an image whose data is spread over chunks, some of them empty', async () => {
    const bytes = await load('rgba.png');
    const { offset, size } = find(await inspect(bytes), 'IDAT');
    const data = bytes.subarray(offset + 8, offset + size - 4);
    const pieces = [0, 1, 1, 100].map((start, i, starts) =>
      chunk('IDAT', data.subarray(start, starts[i + 1])),
    );
    const spread = join(bytes.subarray(0, offset), ...pieces, bytes.subarray(offset + size));
    expect(all(await inspectIntact(spread, 'png'), 'IDAT')).to.have.length(4);
    await expectPreviewAsDecoded(spread);
  });

  it('unpacks only the start of a bomb in a text or in the image data', async () => {
    const [bytes, bomb] = [await load('mono.png'), await compressedZeros(4, 'deflate')];
    const chunks = [chunk('zTXt', join('Title\0\0', bomb)), chunk('IDAT', bomb), chunk('IEND', [])];
    const result = await inspect(join(bytes.slice(0, 33), ...chunks), {
      limits: { decompressedBytes: 2 ** 20 },
    });
    expect(result.error).to.equal(undefined);
    expect(warnings(result)).to.eql(['There is more image data than the image has room for']);
  });

  it('sums up each closed chunk', async () => {
    const result = await inspect(await load('rgb.png'));
    const { tags } = witnessed['rgb.png'];
    expect(value(result, 'IHDR')).to.equal('37 × 23, 8-bit RGB');
    expect(value(result, 'pHYs')).to.equal('300 × 300 dpi');
    expect(value(result, 'tIME')).to.equal('2024-05-01 19:42:10 UTC');
    expect(value(result, 'tEXt')).to.equal(`Title: ${tags.Title}`);
    expect(value(result, 'iTXt')).to.equal(`Comment: ${tags['Comment-de']}`);
    expect(number(result, 'cHRM', 'Green y')).to.equal(tags.GreenY);
    expect(1 / number(result, 'gAMA')).to.be.closeTo(tags.Gamma, 0.001);
    expectCameraTags(find(result, 'eXIf'), tags);
  });

  it('unpacks compressed text, and tells what kind an unknown chunk is', async () => {
    const result = await inspect(await load('text.png'));
    const { tags } = witnessed['text.png'];
    expect(value(result, 'zTXt')).to.equal(`Title: ${tags.Title}`);
    expect(value(result, 'iTXt')).to.equal(`Description: ${tags['Description-de']}`);
    expect(find(result, 'prVt').description).to.equal('Unknown: ancillary, private');
  });

  it('shows the frames of an animation', async () => {
    const result = await inspect(await load('animated.png'));
    const { tags } = witnessed['animated.png'];
    expect(value(result, 'acTL')).to.equal(`${tags.AnimationFrames} frames, ${tags.AnimationPlays} plays`);
    expect(value(result, 'fcTL')).to.equal('32 × 24 at 0, 0, 100 ms');
    expect(all(result, 'Sequence number').map((row) => row.value)).to.eql(['0', '1', '2', '3', '4']);
  });

  it('shows the colour space of an HDR image', async () => {
    const bytes = await load('mono.png');
    const light = chunk('cLLI', join(big(10_000_000, 4), big(2_500_000, 4)));
    const result = await inspect(
      join(bytes.slice(0, 33), chunk('cICP', [9, 16, 0, 1]), light, bytes.slice(33)),
    );
    expect(value(result, 'cICP')).to.equal('BT.2020, PQ');
    expect(value(result, 'cLLI')).to.equal('Up to 1000 cd/m²');
  });

  it('marks a chunk whose data has changed before it is opened, and goes on', async () => {
    const bytes = await load('rgb.png');
    const result = await inspect(patched(bytes, indexOf(bytes, 'IDAT') + 20, [0]), { deep: false });
    expect(find(result, 'IDAT').warning).to.equal('The data does not match its CRC');
    expect(result.rows.at(-1).name).to.equal('IEND');
  });

  it('says when line ends were converted', async () => {
    const bytes = await load('mono.png');
    const result = await inspect(join(bytes.slice(0, 4), bytes.slice(5)));
    expect(find(result, 'Signature').warning).to.include('copied as text');
  });

  it('offers what follows IEND as a file', async () => {
    const result = await inspectIntact(join(await load('mono.png'), 'hidden'), 'png');
    expect(result.rows.at(-1)).to.include({ name: 'Trailing data', size: 6, compression: 'stored' });
  });

  it('marks a chunk that is too short for its fields', async () => {
    const result = await inspect(patched(await load('mono.png'), 8, big(5, 4)));
    expect(warnings(find(result, 'IHDR'))[0]).to.equal(
      'The next fields take 13 bytes, and there is room for 5',
    );
  });

  it('marks bytes of another kind', () => expectForeignBytesMarked('png'));
});
