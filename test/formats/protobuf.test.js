import { expect } from 'chai';
import { fromHex } from '../support/bytes.js';
import { expectForeignBytesMarked } from './checks.js';
import { expectDamageHandled, find, value } from './harness.js';
import { editableNumbers, expectMarks, inspectAs, load, membersOf, reported } from './tree-checks.js';

const bytes = await load('types.pb');

describe('the Protocol Buffers format', () => {
  it('finds the fields that protoc --decode_raw does, with its numbers among their readings', async () => {
    const fields = membersOf(find(await inspectAs('protobuf', bytes), '2').children);
    const lines = [...reported['types.pb'].matchAll(/^ {2}(\d+):? (.*)/gm)];
    expect(fields.map(({ name }) => name)).to.eql(lines.map((line) => line[1]));
    const numbers = lines.flatMap((line, i) => (/^\d/.test(line[2]) ? [[fields[i], line[2]]] : []));
    expect(numbers).to.have.length(6);
    for (const [field, number] of numbers) expect(value(field, 'As unsigned')).to.equal(`${BigInt(number)}`);
  });

  it('guesses what the schema says', async () => {
    const fields = membersOf(find(await inspectAs('protobuf', bytes), '2').children);
    expect(fields.map((field) => field.value)).to.eql([
      '"Mars"',
      '3389.5',
      '686.98',
      '"Phobos"',
      '"Deimos"',
      '[1965, 1969, 4]',
      '-153',
      '9007199254740993',
      '7',
      '49',
      '{1: 1}',
      '[0.5, -1.25, 3]',
      'FF FE 00 80',
      '{1: "Earth"}',
    ]);
    expect(value(fields[9], 'As zigzag')).to.equal('-25');
    expect(value(fields.at(-1), '1', 'As message', '8', 'As unsigned')).to.equal(`${0x68747261}`);
  });

  it('takes a message of one long string for a message, though it is all text', async () =>
    expect(value(await inspectAs('protobuf', fromHex(`0a220a20${'61'.repeat(32)}`)), '1')).to.equal(
      `{1: "${'a'.repeat(32)}"}`,
    ));

  it('lets a fixed number be edited in each reading', async () =>
    expect(await editableNumbers('protobuf', fromHex('0d0000c0bf'))).to.eql([
      '3217031168 at 1+4',
      '-1077936128 at 1+4',
      '-1.5 at 1+4',
    ]));

  it('marks what is not well formed', () =>
    expectMarks('protobuf', {
      '0f': /no wire type 7/,
      '0b 14': /Group 2 ends, but has not begun/,
      '08 ffffffffffffffffffff01': /longer than 10 bytes/,
      '08 ff': /cut short/,
      '0a ffffffffffffffff7f': /cut short/,
    }));

  it('survives cuts and mutations', () =>
    expectDamageHandled('protobuf', bytes, { rounds: 10, mayEndAt: (length) => length === 5 }));

  it('marks bytes of another kind', () => expectForeignBytesMarked('protobuf'));
});
