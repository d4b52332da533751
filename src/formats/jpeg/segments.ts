// The segments that a decoder needs: the frame, the tables and the scans.
import { need } from '../common/damage.js';
import { bits, counted, hexBytes, named, namedBits, opaque, position, uint } from '../common/fields.js';
import { longText } from '../common/strings.js';

export interface SegmentType {
  name: string;
  description: string;
  /** Shows the fields up to `end`, and gives the value for the segment's row. */
  parse?: (end: number) => string | void;
  /** That value, for a segment that is not parsed until it is opened. */
  summary?: string;
}

/** The code of the marker that starts a frame of JPEG-LS (ITU-T T.87). */
export const LS_FRAME = 0xf7;
export const isFrame = (code: number): boolean => code === LS_FRAME || (code >> 4 === 0xc && !SEGMENTS[code]);

const INTERLEAVINGS = ['not interleaved', 'interleaved by line', 'interleaved by sample'];
const PROCESSES = ['baseline', 'extended', 'progressive', 'lossless'];
/** By how many times the first component is finer than the second, across and down. */
const SUBSAMPLINGS: Record<string, string> = {
  '1,1': '4:4:4',
  '2,1': '4:2:2',
  '2,2': '4:2:0',
  '1,2': '4:4:0',
  '4,1': '4:1:1',
};
/** The example table for luminance, from annex K. libjpeg scales it by the quality. */
const LUMINANCE = [
  16, 11, 10, 16, 24, 40, 51, 61, 12, 12, 14, 19, 26, 58, 60, 55, 14, 13, 16, 24, 40, 57, 69, 56, 14, 17, 22,
  29, 51, 87, 80, 62, 18, 22, 37, 56, 68, 109, 103, 77, 24, 35, 55, 64, 81, 104, 113, 92, 49, 64, 78, 87, 103,
  121, 120, 101, 72, 92, 95, 98, 112, 100, 103, 99,
];

function frame(end: number, process: string): string {
  need(6, end);
  uint('Precision', 1, 'Bits of a sample');
  const height = uint('Height', 2);
  const width = uint('Width', 2);
  const count = uint('Components', 1);
  need(3 * count, end);
  const factors: [number, number][] = [];
  for (let i = 0; i < count; i++) {
    readRowWithDetails('Component', () => {
      const id = uint('ID', 1);
      factors.push([bits('Samples across', 4), bits('Samples down', 4)]);
      const table = uint('Quantization table', 1);
      return { name: `Component ${id}`, value: `${factors[i]!.join(' × ')}, table ${table}` };
    });
  }
  const subsampling =
    count === 3 &&
    factors[1]!.join() === factors[2]!.join() &&
    SUBSAMPLINGS[factors[0]!.map((factor, i) => factor / factors[1]![i]!).join()];
  return `${width} × ${height}, ${process}, ${count === 1 ? 'grey' : subsampling || `${count} components`}`;
}

/** Coefficients are stored along the diagonals of their 8 × 8 block, up and down in turn. */
function fromZigzag(stored: number[]): number[] {
  const diagonal = (cell: number): number => (cell >> 3) + (cell & 7);
  const cells = stored.map((_, cell) => cell);
  const path = [...cells].sort((a, b) => diagonal(a) - diagonal(b) || (diagonal(a) % 2 ? a - b : b - a));
  return cells.map((cell) => stored[path.indexOf(cell)]!);
}

function libjpegQuality(table: number[], largest: number): number | undefined {
  for (let quality = 100; quality > 0; quality--) {
    const percent = quality < 50 ? Math.floor(5000 / quality) : 200 - 2 * quality;
    const scaled = (base: number): number =>
      Math.max(1, Math.min(largest, Math.floor((base * percent + 50) / 100)));
    if (LUMINANCE.every((base, i) => scaled(base) === table[i])) return quality;
  }
  return undefined;
}

/** A segment may hold several tables. Each call of `parse` reads one, and gives its name and its value. */
function tables(end: number, parse: () => { name: string; value: string }): string {
  const summaries: string[] = [];
  while (position() < end) {
    readRowWithDetails('Table', () => {
      const summary = parse();
      summaries.push(
        summary.value.startsWith('quality') ? `${summary.name} (${summary.value})` : summary.name,
      );
      return summary;
    });
  }
  return summaries.slice(0, 8).join(', ');
}

