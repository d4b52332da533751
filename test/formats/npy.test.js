import { expect } from 'chai';
import { expectForeignBytesMarked, GIB, inspectIntact, inspectRemote } from './checks.js';
import { join, little } from './edits.js';
import { expectDamageHandled, find, fixture, inspect, value, warnings, witness } from './harness.js';
import { editableNumbers } from './tree-checks.js';

const reported = await witness('npy');

const npy = (descr, shape, data = []) => {
  const header = `{'descr': ${descr}, 'fortran_order': False, 'shape': ${shape}, }\n`;
  return join('\x93NUMPY\x01\0', little(header.length, 2), header, data);
};

describe('the NumPy format', () => {
  for (const [file, values] of Object.entries(reported)) {
    it(`shows the values that NumPy reads from ${file}, by their indices`, async () => {
      const result = await inspectIntact(await fixture(`npy/${file}`), 'npy');
      const rows = find(result, 'Array').children?.at(-1).children ?? [];
      expect(Object.fromEntries(rows.map((row) => [row.name, row.value]))).to.eql(values);
    });
  }

  it('sums up the type, shape and order, and charts in the right byte order', async () => {
    const array = find(await inspect(await fixture('npy/fortran.npy')), 'Array');
    expect(array.value).to.equal('big-endian int16, 2 × 3 × 4, Fortran order');
    expect(array.children[0].series[0].samples.slice(0, 3)).to.eql([-5, 7, -1]);
  });

  it('opens a record to its fields', async () => {
    const record = find(await inspect(await fixture('npy/records.npy')), 'Array', '[0]');
    expect(record.children.map(({ name }) => name)).to.eql([
      'größe',
      'Padding',
      "it's",
      'pair',
      'inner',
      'Padding',
    ]);
    expect([value(record, 'pair', '[0]'), value(record, 'inner', 'tag')]).to.eql(['1.5', '"ab"']);
  });

  it('reads a header of Python 2, and lets values be edited', async () => {
    const bytes = npy("'>i2'", '(1L,)', [0xff, 0xfe]);
    expect(await editableNumbers('npy', bytes)).to.include(`-2 at ${bytes.length - 2}+2`);
  });

  it('offers a pickle, and an array that follows, as files', async () => {
    expect((await inspect(npy("'|O'", '(1,)', [0x80, 3]))).rows.at(-1)).to.include({
      name: 'array.pickle',
      size: 2,
    });
    const one = npy("'|u1'", '(1,)', [7]);
    expect((await inspect(join(one, one))).rows.at(-1)).to.include({ name: 'next.npy', offset: one.length });
  });

  it('marks a type or a shape that there is not', async () => {
    expect(warnings(await inspect(npy("'<x4'", '(1,)')))).to.eql(['There is no data type <x4']);
    expect(warnings(await inspect(npy("'<f4'", '(-1,)')))).to.eql(['The header has no shape']);
  });

  it('reads one page of a remote array of 8 GiB', async () => {
    const bytes = npy("'<f8'", '(32768, 32768)');
    const { result, sent } = await inspectRemote({
      size: bytes.length + 8 * GIB,
      parts: [{ offset: 0, bytes }],
    });
    expect(result.rows.at(-1)).to.include({ value: 'float64, 32768 × 32768', size: 8 * GIB });
    expect(sent).to.be.at.most(65_536);
  });

  it('survives cuts and mutations', async () =>
    expectDamageHandled('npy', await fixture('npy/records.npy'), { rounds: 10 }));

  it('marks bytes of another kind', () => expectForeignBytesMarked('npy'));
});
