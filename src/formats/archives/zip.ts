// ZIP: members, then a central directory that lists them, then a record that says where the directory is.
// The listing comes from the directory alone. https://pkware.cachefly.net/webdocs/casestudies/APPNOTE.TXT
import { damage, guarded, section } from '../common/damage.js';
import { byteCount, counted, next, opaque, position } from '../common/fields.js';
import { charactersAt, select } from './content.js';
import { endRecords, findEnd, type End } from './zip-end.js';
import { CENTRAL, headerFields, LOCAL, readHeader, summaryOf, type Header } from './zip-headers.js';
import { memberRow } from './zip-member.js';
import { salvage } from './zip-salvage.js';

/** The user is asked for more than this, which could take longer than a parse may. */
const USUAL_ENTRIES = 100_000;

interface Listing {
  headers: Header[];
  /** The first of those that were left out. */
  unlisted?: Header;
}

/** The headers of the directory, up to any damage. */
function readDirectory({ directory, start, count }: End): Listing {
  const headers: Header[] = [];
  const most = count > USUAL_ENTRIES ? Math.max(1, getParameter('Entries to list', USUAL_ENTRIES)) : Infinity;
  for (let offset = directory; offset < start;) {
    const header = readHeader(offset, CENTRAL);
    if (!header || header.end > start) break;
    if (headers.length >= most) return { headers, unlisted: header };
    headers.push(header);
    offset = header.end;
  }
  return { headers };
}

function notListed(start: number, end: number): void {
  select(start, end);
  addRow('Not listed', byteCount(end - start), 'Raise “Entries to list”');
}

/** Android keeps a package's signatures between the members and the directory. Gives where the members end. */
function endOfMembers(directory: number): number {
  if (directory < 32 || charactersAt(directory - 16, 16) !== 'APK Sig Block 42') return directory;
  setOffset(directory - 24);
  const start = directory - 8 - next(8);
  return start >= 0 ? start : directory;
}

function members({ headers, unlisted }: Listing, end: End): void {
  const limit = endOfMembers(end.directory);
  const here = headers
    .filter((header) => header.disk === end.disk)
    .map((header) => ({ header, start: header.localOffset + end.shift }))
    .filter(({ start }) => start >= 0 && start < limit)
    .sort((a, b) => a.start - b.start);

  setOffset(0);
  const front = here[0]?.start ?? limit;
  if (front > 0) {
    read(front);
    addEmbeddedFile('Data in front', 'stored', end.disk > 0 ? 'Continued from the part before' : '');
  }
  const rest = unlisted ? unlisted.localOffset + end.shift : limit;
  const last = rest > (here.at(-1)?.start ?? limit) ? Math.min(rest, limit) : limit;
  // A member reaches up to the next, which is known without reading either.
  here.forEach(({ header, start }, i) => memberRow(header, start, here[i + 1]?.start ?? last));
  if (last < limit) notListed(last, limit);
  setOffset(limit);
  opaque('APK signing block', end.directory - limit);
}

function directory({ headers, unlisted }: Listing, end: End): void {
  const lastEnd = headers.at(-1)?.end ?? end.directory;
  const isLost = ({ disk, localOffset }: Header): boolean =>
    disk === end.disk && (localOffset + end.shift < 0 || localOffset + end.shift >= end.directory);
  const lost = headers.find(isLost);
  select(end.directory, lastEnd);
  addRow('Central directory', counted(headers.length, 'entry', 'entries'));
  // Some writers let a 16-bit count wrap around.
  if (!unlisted && headers.length % 0x10000 !== end.count % 0x10000) {
    warn(`The end record counts ${counted(end.count, 'entry', 'entries')}`);
  } else if (lost) {
    warn(`${lost.name} should be at offset ${lost.localOffset}, where no member can be`);
  }
  if (headers.length > 0) {
    section(() => {
      for (const header of headers) {
        select(header.start, header.end);
        addRow(header.name, summaryOf(header));
        if (isLost(header)) warn('Its local header is outside the archive');
        section(() => headerFields(header));
      }
    });
  }
  if (unlisted) notListed(lastEnd, end.start);
  else opaque('Unknown', end.start - lastEnd);
}

function archive(): void {
  const end = findEnd();
  const listing = end ? readDirectory(end) : { headers: [] };
  if (end && (listing.headers.length > 0 || (end.count === 0 && charactersAt(0, 4) !== LOCAL))) {
    members(listing, end);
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
  const start = String.fromCharCode(...at(0, 8));
  if (start.startsWith(LOCAL) || start === `PK\x07\x08${LOCAL}`) return true;
  // With other data in front, only the end record tells: its comment has to end where the file does.
  const tail = at(Math.max(0, file.getFileSize() - 22 - 0xffff), 22 + 0xffff);
  return tail.some(
    (byte, i) =>
      byte === 0x50 &&
      String.fromCharCode(...tail.slice(i, i + 4)) === 'PK\x05\x06' &&
      i + 22 + tail[i + 20]! + 256 * tail[i + 21]! === tail.length,
  );
});

registerParser(() => guarded(archive));
