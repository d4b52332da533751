import { expect } from 'chai';
import { expectForeignBytesMarked, inspectIntact, warningsAfter } from './checks.js';
import { big, indexOf, join, patched } from './edits.js';
import { all, expectDamageHandled, find, fixture, flatten, inspect, value, witness } from './harness.js';

const witnessed = await witness('aiff');
const load = (name) => fixture(`aiff/${name}`);
const marked = await load('markers.aifc');
const form = (...chunks) => join('FORM', big(4 + join(...chunks).length, 4), 'AIFC', ...chunks);
const chunk = (id, ...parts) => join(id, big(join(...parts).length, 4), ...parts);
const chartOf = (result) => flatten(result).find((row) => row.kind === 'chart');

describe('AIFF', () => {
  for (const [name, { streams, duration, levels }] of Object.entries(witnessed)) {
    it(`reads the format of ${name} as ffprobe does, and draws the samples that FFmpeg decodes`, async () => {
      const result = await inspectIntact(await load(name), 'aiff');
      const [{ codec_name, sample_rate, channels, bits_per_sample }] = streams;
      expect([value(result, 'Sample rate'), value(result, 'Channels')]).to.eql([sample_rate, `${channels}`]);
      expect(parseFloat(value(result, 'FORM').split(', ').at(-1))).to.be.closeTo(Number(duration), 0.001);
      if (codec_name.startsWith('adpcm')) return void expect(chartOf(result)).to.equal(undefined);
      const scale = { pcm_f32be: 1, pcm_mulaw: 32768 }[codec_name] ?? 2 ** (bits_per_sample - 1);
      const [{ samples }] = chartOf(result).series;
      levels.forEach((level, index) => expect(samples[index] / scale).to.be.closeTo(level, 0.0001));
    });
  }

  it('reads text chunks and an ID3 tag', async () => {
    const result = await inspect(await load('tagged.aiff'));
    expect(['NAME', 'ANNO', 'ID3'].map((name) => value(result, name))).to.eql(['Bell', 'Odd', 'Bell']);
  });

  it('reads a rate that is no whole number', async () => {
    const bytes = patched(marked, indexOf(marked, 'COMM') + 16, [0x40, 0x0d, 0xad, 0xdd, 0x17, 0x46]);
    expect(Number(value(await inspect(bytes), 'Sample rate'))).to.be.closeTo(22254.54545, 0.00001);
  });

  it('points markers at their samples, whatever the order of the chunks', async () => {
    const [common, sound, markers] = ['COMM', 'SSND', 'MARK'].map((id) => indexOf(marked, id));
    const reversed = form(marked.slice(markers), marked.slice(sound, markers), marked.slice(common, sound));
    for (const bytes of [marked, reversed]) {
      const result = await inspectIntact(bytes, 'aiff');
      // The samples are the bytes 0, 1, 2…, and the markers are at frames 3 and 10.
      expect(all(result, 'Position').map(({ target }) => [bytes[target.offset], target.length])).to.eql([
        [6, 2],
        [20, 2],
      ]);
      expect(chartOf(result).series[0].samples).to.have.length(20);
    }
  });

  it('reads comments and loops', async () => {
    const comments = chunk('COMT', big(1, 2), big(86400, 4), big(1, 2), big(3, 2), 'Hum\0');
    const instrument = chunk(
      'INST',
      [60, 0, 0, 127, 1, 127],
      ...[0, 1, 1, 2, 0, 0, 0].map((each) => big(each, 2)),
    );
    const result = await inspectIntact(form(marked.slice(12), comments, instrument), 'aiff');
    expect(value(result, 'Comment')).to.equal('Hum');
    expect(value(result, 'Time')).to.equal('1904-01-02 00:00:00 UTC');
    expect(find(result, 'Sustain loop').value).to.equal('Forward (1)');
  });

  it('marks counts that the data does not bear out', async () => {
    expect(await warningsAfter('aiff', marked, indexOf(marked, 'COMM') + 10, big(30, 4))).to.contain(
      '20 bytes more',
    );
    expect(await warningsAfter('aiff', marked, indexOf(marked, 'MARK') + 8, [255, 255])).to.contain(
      'ends after 2',
    );
  });

  it('survives cuts, changes and foreign bytes', async () => {
    await expectDamageHandled('aiff', marked, { rounds: 12 });
    await expectForeignBytesMarked('aiff');
  });
});
