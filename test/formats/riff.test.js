import { expect } from 'chai';
import { expectForeignBytesMarked, inspectIntact, inspectRemote } from './checks.js';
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

const witnessed = await witness('riff');
const filesOf = (id) => Object.entries(witnessed).filter(([name]) => name.endsWith(id));
const load = (name) => fixture(`riff/${name}`);
const charts = (result) => flatten(result).filter((row) => row.kind === 'chart');

const chunk = (id, ...parts) => join(id, little(join(...parts).length, 4), ...parts);
const words = (...numbers) => numbers.flatMap((each) => little(each, 4));
const MONO_16 = chunk('fmt ', [1, 0, 1, 0], words(8000, 16000), [2, 0, 16, 0]);
const waveHeader = (size) => join('RIFF', words(size + 36), 'WAVE', MONO_16, 'data', words(size));

describe('WAV', () => {
  for (const [name, { streams, duration, samples }] of filesOf('wav')) {
    it(`reads the format and the samples of ${name} as FFmpeg does`, async () => {
      const result = await inspectIntact(await load(name), 'wav');
      const { channels, sample_rate, bits_per_sample, codec_name } = streams[0];
      expect(number(result, 'Channels')).to.equal(channels);
      expect(value(result, 'Sample rate')).to.equal(sample_rate);
      expect(number(result, 'Bits per sample')).to.equal(bits_per_sample);
      expect(number(result, 'data')).to.be.closeTo(Number(duration), 0.001);
      if (codec_name.startsWith('adpcm')) return void expect(charts(result)).to.eql([]);

      const [zero, scale] = { pcm_u8: [128, 128], pcm_s24le: [0, 2 ** 23], pcm_f32le: [0, 1] }[
        codec_name
      ] ?? [0, 2 ** 15];
      const [{ series }] = charts(result);
      const drawn = samples.map(
        (_, i) => (series[i % channels].samples[Math.floor(i / channels)] - zero) / scale,
      );
      expect(drawn).to.eql(samples);
    });
  }

  it('shows the format and the waveform of a small file without a click', async () => {
    const result = await inspect(await load('pcm16.wav'), { deep: false });
    expect(value(result, 'RIFF')).to.equal('WAVE, 16-bit PCM, 8 kHz, stereo, 0.02 s');
    expect(['RIFF', 'fmt', 'data'].map((name) => find(result, name).opened)).to.eql([true, true, true]);
    expect(find(result, 'data', 'Waveform').series.map(({ label }) => label)).to.eql(['Left', 'Right']);
  });

  it('reads tags in UTF-8 and in Windows-1252 alike', async () => {
    const { title } = witnessed['pcm16.wav'].tags;
    expect(value(await inspect(await load('pcm16.wav')), 'INAM')).to.equal(title);
    const old = chunk('RIFF', 'WAVE', chunk('LIST', 'INFO', chunk('INAM', `${title}\0`)));
    expect(value(await inspect(old), 'INAM')).to.equal(title);
  });

  it('ends a text at its NUL, whatever follows in the field', async () => {
    const tags = chunk('LIST', 'INFO', chunk('INAM', 'Bell\0stale'));
    const bytes = chunk('RIFF', 'WAVE', tags, chunk('bext', 'Take\0stale'.padEnd(602, '\0')));
    const result = await inspectIntact(bytes, 'wav');
    expect(['INAM', 'bext'].map((name) => value(result, name))).to.eql(['Bell', 'Take']);
  });

  it('names the speakers and reads broadcast metadata', async () => {
    const surround = await inspect(await load('surround24.wav'));
    expect(value(surround, 'Channel mask')).to.equal('FL | FR | FC | LFE | BL | BR (0x3F)');
    const broadcast = await inspect(await load('broadcast.wav'));
    expect(value(broadcast, 'bext')).to.equal(witnessed['broadcast.wav'].tags.comment);
    expect(value(broadcast, 'Time reference')).to.equal(witnessed['broadcast.wav'].tags.time_reference);
  });

  it('reads cue points, their labels and loops', async () => {
    const cue = chunk('cue ', words(1, 7, 0), 'data', words(0, 0, 120));
    const labels = chunk('LIST', 'adtl', chunk('labl', words(7), 'Verse\0'));
    const sampler = chunk('smpl', words(0, 0, 125000, 60, 0, 0, 0, 1, 0), words(7, 1, 10, 90, 0, 0));
    const result = await inspectIntact(chunk('RIFF', 'WAVE', MONO_16, cue, labels, sampler), 'wav');
    expect(value(result, 'Cue points', '[0]')).to.equal('Cue 7 at sample 120');
    expect(value(result, 'labl')).to.equal('7: Verse');
    expect(value(result, 'Loops', '[0]')).to.equal('Samples 10 to 90');
  });

  it('says so when a recording was never closed', async () => {
    const result = await inspect(join(waveHeader(0), [1, 0, 2, 0, 3, 0]));
    expect(find(result, 'data').warning).to.contain('may not have been closed');
    expect(find(result, 'Trailing data').size).to.equal(6);
  });

  it('draws what there is of a cut file', async () => {
    const result = await inspect(join(waveHeader(1000), [1, 0, 2, 0, 3]));
    expect(find(result, 'data').warning).to.equal('The file is cut short: this needs 995 more bytes');
    expect(charts(result)[0].series[0].samples).to.eql([1, 2]);
  });

  it('keeps a single peak in the whole waveform of a longer file', async () => {
    const bytes = new Uint8Array(44 + 3e6);
    bytes.set(waveHeader(3e6));
    bytes.set(little(30000, 2), 44 + 2.7e6);
    const { samples } = charts(find(await inspect(bytes), 'Whole waveform'))[0].series[0];
    expect(samples.indexOf(30000) / samples.length).to.be.closeTo(0.9, 0.002);
  });

  describe('of 6 GiB on a server', () => {
    const size = 6 * 2 ** 30;
    const sizes = chunk('ds64', little(size + 72, 8), little(size, 8), little(size / 2, 8), words(0));
    const header = join('RF64', words(2 ** 32 - 1), 'WAVE', sizes, MONO_16, 'data', words(2 ** 32 - 1));
    const parts = [
      { offset: 0, bytes: header },
      { offset: 80 + size / 2, bytes: little(12345, 2) },
    ];

    it('opens with one request', async () => {
      const { result, sent, requests } = await inspectRemote({ size: size + 80, parts });
      expect(value(result, 'data')).to.equal('111:50:53.184, 6 GiB');
      expect(warnings(result)).to.eql([]);
      expect(requests).to.equal(1);
      expect(sent).to.be.at.most(65536);
    });

    it('draws its waveform from a few megabytes', async () => {
      const { result, sent, requests } = await inspectRemote({ size: size + 80, parts }, { deep: true });
      const { samples } = charts(result)[0].series[0];
      expect(samples.indexOf(12345) / samples.length).to.be.closeTo(0.5, 0.002);
      expect(requests).to.be.at.most(50);
      expect(sent).to.be.below(7 * 2 ** 20);
    });
  });
});

