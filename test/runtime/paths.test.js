import { expect } from 'chai';
import { parse } from '../../src/runtime/parse.ts';
import { run } from '../support/parse.js';

describe('a row of a result', () => {
  it('is found by its path, with no other section opened', async () => {
    const script = `registerParser(() => {
      addRow('a', 'folder'); addDetails(() => { addRow('b', 'inner'); addRow('B', 'upper'); });
      addRow('a/b', 'member'); addRow('x', 'first'); addRow('x', 'second');
      addRow('Closed'); addDetails(() => { for (let i = 0; i < 500; i++) addRow(i); });
      addRecords('All', 9000, 1, (index) => ({ value: index }));
      addRow('More'); addDetails(() => addRow('Last', 'late'));
    });`;
    const result = await parse(new Uint8Array(9000), { script });
    const values = {
      'a/b': 'member',
      'a[0]/b': 'inner',
      'a/B': 'upper',
      X: 'first',
      'x[1]': 'second',
      'All/[8999]': '8999',
      Last: 'late',
    };
    for (const [path, value] of Object.entries(values))
      expect((await result.get(path))?.value, path).to.equal(value);
    for (const path of ['', 'x[2]', 'x/y', 'All/[9000]'])
      expect(await result.get(path), path).to.equal(undefined);
    expect(result.rowCount).to.be.below(100);
    result.dispose();
  });

  it('has its number, where its value was given as one', async () => {
    const { rows } = await run(
      `registerParser(() => {
        read(1); addRow('', getSignedDecimalValue()); addRow('', getHexValue()); addRow('', getEnumValue({ 144: 'A (1)' }));
        addRow('', getFlagsValue({ B: 16 })); readBits(8); addRow('', getHexValue()); addRow('', 1.5e300); addRow('', 7n);
        addRow('', 1); setRowValue(2);
        addRow('', '480'); addRow('', 2n ** 60n); addRow('', NaN); addRow('', 1); setRowValue('one');
      });`,
      '90 10',
    );
    expect(rows.map((row) => row.number)).to.eql([
      -112,
      144,
      144,
      144,
      16,
      1.5e300,
      7,
      2,
      ...Array(4).fill(undefined),
    ]);
  });
});
