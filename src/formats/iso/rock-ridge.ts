// Rock Ridge adds what Unix knows of a file. Its entries follow the name in a record, and may go on in another block.
import { fill } from '../common/blocks.js';
import { section } from '../common/damage.js';
import { opaque, select, text, uint } from '../common/fields.js';
import { modeText } from '../common/file-entries.js';
import { getName } from '../common/members.js';
import { rest } from '../common/parts.js';
import { charactersAt, numberAt, peek } from '../common/peek.js';
import type { Span } from '../common/tables.js';
import { both, SECTOR, timeField } from './fields.js';

/** So that a circle of continuations ends. */
const MOST_AREAS = 8;
const TIMES = ['Created', 'Modified', 'Accessed', 'Changed', 'Backed up', 'Expires', 'Effective'];
const NAMES: Record<string, string> = {
  SP: 'Start of extensions',
  ER: 'Extension',
  CE: 'Continuation',
  RR: 'Entries present',
  NM: 'Name',
  PX: 'POSIX attributes',
  PN: 'Device',
  SL: 'Symbolic link',
  TF: 'Times',
  CL: 'Moved folder',
  PL: 'Real parent',
  RE: 'Moved here',
  ZF: 'Compression',
  PD: 'Padding',
  ST: 'End',
};

export interface Entry extends Span {
  tag: string;
}

export function entriesIn(start: number, end: number, blockSize: number): Entry[] {
  const entries: Entry[] = [];
  // CD-ROM XA puts 14 bytes of its own first.
  const areas = [{ start: charactersAt(start + 6, 2) === 'XA' ? start + 14 : start, end }];
  for (const area of areas) {
    for (let offset = area.start; offset + 4 <= Math.min(area.end, getFileSize());) {
      const [tag, size] = [charactersAt(offset, 2), numberAt(offset + 2, 1)];
      if (!/^[A-Z]{2}$/.test(tag) || size < 4 || offset + size > Math.min(area.end, getFileSize())) break;
      entries.push({ tag, offset, size });
      if (tag === 'ST') break;
      if (tag === 'CE' && areas.length < MOST_AREAS) {
        const next = numberAt(offset + 4, 4) * blockSize + numberAt(offset + 12, 4);
        areas.push({ start: next, end: next + Math.min(SECTOR, numberAt(offset + 20, 4)) });
      }
      offset += size;
    }
  }
  return entries;
}

const bytesOf = (entries: Entry[], wanted: string): number[] =>
  entries.flatMap(({ tag, offset, size }) =>
    tag === wanted ? getBytesAt(offset + 5, Math.max(0, size - 5)) : [],
  );

/** A long name comes in parts, which may split a character. */
export function nameIn(entries: Entry[]): string {
  const name = getText('utf-8', bytesOf(entries, 'NM'));
  if (!name.includes('\ufffd')) return name;
  const parts = entries.filter(({ tag }) => tag === 'NM');
  return parts.map(({ offset, size }) => peek(offset + 5, size - 5, () => getName('windows-1252'))).join('');
}

/** Each step of the path has flags and a length. The flags say that it goes on, or is `.`, `..` or the root. */
export function linkIn(entries: Entry[]): string {
  const steps = bytesOf(entries, 'SL');
  const path: number[] = [];
  for (let i = 0; i + 1 < steps.length;) {
    const [flags, start] = [steps[i]!, i + 2];
    i = start + steps[i + 1]!;
    path.push(...(flags & 2 ? [0x2e] : flags & 4 ? [0x2e, 0x2e] : steps.slice(start, i)));
    if (flags & 8 || (!(flags & 1) && i < steps.length)) path.push(0x2f);
  }
  return getText('utf-8', path);
}

function entryFields({ tag, offset, size }: Entry, blockSize: number): void {
  text('Tag', 2);
  uint('Length', 1);
  uint('Version', 1);
  if (tag === 'PX') {
    both('Mode', 4, modeText);
    for (const name of ['Links', 'User ID', 'Group ID', ...(size >= 44 ? ['Inode'] : [])]) both(name, 4);
  } else if (tag === 'TF') {
    const present = uint('Times present', 1);
    TIMES.forEach((name, bit) => present & (1 << bit) && timeField(name, present & 0x80 ? 17 : 7));
  } else if (tag === 'CE') {
    const block = both('Block', 4);
    pointTo(block * blockSize + numberAt(offset + 12, 4), numberAt(offset + 20, 4));
    both('Offset', 4);
    both('Size', 4);
  } else if (tag === 'CL' || tag === 'PL') pointTo(both('Block', 4) * blockSize);
  else if (tag === 'PN') for (const name of ['High', 'Low']) both(name, 4);
  else if (tag === 'ER') {
    const lengths = ['Identifier', 'Description', 'Source'].map(
      (name) => [name, uint(`${name} length`, 1)] as const,
    );
    opaque('Extension version', 1);
    for (const [name, length] of lengths) text(name, length);
  }
  rest('Data', offset + size);
}

export function entryRow(entry: Entry, blockSize: number): void {
  const { tag, offset, size } = entry;
  const values: Record<string, () => string> = {
    NM: () => nameIn([entry]),
    SL: () => linkIn([entry]),
    PX: () => modeText(numberAt(offset + 4, 4)),
    ER: () => charactersAt(offset + 8, numberAt(offset + 4, 1)),
  };
  const value = values[tag]?.();
  select(offset, size);
  addRow(tag, value, NAMES[tag]);
  section(() => void fill(offset + size, () => entryFields(entry, blockSize)));
}
