import { expect } from 'chai';
import { SAMPLES, sampleUrl } from '../../demo/samples.ts';
import { FORMATS } from '../../src/formats/index.ts';
import { KINDS } from '../../src/runtime/identify/kinds.ts';
import { HttpSource, identify } from '../../src/struct-view.ts';
import { fromHex, fromText, randomBytes } from '../support/bytes.js';
import { serve } from '../support/http.js';

const sample = async (id) => (await fetch(sampleUrl(SAMPLES[id]))).bytes();
const nameOf = async (bytes) => (await identify(bytes))?.name;
const wide = (text) => new Uint8Array(Uint16Array.from(text, (character) => character.charCodeAt(0)).buffer);

describe('identify()', () => {
  it('gives the built-in format, with the kind of file where that says more', async () => {
    expect(await identify(await sample('png'))).to.eql({
      name: 'PNG image',
      extension: 'png',
      mime: 'image/png',
      format: 'png',
    });
    expect(await identify(await sample('heif'))).to.include({ name: 'AVIF image', format: 'heif' });
    expect(await identify(await sample('gguf'))).to.eql({
      name: 'GGUF model',
      extension: 'gguf',
      format: 'gguf',
    });
  });

  it('has a name for every format that can be recognised', () => {
    const recognised = FORMATS.filter(({ signatures }) => signatures.length > 0).map(({ id }) => id);
    expect([...new Set(KINDS.flatMap(({ format }) => format ?? []))]).to.have.members(recognised);
  });

  it('names a file that no format parses, from the start of it', async () => {
    const file = await serve({ size: 2 ** 32, parts: [{ offset: 0, bytes: fromText('8BPS\0\x01') }] });
    expect(await identify(await HttpSource.open(file.url))).to.eql({
      name: 'Photoshop document',
      extension: 'psd',
      mime: 'image/vnd.adobe.photoshop',
    });
    expect((await file.stats()).sent).to.be.below(2 ** 18);
  });

  it('tells the encoding of text', async () => {
    const texts = {
      ASCII: fromText('BM is how this starts.\r\n'),
      'UTF-8': fromText('é'.repeat(40_000).padStart(40_001)),
      'UTF-16 LE': wide('No mark at all'),
      'UTF-16 BE': fromHex('feff 4f60 597d'),
      'Windows-1252': fromHex('4772fcdf65 20617573 204bf66c6e'),
      'Windows-1251': fromHex('ddf2ee 20 eff0eef1f2eee9 20 f2e5eaf1f2'),
      Shift_JIS: fromHex('82b182ea82cd95b68e9a82c582b78142'),
      GBK: fromHex('d5e2cac7d2bbb8f6cec4bcfea1a3'),
    };
    for (const [encoding, bytes] of Object.entries(texts))
      expect(await identify(bytes)).to.eql({
        name: `${encoding} text`,
        extension: 'txt',
        mime: 'text/plain',
      });
  });

  it('knows some kinds of text', async () => {
    expect(await nameOf(fromText('<?xml version="1.0"?>\n<!-- a -->\n<svg></svg>'))).to.equal('SVG image');
    expect(await nameOf(fromText('<?xml version="1.0"?><a/>'))).to.equal('XML document');
    expect(await nameOf(wide('\ufeff<!DOCTYPE html><p>'))).to.equal('HTML page');
    expect(await nameOf(fromText('[section]\nkey=1'))).to.equal('ASCII text');
  });

  it('gives null for nothing, zeros and noise', async () => {
    for (const bytes of [
      new Uint8Array(),
      new Uint8Array(900),
      randomBytes(900, 5),
      fromHex('424d0001020304'),
    ])
      expect(await identify(bytes)).to.equal(null);
  });

  it('rejects for a source that cannot be read, and when it is aborted', async () => {
    const broken = { size: 9, read: () => Promise.reject(new Error('The disk is gone.')) };
    expect((await identify(broken).catch((error) => error)).message).to.contain('The disk is gone.');
    const signal = AbortSignal.abort(new Error('Enough'));
    expect((await identify(fromText('a'), { signal }).catch((error) => error)).message).to.equal('Enough');
  });
});
