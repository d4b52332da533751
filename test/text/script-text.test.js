import { expect } from 'chai';
import { decodeTextFile } from '../../src/text/script-text.ts';
import { english } from '../../src/translations/translator.ts';
import { fromHex, fromText } from '../support/bytes.js';

function utf16(text, littleEndian) {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let i = 0; i < text.length; i++) view.setUint16(i * 2, text.charCodeAt(i), littleEndian);
  return new Uint8Array(view.buffer);
}

const textOf = (bytes) => decodeTextFile(bytes).text;

describe('decodeTextFile', () => {
  const encoders = {
    'UTF-8': fromText,
    'UTF-16 LE': (text) => utf16(text, true),
    'UTF-16 BE': (text) => utf16(text, false),
  };
  for (const [name, encode] of Object.entries(encoders)) {
    it(`reads ${name} with a BOM or without`, () => {
      for (const text of ["addRow('Größe €', 1);\r\n", '// 一个文件的头部\nread(4);', 'x', '']) {
        expect(textOf(encode(text))).to.equal(text);
        expect(textOf(encode(`\ufeff${text}`))).to.equal(text);
      }
    });
  }

  it('reads what is not UTF-8 as Windows-1252', () => {
    expect(textOf(fromHex('47 72 f6 df 65 20 80'))).to.equal('Größe €');
  });

  it('warns only where the text may be garbled', () => {
    const warningOf = (hex) => decodeTextFile(fromHex(hex)).warning?.(english);
    expect(warningOf('c3 b6 20 ff')).to.contain('read as Windows-1252');
    expect(warningOf('ef bb bf c3 b6 ff')).to.contain('bytes that are not UTF-8');
    expect(['c3 b6', 'ff fe f6 00'].map(warningOf)).to.deep.equal([undefined, undefined]);
  });

  it('does not take a stray zero for UTF-16', () => {
    const text = "const terminator = '\0'; ";
    expect(textOf(fromText(text))).to.equal(text);
  });
});
