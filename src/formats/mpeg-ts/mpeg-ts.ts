// MPEG transport streams: packets of one size. Each has a PID, and tables say which PIDs make up which program.
import { payload, unreadable } from '../common/blocks.js';
import { attempt, cutShort } from '../common/damage.js';
import { counted, opaque, position } from '../common/fields.js';
import { hexOf } from '../common/names.js';
import { numberAt } from '../common/peek.js';
import { recognise } from '../common/recognise.js';
import { records } from '../common/records.js';
import { findSync, skipToSync, type Sync } from '../common/resync.js';
import { duration, list } from '../common/values.js';
import { walk } from '../common/walk.js';
import { MPEG_TS } from '../signatures.js';
import { FIXED_PIDS, NULL_PID } from './names.js';
import { readPacket, type Contents } from './packet-rows.js';
import { PACKET_SIZE, packetAt, sectionsIn, SYNC, TICKS, timeOf, type Packet } from './packet.js';
import { isIntact, readSection, type Programs } from './sections.js';

/** So many packets are read at each end of the file, and at its start more until the tables have been found. */
const SURVEYED = 1024;
const MOST_SURVEYED = 16384;
const MOST_TABLES = 512;
const MOST_PROGRAMS = 256;
/** After so many seconds the time stamps start again. */
const CLOCK_PERIOD = 2 ** 33 / TICKS;

/** Blu-ray puts four bytes before each packet, and a DVB receiver sixteen after it. */
const LAYOUTS = [
  { stride: 188, lead: 0 },
  { stride: 192, lead: 4 },
  { stride: 204, lead: 0 },
];
type Layout = (typeof LAYOUTS)[number];

/** Whether the packets from an offset on have their sync byte, as far as there is a file. */
const inSync = (file: FileData, { stride, lead }: Layout, offset: number, count: number): boolean =>
  offset + stride <= file.getFileSize() &&
  Array.from({ length: count }, (_, index) => offset + lead + index * stride).every(
    (at) => at >= file.getFileSize() || file.getBytesAt(at)[0] === SYNC,
  );

const syncOf = (layout: Layout, count = 4): Sync => ({
  byte: SYNC,
  lead: layout.lead,
  startsAt: (offset) => inSync({ getBytesAt, getFileSize }, layout, offset, count),
});

/** Visits packets from an offset on, while `visit` gives true. */
function survey(layout: Layout, from: number, visit: (packet: Packet, count: number) => boolean): void {
  const next = (offset: number): number => findSync(offset, getFileSize(), syncOf(layout));
  const end = Math.min(getFileSize(), from + MOST_SURVEYED * layout.stride);
  for (let offset = next(from), count = 0; offset + layout.stride <= end; count++) {
    const packet = packetAt(offset + layout.lead);
    if (packet && !visit(packet, count)) return;
    offset = packet ? offset + layout.stride : next(offset);
  }
}

/** Adds a row for each program, and gives what each PID carries. */
function showPrograms(layout: Layout): Contents {
  const programs: Programs = new Map();
  const contents: Contents = new Map([[NULL_PID, { name: 'Null', hasSections: false }]]);
  for (const [pid, name] of Object.entries(FIXED_PIDS))
    contents.set(Number(pid), { name, hasSections: true });
  const stamps: [pid: number, seconds: number][] = [];
  const noteTime = (packet: Packet): boolean => {
    const seconds = timeOf(packet);
    if (seconds !== undefined) stamps.push([packet.pid, seconds]);
    return true;
  };
  const listed = () => [...programs].filter(([, { pid }]) => pid !== undefined).slice(0, MOST_PROGRAMS);
  let [isComplete, tables] = [false, 0];
  survey(layout, 0, (packet, count) => {
    noteTime(packet);
    if (packet.startsUnit && ['PAT', 'PMT', 'SDT'].includes(contents.get(packet.pid)?.name ?? '')) {
      tables++;
      for (const section of sectionsIn(packet, layout.stride))
        if (isIntact(section)) attempt(() => readSection(section, programs, false));
      for (const [, { pid }] of listed()) contents.set(pid!, { name: 'PMT', hasSections: true });
      isComplete = listed().length > 0 && listed().every(([, { streams }]) => streams);
    }
    return count < SURVEYED || (!isComplete && tables < MOST_TABLES);
  });
  survey(layout, Math.max(0, getFileSize() - SURVEYED * layout.stride), noteTime);

  for (const [number, { name, streams = [], mapAt }] of listed()) {
    for (const { pid, summary } of streams)
      contents.set(pid, { name: summary, hasSections: /sections|SCTE|DSM/.test(summary) });
    const pids = new Map(streams.map(({ pid }) => [pid, true]));
    const times = stamps.filter(([pid]) => pids.has(pid)).map(([, seconds]) => seconds);
    // Frames are not in order, so a stamp may lie a little before the first. Much earlier, the clock has wrapped.
    const since = times.map((time) => time - times[0]! + (time < times[0]! - 3600 ? CLOCK_PERIOD : 0));
    const length = Math.max(...since) - Math.min(...since);
    const value = list(...streams.map(({ summary }) => summary), length > 0 && `about ${duration(length)}`);
    setOffset(0);
    addRow(`Program ${number}`, value || 'Its map was not found', name);
    if (mapAt !== undefined) pointTo(mapAt);
  }
  return contents;
}

