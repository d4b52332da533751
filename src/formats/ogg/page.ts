// Where the pages of an Ogg file are, and what they belong to. Nothing here adds a row.
import { charactersAt, numberAt } from '../common/peek.js';
import { findSync, type Sync } from '../common/resync.js';
import type { Span } from '../common/tables.js';

export const HEADER_SIZE = 27;
export const PAGE_FLAGS = { CONTINUED: 1, FIRST: 2, LAST: 4 };
/** More than the largest page. */
const WINDOW = 65536;
const MOST_STREAMS = 256;
const MOST_PAGES_IN_PACKET = 4096;

/** A packet, or as much of it as one page has. */
export interface Piece extends Span {
  goesOn: boolean;
}

export interface Page {
  start: number;
  end: number;
  flags: number;
  /** Where in its stream the last whole packet ends, in the codec's unit. Undefined if no packet ends here. */
  granule?: number;
  serial: number;
  sequence: number;
  pieces: Piece[];
}

export function pageAt(start: number): Page | undefined {
  if (start + HEADER_SIZE > getFileSize() || charactersAt(start, 5) !== 'OggS\0') return undefined;
  const count = numberAt(start + 26, 1);
  const pieces: Piece[] = [];
  let end = start + HEADER_SIZE + count;
  // A packet is made of segments, and ends with one that is shorter than 255 bytes.
  for (const size of getBytesAt(start + HEADER_SIZE, count)) {
    if (!pieces.at(-1)?.goesOn) pieces.push({ offset: end, size: 0, goesOn: false });
    const piece = pieces.at(-1)!;
    piece.size += size;
    piece.goesOn = size === 255;
    end += size;
  }
  const granule = numberAt(start + 6, 8);
  return {
    start,
    end,
    flags: numberAt(start + 5, 1),
    granule: granule < 2 ** 63 ? granule : undefined,
    serial: numberAt(start + 14, 4),
    sequence: numberAt(start + 18, 4),
    pieces,
  };
}

export const PAGE_SYNC: Sync = { byte: 0x4f, startsAt: (offset) => pageAt(offset) !== undefined };

const pageFrom = (offset: number, end: number): Page | undefined =>
  offset < end ? (pageAt(offset) ?? pageAt(findSync(offset, end, PAGE_SYNC))) : undefined;

/** Up to `size` bytes of the last packet of a page, from an offset in that page on. */
export function packetBytes(first: Page, offset: number, size: number): number[] {
  const parts = [getBytesAt(offset, Math.min(size, first.end - offset))];
  let left = size - parts[0]!.length;
  let page: Page | undefined = first;
  for (let count = 0; left > 0 && count < MOST_PAGES_IN_PACKET && (page = pageAt(page.end)); count++) {
    const piece = page.pieces[0];
    if (page.serial !== first.serial || !piece) continue;
    parts.push(getBytesAt(piece.offset, Math.min(left, piece.size)));
    left = piece.goesOn ? left - piece.size : 0;
  }
  return parts.flat();
}

/** The position of the first data of the stream that a page starts, if that is among the next few pages. */
export function firstGranule(first: Page): number | undefined {
  let page: Page | undefined = first;
  for (let count = 0; count < 8 && (page = pageAt(page.end)); count++)
    if (page.serial === first.serial && page.granule) return page.granule;
  return undefined;
}

/** Streams that play together. A chained file has several links, one after the other. */
export interface Link {
  end: number;
  /** By serial number, for the streams that have a page near the end. */
  lastPages: Map<number, Page>;
}

/** Finds the end of the link whose first pages are at `start`. It reads little of a long one, by bisection. */
export function linkAt(start: number, end: number): Link {
  const serials = new Map<number, true>();
  let body = start;
  for (let page; serials.size < MOST_STREAMS && (page = pageAt(body)) && page.flags & PAGE_FLAGS.FIRST;) {
    if (serials.has(page.serial)) break;
    serials.set(page.serial, true);
    body = page.end;
  }
  const belongs = (page: Page): boolean =>
    page.start < body || (serials.has(page.serial) && !(page.flags & PAGE_FLAGS.FIRST));

  let [low, high] = [start, end];
  // Most files have one link, which a look at their end shows.
  for (let probe = end - WINDOW; high - low > WINDOW; probe = Math.floor((low + high) / 2)) {
    const page = pageFrom(probe, end);
    if (page && belongs(page)) low = probe;
    else high = probe;
  }
  const lastPages = new Map<number, Page>();
  let page = pageFrom(Math.max(start, low - WINDOW), end);
  for (; page && page.start < high + WINDOW; page = pageFrom(page.end, end)) {
    if (page.start >= body && page.flags & PAGE_FLAGS.FIRST) return { end: page.start, lastPages };
    const granule = (page.end <= end ? page.granule : undefined) ?? lastPages.get(page.serial)?.granule;
    lastPages.set(page.serial, { ...page, granule });
  }
  return { end, lastPages };
}
