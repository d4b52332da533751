import { expect } from 'chai';
import fc from 'fast-check';
import { formatBytes } from '../../src/text/copy-formats.ts';
import { parseHex } from '../../src/text/parse-hex.ts';
import { decodeForView } from '../../src/text/view-encoding.ts';
import { fromHex, fromText } from '../support/bytes.js';

describe('formatBytes', () => {
  const bytes = fromHex('aa 01 41');

  it('writes each format', () => {
    const expected = {
      hex: 'aa 01 41',
      base64: 'qgFB',
      c: 'unsigned char data[3] = {\n  0xaa, 0x01, 0x41,\n};\n',
      javascript: 'const data = new Uint8Array([\n  0xaa, 0x01, 0x41,\n]);\n',
      python: 'data = bytes([\n    0xaa, 0x01, 0x41,\n])\n',
      rust: 'let data: [u8; 3] = [\n    0xaa, 0x01, 0x41,\n];\n',
      dump: `00000000  aa 01 41${' '.repeat(42)}|..A|\n`,
    };
    for (const [format, text] of Object.entries(expected)) {
      expect(formatBytes(bytes, format)).to.equal(text);
    }
    expect(decodeForView(bytes, 'latin1')).to.equal('ª\x01A');
  });

  it('writes upper-case digits, and offsets past 32 bits at one width', () => {
    expect(formatBytes(bytes, 'c', { uppercase: true })).to.contain('0xAA, 0x01');
    expect(
      formatBytes(fromText('jklmnopqrstuvwxyz'), 'dump', { offset: 0xfffffff0, uppercase: true }),
    ).to.equal(
      '0FFFFFFF0  6A 6B 6C 6D 6E 6F 70 71  72 73 74 75 76 77 78 79  |jklmnopqrstuvwxy|\n' +
        `100000000  7A${' '.repeat(48)}|z|\n`,
    );
  });

  it('writes what reads back as the same bytes', () => {
    const lookalikes = fc.string({ unit: fc.constantFrom(...'ab01 |*<>/#"'), minLength: 1, maxLength: 40 });
    const anyBytes = fc.oneof(
      fc.uint8Array({ minLength: 1, maxLength: 70, size: 'max' }),
      lookalikes.map(fromText),
    );
    const property = fc.property(anyBytes, fc.boolean(), fc.nat(), (given, uppercase, offset) => {
      expect(formatBytes(given, 'base64')).to.equal(btoa(String.fromCharCode(...given)));
      for (const format of ['hex', 'c', 'javascript', 'python', 'rust', 'dump']) {
        expect(parseHex(formatBytes(given, format, { uppercase, offset })), format).to.deep.equal(given);
      }
    });
    fc.assert(property, { seed: 7, numRuns: 500 });
  });

  it('refuses an unknown format', () => {
    expect(() => formatBytes(bytes, 'cobol')).to.throw('"cobol" is not a format');
  });
});
