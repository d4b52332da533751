import { block, payload, unreadable } from '../common/blocks.js';
import { crc16, crcOf } from '../common/crc.js';
import { verify } from '../common/damage.js';
import { bit, bits, byteCount, counted, hex, namedBits, position } from '../common/fields.js';
import { peek } from '../common/peek.js';
import type { FlacStream } from '../common/sound-codecs.js';
import { duration, kilohertz, list, shown } from '../common/values.js';

const crc8 = crcOf(8, 0x07);
const LONGEST_HEADER = 16;
/** 65,535 samples of 32 bits in 8 channels, stored as they are, take half of this. */
const LONGEST_SEARCH = 4 * 1024 * 1024;
const SEARCH_STEP = 16384;

const BLOCK_SIZES = [0, 192, 576, 1152, 2304, 4608, 0, 0, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768];
const RATES = [88200, 176400, 192000, 8000, 16000, 22050, 24000, 32000, 44100, 48000, 96000].map(kilohertz);
const RATE_NAMES = ['As the stream', ...RATES, 'Follows in kHz', 'Follows in Hz', 'Follows in tens of Hz'];
const SIZE_NAMES = BLOCK_SIZES.map((size) => (size ? `${size}` : 'Follows'));
const LAYOUTS = [
  'Mono',
  'Stereo',
  ...[3, 4, 5, 6, 7, 8].map((count) => `${count} channels`),
  'Left and side',
  'Side and right',
  'Mid and side',
];
const DEPTHS = ['As the stream', '8', '12', 'Reserved', '16', '20', '24', '32'];

interface Header {
  /** Whether the header says that `number` counts samples, not frames. */
  variable: boolean;
  number: number;
  samples: number;
  /** The lengths of the fields whose length varies. */
  numberBytes: number;
  sizeBytes: number;
  rateBytes: number;
  crc: number;
  intact: boolean;
}

function headerIn(bytes: Uint8Array): Header | undefined {
  const [sync, second = 0, codes = 0, , first = 0] = bytes;
  if (sync !== 0xff || (second & 0xfe) !== 0xf8) return undefined;
  // The number is coded as UTF-8 codes a character.
  const ones = Math.clz32(~first << 24);
  const numberBytes = Math.min(7, Math.max(1, ones));
  const number = bytes
    .subarray(5, 4 + numberBytes)
    .reduce((sum, byte) => sum * 64 + (byte & 63), first & (0x7f >> ones));
  const sizeBytes = { 6: 1, 7: 2 }[codes >> 4] ?? 0;
  const rateBytes = { 12: 1, 13: 2, 14: 2 }[codes & 15] ?? 0;
  const length = 4 + numberBytes + sizeBytes + rateBytes;
  if (length >= bytes.length) return undefined;
  const stored = bytes
    .subarray(4 + numberBytes, length - rateBytes)
    .reduce((sum, byte) => sum * 256 + byte, 0);
  const samples = sizeBytes ? stored + 1 : BLOCK_SIZES[codes >> 4]!;
  const crc = crc8(bytes.subarray(0, length));
  return {
    variable: second === 0xf9,
    number,
    samples,
    numberBytes,
    sizeBytes,
    rateBytes,
    crc,
    intact: crc === bytes[length],
  };
}

/** A frame does not store its size. It ends at the next header that is intact and that `fits`. */
function findHeader(from: number, limit: number, fits: (header: Header) => boolean): number | undefined {
  for (let offset = from; offset < limit; offset += SEARCH_STEP) {
    if (offset - from > LONGEST_SEARCH) return undefined;
    const bytes = peek(offset, Math.min(SEARCH_STEP + LONGEST_HEADER, limit - offset), getBytes);
    for (let i = bytes.indexOf(0xff); i >= 0 && i < SEARCH_STEP; i = bytes.indexOf(0xff, i + 1)) {
      const header = bytes[i + 1]! >> 1 === 0x7c && headerIn(bytes.subarray(i, i + LONGEST_HEADER));
      if (header && header.intact && fits(header)) return offset + i;
    }
  }
  return limit;
}

function subframeType(code: number): string {
  if (code >= 32) return `LPC of order ${code - 31}`;
  if (code >= 8 && code <= 12) return `Fixed of order ${code - 8}`;
  return ['Constant', 'Verbatim'][code] ?? 'Reserved';
}

function readHeader(header: Header, countsSamples: boolean): void {
  bits('Sync', 15);
  namedBits('Blocking', 1, ['Fixed', 'Variable']);
  namedBits('Block size', 4, SIZE_NAMES);
  namedBits('Sample rate', 4, RATE_NAMES);
  namedBits('Channels', 4, LAYOUTS);
  namedBits('Bits per sample', 3, DEPTHS);
  bits('Reserved', 1);
  shown(countsSamples ? 'Sample number' : 'Frame number', header.numberBytes, () => `${header.number}`);
  if (header.sizeBytes) shown('Exact block size', header.sizeBytes, () => `${header.samples}`);
  if (header.rateBytes) shown('Exact sample rate', header.rateBytes, String);
  verify(hex('CRC-8', 1), header.crc, 2);
}

export function readFrame(limit: number, stream: FlacStream): void {
  const start = position();
  const header = headerIn(peek(start, Math.min(LONGEST_HEADER, limit - start), getBytes));
  // Before headers had a bit for it, only STREAMINFO told that the blocks vary.
  const countsSamples = (): boolean => header?.variable || stream.variable === true;
  // The number of an intact header rules out bytes of sound that only look like the next one.
  const follows = (next: Header): boolean => {
    if (!header?.intact) return true;
    const step = next.number - header.number;
    // STREAMINFO may also differ only because it counts a short last block.
    if (step === 1) stream.variable = false;
    return (
      next.variable === header.variable && step > 0 && step <= 64 * (countsSamples() ? stream.blockSize : 1)
    );
  };
  const end = findHeader(start + 2, limit, follows);
  if (end === undefined) return unreadable(limit, `No frame follows within ${byteCount(LONGEST_SEARCH)}`);
  if (!header) return unreadable(end, 'These bytes are not a frame');

  const firstSample = header.number * (countsSamples() ? 1 : stream.blockSize);
  const missing = stream.samples - firstSample - header.samples;
  const mayBeCut = end === limit && missing > 0;
  block({ name: countsSamples() ? 'Frame' : `Frame ${header.number}`, size: end - start, limit }, () => {
    readHeader(header, countsSamples());
    if (end - position() < 3) throw 'The frame ends after its header';
    bits('Reserved', 1);
    readBits(6);
    addRow('First subframe', subframeType(getNumberValue()));
    bit('Wasted bits');
    payload(end - 2, 'Subframes');
    // The last bytes of a cut frame are sound, which a fix would write over.
    const offer = mayBeCut ? (): void => undefined : undefined;
    verify(hex('CRC-16', 2), crc16(peek(start, end - 2 - start, getBytes)), 4, offer);
    return list(duration(firstSample / stream.rate), counted(header.samples, 'sample'));
  });
  if (mayBeCut) warn(`The stream ends ${counted(missing, 'sample')} early: the file may be cut`);
}
