// ar: static libraries and Debian packages. Each member has a header of text, and starts at an even offset.
// A thin archive holds only the headers, and the paths of files that stay outside it.
import { fill } from '../common/blocks.js';
import { damage, section, warnIfPastEnd } from '../common/damage.js';
import { byteCount, opaque, position, select, selectBetween } from '../common/fields.js';
import { minuteOf } from '../common/file-entries.js';
import { baseName, MIB, unixMode } from '../common/members.js';
import { rest } from '../common/parts.js';
import { charactersAt } from '../common/peek.js';
import { hasSignature, recognise } from '../common/recognise.js';
import { skipToSync, type Sync } from '../common/resync.js';
import { alignUp, type Span } from '../common/tables.js';
import { list } from '../common/values.js';
import { walk } from '../common/walk.js';
import { AR } from '../signatures.js';
import { HEADER_SIZE, headerFields, longNameAt, memberAt, type Member } from './header.js';
import { symbolCount, symbolTableOf } from './symbols.js';

const isThin = (): boolean => charactersAt(2, 4) === 'thin';
const HEADER_END: Sync = { byte: 0x60, lead: 58, startsAt: (offset) => memberAt(offset) !== undefined };
let longNames: Span | undefined;

function longNameRows({ offset, size }: Span): void {
  const end = Math.min(offset + size, getFileSize());
  walk(end, {}, () => {
    const start = position();
    const { name, size: length } = longNameAt(start, end);
    selectBetween(start, Math.min(end, start + length));
    addRow(name ? `/${start - offset}` : 'Padding', name);
  });
}

function memberRow(member: Member): void {
  const { start, name, nameIndex, time, mode, data } = member;
  const symbols = symbolTableOf(member);
  if (name === '//') longNames = data;
  const isOutside = isThin() && !symbols && name !== '//';
  const dataEnd = data.offset + (isOutside ? 0 : data.size);
  const end = alignUp(dataEnd, 2);
  selectBetween(start, end);
  if (symbols) addRow('Symbol table', symbolCount(symbols));
  else if (name === '//') addRow('Long names', byteCount(data.size));
  else {
    const value = list(byteCount(data.size), isOutside && 'not in the archive');
    addRow(name, value, time ? minuteOf(time) : '', unixMode(mode));
  }
  if (nameIndex !== undefined && nameIndex >= (longNames?.size ?? 0))
    warn('Its name is not among the long names');
  warnIfPastEnd(dataEnd);
  section(() => {
    read(HEADER_SIZE);
    addRow('Header');
    section(() => headerFields(member, longNames));
    selectBetween(start + HEADER_SIZE, data.offset);
    if (data.offset > start + HEADER_SIZE) addRow('Long name', name);
    if (symbols) fill(Math.min(dataEnd, getFileSize()), () => symbols.parse(longNames));
    else if (name === '//') longNameRows(data);
    else if (dataEnd > data.offset) {
      select(data.offset, data.size);
      addEmbeddedFile(baseName(name));
    }
    rest('Padding', end);
  });
}

function nextMember(): number | void {
  const member = memberAt(position(), longNames);
  if (member) return memberRow(member);
  skipToSync(getFileSize(), HEADER_END, 'No header starts here');
  return MIB;
}

function kindOfArchive(): string {
  const first = memberAt(8);
  if (first?.name === 'debian-binary') return 'Debian package';
  const symbols = first && symbolTableOf(first);
  return list(symbols ? 'Static library' : 'Archive', isThin() && 'thin', symbols && symbolCount(symbols));
}

recognise(AR);

registerParser(() => {
  if (!hasSignature(AR)) {
    damage('The file does not start with !<arch>');
    return opaque('Unknown', getRemainingSize());
  }
  const kind = kindOfArchive();
  read(8);
  addRow('Signature', kind, getStringValue().trim());
  walk(getFileSize(), {}, nextMember, 'More members');
});
