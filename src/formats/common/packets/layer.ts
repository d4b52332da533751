import { addressText } from '../addresses.js';
import { verify } from '../damage.js';
import { hex, position, select } from '../fields.js';

/** What a protocol is told by the layers below it. */
export interface Payload {
  offset: number;
  /** Where the captured bytes end. */
  end: number;
  /** The size when it was sent, which is more if the capture kept only the start. */
  sentSize: number;
  source?: string;
  destination?: string;
  /** The sum of the addresses and the protocol, for a checksum. Absent if that cannot be verified. */
  pseudoHeader?: number;
}

export interface Header {
  size: number;
  /** For the header's own row. */
  value: string;
  /** For the packet's row, unless a higher layer has one too. */
  summary?: string;
  /** What this header changes for the layers above it. */
  passes?: Partial<Payload>;
  next?: Protocol;
}

/** `peek` is quick and makes no rows. `show` runs only when the header is opened. */
export interface Protocol {
  name: string;
  leastSize: number;
  peek(payload: Payload): Header;
  show(payload: Payload, size: number): void;
}

export const addressAt = (offset: number, size: number): string => addressText(getBytesAt(offset, size));

export function address(name: string, size: number): void {
  select(position(), size);
  addRow(name, addressText(getData()));
}

/** The one's complement sum of 16-bit words (RFC 1071). */
export function sumAt(offset: number, size: number, initial = 0): number {
  select(offset, size);
  const sum = getBytes().reduce((total, byte, i) => total + (i % 2 ? byte : byte * 256), initial);
  return sum === 0 ? 0 : sum % 0xffff || 0xffff;
}

/** Shows the checksum at the cursor, which covers a payload and its pseudo-header. `zero` is how 0 is sent. */
export function checksum({ offset, end, sentSize }: Payload, initial: number | undefined, zero = 0): void {
  if (initial === undefined || end - offset < sentSize) return void hex('Checksum', 2, 'Not verified');
  const at = position();
  const total = sumAt(offset, sentSize, initial);
  const offloaded = sumAt(offset, 0, initial);
  setOffset(at);
  read(2);
  const stored = getNumberValue();
  // A host captures its own packets before the network card has filled the checksum in.
  const pending = total !== 0xffff && stored === offloaded;
  addRow('Checksum', getHex0xValue(), pending ? 'Left to the network card' : '');
  if (!pending) verify(stored, total === 0xffff ? stored : (0xffff - total + stored) % 0xffff || zero, 4);
}
