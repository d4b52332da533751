import { expect } from 'chai';
import fc from 'fast-check';
import { MemorySource } from '../../src/sources/memory-source.ts';
import { decodeWindow } from '../../src/text/decode-window.ts';
import { decoderFor } from '../../src/text/decoders.ts';
import { rejection } from '../support/async.js';
import { fromHex, patternSource } from '../support/bytes.js';

const MIB = 2 ** 20;
const config = { fileUri: 'a.bin', settings: { renderControlCharacters: 'hex' } };
const windowOf = (source, offset, length, encoding) =>
  decodeWindow(source, { offset, length }, decoderFor(encoding), config);
const overlapping = (glyphs, offset, length) =>
  glyphs.filter((glyph) => glyph.offset < offset + length && glyph.offset + glyph.length > offset);
const textOf = (glyphs) => glyphs.map((glyph) => glyph.text ?? '.').join('');

/** One ASCII letter, then nothing but 应 in GBK, whose bytes are a character the other way round too. */
const longRun = (size) =>
  new MemorySource(new Uint8Array(size).map((_, i) => (i === 0 ? 0x41 : i % 2 ? 0xd3 : 0xa6)));

describe('decodeWindow', () => {
  it('gives a whole character from either of its bytes', async () => {
    const source = new MemorySource(fromHex('d3 a6 d3 c3'));
    expect(await windowOf(source, 1, 2, 'gbk')).to.deep.equal([
      { offset: 0, length: 2, text: '应' },
      { offset: 2, length: 2, text: '用' },
    ]);
  });

  it('agrees with decoding the whole file, for any window', async () => {
    const pieces = 'ceb1 e282ac f09f9880 3dd800de d83dde00 00f60100 d3a6 8130 81308130 82a0 835c 8fb0a1 8eb1'
      .concat(' 1b2442 1b2842 1b2849 1b 2422 00 a4')
      .split(' ');
    const piece = fc.oneof(fc.constantFrom(...pieces).map(fromHex), fc.uint8Array({ maxLength: 2 }));
    const encodings =
      'utf-8 utf-16le utf-16be utf-32le utf-32be gbk shift_jis euc-jp euc-kr big5 iso-2022-jp cp437';
    const property = fc.asyncProperty(
      fc.constantFrom(...encodings.split(' ')),
      fc.array(piece, { maxLength: 60, size: 'max' }),
      fc.nat(),
      fc.integer({ min: 1, max: 20 }),
      async (encoding, parts, position, length) => {
        const bytes = Uint8Array.from([...parts.flatMap((part) => [...part]), 0xd3]);
        let next = 0;
        const whole = decoderFor(encoding)(bytes, { ...config, offset: 0 }).map((value) => {
          const {
            text = null,
            length = 1,
            style,
          } = typeof value === 'string' ? { text: value } : (value ?? {});
          return { offset: (next += length) - length, length, text, ...style };
        });
        expect(next).to.equal(bytes.length);
        const offset = position % bytes.length;
        const glyphs = await windowOf(new MemorySource(bytes), offset, length, encoding);
        expect(glyphs).to.deep.equal(overlapping(whole, offset, length));
      },
    );
    await fc.assert(property, { seed: 5, numRuns: 2000 });
  });

  it('keeps in step through megabytes of double-byte text', async () => {
    const source = longRun(2 * MIB - 1);
    for (const offset of [5000, MIB - 3, MIB, 2 * MIB - 20]) {
      expect(textOf(await windowOf(source, offset, 8, 'gbk'))).to.match(/^应{4,5}$/);
    }
  });

  it('gives the same glyphs in every window where a run is too long to trace', async () => {
    const source = longRun(3 * MIB + 100);
    for (const edge of [2 * MIB, 3 * MIB]) {
      const wide = await windowOf(source, edge - 8, 16, 'gbk');
      for (let offset = edge - 3; offset < edge + 2; offset++) {
        expect(await windowOf(source, offset, 2, 'gbk')).to.deep.equal(overlapping(wide, offset, 2));
      }
    }
  });

  it('decodes a character that lies across a megabyte once', async () => {
    const bytes = new Uint8Array(2 * MIB + 8);
    const samples = { 'utf-8': 'f09f9880', 'utf-16le': '3dd800de', gb18030: '9439fc36' };
    for (const [encoding, hex] of Object.entries(samples)) {
      bytes.set(fromHex(hex), 2 * MIB - 2);
      const glyphs = await windowOf(new MemorySource(bytes), 2 * MIB - 1, 2, encoding);
      expect(glyphs).to.deep.equal([{ offset: 2 * MIB - 2, length: 4, text: '😀' }]);
    }
  });

  it('reads little of a huge file, and nothing past its end', async () => {
    const source = patternSource(2 ** 53 - 1);
    const glyphs = await windowOf(source, source.size - 10, 100, 'gbk');
    expect(glyphs.at(-1).offset + glyphs.at(-1).length).to.equal(source.size);
    expect(source.reads.reduce((sum, read) => sum + read.length, 0)).to.be.below(100_000);
    expect(await windowOf(source, source.size, 16, 'gbk')).to.deep.equal([]);
  });
});

