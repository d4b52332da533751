// A member has no bytes of its own in a solid archive, so its rows select the packed data of its whole block.
import { section, warnIfPastEnd } from '../common/damage.js';
import { byteCount, counted, select, unixTime } from '../common/fields.js';
import { DOS_ATTRIBUTES, entrySummary, minuteOf, modeText } from '../common/file-entries.js';
import { baseName, MIB, unixMode } from '../common/members.js';
import { namesOfBits } from '../common/names.js';
import type { Span } from '../common/tables.js';
import { list } from '../common/values.js';
import { secondsOfFileTime } from '../common/windows-values.js';
import { coderNames, isEncrypted, methodOf, unpack } from './coders.js';
import { ID, START_SIZE, type Block, type Member, type Stream } from './header.js';

const LISTED_AT_ONCE = 20_000;
/** A block is unpacked whole to verify one file's checksum, and kept for the next file. */
const LARGEST_CHECKED_BLOCK = 16 * MIB;
const HAS_UNIX_MODE = 0x8000;

const modeOf = ({ values }: Member): number =>
  (values[ID.Attributes] ?? 0) & HAS_UNIX_MODE ? values[ID.Attributes]! >>> 16 : 0;

let kept: { block: Block; bytes?: Uint8Array; problem?: string } | undefined;

function crcRow({ block, offset, size, crc }: Stream): void {
  if (crc === undefined) return;
  const text = `0x${convertToHexString(crc, 8)}`;
  if (!methodOf(block) || block.size > LARGEST_CHECKED_BLOCK) return addRow('CRC-32', text, 'Not verified');
  if (kept?.block !== block) {
    try {
      kept = { block, bytes: unpack(block, block.size) };
    } catch (problem) {
      if (typeof problem !== 'string') throw problem;
      kept = { block, problem };
    }
  }
  select(block.packed.offset, block.packed.size);
  const computed = kept.bytes && getCrc32(kept.bytes.subarray(offset, offset + size));
  addRow('CRC-32', computed === crc ? `${text} (correct)` : text);
  if (computed === undefined) warn(kept.problem);
  else if (computed !== crc) warn(`Wrong checksum: the data gives 0x${convertToHexString(computed, 8)}`);
}

/** Offers the part of a block that a stream is, or says why it cannot. */
export function contentRow(name: string, { block, offset, size }: Stream): void {
  const method = methodOf(block);
  select(block.packed.offset, block.packed.size);
  if (method === 'stored') {
    select(block.packed.offset + offset, size);
    addEmbeddedFile(name);
  } else if (method) {
    addEmbeddedFile(name, () => unpack(block, offset + size).slice(offset));
    setRowValue(byteCount(size));
  } else {
    addRow(
      'Data',
      byteCount(size),
      isEncrypted(block)
        ? 'Encrypted'
        : `Packed with ${coderNames(block).join(' and ')}, which is not decoded`,
    );
  }
}

function memberFields(member: Member, packed: Span): void {
  select(packed.offset, packed.size);
  const { name, stream, values } = member;
  for (const time of ['Modified', 'Created', 'Accessed'] as const) {
    if (values[ID[time]]) addRow(time, unixTime(secondsOfFileTime(values[ID[time]]!)));
  }
  const attributes = list(...namesOfBits(DOS_ATTRIBUTES, values[ID.Attributes] ?? 0));
  if (attributes) addRow('Attributes', attributes);
  if (modeOf(member)) addRow('Mode', modeText(modeOf(member)));
  if (!stream) return;
  const { block, offset, size } = stream;
  addRow('Size', size);
  addRow('Block', block.number, `At offset ${offset} of what it unpacks to`);
  pointTo(packed.offset, packed.size);
  crcRow(stream);
  contentRow(baseName(name), stream);
}

function memberRow(member: Member): void {
  const { name, stream, isFolder, isDeletion, values } = member;
  const { offset, size } = stream?.block.packed ?? { offset: START_SIZE, size: 0 };
  const [time, mode] = [values[ID.Modified], modeOf(member)];
  const kind = isDeletion ? 'Deletion' : isFolder ? 'Folder' : entrySummary(mode, stream?.size ?? 0);
  const packing = stream && (isEncrypted(stream.block) ? 'encrypted' : coderNames(stream.block).join(' '));
  select(offset, size);
  addRow(
    name || 'Unnamed',
    list(kind, packing),
    time ? minuteOf(secondsOfFileTime(time)) : '',
    mode ? unixMode(mode) : '',
  );
  warnIfPastEnd(offset + size);
  section(() => memberFields(member, { offset, size }));
}

/** Rows for a list that may have a million items. The row for the rest selects `area`. */
export function listRows<T>(items: T[], area: Span, noun: string, row: (item: T) => void, from = 0): void {
  const to = from + LISTED_AT_ONCE;
  items.slice(from, to).forEach(row);
  if (to >= items.length) return;
  select(area.offset, area.size);
  addRow(`More ${noun}s`, counted(items.length - to, noun), 'Open to read on');
  section(() => listRows(items, area, noun, row, to));
}

export const memberRows = (members: Member[], area: Span): void =>
  listRows(members, area, 'member', memberRow);
