import { expect } from 'chai';
import { randomBytes } from '../support/bytes.js';
import { expectForeignBytesMarked, GIB, inspectIntact, inspectRemote } from './checks.js';
import { big, join } from './edits.js';
import { all, expectDamageHandled, find, fixture, inspect, value, witness } from './harness.js';

const witnessed = await witness('adts');
const bare = await fixture('adts/bare.aac');
const { packets } = witnessed['bare.aac'];
const tag = join('ID3', [3, 0, 0], big(20, 4), new Uint8Array(20));
const framesOf = (result) => all(result, /^Frame \d/);

describe('ADTS', () => {
  for (const [name, { streams, packets }] of Object.entries(witnessed)) {
    it(`finds the frames of ${name} where ffprobe does`, async () => {
      const result = await inspectIntact(await fixture(`adts/${name}`), 'adts');
      const [{ profile, sample_rate, channels }] = streams;
      const frames = framesOf(result);
      expect(frames.map((row) => [row.offset, row.size])).to.eql(packets.map((packet) => packet.slice(1, 3)));
      const { value, description } = find(result, 'Audio');
      expect(value).to.contain(
        `AAC ${profile}, ${sample_rate / 1000} kHz, ${channels === 2 ? 'stereo' : channels}`,
      );
      expect(parseFloat(description)).to.be.closeTo((packets.length * 1024) / sample_rate, 0.001);
    });
  }

  it('shows the tags before, between and after the frames', async () => {
    const result = await inspectIntact(
      join(tag, [0, 0], bare, tag, await fixture('adts/tagged.aac')),
      'adts',
    );
    expect(result.rows.map((row) => row.name)).to.eql(['ID3v2.3', 'Padding', 'Audio', 'APE tag']);
    expect(value(result, 'Audio', 'ID3v2.4')).to.equal('Bell');
  });

  it('marks bytes between frames, and finds the frames after them', async () => {
    const result = await inspect(join(bare, 'noise\xff\xf1\x00', bare));
    expect(find(result, 'Damaged')).to.include({ offset: bare.length, size: 8 });
    expect(framesOf(result)).to.have.length(2 * packets.length);
  });

  it('takes one whole frame, but no header that other bytes follow', async () => {
    await inspectIntact(bare.slice(0, packets[0][2]), 'adts');
    expect((await inspect(join(bare.slice(0, 7), randomBytes(3000, 1)))).format).to.equal(null);
  });

  it('estimates the length of 4 GiB on a server from its start', async () => {
    const parts = [{ offset: 0, bytes: bare }];
    const { result, sent } = await inspectRemote({ size: 4 * GIB, parts });
    expect(find(result, 'Audio').description).to.match(/^About \d+:/);
    expect(sent).to.be.below(2 ** 20);
  });

  it('survives cuts, changes and foreign bytes', async () => {
    const mayEndAt = (length) => length > 0 && packets.some(([, offset]) => offset === length);
    await expectDamageHandled('adts', bare, { rounds: 10, mayEndAt });
    await expectForeignBytesMarked('adts');
  });
});
