// pcap: a header, and then for each packet a time, two lengths and the bytes that were captured.
import { guarded } from '../common/damage.js';
import { hex, int, next, nextAt, uint, unixTime } from '../common/fields.js';
import { captureTime, showCapture, timeOfDay, type Capture, type Place } from '../common/packets/capture.js';
import { LINK_TYPES } from '../common/packets/names.js';
import { dissect } from '../common/packets/packet.js';
import { showPart } from '../common/parts.js';
import { recognise } from '../common/recognise.js';
import { PCAP } from '../signatures.js';

const FILE_HEADER_SIZE = 24;
const RECORD_HEADER_SIZE = 16;
/** Tools keep at most this much of a packet, unless the header says more. */
const USUAL_SNAP_LENGTH = 262_144;

/** The magic number tells the byte order, and how many decimals a time has. */
const VARIANTS: Record<number, { order: 'little' | 'big'; digits: number }> = {
  0xa1b2c3d4: { order: 'big', digits: 6 },
  0xd4c3b2a1: { order: 'little', digits: 6 },
  0xa1b23c4d: { order: 'big', digits: 9 },
  0x4d3cb2a1: { order: 'little', digits: 9 },
};

interface FileHeader {
  order: 'little' | 'big';
  digits: number;
  snapLength: number;
  linkType: number;
}

function showFileHeader(): FileHeader {
  setEndianness('big');
  const variant = VARIANTS[next(4)];
  setOffset(0);
  if (!variant) throw 'This is not a pcap file: it does not start with the magic number';
  setEndianness(variant.order);
  const header = { ...variant, snapLength: 0, linkType: 0 };
  const showFields = (): RowSummary => {
    hex('Magic', 4, variant.digits === 9 ? 'Nanoseconds' : 'Microseconds');
    const version = `${uint('Major version', 2)}.${uint('Minor version', 2)}`;
    int('Time zone', 4, 'Unused');
    uint('Accuracy', 4, 'Unused');
    header.snapLength = uint('Snap length', 4, 'Most bytes kept of a packet');
    // The upper half may tell the size of a frame check sequence.
    header.linkType = next(4) % 0x10000;
    const link = LINK_TYPES[header.linkType] ?? 'Unknown';
    addRow('Link type', `${link} (${header.linkType})`);
    return { value: `pcap ${version}, ${link}, ${variant.order}-endian` };
  };
  readRowWithDetails('Header', showFields, true);
  return header;
}

function packetsOf({ order, digits, snapLength, linkType }: FileHeader): Capture<Place> {
  const longest = Math.max(snapLength, USUAL_SNAP_LENGTH);
  return {
    skip({ offset, packets }) {
      setEndianness(order);
      setOffset(offset);
      if (getRemainingSize() < RECORD_HEADER_SIZE)
        throw `The file ends in the header of packet ${packets + 1}`;
      const size = nextAt(offset + 8, 4);
      if (size > longest) throw `Packet ${packets + 1} claims ${size} bytes, more than the snap length`;
      if (size === 0 && next(4) === 0 && nextAt(offset, 8) === 0)
        throw `There are zeros in place of packet ${packets + 1}`;
      return { offset: offset + RECORD_HEADER_SIZE + size, packets: packets + 1 };
    },
    show({ offset }, after) {
      const [seconds, fraction, size, sentSize] = [nextAt(offset, 4), next(4), next(4), next(4)];
      const packet = dissect(linkType, offset + RECORD_HEADER_SIZE, size, sentSize);
      showPart({
        name: `Packet ${after.packets}`,
        offset,
        size: RECORD_HEADER_SIZE + size,
        value: packet.summary,
        description: timeOfDay(captureTime(seconds, fraction, digits)),
        warning: packet.warning,
        parse() {
          setEndianness(order);
          read(8);
          addRow(
            'Time',
            fraction < 10 ** digits ? captureTime(seconds, fraction, digits) : unixTime(seconds),
          );
          if (fraction >= 10 ** digits) warn(`The fraction ${fraction} is a second or more`);
          uint('Captured length', 4);
          uint('Original length', 4);
          packet.showLayers();
        },
      });
    },
  };
}

recognise(PCAP);

registerParser(() => {
  guarded(() => showCapture(packetsOf(showFileHeader()), { offset: FILE_HEADER_SIZE, packets: 0 }));
});
