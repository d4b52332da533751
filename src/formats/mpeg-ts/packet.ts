// What a packet's header says, and what follows from several packets. Nothing here adds a row.
import { peek } from '../common/peek.js';
import { sectionSize, type Gathered } from './sections.js';

export const PACKET_SIZE = 188;
export const SYNC = 0x47;
export const TICKS = 90000;
/** How many packets of any PID the rest of a section is looked for in. */
const SECTION_REACH = 512;

export interface Packet {
  start: number;
  bytes: Uint8Array;
  pid: number;
  /** Whether a PES packet or a section starts in it, and can be read. */
  startsUnit: boolean;
  /** The index of the payload. */
  payload: number;
}

export function packetAt(start: number): Packet | undefined {
  const bytes = peek(start, PACKET_SIZE, getBytes);
  const [sync, b1 = 0, b2 = 0, b3 = 0, b4 = 0] = bytes.subarray(0, 5);
  if (sync !== SYNC || bytes.length < PACKET_SIZE) return undefined;
  const payload = b3 & 0x10 ? Math.min(PACKET_SIZE, b3 & 0x20 ? 5 + b4 : 4) : PACKET_SIZE;
  const startsUnit = (b1 & 0xc0) === 0x40 && b3 < 0x40 && payload < PACKET_SIZE;
  return { start, bytes, pid: ((b1 & 31) << 8) | b2, startsUnit, payload };
}

export const startsPes = ({ bytes, payload, startsUnit }: Packet): boolean =>
  startsUnit && payload + 6 <= PACKET_SIZE && bytes.subarray(payload, payload + 3).join() === '0,0,1';

/** Padding, and a few kinds of data, have only a length. */
export const hasLongHeader = ({ bytes, payload }: Packet): boolean =>
  ![0xbc, 0xbe, 0xbf, 0xf0, 0xf1, 0xf2, 0xf8, 0xff].includes(bytes[payload + 3]!) &&
  payload + 9 <= PACKET_SIZE;

/** A time stamp has 33 bits in five bytes, with marker bits between them. */
export function stampIn([a = 0, b = 0, c = 0, d = 0, e = 0]: Uint8Array): number {
  return (((a >> 1) & 7) * 2 ** 30 + (b << 22) + ((c >> 1) << 15) + (d << 7) + (e >> 1)) / TICKS;
}

/** When what starts in a packet is presented, in seconds. */
export function timeOf(packet: Packet): number | undefined {
  const header = packet.bytes.subarray(packet.payload, packet.payload + 14);
  const hasStamp = startsPes(packet) && hasLongHeader(packet) && header.length === 14 && header[7]! & 0x80;
  return hasStamp ? stampIn(header.subarray(9)) : undefined;
}

/** The section at an index of a packet, from as many packets as it takes. Undefined if its end is not found. */
function gather(first: Packet, index: number, stride: number): Gathered | undefined {
  const { bytes, offsets }: Gathered = { bytes: [], offsets: [] };
  for (let count = 0; count < SECTION_REACH; count++) {
    const packet = count === 0 ? first : packetAt(first.start + count * stride);
    if (!packet) break;
    if (packet.pid !== first.pid) continue;
    for (let at = count === 0 ? index : packet.payload + Number(packet.startsUnit); at < PACKET_SIZE; at++) {
      offsets.push(packet.start + at);
      if (bytes.push(packet.bytes[at]!) === sectionSize(bytes)) return { bytes, offsets };
    }
  }
  return undefined;
}

/** The whole sections that start in a packet. Its payload starts with the distance to the first. */
export function sectionsIn(packet: Packet, stride: number): Gathered[] {
  const { bytes, payload } = packet;
  const sections = [];
  let index = packet.startsUnit && !startsPes(packet) ? payload + 1 + bytes[payload]! : PACKET_SIZE;
  for (
    let section;
    index < PACKET_SIZE && bytes[index] !== 0xff && (section = gather(packet, index, stride));
  ) {
    sections.push(section);
    index += section.bytes.length;
  }
  return sections;
}
