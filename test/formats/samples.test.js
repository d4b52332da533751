import { expect } from 'chai';
import { SAMPLES, sampleUrl } from '../../demo/samples.ts';
import { FORMATS } from '../../src/formats/index.ts';
import { fromText, randomBytes } from '../support/bytes.js';
import { slowSource } from '../support/parse.js';
import { coveredBy } from './checks.js';
import { inspect, warnings } from './harness.js';

const load = async (file) => (await fetch(sampleUrl(file))).bytes();

/** The ids of the formats whose scripts are asked for during the work. */
async function scriptsLoadedBy(work) {
  const [ids, loaders] = [[], FORMATS.map(({ load }) => load)];
  FORMATS.forEach((format, i) => (format.load = () => (ids.push(format.id), loaders[i]())));
  try {
    await work();
  } finally {
    FORMATS.forEach((format, i) => (format.load = loaders[i]));
  }
  return ids;
}

const scriptsFetched = () =>
  performance
    .getEntriesByType('resource')
    .flatMap(({ name }) => /(\w+)\.ts\?(format|script)/.exec(name)?.[1] ?? []);

describe('the built-in formats', () => {
  it('fetch no script until a file needs it', async () => {
    performance.setResourceTimingBufferSize(2000);
    expect(scriptsFetched()).to.eql([]);
    await inspect(await load(SAMPLES.gif), { deep: false });
    expect(scriptsFetched()).to.eql(['gif']);
  });

  it('each have a sample, but for other RIFF forms and bare ID3 tags', () => {
    expect([...Object.keys(SAMPLES), 'riff', 'id3']).to.have.members(FORMATS.map(({ id }) => id));
  });

  for (const [id, file] of Object.entries(SAMPLES)) {
    it(`know ${file} under a wrong name, with that one script, and alike from a slow source`, async () => {
      const bytes = await load(file);
      const path = id === 'png' ? '/archive.ZIP' : '/photo.PNG';
      // One without a signature has to be named.
      const format = FORMATS.find((each) => each.id === id).signatures.length > 0 ? undefined : id;
      let result;
      expect(await scriptsLoadedBy(async () => (result = await inspect(bytes, { path, format })))).to.eql([
        id,
      ]);
      expect(result).to.include({ format: id, error: undefined });
      expect(warnings(result)).to.eql([]);
      expect(coveredBy(result)).to.equal(bytes.length);
      const slow = await inspect(slowSource(bytes, 256), { path, format });
      expect(JSON.stringify(slow) === JSON.stringify(result), 'the same rows').to.equal(true);
    });
  }

  it('take no random bytes, zeros or text for their own, whatever the name', async () => {
    const starts = [
      '',
      'BM',
      'MZ',
      'GIF89a',
      'RIFF',
      'ID3',
      'PK',
      'GGUF',
      'OTTO',
      'true',
      'fLaC',
      'The free',
      '0',
      'OggS',
      'FORM',
      'MThd',
      'BZh9',
      'PAR1',
      '070701',
      'x^',
      'S1',
      ':10',
      'wOFF',
      'GGG',
      'See %PDF-1.7',
      '!<arch>',
      'bplist',
    ];
    const inputs = [
      ...Array.from({ length: 300 }, (_, i) => randomBytes(1 + ((i * 997) % 5000), 7919 * (i + 1))),
      ...[0, 1, 22, 512, 1024, 100_000].map((size) => new Uint8Array(size)),
      ...starts.map((start) => fromText(`${start} is how this plain text starts.\n`.repeat(30))),
      fromText('{"name": "value"}'),
    ];
    for (const [i, bytes] of inputs.entries()) {
      const result = await inspect(bytes, { path: '/photo.png', deep: false });
      expect(result, `input ${i}`).to.include({ format: null, error: undefined });
    }
  });
});
