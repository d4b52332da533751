import { expect } from 'chai';
import fc from 'fast-check';
import { decoderFor, encodingId, ENCODINGS } from '../../src/text/decoders.ts';
import { fromHex, fromText } from '../support/bytes.js';

const decode = (encoding, bytes, renderControlCharacters = 'off', offset = 0) =>
  decoderFor(encoding)(typeof bytes === 'string' ? fromHex(bytes) : bytes, {
    offset,
    fileUri: '',
    settings: { renderControlCharacters },
  });
const invalid = (length = 1) => ({ length, style: { color: 'var(--bi-error)' } });

describe('encoding names', () => {
  it('are read in their usual spellings', () => {
    const spellings = {
      'utf-8': ['utf8', ' UTF_8 '],
      'utf-16le': ['UTF_16LE', 'utf-16', 'UTF-16 LE'],
      'utf-32be': ['UTF32-BE'],
      'iso-8859-1': ['latin1', 'Latin-1', 'ISO 8859-1', 'iso_8859-1:1987'],
      'iso-8859-2': ['Latin-2'],
      ascii: ['US-ASCII'],
      cp437: ['IBM437', 'CP 437'],
      ebcdic: ['EBCDIC', 'cp037', 'IBM-037'],
      'windows-1252': ['cp1252', 'Win1252'],
      shift_jis: ['Shift-JIS', 'sjis', 'cp932', 'windows-31j'],
      gbk: ['GB2312', 'x-gbk'],
      'euc-kr': ['ks_c_5601-1987'],
    };
    for (const [id, names] of Object.entries(spellings)) {
      for (const name of names) expect(decoderFor(name), name).to.equal(decoderFor(id));
    }
    for (const { id } of ENCODINGS) expect(encodingId(id)).to.equal(id);
  });

  it('are refused when unknown', () => {
    for (const name of ['utf-9', '', 'replacement']) {
      expect(() => decoderFor(name)).to.throw(RangeError, `"${name}" is not a known text encoding`);
    }
  });
});

describe('the built-in decoders', () => {
  it('tell ASCII, ISO 8859-1, Windows-1252, CP437 and EBCDIC apart', () => {
    expect(decode('ascii', '41 80 e9')).to.deep.equal(['A', null, null]);
    expect(decode('latin1', '41 80 e9')).to.deep.equal(['A', null, 'é']);
    expect(decode('windows-1252', '41 80 e9')).to.deep.equal(['A', '€', 'é']);
    expect(decode('cp437', '41 80 db')).to.deep.equal(['A', 'Ç', '█']);
    expect(decode('ebcdic', 'c1 81 f0 ba 25', 'escape')).to.deep.equal(['A', 'a', '0', '[', '\\n']);
  });

  it('span a character over its bytes', () => {
    const samples = {
      'utf-8': 'f09f9880',
      'utf-16le': '3dd800de',
      'utf-32be': '0001f600',
      gb18030: '9439fc36',
    };
    for (const [encoding, hex] of Object.entries(samples)) {
      expect(decode(encoding, hex)).to.deep.equal([{ text: '😀', length: 4 }]);
    }
  });

  it('mark invalid sequences and go on after them', () => {
    for (const hex of ['c0 80', 'ed a0 80', 'f4 90 80 80', 'e2 82']) {
      expect(decode('utf-8', `${hex} 41`)).to.deep.equal([...Array.from(fromHex(hex), () => invalid()), 'A']);
    }
    expect(decode('utf-16be', 'd800 0041 00')).to.deep.equal([
      invalid(2),
      { text: 'A', length: 2 },
      invalid(),
    ]);
    expect(decode('utf-32le', '00001100')).to.deep.equal([invalid(4)]);
    expect(decode('shift_jis', '82 20')).to.deep.equal([invalid(), ' ']);
  });

  it('keep UTF-16 aligned to the start of the file', () => {
    expect(decode('utf-16le', '00 41 00', 'off', 2 ** 40 + 1)).to.deep.equal([
      null,
      { text: 'A', length: 2 },
    ]);
  });

  it('show control characters in each style, and by priority', () => {
    const shown = (style) => decode('latin1', '00 01 1b 7f 85', style);
    expect(shown('off')).to.deep.equal([null, null, null, null, null]);
    expect(shown('hex')).to.deep.equal(['00', '01', '1b', '7f', '85']);
    expect(shown('abbreviation')).to.deep.equal(['NUL', 'SOH', 'ESC', 'DEL', null]);
    expect(shown('escape')).to.deep.equal(['\\0', null, '\\e', null, null]);
    expect(shown('caret')).to.deep.equal(['^@', '^A', '^[', '^?', null]);
    expect(shown('picture')).to.deep.equal(['␀', '␁', '␛', '␡', null]);
    expect(shown(['escape', 'caret', 'hex'])).to.deep.equal(['\\0', '^A', '\\e', '^?', '85']);
    expect(() => shown('carrot')).to.throw('"carrot" is not a style');
  });

  it('give a shape to characters that have none', () => {
    const texts = (text) => decode('utf-8', fromText(text)).map((value) => value.text);
    expect(texts('\u202e\u2066\u200b\u200d\ufeff\u00ad\u2028\ufe0f\u3164\u{e0041}').join('')).to.equal(
      '□'.repeat(10),
    );
    expect(texts('\u0301')).to.deep.equal(['◌\u0301']);
  });

  it('find the same characters in any bytes as the platform does', () => {
    const onlyLetters = (text) =>
      text.replace(/[^\p{L}\p{N}]|\p{Default_Ignorable_Code_Point}|[\u1161-\u11ff]/gu, '');
    const ids = ['utf-8', 'utf-16le', 'utf-16be', 'shift_jis', 'euc-jp', 'euc-kr', 'big5', 'gbk', 'gb18030'];
    const property = fc.property(fc.constantFrom(...ids), fc.uint8Array({ maxLength: 40 }), (id, start) => {
      // At the very end, the platform takes all of a cut GB18030 sequence as one error, its digit too.
      const bytes = Uint8Array.of(...start, 0x20, 0x20);
      const text = decode(id, bytes).map((value) =>
        typeof value === 'string' ? value : (value?.text ?? ''),
      );
      expect(onlyLetters(text.join(''))).to.equal(onlyLetters(new TextDecoder(id).decode(bytes)));
    });
    fc.assert(property, { seed: 4, numRuns: 2000 });
  });
});
