import { expect } from 'chai';
import { fromText } from '../support/bytes.js';
import { expectForeignBytesMarked, inspectIntact } from './checks.js';
import { big, join } from './edits.js';
import { expectDamageHandled, find, inspect, value, warnings } from './harness.js';
import { editableNumbers, expectTree, load, membersOf, reported } from './tree-checks.js';

const bytes = await load('types.plist');

/** A file of these objects, whose references are one byte. The first is the top. */
function plist(...objects) {
  let end = 8;
  const offsets = objects.flatMap((object) => big((end += object.length) - object.length, 2));
  const trailer = [...big(0, 6), 2, 1, ...big(objects.length, 8), ...big(0, 8), ...big(end, 8)];
  return join('bplist00', ...objects, offsets, trailer);
}

describe('the binary plist format', () => {
  it('shows the tree that plistlib reads', async () =>
    expectTree(
      find(await inspectIntact(bytes, 'bplist', { overlaps: true }), 'Root'),
      reported['types.plist'],
    ));

  it('points references and offsets to their objects', async () => {
    const result = await inspect(plist([0xd1, 1, 2], join('\x51k'), [0x11, 1, 0]));
    expect(find(result, 'k', 'Key reference').target).to.eql({ offset: 11, length: 2 });
    expect(find(result, 'k', 'Reference').target).to.eql({ offset: 13, length: 3 });
    expect(find(result, 'Offset table', '[2]').target).to.eql({ offset: 13, length: 3 });
  });

  it('lists each object at its bytes, also one that nothing refers to', async () => {
    const { children } = find(
      await inspect(plist([0xa1, 2], join('\x51k'), [0x09])),
      'In the order of the file',
    );
    expect(children.map((row) => `${row.offset} ${row.value}`)).to.eql(['8 1 entry', '10 "k"', '12 true']);
  });

  it('lets numbers be edited', async () =>
    expect(await editableNumbers('bplist', plist([0x11, 1, 0]))).to.include('256 at 9+2'));

  it('marks a circle and a reference to nothing, and goes on', async () => {
    const result = await inspect(plist([0xa3, 1, 9, 2], [0xa1, 0], [0x09]));
    expect(warnings(find(result, 'Root'))).to.eql([
      'A circle: object 0 contains itself',
      'There is no object 9 among 3',
    ]);
    expect(value(result, 'Root', '[2]')).to.equal('true');
  });

  it('does not unfold containers that are shared at each of 60 levels', async () => {
    const levels = Array.from({ length: 60 }, (_, i) => [0xa2, i + 1, i + 1]);
    const result = await inspect(plist(...levels, [0x09]), { limits: { rows: 20_000 } });
    expect([result.error, warnings(result)]).to.eql([undefined, []]);
  });

  it('puts a long array into closed groups', async () => {
    const result = await inspect(plist([0xaf, 0x11, ...big(2500, 2), ...Array(2500).fill(1)], [0x09]), {
      deep: false,
    });
    expect(membersOf(find(result, 'Root').children).map(({ name }) => name)).to.eql([
      '[0…999]',
      '[1000…1999]',
      '[2000…2499]',
    ]);
  });

  it('survives cuts and mutations', () => expectDamageHandled('bplist', bytes, { rounds: 10 }));

  it('leaves text alone', async () =>
    expect((await inspect(fromText('bplist00 is its signature.\n'))).format).to.equal(null));

  it('marks bytes of another kind', () => expectForeignBytesMarked('bplist'));
});
