// A compound file is a small file system: sectors, and a table (the FAT) that gives for each the next of its chain.
import { numberAt } from '../common/peek.js';
import type { Span } from '../common/tables.js';

export const HEADER_SIZE = 512;
export const FAT_LIST = { offset: 76, count: 109 };
/** This and the numbers above it are marks, not sectors. */
export const FIRST_MARK = 0xfffffffa;
export const END_OF_CHAIN = 0xfffffffe;
const MINI_SIZE = 64;

/** Bytes that lie in runs of sectors. */
export interface Chain {
  runs: Span[];
  size: number;
  problem?: string;
}

/** Sectors of one size, and how they are linked. */
export interface Space {
  size: number;
  /** Nothing for a sector that the file does not have. */
  offsetOf: (sector: number) => number | undefined;
  next: (sector: number) => number;
}

/** Calls `visit` with the offset of each sector until it gives false, and gives what is wrong with the chain. */
function follow(space: Space, first: number, visit: (offset: number) => boolean): string | undefined {
  const seen = new Map<number, boolean>();
  for (let sector = first; sector < FIRST_MARK; sector = space.next(sector)) {
    const offset = space.offsetOf(sector);
    if (offset === undefined) return `Its sector ${sector} lies past the end, so the file may be cut short`;
    if (seen.has(sector)) return `Its chain comes back to sector ${sector}`;
    seen.set(sector, true);
    if (!visit(offset)) break;
  }
  return undefined;
}

export function addRun(runs: Span[], offset: number, size: number): void {
  const last = runs.at(-1);
  if (last && last.offset + last.size === offset) last.size += size;
  else runs.push({ offset, size });
}

/** Without a length, it goes on to its end mark. */
export function chainOf(space: Space, first: number, length?: number): Chain {
  const chain: Chain = { runs: [], size: 0 };
  if (length === 0) return chain;
  chain.problem = follow(space, first, (offset) => {
    const wanted = Math.min(space.size, (length ?? Infinity) - chain.size);
    const size = Math.min(wanted, getFileSize() - offset);
    addRun(chain.runs, offset, size);
    chain.size += size;
    return size === wanted && chain.size !== length;
  });
  if (chain.size < (length ?? 0)) chain.problem ??= `Its chain has ${chain.size} of its ${length} bytes`;
  return chain;
}

/** Finds the sectors of a chain by their place in it, following it no further than is needed. */
export function indexOf(space: Space, first: number): (byte: number) => number | undefined {
  const sectors = [first];
  return (byte) => {
    const index = Math.floor(byte / space.size);
    if (byte >= getFileSize()) return undefined;
    while (sectors.length <= index && sectors.at(-1)! < FIRST_MARK) sectors.push(space.next(sectors.at(-1)!));
    const start = space.offsetOf(sectors[index] ?? END_OF_CHAIN);
    const offset = (start ?? Infinity) + (byte % space.size);
    return offset < getFileSize() ? offset : undefined;
  };
}

const linkAt = (offset: number | undefined): number =>
  offset === undefined || offset + 4 > getFileSize() ? END_OF_CHAIN : numberAt(offset, 4);

export interface Volume extends Space {
  /** The sectors of the FAT. The header lists the first, and the sectors of the DIFAT the others. */
  fatSector: (index: number) => number;
  /** The sectors of the DIFAT, each of which ends with the number of the next. */
  difat: Space;
}

export function openVolume(size: number): Volume {
  const offsetOf = (sector: number): number | undefined =>
    (sector + 1) * size < getFileSize() ? (sector + 1) * size : undefined;
  const links = size / 4;
  const difat = { size, offsetOf, next: (sector: number) => linkAt((sector + 2) * size - 4) };
  const inDifat = indexOf(difat, numberAt(68, 4));
  const fatSector = (index: number): number => {
    const later = index - FAT_LIST.count;
    // Each sector gives up one place for its link.
    return linkAt(
      later < 0 ? FAT_LIST.offset + 4 * index : inDifat(4 * (later + Math.floor(later / (links - 1)))),
    );
  };
  const next = (sector: number): number =>
    linkAt((fatSector(Math.floor(sector / links)) + 1) * size + 4 * (sector % links));
  return { size, offsetOf, next, fatSector, difat };
}

/** Small streams share one stream, which has small sectors and a FAT of its own. */
export function miniSpace(volume: Volume, firstOfStream: number): Space {
  const inStream = indexOf(volume, firstOfStream);
  const inFat = indexOf(volume, numberAt(60, 4));
  return {
    size: MINI_SIZE,
    offsetOf: (sector) => inStream(sector * MINI_SIZE),
    next: (sector) => linkAt(inFat(4 * sector)),
  };
}
