// pcapng: blocks that each start and end with their length. A section header sets the byte order, and interface
// blocks tell how to read the packets that refer to them.
import { attempt, guarded } from '../common/damage.js';
import { hex, int, named, next, nextAt, opaque, position, select, uint } from '../common/fields.js';
import { showCapture, timeOfDay, type Place } from '../common/packets/capture.js';
import { LINK_TYPES } from '../common/packets/names.js';
import { dissect } from '../common/packets/packet.js';
import { rest, showPart, type Part } from '../common/parts.js';
import { recognise } from '../common/recognise.js';
import { textAt } from '../common/strings.js';
import { PCAPNG } from '../signatures.js';
import {
  eachOption,
  INTERFACE_OPTIONS,
  MICROSECONDS,
  NAME_OPTIONS,
  NAME_RECORDS,
  PACKET_OPTIONS,
  SECTION_OPTIONS,
  showOptions,
  showPadding,
  STATISTICS_OPTIONS,
  timeAt,
  type Clock,
} from './options.js';

const SECTION = 0x0a0d0d0a;
const [INTERFACE, OLD_PACKET, SIMPLE_PACKET, NAMES, STATISTICS, PACKET, SECRETS] = [1, 2, 3, 4, 5, 6, 10];
const LONGEST_BLOCK = 256 * 1024 * 1024;

const BLOCK_NAMES: Record<number, string> = {
  [SECTION]: 'Section header',
  [INTERFACE]: 'Interface',
  [OLD_PACKET]: 'Obsolete packet',
  [SIMPLE_PACKET]: 'Simple packet',
  [NAMES]: 'Name resolution',
  [STATISTICS]: 'Interface statistics',
  [PACKET]: 'Enhanced packet',
  9: 'Journal entry',
  [SECRETS]: 'Decryption secrets',
  0xbad: 'Custom block',
  0x40000bad: 'Custom block',
};
const SECRET_TYPES = {
  0x544c534b: 'TLS key log',
  0x5353484b: 'SSH key log',
  0x57474b4c: 'WireGuard key log',
};

interface Interface extends Clock {
  linkType: number;
  snapLength: number;
  name?: string;
}

interface BlockPlace extends Place {
  order: 'little' | 'big';
  /** Those of the section. Reading a block again stores the same interface at the same index. */
  interfaces: Interface[];
  interfaceCount: number;
}

/** A block's row, and the function that shows what lies between its two lengths. */
type Body = Partial<Part> & { showFields(): void };

const isPacket = (type: number): boolean => type === PACKET || type === SIMPLE_PACKET || type === OLD_PACKET;

function readInterface(body: number, end: number): Interface {
  const found: Interface = {
    ...MICROSECONDS,
    linkType: nextAt(body, 2),
    snapLength: nextAt(body + 4, 4),
  };
  attempt(() =>
    eachOption(body + 8, end, (code, offset, size) => {
      select(offset, size);
      if (code === 2) found.name = textAt(offset, size);
      if (code === 9 && size === 1) found.resolution = getNumberValue();
      if (code === 14 && size === 8) found.offsetSeconds = getSignedNumberValue();
    }),
  );
  return found;
}

function skipBlock({ offset, packets, order, interfaces, interfaceCount }: BlockPlace): BlockPlace {
  setOffset(offset);
  if (getRemainingSize() < 12) throw 'The file ends in the header of a block';
  setEndianness(order);
  const type = next(4);
  if (type === SECTION) {
    const mark = textAt(offset + 8, 4, 'latin1');
    if (mark !== '\x1a+<M' && mark !== 'M<+\x1a') throw 'The section header has no byte-order mark';
    [order, interfaces, interfaceCount] = [mark[0] === 'M' ? 'little' : 'big', [], 0];
    setEndianness(order);
  } else if (offset === 0) throw 'This is not a pcapng file: it does not start with a section header';

  const size = nextAt(offset + 4, 4);
  const least = type === PACKET || type === OLD_PACKET ? 32 : type === SECTION ? 28 : 12;
  if (size < least || size % 4 || size > LONGEST_BLOCK) throw `This block cannot have a length of ${size}`;
  if (type === INTERFACE) interfaces[interfaceCount++] = readInterface(offset + 8, offset + size - 4);
  return {
    offset: offset + size,
    packets: packets + (isPacket(type) ? 1 : 0),
    order,
    interfaces,
    interfaceCount,
  };
}