function quantizationTable(end: number): { name: string; value: string } {
  const size = namedBits('Precision', 4, ['8 bits', '16 bits']) ? 2 : 1;
  const name = `Table ${bits('ID', 4)}`;
  need(64 * size, end);
  read(64 * size);
  const table = fromZigzag(getData(size));
  const range = `${Math.min(...table)} to ${Math.max(...table)}`;
  addRow('Divisors', range, 'In zigzag order');
  const cells = table.map((divisor, i) => String(divisor).padStart(4) + (i % 8 === 7 ? '\n' : ' '));
  addDetails(() => addTextBox(cells.join('').trimEnd(), 160));
  const quality = libjpegQuality(table, size === 1 ? 255 : 32767);
  return { name, value: quality ? `quality ${quality}` : range };
}

function huffmanTable(end: number): { name: string; value: string } {
  need(17, end);
  const name = `${namedBits('Class', 4, ['DC', 'AC']) ? 'AC' : 'DC'} ${bits('ID', 4)}`;
  read(16);
  const counts = getData();
  addRow('Code counts', counts.join(' '), 'For 1 to 16 bits');
  if (counts.reduce((share, count, i) => share + count / 2 ** (i + 1), 0) > 1)
    warn('More codes than bits allow');
  const total = counts.reduce((sum, count) => sum + count);
  need(total, end);
  opaque('Symbols', total);
  return { name, value: counted(total, 'code') };
}

function coefficients(): string {
  const band = `${uint('Spectral start', 1)}–${uint('Spectral end', 1)}`;
  bits('Previous low bit', 4);
  const lowBit = bits('Low bit', 4);
  return `coefficients ${band}${lowBit ? `, down to bit ${lowBit}` : ''}`;
}

function prediction(): string {
  const predictor = uint('Predictor', 1);
  bits('Unused', 12);
  bits('Point transform', 4, 'Low bits that are dropped');
  return `predictor ${predictor}`;
}

function lsCoding(): string {
  const error = uint('Largest error', 1, '0 is lossless');
  const interleaving = INTERLEAVINGS[named('Interleaving', 1, INTERLEAVINGS)] ?? 'unknown interleaving';
  bits('Unused', 4);
  bits('Point transform', 4, 'Low bits that are dropped');
  return `${error ? `errors up to ${error}` : 'lossless'}, ${interleaving}`;
}

/** The same bytes mean something else in each kind of frame. */
function scan(end: number, frameCode: number): string {
  const isLs = frameCode === LS_FRAME;
  need(1, end);
  const count = uint('Components', 1);
  need(2 * count + 3, end);
  for (let i = 0; i < count; i++) {
    readRowWithDetails('Component', () => ({
      name: `Component ${uint('ID', 1)}`,
      value: isLs
        ? `Mapping ${uint('Mapping table', 1, '0 is none')}`
        : `DC ${bits('DC table', 4)}, AC ${bits('AC table', 4)}`,
    }));
  }
  const coding = isLs ? lsCoding : PROCESSES[frameCode & 3] === 'lossless' ? prediction : coefficients;
  return `${counted(count, 'component')}, ${coding()}`;
}

/** It has two bytes, and in JPEG-LS up to four. */
const wideCount = (name: string, end: number): number =>
  uint(name, Math.max(2, Math.min(4, end - position())));

const SEGMENTS: Record<number, SegmentType> = {
  0xc4: { name: 'DHT', description: 'Huffman tables', parse: (end) => tables(end, () => huffmanTable(end)) },
  0xc8: { name: 'JPG', description: 'Reserved' },
  0xcc: { name: 'DAC', description: 'Arithmetic coding' },
  0xdb: {
    name: 'DQT',
    description: 'Quantization',
    parse: (end) => tables(end, () => quantizationTable(end)),
  },
  0xdc: {
    name: 'DNL',
    description: 'Number of lines',
    parse: (end) => counted(wideCount('Lines', end), 'line'),
  },
  0xdd: {
    name: 'DRI',
    description: 'Restart interval',
    parse: (end) => counted(wideCount('Interval', end), 'MCU'),
  },
  [LS_FRAME]: { name: 'SOF55', description: 'Frame', parse: (end) => frame(end, 'JPEG-LS') },
  0xf8: { name: 'LSE', description: 'JPEG-LS parameters' },
  0xfe: { name: 'COM', description: 'Comment', parse: (end) => longText('Text', end - position()) },
};

export function codingSegment(code: number, frameCode: number): SegmentType {
  if (code === 0xda)
    return { name: 'SOS', description: 'Start of a scan', parse: (end) => scan(end, frameCode) };
  const known = SEGMENTS[code];
  if (known) return known;
  if (!isFrame(code)) return { name: `Marker ${hexBytes([0xff, code], '')}`, description: 'Unknown' };
  // The low bits of a frame's code say how it is coded.
  const process = `${PROCESSES[code & 3]}${code & 4 ? ', differential' : ''}${code & 8 ? ', arithmetic' : ''}`;
  return { name: `SOF${code & 15}`, description: 'Frame', parse: (end) => frame(end, process) };
}
