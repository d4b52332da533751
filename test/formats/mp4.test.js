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

/** Fields given as `value:width`, packed and padded to whole bytes. */
const packed = (fields) =>
  fields
    .replace(/(\d+):(\d+) ?/g, (_, value, width) => Number(value).toString(2).padStart(width, '0'))
    .match(/.{1,8}/g)
    .map((byte) => parseInt(byte.padEnd(8, '0'), 2));
const trackBox = (handler, ...descriptions) =>
  box(
    'trak',
    box(
      'mdia',
      box('hdlr', big(0, 8), handler, big(0, 12)),
      box('minf', box('stbl', box('stsd', big(1, 8), ...descriptions))),
    ),
  );
/** A description whose fields say 48 kHz and stereo. */
const soundEntry = (type, ...boxes) =>
  box(type, big(1, 8), big(0, 8), big(2, 2), big(16, 2), big(0, 4), big(48000, 2), [0, 0], ...boxes);
const videoEntry = (type, ...rest) =>
  box(type, big(1, 8), big(0, 16), big(64, 2), big(48, 2), big(0, 46), big(24, 2), [255, 255], ...rest);
const descriptor = (tag, ...parts) => join([tag, join(...parts).length], ...parts);
const esds = (objectType, ...settings) =>
  box(
    'esds',
    big(0, 4),
    descriptor(3, big(0, 3), descriptor(4, [objectType, 0x15], big(0, 11), ...settings)),
  );
const aac = (fields, objectType = 0x40) => esds(objectType, descriptor(5, packed(fields)));
const summaryOf = async (...parts) =>
  value(await inspectIntact(box('moov', trackBox(...parts)), 'mp4'), 'trak');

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
        const sound = `${sample_rate / 1000} kHz, ${{ 1: 'mono', 2: 'stereo', 6: '5.1' }[channels]}`;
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

  it('gives no length for a track that goes on in fragments', async () => {
    const bytes = await load('fragmented.mp4');
    const { offset } = find(await inspect(bytes), 'mdhd', 'Duration');
    const result = await inspect(patched(bytes, offset, big(1024, 4)));
    expect(value(result, 'mdhd')).to.equal('0.1 s');
    expect(value(result, 'trak')).to.equal('Video, H.264, 64 × 48');
  });

  const sounds = {
    'AMR, 8 kHz, mono': soundEntry('samr', box('damr', 'test', [0, 0x81, 0xff, 0, 1])),
    'AMR-WB, 16 kHz, mono': soundEntry('sawb'),
    'AC-3, 32 kHz, mono': soundEntry('ac-3', box('dac3', packed('2:2 8:5 0:3 1:3 0:1 4:5 0:5'))),
    'E-AC-3, 48 kHz, 7.1': soundEntry(
      'ec-3',
      box('dec3', packed('768:13 0:3 0:2 16:5 0:5 7:3 1:1 0:3 1:4 2:9')),
    ),
    'PCM, 96 kHz, stereo': soundEntry('ipcm', box('srat', big(96000, 8))),
    'HE-AAC, 44.1 kHz, mono': soundEntry('mp4a', aac('5:5 7:4 1:4 4:4 2:5 0:3')),
    'HE-AAC, 32 kHz, stereo': soundEntry('mp4a', aac('2:5 8:4 2:4 0:3 695:11 5:5 1:1 5:4')),
    'HE-AAC v2, 48 kHz, stereo': soundEntry('mp4a', aac('29:5 6:4 1:4 3:4 2:5 0:3')),
    'HE-AAC v2, 32 kHz, stereo': soundEntry('mp4a', aac('2:5 8:4 1:4 0:3 695:11 5:5 1:1 5:4 1352:11 1:1')),
    'Encrypted, AAC LC, 44.1 kHz, mono': soundEntry('enca', aac('2:5 4:4 1:4 0:3')),
    'mlpa, 96 kHz': patched(soundEntry('mlpa'), 32, big(96000, 4)),
    'AAC LC, 8 kHz, mono': soundEntry('mp4a', aac('2:5 11:4 1:4 0:3', 0x67)),
    // Nothing bears out the default of two channels.
    'DTS, 48 kHz': soundEntry('mp4a', esds(0xa9)),
    'mp4a, 48 kHz': soundEntry('mp4a', esds(0xfe)),
    'dtsc, 48 kHz': soundEntry('dtsc'),
  };
  for (const [summary, description] of Object.entries(sounds)) {
    it(`sums up a track as ${summary}`, async () => {
      expect(await summaryOf('soun', description)).to.equal(`Audio, ${summary}`);
    });
  }

  it('sums up a track by its first description, and passes over unused space', async () => {
    const summary = await summaryOf(
      'vide',
      box('skip', big(0, 12)),
      videoEntry('avc1'),
      videoEntry('jpeg'),
      box('free'),
    );
    expect(summary).to.equal('Video, H.264, 64 × 48');
  });

  it('names a video codec by its stream descriptor', async () => {
    expect(await summaryOf('vide', videoEntry('mp4v', esds(0x61)))).to.equal('Video, MPEG-2 video, 64 × 48');
  });

  it('reads descriptions that have more fields than the standard ones', async () => {
    expect(await summaryOf('vide', videoEntry('CRAW', [0, 3, 0, 1], box('CMP1')))).to.equal(
      'Video, Canon raw, 64 × 48',
    );
    expect(await summaryOf('vide', videoEntry('abcd', [0, 3, 0, 1], box('CMP1')))).to.equal(
      'Video, abcd, 64 × 48',
    );
  });

  it('does not miss a meta box in a compact picture', async () => {
    const bytes = join(box('ftyp', 'mif3avif'), box('mini', big(0, 20)));
    expect(value(await inspectIntact(bytes, 'heif'), 'mini')).to.equal('20 bytes');
  });

  it('reads the encoding of an item', async () => {
    const item = box('infe', [2, 0, 0, 0], big(1, 2), big(0, 2), 'mimeXMP\0application/rdf+xml\0deflate\0');
    const bytes = box('meta', big(0, 4), box('iinf', big(1, 6), item));
    expect(
      value(await inspectIntact(join(box('ftyp', 'mif1', big(0, 4)), bytes), 'heif'), 'Content encoding'),
    ).to.equal('deflate');
  });

  it('names a genre that is stored as a number', async () => {
    const bytes = box('moov', box('ilst', box('gnre', box('data', big(0, 8), big(27, 2)))));
    expect(value(await inspectIntact(bytes, 'mp4'), 'gnre')).to.equal('Ambient');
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
