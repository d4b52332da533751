import { expect } from 'chai';
import fc from 'fast-check';
import { VALUE_TYPES } from '../../src/analysis/values/values.ts';
import { fromHex, toHex } from '../support/bytes.js';

const typeNamed = (label) => VALUE_TYPES.find((type) => type.label === label);
const isLittle = (order) => order === 'le';

describe('values', () => {
  const cases = [
    ['uint8', 'le', 'ff', '255'],
    ['int8', 'le', 'ff', '-1'],
    ['uint16', 'be', '0102', '258'],
    ['int24', 'le', '000080', '-8388608'],
    ['uint24', 'be', 'ffffff', '16777215'],
    ['int32', 'be', 'fffffffe', '-2'],
    ['uint64', 'le', 'aaaaaaaabbbbbbbb', String(0xbbbbbbbbaaaaaaaan)],
    ['int64', 'be', '8000000000000000', '-9223372036854775808'],
    ['float16', 'le', '0100', '6e-8'],
    ['float16', 'be', '2e66', '0.1'],
    ['float16', 'be', '7bff', '65504'],
    ['float16', 'be', 'fc00', '-Infinity'],
    ['bfloat16', 'be', '4049', '3.14'],
    ['float32', 'le', 'cdcccc3d', '0.1'],
    ['float32', 'le', '000001e0', '-3.718172e+19'],
    ['float32', 'be', '80000000', '-0'],
    ['float64', 'be', '400921fb54442d18', String(Math.PI)],
    ['Bits', 'le', '41', '01000001'],
    ['ULEB128', 'le', 'ac02', '300'],
    ['ULEB128', 'le', 'ffffffffffffffffff01', String(2n ** 64n - 1n)],
    ['SLEB128', 'le', '807f', '-128'],
    ['Unix 32', 'be', 'ffffffff', '2106-02-07 06:28:15 UTC'],
    ['Unix 64', 'le', 'ffffffffffffffff', '1969-12-31 23:59:59 UTC'],
    ['Unix ms', 'le', 'ffffffffffffffff', '1969-12-31 23:59:59.999 UTC'],
    ['Unix ms', 'be', '000000e8d4a51000', '2001-09-09 01:46:40 UTC'],
    ['FILETIME', 'be', '019db1ded53e8001', '1970-01-01 00:00:00.0000001 UTC'],
    ['FILETIME', 'le', '0000000000000000', '1601-01-01 00:00:00 UTC'],
    ['DOS time', 'le', '459da158', '2024-05-01 19:42:10'],
    ['GUID', 'le', '33221100554477668899aabbccddeeff', '00112233-4455-6677-8899-aabbccddeeff'],
    ['GUID', 'be', '00112233445566778899aabbccddeeff', '00112233-4455-6677-8899-aabbccddeeff'],
    ['UTF-8', 'le', 'e282ac', '€ U+20AC'],
    ['UTF-8', 'le', 'efbbbf', '□ U+FEFF'],
    ['UTF-16', 'le', '3dd800de', '😀 U+1F600'],
    ['UTF-16', 'be', '202e', '□ U+202E'],
  ];
  for (const [label, order, hex, text] of cases) {
    it(`reads and writes ${hex} as the ${label} ${text}`, () => {
      const type = typeNamed(label);
      expect(type.read(fromHex(`${hex}7777`), isLittle(order))).to.eql({ length: hex.length / 2, text });
      expect(toHex(type.write(text, isLittle(order), 1))).to.equal(hex);
    });
  }

  it('has no value where the bytes run out', () => {
    const fitting = VALUE_TYPES.filter((type) => type.read(fromHex('e2'), true)).map(({ label }) => label);
    expect(fitting).to.eql(['uint8', 'int8', 'Bits']);
    expect(VALUE_TYPES.filter((type) => type.read(new Uint8Array(), true))).to.eql([]);
  });

  it('has no text for bytes that are no value of the type', () => {
    const invalid = { 'UTF-8': 'eda080', 'UTF-16': '00dc', 'DOS time': '00005e58', FILETIME: 'ff'.repeat(8) };
    for (const [label, hex] of Object.entries({ ...invalid, ULEB128: '80'.repeat(16) }))
      expect(typeNamed(label).read(fromHex(hex), true).text, label).to.equal(undefined);
  });

  it('writes back the very bytes of whatever it shows', () => {
    const property = fc.property(
      fc.uint8Array({ minLength: 16, maxLength: 16 }),
      fc.boolean(),
      (bytes, little) => {
        for (const type of VALUE_TYPES) {
          const { length, text } = type.read(bytes, little);
          if (text === undefined || text === 'NaN' || (/LEB/.test(type.label) && length === 10)) continue;
          expect(toHex(type.write(text, little, length)), type.label).to.equal(toHex(bytes.slice(0, length)));
        }
      },
    );
    fc.assert(property, { seed: 7, numRuns: 400 });
  });

  it('pads a LEB128 number to the length of the old one', () => {
    expect(toHex(typeNamed('ULEB128').write('1', true, 3))).to.equal('818000');
    expect(toHex(typeNamed('SLEB128').write('-1', true, 3))).to.equal('ffff7f');
  });

  it('takes values as people type them', () => {
    const same = (label, ...texts) =>
      expect(new Set(texts.map((text) => toHex(typeNamed(label).write(text, true, 1)))).size, label).to.equal(
        1,
      );
    same('Unix 32', '2024-05-01', '2024/5/1 0:00', '2024-05-01T02:00:00+02:00', ' 2024-04-30 23:30 utc-0030');
    same('GUID', '{00112233-4455-6677-8899-AABBCCDDEEFF}', '00112233445566778899aabbccddeeff');
    same('UTF-8', 'é', 'u+e9', ' é ', 'é U+00E9');
    same('UTF-8', ' ', '  U+0020');
    same('Bits', '101', '0b0000 0101');
  });

  it('says why it refuses a value', () => {
    const refusals = [
      ['uint8', '256', '0 to 255'],
      ['Unix 32', '1969-01-01', '1970-01-01 00:00:00 to 2106'],
      ['Unix 32', '2023-02-29', 'not in the calendar'],
      ['Unix 64', '01/02/2024', 'not a time'],
      ['DOS time', '2024-05-01 10:00:01', 'steps of 2 s'],
      ['UTF-8', 'ab', 'not one character'],
      ['UTF-8', 'b U+0061', 'only one of the two'],
      ['UTF-16', 'U+D800', 'not a character'],
      ['Bits', '2', '1 to 8 bits'],
      ['GUID', '0011', '32 hex digits'],
    ];
    for (const [label, text, message] of refusals)
      expect(() => typeNamed(label).write(text, true, 1), text).to.throw(message);
  });
});
