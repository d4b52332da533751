// The extra field of a header is a list of blocks: an ID, a size, and data.
import { guarded } from '../common/damage.js';
import {
  byteCount,
  flags,
  hex,
  named,
  next,
  opaque,
  position,
  text,
  uint,
  unixTime,
} from '../common/fields.js';
import type { Header } from './header-type.js';
import { METHODS } from './names.js';

const ZIP64 = 0x0001;
const UNICODE_PATH = 0x7075;
/** In the order in which the ZIP64 block has them: the name, the size in the header, and the size here. */
const WIDE_FIELDS = {
  size: ['Size', 4, 8],
  compressedSize: ['Compressed size', 4, 8],
  localOffset: ['Local header offset', 4, 8],
  disk: ['Disk', 2, 4],
} as const;
/** From 1601, where Windows starts counting, to 1970. */
const WINDOWS_EPOCH = 11_644_473_600;

/** Takes the values that replace those of the header. The selection is the header's name. */
export function applyExtraFields(header: Header, end: number): void {
  const nameCrc = end > position() ? getCrc32() : 0;
  while (position() + 4 <= end) {
    const id = next(2);
    const blockEnd = Math.min(end, next(2) + position());
    if (id === ZIP64) {
      header.wideFields = [];
      for (const key of ['size', 'compressedSize', 'localOffset', 'disk'] as const) {
        const [, narrow, wide] = WIDE_FIELDS[key];
        // A local header has both sizes or neither.
        const isWide = header.isCentral ? header[key] === 2 ** (8 * narrow) - 1 : /size$/i.test(key);
        if (!isWide || position() + wide > blockEnd) continue;
        header.wideFields.push(key);
        const value = next(wide);
        if (header[key] === 2 ** (8 * narrow) - 1) header[key] = value;
      }
    } else if (id === UNICODE_PATH && position() + 5 < blockEnd && next(1) === 1 && next(4) === nameCrc) {
      read(blockEnd - position());
      header.plainName ??= header.name;
      header.name = getText();
    }
    setOffset(blockEnd);
  }
}

export function pointToMember({ memberStart }: Header): void {
  if (memberStart !== undefined) pointTo(memberStart);
}

function zip64(end: number, header: Header): void {
  for (const key of header.wideFields ?? []) {
    const [name, , size] = WIDE_FIELDS[key];
    if (position() + size > end) continue;
    uint(name, size);
    if (key === 'localOffset') pointToMember(header);
  }
}

function unixTimes(end: number): string | undefined {
  const masks = { Modified: 1, Accessed: 2, Created: 4 };
  const present = flags('Present', 1, masks);
  const times: string[] = [];
  // The central header has the flags of the local one, but only the first time.
  for (const [name, mask] of Object.entries(masks)) {
    if (!(present & mask) || position() + 4 > end) continue;
    times.push(unixTime(next(4)));
    addRow(name, times.at(-1));
  }
  return times[0];
}

function windowsTimes(): void {
  uint('Reserved', 4);
  const [tag, size] = [uint('Attribute', 2), uint('Attribute size', 2)];
  if (tag !== 1 || size !== 24) return;
  for (const name of ['Modified', 'Accessed', 'Created']) {
    const ticks = next(8);
    addRow(name, ticks === 0 ? 'Not set' : unixTime(ticks / 1e7 - WINDOWS_EPOCH));
  }
}

function owner(): string {
  uint('Version', 1);
  return ['User', 'Group'].map((name) => uint(`${name} ID`, uint(`${name} ID size`, 1))).join(':');
}

function unicodeText(end: number): string {
  uint('Version', 1);
  hex('CRC-32', 4, 'Of the text that it replaces');
  return text('Text', end - position(), 'utf-8');
}

function aes(): string {
  named('Version', 2, { 1: 'AE-1', 2: 'AE-2' });
  text('Vendor', 2);
  const strength = named('Strength', 1, { 1: 'AES-128', 2: 'AES-192', 3: 'AES-256' });
  named('Method', 2, METHODS);
  return `${64 + 64 * strength} bits`;
}

/** The name of each block, the fewest bytes that its fields take, and the function that shows them. */
const BLOCKS: Record<number, [string, number?, ((end: number, header: Header) => string | void)?]> = {
  [ZIP64]: ['ZIP64', 0, zip64],
  0x000a: ['Windows times', 32, windowsTimes],
  0x000d: ['Unix'],
  0x5455: ['Unix times', 1, unixTimes],
  0x5855: ['Old Unix'],
  0x6375: ['Unicode comment', 5, unicodeText],
  [UNICODE_PATH]: ['Unicode path', 5, unicodeText],
  0x7875: ['Owner', 3, owner],
  0x9901: ['AES', 7, aes],
  0xa220: ['Growth hint'],
  0xcafe: ['JAR marker'],
  0xd935: ['Alignment'],
};

export function extraFields(header: Header, end: number): void {
  while (position() + 4 <= end) {
    // Tools that align members pad the field with zeros.
    const isPadding = next(4) === 0;
    skip(-4);
    if (isPadding) break;
    readRowWithDetails('Extra field', () => {
      const [name, least = 0, parse] = BLOCKS[hex('ID', 2)] ?? ['Extra field'];
      const size = uint('Length', 2);
      if (position() + size > end) warn('The block is longer than the extra field');
      const blockEnd = Math.min(end, position() + size);
      let value = byteCount(size);
      if (parse && blockEnd - position() >= least) guarded(() => (value = parse(blockEnd, header) ?? value));
      if (position() > blockEnd) warn('The fields are longer than their block');
      opaque('Data', blockEnd - position());
      setOffset(blockEnd);
      return { name, value };
    });
  }
  opaque('Padding', end - position());
}
