import { counted, flags, hex, position, uint, unixTime } from '../common/fields.js';
import { records } from '../common/records.js';
import type { Sound } from '../common/sound-codecs.js';
import { duration, rounded, shown } from '../common/values.js';

/** What earlier boxes tell later ones, and the boxes around them. */
export interface Movie {
  /** Whether there was a box that says what the media data is. */
  described?: boolean;
  timescale: number;
  length?: string;
  tracks: number;
  fragmented?: boolean;
  /** Where the latest `moof` box starts, and what the runs of the track fragment count their offsets from. */
  fragmentStart?: number;
  runBase?: number;
  /** Where the content of the `idat` box starts. */
  itemData?: number;
  /** Of the track that is being read. */
  trackScale: number;
  trackLength?: string;
  handler?: string;
  codec?: string;
  sound?: Sound;
  externalData?: boolean;
  /** QuickTime and ISO mean different things by version 1 of a sound description. */
  isoSound?: boolean;
  /** QuickTime metadata refers to these by number. */
  keys?: readonly string[];
  itemIdSize?: number;
  /** A picture's size is that property of its primary item which is an `ispe` box. */
  primaryItem?: number;
  properties?: readonly Child[];
  pictureSize?: string;
}

/** Unused space, which may stand anywhere. */
export const isUnused = (type: string): boolean => type === 'free' || type === 'skip';

export type Child = [type: string, summary: string];

export interface Box {
  type: string;
  parent: string;
  start: number;
  end: number;
  parentEnd: number;
  movie: Movie;
  /** Reads the boxes in the rest of this one, and gives the type and the summary of each. */
  children(): Child[];
}

export type BoxType = [description: string, read?: (box: Box) => string | void];

/** Reads the version and the flags that most boxes start with. */
export function fullBox(masks?: Record<string, number>): { version: number; set: number; wide: number } {
  const version = uint('Version', 1);
  const set = masks ? flags('Flags', 3, masks) : hex('Flags', 3);
  return { version, set, wide: version === 1 ? 8 : 4 };
}

/** A box of boxes, summed up by the first of the `telling` types that it holds. */
export const container =
  (...telling: string[]) =>
  (box: Box): string => {
    const children = box.children();
    const told = telling.map((wanted) => children.find(([type]) => type === wanted)?.[1]);
    return told.find((summary) => summary) ?? counted(children.length, 'box', 'boxes');
  };

/** Reads a count and that many records. */
export function entries(end: number, size: number, record: (index: number) => string): string {
  const count = uint('Count', 4);
  records('Entries', end, { count, size, parse: (index) => ({ value: record(index) }) });
  return counted(count, 'entry', 'entries');
}

/** A signed fixed-point number, half of whose bits are the fraction. */
export function fixed(name: string, size: number): number {
  read(size);
  const value = rounded(getSignedNumberValue() / 2 ** (size * 4), 4);
  addRow(name, value, '', getHex0xValue());
  return value;
}

const SECONDS_FROM_1904_TO_1970 = 2082844800;

export function dates(size: number): void {
  for (const name of ['Created', 'Modified']) {
    shown(name, size, (time) => (time ? unixTime(time - SECONDS_FROM_1904_TO_1970) : 'Not set'));
  }
}

/** Reads a time in units of a timescale, and gives it as text. */
export function ticks(name: string, size: number, timescale: number): string {
  read(size);
  const time = getNumberValue() >= 256 ** size - 1 ? '' : duration(getNumberValue() / timescale);
  addRow(name, getDecimalValue(), time);
  return time;
}

/** Three letters of five bits each. QuickTime also has small numbers from the classic Mac OS. */
export function language(): void {
  shown('Language', 2, (code) => {
    if (code < 0x400) return `Macintosh language ${code}`;
    return code === 0x7fff
      ? 'und'
      : String.fromCharCode(...[10, 5, 0].map((by) => 0x60 + ((code >> by) & 31)));
  });
}

/** Runs `step` for each of `count` entries of varying size, as long as they are inside the box. */
export function repeat(count: number, end: number, step: () => void): void {
  for (let index = 0; index < count; index++) {
    if (position() >= end) throw `The count is ${count}, but the box ends after ${index}`;
    if (index === 20000) throw `Only the first ${index} of ${count} entries are shown`;
    step();
  }
}
