import { expect } from 'chai';
import { OffsetNotation } from '../../src/text/offset-notation.ts';
import { parsePosition } from '../../src/text/parse-position.ts';

const size = 2 ** 40;
function read(text, { hexOffsets, baseAddress = 0, ...context } = {}) {
  const options = { offsetFormat: hexOffsets ? 'hex' : 'decimal', uppercase: true };
  const notation = new OffsetNotation(options, BigInt(baseAddress), context.size ?? size);
  return parsePosition(text, { cursor: 100, size, notation, ...context });
}

describe('parsePosition', () => {
  it('reads a copy of the Offset column as that shows it', () => {
    const offsetsOf = (hexOffsets) =>
      ['00000100', '0100', '10000'].map((text) => read(text, { hexOffsets }).offset);
    expect(offsetsOf(true)).to.deep.equal([0x100, 100, 10_000]);
    expect(offsetsOf(false)).to.deep.equal([100, 100, 10_000]);
    expect(read('000a0..000af', { hexOffsets: true })).to.deep.equal({ offset: 0xa0, length: 16 });
  });

  it('reads an offset in each form', () => {
    const offsets = [
      [
        128000,
        '0x1F400',
        '1f400',
        '0X1f400',
        '1F400h',
        '$1f400',
        '0x1_F400',
        ' 128000\n',
        '125 KiB',
        '128kB',
        '125k',
      ],
      [128000, '128,000', '128.000', '128\u202f000', "128'000", '１２８０００', '128,000 bytes'],
      [116, '+16', '+ 0x10'],
      [84, '-0x10', '−16'],
      [size - 4, 'end-4', 'END - 0x4', 'end–4'],
      [size - 1, 'end', '100%', 'end-1'],
      [size / 2, '50%', '50 %'],
      [size / 8, '12.5%', '12,5%'],
      [2 ** 32, '4GiB', '4 gib', '4,096 MiB'],
      [1536, '1.5KiB', '1.500KiB'],
      [0, '0', 'start', '0%'],
    ];
    for (const [offset, ...texts] of offsets) {
      for (const text of texts) expect(read(text), text).to.deep.equal({ offset });
    }
  });

  it('reads a range with its last byte, or with its length', () => {
    const ranges = [
      [16, 16, '0x10..0x1F', '16-31', '10h – 1Fh', '16 to 31', '16…31', '0x10+16', '16:0x10'],
      [size - 4, 4, 'end-4..end', 'end-4-end', 'end-4+4'],
      [size - 8, 5, 'end-8-end-4'],
      [84, 33, '-0x10..+0x10'],
      [1000, 1001, '1,000-2,000'],
      [0, size, '0..end', '0+100%', '0:1TiB'],
    ];
    for (const [offset, length, ...texts] of ranges) {
      for (const text of texts) expect(read(text), text).to.deep.equal({ offset, length });
    }
  });

  it('takes numbers as the addresses that the view shows', () => {
    const context = { baseAddress: 0x8000, size: 0x1000, hexOffsets: true };
    expect(read('0x8010+4', context)).to.deep.equal({ offset: 16, length: 4 });
    expect(read('1KiB', context)).to.deep.equal({ offset: 1024 });
    expect(() => read('0x10', context)).to.throw('runs from 00008000 to 00008FFF');
    const kernel = { ...context, baseAddress: 0xffffffff80000000n };
    expect(read('ffffffff80000011', kernel)).to.deep.equal({ offset: 17 });
    expect(read('80000010', { ...context, baseAddress: 0x80000000 })).to.deep.equal({ offset: 16 });
  });

  it('is exact in the largest file', () => {
    const context = { size: 2 ** 53 - 1 };
    expect(read('9007199254740990', context).offset).to.equal(2 ** 53 - 2);
    expect(read('99%', context).offset).to.equal(8917127262193581);
  });

  it('goes only to the start of an empty file', () => {
    expect(read('end', { size: 0, cursor: 0 })).to.deep.equal({ offset: 0 });
    expect(() => read('1', { size: 0, cursor: 0 })).to.throw('empty');
  });

  it('refuses anything else, with an example', () => {
    for (const text of [
      '',
      'zz',
      '0x',
      '1,5',
      '1.5',
      '12 34',
      '4 GiBs',
      '1..',
      '1..2..3',
      '--4',
      '9'.repeat(999),
    ]) {
      expect(() => read(text), text).to.throw(SyntaxError, 'Examples: 0x1F400');
    }
  });

  it('refuses what is not in the file', () => {
    for (const text of ['1TiB', '-101', '101%', 'end-2TiB', 'end-4+5', '0..2TiB', '0xffffffffffffffffff']) {
      expect(() => read(text), text).to.throw(RangeError, 'outside the file');
    }
    for (const text of ['0x20-0x10', '16+0']) expect(() => read(text)).to.throw('ends before it starts');
  });
});
