import { expect } from 'chai';
import fc from 'fast-check';
import { decodeText } from '../../src/text/decode-text.ts';
import { encodeText } from '../../src/text/encode.ts';
import { ENCODINGS } from '../../src/text/encodings.ts';
import { fromHex, pattern, toHex } from '../support/bytes.js';

describe('encodeText and decodeText', () => {
  const samples = [
    ['utf-8', '\ufeffα😀', 'efbbbfceb1f09f9880'],
    ['utf-16le', 'A😀', '41003dd800de'],
    ['utf-16be', 'A😀', '0041d83dde00'],
    ['utf-32le', 'A😀', '4100000000f60100'],
    ['utf-32be', 'A😀', '000000410001f600'],
    ['latin1', '\r\n\0\x80ÿ', '0d0a0080ff'],
    ['windows-1252', '€', '80'],
    ['cp437', 'é░', '82b0'],
    ['ebcdic', 'Hi!', 'c8895a'],
    ['shift_jis', 'あｱ表纊', '82a0b1955cfa5c'],
    ['euc-jp', 'あｱ丂', 'a4a28eb18fb0a1'],
    ['iso-2022-jp', 'aあ', '611b244224221b2842'],
    ['gbk', '应用€', 'd3a6d3c380'],
    ['gb18030', '€ß😀', 'a2e3813089389439fc36'],
    ['big5', '十中', 'a451a4a4'],
    ['euc-kr', '한', 'c7d1'],
  ];
  for (const [encoding, text, hex] of samples) {
    it(`write and read ${encoding}`, () => {
      expect(toHex(encodeText(text, encoding))).to.equal(hex);
      expect(decodeText(fromHex(hex), encoding)).to.equal(text);
    });
  }

  it('write back whatever they read, in every encoding', () => {
    // GBK reads the four-byte sequences of GB18030, but does not write them.
    const bytes = fc.uint8Array({ maxLength: 30 }).map((all) => all.filter((byte) => byte >> 4 !== 3));
    for (const { id } of ENCODINGS) {
      const property = fc.property(bytes, (given) => {
        const text = decodeText(given, id).replaceAll('\ufffd', '');
        expect(decodeText(encodeText(text, id), id), id).to.equal(text);
      });
      fc.assert(property, { seed: 6, numRuns: 50 });
    }
  });

  it('keep every byte of a long text in ISO 8859-1, CP437 and EBCDIC', () => {
    const bytes = pattern(20_000).map((byte, i) => byte + (i % 6));
    for (const id of ['latin1', 'cp437', 'ebcdic']) {
      expect(toHex(encodeText(decodeText(bytes, id), id))).to.equal(toHex(bytes));
    }
  });

  it('read on correctly after a cut EUC-JP character', () => {
    expect(decodeText(fromHex('8f a1 20 cc bf'), 'euc-jp')).to.equal('\ufffd 命');
  });

  it('join an accent to its letter where the encoding needs that', () => {
    expect(toHex(encodeText('e\u0301', 'latin1'))).to.equal('e9');
    expect(toHex(encodeText('e\u0301', 'utf-8'))).to.equal('65cc81');
  });

  it('name a character that the encoding lacks', () => {
    expect(() => encodeText('aé', 'ascii')).to.throw(RangeError, 'ASCII has no "é" (U+00E9).');
    expect(() => encodeText('€', 'latin1')).to.throw('"€"');
    expect(() => encodeText('\ufffd', 'ascii')).to.throw('U+FFFD');
    expect(() => encodeText('😀', 'gbk')).to.throw('"😀" (U+1F600)');
    expect(() => encodeText('\ud800', 'utf-8')).to.throw('U+D800');
  });
});
