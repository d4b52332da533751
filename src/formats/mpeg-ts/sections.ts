// The sections of the tables that describe a stream. One may lie in several packets, so its bytes are gathered first.
import { crc32Msb } from '../common/crc.js';
import { offerNumber, verify } from '../common/damage.js';
import { byteCount, counted, hexBytes, selectBetween } from '../common/fields.js';
import { hexOf, type Names } from '../common/names.js';
import { list } from '../common/values.js';
import { BLU_RAY_TYPES, CODEC_DESCRIPTORS, DESCRIPTORS, STREAM_TYPES, TABLES } from './names.js';

/** Bytes, and the offset of each in the file. */
export interface Gathered {
  bytes: number[];
  offsets: number[];
}

interface Traits {
  registration?: string;
  codec?: string;
  language?: string;
  service?: string;
}

export interface Program {
  /** The PID of its map, and where that was first found. */
  pid?: number;
  mapAt?: number;
  name?: string;
  streams?: { pid: number; summary: string }[];
}

export type Programs = Map<number, Program>;

export const sectionSize = (bytes: number[]): number =>
  3 + ((((bytes[1] ?? 15) & 15) << 8) | (bytes[2] ?? 255));

/** The CRC of bytes that end with their own is 0. */
export const isIntact = ({ bytes }: Gathered): boolean => crc32Msb(bytes, 0xffffffff) === 0;

/** A first byte below 32 chooses the encoding. The one without it, ISO 6937, is close to Latin-1 but for accents. */
function dvbText(bytes: number[]): string {
  const [first = 32, , third = 0] = bytes;
  const part = first === 0x10 ? third : first <= 0x0b ? first + 4 : 0;
  const other = { 0x11: 'utf-16be', 0x12: 'euc-kr', 0x13: 'gbk', 0x14: 'big5', 0x15: 'utf-8' }[first];
  const encoding = part > 0 && part < 17 && part !== 12 ? `iso-8859-${part}` : (other ?? 'latin1');
  return getText(encoding, bytes.slice(first === 0x10 ? 3 : Number(first < 32)));
}

const latin1 = (bytes: number[]): string => getText('latin1', bytes);
const nameIn = (names: Names) => (value: number) => `${names[value] ?? 'Unknown'} (${hexOf(value)})`;

/** Reads fields of a section in turn. It adds their rows only if `isShown`, so that the summary can use it too. */
function readerOf({ bytes, offsets }: Gathered, isShown: boolean) {
  let bit = 0;
  const index = (): number => bit >> 3;
  const advance = (name: string, count: number, show: (start: number) => string | number): void => {
    const start = bit;
    bit += count;
    if (bit > bytes.length * 8) throw 'The section ends inside a field';
    if (!isShown || count === 0) return;
    const [first, last] = [offsets[start >> 3]!, offsets[(bit - 1) >> 3]!];
    if ((start | count) & 7) {
      setOffset(first);
      if (start & 7) readBits(start & 7);
      readBits(count);
    } else selectBetween(first, last + 1);
    addRow(name, show(start));
  };
  const number = (name: string, count: number, format: (value: number) => string = String): number => {
    let value = 0;
    for (let at = bit; at < bit + count; at++)
      value = value * 2 + (((bytes[at >> 3] ?? 0) >> (7 - (at & 7))) & 1);
    advance(name, count, () => format(value));
    return value;
  };
  const data = (name: string, size: number, format?: (part: number[]) => string): string => {
    const part = bytes.slice(index(), index() + Math.max(0, size));
    const value = format ? format(part) : size > 16 ? byteCount(size) : hexBytes(part);
    advance(name, Math.max(0, size) * 8, () => value);
    return value;
  };
  /** Reads entries up to the index `end`. */
  const entries = (end: number, readEntry: () => RowSummary): void => {
    while (index() < Math.min(end, bytes.length)) {
      if (isShown) setOffset(offsets[index()]!);
      if (isShown) readRowWithDetails('Entry', readEntry);
      else readEntry();
    }
  };
  /** Reads a number that stands after reserved bits, and ends on a byte. */
  const padded = (name: string, count: number, format?: (value: number) => string): number => {
    number('Reserved', 16 - count, hexOf);
    return number(name, count, format);
  };
  return { index, number, data, entries, padded };
}

type Reader = ReturnType<typeof readerOf>;