describe('AVI', () => {
  for (const [name, { streams, packets }] of filesOf('avi')) {
    it(`finds the streams and the packets of ${name} where ffprobe does`, async () => {
      const result = await inspectIntact(await load(name), 'avi');
      expect(value(result, 'strf')).to.contain(`${streams[0].width} × ${streams[0].height}`);
      expect(all(result, 'strh').map((row) => value(row, 'Length'))).to.eql(
        streams.map((each) => each.nb_frames),
      );
      const chunks = all(result, /^\d\d(dc|wb)$/).filter((row) => row.size > 8);
      expect(chunks.map((row) => [parseInt(row.name), row.offset + 8, row.size - 8])).to.have.deep.members(
        packets.map((packet) => packet.slice(0, 3)),
      );
      expect(
        all(find(result, 'idx1'), 'Length')
          .map((row) => Number(row.value))
          .filter(Boolean),
      ).to.eql(chunks.map((row) => row.size - 8));
    });
  }

  it('gives no picture size or length where the header has none', async () => {
    const header = chunk('avih', words(0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0));
    expect(value(await inspectIntact(chunk('RIFF', 'AVI ', header), 'avi'), 'RIFF')).to.equal(
      'AVI, 1 stream',
    );
  });

  it('reads OpenDML indexes and further RIFF chunks', async () => {
    const indexes = chunk(
      'indx',
      [4, 0, 0, 0],
      words(1),
      '00dc',
      words(0, 0, 0),
      little(2 ** 33, 8),
      words(40, 2),
    );
    const chunks = chunk('ix00', [2, 0, 0, 1], words(2), '00dc', words(0, 0, 0, 8, 100, 116, 2 ** 31 + 20));
    const bytes = join(chunk('RIFF', 'AVI ', indexes), chunk('RIFF', 'AVIX', chunk('LIST', 'movi', chunks)));
    const result = await inspectIntact(bytes, 'avi');
    expect(all(result, /^\[/).map((row) => row.value)).to.eql([
      'At 8589934592, 40 bytes',
      '100 bytes, key frame',
      '20 bytes',
    ]);
  });

  it('lists a long run of chunks in parts, and loses none', async () => {
    const frames = Array.from({ length: 5200 }, () => chunk('00dc'));
    const result = await inspectIntact(chunk('RIFF', 'AVI ', chunk('LIST', 'movi', ...frames)), 'avi');
    expect(all(result, 'More')).to.have.length(2);
    expect(all(result, '00dc')).to.have.length(5200);
  });
});

describe('WebP', () => {
  for (const [name, { ImageWidth, ImageHeight, chunks }] of filesOf('webp')) {
    it(`finds the chunks of ${name} where webpinfo does`, async () => {
      const result = await inspectIntact(await load(name), 'webp');
      expect(value(result, 'RIFF')).to.contain(`${ImageWidth} × ${ImageHeight}`);
      const rows = all(result, /^(VP8.?|ALPH|ANIM|ANMF|EXIF|XMP)$/);
      expect(rows.map((row) => [row.name, row.offset, row.size + (row.size % 2)])).to.eql(chunks);
    });
  }

  it('places and times the frames of an animation', async () => {
    const result = await inspect(await load('animated.webp'));
    expect(number(result, 'Loop count')).to.equal(witnessed['animated.webp'].AnimationLoopCount);
    expect(all(result, 'ANMF')[1].value).to.equal('24 × 16 at (4, 6), 120 ms');
  });
});

describe('RIFF', () => {
  it('shows the chunks of any other form', async () => {
    const result = await inspectIntact(chunk('RIFF', 'ACON', chunk('anih', words(1, 2))), 'riff');
    expect(value(result, 'anih')).to.equal('8 bytes');
  });

  it('does not take a text about RIFF for a file', async () => {
    expect((await inspect(join('RIFF is a container format.\n'))).format).to.equal(null);
  });

  it('marks bytes of another kind under each of its names', async () => {
    for (const id of ['wav', 'avi', 'webp', 'riff']) await expectForeignBytesMarked(id);
  });

  it('marks a chunk that is too small for its fields', async () => {
    const bytes = await load('pcm16.wav');
    const result = await inspect(patched(bytes, indexOf(bytes, 'fmt ') + 4, [10]));
    expect(warnings(find(result, 'fmt'))).to.eql(['The declared size is 4 bytes too small for these fields']);
  });

  it('stops at lists that nest without end', async () => {
    let inner = [];
    for (let i = 0; i < 300; i++) inner = chunk('LIST', 'deep', inner);
    const result = await inspect(chunk('RIFF', 'WAVE', inner));
    expect(result.error).to.equal(undefined);
    expect(warnings(result)).to.eql(['Chunks are nested more than 24 deep']);
  });

  for (const name of Object.keys(witnessed)) {
    it(`survives cuts and changes of ${name}`, async () => {
      // A stream does not say how long it is.
      const mayEndAt = (length) => name === 'streamed.wav' && (length >= 78 || [36, 70].includes(length));
      await expectDamageHandled('riff', await load(name), { mayEndAt, rounds: 4, seed: name.length });
    });
  }
});
