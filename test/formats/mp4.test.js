import { expect } from 'chai';
import { expectForeignBytesMarked, inspectIntact, inspectRemote } from './checks.js';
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

const witnessed = await witness('mp4');
const files = Object.entries(witnessed);
const load = (name) => fixture(`mp4/${name}`);
const box = (type, ...parts) => join(big(8 + join(...parts).length, 4), type, ...parts);
const numbers = (parent, name) => all(parent, name).map((row) => Number(row.value));

/** The offset and the length of each sample, worked out from the tables as a player would. */
function samplesOf(track) {
  const sizes = find(track, 'stsz');
  const lengths = number(sizes, 'Sample size')
    ? Array(number(sizes, 'Count')).fill(number(sizes, 'Sample size'))
    : numbers(sizes, 'Length');
  const [firsts, counts] = ['First chunk', 'Samples per chunk'].map((name) => numbers(track, name));
  return numbers(find(track, 'stco'), 'Offset').flatMap((offset, chunk) =>
    lengths
      .splice(0, counts[firsts.findLastIndex((first) => first <= chunk + 1)])
      .map((length) => [(offset += length) - length, length]),
  );
}

describe('ISO base media', () => {
  for (const [name, { streams, packets, MajorBrand, TimeScale }] of files.filter(
    ([, file]) => file.streams,
  )) {
    it(`reads the tracks of ${name} as ffprobe does`, async () => {
      const result = await inspectIntact(await load(name), /heic|avif/.test(name) ? 'heif' : 'mp4');
      expect(value(result, 'Major brand')).to.equal(MajorBrand);
      expect(number(result, 'mvhd', 'Timescale')).to.equal(TimeScale);
      const tracks = all(result, 'trak');
      expect(tracks).to.have.length(streams.filter((stream) => stream.codec_name !== 'png').length);
      tracks.forEach((track, index) => {
        const { codec_tag_string, codec_name, width, height, sample_rate, channels, profile } =
          streams[index];
        const sound = `${sample_rate / 1000} kHz, ${channels === 1 ? 'mono' : 'stereo'}`;
        expect(value(track, 'stsd', codec_tag_string)).to.contain(width ? `${width} × ${height}` : sound);
        if (codec_name === 'aac') expect(track.value).to.contain(`AAC ${profile}`);
        else if (profile) expect(value(track, /^(avc|hvc|vpc)C$/)).to.contain(profile);
        // ffprobe joins PCM samples into larger packets.
        if (name === 'fragmented.mp4' || name === 'pcm.mov') return;
        const own = packets.filter(([stream]) => stream === index);
        expect(samplesOf(track)).to.eql(own.map((packet) => packet.slice(1, 3)));
      });
    });
  }

  for (const [name, { items, ImageSpatialExtent, PrimaryItemReference }] of files.filter(
    ([, file]) => file.items,
  )) {
    it(`finds the items of ${name} where libheif does`, async () => {
      const result = await inspectIntact(await load(name), /heic|avif/.test(name) ? 'heif' : 'mp4');
      expect(value(result, 'meta')).to.equal(
        `${ImageSpatialExtent.replace(' ', ' × ')}, ${items.length} items`,
      );
      expect(value(result, 'pitm')).to.equal(`Item ${PrimaryItemReference}`);
      expect(
        all(find(result, 'iloc'), /^Item \d/).map(
          (row) => `${row.name}: ${row.value.replace(', in idat', '')}`,
        ),
      ).to.eql(items.map(([id, offset, length]) => `Item ${id}: ${length} bytes at ${offset}`));
    });
  }

  it('reads the colour, the depth and the rotation of a picture', async () => {
    const result = await inspect(await load('alpha.avif'));
    expect(['colr', 'pixi', 'irot'].map((name) => value(result, name))).to.eql([
      'BT.2020, PQ',
      '10 + 10 + 10 bits',
      '90° anticlockwise',
    ]);
  });

  it('reads the samples of fragments', async () => {
    const result = await inspect(await load('fragmented.mp4'));
    const { packets } = witnessed['fragmented.mp4'];
    expect(all(result, 'trun').flatMap((run) => numbers(run, 'Length'))).to.eql(
      packets.map((packet) => packet[2]),
    );
    expect(numbers(find(result, 'tfra'), 'Offset')).to.eql(all(result, 'moof').map((row) => row.offset));
    expect(numbers(find(result, 'sidx'), 'Length')).to.eql(
      all(result, 'moof').map((row, i) => row.size + all(result, 'mdat')[i].size),
    );
  });

  it('shows dates, rotation and all three kinds of tag', async () => {
    const { tags, CreateDate } = witnessed['h264.mp4'];
    const result = await inspect(await load('cover.m4a'));
    expect(value(result, 'Created')).to.equal(`${CreateDate.replace(/:(..):/, '-$1-')} UTC`);
    expect(value(result, '©nam')).to.equal(tags.title);
    expect(value(result, 'trkn')).to.equal(tags.track.replace('/', ' of '));
    expect(find(result, 'covr', 'cover.png').compression).to.equal('stored');
    expect(value(await inspect(await load('hevc.mov')), '©nam')).to.equal(tags.title);
    expect(find(await inspect(await load('pcm.mov')), 'Key 1')).to.include({
      description: 'take',
      value: witnessed['pcm.mov'].tags.take,
    });
    expect(value(await inspect(await load('turned.mp4')), 'tkhd')).to.contain(
      `turned by ${witnessed['turned.mp4'].Rotation}°`,
    );
  });

  it('says so when the index is missing', async () => {
    const bytes = await load('h264.mp4');
    expect(warnings(await inspect(bytes.slice(0, indexOf(bytes, 'moov') - 4)))[0]).to.contain(
      'There is no moov',
    );
  });

  it('marks a count that is too large, and reads on', async () => {
    const bytes = await load('h264.mp4');
    const result = await inspect(patched(bytes, indexOf(bytes, 'stco') + 8, big(2 ** 32 - 1, 4)));
    expect(warnings(result)).to.eql(['The count is 4294967295, but there is room for 4']);
    expect(all(result, 'trak')).to.have.length(2);
  });

  it('stops at boxes that nest without end', async () => {
    let inner = [];
    for (let i = 0; i < 300; i++) inner = box('moov', inner);
    expect(warnings(await inspect(inner))).to.eql(['Boxes are nested more than 24 deep']);
  });

  it('does not take a text for a film', async () => {
    expect((await inspect(join('The free software that plays it.\n'))).format).to.equal(null);
    await expectForeignBytesMarked('mp4');
  });

  it('shows the index at the end of a 20 GiB file on a server with two requests', async () => {
    const bytes = await load('h264.mp4');
    const index = bytes.slice(indexOf(bytes, 'moov') - 4);
    const size = 20 * 2 ** 30;
    const parts = [
      { offset: 0, bytes: join(bytes.slice(0, 32), big(1, 4), 'mdat', big(size, 8)) },
      { offset: 32 + size, bytes: index },
    ];
    const { result, sent, requests } = await inspectRemote({ size: 32 + size + index.length, parts });
    expect(value(result, 'mdat')).to.equal('20 GiB');
    expect(find(result, 'moov')).to.include({ offset: 32 + size, value: '2 tracks, 0.5 s' });
    expect(requests).to.equal(2);
    expect(sent).to.be.at.most(2 * 65536);
  });

  it('fetches only the first fragments of a long remote file', async () => {
    const step = 2 ** 23;
    const parts = Array.from({ length: 500 }, (_, i) => ({
      offset: i * step,
      bytes: join(box('moof'), big(step - 8, 4), 'mdat'),
    }));
    const { result, requests } = await inspectRemote({ size: 500 * step, parts });
    expect(result.rows.at(-1)).to.include({ name: 'More', offset: 16 * step, size: 484 * step });
    expect(requests).to.equal(16);
  });

  for (const [name] of files) {
    it(`survives cuts and changes of ${name}`, async () => {
      const bytes = await load(name);
      // More fragments are optional.
      const borders = (await inspect(bytes, { deep: false })).rows.map((row) => row.offset);
      const mayEndAt = (length) => name === 'fragmented.mp4' && borders.includes(length);
      await expectDamageHandled('mp4', bytes, { mayEndAt, rounds: 5, seed: bytes.length });
    });
  }
});
