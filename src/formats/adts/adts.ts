// AAC as it is streamed: frames that each start with a header, with tags around them.
import { lazyBlock, payload } from '../common/blocks.js';
import { damage, section } from '../common/damage.js';
import { bit, bits, hex, namedBits, position } from '../common/fields.js';
import { recognise } from '../common/recognise.js';
import { skipToSync } from '../common/resync.js';
import { AAC_CHANNELS, AAC_RATES, AAC_TYPES } from '../common/sound-codecs.js';
import { bitsPlusOne, channelCount, duration, kilohertz, list } from '../common/values.js';
import { walk } from '../common/walk.js';
import { endOfLeadingTags, id3Size, readLeadingTags } from '../id3/tag.js';
import { findTrailingTags } from '../id3/trailing-tags.js';
import { ADTS } from '../signatures.js';

const HEADER_SIZE = 7;
const PROFILES = [1, 2, 3, 4].map((type) => AAC_TYPES[type] ?? 'AAC SSR');
/** Nothing states the length. It is counted over this many bytes, and estimated from those for the rest. */
const COUNTED_SIZE = 256 * 1024;

interface Frame {
  size: number;
  seconds: number;
  kind: string;
}

function frameOf(header: number[]): Frame | undefined {
  const [sync, b1 = 0, b2 = 0, b3 = 0, b4 = 0, b5 = 0, b6 = 0] = header;
  const size = ((b3 & 3) << 11) | (b4 << 3) | (b5 >> 5);
  const rate = AAC_RATES[(b2 >> 2) & 15];
  if (header.length < HEADER_SIZE || sync !== 0xff || (b1 & 0xf6) !== 0xf0) return undefined;
  if (!rate || size <= HEADER_SIZE) return undefined;
  // 0 leaves the channels to the audio itself.
  const channels = AAC_CHANNELS[((b2 & 1) << 2) | (b3 >> 6)];
  const kind = list(PROFILES[b2 >> 6], kilohertz(rate), channels && channelCount(channels));
  return { size, seconds: (1024 * ((b6 & 3) + 1)) / rate, kind };
}

const frameAt = (offset: number): Frame | undefined => frameOf(getBytesAt(offset, HEADER_SIZE));

/** A header has too few fixed bits to tell by one alone, so it takes three, or fewer that end the audio. */
function startsStream(file: FileData, offset: number): boolean {
  for (let found = 0; found < 3; found++) {
    const header = file.getBytesAt(Math.min(offset, file.getFileSize()), HEADER_SIZE);
    const frame = frameOf(header);
    if (!frame) {
      const endsWell = offset === file.getFileSize() || /^(TAG|APE|ID3)/.test(String.fromCharCode(...header));
      return endsWell ? found >= 1 : found >= 2 && header.length < HEADER_SIZE;
    }
    offset += frame.size;
  }
  return true;
}

function skipToFrame(end: number): void {
  const startsAt = (offset: number): boolean => startsStream({ getBytesAt, getFileSize }, offset);
  skipToSync(end, { byte: 0xff, startsAt }, 'These bytes are not AAC frames');
}

function readFrameContent(end: number): void {
  bits('Sync', 12);
  namedBits('Version', 1, ['MPEG-4', 'MPEG-2']);
  bits('Layer', 2);
  const hasCrc = namedBits('Protection', 1, ['CRC', 'None']) === 0;
  namedBits('Profile', 2, PROFILES);
  namedBits('Sample rate', 4, AAC_RATES.map(kilohertz));
  bit('Private');
  namedBits('Channels', 3, ['In the audio', ...AAC_CHANNELS.slice(1).map(channelCount)]);
  for (const name of ['Original', 'Home', 'Copyright ID bit', 'Copyright ID start']) bit(name);
  bits('Size', 13, 'With the header');
  bits('Buffer fullness', 11, '2047 is a variable bit rate');
  const blocks = bitsPlusOne('Blocks', 2);
  if (hasCrc) {
    for (let block = 1; block < blocks; block++) hex(`Position of block ${block}`, 2);
    hex('CRC', 2, 'Not checked');
  }
  payload(end);
}

function readFrame(limit: number, stream: { count: number; time: number }): void {
  // Each segment of a live stream starts with a tag, and a recording joins them.
  if (id3Size(getBytesAt(position(), 10)) > 0) return readLeadingTags();
  const frame = frameAt(position());
  if (!frame) return skipToFrame(limit);
  lazyBlock(
    { name: `Frame ${stream.count++}`, size: frame.size, limit },
    duration(stream.time),
    readFrameContent,
  );
  stream.time += frame.seconds;
}

function readAudio(end: number): void {
  if (position() < end && !frameAt(position())) skipToFrame(end);
  const start = position();
  const first = frameAt(start);
  if (!first) return damage('There is no AAC frame');
  let [reached, seconds] = [start, 0];
  for (let frame; reached < Math.min(end, start + COUNTED_SIZE) && (frame = frameAt(reached));) {
    reached += frame.size;
    seconds += frame.seconds;
  }
  const byteRate = (reached - start) / seconds;
  read(end - start);
  addRow(
    'Audio',
    list(first.kind, `${Math.round(byteRate / 125)} kbit/s`),
    reached === end ? duration(seconds) : `About ${duration((end - start) / byteRate)}`,
  );
  section(() => void walk(end, { count: 0, time: 0 }, (stream) => readFrame(end, stream)));
}

recognise(ADTS, (file) => {
  const start = endOfLeadingTags(file);
  if (start === 0 || start >= file.getFileSize()) return startsStream(file, start);
  // Some taggers leave zeros that their tag does not count.
  const padding = file.getBytesAt(start, 4096).findIndex((byte) => byte !== 0);
  return startsStream(file, start + Math.max(0, padding));
});

registerParser(() => {
  setEndianness('big');
  setBitOrder('msb');
  readLeadingTags();
  const { audioEnd, readTrailingTags } = findTrailingTags();
  readAudio(audioEnd);
  readTrailingTags();
});
