import { rangeEnd, type ByteRange, type ByteSource } from '../sources/byte-source.js';
import { readExactly } from '../sources/read-exactly.js';
import { clamp } from '../text/numbers.js';
import { classShares, countBytes, entropyOf, type ByteClass } from './histogram.js';
import { pacer } from './pace.js';
import type { ScanOptions } from './scan.js';

/** One of the equal parts into which an overview divides a source. */
export interface Cell extends ByteRange {
  entropy: number;
  shares: Record<ByteClass, number>;
}

export interface OverviewPlan {
  cells: ByteRange[];
  /** What is read for each cell. */
  samples: ByteRange[];
  /** True if some bytes are not read. */
  sampled: boolean;
}

const CELLS = 256;
/** Each costs a request. */
const REMOTE_CELLS = 64;
const SHORTEST_CELL = 16;
const SAMPLE = 4096;
/** Fewer bytes than there are values would never look random. */
const SHORTEST_SAMPLE = 256;
const READS_AT_ONCE = 4;

export function planOverview({ size, remote, pageSize = SAMPLE }: ByteSource): OverviewPlan {
  const step = Math.max(SHORTEST_CELL, Math.ceil(size / (remote ? REMOTE_CELLS : CELLS)));
  const cells = Array.from({ length: Math.ceil(size / step) }, (_, i) => ({
    offset: i * step,
    length: Math.min(step, size - i * step),
  }));
  const samples = cells.map((cell) => {
    const length = Math.min(size, clamp(cell.length, SHORTEST_SAMPLE, SAMPLE));
    const centred = clamp(cell.offset + Math.floor((cell.length - length) / 2), 0, size - length);
    // Across the edge of a page it would cost two.
    const pageStart = centred - (centred % pageSize);
    return { offset: pageStart >= cell.offset ? pageStart : centred, length };
  });
  return { cells, samples, sampled: step > SAMPLE };
}

/** The entropy and the byte classes along a source. It reads at most 1 MiB, whatever the size. */
export async function overviewOf(
  source: ByteSource,
  { signal, onProgress }: Omit<ScanOptions, 'range'> = {},
): Promise<Cell[]> {
  const { cells, samples } = planOverview(source);
  const pace = pacer(signal);
  const measure = async (cell: ByteRange, sample: ByteRange): Promise<Cell> => {
    const bytes = await readExactly(source, sample.offset, sample.length, { signal });
    const own = bytes.subarray(Math.max(0, cell.offset - sample.offset), rangeEnd(cell) - sample.offset);
    return { ...cell, entropy: entropyOf(countBytes(bytes)), shares: classShares(countBytes(own)) };
  };
  const measured: Cell[] = [];
  for (let first = 0; first < cells.length; first += READS_AT_ONCE) {
    await pace();
    const batch = cells.slice(first, first + READS_AT_ONCE);
    measured.push(...(await Promise.all(batch.map((cell, i) => measure(cell, samples[first + i]!)))));
    onProgress?.({ loaded: measured.length, total: cells.length });
  }
  return measured;
}
