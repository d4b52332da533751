import { expect } from 'chai';
import { fromHex } from '../support/bytes.js';
import { expectForeignBytesMarked } from './checks.js';
import { expectDamageHandled, value } from './harness.js';
import { editableNumbers, expectMarks, expectTree, inspectAs, load, reported } from './tree-checks.js';

const bytes = await load('types.bson');

describe('the BSON format', () => {
  it('shows the documents that PyMongo reads from a dump', async () =>
    expectTree({ children: (await inspectAs('bson', bytes)).rows }, reported['types.bson']));

  it('shows code with its scope', async () => {
    const scope = '0c000000' + '107800' + '01000000' + '00';
    const result = await inspectAs(
      'bson',
      fromHex('1e000000' + '0f6100' + '16000000' + '020000006600' + scope + '00'),
    );
    expect([value(result, 'a'), value(result, 'a', 'Code')]).to.eql(['{x: 1}', 'f']);
  });

  it('lets the number behind a date be edited', async () =>
    expect(
      await editableNumbers('bson', fromHex('10000000' + '096100' + 'e803000000000000' + '00')),
    ).to.include('1000 at 7+8'));

  it('marks sizes and ends that do not agree', () =>
    expectMarks('bson', {
      '04000000': /less than the least, 5/,
      '05000000 01': /zero that ends the document is missing/,
      '06000000 00 00': /ends before its size says/,
      '0e000000 026100 03000000 616200': /takes in the zero/,
      '09000000 086100 02 00': /0 or 1/,
      '0e000000 026100 02000000 e900 00': /not valid UTF-8/,
      '08000000 206100 00': /no type 0x20/,
      '0d000000 026100 01000000 61 00': /NUL that ends the string/,
      '0d000000 026100 09000000 00 00': /than its parent has|cut short/,
    }));

  it('survives cuts and mutations', () =>
    expectDamageHandled('bson', bytes, { rounds: 10, mayEndAt: (length) => length === bytes.length - 17 }));

  it('marks bytes of another kind', () => expectForeignBytesMarked('bson'));
});
