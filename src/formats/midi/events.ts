// The events of a track. Each has the ticks since the one before, and may leave out a status that is the same.
import { lazyBlock, payload, unreadable } from '../common/blocks.js';
import { byteCount, hex, named, position, uint } from '../common/fields.js';
import { hexOf } from '../common/names.js';
import { hexAt, numberAt, peek } from '../common/peek.js';
import { oneLine, selectedText, textTo } from '../common/strings.js';
import { duration, list, rounded } from '../common/values.js';
import { CONTROLLERS, FAMILIES, KEYS, MESSAGES, META_EVENTS, noteName } from './names.js';

const META = 0xff;
export const [TRACK_NAME, END_OF_TRACK, TEMPO] = [0x03, 0x2f, 0x51];
/** A time and a length of four bytes each, a status and a type. */
const LONGEST_HEADER = 10;
const DRUM_CHANNEL = 10;

/** Its places count as the index does that it was found at. */
export interface Event {
  delta: number;
  statusAt: number;
  status: number;
  /** Of a meta event. */
  type?: number;
  dataAt: number;
  end: number;
}

export interface Player {
  tick: number;
  /** The running status. */
  status?: number;
  hasEnded?: boolean;
}

/** The event at an index, which moves the player on. Or else what is wrong with it. */
export function nextEvent(bytes: ArrayLike<number>, index: number, player: Player): Event | string {
  const quantity = (): number => {
    for (let value = 0, count = 0; count < 4; count++) {
      const byte = bytes[index++] ?? 0;
      value = value * 128 + (byte & 0x7f);
      if (byte < 0x80) return value;
    }
    return NaN;
  };
  const delta = quantity();
  const statusAt = index;
  const status = (bytes[index] ?? 0) >= 0x80 ? bytes[index++] : player.status;
  if (status === undefined) return 'An event has no status, and none came before it';
  const message = MESSAGES[status >> 4];
  if (!message && ![0xf0, 0xf7, META].includes(status)) return `No event has the status ${hexOf(status)}`;
  const type = status === META ? bytes[index++] : undefined;
  const size = message ? message.length - 1 : quantity();
  if (Number.isNaN(delta + size)) return 'A time or a length has more than four bytes';
  // Other events should end the running status, but files count on their not doing so.
  if (message) player.status = status;
  player.tick += delta;
  player.hasEnded = type === END_OF_TRACK;
  return { delta, statusAt, status, type, dataAt: index, end: index + size };
}

export const beatsPerMinute = (microseconds: number): string => `${rounded(6e7 / microseconds, 2)} bpm`;

export const textOf = (offset: number, size: number): string => oneLine(peek(offset, size, selectedText));

const isText = (type = 0): boolean => type >= 1 && type <= 15;

function describeMessage(status: number, [first = 0, second = 0]: number[]): string {
  const [kind, channel] = [status >> 4, (status & 15) + 1];
  const data = {
    0xb: `${CONTROLLERS[first] ?? `Controller ${first}`} = ${second}`,
    0xc: `Program ${first + 1} (${channel === DRUM_CHANNEL ? 'drums' : FAMILIES[(first >> 3) & 15]})`,
    0xd: `${first}`,
    0xe: `${second * 128 + first - 8192}`,
  }[kind];
  return `${data ?? `${noteName(first)}, ${kind === 0xa ? 'pressure' : 'velocity'} ${second}`}, channel ${channel}`;
}

function describeData(type: number | undefined, offset: number, size: number): string {
  const [first = 0, second = 0] = getBytesAt(offset, 2);
  if (isText(type)) return textOf(offset, size);
  if (type === TEMPO && size === 3) return beatsPerMinute(numberAt(offset, 3));
  if (type === 0x58 && size === 4) return `${first}/${2 ** second}`;
  const key = type === 0x59 && size === 2 && second < 2 && KEYS[((first << 24) >> 24) + 7 + 3 * second];
  return key ? `${key} ${second ? 'minor' : 'major'}` : hexAt(offset, size);
}

export function readEvent(limit: number, player: Player, secondsAt: (tick: number) => number): void {
  const start = position();
  if (player.hasEnded) return unreadable(limit, `${byteCount(limit - start)} follow the end of the track`);
  const event = nextEvent(getBytesAt(start, Math.min(LONGEST_HEADER, limit - start)), 0, player);
  if (typeof event === 'string') return unreadable(limit, event);
  const { status, type, statusAt, dataAt } = event;
  if (start + event.end > limit) return unreadable(limit, 'The track ends inside this event');
  const [offset, size] = [start + dataAt, event.end - dataAt];
  const [message, ...fields] = MESSAGES[status >> 4] ?? [];
  const name = message ?? (status === META ? (META_EVENTS[type!] ?? 'Meta event') : 'System exclusive');
  const data = message ? getBytesAt(offset, size) : [];
  const description = list(duration(secondsAt(player.tick)), `tick ${player.tick}`);
  const value = message ? describeMessage(status, data) : describeData(type, offset, size);
  lazyBlock({ name, size: event.end, limit, description }, value, (end) => {
    read(statusAt);
    addRow('Delta time', event.delta, 'Ticks');
    if (dataAt > statusAt) hex('Status', 1);
    for (const field of fields) uint(field, 1);
    if (message) return;
    if (status === META) named('Type', 1, META_EVENTS);
    read(offset - position());
    addRow('Length', size);
    if (type === TEMPO && size === 3) uint('Quarter note', 3, 'Microseconds');
    else if (isText(type)) textTo(end, 'Value');
    else payload(end);
  });
  if (data.some((byte) => byte >= 0x80)) warn('A data byte must be below 128');
}
