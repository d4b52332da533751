import { payload } from '../common/blocks.js';
import { bit, bits, byteCount, counted, int, namedBits, opaque, position, uint } from '../common/fields.js';
import { link } from '../common/pointers.js';
import { records } from '../common/records.js';
import { bitsPlusOne, duration, identifier, list, shown } from '../common/values.js';
import { container, fullBox, ticks, type Box, type BoxType } from './box.js';

const FRAGMENT_FLAGS = {
  BASE_DATA_OFFSET: 1,
  DESCRIPTION: 2,
  DURATION: 8,
  SIZE: 0x10,
  FLAGS: 0x20,
  EMPTY: 0x10000,
  BASE_IS_MOOF: 0x20000,
};
const RUN_FLAGS = {
  DATA_OFFSET: 1,
  FIRST_FLAGS: 4,
  DURATION: 0x100,
  SIZE: 0x200,
  FLAGS: 0x400,
  COMPOSITION_OFFSET: 0x800,
};

function sampleFlags(name: string): void {
  shown(
    name,
    4,
    (word) => `${word & 0x10000 ? 'Not a key frame' : 'Key frame'} (0x${convertToHexString(word, 8)})`,
  );
}

/** `trex` has all the defaults, and `tfhd` those that its flags name. */
function readDefaults({ type, movie }: Box): string {
  const header = fullBox(type === 'tfhd' ? FRAGMENT_FLAGS : undefined);
  const set = type === 'tfhd' ? header.set : 0x3a;
  const track = uint('Track ID', 4);
  if (set & 1) {
    movie.runBase = uint('Base data offset', 8);
    if (!movie.externalData) pointTo(movie.runBase);
  } else if (set & FRAGMENT_FLAGS.BASE_IS_MOOF) movie.runBase = movie.fragmentStart;
  if (set & 2) uint('Description', 4);
  if (set & 8) uint('Default duration', 4);
  if (set & 0x10) uint('Default size', 4);
  if (set & 0x20) sampleFlags('Default flags');
  return `Track ${track}`;
}

function readRun({ end, movie: { runBase, externalData } }: Box): string {
  const { set } = fullBox(RUN_FLAGS);
  const count = uint('Count', 4);
  if (set & 1) {
    const offset = int('Data offset', 4);
    if (runBase !== undefined && !externalData) pointTo(runBase + offset);
  }
  if (set & 4) sampleFlags('First flags');
  const size = 4 * [0x100, 0x200, 0x400, 0x800].filter((flag) => set & flag).length;
  if (size > 0) {
    records('Samples', end, {
      count,
      size,
      parse: () => {
        const time = set & 0x100 && `duration ${uint('Duration', 4)}`;
        const length = set & 0x200 && counted(uint('Length', 4), 'byte');
        if (set & 0x400) sampleFlags('Flags');
        return { value: list(length, time, set & 0x800 && `shifted by ${int('Composition offset', 4)}`) };
      },
    });
  }
  return counted(count, 'sample');
}

function readSegmentIndex({ end }: Box): string {
  const { wide } = fullBox();
  uint('Reference ID', 4);
  const timescale = uint('Timescale', 4, 'Units a second');
  ticks('Earliest time', wide, timescale);
  pointTo(end + uint('First offset', wide, 'From the end of this box'));
  opaque('Reserved', 2);
  const count = uint('Count', 2);
  records('References', end, {
    count,
    size: 12,
    parse: () => {
      namedBits('Type', 1, ['Media', 'Index']);
      const value = list(byteCount(bits('Length', 31)), duration(uint('Duration', 4) / timescale));
      bit('Starts with access point');
      bits('Access point type', 3);
      bits('Access point delay', 28);
      return { value };
    },
  });
  return counted(count, 'reference');
}

function readRandomAccess({ end }: Box): string {
  const { wide } = fullBox();
  const track = uint('Track ID', 4);
  bits('Reserved', 26);
  const numbers = ['Fragment', 'Run', 'Sample'].map((name) => ({
    name,
    size: bitsPlusOne(`${name} bytes`, 2),
  }));
  const count = uint('Count', 4);
  const size = numbers.reduce((sum, number) => sum + number.size, 2 * wide);
  records('Entries', end, {
    count,
    size,
    parse: () => {
      const value = `Time ${uint('Time', wide)} at ${link(uint('Offset', wide))}`;
      for (const number of numbers) uint(number.name, number.size);
      return { value };
    },
  });
  return `Track ${track}, ${counted(count, 'entry', 'entries')}`;
}

function readProtectionSystem({ end }: Box): string {
  const { version } = fullBox();
  const system = identifier('System ID', 16);
  if (version > 0) {
    records('Key IDs', end, {
      count: uint('Count', 4),
      size: 16,
      parse: () => ({
        value: identifier('Key ID', 16),
      }),
    });
  }
  if (position() < end) uint('Data size', 4);
  payload(end);
  return system;
}

function readFragment(box: Box): string {
  Object.assign(box.movie, { described: true, fragmentStart: box.start, runBase: box.start });
  return container('mfhd')(box);
}

function readTrackFragment(box: Box): string {
  const children = box.children();
  // Unless it names a base, the next one counts from the end of this one's samples, which are not added up here.
  box.movie.runBase = undefined;
  return list(...children.map(([type, summary]) => ['tfhd', 'trun'].includes(type) && summary));
}

/** A box with a single number. */
const numberBox = (name: string, size?: number) => (): string => {
  const { wide } = fullBox();
  return `${name} ${uint(name, size ?? wide)}`;
};

export const FRAGMENT_BOXES: Record<string, BoxType> = {
  mvex: ['Fragments follow', container()],
  mehd: ['Whole duration', ({ movie }: Box): string => ticks('Duration', fullBox().wide, movie.timescale)],
  trex: ['Track defaults', readDefaults],
  moof: ['Fragment', readFragment],
  mfhd: ['Fragment header', numberBox('Sequence', 4)],
  traf: ['Track fragment', readTrackFragment],
  tfhd: ['Defaults', readDefaults],
  tfdt: ['Decode time', numberBox('Time')],
  trun: ['Run of samples', readRun],
  sidx: ['Segment index', readSegmentIndex],
  mfra: ['Random access', container()],
  tfra: ['Access points', readRandomAccess],
  mfro: ['Size of mfra', numberBox('Length', 4)],
  emsg: ['Event'],
  pssh: ['Protection system', readProtectionSystem],
  senc: ['Sample encryption'],
  saiz: ['Auxiliary sizes'],
  saio: ['Auxiliary offsets'],
};
