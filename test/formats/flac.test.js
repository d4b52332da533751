import { expect } from 'chai';
import { expectForeignBytesMarked, inspectIntact, inspectRemote } from './checks.js';
import { big, join, patched } from './edits.js';
import { all, expectDamageHandled, find, fixture, inspect, value, warnings, witness } from './harness.js';

const witnessed = await witness('flac');
const load = (name) => fixture(`flac/${name}`);
const framesOf = (result) => all(result, /^Frame \d/);

function withCrc(bytes, width, polynomial) {
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte << (width - 8);
    for (let i = 0; i < 8; i++) crc = ((crc << 1) ^ (crc >> (width - 1) ? polynomial : 0)) % 2 ** width;
  }
  return join(bytes, big(crc, width / 8));
}

/** A frame of silence, whose header has the bit for variable blocks clear. */
const constantFrame = (number, samples) =>
  withCrc(join(withCrc([0xff, 0xf8, 0x60, 0, number, samples - 1], 8, 7), [0, 0]), 16, 0x8005);

describe('FLAC', () => {
  for (const [name, { blocks, comments, frames, ...fields }] of Object.entries(witnessed)) {
    it(`reads the blocks and the frames of ${name} as libFLAC does`, async () => {
      const result = await inspectIntact(await load(name), 'flac');
      for (const [field, expected] of Object.entries(fields))
        expect(value(result, field), field).to.equal(expected);
      expect(result.rows.slice(1, -1).map((row) => [row.name, row.size - 4])).to.eql(blocks);
      const tags = find(result, 'VORBIS_COMMENT').children.filter((row) => row.children);
      expect(tags.map((row) => `${row.name}=${row.value}`)).to.eql(comments);
      expect(
        framesOf(result).map((row) => [row.name, row.offset, row.size, parseInt(row.value.split(', ')[1])]),
      ).to.eql(frames.map((frame, i) => [`Frame ${i}`, ...frame]));
      expect(all(result, /^CRC/).filter((row) => row.value.endsWith('(correct)'))).to.have.length(
        2 * frames.length,
      );
    });
  }

  it('reads the picture and the cue sheet', async () => {
    const result = await inspect(await load('tagged.flac'));
    expect(value(result, 'PICTURE')).to.equal('Front cover, image/png, 24 × 16');
    expect(find(result, 'picture.png').compression).to.equal('stored');
    expect(value(result, 'Track 2')).to.equal('At sample 800');
  });

  it('is recognised behind an ID3 tag of any size', async () => {
    for (const [size, stored] of [
      [20, [0, 0, 0, 20]],
      [16384, [0, 1, 0, 0]],
    ]) {
      await inspectIntact(
        join('ID3', [3, 0, 0], stored, new Uint8Array(size), await load('surround.flac')),
        'flac',
      );
    }
  });

  it('is recognised behind two ID3 tags', async () => {
    const tag = join('ID3', [3, 0, 0], big(20, 4), new Uint8Array(20));
    await inspectIntact(join(tag, tag, await load('surround.flac')), 'flac');
  });

  for (const [numbering, numbers] of Object.entries({ samples: [0, 100, 120], frames: [0, 1, 2] })) {
    it(`times frames that count ${numbering} where only STREAMINFO says that blocks vary`, async () => {
      const sizes = numbering === 'samples' ? [100, 20, 50] : [60, 60, 50];
      // 1 kHz, mono, 8 bits, 170 samples.
      const info = join(
        big(20, 2),
        big(sizes[0], 2),
        big(0, 6),
        [0, 0x3e, 0x80, 0x70],
        big(170, 4),
        big(0, 16),
      );
      const frames = sizes.map((size, i) => constantFrame(numbers[i], size));
      const result = await inspectIntact(join('fLaC\x80', big(34, 3), info, ...frames), 'flac');
      expect(find(result, 'Audio').children.map((row) => row.value)).to.eql(
        [0, sizes[0], 120].map((start, i) => `${start / 1000} s, ${sizes[i]} samples`),
      );
    });
  }

  it('marks only the frame that is damaged', async () => {
    const bytes = await load('tagged.flac');
    const [offset] = witnessed['tagged.flac'].frames[1];
    const result = await inspect(patched(bytes, offset + 100, [bytes[offset + 100] ^ 1]));
    expect(framesOf(result).map((row) => warnings(row).length)).to.eql([0, 1, 0]);
  });

  it('says how much is missing when the file ends between frames', async () => {
    const [offset, , samples] = witnessed['tagged.flac'].frames.at(-1);
    const result = await inspect((await load('tagged.flac')).slice(0, offset));
    expect(warnings(result)).to.eql([`The stream ends ${samples} samples early: the file may be cut`]);
  });

  it('does not take a text for audio', async () => {
    expect((await inspect(join('fLaC is how it starts.\n'))).format).to.equal(null);
    await expectForeignBytesMarked('flac');
  });

  it('opens 5 GiB on a server from its two ends', async () => {
    const parts = [{ offset: 0, bytes: await load('tagged.flac') }];
    const { result, requests } = await inspectRemote({ size: 5 * 2 ** 30, parts });
    expect(value(result, 'Audio')).to.match(/^5 GiB/);
    expect(requests).to.equal(2);
  });

  for (const name of Object.keys(witnessed)) {
    it(`survives cuts and changes of ${name}`, async () => {
      const bytes = await load(name);
      await expectDamageHandled('flac', bytes, { rounds: 5, seed: bytes.length });
    });
  }
});
