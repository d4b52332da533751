// cpio: for each member a header, its name and its data. A member called TRAILER!!! ends it. In a Linux initramfs,
// further archives may follow, and those may be compressed.
import { damage, section, warnIfPastEnd } from '../common/damage.js';
import { byteCount, opaque, position, select, selectBetween } from '../common/fields.js';
import { entrySummary, kindOf, minuteOf } from '../common/file-entries.js';
import { baseName, getName, LARGEST_CHECKED, MIB, unixMode } from '../common/members.js';
import { charactersAt, peek } from '../common/peek.js';
import { charactersOf, recognise } from '../common/recognise.js';
import { walk } from '../common/walk.js';
import { CPIO } from '../signatures.js';
import { headerAt, headerFields, type Header } from './header.js';

const textAt = (offset: number, size: number): string =>
  peek(offset, Math.min(size, 0x8000), () => getName('windows-1252')).split('\0')[0]!;

function memberFields(header: Header, name: string, link: string): void {
  const { dialect, start, nameStart, dataStart, size, end, mode } = header;
  const hasSum = dialect.name === 'crc' && kindOf(mode) === 'File';
  const sum = (): number => peek(dataStart, size, getBytes).reduce((total, byte) => (total + byte) >>> 0, 0);
  const isChecked = hasSum && size <= LARGEST_CHECKED;
  selectBetween(start, nameStart);
  addRow('Header', dialect.name, hasSum && !isChecked ? 'Too large to verify the checksum' : '');
  section(() => headerFields(header, isChecked ? sum() : undefined));
  selectBetween(nameStart, dataStart);
  addRow('Name', name);
  select(dataStart, size);
  if (link) addRow('Link target', link);
  else if (size > 0) addEmbeddedFile(baseName(name));
  opaque('Padding', Math.min(end, getFileSize()) - position());
}

/** Shows a member, and gives whether it is the trailer. */
function memberRow(header: Header): boolean {
  const { start, nameStart, nameSize, dataStart, size, end, mode, links, time } = header;
  const name = textAt(nameStart, nameSize);
  const isTrailer = name === 'TRAILER!!!';
  const link = kindOf(mode) === 'Symbolic link' ? textAt(dataStart, size) : '';
  // Of the names of one file, only one has the data.
  const isHardLink = kindOf(mode) === 'File' && links > 1 && size === 0;
  selectBetween(start, end);
  if (isTrailer) addRow('End of archive', name);
  else
    addRow(name, isHardLink ? 'Hard link' : entrySummary(mode, size, link), minuteOf(time), unixMode(mode));
  warnIfPastEnd(end);
  section(() => memberFields(header, name, link));
  return isTrailer;
}

/** Shows what lies where a header should be. Gives how much it read. */
function otherBytes(hasEnded: boolean): number {
  const start = position();
  const ahead = peek(start, hasEnded ? 0x10000 : MIB, getStringValue);
  const zeros = ahead.search(/[^\0]|$/);
  if (hasEnded && zeros > 0) {
    read(zeros);
    addRow('Padding', byteCount(zeros));
  } else if (hasEnded) {
    read();
    addEmbeddedFile('Appended data');
  } else {
    const candidates = [...ahead.matchAll(/(?=07070[127]|\xc7\x71|\x71\xc7)/g)];
    const next = candidates.find(({ index }) => headerAt(start + index, charactersAt));
    opaque('Unknown', next?.index ?? getRemainingSize());
    warn('No header starts here');
  }
  return ahead.length;
}

recognise(CPIO, (file) => {
  const header = headerAt(0, (offset, size) => charactersOf(file, offset, size));
  if (header?.dialect.alignment !== 2) return header !== undefined;
  // Two bytes are a weak signature, so the name and the mode have to make sense.
  const name = charactersOf(file, header.nameStart, header.nameSize - 1);
  return name === 'TRAILER!!!' || (/^[ -\xff]+$/.test(name) && kindOf(header.mode) !== undefined);
});

registerParser(() => {
  if (endOfFile()) return damage('The file is empty');
  const step = (state: { hasEnded: boolean }): number | void => {
    const header = headerAt(position(), charactersAt);
    if (!header) return otherBytes(state.hasEnded);
    state.hasEnded = memberRow(header);
    if (endOfFile() && !state.hasEnded) damage('The archive ends without its trailer');
  };
  walk(getFileSize(), { hasEnded: false }, step, 'More members');
});
