// tar: for each member a header of 512 bytes, then its data, padded to whole blocks. Blocks of zeros end it.
// A pax or GNU header in front of a member holds what does not fit in the member's own.
import { minuteOf } from '../common/file-entries.js';
import { damage, guarded, section, warnIfPastEnd } from '../common/damage.js';
import { byteCount, opaque, position, selectBetween } from '../common/fields.js';
import { baseName, MIB, unixMode } from '../common/members.js';
import { charactersAt } from '../common/peek.js';
import { charactersOf, recognise } from '../common/recognise.js';
import { costOfSkipping, walk } from '../common/walk.js';
import { TAR } from '../signatures.js';
import { applyExtension, extensionFields, isExtension, type Member } from './extensions.js';
import {
  BLOCK,
  hasRightChecksum,
  headerFields,
  offerChecksum,
  readHeader,
  TYPES,
  type TarHeader,
} from './header.js';

/** Real members have up to three. */
const MOST_EXTENSIONS = 16;
/** How far to look for the next header after damage. */
const SEARCHED = 4 * MIB;

const padded = (size: number): number => Math.ceil(size / BLOCK) * BLOCK;
const endOf = (header: TarHeader): number => header.dataStart + padded(header.size);
/** Nothing for a time that is no date. */

function headerRow(header: TarHeader): void {
  selectBetween(header.start, header.start + BLOCK);
  addRow(isExtension(header) ? TYPES[header.type] : 'Header', header.dialect);
  section(() => headerFields(header));
  opaque('Sparse map', header.dataStart - position());
}

function memberFields(headers: TarHeader[], { name, realSize }: Member): void {
  for (const header of headers) {
    const dataEnd = header.dataStart + header.size;
    headerRow(header);
    if (isExtension(header) || header.type === 'g') {
      extensionFields(header);
    } else if (header.size > 0) {
      selectBetween(header.dataStart, dataEnd);
      if (realSize === undefined) addEmbeddedFile(baseName(name));
      else addEmbeddedFile('Stored parts', 'stored', 'Without the holes');
      warnIfPastEnd(dataEnd);
    }
    selectBetween(dataEnd, endOf(header));
    if (dataEnd < Math.min(endOf(header), getFileSize())) addRow('Padding');
  }
}

function summaryOf({ type, size, realSize, link }: Member): string {
  if (type === '1') return `Hard link to ${link}`;
  if (type === '2') return `Symbolic link to ${link}`;
  if (realSize !== undefined) return `${byteCount(realSize)}, sparse`;
  return TYPES[type] === 'File' ? byteCount(size) : (TYPES[type] ?? `Type ${type}, ${byteCount(size)}`);
}

/** Some writers state a size for a hard link or a folder, and store nothing. Only what follows tells. */
function lacksData({ dataStart }: TarHeader): boolean {
  const block = charactersAt(dataStart, BLOCK);
  return hasRightChecksum(block) || !/[^\0]/.test(block);
}

/** Shows the member that starts with this header. */
function memberRow(first: TarHeader): void {
  const headers = [first];
  const changes: Partial<Member> = {};
  let last = first;
  while (isExtension(last) && headers.length <= MOST_EXTENSIONS) {
    applyExtension(last, changes);
    const following = readHeader(endOf(last));
    if (!following) break;
    headers.push((last = following));
  }
  const member = { ...last, ...changes };
  // The oldest archives mark a folder only by its name.
  const isOldFolder = TYPES[member.type] === 'File' && member.name.endsWith('/');
  // Devices, folders and symbolic links have no data, whatever their size says.
  if (/[2-6]/.test(member.type) || ((isOldFolder || member.type === '1') && lacksData(last))) member.size = 0;
  if (isOldFolder && member.size === 0) member.type = '5';
  if (!isExtension(last)) last.size = member.size;
  selectBetween(first.start, endOf(last));
  addRow(member.name, summaryOf(member), minuteOf(member.time), unixMode(last.mode));
  if (member.problem) warn(member.problem);
  const broken = headers.find((header) => !header.isIntact);
  if (broken) {
    warn('The checksum of its header is wrong');
    offerChecksum(broken.start);
  }
  if (isExtension(last)) warn('No member follows this extended header');
  warnIfPastEnd(endOf(last));
  section(() => memberFields(headers, member));
}

/** Moves on to the next header, in steps of a block, and gives whether all that it passed is zeros. */
function skipToHeader(): boolean {
  const start = position();
  let isBlank = true;
  let end = start;
  do {
    isBlank &&= !/[^\0]/.test(charactersAt(end, BLOCK));
    end += BLOCK;
    if (end - start > SEARCHED) end = getFileSize();
  } while (end < getFileSize() && !readHeader(end)?.isIntact);
  selectBetween(start, end);
  return isBlank;
}

/** Gives about how many bytes had to be read. */
function nextPart(): number {
  const start = position();
  const header = readHeader(start);
  setOffset(start);
  if (header) {
    memberRow(header);
    if (endOfFile() && endOf(header) <= getFileSize())
      damage('The file ends without the blocks of zeros that end an archive');
    return costOfSkipping(position() - start);
  }
  const isEnd = charactersAt(start, BLOCK) === '\0'.repeat(BLOCK);
  const isBlank = skipToHeader();
  const size = position() - start;
  addRow(
    isEnd ? 'End of archive' : 'Unknown',
    byteCount(size),
    isEnd && !isBlank ? 'With trailing data' : '',
  );
  if (!isEnd) warn(size < BLOCK ? 'The file ends in the middle of a header' : 'No header starts here');
  return size;
}

function tar(): void {
  if (!readHeader(0)) throw 'The file does not start with a tar header';
  setOffset(0);
  walk(getFileSize(), {}, nextPart, 'More members');
}

recognise(TAR, (file) => {
  const block = charactersOf(file, 0, BLOCK);
  return /^ustar(\0| {2}\0)/.test(block.slice(257)) || hasRightChecksum(block);
});

registerParser(() => {
  guarded(tar);
  opaque('Unknown', getRemainingSize());
});
