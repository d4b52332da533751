import { bits, counted, dump, hex, named, nextAt, opaque, uint } from '../fields.js';
import { showPart, type Part } from '../parts.js';
import { address, addressAt, type Header, type Payload, type Protocol } from './layer.js';
import { COOKED_DIRECTIONS, COOKED_TYPES, ETHER_TYPES, LINK_TYPES } from './names.js';
import { ARP, IPV4, IPV6 } from './network.js';

const MOST_LAYERS = 16;
/** Below this, Ethernet's type field is the length of an IEEE 802.3 frame. */
const FIRST_ETHER_TYPE = 0x600;
const NETLINK_HARDWARE = 824;

/** The field of a link header that says what follows it. */
interface TypeField {
  type: number;
  name?: string;
}

function etherTypeAt(offset: number): TypeField {
  const type = nextAt(offset, 2);
  return { type, name: type < FIRST_ETHER_TYPE ? 'IEEE 802.3' : ETHER_TYPES[type] };
}

/** In a cooked header, a small number is no length: it is a protocol of Linux, or a family of Netlink. */
function cookedTypeAt(offset: number, hardwareAt: number): TypeField {
  const [hardware, type] = [nextAt(hardwareAt, 2), nextAt(offset, 2)];
  return {
    type,
    name: hardware === NETLINK_HARDWARE ? 'Netlink' : (COOKED_TYPES[type] ?? ETHER_TYPES[type]),
  };
}

function linkHeader(size: number, { type, name }: TypeField, value: string, place = value): Header {
  const next = { 0x0800: IPV4, 0x0806: ARP, 0x8100: VLAN, 0x86dd: IPV6, 0x88a8: VLAN }[type];
  const summary = `${name ?? `Type 0x${convertToHexString(type, 4)}`} ${place}`.trim();
  return { size, value, summary, next };
}

/** Shows a type field that has just been read. */
function showType({ type, name = 'Unknown' }: TypeField): void {
  addRow('Type', `${name} (0x${convertToHexString(type, 4)})`);
}

const ETHERNET: Protocol = {
  name: 'Ethernet',
  leastSize: 14,
  peek: ({ offset }) =>
    linkHeader(14, etherTypeAt(offset + 12), `${addressAt(offset + 6, 6)} → ${addressAt(offset, 6)}`),
  show({ offset }) {
    address('Destination', 6);
    address('Source', 6);
    showType(etherTypeAt(offset + 12));
  },
};

const VLAN: Protocol = {
  name: 'VLAN',
  leastSize: 4,
  peek({ offset }) {
    const id = nextAt(offset, 2) & 0xfff;
    return linkHeader(4, etherTypeAt(offset + 2), `ID ${id}`, `in VLAN ${id}`);
  },
  show({ offset }) {
    bits('Priority', 3);
    bits('Drop eligible', 1);
    bits('ID', 12);
    showType(etherTypeAt(offset + 2));
  },
};

const cookedSender = (at: number, size: number): string =>
  size > 0 ? `from ${addressAt(at, Math.min(size, 8))}` : '';

const COOKED: Protocol = {
  name: 'Linux cooked',
  leastSize: 16,
  peek: ({ offset }) =>
    linkHeader(16, cookedTypeAt(offset + 14, offset + 2), cookedSender(offset + 6, nextAt(offset + 4, 2))),
  show({ offset }) {
    named('Direction', 2, COOKED_DIRECTIONS);
    uint('Hardware type', 2);
    uint('Address length', 2);
    opaque('Address', 8);
    showType(cookedTypeAt(offset + 14, offset + 2));
  },
};

const COOKED_2: Protocol = {
  name: 'Linux cooked v2',
  leastSize: 20,
  peek: ({ offset }) =>
    linkHeader(20, cookedTypeAt(offset, offset + 8), cookedSender(offset + 12, nextAt(offset + 11, 1))),
  show({ offset }) {
    showType(cookedTypeAt(offset, offset + 8));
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
  return { name, offset, size, value: counted(size, 'byte'), parse: () => dump(offset, size) };
}

export interface Packet {
  summary: string;
  /** The first fault in its headers. */
  warning?: string;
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
        part.warning = `The ${layer.name} header cannot have only ${needed} bytes`;
      else if (needed > outer.sentSize) part.warning = `The packet ends inside its ${layer.name} header`;
      else part.description = 'Only its start was captured';
      parts.push(part);
      payload = { ...outer, offset: outer.end };
      break;
    }
    const parse = (): void => layer.show(outer, header.size);
    const part: Part = {
      name: layer.name,
      offset: outer.offset,
      size: header.size,
      value: header.value,
      parse,
    };
    const left = outer.sentSize - header.size;
    payload = { ...outer, offset: outer.offset + header.size, sentSize: left, ...header.passes };
    if (payload.sentSize < 0 || payload.sentSize > left) {
      part.warning = `${layer.name} states a payload of ${payload.sentSize} bytes, but ${left} were sent`;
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
    warning: parts.find((part) => part.warning)?.warning,
    showLayers() {
      setEndianness('big');
      setBitOrder('msb');
      parts.forEach((part) => showPart(part));
    },
  };
}
