import { expect } from 'chai';
import { expectForeignBytesMarked, GIB, inspectIntact, inspectRemote } from './checks.js';
import { join, little, patched } from './edits.js';
import { filesByName } from './embedded-files.js';
import { all, expectDamageHandled, find, fixture, inspect, value, warnings, witness } from './harness.js';

const witnessed = await witness('ogg');
const load = (name) => fixture(`ogg/${name}`);
const [vorbis, opus] = await Promise.all(['vorbis.ogg', 'opus.opus'].map(load));
const opusPages = witnessed['opus.opus'].pages.map(([, offset, size]) => opus.slice(offset, offset + size));
const summaries = (result) => result.rows.filter((row) => row.name === 'Page 0').map((row) => row.value);

describe('Ogg', () => {
  for (const [name, { streams, pages, seconds }] of Object.entries(witnessed)) {
    it(`reads the pages of ${name} as Mutagen does, and its streams as ffprobe does`, async () => {
      const result = await inspectIntact(await load(name), 'ogg');
      const found = all(result, /^Page \d/).map((page) => [
        Number(page.name.slice(5)),
        page.offset,
        page.size,
        Number(value(page, 'Granule position')),
        page.children.slice(9).map((packet) => packet.size),
      ]);
      const withoutEmptyPackets = pages.map((page) => page.with(4, page[4].filter(Boolean)));
      expect(found).to.eql(withoutEmptyPackets);
      const tracks = streams.filter(({ codec_name }) => codec_name !== 'png');
      expect(summaries(result)).to.have.length(tracks.length);
      tracks.forEach(({ codec_name, sample_rate, width, height }, index) => {
        const summary = summaries(result)[index];
        expect(summary.toLowerCase()).to.match(new RegExp(`^${codec_name}, `));
        if (codec_name !== 'opus')
          expect(summary).to.contain(width ? `${width} × ${height}` : `${sample_rate / 1000} kHz`);
      });
      expect(parseFloat(summaries(result)[0].split(', ').at(-1))).to.be.closeTo(seconds, 0.001);
    });
  }

  it('sums up the comments', async () => {
    for (const name of ['vorbis.ogg', 'flac.oga'])
      expect(value(await inspect(await load(name)), 'Page 1')).to.equal('Glöckchen, Sine');
  });

  it('reads comments and a picture that lie in several pages', async () => {
    const bytes = await load('long-comments.opus');
    const result = await inspect(bytes);
    expect(value(result, 'lyrics')).to.match(/^(la ){60}/);
    expect(value(result, 'title')).to.equal('After the picture');
    await inspectIntact((await filesByName(bytes))['picture.png'], 'png');
  });

  it('gives each link of a chain its own length, also where a serial number comes again', async () => {
    const [first, second] = ['Vorbis, 8 kHz, stereo, 0.5 s', 'Opus, stereo, from 8 kHz, 0.5 s'];
    expect(summaries(await inspectIntact(join(vorbis, opus, opus), 'ogg'))).to.eql([first, second, second]);
  });

  it('finds the end of a link that is far from both ends of the file', async () => {
    const stretched = (bytes, name) => {
      const [, offset, size] = witnessed[name].pages.at(-2);
      return join(
        bytes.slice(0, offset),
        ...Array(600).fill(bytes.slice(offset, offset + size)),
        bytes.slice(offset),
      );
    };
    const first = stretched(vorbis, 'vorbis.ogg');
    const result = await inspect(join(first, stretched(opus, 'opus.opus')), { deep: false });
    expect(first.length).to.be.above(2 * 65536);
    expect(result.rows.filter((row) => row.name === 'Page 0').map((row) => row.offset)).to.eql([
      0,
      first.length,
    ]);
  });

  it('times a recording that starts in the middle of a broadcast', async () => {
    const late = opusPages.map((page, index) =>
      index < 2 ? page : patched(page, 6, little(48000 * (1000 + index), 8)),
    );
    expect(value(await inspect(join(...late)), 'Page 0')).to.contain(`about ${opusPages.length - 3} s`);
  });

  it('offers the fix for a wrong CRC', async () => {
    const { offset } = find(await inspect(opus), 'Page 3', 'CRC');
    const { fix } = find(await inspect(patched(opus, offset, [1, 2])), 'Page 3', 'CRC');
    expect(patched(patched(opus, offset, [1, 2]), fix.offset, fix.bytes)).to.eql(opus);
  });

  it('marks a missing page and stray bytes, and reads on', async () => {
    const result = await inspect(join(...opusPages.with(2, 'noise')));
    expect(warnings(result)).to.eql([
      'These bytes are not an Ogg page',
      'Page 2 of this stream should come here',
    ]);
  });

  it('gives the length of 4 GiB on a server from its two ends', async () => {
    const last = opusPages.at(-1);
    const tail = join(...Array(400).fill(opusPages[2]), patched(last, 6, little(48000 * 7200 + 312, 8)));
    const parts = [
      { offset: 0, bytes: opus },
      { offset: 4 * GIB - tail.length, bytes: tail },
    ];
    const { result, sent } = await inspectRemote({ size: 4 * GIB, parts });
    expect(value(result, 'Page 0')).to.contain('2:00:00.000');
    expect(sent).to.be.below(2 ** 20);
  });

  it('survives cuts, changes and foreign bytes', async () => {
    for (const name of ['film.ogv', 'long-comments.opus'])
      await expectDamageHandled('ogg', await load(name), { rounds: 6 });
    await expectForeignBytesMarked('ogg');
  });
});
