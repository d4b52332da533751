import { expect } from 'chai';
import { expectForeignBytesMarked, inspectIntact, inspectRemote } from './checks.js';
import { big, join, patched } from './edits.js';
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

const witnessed = await witness('matroska');
const load = (name) => fixture(`matroska/${name}`);
const header = (id, size) => join(id, [1], big(size, 7));
const element = (id, ...parts) => join(header(id, join(...parts).length), ...parts);

describe('Matroska', () => {
  for (const [name, file] of Object.entries(witnessed)) {
    it(`finds the elements and the frames of ${name} where mkvinfo does`, async () => {
      const result = await inspectIntact(await load(name), 'matroska');
      const elements = flatten(result).filter(
        (row) => row.children?.[0]?.name === 'ID' && row.name !== 'CRC-32',
      );
      expect(elements.map((row) => row.offset)).to.eql(file.elements);
      expect(all(result, /^Element/)).to.eql([]);
      expect(all(result, 'Frame').flatMap((row) => [row.offset, row.size])).to.eql(file.frames);
      const times = all(result, /^(Simple)?Block$/).map((row) => parseFloat(row.value.split(', ')[1]));
      expect(times).to.have.length(file.blockTimes.length);
      times.forEach((time, i) => expect(time).to.be.closeTo(file.blockTimes[i], 0.001));

      expect(all(result, 'CodecID').map((row) => row.value)).to.eql(file.codecs);
      all(result, 'TrackEntry').forEach((track, i) => {
        const { width, height, sample_rate } = file.streams[i];
        expect(track.value).to.contain(width ? `${width} × ${height}` : `${sample_rate / 1000} kHz, stereo`);
      });
      if (file.title) expect(value(result, 'Title')).to.equal(file.title);
      if (file.date) expect(value(result, 'DateUTC')).to.equal(file.date.replace(/T(.*)Z/, ' $1 UTC'));
      if (file.duration) expect(number(result, 'Duration')).to.be.closeTo(file.duration / 1e9, 0.001);
      const attached = flatten(result).filter((row) => row.compression);
      expect(attached.map((row) => [row.name, row.size])).to.eql(file.attachments);
    });
  }

  it('names each kind of lacing', async () => {
    for (const [name, lacing] of [
      ['xiph', 'Xiph (1)'],
      ['fixed', 'Fixed size (2)'],
      ['ebml', 'EBML (3)'],
    ]) {
      const rows = all(await inspect(await load(`${name}.mka`)), 'Lacing');
      expect(rows.map((row) => row.value)).to.include(lacing);
    }
  });

  it('reads chapters and the settings of codecs', async () => {
    expect(value(await inspect(await load('xiph.mka')), 'ChapterAtom')).to.equal('100 ms, Opening');
    expect(all(await inspect(await load('h264.mkv')), 'CodecPrivate').map((row) => row.value)).to.eql([
      'High, level 1',
      'AAC LC, 8 kHz, stereo',
    ]);
    expect(value(await inspect(await load('vp9.webm')), 'CodecPrivate')).to.equal('stereo, from 48 kHz');
  });

  it('gives the rate that a track is played at, where that is not the stored one', async () => {
    // 22,050 and 44,100 as floats.
    const audio = element(
      [0xe1],
      element([0xb5], big(0x46ac4400, 4)),
      element([0x78, 0xb5], big(0x472c4400, 4)),
    );
    const bytes = join(element(big(0x1a45dfa3, 4)), element(big(0x18538067, 4), audio));
    expect(value(await inspectIntact(bytes, 'matroska'), 'Audio')).to.equal('44.1 kHz, mono');
  });

  it('finds the ends of clusters of unknown size, as browsers record them', async () => {
    let bytes = await load('live.webm');
    const clusters = all(await inspect(bytes), 'Cluster');
    for (const cluster of clusters) bytes = patched(bytes, find(cluster, 'Size').offset, [0x7f, 0xff]);
    const open = all(await inspectIntact(bytes, 'matroska'), 'Cluster');
    expect(open.map((row) => [row.offset, row.size, value(row, 'Size')])).to.eql(
      clusters.map((row) => [row.offset, row.size, 'Unknown']),
    );
  });

  it('goes on at the next cluster after a hole', async () => {
    const bytes = await load('live.webm');
    const [first, second, third] = all(await inspect(bytes), 'Cluster');
    const result = await inspect(patched(bytes, second.offset, Array(40).fill(0)));
    expect(find(result, 'Clusters').children.map((row) => [row.name, row.offset])).to.eql([
      ['Cluster', first.offset],
      ['Damaged', second.offset],
      ['Cluster', third.offset],
    ]);
  });

  it('marks a cluster whose checksum is wrong', async () => {
    const bytes = await load('h264.mkv');
    const { offset } = find(await inspect(bytes), 'Frame');
    const result = await inspect(patched(bytes, offset, [bytes[offset] ^ 1]));
    expect(warnings(result)).to.have.length(1);
    expect(find(result, 'Cluster', 'Checksum').warning).to.contain('Wrong checksum');
  });

  it('marks bytes of another kind', () => expectForeignBytesMarked('matroska'));

  it('shows what follows 8 GiB of clusters on a server with two requests', async () => {
    const size = 8 * 2 ** 30;
    const TAGS = '\x12\x54\xc3\x67';
    const seekHead = (to) =>
      element(
        '\x11\x4d\x9b\x74',
        element('\x4d\xbb', element('\x53\xab', TAGS), element('\x53\xac', big(to, 8))),
      );
    const tags = element(
      TAGS,
      element('\x73\x73', element('\x67\xc8', element('\x45\xa3', 'TAKE'), element('\x44\x87', '2'))),
    );
    const front = join(element('\x1a\x45\xdf\xa3'), header('\x18\x53\x80\x67', size + tags.length));
    const parts = [
      { offset: 0, bytes: join(front, seekHead(size), header('\x1f\x43\xb6\x75', 2 ** 20)) },
      { offset: front.length + size, bytes: tags },
    ];
    const { result, sent, requests } = await inspectRemote({
      size: front.length + size + tags.length,
      parts,
    });
    expect(value(result, 'Clusters')).to.equal('8 GiB');
    expect(value(result, 'Tag')).to.equal('TAKE = 2');
    expect(requests).to.equal(2);
    expect(sent).to.be.at.most(2 * 65536);
  });

  for (const [name, { elements }] of Object.entries(witnessed)) {
    it(`survives cuts and changes of ${name}`, async () => {
      // A live stream does not say how long it is.
      const mayEndAt = (length) => name === 'live.webm' && elements.includes(length);
      const bytes = await load(name);
      await expectDamageHandled('matroska', bytes, { mayEndAt, rounds: 5, seed: bytes.length });
    });
  }
});