/** How many packets at the cursor follow one another. Of a long run, only the start and the end are read. */
function runLength({ stride, lead }: Layout): number {
  const total = Math.floor(getRemainingSize() / stride);
  const isSynced = (index: number): boolean =>
    index >= total || numberAt(position() + lead + index * stride, 1) === SYNC;
  // One wrong sync byte does not end a run.
  const goesOnAt = (index: number): boolean =>
    isSynced(index) || (isSynced(index + 1) && isSynced(index + 2));
  let low = 0;
  for (; low < Math.min(total, SURVEYED); low++) if (!goesOnAt(low)) return low;
  let high = total;
  for (let probe = total - 1; low < high; probe = Math.floor((low + high) / 2)) {
    if (isSynced(probe) && isSynced(probe - 1)) low = probe + 1;
    else high = probe;
  }
  return low;
}

function readRun(layout: Layout, contents: Contents): void {
  const { stride, lead } = layout;
  const [limit, left] = [getFileSize(), getRemainingSize()];
  const isSynced = numberAt(position() + lead, 1) === SYNC;
  if (left < stride && (isSynced || left <= lead)) return unreadable(limit, cutShort(stride - left));
  if (!isSynced) return skipToSync(limit, syncOf(layout), 'Sync is lost: these bytes are not packets');
  const parse = (index: number): RowSummary => {
    const end = position() + stride;
    opaque('Arrival time', lead, 'At 27 MHz, after two bits of copy permission');
    const value = readPacket(contents, stride, index);
    payload(end, 'Error correction');
    return { value };
  };
  const count = records('Packets', limit, { size: stride, count: runLength(layout), parse });
  setRowValue(`${counted(count, 'packet')} of ${stride} bytes`);
}

// Text and pictures may repeat the sync byte too. But a packet has a payload or an adaptation field, and is no text.
recognise(MPEG_TS, (file) =>
  LAYOUTS.some((layout) => {
    const controls = [0, 1, 2].map(
      (index) => file.getBytesAt(layout.lead + index * layout.stride, 4)[3] ?? 0x10,
    );
    const hasBinary = file.getBytesAt(0, 3 * PACKET_SIZE).some((byte) => byte < 9 || byte === 0xff);
    return inSync(file, layout, 0, 5) && controls.every((control) => control & 0x30) && hasBinary;
  }),
);

registerParser(() => {
  setEndianness('big');
  setBitOrder('msb');
  const size = getFileSize();
  const reach = Math.min(size, 65536);
  const starts = LAYOUTS.map((layout) => findSync(0, reach, syncOf(layout, 5)));
  const first = Math.min(...starts);
  if (first >= reach) return unreadable(size, `There are no packets that start with ${hexOf(SYNC)}`);
  const layout = LAYOUTS[starts.indexOf(first)]!;
  const contents = showPrograms(layout);
  setOffset(0);
  walk(size, {}, () => readRun(layout, contents));
});
