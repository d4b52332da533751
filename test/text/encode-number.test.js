import { expect } from 'chai';
import fc from 'fast-check';
import { encodeNumber } from '../../src/text/encode-number.ts';
import { halfFloat } from '../../src/text/floats.ts';
import { toHex } from '../support/bytes.js';

const hexOf = (...values) => toHex(encodeNumber(...values));

describe('encodeNumber', () => {
  it('writes integers of each width, little-endian unless told otherwise', () => {
    expect(hexOf(0x010203, 'u24')).to.equal('030201');
    expect(hexOf(-2, 'i40be')).to.equal('fffffffffe');
    expect(hexOf(0xbbbbbbbbaaaaaaaan, 'u64le')).to.equal('aaaaaaaabbbbbbbb');
    expect(hexOf('18,446,744,073,709,551,615', 'u64')).to.equal('ff'.repeat(8));
    expect(hexOf('-9223372036854775808', 'i64be')).to.equal('8000000000000000');
  });

  it('takes the usual spellings of a type', () => {
    for (const type of ['u16be', 'U16BE', 'uint16be', 'UInt16 BE', 'uint16_t be', 'int16-be', 's16be']) {
      expect(hexOf(258, type), type).to.equal('0102');
    }
    expect(hexOf(1, 'float32', 'big')).to.equal('3f800000');
    expect(hexOf(1, 'double')).to.equal('000000000000f03f');
    expect(hexOf(1, 'bfloat16be')).to.equal('3f80');
  });

  it('reads a number as people type it', () => {
    const texts = [
      '1000',
      ' +1000 ',
      '1,000',
      '1\u202f000',
      "1'000",
      '1_000',
      '1e3',
      '0.1E4',
      '1,000.00',
      '1.000,0',
    ];
    for (const text of [
      ...texts,
      '0x3E8',
      '0X03_e8',
      '3E8h',
      '$3e8',
      '0b11 1110 1000',
      '0o1750',
      '１０００',
    ]) {
      expect(hexOf(text, 'u16be'), text).to.equal('03e8');
    }
    for (const text of ['-5', '−5', '-0x5']) expect(hexOf(text, 'i8'), text).to.equal('fb');
    for (const text of ['1.5', '1,5', '1.500', '15e-1']) expect(hexOf(text, 'f16be'), text).to.equal('3e00');
    expect(['-0', 'NaN', '-inf'].map((text) => hexOf(text, 'f16be'))).to.deep.equal(['8000', '7e00', 'fc00']);
  });

  it('rounds floats as DataView does', () => {
    const anyNumber = fc.oneof(
      fc.double({ noNaN: true }),
      fc.float({ noNaN: true }),
      fc.double({ min: -7e4, max: 7e4, noNaN: true }),
    );
    const property = fc.property(anyNumber, fc.constantFrom(16, 32, 64), (value, bits) => {
      const view = new DataView(new ArrayBuffer(bits / 8));
      view[`setFloat${bits}`](0, value);
      const kept = Math.abs(view[`getFloat${bits}`](0));
      const isLost = (kept === 0 || kept === Infinity) && kept !== Math.abs(value);
      if (isLost) expect(() => hexOf(value, `f${bits}`)).to.throw(RangeError, 'to fit');
      else expect(hexOf(value, `f${bits}be`)).to.equal(toHex(new Uint8Array(view.buffer)));
    });
    fc.assert(property, { seed: 5, numRuns: 2000 });
  });

  it('rounds a tie to the even half float', () => {
    for (let bits = 1; bits < 0x7bff; bits += 37) {
      const tie = (halfFloat(bits) + halfFloat(bits + 1)) / 2;
      expect(parseInt(hexOf(tie, 'f16be'), 16)).to.equal(bits + (bits % 2));
    }
  });

  it('says why it refuses a value or a type', () => {
    const refusals = [
      [[256, 'u8'], 'does not fit in u8, which holds 0 to 255'],
      [[-1, 'u32'], 'does not fit'],
      [['0x80', 'i8'], '-128 to 127'],
      [['1e999999', 'u64'], 'does not fit'],
      [['1,5', 'u8'], 'not a whole number'],
      [[NaN, 'u8'], 'not a whole number'],
      [[2 ** 60, 'u64'], 'bigint'],
      [[65520, 'f16'], 'too large'],
      [['1e400', 'f64'], 'too large'],
      [['1e-50', 'f32'], 'close to zero'],
      [['ff', 'u8'], 'write 0xFF'],
      [['1,00,0', 'u16'], 'not a number'],
      [[' ', 'u8'], 'Enter a number'],
      [[1, 'u12'], 'not a type'],
      [[1, 'f8'], 'not a type'],
      [[1, 'u16le', 'big'], 'contradict'],
      [[1, 'u16', 'middle'], '"little" or "big"'],
    ];
    for (const [values, message] of refusals)
      expect(() => encodeNumber(...values), message).to.throw(message);
  });
});
