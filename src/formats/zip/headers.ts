// A member has a local header in front of its data, and a central one, with more fields, in the directory.
import { DOS_ATTRIBUTES, dosTime } from '../common/file-entries.js';
import { byteCount, flags, hex, named, next, position, uint } from '../common/fields.js';
import { getName, unixMode } from '../common/members.js';
import { charactersAt } from '../common/peek.js';
import { applyExtraFields, extraFields, pointToMember } from './extra.js';
import type { Header } from './header-type.js';
import { FLAGS, METHODS, SYSTEMS } from './names.js';

export const LOCAL = 'PK\x03\x04';
export const CENTRAL = 'PK\x01\x02';

const getZipName = (bits: number): string => (bits & FLAGS['UTF-8'] ? getText() : getName('cp437'));

/** Reads a header without showing it, or gives undefined if there is no whole one at `start`. */
export function readHeader(start: number, signature: typeof LOCAL | typeof CENTRAL): Header | undefined {
  const isCentral = signature === CENTRAL;
  if (start + (isCentral ? 46 : 30) > getFileSize() || charactersAt(start, 4) !== signature) return undefined;
  setOffset(start + (isCentral ? 8 : 6));
  const fixed = {
    flags: next(2),
    method: next(2),
    time: next(4),
    crcOffset: position(),
    crc: next(4),
    compressedSize: next(4),
    size: next(4),
  };
  const [nameSize, extraSize, commentSize] = [next(2), next(2), isCentral ? next(2) : 0];
  const disk = isCentral ? next(2) : 0;
  if (isCentral) skip(6);
  const localOffset = isCentral ? next(4) : 0;
  const end = position() + nameSize + extraSize + commentSize;
  if (end > getFileSize()) return undefined;
  read(nameSize);
  const header = { start, end, isCentral, name: getZipName(fixed.flags), disk, localOffset, ...fixed };
  applyExtraFields(header, end - commentSize);
  return header;
}

export const modifiedOf = (header: Header): string => dosTime(header.time).slice(0, -3);

export function summaryOf({ name, size, compressedSize, method, flags: bits }: Header): string {
  if (name.endsWith('/') && size === 0) return 'Folder';
  const ratio = method !== 0 && size > 0 ? ` to ${Math.round((100 * compressedSize) / size)}%` : '';
  const packing = METHODS[method] ?? `method ${method}`;
  return `${byteCount(size)}, ${packing}${ratio}${bits & FLAGS.Encrypted ? ', encrypted' : ''}`;
}

/** Gives the system that made the archive, where the header has it. */
export function versionFields(withMaker: boolean): number {
  const version = (value: number): string => ((value & 0xff) / 10).toFixed(1);
  const maker = withMaker ? next(2) : 0;
  if (withMaker) addRow('Made by', `${SYSTEMS[maker >> 8] ?? `System ${maker >> 8}`}, ${version(maker)}`);
  addRow('Version needed', version(next(2)));
  return maker >> 8;
}

/** A field that is all ones has its value in the ZIP64 extra field. */
function narrowField(name: string, size: number, header: Header): void {
  if (uint(name, size) === 2 ** (8 * size) - 1 && header.wideFields) setRowValue('In the ZIP64 field');
}

function attributes(system: number): void {
  flags('Internal attributes', 2, { Text: 1 });
  flags('DOS attributes', 2, DOS_ATTRIBUTES);
  const mode = next(2);
  const isUnix = SYSTEMS[system] === 'Unix' || SYSTEMS[system] === 'macOS';
  if (isUnix)
    addRow('Mode', '?pc?d?b?-?l?s???'.charAt(mode >> 12) + unixMode(mode), '', `0${mode.toString(8)}`);
  else addRow('Host attributes', getHex0xValue());
}

export function headerFields(header: Header): void {
  hex('Signature', 4);
  const system = versionFields(header.isCentral);
  // Two of the bits mean something else for each method.
  const levels: Record<string, number> = header.method === 8 ? { Maximum: 2, Fast: 4 } : {};
  flags('Flags', 2, { ...FLAGS, ...levels });
  named('Method', 2, METHODS);
  addRow('Modified', dosTime(next(4)), 'Local time');
  hex('CRC-32', 4);
  narrowField('Compressed size', 4, header);
  narrowField('Size', 4, header);
  const [nameSize, extraSize] = [uint('Name length', 2), uint('Extra length', 2)];
  if (header.isCentral) {
    uint('Comment length', 2);
    narrowField('Disk', 2, header);
    attributes(system);
    narrowField('Local header offset', 4, header);
    if (!header.wideFields?.includes('localOffset')) pointToMember(header);
  }
  read(nameSize);
  addRow('Name', getZipName(header.flags));
  extraFields(header, position() + extraSize);
  if (position() === header.end) return;
  read(header.end - position());
  addRow('Comment', getZipName(header.flags));
}
