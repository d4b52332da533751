import { crc32 } from '../../text/crc32.js';
import { roundUp, type Kind, type Verdict } from './kind.js';
import type { Reader } from './reader.js';

const pixels = (width: number, height: number): string => `${width} × ${height}`;

async function png(reader: Reader): Verdict {
  const head = await reader.big(0, 33);
  if (head.text(12, 4) !== 'IHDR' || crc32(head.bytes.subarray(12, 29)) !== head.uint(29)) return false;
  const detail = pixels(head.uint(16), head.uint(20));
  for (let at = 33; ;) {
    const chunk = await reader.big(at, 8);
    const type = chunk.text(4, 4);
    if (!/^[a-z]{4}$/i.test(type)) return { detail, damaged: true };
    at += 12 + chunk.uint(0);
    if (type === 'IEND') return { length: at, detail };
  }
}

/** Within a scan, FF is followed by a zero or by a restart marker. */
const endsScan = (bytes: Uint8Array, i: number): boolean =>
  bytes[i] === 0xff && bytes[i + 1] !== 0 && (bytes[i + 1]! & 0xf8) !== 0xd0;

async function jpeg(reader: Reader): Verdict {
  let detail: string | undefined;
  let scanned = false;
  for (let at: number | undefined = 2; at !== undefined;) {
    const segment = await reader.big(at, 10);
    const [marker, length] = [segment.uint(0, 2), segment.uint(2, 2)];
    if (marker === 0xffd9) return scanned && { length: at + 2, detail };
    if (marker < 0xffc0 || marker === 0xffd8 || length < 2) break;
    const isFrame = marker <= 0xffcf && length === 8 + 3 * segment.uint(9, 1) && marker !== 0xffc4;
    if (isFrame) detail ??= pixels(segment.uint(7, 2), segment.uint(5, 2));
    at += marker === 0xffff ? 1 : 2 + length;
    if (marker !== 0xffda) continue;
    if (!detail) return false;
    scanned = true;
    at = await reader.find(at, endsScan);
  }
  return scanned && { detail, damaged: true };
}

async function gif(reader: Reader): Verdict {
  const paletteLength = (flags: number): number => (flags & 0x80 ? 6 << (flags & 7) : 0);
  const head = await reader.little(0, 13);
  const detail = pixels(head.uint(6, 2), head.uint(8, 2));
  let pictured = false;
  for (let at = 13 + paletteLength(head.uint(10, 1)); ; at++) {
    const block = await reader.little(at, 10);
    const type = block.text(0, 1);
    if (type === ';') return pictured && { length: at + 1, detail };
    if (type !== ',' && type !== '!') return pictured && { detail, damaged: true };
    at += type === '!' ? 2 : 11 + paletteLength(block.uint(9, 1));
    if (type === ',') {
      const codeSize = (await reader.little(at - 1, 1)).uint(0, 1);
      pictured ||= codeSize >= 2 && codeSize <= 8;
    }
    for (let size; (size = (await reader.little(at, 1)).uint(0, 1));) at += 1 + size;
  }
}

async function bmp(reader: Reader): Verdict {
  const head = await reader.little(0, 34);
  const [length, start, headerLength] = [head.uint(2), head.uint(10), head.uint(14)];
  if (![12, 40, 52, 56, 64, 108, 124].includes(headerLength) || start < 14 + headerLength) return false;
  const word = headerLength === 12 ? 2 : 4;
  const [width, height] = [head.uint(18, word), Math.abs(head.uint(18 + word, word) | 0)];
  const [planes, depth] = [head.uint(18 + 2 * word, 2), head.uint(20 + 2 * word, 2)];
  const isPlain = word === 2 || [0, 3].includes(head.uint(30));
  const least = start + (isPlain ? (roundUp(width * depth, 32) / 8) * height : 1);
  const sound = planes === 1 && [1, 2, 4, 8, 16, 24, 32].includes(depth) && width * height > 0;
  return sound && length >= least && { length, detail: pixels(width, height) };
}

async function riff(reader: Reader): Verdict {
  const isName = (text: string): boolean => /^\w[\w ]{3}$/.test(text);
  const head = await reader.little(0, 20);
  const littleEndian = (head.littleEndian = head.text(3, 1) === 'F');
  const [length, form] = [8 + head.uint(4), head.text(8, 4)];
  if (!isName(form) || length < 20) return false;
  let [at, chunks] = [12, 0];
  for (; at + 8 <= length; chunks++) {
    const chunk = await reader[littleEndian ? 'little' : 'big'](at, 8);
    if (!isName(chunk.text(0, 4))) break;
    at += 8 + roundUp(chunk.uint(4), 2);
  }
  // Unless the chunks add up, it takes two of them to tell a damaged file from a text that names the format.
  const damaged = at + 8 <= length || at > length + 1 || length > reader.size;
  return (!damaged || chunks > 1) && { length, detail: form.trim(), damaged };
}

async function ogg(reader: Reader): Verdict {
  let [at, open, pages] = [0, 0, 0];
  let detail: string | undefined;
  do {
    const page = await reader.little(at, 27 + 255 + 8);
    const [flags, body] = [page.uint(5, 1), 27 + page.uint(26, 1)];
    if (page.text(0, 5) !== 'OggS\0' || flags > 7) return pages > 1 && { detail, damaged: true };
    // Streams may be interleaved, and the file ends when each that began has ended.
    open += ((flags >> 1) & 1) - (flags >> 2);
    detail ??= /vorbis|Opus|FLAC|theora|Speex/.exec(page.text(body, 8))?.[0];
    at += page.bytes.subarray(27, body).reduce((sum, length) => sum + length, body);
    pages++;
  } while (open > 0);
  return pages > 1 && { length: at, detail };
}

export const MEDIA: Kind[] = [
  { label: 'PNG', extension: 'png', magics: ['\x89PNG\r\n\x1a\n'], hides: 'all', check: png },
  { label: 'JPEG', extension: 'jpg', magics: ['\xff\xd8\xff'], check: jpeg },
  { label: 'GIF', extension: 'gif', magics: ['GIF87a', 'GIF89a'], check: gif },
  { label: 'BMP', extension: 'bmp', magics: ['BM'], check: bmp },
  { label: 'RIFF', extension: 'riff', magics: ['RIFF', 'RIFX'], check: riff },
  { label: 'Ogg', extension: 'ogg', magics: ['OggS\0\x02'], hides: 'own', check: ogg },
];
