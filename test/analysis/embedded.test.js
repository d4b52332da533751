import { expect } from 'chai';
import fc from 'fast-check';
import { detectCompression } from '../../src/analysis/embedded/detect-compression.ts';
import { findFiles } from '../../src/analysis/embedded/find-files.ts';
import { openEmbeddedFile } from '../../src/runtime/embedded-file.ts';
import { MemorySource } from '../../src/sources/memory-source.ts';
import { rejection } from '../support/async.js';
import { compressed, fromText, joined, pattern, randomBytes } from '../support/bytes.js';
import { packedFiles } from './packed-files.js';

const fromLatin1 = (text) => Uint8Array.from(text, (character) => character.charCodeAt(0));
const sample = async (name) => new Uint8Array(await (await fetch(`/demo/samples/${name}`)).arrayBuffer());
const oggPage = (flags) => `OggS\0${flags}${'\0'.repeat(20)}\x01\x08OpusHead`;
const pdfPart = '1 0 obj\n<<>>\nendobj\nstartxref\n9\n%%EOF\n';
const SAMPLES = {
  PNG: 'gradient.png',
  JPEG: 'dusk.jpg',
  GIF: 'sunset.gif',
  BMP: 'dusk.bmp',
  RIFF: 'chime.wav',
  ZIP: 'bundle.zip',
  gzip: 'bundle.tar.gz',
  tar: 'bundle.tar',
  ELF: 'hello.elf',
  PE: 'hello.exe',
  Wasm: 'hello.wasm',
  SQLite: 'planets.sqlite',
  'X.509': 'certificate.der',
};
const FILES = [
  ...(await Promise.all(Object.entries(SAMPLES).map(async ([kind, name]) => [kind, await sample(name)]))),
  ...packedFiles,
  ['zlib', await compressed(pattern(5000), 'deflate')],
  ['Ogg', fromLatin1(oggPage('\x02') + oggPage('\0') + oggPage('\x04'))],
  ['RIFF', fromLatin1('RIFX\0\0\0\x0eWAVEdata\0\0\0\x02ab')],
  ['PDF', fromText(`%PDF-1.7\n${pdfPart}${pdfPart}`)],
];
const NOISE = randomBytes(2 ** 21, 5);

async function found(bytes, options) {
  const files = [];
  for await (const file of findFiles(new MemorySource(bytes), options)) files.push(file);
  return files;
}

const placesIn = async (bytes) =>
  (await found(bytes)).map(({ kind, offset, length, damaged }) => [
    kind.label,
    offset,
    length,
    ...(damaged ? ['damaged'] : []),
  ]);

