import { expect } from 'chai';
import { repeated, testCaptures, readToTheEnd } from './capture-checks.js';
import { expectForeignBytesMarked, warningsAfter } from './checks.js';
import { find, fixture, inspect, witness } from './harness.js';

const reported = await witness('pcapng');
const ethernet = await fixture('pcapng/ethernet.pcapng');
const intact = await inspect(ethernet);

describe('the pcapng format', () => {
  testCaptures('pcapng', reported);

  it('shows the comments of the capture and of a packet', () => {
    expect(find(intact, 'Section header', 'Comment').value).to.equal('Synthetic packets');
    expect(find(intact, 'Packet 3', 'Comment').value).to.equal('A question');
  });

  it('gives each section its own byte order and interfaces', async () => {
    const result = await inspect(await fixture('pcapng/two-sections.pcapng'));
    const valuesOf = (name) => result.rows.filter((row) => row.name === name).map(({ value }) => value);
    expect(valuesOf('Section header')).to.deep.equal(['pcapng 1.0, big-endian', 'pcapng 1.0, little-endian']);
    expect(valuesOf('Interface 0')).to.deep.equal(['eth0, Ethernet', 'eth0, Raw IP']);
    expect(find(result, 'IPv4 name').value).to.equal('192.0.2.1 a.example');
    expect(find(result, 'Interface statistics', 'Received').value).to.equal('2');
  });

  it('marks a block whose two lengths differ, and a packet from an unknown interface', async () => {
    const { offset, size } = find(intact, 'Packet 1');
    expect(await warningsAfter('pcapng', ethernet, offset + size - 4, [8])).to.equal(
      `The block starts with length ${size} and ends with 8`,
    );
    expect(await warningsAfter('pcapng', ethernet, offset + 8, [3])).to.equal(
      'No block before it describes interface 3',
    );
  });

  it('marks a section of a version that it does not know', async () => {
    expect(await warningsAfter('pcapng', ethernet, 12, [2])).to.match(/^Only version 1 is defined/);
  });

  it('gives no time of day for a time that is past any date', async () => {
    const { offset } = find(intact, 'Packet 1', 'Time');
    const packet = find(await inspect(ethernet.slice().fill(0xff, offset, offset + 8)), 'Packet 1');
    expect(find(packet, 'Time').value).to.equal('18446744073709 (no date)');
    expect(packet.description ?? '').to.equal('');
  });

  it('counts a million packets into groups', async () => {
    const { rows } = await readToTheEnd(repeated(ethernet, intact, 5, 1_000_000));
    expect(rows.at(-1).name).to.match(/^Packets \d+–1000000$/);
  });

  it('does not name a group after packets that it does not have', async () => {
    const { offset, size } = find(intact, 'Interface 0');
    const blocks = Array(1000).fill(ethernet.subarray(offset, offset + size));
    const { rows } = await inspect(new Blob([ethernet, ...blocks]), { deep: false });
    expect(rows.at(-1)).to.include({ name: 'Other blocks', size: 17 * size });
  });

  it('marks bytes of another kind', () => expectForeignBytesMarked('pcapng'));
});
