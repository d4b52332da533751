import { crc32 } from '../../text/crc32.js';
import { inflate, type Checksum } from './deflate.js';
import type { Kind, Verdict } from './kind.js';
import { holds, type Reader } from './reader.js';

const CRC: Checksum = { initial: 0, add: crc32 };
const ADLER: Checksum = {
  initial: 1,
  add(bytes, before) {
    let [low, high] = [before & 0xffff, before >>> 16];
    for (let i = 0; i < bytes.length; i++) high += low += bytes[i]!;
    return (high % 65521) * 0x10000 + (low % 65521);
  },
};
/** Chance seldom inflates for more than a few dozen bytes. */
export const BEYOND_CHANCE = 512;

/** Each window size with each level, and no preset dictionary. */
export const ZLIB_MAGICS = Array.from({ length: 32 }, (_, i) => {
  const header = ((i >> 2) << 12) | 0x800 | ((i & 3) << 6);
  return String.fromCharCode(header >> 8, (header & 0xff) + 31 - (header % 31));
});

export async function gzipHeader(reader: Reader): Promise<{ length: number; name?: string } | undefined> {
  const head = await reader.little(0, 12);
  const flags = head.uint(3, 1);
  if (!holds(head.bytes, 0, '\x1f\x8b\x08') || flags > 31) return undefined;
  let length = flags & 4 ? 12 + head.uint(10, 2) : 10;
  let name;
  for (const flag of [8, 16].filter((each) => flags & each)) {
    const end = await reader.find(length, (bytes, i) => bytes[i] === 0);
    if (end === undefined) return undefined;
    if (flag === 8) name = (await reader.little(length, 128)).name(0, 128);
    length = end + 1;
  }
  return { length: length + (flags & 2), name };
}

async function gzip(reader: Reader): Verdict {
  const header = await gzipHeader(reader);
  if (!header) return false;
  const { name } = header;
  const { state, end, unpacked, sum } = await inflate(reader, header.length, CRC);
  const tail = await reader.little(end, 8);
  const sized = state === 'ended' && tail.uint(4) === unpacked % 2 ** 32;
  if (sized && (sum === undefined || sum === tail.uint(0))) return { length: end + 8, unpacked, name };
  return end - header.length >= BEYOND_CHANCE && { length: sized ? end + 8 : undefined, name, damaged: true };
}

/** Its two bytes turn up everywhere, so nothing less than a whole stream counts. */
async function zlib(reader: Reader): Verdict {
  const { state, end, unpacked, sum } = await inflate(reader, 2, ADLER);
  if (state !== 'ended' || unpacked === 0 || end + 4 > reader.size) return false;
  return (sum === undefined || sum === (await reader.big(end, 4)).uint(0)) && { length: end + 4, unpacked };
}

const XZ = '\xfd7zXZ\0';

async function xz(reader: Reader): Verdict {
  const head = await reader.little(0, 12);
  if (crc32(head.bytes.subarray(6, 8)) !== head.uint(8)) return false;
  const ending = `${head.text(6, 2)}YZ`;
  const isEdge = (bytes: Uint8Array, i: number): boolean =>
    holds(bytes, i + 8, ending) || holds(bytes, i, XZ);
  for (let at: number | undefined = 11; (at = await reader.find(at + 1, isEdge));) {
    const foot = await reader.little(at, 12);
    if (at % 4 === 0 && crc32(foot.bytes.subarray(4, 10)) === foot.uint(0)) return { length: at + 12 };
    if (holds(foot.bytes, 0, XZ)) break;
  }
  return { damaged: true };
}

/** The 48 bits that end a bzip2 stream may start at any bit. These are the five whole bytes after each such start. */
const BZIP2_ENDS = Array.from({ length: 8 }, (_, shift) => {
  const bits = 0x177245385090n << BigInt(8 - shift);
  return String.fromCharCode(...[40n, 32n, 24n, 16n, 8n].map((by) => Number((bits >> by) & 0xffn)));
});
const BZIP2_SHIFTS = new Int8Array(256).fill(-1);
BZIP2_ENDS.forEach((end, shift) => (BZIP2_SHIFTS[end.charCodeAt(0)] = shift));

async function bzip2(reader: Reader): Verdict {
  const isStart = (bytes: Uint8Array, i: number): boolean =>
    holds(bytes, i, 'BZh') && holds(bytes, i + 4, '1AY&SY');
  const head = await reader.big(0, 18);
  const level = head.uint(3, 1) - 0x30;
  // The first bit is never set today, and the next 24 are a place within the block.
  if (!isStart(head.bytes, 0) || level < 1 || level > 9 || head.uint(14) >>> 7 > level * 100_000)
    return false;
  let shift = -1;
  const at = await reader.find(18, (bytes, i) => {
    shift = BZIP2_SHIFTS[bytes[i]!]!;
    return shift < 0 ? isStart(bytes, i) : holds(bytes, i, BZIP2_ENDS[shift]!);
  });
  return at && shift >= 0 ? { length: at + 9 + Math.sign(shift) } : { damaged: true };
}

async function zstd(reader: Reader): Verdict {
  const head = await reader.little(0, 18);
  const flags = head.uint(4, 1);
  const single = (flags >> 5) & 1;
  const sizeAt = 6 - single + [0, 1, 2, 4][flags & 3]!;
  const sizeLength = [single, 2, 4, 8][flags >> 6]!;
  const unpacked = sizeLength ? head.uint(sizeAt, sizeLength) + (sizeLength === 2 ? 256 : 0) : undefined;
  if (flags & 0x18 || (!single && head.uint(5, 1) >> 3 > 21)) return false;
  const LARGEST_BLOCK = 128 * 1024;
  let [at, least, most] = [sizeAt + sizeLength, 0, 0];
  for (let last = 0; !last;) {
    const header = (await reader.little(at, 3)).uint(0, 3);
    const [type, size] = [(header >> 1) & 3, header >> 3];
    last = header & 1;
    at += 3 + (type === 1 ? 1 : size);
    if (type === 3 || size > LARGEST_BLOCK || (size === 0 && !last) || at > reader.size) return false;
    least += type === 2 ? 0 : size;
    most += type === 2 ? LARGEST_BLOCK : size;
  }
  const fits = unpacked === undefined || (unpacked >= least && unpacked <= most);
  return fits && most > 0 && { length: at + (flags & 4), unpacked };
}

export const STREAMS: Kind[] = [
  {
    label: 'gzip',
    extension: 'gz',
    magics: ['\x1f\x8b\x08'],
    hides: 'all',
    compression: 'gzip',
    check: gzip,
  },
  { label: 'zlib', extension: 'zlib', magics: ZLIB_MAGICS, hides: 'all', compression: 'zlib', check: zlib },
  { label: 'xz', extension: 'xz', magics: [XZ], hides: 'all', compression: 'xz', check: xz },
  { label: 'bzip2', extension: 'bz2', magics: ['BZh'], hides: 'all', compression: 'bzip2', check: bzip2 },
  {
    label: 'zstd',
    extension: 'zst',
    magics: ['\x28\xb5\x2f\xfd'],
    hides: 'all',
    compression: 'zstd',
    check: zstd,
  },
];
