import { expect } from 'chai';
import { HttpSource } from '../../src/sources/http-source.ts';
import { fromHex, joined } from '../support/bytes.js';
import { serve } from '../support/http.js';
import { GIB } from './checks.js';
import { all, expectDamageHandled, find, inspect, value, warnings } from './harness.js';
import {
  editableNumbers,
  expectMarks,
  expectTree,
  inspectAs,
  load,
  membersOf,
  reported,
} from './tree-checks.js';

const bytes = await load('types.cbor');

describe('the CBOR format', () => {
  it('shows the sequence that cbor2 reads', async () =>
    expectTree({ children: (await inspectAs('cbor', bytes)).rows }, reported['types.cbor']));

  it('previews members, and names tags and the pieces of a string', async () => {
    const { rows } = await inspectAs(
      'cbor',
      fromHex('a261610161628202f6' + 'd8206161' + '7f61616162ff' + 'f98000'),
    );
    expect(rows.map((row) => [row.value, row.description])).to.eql([
      ['{a: 1, b: [2, null]}', 'map, 2 entries'],
      ['32("a")', 'tag 32 (URI)'],
      ['("a", "b")', 'indefinite text'],
      ['-0', 'float16'],
    ]);
  });

  it('lets numbers be edited', async () =>
    expect(await editableNumbers('cbor', fromHex('821903e8fa3fc00000'))).to.eql([
      '1000 at 2+2',
      '1.5 at 5+4',
    ]));

  it('marks what is not well formed', () =>
    expectMarks('cbor', {
      '': /empty/,
      '1c': /No value starts with 0x1C/,
      '81 ff': /A break stands where/,
      'bf 01 ff': /A break stands where/,
      '5f 6161 ff': /A piece of bytes cannot be of the type text/,
      '9b ffffffffffffffff 00': /cut short/,
      '5b 7fffffffffffffff': /cut short/,
    }));

  it('survives cuts and mutations', async () => {
    const starts = (await inspect(bytes, { format: 'cbor', deep: false })).rows.map(({ offset }) => offset);
    await expectDamageHandled('cbor', bytes, { rounds: 10, mayEndAt: (length) => starts.includes(length) });
  });
});

describe('a tree of items', () => {
  it('puts members after the first thousand into closed groups', async () => {
    const result = await inspect(joined(fromHex('9909c4'), new Uint8Array(2500)), {
      format: 'cbor',
      deep: false,
    });
    const members = membersOf(result.rows[0].children);
    expect(members.slice(999).map(({ name, offset }) => [name, offset])).to.eql([
      ['[999]', 1002],
      ['[1000…1999]', 1003],
      ['[2000…2499]', 2003],
    ]);
  });

  it('goes on after a member that is too large to measure', async () => {
    // Few but long strings: each that reaches another page counts as many members.
    const string = joined(fromHex('5a00010000'), new Uint8Array(65_536));
    const large = joined(fromHex('a261619900fa'), ...Array(250).fill(string), fromHex('616207' + '08'));
    const result = await inspectAs('cbor', large);
    expect(value(result, 'a', 'More', 'After a', 'b')).to.equal('7');
    expect(value(result, 'After a', 'After [0]', '[1]')).to.equal('8');
    expect(all(result, 'Value').filter(({ size }) => size === 65_536)).to.have.length(250);
  });

  it('stops at 100 levels of any number', async () => {
    const result = await inspect(joined(new Uint8Array(3000).fill(0x81), fromHex('0007')), {
      format: 'cbor',
    });
    expect(result.error).to.equal(undefined);
    expect(warnings(result)).to.eql(['Only 100 levels are shown']);
    expect(result.rows[1].value).to.equal('7');
  });

  it('steps over a remote string of 4 GiB', async () => {
    const parts = [
      { offset: 0, bytes: fromHex('a261615b0000000100000000') },
      { offset: 12 + 4 * GIB, bytes: fromHex('616207') },
    ];
    const file = await serve({ size: 15 + 4 * GIB, parts });
    const result = await inspect(await HttpSource.open(file.url), { format: 'cbor', deep: false });
    expect(find(result, 'b')).to.include({ value: '7', offset: 12 + 4 * GIB });
    expect((await file.stats()).sent).to.be.below(256 * 1024);
  });
});