describe('the scan for embedded files', () => {
  for (const [kind, bytes] of FILES) {
    it(`measures a ${kind} file of ${bytes.length} bytes, and does not take a part of it for a whole one`, async () => {
      expect((await placesIn(bytes))[0]).to.eql([kind, 0, bytes.length]);
      // These have no mark for their end.
      if (kind === 'Wasm' || kind === 'PDF') return;
      const parts = await found(bytes.subarray(0, bytes.length >> 1));
      expect(parts.filter(({ offset, damaged }) => offset === 0 && !damaged)).to.eql([]);
    });
  }

  it('finds files that are planted in noise, also across the borders of chunks, and nothing else', async () => {
    // Chunks start at 64 KiB, and double.
    const borders = [1, 3, 7, 15].map((count) => count * 65_536);
    const plant = fc.tuple(fc.constantFrom(...FILES), fc.oneof(fc.nat(8), fc.nat(300), fc.nat(30_000)));
    const property = fc.asyncProperty(fc.tuple(...borders.map(() => plant)), async (plants) => {
      const bytes = NOISE.slice(0, 1_100_000);
      const expected = [];
      for (const [i, [[, file], before]] of plants.entries()) {
        const start = borders[i] - before;
        // The FF keeps noise from passing for a further section of a WebAssembly module.
        bytes.set(joined(file, [0xff]), start);
        for (const [kind, offset, length] of await placesIn(file))
          expected.push([kind, start + offset, length]);
      }
      expect(await placesIn(bytes)).to.eql(expected);
    });
    await fc.assert(property, { seed: 3, numRuns: 60 });
  });

  it('takes no magic number for a file, whether noise or zeros follow it', async () => {
    const starts = FILES.flatMap(([kind, bytes], i) => {
      const magic = kind === 'tar' ? fromText('ustar') : bytes.subarray(0, kind === 'SQLite' ? 16 : 4);
      return [magic, NOISE.subarray(600 * i, 600 * i + 600), magic, new Uint8Array(600)];
    });
    expect(await placesIn(joined(...starts))).to.eql([]);
  });

  it('inflates stored, fixed and dynamic blocks to the checksum that the browser wrote', async () => {
    const piece = fc.tuple(
      fc.nat(1_000_000),
      fc.oneof(fc.nat(20), fc.nat(120_000)),
      fc.constantFrom(1, 15, 255),
    );
    const property = fc.asyncProperty(fc.array(piece, { maxLength: 4 }), async (pieces) => {
      const parts = pieces.map(([at, length, mask]) =>
        NOISE.slice(at, at + length).map((byte) => byte & mask),
      );
      const content = joined([1], ...parts);
      const stream = await compressed(content, 'deflate');
      const [{ length, unpacked }] = await found(stream);
      expect([length, unpacked]).to.eql([stream.length, content.length]);
      stream[stream.length - 1] ^= 1;
      expect((await found(stream)).filter(({ offset }) => offset === 0)).to.eql([]);
    });
    await fc.assert(property, { seed: 4, numRuns: 30 });
  });

  it('calls a gzip stream with a wrong checksum damaged', async () => {
    const bytes = await sample('bundle.tar.gz');
    bytes[bytes.length - 8] ^= 1;
    expect(await placesIn(bytes)).to.eql([['gzip', 0, bytes.length, 'damaged']]);
  });

  it('lists a sound file that is cut off as damaged', async () => {
    expect(await placesIn((await sample('chime.wav')).subarray(0, 999))).to.eql([
      ['RIFF', 0, 999, 'damaged'],
    ]);
  });

  it('measures a bomb', async () => {
    const [{ unpacked }] = await found(await compressed(new Uint8Array(2 ** 25), 'gzip'));
    expect(unpacked).to.equal(2 ** 25);
  });

  it('gives up on a kind whose false starts each walk to the end, and still finds the others', async () => {
    const givenUp = [];
    const bytes = joined(fromLatin1('\x1f\x8b\x08\x08'.repeat(50_000)), await sample('gradient.png'));
    const files = await found(bytes, { onGiveUp: ({ label }) => givenUp.push(label) });
    expect([givenUp, files.map(({ kind }) => kind.label)]).to.eql([['gzip'], ['PNG']]);
  });

  it('lets other tasks run, and can be cancelled, in a file that is all magic numbers', async () => {
    const controller = new AbortController();
    const scanning = found(fromLatin1('x\x9cMZBM'.repeat(2 ** 20)), { signal: controller.signal });
    setTimeout(() => controller.abort());
    expect((await rejection(scanning)).name).to.equal('AbortError');
  });
});

describe('a stream that was found', () => {
  for (const [label, bytes] of packedFiles.filter(([kind]) => ['xz', 'bzip2', 'zstd'].includes(kind))) {
    it(`opens decompressed if it is ${label}`, async () => {
      const outer = joined(NOISE.slice(0, 100), bytes, NOISE.slice(0, 100));
      const [{ offset, length, kind }] = await found(outer);
      const file = { name: 'a', range: { offset, length }, compression: kind.compression };
      const { source } = await openEmbeddedFile(new MemorySource(outer), file);
      expect(await source.blob.text()).to.equal('words words words words\n');
    });
  }
});

describe('detecting a compression', () => {
  const detect = (bytes) => detectCompression(new MemorySource(bytes), { offset: 0, length: bytes.length });

  it('knows each kind from the start of a long stream', async () => {
    const content = NOISE.slice(0, 400_000).map((byte) => byte & 15);
    for (const [format, kind] of Object.entries({
      gzip: 'gzip',
      deflate: 'zlib',
      'deflate-raw': 'deflate',
    })) {
      const stream = await compressed(content, format);
      expect([await detect(stream), await detect(stream.subarray(0, 2000))]).to.eql([kind, kind]);
    }
  });

  it('takes neither noise nor a repeated byte for one', async () => {
    for (let i = 0; i < 256; i++) {
      expect(await detect(NOISE.subarray(1000 * i, 1000 * i + 1000)), `noise ${i}`).to.equal(undefined);
      expect(await detect(new Uint8Array(1000).fill(i)), `byte ${i}`).to.equal(undefined);
    }
  });
});
