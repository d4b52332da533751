import { bits, counted, hex, named, next, nextAt, position, select, uint } from '../fields.js';
import { showPart } from '../parts.js';
import { hexAt } from '../peek.js';
import { checksum, type Payload, type Protocol } from './layer.js';
import { ICMP_TYPES, ICMPV6_TYPES, PORTS, TCP_FLAGS, TCP_OPTIONS } from './names.js';

const endpoint = (host = '', port: number): string =>
  host.includes(':') ? `[${host}]:${port}` : `${host}:${port}`;

function portsOf({ offset, source, destination }: Payload): { ports: string; route: string } {
  const [from, to] = [nextAt(offset, 2), next(2)];
  return { ports: `${from} → ${to}`, route: `${endpoint(source, from)} → ${endpoint(destination, to)}` };
}

function showPorts(): void {
  for (const name of ['Source port', 'Destination port']) {
    read(2);
    addRow(name, getDecimalValue(), PORTS[getNumberValue()]);
  }
}

const withLength = ({ pseudoHeader, sentSize }: Payload): number | undefined =>
  pseudoHeader === undefined ? undefined : pseudoHeader + sentSize;

function tcpOptionValue(kind: number, offset: number, size: number): string {
  if ((kind === 2 && size === 2) || (kind === 3 && size === 1)) return String(nextAt(offset, size));
  if (kind !== 5 && kind !== 8) return hexAt(offset, size);
  select(offset, size);
  return getData(4).join(', ');
}

function showTcpOptions(end: number): void {
  for (let offset = position(); offset < end; offset = position()) {
    const kind = next(1);
    const name = TCP_OPTIONS[kind] ?? `Option ${kind}`;
    if (kind < 2) {
      showPart({ name, offset, size: kind === 0 ? end - offset : 1 });
      continue;
    }
    const size = offset + 1 < end ? next(1) : 0;
    if (size < 2 || offset + size > end) throw `The option “${name}” does not fit in the header`;
    showPart({ name, offset, size, value: tcpOptionValue(kind, offset + 2, size - 2) });
  }
}

export const TCP: Protocol = {
  name: 'TCP',
  leastSize: 20,
  peek(payload) {
    const { ports, route } = portsOf(payload);
    const word = nextAt(payload.offset + 12, 2);
    const set = Object.entries(TCP_FLAGS).flatMap(([name, mask]) => (word & mask ? name : []));
    const flags = `[${set.join(', ')}]`;
    return { size: (word >> 12) * 4, value: `${ports} ${flags}`, summary: `TCP ${flags} ${route}` };
  },
  show(payload, size) {
    showPorts();
    uint('Sequence number', 4);
    uint('Acknowledgment number', 4);
    bits('Header length', 4, counted(size, 'byte'));
    readBits(12);
    addRow('Flags', getFlagsValue(TCP_FLAGS));
    uint('Window', 2);
    checksum(payload, withLength(payload));
    uint('Urgent pointer', 2);
    showTcpOptions(payload.offset + size);
  },
};

export const UDP: Protocol = {
  name: 'UDP',
  leastSize: 8,
  peek(payload) {
    const { ports, route } = portsOf(payload);
    return { size: 8, value: ports, summary: `UDP ${route}` };
  },
  show(payload) {
    showPorts();
    const length = uint('Length', 2, 'With this header');
    const whole = payload.pseudoHeader !== undefined;
    if (whole && length > payload.sentSize) warn(`The IP packet has room for only ${payload.sentSize} bytes`);
    const absent = next(2) === 0;
    setOffset(payload.offset + 6);
    const datagram = { ...payload, sentSize: length || payload.sentSize };
    if (absent) hex('Checksum', 2, 'None');
    else checksum(datagram, withLength(datagram), 0xffff);
  },
};

function icmp(name: string, types: Record<number, string>, isVersion6: boolean): Protocol {
  return {
    name,
    leastSize: 4,
    peek({ offset, sentSize, source, destination }) {
      const type = nextAt(offset, 1);
      const value = types[type] ?? `Type ${type}`;
      // Most messages have four more bytes of header, but ICMPv6 does not require them.
      const size = isVersion6 && !types[type] && sentSize < 8 ? 4 : 8;
      return { size, value, summary: `${name} ${value} ${source} → ${destination}` };
    },
    show(payload, size) {
      const type = named('Type', 1, types);
      uint('Code', 1);
      const initial = withLength(payload);
      checksum(payload, isVersion6 || initial === undefined ? initial : 0);
      if (size < 8) return;
      if (!types[type]?.startsWith('Echo')) return void hex('Rest of header', 4);
      uint('Identifier', 2);
      uint('Sequence number', 2);
    },
  };
}

export const ICMP = icmp('ICMP', ICMP_TYPES, false);
export const ICMPV6 = icmp('ICMPv6', ICMPV6_TYPES, true);
