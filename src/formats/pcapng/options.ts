import { next, nextAt, opaque, position, select } from '../common/fields.js';
import { captureTime } from '../common/packets/capture.js';
import { addressAt } from '../common/packets/layer.js';
import { showPart } from '../common/parts.js';
import { hexAt } from '../common/peek.js';
import { textAt } from '../common/strings.js';

/** How an interface counts time. */
export interface Clock {
  /** Negative powers of ten, or of two if the top bit is set. */
  resolution: number;
  offsetSeconds: number;
}

type Decode = (offset: number, size: number, clock: Clock) => unknown;
export type OptionTable = Record<number, [name: string, decode: Decode]>;

export const MICROSECONDS: Clock = { resolution: 6, offsetSeconds: 0 };

/** A time is two 32-bit words, the high one first in either byte order. */
export function timeAt(offset: number, { resolution, offsetSeconds }: Clock): string {
  const ticks = (BigInt(nextAt(offset, 4)) << 32n) + BigInt(next(4));
  const binary = resolution >= 128;
  const perSecond = (binary ? 2n : 10n) ** BigInt(resolution % 128);
  const digits = binary ? 9 : resolution;
  const fraction = ((ticks % perSecond) * 10n ** BigInt(digits)) / perSecond;
  return captureTime(Number(ticks / perSecond) + offsetSeconds, fraction, digits);
}

const utf8: Decode = (offset, size) => textAt(offset, size, 'utf-8', size);
const bytes: Decode = (offset, size) => hexAt(offset, size, 32);
const time: Decode = (offset, size, clock) => (size === 8 ? timeAt(offset, clock) : hexAt(offset, size));
const integer: Decode = (offset, size) => {
  select(offset, Math.min(size, 8));
  return String(getSignedDecimalValue());
};
const resolutionText: Decode = (offset) => {
  const resolution = nextAt(offset, 1);
  return `${resolution >= 128 ? 2 : 10}^-${resolution % 128} s`;
};
const packetFlags: Decode = (offset, size) => {
  select(offset, Math.min(size, 4));
  return String(getFlagsValue({ INBOUND: 1, OUTBOUND: 2, CRC_ERROR: 1 << 24 }));
};
const ipv4Network: Decode = (offset) => `${addressAt(offset, 4)}/${addressAt(offset + 4, 4)}`;
const ipv6Network: Decode = (offset) => `${addressAt(offset, 16)}/${next(1)}`;
const macAddress: Decode = (offset) => addressAt(offset, 6);
const filter: Decode = (offset, size) => textAt(offset + 1, size - 1);
const hostNames =
  (addressSize: number): Decode =>
  (offset, size) => {
    const names = textAt(offset + addressSize, size - addressSize).split('\0');
    return `${addressAt(offset, addressSize)} ${names.join(' ').trim()}`;
  };

export const SECTION_OPTIONS: OptionTable = {
  2: ['Hardware', utf8],
  3: ['Operating system', utf8],
  4: ['Application', utf8],
};

export const INTERFACE_OPTIONS: OptionTable = {
  2: ['Name', utf8],
  3: ['Description', utf8],
  4: ['IPv4 address', ipv4Network],
  5: ['IPv6 address', ipv6Network],
  6: ['MAC address', macAddress],
  8: ['Bits a second', integer],
  9: ['Time resolution', resolutionText],
  11: ['Filter', filter],
  12: ['Operating system', utf8],
  13: ['FCS length', integer],
  14: ['Time offset', integer],
  15: ['Hardware', utf8],
};

export const PACKET_OPTIONS: OptionTable = {
  2: ['Flags', packetFlags],
  3: ['Hash', bytes],
  4: ['Dropped before it', integer],
  5: ['Packet ID', integer],
  6: ['Queue', integer],
};

export const STATISTICS_OPTIONS: OptionTable = {
  2: ['Start', time],
  3: ['End', time],
  4: ['Received', integer],
  5: ['Dropped', integer],
  6: ['Accepted by the filter', integer],
  7: ['Dropped by the system', integer],
  8: ['Delivered', integer],
};

/** The records of a name resolution block have the layout of options. */
export const NAME_RECORDS: OptionTable = { 1: ['IPv4 name', hostNames(4)], 2: ['IPv6 name', hostNames(16)] };
export const NAME_OPTIONS: OptionTable = { 2: ['DNS server', utf8] };

export const padded = (size: number): number => Math.ceil(size / 4) * 4;

/** Visits the options from `start` on, up to and including the one that ends them. */
export function eachOption(
  start: number,
  end: number,
  visit: (code: number, offset: number, size: number) => void,
): void {
  for (let offset = start, code = -1; code !== 0 && offset + 4 <= end;) {
    code = nextAt(offset, 2);
    const size = next(2);
    if (offset + 4 + size > end) throw `Option ${code} claims ${size} bytes, more than its block has left`;
    visit(code, offset + 4, size);
    offset += 4 + padded(size);
  }
}

export function showOptions(table: OptionTable, end: number, clock = MICROSECONDS): void {
  eachOption(position(), end, (code, offset, size) => {
    const common: OptionTable = { 0: ['End of list', bytes], 1: ['Comment', utf8] };
    const [name, decode] = table[code] ?? common[code] ?? [`Option ${code}`, bytes];
    showPart({ name, offset: offset - 4, size: 4 + padded(size), value: decode(offset, size, clock) });
  });
}

export function showPadding(dataStart: number, size: number): void {
  setOffset(dataStart + size);
  opaque('Padding', padded(size) - size);
}
