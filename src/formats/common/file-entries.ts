// What archives and file systems say of a file.
import { byteCount, unixTime } from './fields.js';
import { unixMode } from './members.js';

/** By the top four bits of a Unix mode. */
const KINDS: Record<number, string> = {
  1: 'FIFO',
  2: 'Character device',
  4: 'Folder',
  6: 'Block device',
  8: 'File',
  10: 'Symbolic link',
  12: 'Socket',
};

export const kindOf = (mode: number): string | undefined => KINDS[(mode >> 12) & 15];

export const modeText = (mode: number): string => `${unixMode(mode)} (0${mode.toString(8)})`;

/** The size of a plain file, or else what it is. */
export function entrySummary(mode: number, size: number, link = ''): string {
  const kind = kindOf(mode) ?? 'File';
  return kind === 'File' ? byteCount(size) : kind + (link && ` to ${link}`);
}

/** Nothing for a time that is no date. */
export const minuteOf = (seconds: number): string =>
  /^.*\d:\d\d(?=:)/.exec(unixTime(Math.floor(seconds)))?.[0] ?? '';

/** MS-DOS packs the local time into 32 bits, in steps of two seconds. */
export function dosTime(packed: number): string {
  const date = [1980 + (packed >>> 25), (packed >> 21) & 15, (packed >> 16) & 31];
  const time = [(packed >> 11) & 31, (packed >> 5) & 63, (packed & 31) * 2];
  const padded = (parts: number[]): string[] => parts.map((part) => String(part).padStart(2, '0'));
  return `${padded(date).join('-')} ${padded(time).join(':')}`;
}

export const DOS_ATTRIBUTES = { 'Read-only': 0x1, Hidden: 0x2, System: 0x4, Directory: 0x10, Archive: 0x20 };

const DEEPEST_FOLDER = 128;
const owners = new Map<number, number>();

/** Lets only one entry lead to the folder at an offset. With more, a damaged tree could be endless. */
export function claimFolder(offset: number, entryOffset: number, depth: number): void {
  if (!owners.has(offset)) owners.set(offset, entryOffset);
  if (owners.get(offset) !== entryOffset) throw 'Another entry leads to this folder too';
  if (depth > DEEPEST_FOLDER) throw `Folders more than ${DEEPEST_FOLDER} deep are not listed`;
}
