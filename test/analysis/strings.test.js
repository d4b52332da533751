import { expect } from 'chai';
import fc from 'fast-check';
import { findStrings } from '../../src/analysis/strings/find-strings.ts';
import { MemorySource } from '../../src/sources/memory-source.ts';
import { rejection } from '../support/async.js';
import { fromText } from '../support/bytes.js';

const little = (text) => [...new Uint8Array(Uint16Array.from(text.split(''), (c) => c.charCodeAt()).buffer)];
const big = (text) => little(text).map((_, i, all) => all[i ^ 1]);
const join = (...parts) =>
  Uint8Array.from(parts.flatMap((part) => (typeof part === 'string' ? [...fromText(part)] : part)));

async function stringsOf(bytes, options) {
  const found = [];
  for await (const batch of findStrings(new MemorySource(bytes), options)) found.push(...batch);
  return found.map(({ offset, length, encoding, text }) => [offset, length, encoding, text]);
}

describe('findStrings', () => {
  const mixed = join(
    'plain',
    0,
    'grüße😀',
    255,
    0,
    0,
    little('Wide'),
    0,
    0,
    big('Привет'),
    0,
    0,
    'abc',
    0,
    'last',
  );

  it('finds each encoding once, in order, up to the last byte', async () => {
    expect(await stringsOf(mixed)).to.eql([
      [0, 5, 'ascii', 'plain'],
      [6, 11, 'utf-8', 'grüße😀'],
      [20, 8, 'utf-16le', 'Wide'],
      [30, 12, 'utf-16be', 'Привет'],
      [48, 4, 'ascii', 'last'],
    ]);
  });

  it('finds the same wherever the chunks end', async () => {
    const expected = await stringsOf(mixed);
    for (let chunkSize = 1; chunkSize < 20; chunkSize++)
      expect(await stringsOf(mixed, { chunkSize }), `chunks of ${chunkSize}`).to.eql(expected);
  });

  it('finds what a regular expression finds in ASCII', async () => {
    const bytes = fc.array(fc.constantFrom(0, 9, 10, 32, 65, 97, 126, 127, 200), { size: 'medium' });
    const small = fc.integer({ min: 1, max: 6 });
    const property = fc.asyncProperty(bytes, small, small, async (values, minLength, chunkSize) => {
      const runs = String.fromCharCode(...values).matchAll(new RegExp(`[\t -~]{${minLength},}`, 'g'));
      expect(await stringsOf(Uint8Array.from(values), { encoding: 'ascii', minLength, chunkSize })).to.eql(
        [...runs].map((run) => [run.index, run[0].length, 'ascii', run[0]]),
      );
    });
    await fc.assert(property, { seed: 7 });
  });

  it('finds with a minimum of 4 just the long ones of those that it finds with 3', async () => {
    const piece = fc.constantFrom('a', 'ab', 'é', '€', '😀', '\t', 1, 0x80, 0xc3, 0xff);
    const property = fc.asyncProperty(fc.array(piece, { size: 'medium' }), async (pieces) => {
      const find = (minLength) => stringsOf(join(...pieces), { encoding: 'utf-8', minLength });
      expect(await find(4)).to.eql((await find(3)).filter(([, , , text]) => [...text].length >= 4));
    });
    await fc.assert(property, { seed: 7 });
  });

  it('counts the minimum length in characters', async () => {
    expect(await stringsOf(join('äöü', 0, 'äöüß'))).to.eql([[7, 8, 'utf-8', 'äöüß']]);
    expect((await rejection(stringsOf(mixed, { minLength: 0 }))).message).to.contain('from 1 to 256');
  });

  it('finds UTF-16 at an odd offset, and all scripts once a byte order is named', async () => {
    expect(await stringsOf(join(255, little('text')))).to.eql([[1, 8, 'utf-16le', 'text']]);
    expect(await stringsOf(join(0, 0, big('日本語😀'), 0, 0), { encoding: 'utf-16be' })).to.eql([
      [2, 10, 'utf-16be', '日本語😀'],
    ]);
  });

  it('filters by all of a long string, in any case and across chunks, and keeps only its start', async () => {
    const bytes = join('other', 0, `${'x'.repeat(997)}NeedleΣ${'x'.repeat(500)}`);
    for (const chunkSize of [7, 1006, 4096]) {
      expect(await stringsOf(bytes, { filter: 'nEEDLEσ', chunkSize })).to.eql([
        [6, 1505, 'utf-8', 'x'.repeat(256)],
      ]);
    }
  });
});
