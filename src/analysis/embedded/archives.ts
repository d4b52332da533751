import { crc32 } from '../../text/crc32.js';
import { roundUp, type Confirmed, type Kind, type Verdict } from './kind.js';
import { holds, type Fields, type Reader } from './reader.js';

const ZIP_METHODS = [0, 1, 6, 8, 9, 12, 14, 93, 95, 98, 99];

/** An archive that breaks off is as long as its sound members. */
const brokenAt = (length: number, entries: number, detail?: string): Confirmed | false =>
  entries > 0 && { length, entries, detail, damaged: true };

/** The offset after the data of a member, and after its descriptor if it has one. */
async function zipMemberEnd(reader: Reader, at: number, head: Fields): Promise<number | undefined> {
  const extraAt = at + 30 + head.uint(26, 2);
  const start = extraAt + head.uint(28, 2);
  const extra = await reader.little(extraAt, start - extraAt);
  let zip64 = 0;
  while (zip64 < extra.bytes.length && extra.uint(zip64, 2) !== 1) zip64 += 4 + extra.uint(zip64 + 2, 2);
  if (!(head.uint(6, 2) & 8))
    return start + (head.uint(18) === 0xffffffff ? extra.uint(zip64 + 12, 8) : head.uint(18));
  const isDescriptor = (bytes: Uint8Array, i: number): boolean => holds(bytes, i, 'PK\x07\x08');
  for (let end: number | undefined = start - 1; (end = await reader.find(end + 1, isDescriptor));) {
    const descriptor = await reader.little(end, 18);
    const isWide = zip64 < extra.bytes.length || end - start > 0xffffffff;
    if (descriptor.uint(8) === (end - start) % 2 ** 32)
      return end + (isWide && descriptor.text(16, 2) !== 'PK' ? 24 : 16);
  }
  return undefined;
}

async function zip(reader: Reader): Verdict {
  let [at, entries] = [0, 0];
  let detail: string | undefined;
  for (;;) {
    const head = await reader.little(at, 46);
    const type = head.text(0, 4);
    if (type === 'PK\x05\x06') return { length: at + 22 + head.uint(20, 2), entries, detail };
    if (type === 'PK\x01\x02') at += 46 + head.uint(28, 2) + head.uint(30, 2) + head.uint(32, 2);
    else if (type === 'PK\x06\x06') at += 12 + head.uint(4, 8);
    else if (type === 'PK\x06\x07') at += 20;
    else {
      const nameLength = head.uint(26, 2);
      const sound = type === 'PK\x03\x04' && head.uint(4, 1) <= 63 && ZIP_METHODS.includes(head.uint(8, 2));
      if (!sound || nameLength === 0 || nameLength > 1024) break;
      const name = await reader.little(at + 30, nameLength);
      const end = name.bytes.every((byte) => byte >= 0x20) && (await zipMemberEnd(reader, at, head));
      if (!end) break;
      detail ??= name.name(0, nameLength);
      [at, entries] = [end, entries + 1];
    }
  }
  return brokenAt(at, entries, detail);
}

async function tar(reader: Reader): Verdict {
  let [at, entries] = [0, 0];
  let detail: string | undefined;
  for (;;) {
    const head = await reader.big(at, 512);
    const sum = head.bytes.reduce((total, byte, i) => total + (i >= 148 && i < 156 ? 0x20 : byte), 0);
    if (entries > 0 && head.bytes.length === 512 && !head.bytes.some(Boolean))
      return { length: Math.min(at + 1024, reader.size), entries, detail };
    const size = head.uint(124, 1) === 0x80 ? head.uint(128, 8) : parseInt(head.text(124, 12), 8) || 0;
    if (sum !== parseInt(head.text(148, 8), 8) || size < 0) return brokenAt(at, entries, detail);
    // The others only describe the next member.
    if (!/[xgLK]/.test(head.text(156, 1)) && ++entries === 1) detail = head.name(0, 100);
    at += 512 + roundUp(size, 512);
  }
}

async function cpio(reader: Reader): Verdict {
  let detail: string | undefined;
  for (let at = 0, entries = 0; ; entries++) {
    const head = await reader.big(at, 110 + 100);
    const text = head.text(0, 110);
    const isNew = /^07070[12][\da-f]{104}/i.test(text);
    if (!isNew && !/^070707[0-7]{70}/.test(text)) return entries > 1 && brokenAt(at, entries, detail);
    const [nameAt, unit, nameLength, size] = isNew
      ? [110, 4, parseInt(text.slice(94, 102), 16), parseInt(text.slice(54, 62), 16)]
      : [76, 1, parseInt(text.slice(59, 65), 8), parseInt(text.slice(65, 76), 8)];
    const name = head.name(nameAt, 100);
    at += roundUp(nameAt + nameLength, unit) + roundUp(size, unit);
    if (name === 'TRAILER!!!') return entries > 0 && { length: at, entries, detail };
    detail ??= name;
  }
}

async function sevenZip(reader: Reader): Verdict {
  const head = await reader.little(0, 32);
  const sound = head.bytes.length === 32 && crc32(head.bytes.subarray(12)) === head.uint(8);
  return sound && { length: 32 + head.uint(12, 8) + head.uint(20, 8) };
}

async function squashFs(reader: Reader): Verdict {
  const head = await reader.little(0, 96);
  head.littleEndian = head.text(0, 1) === 'h';
  const [length, blockBits] = [head.uint(40, 8), head.uint(22, 2)];
  const detail = ['gzip', 'lzma', 'lzo', 'xz', 'lz4', 'zstd'][head.uint(20, 2) - 1];
  const sound = head.uint(28, 2) === 4 && head.uint(12) === 2 ** blockBits && head.uint(64, 8) < length;
  return sound && detail !== undefined && { length, entries: head.uint(4), detail };
}

async function uImage(reader: Reader): Verdict {
  const head = await reader.big(0, 64);
  const sound = crc32(Uint8Array.from(head.bytes).fill(0, 4, 8)) === head.uint(4);
  return sound && { length: 64 + head.uint(12), detail: head.name(32, 32) };
}

export const ARCHIVES: Kind[] = [
  { label: 'ZIP', extension: 'zip', magics: ['PK\x03\x04'], hides: 'own', check: zip },
  { label: 'tar', extension: 'tar', magics: ['ustar'], magicAt: 257, hides: 'own', check: tar },
  { label: 'cpio', extension: 'cpio', magics: ['070701', '070702', '070707'], hides: 'own', check: cpio },
  { label: '7z', extension: '7z', magics: ['7z\xbc\xaf\x27\x1c'], check: sevenZip },
  { label: 'SquashFS', extension: 'sqfs', magics: ['hsqs', 'sqsh'], hides: 'all', check: squashFs },
  { label: 'uImage', extension: 'img', magics: ['\x27\x05\x19\x56'], check: uImage },
];
