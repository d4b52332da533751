import { expect } from 'chai';
import { classShares, countBytes, entropyOf, histogramOf } from '../../src/analysis/histogram.ts';
import { overviewOf, planOverview } from '../../src/analysis/overview.ts';
import { downloadSize } from '../../src/analysis/scan.ts';
import { MemorySource } from '../../src/sources/memory-source.ts';
import { fromHex, pattern, patternSource, randomBytes } from '../support/bytes.js';

describe('histogram', () => {
  it('counts each value of a range, across chunks', async () => {
    const range = { offset: 2 ** 35, length: 251 * 3000 };
    const counts = await histogramOf(patternSource(2 ** 36), { range });
    expect([...counts]).to.eql(Array.from({ length: 256 }, (_, byte) => (byte < 251 ? 3000 : 0)));
  });

  it('gives the entropy in bits a byte', () => {
    const entropies = ['', '0707', '0001', '00000102'].map((hex) => entropyOf(countBytes(fromHex(hex))));
    expect(entropies).to.eql([0, 0, 1, 1.5]);
    expect(entropyOf(new Float64Array(256).fill(2 ** 40))).to.equal(8);
  });

  it('gives the share of each class of bytes', () => {
    const shares = classShares(countBytes(fromHex('00 1f 7f 20 7e 41 42 80')));
    expect(shares).to.eql({ zero: 0.125, control: 0.25, ascii: 0.5, high: 0.125 });
  });
});

describe('overview', () => {
  it('tells empty, textual and random parts apart', async () => {
    const bytes = new Uint8Array(3 * 65536).fill(65, 65536);
    bytes.set(randomBytes(65536, 1), 2 * 65536);
    const cells = await overviewOf(new MemorySource(bytes));
    expect([cells[10].shares.zero, cells[10].entropy, cells[128].shares.ascii]).to.eql([1, 0, 1]);
    expect(cells[250].entropy).to.be.above(7.5);
  });

  it('covers a source of any size without a gap', async () => {
    for (const size of [0, 1, 17, 300, 5000, 2 ** 20 + 1]) {
      const cells = await overviewOf(new MemorySource(pattern(size)));
      expect(cells.reduce((end, cell) => (cell.offset === end ? end + cell.length : NaN), 0)).to.equal(size);
    }
  });

  it('reads all of 1 MiB, and samples whatever is larger', async () => {
    for (const size of [2 ** 20, 2 ** 50]) {
      const source = patternSource(size);
      await overviewOf(source);
      expect(source.reads.reduce((sum, { length }) => sum + length, 0)).to.equal(2 ** 20);
      expect(new Set(source.reads.map(({ offset }) => offset)).size).to.equal(256);
      expect(planOverview(source).sampled).to.equal(size > 2 ** 20);
    }
  });

  it('costs a remote source one page for each cell', () => {
    const source = patternSource(10 ** 10, { remote: true, pageSize: 65536 });
    expect(downloadSize(source, planOverview(source).samples)).to.equal(64 * 65536);
    expect(downloadSize(source, [{ offset: 65535, length: 2 }])).to.equal(2 * 65536);
    expect(downloadSize(patternSource(100), [{ offset: 0, length: 100 }])).to.equal(0);
  });
});
