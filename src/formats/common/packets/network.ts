import { bits, counted, hex, named, next, nextAt, opaque, uint } from '../fields.js';
import { address, addressAt, checksum, sumAt } from './layer.js';
import type { Header, Payload, Protocol } from './layer.js';
import { IP_PROTOCOLS } from './names.js';
import { ICMP, ICMPV6, TCP, UDP } from './transport.js';

const ROUTING = 43;
const FRAGMENT = 44;

function carried(protocol: number): Protocol | undefined {
  if ([0, ROUTING, FRAGMENT, 60].includes(protocol)) return extensionHeader(protocol);
  return { 1: ICMP, 4: IPV4, 6: TCP, 17: UDP, 41: IPV6, 58: ICMPV6 }[protocol];
}

/** What IPv4 and IPv6 share. The two addresses lie side by side at `at`. */
function ipHeader(size: number, at: number, addressSize: number, protocol: number, sentSize: number): Header {
  const [source, destination] = [addressAt(at, addressSize), addressAt(at + addressSize, addressSize)];
  const value = `${source} → ${destination}`;
  return {
    size,
    value,
    summary: `${IP_PROTOCOLS[protocol] ?? `IP protocol ${protocol}`} ${value}`,
    passes: { source, destination, sentSize, pseudoHeader: sumAt(at, 2 * addressSize, protocol) },
    next: carried(protocol),
  };
}

/** Only the first fragment has the next header, and no fragment has all that its checksum covers. */
function asFragment(
  header: Header,
  start: number,
  more: boolean,
  { source, destination }: Partial<Payload>,
): Header {
  if (start === 0 && !more) return header;
  return {
    ...header,
    summary: `IP fragment ${source} → ${destination} at ${start}`,
    passes: { ...header.passes, pseudoHeader: undefined },
    next: start === 0 ? header.next : undefined,
  };
}

function showTrafficClass(): void {
  bits('DSCP', 6, 'Class of service');
  bits('ECN', 2, 'Congestion notice');
}

export const IPV4: Protocol = {
  name: 'IPv4',
  leastSize: 20,
  peek({ offset, sentSize }) {
    const size = (nextAt(offset, 1) & 15) * 4;
    // The length is 0 where the network card is left to cut the packet into segments.
    const total = nextAt(offset + 2, 2) || sentSize;
    const fragment = nextAt(offset + 6, 2);
    const header = ipHeader(size, offset + 12, 4, nextAt(offset + 9, 1), total - size);
    return asFragment(header, (fragment & 0x1fff) * 8, (fragment & 0x2000) !== 0, header.passes!);
  },
  show(payload, size) {
    if (bits('Version', 4) !== 4) warn('The version should be 4');
    bits('Header length', 4, counted(size, 'byte'));
    showTrafficClass();
    uint('Total length', 2);
    hex('Identification', 2);
    readBits(3);
    addRow('Flags', getFlagsValue({ DF: 2, MF: 1 }), 'Don’t fragment, more fragments');
    bits('Fragment offset', 13, 'In units of 8 bytes');
    uint('Time to live', 1);
    named('Protocol', 1, IP_PROTOCOLS);
    checksum({ ...payload, sentSize: size }, 0);
    address('Source', 4);
    address('Destination', 4);
    opaque('Options', size - 20);
  },
};

export const IPV6: Protocol = {
  name: 'IPv6',
  leastSize: 40,
  peek({ offset, sentSize }) {
    const length = nextAt(offset + 4, 2) || sentSize - 40;
    return ipHeader(40, offset + 8, 16, next(1), length);
  },
  show() {
    if (bits('Version', 4) !== 6) warn('The version should be 6');
    showTrafficClass();
    bits('Flow label', 20);
    uint('Payload length', 2);
    named('Next header', 1, IP_PROTOCOLS);
    uint('Hop limit', 1);
    address('Source', 16);
    address('Destination', 16);
  },
};

function extensionHeader(kind: number): Protocol {
  return {
    name: IP_PROTOCOLS[kind]!,
    leastSize: 8,
    peek(payload) {
      const [protocol, length, word] = [nextAt(payload.offset, 1), next(1), next(2)];
      const size = kind === FRAGMENT ? 8 : (length + 1) * 8;
      // Checksums are made with the last protocol, and with the last address of a route.
      const sum = kind === ROUTING ? undefined : payload.pseudoHeader;
      const passes = { pseudoHeader: sum === undefined ? sum : sum + 0xffff - kind + protocol };
      const header = { size, value: counted(size, 'byte'), passes, next: carried(protocol) };
      return kind === FRAGMENT ? asFragment(header, word & 0xfff8, (word & 1) !== 0, payload) : header;
    },
    show(_payload, size) {
      named('Next header', 1, IP_PROTOCOLS);
      if (kind !== FRAGMENT) {
        uint('Length', 1, 'In units of 8 bytes, less one');
        return opaque('Data', size - 2);
      }
      hex('Reserved', 1);
      bits('Fragment offset', 13, 'In units of 8 bytes');
      bits('Reserved', 2);
      bits('More fragments', 1);
      hex('Identification', 4);
    },
  };
}

export const ARP: Protocol = {
  name: 'ARP',
  leastSize: 8,
  peek({ offset }) {
    const [hardware, protocol, operation] = [nextAt(offset + 4, 1), next(1), next(2)];
    const sender = addressAt(offset + 8 + hardware, protocol);
    const value =
      operation === 2
        ? `${sender} is at ${addressAt(offset + 8, hardware)}`
        : `${sender} asks for ${addressAt(offset + 8 + 2 * hardware + protocol, protocol)}`;
    return { size: 8 + 2 * (hardware + protocol), value, summary: `ARP ${value}`, passes: { sentSize: 0 } };
  },
  show() {
    named('Hardware type', 2, { 1: 'Ethernet' });
    hex('Protocol type', 2);
    const [hardware, protocol] = [uint('Hardware size', 1), uint('Protocol size', 1)];
    named('Operation', 2, { 1: 'Request', 2: 'Reply' });
    for (const side of ['Sender', 'Target']) {
      address(`${side} hardware`, hardware);
      address(`${side} address`, protocol);
    }
  },
};
