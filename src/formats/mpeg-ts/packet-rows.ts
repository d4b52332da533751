import { block, payload } from '../common/blocks.js';
import { guarded, need } from '../common/damage.js';
import { bit, bits, flags, hex, namedBits, opaque, position, uint } from '../common/fields.js';
import { hexOf } from '../common/names.js';
import { peek } from '../common/peek.js';
import { duration, list } from '../common/values.js';
import { NULL_PID } from './names.js';
import {
  hasLongHeader,
  PACKET_SIZE,
  packetAt,
  sectionsIn,
  stampIn,
  startsPes,
  SYNC,
  TICKS,
  type Packet,
} from './packet.js';
import { readSection } from './sections.js';

const ADAPTATION_FLAGS = {
  DISCONTINUITY: 0x80,
  RANDOM_ACCESS: 0x40,
  PRIORITY: 0x20,
  PCR: 0x10,
  ORIGINAL_PCR: 8,
  SPLICE: 4,
  PRIVATE_DATA: 2,
  EXTENSION: 1,
};
const PES_FLAGS = {
  PTS: 0x80,
  DTS: 0x40,
  ESCR: 0x20,
  RATE: 0x10,
  TRICK_MODE: 8,
  COPY_INFO: 4,
  CRC: 2,
  EXTENSION: 1,
};
/** How many packets back the one before of the same PID is looked for. */
const COUNTER_REACH = 64;

/** What a PID carries. */
export type Contents = Map<number, { name: string; hasSections: boolean }>;

function checkCounter({ start, bytes, pid, payload }: Packet, stride: number, index: number): void {
  const isExcused = payload > 5 && bytes[3]! & 0x20 && bytes[5]! & ADAPTATION_FLAGS.DISCONTINUITY;
  if (pid === NULL_PID || isExcused || !(bytes[3]! & 0x10)) return;
  const size = Math.min(index, COUNTER_REACH) * stride;
  const before = peek(start - size, size, getBytes);
  for (let at = size - stride; at >= 0; at -= stride) {
    if ((((before[at + 1]! & 31) << 8) | before[at + 2]!) !== pid || !(before[at + 3]! & 0x10)) continue;
    // A packet may be sent twice.
    if (((bytes[3]! - before[at + 3]!) & 15) > 1)
      warn(`The count before was ${before[at + 3]! & 15}: packets of this PID are missing`);
    return;
  }
}

function readAdaptation(end: number): string {
  if (uint('Length', 1) === 0) return '';
  const set = flags('Flags', 1, ADAPTATION_FLAGS);
  let clock = '';
  if (set & ADAPTATION_FLAGS.PCR) {
    need(6, end);
    const base = bits('PCR base', 33, 'At 90 kHz');
    bits('Reserved', 6);
    clock = `clock at ${duration((base + bits('PCR extension', 9, 'At 27 MHz') / 300) / TICKS)}`;
  }
  payload(end, set & 15 ? 'Other fields' : 'Stuffing');
  return list(set & ADAPTATION_FLAGS.RANDOM_ACCESS && 'random access', clock);
}

function readPesHeader(isLong: boolean, end: number): string {
  hex('Start code', 3);
  hex('Stream ID', 1);
  uint('Length', 2, '0 leaves it open');
  if (!isLong) return '';
  hex('Attributes', 1);
  const set = flags('Flags', 1, PES_FLAGS);
  uint('Header length', 1);
  const stamps = (['PTS', 'DTS'] as const).map((name) => {
    if (!(set & PES_FLAGS[name]) || position() + 5 > end) return '';
    read(5);
    const seconds = stampIn(getBytes());
    addRow(name, Math.round(seconds * TICKS), duration(seconds));
    return `${name} ${duration(seconds)}`;
  });
  payload(end, 'Other fields');
  return list(...stamps);
}

function readSections(packet: Packet, stride: number, end: number): string {
  opaque('End of an earlier section', Math.min(uint('Pointer', 1), end - position()));
  const summaries = sectionsIn(packet, stride).map((section) => {
    const own = Math.min(end, section.offsets.at(-1)! + 1);
    let summary: RowSummary = {};
    const content = (): RowSummary => {
      guarded(() => (summary = readSection(section, new Map(), true)));
      setOffset(own);
      return { ...summary, description: own <= section.offsets.at(-1)! ? 'Goes on in a later packet' : '' };
    };
    readRowWithDetails('Section', content, true);
    return summary.value as string | undefined;
  });
  payload(end, packet.bytes[position() - packet.start] === 0xff ? 'Stuffing' : 'Start of a section');
  return list(...summaries);
}

/** Reads the 188 bytes at the cursor, which have `index` packets right before them. */
export function readPacket(contents: Contents, stride: number, index: number): string {
  const packet = packetAt(position());
  const end = position() + PACKET_SIZE;
  hex('Sync', 1);
  if (!packet) {
    warn(`A packet starts with ${hexOf(SYNC)}`);
    offerFix([SYNC]);
    return payload(end);
  }
  if (bit('Transport error')) warn('The receiver could not mend this packet');
  bit('Starts a unit');
  bit('Priority');
  readBits(13);
  const content = contents.get(packet.pid);
  addRow('PID', hexOf(packet.pid), content?.name);
  const isScrambled = namedBits('Scrambling', 2, ['None', 'Reserved', 'Even key', 'Odd key']) > 0;
  const hasAdaptation = bit('Has adaptation');
  bit('Has payload');
  bits('Counter', 4);
  checkCounter(packet, stride, index);

  const parts = [`PID ${hexOf(packet.pid)}`, content?.name, isScrambled && 'scrambled'];
  if (hasAdaptation)
    parts.push(block({ name: 'Adaptation', size: 1 + packet.bytes[4]!, limit: end }, readAdaptation));
  if (startsPes(packet)) {
    const isLong = hasLongHeader(packet);
    const size = Math.min(end - position(), isLong ? 9 + packet.bytes[packet.payload + 8]! : 6);
    parts.push(block({ name: 'PES header', size, limit: end }, (last) => readPesHeader(isLong, last)));
  } else if (packet.startsUnit && content?.hasSections) parts.push(readSections(packet, stride, end));
  payload(end, 'Payload');
  return list(...parts);
}
