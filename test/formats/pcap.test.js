import { expect } from 'chai';
import { fromHex } from '../support/bytes.js';
import { packetsOf, repeated, testCaptures, readToTheEnd } from './capture-checks.js';
import { inspectRemote, expectForeignBytesMarked, warningsAfter } from './checks.js';
import { join, little } from './edits.js';
import { find, fixture, inspect, warnings, witness } from './harness.js';

const reported = await witness('pcap');
const ethernet = await fixture('pcap/ethernet.pcap');
const intact = await inspect(ethernet);

/** Parses a capture of some packets, given in hex, and expects no mark. */
async function captured(linkType, ...packets) {
  const records = packets
    .map(fromHex)
    .map((packet) => join(little(1714564800, 8), little(packet.length, 4), little(packet.length, 4), packet));
  const result = await inspect(join(ethernet.subarray(0, 20), little(linkType, 4), ...records));
  expect(warnings(result)).to.deep.equal([]);
  return packetsOf(result);
}

describe('the pcap format', () => {
  testCaptures('pcap', reported);

  it('sums up each packet on its closed row', () => {
    expect([0, 2, 5, 9, 14].map((i) => packetsOf(intact)[i].value)).to.deep.equal([
      'ARP 192.0.2.1 asks for 192.0.2.254',
      'UDP 192.0.2.1:50000 → 198.51.100.2:53',
      'TCP [SYN, ACK] 198.51.100.2:80 → 192.0.2.1:49152',
      'TCP [SYN] [2001:db8::1]:49153 → [2001:db8:0:1::2]:443',
      'IP fragment 192.0.2.1 → 198.51.100.2 at 24',
    ]);
  });

  it('does not take the protocol of a cooked header for the length of a frame', async () => {
    const blank = '00'.repeat(8);
    const packets = [
      ...(await captured(113, `0001 0118 0000 ${blank} 000c ${blank}`, `0000 0338 0000 ${blank} 0004`)),
      ...(await captured(276, '0004 0000 00000001 0001 02 06 00005e0053010000')),
    ];
    expect(packets.map(({ value }) => value)).to.deep.equal([
      'CAN',
      'Netlink',
      'IEEE 802.2 LLC from 00:00:5e:00:53:01',
    ]);
    expect(find(packets[0], 'Type')).to.include({ value: 'CAN (0x000C)', offset: 54, size: 2 });
  });

  it('does not give the ID of a VLAN to the protocol in it', async () => {
    const [packet] = await captured(1, `${'02'.repeat(12)} 8100 000b 8847 00000140`);
    expect(packet.value).to.equal('MPLS in VLAN 11');
  });

  it('reads an ICMPv6 message of fewer than eight bytes', async () => {
    const loopback = `${'00'.repeat(15)}01`;
    const [packet] = await captured(101, `60000000 0006 3a 40 ${loopback} ${loopback} 9b00 64bd 0000`);
    expect(find(packet, 'ICMPv6', 'Checksum').value).to.equal('0x64BD (correct)');
  });

  it('goes on after an empty packet', async () => {
    expect(await captured(147, '', '01')).to.have.length(2);
  });

  it('tells the padding of a short frame from a payload', () => {
    expect(find(intact, 'Packet 6').children.at(-1)).to.include({ name: 'Frame trailer', size: 6 });
  });

  for (const layer of ['IPv4', 'TCP']) {
    it(`gives the right value for a wrong ${layer} checksum`, async () => {
      const { offset, value } = find(intact, 'Packet 7', layer, 'Checksum');
      expect(await warningsAfter('pcap', ethernet, offset, [1, 2])).to.equal(
        `Wrong checksum: the data gives ${value.slice(0, 6)}`,
      );
    });
  }

  it('does not mark a checksum that was left to the network card', async () => {
    const { offset } = find(intact, 'Packet 10', 'TCP', 'Checksum');
    // The words of the two addresses, the protocol and the length.
    const sum = 2 * (0x2001 + 0xdb8) + 1 + 1 + 2 + 6 + 20;
    expect(await warningsAfter('pcap', ethernet, offset, [sum >> 8, sum & 255])).to.equal('');
  });

  it('marks the packet whose IP length is wrong, and goes on', async () => {
    const changed = ethernet.with(find(intact, 'Packet 3', 'Total length').offset, 9);
    const packets = packetsOf(await inspect(changed, { deep: false }));
    expect(packets[2].warning).to.match(/^IPv4 states a payload of \d+ bytes, but 37 were sent$/);
    expect(packets).to.have.length(15);
  });

  it('stops at zeros after the last packet', async () => {
    const result = await inspect(new Blob([ethernet, new Uint8Array(100_000)]));
    expect(warnings(result)).to.deep.equal(['There are zeros in place of packet 16']);
    expect(result.rows.at(-1)).to.include({ offset: ethernet.length, size: 100_000 });
  });

  it('counts a million packets into groups, and marks a cut in the last', async () => {
    const { passes, rows } = await readToTheEnd(repeated(ethernet, intact, 5, 1_000_000).slice(0, -1));
    expect(passes).to.equal(3);
    expect(rows.at(-2).name).to.match(/^Packets \d+–999999$/);
    expect(rows.at(-1)).to.include({
      name: 'Packet 1000000',
      warning: 'The file is cut short: this needs 1 more byte',
    });
  });

  it('counts two million packets in one pass at most', async () => {
    const { passes, rows } = await readToTheEnd(repeated(ethernet, intact, 0, 2_200_000));
    expect(passes).to.equal(4);
    expect(rows.at(-1).name).to.match(/^Packets \d+–2200000$/);
  });

  it('shows the first packets of a capture on a server, without downloading it', async () => {
    const bytes = await repeated(ethernet, intact, 5, 200_000).bytes();
    const { result, sent } = await inspectRemote({ bytes });
    expect(packetsOf(result)).to.have.length.above(500);
    expect(result.rows.at(-1).name).to.match(/^Packets from /);
    // Where replays are slow, up to a MiB is read ahead.
    expect(sent).to.be.below(Math.min(2 ** 21, bytes.length / 5));
  });

  it('marks bytes of another kind', () => expectForeignBytesMarked('pcap'));
});
