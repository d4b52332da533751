import { section } from '../common/damage.js';
import { counted, hex, int, opaque, position, text, uint } from '../common/fields.js';
import { charactersAt, numberAt } from '../common/peek.js';
import { link } from '../common/pointers.js';
import { records } from '../common/records.js';
import { textTo } from '../common/strings.js';
import { duration, list, lookUp, rounded } from '../common/values.js';
import { container, dates, entries, fixed, fullBox, isUnused, language, ticks } from './box.js';
import type { Box, BoxType } from './box.js';

const HANDLERS = {
  vide: 'Video',
  soun: 'Audio',
  pict: 'Pictures',
  auxv: 'Auxiliary video',
  text: 'Text',
  sbtl: 'Subtitles',
  subt: 'Subtitles',
  clcp: 'Captions',
  tmcd: 'Time code',
  hint: 'Hints',
  meta: 'Metadata',
  mdir: 'iTunes metadata',
  mdta: 'QuickTime metadata',
};
const MOST_BARS = 1e6;

/** Gives the angle by which the picture is turned clockwise. */
function readMatrix(): number {
  read(36);
  const values = getData(4, 0, 'i').map((value, i) => value / 2 ** (i % 3 === 2 ? 30 : 16));
  const angle = (Math.round((Math.atan2(values[1]!, values[0]!) * 180) / Math.PI) + 360) % 360;
  addRow('Matrix', values.map((value) => rounded(value)).join(' '), angle ? `Turns by ${angle}°` : '');
  return angle;
}

function readMovieHeader({ movie }: Box): string {
  const { wide } = fullBox();
  dates(wide);
  movie.timescale = uint('Timescale', 4, 'Units a second');
  movie.length = ticks('Duration', wide, movie.timescale);
  fixed('Rate', 4);
  fixed('Volume', 2);
  opaque('Reserved', 10);
  readMatrix();
  opaque('Predefined', 24);
  uint('Next track ID', 4);
  return movie.length;
}

function readTrackHeader({ movie }: Box): string {
  const { wide } = fullBox({ ENABLED: 1, IN_MOVIE: 2, IN_PREVIEW: 4, SIZE_IS_ASPECT_RATIO: 8 });
  dates(wide);
  const id = uint('Track ID', 4);
  opaque('Reserved', 4);
  ticks('Duration', wide, movie.timescale);
  opaque('Reserved', 8);
  int('Layer', 2);
  int('Alternate group', 2);
  fixed('Volume', 2);
  opaque('Reserved', 2);
  const angle = readMatrix();
  const [width, height] = [fixed('Width', 4), fixed('Height', 4)];
  return list(`Track ${id}`, width && `${width} × ${height}`, angle && `turned by ${angle}°`);
}

function readMediaHeader({ movie }: Box): string {
  const { wide } = fullBox();
  dates(wide);
  movie.trackScale = uint('Timescale', 4, 'Units a second');
  movie.trackLength = ticks('Duration', wide, movie.trackScale);
  language();
  uint('Quality', 2);
  return movie.trackLength;
}

function readHandler({ end, parent, movie }: Box): string {
  fullBox();
  text('Component type', 4);
  const handler = text('Handler', 4);
  if (parent === 'mdia') movie.handler = handler;
  opaque('Reserved', 12);
  // QuickTime puts the length in front.
  const left = end - position();
  if (left > 1 && numberAt(position(), 1) === left - 1) uint('Name length', 1);
  if (position() < end) textTo(end, 'Name');
  return lookUp(HANDLERS, handler) ?? handler;
}

function readTrack(box: Box): string {
  const { movie } = box;
  movie.tracks++;
  movie.handler = movie.codec = movie.trackLength = movie.externalData = undefined;
  box.children();
  // The header of a track does not count the samples in fragments.
  const length = !movie.fragmented && movie.trackLength !== duration(0) && movie.trackLength;
  return list(lookUp(HANDLERS, movie.handler ?? '') ?? movie.handler, movie.codec, length);
}

/** Looks ahead for `mvex`, which stands after the tracks that need to know of it. */
function announcesFragments(end: number): boolean {
  for (let offset = position(), count = 0; offset + 8 <= end && count < 1000; count++) {
    if (charactersAt(offset + 4, 4) === 'mvex') return true;
    const size = numberAt(offset, 4);
    offset += size === 1 ? numberAt(offset + 8, 8) : size;
  }
  return false;
}

function readMovie(box: Box): string {
  const fragmented = (box.movie.fragmented = announcesFragments(box.end));
  box.children();
  box.movie.described = true;
  return list(counted(box.movie.tracks, 'track'), fragmented ? 'fragmented' : box.movie.length);
}

function readEdits({ end, movie: { timescale } }: Box): string {
  const { wide } = fullBox();
  return entries(end, 2 * wide + 4, () => {
    const length = ticks('Duration', wide, timescale);
    const start = int('Media time', wide, '-1 is a pause');
    fixed('Rate', 4);
    return list(length, start === -1 ? 'pause' : `from media time ${start}`);
  });
}