describe('decodeWindow with a custom decoder', () => {
  const source = new MemorySource(fromHex('00 01 02 03 04 05 06 07'));
  const run = (decoder, signal) => decodeWindow(source, { offset: 2, length: 4 }, decoder, config, signal);

  it('passes a copy of the window, with its offset and the settings', async () => {
    let seen;
    await run((data, given) => ((seen = [[...data], given]), data.fill(9), []));
    expect(seen).to.deep.equal([
      [2, 3, 4, 5],
      { ...config, offset: 2, file: { uri: 'a.bin', byteLength: 8 } },
    ]);
    expect(textOf(await run(async (data) => [...data].map(String)))).to.equal('2345');
  });

  it('pads a short result and cuts a long one', async () => {
    expect(await run(() => [{ text: 'ab', length: 2, style: { color: 'red' } }, 'c'])).to.deep.equal([
      { offset: 2, length: 2, text: 'ab', color: 'red' },
      { offset: 4, length: 1, text: 'c' },
      { offset: 5, length: 1, text: null },
    ]);
    expect(await run(() => [{ length: 1e12 }, 'x'])).to.deep.equal([{ offset: 2, length: 4, text: null }]);
  });

  it('takes values that say where they begin', async () => {
    expect(textOf(await run(() => ({ offset: 3, values: ['a'] })))).to.equal('.a..');
    expect(textOf(await run(() => ({ offset: 1, values: ['a', 'b'] })))).to.equal('b...');
  });

  it('cuts huge texts and disarms invisible characters', async () => {
    const glyphs = await run(() => ['x'.repeat(1e7), 'a\u202eb\n', '\u0301', '👩‍💻']);
    expect(glyphs.map(({ text }) => text)).to.deep.equal([`${'x'.repeat(15)}…`, 'a□b□', '◌\u0301', '👩‍💻']);
  });

  it('keeps only colours that are nothing else', async () => {
    const colorOf = async (color) => (await run(() => [{ style: { color } }]))[0].color;
    for (const color of ['#f80', 'rgb(1 2 3 / 50%)', 'var(--mine, red)'])
      expect(await colorOf(color)).to.equal(color);
    for (const color of ['red;top:0', 'var(--a) url(x)', 'var(--a', 'reddish', 7]) {
      expect(await colorOf(color)).to.equal(undefined);
    }
  });

  it('names what is wrong with a result', async () => {
    const results = [
      [undefined, 'must give an array'],
      ['abcd', 'gave string'],
      [['a', 7], 'At offset 3 the decoder gave number'],
      [[{ text: 7 }], 'number as text'],
      ...[0, -1, 1.5, NaN].map((length) => [[{ length }], `${length} as length`]),
    ];
    for (const [result, message] of results)
      expect((await rejection(run(() => result))).message).to.contain(message);
  });

  it('drops a result that comes after an abort', async () => {
    const controller = new AbortController();
    const error = await rejection(run(() => (controller.abort(), []), controller.signal));
    expect(error.name).to.equal('AbortError');
  });
});