function packetBody(type: number, body: number, end: number, place: BlockPlace): Body {
  const simple = type === SIMPLE_PACKET;
  const id = simple ? 0 : nextAt(body, type === PACKET ? 4 : 2);
  const source = id < place.interfaceCount ? place.interfaces[id] : undefined;
  const data = body + (simple ? 4 : 20);
  const sentSize = nextAt(data - 4, 4);
  const claimed = simple ? Math.min(sentSize, source?.snapLength || sentSize) : nextAt(data - 8, 4);
  const size = Math.max(0, Math.min(claimed, end - data));
  const time = simple ? '' : timeAt(body + 4, source ?? MICROSECONDS);
  const packet = source && dissect(source.linkType, data, size, sentSize);
  let warning = packet ? packet.warning : `No block before it describes interface ${id}`;
  if (size < claimed) warning = `It claims ${claimed} bytes, but its block has room for ${size}`;
  return {
    name: `Packet ${place.packets}`,
    value: packet?.summary,
    description: timeOfDay(time),
    warning,
    showFields() {
      if (!simple) {
        uint('Interface', type === PACKET ? 4 : 2, source?.name);
        if (type === OLD_PACKET) uint('Dropped before it', 2);
        read(8);
        addRow('Time', time);
        uint('Captured length', 4);
      }
      uint('Original length', 4);
      if (packet) packet.showLayers();
      else opaque('Data', size);
      setEndianness(place.order);
      showPadding(data, size);
      if (!simple) showOptions(PACKET_OPTIONS, end);
    },
  };
}

function otherBody(type: number, body: number, end: number, place: BlockPlace): Body {
  if (type === SECTION) {
    const [major, minor] = [nextAt(body + 4, 2), next(2)];
    return {
      value: `pcapng ${major}.${minor}, ${place.order}-endian`,
      warning: major === 1 ? undefined : 'Only version 1 is defined, and the section is read as that',
      opened: body === 8,
      showFields() {
        hex('Byte-order mark', 4);
        uint('Major version', 2);
        uint('Minor version', 2);
        int('Section length', 8, '-1 if not stated');
        showOptions(SECTION_OPTIONS, end);
      },
    };
  }
  if (type === INTERFACE) {
    const { linkType, name } = place.interfaces[place.interfaceCount - 1]!;
    return {
      name: `Interface ${place.interfaceCount - 1}`,
      value: (name ? `${name}, ` : '') + (LINK_TYPES[linkType] ?? `link type ${linkType}`),
      showFields() {
        named('Link type', 2, LINK_TYPES);
        hex('Reserved', 2);
        uint('Snap length', 4, 'Most bytes kept of a packet');
        showOptions(INTERFACE_OPTIONS, end);
      },
    };
  }
  return {
    showFields() {
      if (type === NAMES) {
        showOptions(NAME_RECORDS, end);
        showOptions(NAME_OPTIONS, end);
      } else if (type === STATISTICS) {
        const clock = place.interfaces[uint('Interface', 4)] ?? MICROSECONDS;
        showPart({ name: 'Time', offset: body + 4, size: 8, value: timeAt(body + 4, clock) });
        showOptions(STATISTICS_OPTIONS, end, clock);
      } else if (type === SECRETS) {
        named('Kind', 4, SECRET_TYPES);
        const size = Math.min(uint('Length', 4), Math.max(0, end - position()));
        opaque('Secrets', size);
        showPadding(body + 8, size);
        showOptions({}, end);
      }
    },
  };
}

function showBlock({ offset }: BlockPlace, after: BlockPlace): void {
  const [type, size] = [nextAt(offset, 4), next(4)];
  const end = after.offset - 4;
  const repeated = after.offset <= getFileSize() ? nextAt(end, 4) : size;
  const mismatch =
    repeated === size ? undefined : `The block starts with length ${size} and ends with ${repeated}`;
  const body = (isPacket(type) ? packetBody : otherBody)(type, offset + 8, end, after);
  showPart({
    name: BLOCK_NAMES[type] ?? `Block 0x${convertToHexString(type, 8)}`,
    ...body,
    offset,
    size,
    warning: mismatch ?? body.warning,
    parse() {
      setEndianness(after.order);
      read(4);
      addRow('Block type', getHex0xValue(), BLOCK_NAMES[type]);
      uint('Block length', 4);
      body.showFields();
      rest('Data', end);
      setOffset(end);
      uint('Block length', 4, 'Repeated');
    },
  });
}

recognise(PCAPNG);

registerParser(() => {
  guarded(() => {
    if (getFileSize() === 0) throw 'The file is empty';
    const first: BlockPlace = { offset: 0, packets: 0, order: 'little', interfaces: [], interfaceCount: 0 };
    showCapture({ skip: skipBlock, show: showBlock }, first);
  });
});
