import { expect } from 'chai';
import fc from 'fast-check';
import { parseHex } from '../../src/text/parse-hex.ts';
import { fromText, toHex } from '../support/bytes.js';
import { DUMPED, DUMPS } from './dumps.js';

const read = (text) => toHex(parseHex(text));
const asPasted = (text) => [
  text,
  `\ufeff${text.replaceAll('\n', '\r\n')}\r\n`,
  text.replaceAll(' ', '\u00a0'),
  text.replace(/ +/g, '\t'),
];

describe('parseHex', () => {
  const forms = [
    'AA01BB',
    'aa 01 bb',
    'aa01\nbb',
    '0xaa 0x1 0xbb',
    '0XAA01BB',
    '0xaa0x010xbb',
    '{0xAA, 0x01, 0xBB};',
    '\\xaa\\x01\\xbb',
    '"\\xaa\\x01" // two\n"\\xbb";',
    'aa:01:bb',
    'aa:1:bb',
    'AA-01-BB',
    '%AA%01%BB',
    '0AAh, 1h, $BB',
    'ＡＡ ０１ ＢＢ',
    '[aa, 01, bb]',
    '[170, 1, 187]',
    "bytes.fromhex('aa01bb')",
    "static const uint8_t a[] = { 0xaa, /* 0xff */ 1, 0xbb }; // it's 3",
    'vec![0xaau8, 0x01, 0xbb]',
    '00000000: aa01 bb                                  ...',
    '00000000  aa 01 bb                                          |...|\n00000003',
    '0000000 aa 01 bb\n0000003',
    '0000   aa 01 bb   ...',
  ];
  for (const form of forms) {
    it(`reads ${JSON.stringify(form)}`, () => {
      for (const text of asPasted(form)) expect(read(text), text).to.equal('aa01bb');
    });
  }

  for (const [command, dump] of Object.entries(DUMPS)) {
    it(`reads the output of ${command}`, () => {
      const expected = toHex(Array.from(DUMPED, (character) => character.charCodeAt(0)));
      for (const text of asPasted(dump)) expect(read(text), text).to.equal(expected);
    });
  }

  it('never takes the text column of xxd for bytes', () => {
    const text = fc.string({
      unit: fc.constantFrom(...'ab01 |<>.'),
      minLength: 1,
      maxLength: 16,
      size: 'max',
    });
    const property = fc.property(text, fc.constantFrom(1, 2, 4, 16), (shown, group) => {
      const hex = toHex(fromText(shown));
      const columns = hex.padEnd(32).replace(new RegExp(`.{${group * 2}}`, 'g'), '$& ');
      expect(read(`00000010: ${columns} ${shown}\n`)).to.equal(hex);
    });
    fc.assert(property, { seed: 8, numRuns: 2000 });
  });

  it('tells the byte order of xxd -e from any of its lines', () => {
    expect(read('00000000:     e6f1                             ..')).to.equal('f1e6');
    expect(read('00000000: 64636261  abcd\n00000004: 04030201  ....')).to.equal('6162636401020304');
  });

  it('follows the hex of a dump whose text column is out of date', () => {
    expect(read('00000000: 6163                                     ab')).to.equal('6163');
  });

  it('takes no group of plain hex for an offset', () => {
    for (const text of ['deadbeef 01 02', '0000 1111\n0002 2222', '00000000 00000001', 'aabb  ccdd  ee']) {
      expect(read(text)).to.equal(text.replace(/\s/g, ''));
    }
  });

  it('reads the plain characters of a bytes literal', () => {
    expect(read("b'\\x89AB\\r\\n//\\''")).to.equal('8941420d0a2f2f27');
  });

  it('refuses what is not whole bytes, and names it', () => {
    const refusals = {
      abc: '"abc" has an odd number of digits',
      'aa 01 b': '"b" has an odd number',
      '0x123': 'odd number',
      zz: '"zz" is not hex',
      'aa 01 bb zz': '"zz" is not hex',
      '0x': 'is not hex',
      '-10': 'is not hex',
      'aa = bb': 'is not hex',
      '\\xaa\\xb': 'is not a byte',
      '\\xaabb': 'is not a byte',
      '[1, 256]': 'more than a byte',
      ' \n': 'no bytes',
      '00000000: aa01  ..\nhello': '"hello" is not a line',
      '00000000: aa01  ..\n00000010: bb  .': 'a line is missing',
      '00000000  aa 01  |..|\n*': 'a line is missing',
      '00000000  aa 01  |..|\n*\nff00000000': 'The limit is 64 MiB',
      '0000000 0000 0000\n*\n0000100': 'octal or hex',
    };
    for (const [text, message] of Object.entries(refusals))
      expect(() => parseHex(text), text).to.throw(message);
  });
});
