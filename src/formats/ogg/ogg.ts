// Ogg: pages, which carry the packets of one or more streams. The headers of all streams come before their data.
import { block, lazyBlock, payload, unreadable } from '../common/blocks.js';
import { crc32Msb } from '../common/crc.js';
import { section, verify, warnIfPastEnd } from '../common/damage.js';
import { byteCount, counted, flags, hex, int, opaque, position, text, uint } from '../common/fields.js';
import { numberAt, peek } from '../common/peek.js';
import { hasSignature, recognise } from '../common/recognise.js';
import { skipToSync } from '../common/resync.js';
import { duration, list } from '../common/values.js';
import { readComments, startComments, type Comments } from '../common/vorbis-comments.js';
import { walk } from '../common/walk.js';
import { findTrailingTags } from '../id3/trailing-tags.js';
import { OGG } from '../signatures.js';
import { readIdentification, readSignature, UNKNOWN_CODEC, type Codec } from './codecs.js';
import {
  firstGranule,
  linkAt,
  packetBytes,
  PAGE_FLAGS,
  PAGE_SYNC,
  pageAt,
  type Link,
  type Page,
} from './page.js';

const CRC_OFFSET = 22;
/** No page lasts so many seconds. A stream whose first ends later was recorded from the middle of a broadcast. */
const LONGEST_PAGE = 60;

interface Stream {
  codec: Codec;
  /** How many packets have ended, and the number that the next page should have. */
  packets: number;
  sequence: number;
  comments?: Comments;
  seconds?: number;
}

/** A link as far as it has been read. */
interface Reading extends Link {
  streams: Map<number, Stream>;
}

const timeAt = ({ secondsAt }: Codec, granule?: number): number =>
  secondsAt && granule !== undefined ? secondsAt(granule) : NaN;

const hasHeaders = (page: Page, stream?: Stream): boolean =>
  (page.flags & PAGE_FLAGS.FIRST) > 0 ||
  page.granule === 0 ||
  (stream !== undefined && stream.packets < (stream.codec.headers ?? 0));

/** Sets how long a stream lasts, from its first and its last page, and gives that as text. */
function noteLength(stream: Stream, first: Page, last?: Page): string {
  const [from, to] = [timeAt(stream.codec, firstGranule(first)), timeAt(stream.codec, last?.granule)];
  const startsLate = from > LONGEST_PAGE && from < to;
  stream.seconds = startsLate ? to - from : to;
  return `${startsLate ? 'about ' : ''}${duration(stream.seconds)}`;
}

/** Reads the packets of a page, the first of which has the number `first`. Gives what its headers say. */
function readPackets(page: Page, limit: number, stream: Stream, first: number): string {
  const summaries = page.pieces.map(({ size, goesOn }, index) => {
    const number = first + index;
    const { comments, headers = 0 } = stream.codec;
    const continued = index === 0 && (page.flags & PAGE_FLAGS.CONTINUED) > 0;
    const description = list(continued && 'Continued', goesOn && (continued ? 'and goes on' : 'Goes on'));
    const layout = { size, limit, description };
    if (position() + size > limit && position() >= limit) return '';
    if (number === 0 && page.flags & PAGE_FLAGS.FIRST) {
      return block({ ...layout, name: 'Identification' }, (end) => {
        stream.codec = readIdentification(end);
        return list(stream.codec.name, stream.codec.summary);
      });
    }
    if (number === 1 && comments) {
      return block({ ...layout, name: 'Comments', opened: true }, (end) => {
        if (!stream.comments) readSignature(comments.prefix);
        const readOn = goesOn ? (offset: number, most: number) => packetBytes(page, offset, most) : undefined;
        return readComments(end, (stream.comments ??= startComments(end)), comments.rest, readOn);
      });
    }
    const name = number < headers ? 'Setup' : `Packet ${number}`;
    payload(Math.min(limit, position() + size), name, description);
    return '';
  });
  return list(...summaries);
}

function readPageHeader(crc?: number): void {
  text('Signature', 4);
  uint('Version', 1);
  flags('Flags', 1, PAGE_FLAGS);
  int('Granule position', 8, 'Where the last whole packet ends');
  hex('Serial number', 4, 'Of the stream');
  uint('Sequence number', 4);
  const stored = hex('CRC', 4);
  if (crc !== undefined) verify(stored, crc);
  opaque('Segment sizes', uint('Segments', 1));
}

function readPage(link: Reading): void {
  const page = pageAt(position());
  if (!page) return skipToSync(link.end, PAGE_SYNC, 'These bytes are not an Ogg page');
  const { start, serial, sequence } = page;
  const isFirst = (page.flags & PAGE_FLAGS.FIRST) > 0;
  const known = isFirst ? undefined : link.streams.get(serial);
  const stream = known ?? { codec: UNKNOWN_CODEC, packets: 0, sequence };
  link.streams.set(serial, stream);

  const size = page.end - start;
  const bytes = page.end <= link.end ? peek(start, size, getBytes) : undefined;
  const crc = bytes && crc32Msb(bytes.fill(0, CRC_OFFSET, CRC_OFFSET + 4));
  const last = isFirst ? link.lastPages.get(serial) : undefined;
  const first = stream.packets;
  const isHeader = hasHeaders(page, known);
  const summary = list(duration(timeAt(stream.codec, page.granule)), counted(page.pieces.length, 'packet'));
  const content = (end: number): string => {
    readPageHeader(crc);
    const headers = readPackets(page, end, stream, first);
    if (isFirst) return list(headers, noteLength(stream, page, last));
    return headers || (isHeader ? 'Setup' : summary);
  };
  const description = isFirst ? 'Starts a stream' : link.streams.size > 1 ? stream.codec.name : undefined;
  const layout = { name: `Page ${sequence}`, size, limit: link.end, description };
  // A wrong CRC should show in the list of pages.
  if (isHeader || crc !== numberAt(start + CRC_OFFSET, 4)) block(layout, content);
  else lazyBlock(layout, summary, content);

  if (!known && !isFirst) warn('The first page of this stream is missing');
  else if (sequence !== stream.sequence) warn(`Page ${stream.sequence} of this stream should come here`);
  else if (last && !(last.flags & PAGE_FLAGS.LAST)) warn('No page ends this stream: the file may be cut');
  stream.sequence = sequence + 1;
  stream.packets += page.pieces.filter(({ goesOn }) => !goesOn).length;
}

/** Adds a closed row for the pages after the headers. */
function readData(link: Reading): void {
  const size = link.end - position();
  const seconds = [...link.streams.values()].reduce((most, stream) => Math.max(most, stream.seconds || 0), 0);
  read(size);
  addRow(
    'Data',
    list(byteCount(size), seconds > 0 && `${Math.round(size / seconds / 125)} kbit/s`),
    'Open to check the pages',
  );
  warnIfPastEnd([...link.lastPages.values()].reduce((end, page) => Math.max(end, page.end), 0));
  section(() => void walk(link.end, link, readPage));
}

recognise(OGG);

registerParser(() => {
  if (!hasSignature(OGG)) return unreadable(getFileSize(), 'An Ogg file starts with “OggS”');
  setBitOrder('msb');
  const { audioEnd, readTrailingTags } = findTrailingTags();
  walk<{ link?: Reading }>(audioEnd, {}, (state) => {
    if (!state.link || position() >= state.link.end)
      state.link = { ...linkAt(position(), audioEnd), streams: new Map() };
    const page = pageAt(position());
    if (page && !hasHeaders(page, state.link.streams.get(page.serial))) readData(state.link);
    else readPage(state.link);
  });
  readTrailingTags();
});