function readDescriptors({ index, number, data, entries }: Reader, size: number): Traits {
  const traits: Traits = {};
  entries(index() + size, () => {
    const tag = number('Tag', 8, nameIn(DESCRIPTORS));
    const end = number('Length', 8) + index();
    let value = '';
    if (tag === 0x05 && end - index() >= 4) value = traits.registration = data('Format', 4, latin1);
    if ([0x0a, 0x56, 0x59].includes(tag) && end - index() >= 3)
      value = traits.language = data('Language', 3, latin1);
    if (tag === 0x48) {
      number('Service type', 8, nameIn({ 1: 'Television', 2: 'Radio', 0x19: 'HD television' }));
      data('Provider', number('Provider length', 8), dvbText);
      value = traits.service = data('Name', number('Name length', 8), dvbText);
    }
    traits.codec ??= CODEC_DESCRIPTORS[tag];
    const rest = data('Data', end - index());
    return { name: DESCRIPTORS[tag] ?? `Descriptor ${hexOf(tag)}`, value: value || rest };
  });
  return traits;
}

function readMap(reader: Reader, end: number, program: Program): string {
  const { number, entries, padded } = reader;
  padded('PID of the clock', 13, hexOf);
  const { registration } = readDescriptors(reader, padded('Descriptors length', 12));
  const types = registration === 'HDMV' ? BLU_RAY_TYPES : STREAM_TYPES;
  const streams: Program['streams'] = (program.streams = []);
  entries(end, () => {
    const type = number('Stream type', 8, nameIn(types));
    const pid = padded('PID', 13, hexOf);
    const traits = readDescriptors(reader, padded('Descriptors length', 12));
    const stated = type === 6 || !types[type] ? (traits.codec ?? traits.registration?.trim()) : undefined;
    const codec = stated ?? types[type] ?? `Stream type ${hexOf(type)}`;
    const summary = traits.language && traits.language !== 'und' ? `${codec} (${traits.language})` : codec;
    streams.push({ pid, summary });
    return { name: `Stream ${hexOf(pid)}`, value: summary };
  });
  return list(...streams.map(({ summary }) => summary));
}

/** Reads a whole section, and notes what it says in `programs`. */
export function readSection(section: Gathered, programs: Programs, isShown: boolean): RowSummary {
  const reader = readerOf(section, isShown);
  const { index, number, data, entries, padded } = reader;
  const programOf = (id: number): Program => programs.get(id) ?? programs.set(id, {}).get(id)!;
  const table = number('Table', 8, nameIn(TABLES));
  const name = TABLES[table] ?? `Table ${hexOf(table)}`;
  const isLong = number('Long form', 1) === 1;
  number('Reserved', 3, hexOf);
  const length = number('Length', 12);
  if (!isLong) return { name, value: data('Data', length) };
  const id = number(table === 2 ? 'Program' : 'ID', 16);
  number('Reserved', 2, hexOf);
  number('Version', 5);
  number('Current', 1);
  number('Section', 8);
  number('Last section', 8);

  const end = section.bytes.length - 4;
  const found: string[] = [];
  if (table === 0) {
    entries(end, () => {
      const program = number('Program', 16);
      const pid = padded('PID', 13, hexOf);
      if (program > 0) found.push(`${program}`);
      if (program > 0) programOf(program).pid = pid;
      return { name: program > 0 ? `Program ${program}` : 'Network', value: `PID ${hexOf(pid)}` };
    });
  } else if (table === 2) {
    programOf(id).mapAt ??= section.offsets[0];
    found.push(readMap(reader, end, programOf(id)));
  } else if (table === 0x42 || table === 0x46) {
    number('Network', 16);
    number('Reserved', 8, hexOf);
    entries(end, () => {
      const service = number('Service ID', 16);
      number('Flags', 12, hexOf);
      const value = readDescriptors(reader, number('Descriptors length', 12)).service ?? '';
      found.push(value);
      if (table === 0x42) programOf(service).name = value;
      return { name: `Service ${service}`, value };
    });
  }
  data('Data', end - index());
  const stored = number('CRC', 32, hexOf);
  const computed = crc32Msb(section.bytes.slice(0, end), 0xffffffff);
  const isInOnePacket = section.offsets[end + 3]! - section.offsets[end]! === 3;
  if (isShown) verify(stored, computed, 8, () => isInOnePacket && offerNumber(computed, 4));
  return { name, value: table === 0 ? counted(found.length, 'program') : list(...found) };
}