/** A table that gives a value to runs of samples. */
const runs =
  (name: string, readValue: (name: string, size: number) => number) =>
  ({ end }: Box): string => {
    fullBox();
    return entries(end, 8, () => `${counted(uint('Samples', 4), 'sample')} × ${readValue(name, 4)}`);
  };

function readSampleSizes({ end }: Box): string {
  fullBox();
  const size = uint('Sample size', 4, '0 if they differ');
  const count = uint('Count', 4);
  if (size > 0) return `${counted(count, 'sample')} of ${counted(size, 'byte')}`;
  const start = position();
  if (count > 1 && count <= MOST_BARS && start + count * 4 <= end) {
    setOffset(start);
    addRow('Chart', 'Open to draw', 'Sample sizes');
    section(() => {
      read(count * 4);
      addChart({ type: 'bar', series: [getData(4)] }, 'Sample sizes');
    });
  }
  records('Entries', end, { count, size: 4, parse: () => ({ value: counted(uint('Length', 4), 'byte') }) });
  return counted(count, 'sample');
}

function readChunkOffsets({ type, end, movie: { externalData } }: Box): string {
  const size = type === 'co64' ? 8 : 4;
  fullBox();
  return entries(end, size, () => {
    const target = externalData ? 0 : numberAt(position(), size);
    link(target);
    const offset = uint('Offset', size);
    link(target);
    if (offset > getFileSize() && !externalData) warn('This chunk lies past the end of the file');
    return `${offset}`;
  });
}

function readSampleToChunk({ end }: Box): string {
  fullBox();
  return entries(end, 12, () => {
    const value = `From chunk ${uint('First chunk', 4)}: ${counted(uint('Samples per chunk', 4), 'sample')}`;
    uint('Description', 4);
    return value;
  });
}

function readSyncSamples({ end }: Box): string {
  fullBox();
  return entries(end, 4, () => `Sample ${uint('Sample', 4)}`);
}

function readSampleGroups({ end }: Box): string {
  const { version } = fullBox();
  const type = text('Grouping', 4);
  if (version === 1) uint('Parameter', 4);
  entries(end, 8, () => `${counted(uint('Samples', 4), 'sample')} in group ${uint('Group', 4)}`);
  return type;
}

function readLocation({ end, movie }: Box): string {
  if (fullBox({ SELF_CONTAINED: 1 }).set & 1) return 'This file';
  movie.externalData = true;
  return textTo(end, 'Location');
}

function readCounted(box: Box): string {
  const { version } = fullBox();
  if (box.type === 'stsd') box.movie.isoSound = version === 1;
  uint('Count', 4);
  return list(...box.children().map(([type, summary]) => !isUnused(type) && summary));
}

function readFileType({ end }: Box): string {
  const brand = text('Major brand', 4).trimEnd();
  uint('Minor version', 4);
  read(Math.max(0, Math.min(1024, end - position())));
  const brands = (getStringValue().match(/[ -~]{4}/g) ?? []).map((each) => each.trimEnd()).join(' ');
  addRow('Compatible brands', brands);
  return brands ? `${brand} (${brands})` : brand;
}

function readVideoHeader(): void {
  fullBox();
  uint('Graphics mode', 2);
  hex('Colour', 6);
}

function readSoundHeader(): void {
  fullBox();
  fixed('Balance', 2);
  opaque('Reserved', 2);
}

export const MOVIE_BOXES: Record<string, BoxType> = {
  ftyp: ['File type', readFileType],
  styp: ['Segment type', readFileType],
  mdat: ['Media data'],
  wide: ['Room for a 64-bit size'],
  uuid: ['Extension'],
  moov: ['Movie', readMovie],
  mvhd: ['Movie header', readMovieHeader],
  iods: ['Object descriptor'],
  trak: ['Track', readTrack],
  tkhd: ['Track header', readTrackHeader],
  tref: ['Track references', container()],
  tapt: ['Apertures', container()],
  edts: ['Edits', container('elst')],
  elst: ['Edit list', readEdits],
  mdia: ['Media', container('hdlr')],
  mdhd: ['Media header', readMediaHeader],
  hdlr: ['Handler', readHandler],
  minf: ['Media information', container('stbl')],
  vmhd: ['Video header', readVideoHeader],
  smhd: ['Sound header', readSoundHeader],
  nmhd: ['Null header', (): void => void fullBox()],
  gmhd: ['Generic header', container()],
  dinf: ['Data information', container('dref')],
  dref: ['Data references', readCounted],
  'url ': ['Location', readLocation],
  alis: ['Alias', readLocation],
  stbl: ['Sample table', container('stsz')],
  stsd: ['Sample descriptions', readCounted],
  stts: ['Sample durations', runs('Duration', uint)],
  ctts: ['Composition offsets', runs('Offset', int)],
  stss: ['Key frames', readSyncSamples],
  stsc: ['Samples in chunks', readSampleToChunk],
  stsz: ['Sample sizes', readSampleSizes],
  stz2: ['Compact sample sizes'],
  stco: ['Chunk offsets', readChunkOffsets],
  co64: ['Chunk offsets', readChunkOffsets],
  sdtp: ['Sample dependencies'],
  sbgp: ['Sample groups', readSampleGroups],
  sgpd: ['Group descriptions'],
};
