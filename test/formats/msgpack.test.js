import { expect } from 'chai';
import { fromHex } from '../support/bytes.js';
import { expectDamageHandled, find } from './harness.js';
import { editableNumbers, expectMarks, expectTree, inspectAs, load, reported } from './tree-checks.js';

const bytes = await load('types.msgpack');

describe('the MessagePack format', () => {
  it('shows the stream that the msgpack library reads', async () => {
    const result = await inspectAs('msgpack', bytes);
    expectTree({ children: result.rows }, reported['types.msgpack']);
    expect(find(result, '7', '[1]').description).to.equal('extension 6');
  });

  it('shows all digits of a float that is a whole number', async () =>
    expect((await inspectAs('msgpack', fromHex('ca4f800000'))).rows[0].value).to.equal('4294967296'));

  it('lets numbers be edited', async () =>
    expect(await editableNumbers('msgpack', fromHex('ff' + 'cfffffffffffffffff'))).to.include.members([
      '-1 at 0+1',
      '18446744073709551615 at 2+8',
    ]));

  it('marks what is not well formed', () =>
    expectMarks('msgpack', {
      '': /empty/,
      '91 c1': /0xC1/,
      'dd ffffffff 00': /cut short/,
      'd7 ff 00': /7 more bytes/,
    }));

  it('survives cuts and mutations', () =>
    expectDamageHandled('msgpack', bytes, { rounds: 10, mayEndAt: (length) => length === bytes.length - 5 }));
});
