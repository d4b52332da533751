import { expect } from 'chai';
import { isCodec, METHODS } from '../../src/sources/compression.ts';
import { openEmbeddedFile } from '../../src/runtime/embedded-file.ts';
import { toSource } from '../../src/sources/to-source.ts';
import { configure, settings } from '../../src/workers/settings.ts';
import { SQUARES } from '../formats/archive-checks.js';
import { join, little, patched } from '../formats/edits.js';
import { fixture } from '../formats/harness.js';
import { rejection } from '../support/async.js';
import { patternSource, randomBytes } from '../support/bytes.js';
import { run, slowSource, values } from '../support/parse.js';

const JOINING = ['zstd', 'xz', 'bzip2', 'lz4'];
const load = (name) => fixture(`codecs/${name}`);

/** What `getDecompressed` gives for each list of arguments, with the bytes as text. */
async function unpacked(input, ...calls) {
  const script = `read();
    for (const call of ${JSON.stringify(calls)}) {
      const { bytes, ...rest } = getDecompressed(...call);
      addRow('', JSON.stringify({ text: getText('latin1', bytes), ...rest }));
    }`;
  const result = await run(script, input);
  expect(result.error).to.equal(undefined);
  return values(result).map((text) => JSON.parse(text));
}

const open = (source, compression) =>
  openEmbeddedFile(source, { name: 'a', range: { offset: 0, length: source.size }, compression });

describe('decompression', () => {
  for (const method of METHODS.filter(isCodec)) {
    it(`gives the content of ${method}, whole, in part and up to damage`, async () => {
      const packed = await load(`squares.${method}`);
      const given = (...parts) => [method, { bytes: [...join(...parts)] }];
      const [whole, part, twice, short, noise] = await unpacked(
        slowSource(join(packed, '\0\0\0\0more'), 256),
        [method],
        [method, { maxSize: 100 }],
        given(packed, packed),
        given(packed.slice(0, -1)),
        given(packed.slice(0, 20), randomBytes(300, 1)),
      );
      const count = JOINING.includes(method) ? 2 : 1;
      expect(whole).to.eql({ text: SQUARES, compressedSize: packed.length });
      expect(part).to.eql({ text: SQUARES.slice(0, 100), compressedSize: 0, cut: true });
      expect(twice).to.eql({ text: SQUARES.repeat(count), compressedSize: count * packed.length });
      expect(short.error).to.equal('The compressed data ends too early');
      expect([short.text.length > 900, SQUARES.startsWith(short.text)]).to.eql([true, true]);
      expect(noise.error).to.match(/^The compressed data /);
    });

    it(`stops a bomb of ${method}, even for a script that catches`, async () => {
      const script = `read(); try { getDecompressed('${method}'); } catch {} addRow('After');`;
      const { rows, error } = await run(script, await load(`zeros.${method}`), {
        limits: { decompressedBytes: 100_000 },
      });
      expect([rows, error.limit]).to.eql([[], 'decompressedBytes']);
    });

    it(`opens an embedded file of ${method}`, async () => {
      const { source, problem } = await open(toSource(await load(`squares.${method}`)), method);
      expect([await source.blob.text(), problem]).to.eql([SQUARES, undefined]);
    });
  }

  it('undoes the filters of xz, and names one that it lacks', async () => {
    const lacking = { bytes: [...(await load('ia64.xz'))] };
    const [{ text, error }, other] = await unpacked(await load('filters.xz'), ['xz'], ['xz', lacking]);
    expect([text, error]).to.eql([text.slice(0, 1000).repeat(7), undefined]);
    expect(other.error).to.include('needs the filter for IA-64');
  });

  it('allocates no huge window that a header declares', async () => {
    const [lzma, zstd, brotli] = await unpacked(
      patched(await load('squares.lzma'), 1, little(2 ** 32 - 1, 4)),
      ['lzma'],
      ['zstd', { bytes: [...patched(await load('squares.zstd'), 5, [0xa0])] }],
      ['brotli', { bytes: [0x11, 30, 0, 0] }],
    );
    expect(lzma.text).to.equal(SQUARES);
    expect(zstd.error).to.include('needs a window of more than 128 MiB');
    expect(brotli.error).to.include('needs a window of more than 16 MiB');
  });

  it('holds LZMA to the size that its header states', async () => {
    const packed = await load('squares.lzma');
    const sized = (size) => ['lzma', { bytes: [...patched(packed, 5, little(size, 8))] }];
    const [right, ...wrong] = await unpacked('', sized(SQUARES.length), sized(500), sized(2 ** 40));
    expect(right).to.eql({ text: SQUARES, compressedSize: packed.length });
    for (const { error } of wrong) expect(error).to.include('not of the stated size');
  });

  it('reads little of an embedded file that goes on far beyond its stream', async () => {
    const [packed, rest] = [await load('squares.xz'), patternSource(2 ** 32)];
    const read = async (offset, length) => {
      const bytes = (await rest.read(offset, length)).slice();
      if (offset === 0) bytes.set(packed);
      return bytes;
    };
    const { source } = await open(toSource({ size: rest.size, read }), 'xz');
    expect([await source.blob.text(), rest.reads.length]).to.eql([SQUARES, 1]);
  });

  it('refuses an embedded file that unpacks to more than the limit', async () => {
    const limits = { ...settings.limits };
    configure({ limits: { decompressedBytes: 100_000 } });
    try {
      expect((await rejection(open(toSource(await load('zeros.zstd')), 'zstd'))).code).to.equal('too-large');
    } finally {
      configure({ limits });
    }
  });

  it('has the methods that the types of the parser API list', async () => {
    const { default: api } = await import('../../src/runtime/parser-api.d.ts?model');
    const { text } = api.types.find(({ name }) => name === 'CompressionMethod');
    expect(text.match(/(?<=')\w+(?=')/g)).to.eql([...METHODS]);
  });
});
