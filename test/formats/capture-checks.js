import { expect } from 'chai';
import { ROOT } from '../../src/runtime/field-batch.ts';
import { openSections } from '../../src/runtime/open-sections.ts';
import { ParseSession } from '../../src/runtime/parse-session.ts';
import { toSource } from '../../src/sources/to-source.ts';
import { inspectIntact } from './checks.js';
import { expectDamageHandled, find, fixture, flatten } from './harness.js';

/** Wireshark's names for the fields, and the rows that show them. */
const FIELDS = {
  'frame.len': ['Original length'],
  'eth.src': ['Ethernet', 'Source'],
  'eth.dst': ['Ethernet', 'Destination'],
  'vlan.id': ['VLAN', 'ID'],
  'ip.src': ['IPv4', 'Source'],
  'ip.dst': ['IPv4', 'Destination'],
  'ip.ttl': ['IPv4', 'Time to live'],
  'ip.len': ['IPv4', 'Total length'],
  'ip.frag_offset': ['IPv4', 'Fragment offset'],
  'ipv6.src': ['IPv6', 'Source'],
  'ipv6.dst': ['IPv6', 'Destination'],
  'ipv6.hlim': ['IPv6', 'Hop limit'],
  'tcp.srcport': ['TCP', 'Source port'],
  'tcp.dstport': ['TCP', 'Destination port'],
  'tcp.seq_raw': ['TCP', 'Sequence number'],
  'tcp.ack_raw': ['TCP', 'Acknowledgment number'],
  'tcp.window_size_value': ['TCP', 'Window'],
  'tcp.options.mss_val': ['TCP', 'Maximum segment size'],
  'udp.srcport': ['UDP', 'Source port'],
  'udp.dstport': ['UDP', 'Destination port'],
  'udp.length': ['UDP', 'Length'],
  'icmp.seq': ['ICMP', 'Sequence number'],
  'arp.src.proto_ipv4': ['ARP', 'Sender address'],
};
const CHECKSUMS = { ip: 'IPv4', tcp: 'TCP', udp: 'UDP', icmp: 'ICMP', icmpv6: 'ICMPv6' };

export const packetsOf = (result) => result.rows.filter(({ name }) => /^Packet \d/.test(name));

function expectPacket(packet, fields) {
  const cut = flatten(packet).find(({ description }) => description === 'Only its start was captured')?.name;
  for (const [field, value] of Object.entries(fields)) {
    const layer = field.endsWith('.status') ? CHECKSUMS[field.split('.')[0]] : undefined;
    if (cut && cut === (layer ?? FIELDS[field]?.[0])) continue;
    const what = `${field} of ${packet.name}`;
    if (layer) {
      expect(find(packet, layer, 'Checksum').value.endsWith('(correct)'), what).to.equal(value === '1');
    } else if (field !== 'frame.time_epoch')
      expect(find(packet, ...FIELDS[field]).value, what).to.equal(value);
    else if (find(packet, /^(Time|Block type)$/).description !== 'Simple packet') {
      const [date, time, fraction] = find(packet, 'Time').value.split(/[ .]/);
      expect(`${Date.parse(`${date}T${time}Z`) / 1000}.${fraction.padEnd(9, '0')}`, what).to.equal(value);
    }
  }
}

/** Declares the tests that pcap and pcapng share. */
export function testCaptures(format, reported) {
  for (const [name, expected] of Object.entries(reported)) {
    it(`shows the fields that tshark reports of ${name}`, async () => {
      const packets = packetsOf(
        await inspectIntact(await fixture(`${format}/${name}`), format, { overlaps: true }),
      );
      expect(packets).to.have.length(expected.length);
      packets.forEach((packet, i) => expectPacket(packet, expected[i]));
    });

    it(`survives cuts and mutations of ${name}`, async () => {
      const bytes = await fixture(`${format}/${name}`);
      const ends = (await inspectIntact(bytes, format, { overlaps: true })).rows.map(
        ({ offset, size }) => offset + size,
      );
      await expectDamageHandled(format, bytes, { rounds: 10, mayEndAt: (length) => ends.includes(length) });
    });
  }
}

/** A capture with the header of another, and its packet at an index repeated. */
export function repeated(bytes, result, index, count) {
  const packets = packetsOf(result);
  const { offset, size } = packets[index];
  const block = new Blob(Array(1000).fill(bytes.subarray(offset, offset + size)));
  return new Blob([bytes.subarray(0, packets[0].offset), ...Array(count / 1000).fill(block)]);
}

/** Opens the section that holds the rest of a capture until there is none, and gives the rows of the last pass. */
export async function readToTheEnd(input) {
  const session = new ParseSession(toSource(input), { path: '/file' });
  const { store } = session;
  await session.started;
  for (let parent = ROOT, passes = 1; ; passes++) {
    const rows = store.children(parent).map((id) => store.field(id));
    if (!rows.at(-1).name.startsWith('Packets from')) {
      session.dispose();
      expect(store.errors).to.eql([]);
      return { passes, rows };
    }
    parent = store.children(parent).at(-1);
    await openSections(session, [parent]);
  }
}
