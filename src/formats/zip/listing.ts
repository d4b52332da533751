// The central directory is read in parts, so that neither a download nor a parse grows with the archive.
import { select } from '../common/fields.js';
import { MIB } from '../common/members.js';
import type { End } from './end.js';
import type { Header } from './header-type.js';
import { CENTRAL, readHeader } from './headers.js';

/** About 100,000 entries. */
const USUAL_PART = 8 * MIB;
/** A script cannot tell a remote file from a local one. Past this size, it reads as little as it can. */
const HUGE_ARCHIVE = 1024 * MIB;
/** With the two ends of the file, each of these comes to less than 1 MiB. */
const SHORT_DIRECTORY = 640 * 1024;
const SHORT_PART = 256 * 1024;

export interface Listing {
  headers: Header[];
  /** How many entries the earlier parts have. */
  before: number;
  /** The first entry of the next part. */
  unlisted?: Header;
}

/** The headers in about `size` bytes of the directory, up to any damage. */
function readListing(start: number, size: number, before: number, end: End): Listing {
  // A remote part is fetched in one go here, and not page by page.
  select(start, Math.min(size, end.start - start));
  getBytes();
  const headers: Header[] = [];
  for (let offset = start; offset < end.start;) {
    const header = readHeader(offset, CENTRAL);
    if (!header || header.end > end.start) break;
    // The margin keeps the next header within what was fetched.
    if (start + size < end.start && offset > start + size - 4096)
      return { headers, before, unlisted: header };
    if (header.disk === end.disk) header.memberStart = header.localOffset + end.shift;
    headers.push(header);
    offset = header.end;
  }
  return { headers, before };
}

export function firstListing(end: End): Listing {
  if (getFileSize() > HUGE_ARCHIVE && end.start - end.directory > SHORT_DIRECTORY) {
    const listing = readListing(end.directory, SHORT_PART, 0, end);
    // Only a directory in the order of the file tells from its start where each of those members ends.
    const offsets = listing.headers.map((header) => header.localOffset);
    if (offsets.every((offset, i) => i === 0 || offset > offsets[i - 1]!)) return listing;
  }
  return readListing(end.directory, USUAL_PART, 0, end);
}

export const nextListing = ({ headers, before, unlisted }: Listing, end: End): Listing =>
  readListing(unlisted!.start, USUAL_PART, before + headers.length, end);
