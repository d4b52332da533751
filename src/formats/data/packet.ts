import { bits, counted, dump, hex, named, nextAt, opaque, uint } from '../common/fields.js';
import { showPart, type Part } from './layout.js';
import { address, addressAt, type Header, type Payload, type Protocol } from './packet-layer.js';
import { COOKED_DIRECTIONS, ETHER_TYPES, LINK_TYPES } from './packet-names.js';
import { ARP, IPV4, IPV6 } from './packet-network.js';

const MOST_LAYERS = 16;
/** Below this, Ethernet's type field is the length of an IEEE 802.3 frame. */
const FIRST_ETHER_TYPE = 0x600;

const etherTypeName = (type: number): string =>
  ETHER_TYPES[type] ?? (type < FIRST_ETHER_TYPE ? 'IEEE 802.3' : 'Unknown');

function linkHeader(size: number, typeAt: number, value: string): Header {
  const type = nextAt(typeAt, 2);
  const next = { 0x0800: IPV4, 0x0806: ARP, 0x8100: VLAN, 0x86dd: IPV6, 0x88a8: VLAN }[type];
  const name = ETHER_TYPES[type] ?? `Type 0x${convertToHexString(type, 4)}`;
  return { size, value, summary: `${type < FIRST_ETHER_TYPE ? etherTypeName(type) : name} ${value}`, next };
}

function showEtherType(): void {
  read(2);
  addRow('Type', `${etherTypeName(getNumberValue())} (0x${convertToHexString(getNumberValue(), 4)})`);
}

const ETHERNET: Protocol = {
  name: 'Ethernet',
  leastSize: 14,
  peek: ({ offset }) => linkHeader(14, offset + 12, `${addressAt(offset + 6, 6)} → ${addressAt(offset, 6)}`),
  show() {
    address('Destination', 6);
    address('Source', 6);
    showEtherType();
  },
};

const VLAN: Protocol = {
  name: 'VLAN',
  leastSize: 4,
  peek: ({ offset }) => linkHeader(4, offset + 2, `ID ${nextAt(offset, 2) & 0xfff}`),
  show() {
    bits('Priority', 3);
    bits('Drop eligible', 1);
    bits('ID', 12);
    showEtherType();
  },
};

const cookedSender = (at: number, size: number): string => `from ${addressAt(at, Math.min(size, 8))}`;

const COOKED: Protocol = {
  name: 'Linux cooked',
  leastSize: 16,
  peek: ({ offset }) => linkHeader(16, offset + 14, cookedSender(offset + 6, nextAt(offset + 4, 2))),
  show() {
    named('Direction', 2, COOKED_DIRECTIONS);
    uint('Hardware type', 2);
    uint('Address length', 2);
    opaque('Address', 8);
    showEtherType();
  },
};

const COOKED_2: Protocol = {
  name: 'Linux cooked v2',
  leastSize: 20,
  peek: ({ offset }) => linkHeader(20, offset, cookedSender(offset + 12, nextAt(offset + 11, 1))),
  show() {
    showEtherType();
    hex('Reserved', 2);
    uint('Interface index', 4);
    uint('Hardware type', 2);
    named('Direction', 1, COOKED_DIRECTIONS);
    uint('Address length', 1);
    opaque('Address', 8);
  },
};

const ipAt = (offset: number, end: number): Protocol | undefined =>
  offset < end ? { 4: IPV4, 6: IPV6 }[nextAt(offset, 1) >> 4] : undefined;

const LOOPBACK: Protocol = {
  name: 'Loopback',
  leastSize: 4,
  // The family's numbers and byte order depend on the host, so the IP header speaks for itself.
  peek: ({ offset, end }) => ({ size: 4, value: '', next: ipAt(offset + 4, end) }),
  show: () => opaque('Address family', 4),
};

const LINKS: Record<number, Protocol> = {
  0: LOOPBACK,
  1: ETHERNET,
  108: LOOPBACK,
  113: COOKED,
  276: COOKED_2,
};
const RAW_LINKS = [12, 14, 101, 228, 229];

function bytesPart(name: string, offset: number, end: number): Part {
  const size = end - offset;
  return { name, offset, size, value: counted(size, 'byte'), details: () => dump(offset, size) };
}

export interface Packet {
  summary: string;
  /** The first fault in its headers. */
  problem?: string;
  showLayers(): void;
}

/** Finds the headers in a captured packet. It leaves the byte order big-endian, as the network has it. */
export function dissect(linkType: number, offset: number, size: number, sentSize: number): Packet {
  setEndianness('big');
  setBitOrder('msb');
  const end = Math.min(offset + size, getFileSize());
  const parts: Part[] = [];
  let summary = LINK_TYPES[linkType] ?? `Link type ${linkType}`;
  let payload: Payload = { offset, end, sentSize: Math.max(size, sentSize) };
  let protocol = RAW_LINKS.includes(linkType) ? ipAt(offset, end) : LINKS[linkType];

  while (protocol && parts.length < MOST_LAYERS) {
    const [layer, outer] = [protocol, payload];
    const room = outer.end - outer.offset;
    const header = room >= layer.leastSize ? layer.peek(outer) : undefined;
    if (!header || header.size > room || header.size < layer.leastSize) {
      const part = bytesPart(layer.name, outer.offset, outer.end);
      const needed = header?.size ?? layer.leastSize;
      if (needed < layer.leastSize)
        part.problem = `The ${layer.name} header cannot have only ${needed} bytes`;
      else if (needed > outer.sentSize) part.problem = `The packet ends inside its ${layer.name} header`;
      else part.description = 'Only its start was captured';
      parts.push(part);
      payload = { ...outer, offset: outer.end };
      break;
    }
    const details = (): void => layer.show(outer, header.size);
    const part: Part = {
      name: layer.name,
      offset: outer.offset,
      size: header.size,
      value: header.value,
      details,
    };
    const left = outer.sentSize - header.size;
    payload = { ...outer, offset: outer.offset + header.size, sentSize: left, ...header.passes };
    if (payload.sentSize < 0 || payload.sentSize > left) {
      part.problem = `${layer.name} states a payload of ${payload.sentSize} bytes, but ${left} were sent`;
      payload.sentSize = left;
    }
    payload.end = Math.min(outer.end, payload.offset + payload.sentSize);
    parts.push(part);
    summary = header.summary ?? summary;
    protocol = header.next;
  }

  if (payload.offset < payload.end) parts.push(bytesPart('Payload', payload.offset, payload.end));
  if (payload.end < end) parts.push(bytesPart('Frame trailer', payload.end, end));
  return {
    summary,
    problem: parts.find((part) => part.problem)?.problem,
    showLayers() {
      setEndianness('big');
      setBitOrder('msb');
      parts.forEach(showPart);
    },
  };
}
