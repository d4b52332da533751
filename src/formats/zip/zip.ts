// ZIP: members, then a central directory that lists them, then a record that says where the directory is.
// The listing comes from the directory alone. https://pkware.cachefly.net/webdocs/casestudies/APPNOTE.TXT
import { damage, guarded, section } from '../common/damage.js';
import { byteCount, counted, next, opaque, position, selectBetween } from '../common/fields.js';
import { charactersAt } from '../common/peek.js';
import { charactersOf } from '../common/recognise.js';
import { ZIP } from '../signatures.js';
import { END, endRecords, findEnd, LOCATOR, type End } from './end.js';
import { pointToMember } from './extra.js';
import type { Header } from './header-type.js';
import { CENTRAL, headerFields, LOCAL, summaryOf } from './headers.js';
import { firstListing, nextListing, type Listing } from './listing.js';
import { memberRow } from './member.js';
import { salvage } from './salvage.js';

/** Android keeps a package's signatures between the members and the directory. Gives where the members end. */
function endOfMembers(directory: number): number {
  if (directory < 32 || charactersAt(directory - 16, 16) !== 'APK Sig Block 42') return directory;
  setOffset(directory - 24);
  const start = directory - 8 - next(8);
  return start >= 0 ? start : directory;
}

const entries = (count: number): string => counted(count, 'entry', 'entries');

/** Shows the members of a listing, which lie between the cursor and `limit`. */
function members(listing: Listing, end: End, limit: number): void {
  const { headers, before, unlisted } = listing;
  const here = headers
    .filter((header) => header.disk === end.disk)
    .map((header) => ({ header, start: header.localOffset + end.shift }))
    .filter(({ start }) => start >= 0 && start < limit)
    .sort((a, b) => a.start - b.start);

  const front = here[0]?.start ?? limit;
  if (before === 0 && front > 0) {
    read(front);
    addEmbeddedFile('Data in front', 'stored', end.disk > 0 ? 'Continued from the part before' : '');
  }
  const rest = unlisted ? unlisted.localOffset + end.shift : limit;
  const last = rest > (here.at(-1)?.start ?? limit) ? Math.min(rest, limit) : limit;
  // A member reaches up to the next, which is known without reading either.
  here.forEach(({ header, start }, i) => memberRow(header, start, here[i + 1]?.start ?? last));
  if (!unlisted) return;
  selectBetween(last, limit);
  addRow('More members', byteCount(limit - last), 'Open to read on');
  section(() => members(nextListing(listing, end), end, limit));
}

const isLost = ({ disk, localOffset }: Header, end: End): boolean =>
  disk === end.disk && (localOffset + end.shift < 0 || localOffset + end.shift >= end.directory);

/** Marks the latest row if the listing, or the count of all entries after the last one, is wrong. */
function checkListing({ headers, before, unlisted }: Listing, end: End): void {
  const lost = headers.find((header) => isLost(header, end));
  // Some writers let a 16-bit count wrap around.
  if (!unlisted && (before + headers.length) % 0x10000 !== end.count % 0x10000) {
    warn(`The end record counts ${entries(end.count)}`);
  } else if (lost) {
    warn(`${lost.name} should be at offset ${lost.localOffset}, where no member can be`);
  }
}

function directoryEntries(listing: Listing, end: End): void {
  for (const header of listing.headers) {
    selectBetween(header.start, header.end);
    addRow(header.name, summaryOf(header));
    pointToMember(header);
    if (isLost(header, end)) warn('Its local header is outside the archive');
    section(() => headerFields(header));
  }
  if (!listing.unlisted) return;
  selectBetween(listing.unlisted.start, end.start);
  addRow('More entries', byteCount(end.start - listing.unlisted.start), 'Open to read on');
  section(() => {
    const following = nextListing(listing, end);
    checkListing(following, end);
    directoryEntries(following, end);
    opaque('Unknown', end.start - position());
  });
}

function directory(listing: Listing, end: End): void {
  const { headers, unlisted } = listing;
  const lastEnd = unlisted ? end.start : (headers.at(-1)?.end ?? end.directory);
  selectBetween(end.directory, lastEnd);
  addRow('Central directory', entries(unlisted ? end.count : headers.length));
  checkListing(listing, end);
  if (headers.length > 0) section(() => directoryEntries(listing, end));
  opaque('Unknown', end.start - lastEnd);
}

function archive(): void {
  const end = findEnd();
  const listing = end && firstListing(end);
  if (end && listing && (listing.headers.length > 0 || (end.count === 0 && charactersAt(0, 4) !== LOCAL))) {
    const limit = endOfMembers(end.directory);
    setOffset(0);
    members(listing, end, limit);
    setOffset(limit);
    opaque('APK signing block', end.directory - limit);
    directory(listing, end);
  } else {
    salvage(end?.start ?? getFileSize());
    if (end) damage('The central directory is not where the end record says');
    else damage('There is no end record: the file is cut short, or is one part of a split archive');
  }
  if (end) endRecords(end);
  opaque('Trailing data', getFileSize() - position());
}

registerFileType((_extension, _path, file) => {
  const at = (offset: number, size: number): number[] => file.getBytesAt(offset, size);
  if (ZIP.test(charactersOf(file, 0, 8))) return true;
  // With other data in front, only the end record tells.
  const from = Math.max(0, file.getFileSize() - 22 - 0xffff);
  const tail = at(from, 22 + 0xffff);
  const has = (offset: number, signature: string): boolean =>
    offset >= 0 && charactersOf(file, offset, 4) === signature;
  return tail.some((byte, i) => {
    if (byte !== 0x50 || i + 22 > tail.length || !has(from + i, END)) return false;
    const field = (offset: number, size: number): number =>
      tail.slice(i + offset, i + offset + size).reduceRight((value, each) => value * 256 + each, 0);
    // Its comment ends the file or, with other data behind it too, the directory or a ZIP64 locator precedes it.
    return (
      i + 22 + field(20, 2) === tail.length ||
      has(from + i - field(12, 4), CENTRAL) ||
      has(from + i - 20, LOCATOR)
    );
  });
});

registerParser(() => guarded(archive));
